//! How text looks. All text reaches the screen through here, so that it is safe to write.

use std::borrow::Cow;
use std::ops::Range;

use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use textwrap::{Options, WordSeparator, WordSplitter, WrapAlgorithm};

use crate::text::{Charset, Kind, Phrase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Palette {
    /// Named colours on the terminal's own background.
    Colour,
    /// Bold, reverse and underline alone.
    Plain,
}

/// What a piece of text is. Colour is never its only signal, where it has one to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Text,
    Strong,
    Muted,
    Border,
    Key,
    Terminal,
    Selected,
    Good,
    Bad,
    Warning,
    Added,
    Removed,
    /// A rule that others came from, or the half of a split.
    Source,
    /// A rule that breaks the target.
    Flawed,
    /// The place of an error in the editor.
    Mistake,
    /// The variable that is replaced next.
    Focus,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Theme {
    pub(super) palette: Palette,
    pub(super) charset: Charset,
}

impl Theme {
    pub(super) fn style(self, role: Role) -> Style {
        let plain = Style::new();
        // Yellow and blue are left out, since each is hard to read on one of the usual backgrounds.
        let (colour, style) = match role {
            Role::Text | Role::Muted => (None, plain),
            Role::Strong => (None, plain.bold()),
            Role::Border => (Some(Color::DarkGray), plain),
            Role::Key => (Some(Color::Cyan), plain.bold()),
            Role::Terminal => (Some(Color::Cyan), plain),
            Role::Selected => (None, plain.bold().reversed()),
            Role::Good | Role::Added => (Some(Color::Green), plain.bold()),
            Role::Bad => (Some(Color::Red), plain.bold()),
            Role::Removed | Role::Mistake => (Some(Color::Red), plain.bold().reversed()),
            Role::Warning | Role::Source => (Some(Color::Magenta), plain.bold()),
            Role::Flawed => (None, plain.underlined()),
            Role::Focus => (Some(Color::Magenta), plain.bold().underlined()),
        };
        match (self.palette, colour) {
            (Palette::Colour, Some(colour)) => style.fg(colour),
            // Some schemes make dark grey the background, so text is dimmed and never grey.
            (Palette::Colour, None) if role == Role::Muted => style.dim(),
            _ => style,
        }
    }

    pub(super) fn span(self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        Span::styled(self.charset.clean(text.as_ref()).into_owned(), self.style(role))
    }

    pub(super) fn line(self, role: Role, text: impl AsRef<str>) -> Line<'static> {
        self.span(role, text).into()
    }

    /// The columns that a text takes on the screen.
    pub(super) fn width(self, text: &str) -> usize {
        unicode_width::UnicodeWidthStr::width(&*self.charset.clean(text))
    }

    /// A sentence on one line. In ordinary text, its symbols look as they do among the rules.
    pub(super) fn sentence(self, role: Role, sentence: impl Phrase) -> Line<'static> {
        let span = |(segment, kind)| match (role, kind) {
            (Role::Text, Some(Kind::Variable)) => self.span(Role::Strong, segment),
            (Role::Text, Some(Kind::Terminal | Kind::Quotation)) => {
                self.span(Role::Terminal, segment)
            }
            _ => self.span(role, segment),
        };
        sentence.segments().into_iter().map(span).collect()
    }

    /// Sentences as lines of a width. No line ends beside the arrow of a rule.
    pub(super) fn wrap(self, role: Role, text: impl Phrase, width: u16) -> Vec<Line<'static>> {
        let spans = self.sentence(role, text).spans;
        let text: String = spans.iter().map(|span| &*span.content).collect();
        // A stand-in for the spaces has their length and width, and is no place to break.
        let arrow = self.charset.clean(" → ");
        let glued = text.replace(&*arrow, &arrow.replace(' ', "_"));
        let options = Options::new(usize::from(width).max(2))
            .word_separator(WordSeparator::AsciiSpace)
            .word_splitter(WordSplitter::NoHyphenation)
            .wrap_algorithm(WrapAlgorithm::FirstFit);

        let mut end = 0;
        let line = |line: Cow<str>| {
            // Only spaces are lost between lines.
            let start = end + glued[end..].find(&*line).unwrap_or(0);
            end = start + line.len();
            slice(&spans, start..end)
        };
        textwrap::wrap(&glued, options).into_iter().map(line).collect()
    }

    /// `lead`, then sentences that wrap in the room to its right.
    pub(super) fn hang(
        self,
        lead: Line<'static>,
        role: Role,
        text: impl Phrase,
        width: u16,
    ) -> Vec<Line<'static>> {
        let indent = lead.width();
        let leads = [lead].into_iter().chain(std::iter::repeat_with(|| " ".repeat(indent).into()));
        let lines = self.wrap(role, text, width.saturating_sub(indent as u16).max(width / 3));
        lines
            .into_iter()
            .zip(leads)
            .map(|(line, lead)| lead.into_iter().chain(line).collect())
            .collect()
    }

    /// A line cut to a width, ending in an ellipsis if it was longer.
    pub(super) fn clip(self, line: Line<'static>, width: usize) -> Line<'static> {
        if line.width() <= width {
            return line;
        }
        let ellipsis =
            self.span(Role::Muted, if self.charset == Charset::Ascii { "~" } else { "…" });
        let mut room = width.saturating_sub(1);
        let mut spans = Vec::new();
        for span in line {
            let mut kept = String::new();
            for grapheme in span.styled_graphemes(Style::new()) {
                let Some(left) = room.checked_sub(Span::raw(grapheme.symbol).width()) else {
                    break;
                };
                room = left;
                kept.push_str(grapheme.symbol);
            }
            let whole = kept.len() == span.content.len();
            spans.push(span.content(kept));
            if !whole {
                break;
            }
        }
        spans.into_iter().chain((width > 0).then_some(ellipsis)).collect()
    }

    /// A line cut or filled out to exactly a width.
    pub(super) fn fit(self, line: Line<'static>, width: usize) -> Line<'static> {
        let mut line = self.clip(line, width);
        line.push_span(" ".repeat(width.saturating_sub(line.width())));
        line
    }
}

/// Some bytes of the text of these spans, in their styles.
fn slice(spans: &[Span], bytes: Range<usize>) -> Line<'static> {
    let mut line = Line::default();
    let mut offset = 0;
    for span in spans {
        let [from, to] =
            [bytes.start, bytes.end].map(|at| at.saturating_sub(offset).min(span.content.len()));
        if from < to {
            line.push_span(Span::styled(span.content[from..to].to_owned(), span.style));
        }
        offset += span.content.len();
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::{Name, sentence};

    const THEME: Theme = Theme { palette: Palette::Plain, charset: Charset::Unicode };

    #[test]
    fn a_rule_is_not_broken_at_its_arrow() {
        let lines = THEME.wrap(Role::Text, "Remove the rule A → B now", 18);
        assert_eq!(
            lines.iter().map(Line::to_string).collect::<Vec<_>>(),
            ["Remove the rule", "A → B now"]
        );
    }

    #[test]
    fn symbols_keep_their_look_across_lines() {
        let sentence = sentence!("A rule of {name}, long", name = Name::new("A", Kind::Variable));
        let lines = THEME.wrap(Role::Text, sentence, 9);
        assert_eq!(lines[0], THEME.line(Role::Text, "A rule of"));
        assert_eq!(
            lines[1].spans,
            [THEME.span(Role::Strong, "A"), THEME.span(Role::Text, ", long")]
        );
    }

    #[test]
    fn wide_and_combining_characters_fit_exactly() {
        let fit = |text, width| THEME.fit(THEME.line(Role::Text, text), width).to_string();
        assert_eq!(fit("猫猫猫", 4), "猫… ");
        assert_eq!(fit("e\u{301}e\u{301}", 3), "e\u{301}e\u{301} ");
    }
}

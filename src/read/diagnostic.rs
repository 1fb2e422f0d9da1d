//! What is wrong with a file, and how that is shown.

use std::borrow::Cow;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use itertools::Itertools;

use crate::text;

/// How many errors a report shows before it counts the rest.
const SHOWN: usize = 20;
/// How many characters of a line are shown on each side of the place, and of the place itself.
const WINDOW: usize = 40;

/// One reason why a file cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Diagnostic {
    pub(crate) message: String,
    /// What would mend it.
    pub(crate) help: Option<String>,
    /// The place, in bytes of the source's text.
    pub(crate) span: Option<Range<usize>>,
}

/// A slice of the text that is being read, and what is wrong with it.
pub(super) type Fault<'a> = (&'a str, Diagnostic);

impl Diagnostic {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, span: None }
    }

    pub(super) fn at(self, span: Range<usize>) -> Self {
        Self { span: Some(span), ..self }
    }

    pub(super) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// The line and the column where it starts, both from 1.
    pub(crate) fn place(&self, text: &str) -> Option<(usize, usize)> {
        let before = text.get(..self.span.as_ref()?.start)?;
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        Some((before.matches('\n').count() + 1, column + 1))
    }

    /// The whole of it in one paragraph, with its place in `text`. That is for where there is no
    /// shell, so `remedy` stands in for advice to use a flag.
    pub(crate) fn describe(&self, text: &str, remedy: &str) -> String {
        let place =
            self.place(text).map(|(line, column)| format!("Line {line}, column {column}: "));
        let help = self.help.as_ref().map(|help| match help.split_once("use --") {
            Some((condition, _)) => format!("; {condition}{remedy}"),
            None => format!("; {help}"),
        });
        format!("{}{}{}", place.unwrap_or_default(), self.message, help.unwrap_or_default())
    }

    fn render(&self, file_name: &str, text: &str) -> String {
        let place = self.place(text);
        let numbers = place.map(|(line, column)| format!(":{line}:{column}")).unwrap_or_default();
        let title = printable(&format!("{file_name}{numbers}: {}", self.message));
        let snippet = place.zip(self.span.clone()).map(|((line, _), span)| {
            let (shown, marked) = window(text, span);
            Snippet::source(shown).line_start(line).annotation(AnnotationKind::Primary.span(marked))
        });
        let group = Level::ERROR.primary_title(title).elements(snippet);
        let help = self.help.iter().map(|help| Level::HELP.message(printable(help)));
        Renderer::plain().term_width(usize::MAX / 4).render(&[group.elements(help)])
    }
}

/// The errors with their lines and marks, as text without a final line end.
pub(crate) fn report(errors: &[Diagnostic], file_name: &str, text: &str) -> String {
    let shown = errors.iter().take(SHOWN).map(|error| error.render(file_name, text));
    let rest = (errors.len() > SHOWN)
        .then(|| format!("... and {}", text::count(errors.len() - SHOWN, "more error")));
    shown.chain(rest).join("\n\n")
}

/// A slice of the user's text that is short enough for a sentence.
pub(super) fn excerpt(text: &str) -> Cow<'_, str> {
    text::truncate(text, WINDOW)
}

/// The part of its line around a place, and where the place is in that part.
fn window(text: &str, span: Range<usize>) -> (String, Range<usize>) {
    let (before, rest) = text.split_at(span.start);
    let before = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.split('\n').next().unwrap_or_default();
    let offset = |text: &str| text.char_indices().nth(WINDOW).map_or(text.len(), |(at, _)| at);
    let (marked, after) = rest.split_at(rest.floor_char_boundary(span.len().min(offset(rest))));
    let from = before.char_indices().nth_back(WINDOW).map_or(0, |(at, _)| at);
    let to = offset(after);
    let dots = |cut: bool| if cut { "..." } else { "" };
    let left = format!("{}{}", dots(from > 0), printable(&before[from..]));
    let marked = printable(marked);
    let shown = format!("{left}{marked}{}{}", printable(&after[..to]), dots(to < after.len()));
    (shown, left.len()..left.len() + marked.len())
}

/// Spells out the characters that would steer a terminal.
fn printable(text: &str) -> String {
    let spell = |c: char| match c {
        '\t' => " ".to_owned(),
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => c.escape_unicode().to_string(),
        _ if c.is_control() => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    text.chars().map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_report_names_the_place_and_marks_it() {
        let error = Diagnostic::new("no arrow").at(12..13).help("write B -> b");
        let wanted =
            "error: g.cfg:2:4: no arrow\n  |\n2 | B  - b\n  |    ^\n  |\n  = help: write B -> b";
        assert_eq!(report(&[error], "g.cfg", "S → aB\nB  - b\n"), wanted);
    }

    #[test]
    fn a_long_line_is_cut_and_keeps_its_column() {
        let text = format!("{}\x1b{}", "é".repeat(5000), "b".repeat(5000));
        let shown = report(&[Diagnostic::new("odd").at(10_000..10_001)], "\x1b.cfg", &text);
        assert!(shown.contains(r"\u{1b}.cfg:1:5001") && shown.contains(r"é\u{1b}b"), "{shown}");
        assert!(shown.len() < 400 && !shown.contains('\x1b'), "{shown}");
    }

    #[test]
    fn many_errors_are_counted() {
        let shown = report(&vec![Diagnostic::new("odd").at(1..1); 23], "g", "a");
        assert_eq!(shown.matches("g:1:2: odd").count(), 20);
        assert!(shown.ends_with("and 3 more errors"));
    }
}

//! Rules that go on over several lines.

use super::line::{self, Line};
use super::outline::Written;
use super::prose::is_sentence;
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::lex;
use crate::read::text::Context;

/// A line under a rule, with no head and arrow of its own.
pub(super) struct Candidate<'a, 'l> {
    pub(super) line: &'l Line<'a>,
    /// The line on which the rule began.
    pub(super) first: &'l Line<'a>,
    /// Whether a line that ends in `;` comes before the next rule or blank line.
    pub(super) nears_end: bool,
}

/// For each line, its [`Candidate::nears_end`].
pub(super) fn near_ends(lines: &[Line<'_>]) -> impl Iterator<Item = bool> {
    let mut below = false;
    let nears_end = |line: &Line<'_>| {
        let own = below || line.text.ends_with(';');
        below = own && line.start.is_none() && !line.after_blank;
        own
    };
    lines.iter().rev().map(nears_end).collect::<Vec<_>>().into_iter().rev()
}

impl<'a> Candidate<'a, '_> {
    /// The text that the line adds to the rule.
    ///
    /// **A line continues a rule** if a bar stands between them, or if it is indented further and
    /// the rule is plainly unfinished or is written with quotes or angle brackets.
    pub(super) fn continuing(
        &self,
        rule: &mut Written<'a>,
        context: &mut Context<'_>,
    ) -> Option<&'a str> {
        let (text, is_second_line) = (self.line.text, rule.pieces.len() == 1);
        let above = rule.pieces.last_mut()?;
        let bars = ["|", context.options.or_sign().unwrap_or("|")];

        // NLTK ends an unfinished line with a backslash, which can also be a terminal.
        let escaped = above.strip_suffix(" \\").filter(|it| self.is_deeper() || !it.ends_with('|'));
        if let Some(rest) = escaped {
            *above = rest.trim_end();
            return Some(text);
        }
        if bars.iter().any(|bar| text.starts_with(bar)) {
            return Some(text);
        }
        if text.starts_with('%') || line::any_arrow(text).is_ok_and(|(_, it)| it == rule.arrow) {
            return None;
        }
        if bars.iter().any(|bar| above.ends_with(bar)) {
            return (self.is_deeper() || !self.stands_apart()).then_some(text);
        }
        if line::unmarked(text).starts_with('|') && self.first.is_numbered() {
            return Some(line::unmarked(text));
        }
        if above.ends_with(';') || self.line.start.is_some() {
            return None;
        }
        let is_unfinished =
            (is_second_line && above.is_empty()) || self.nears_end || text.ends_with(" .");
        if matches!(text, ";" | ".") || (self.is_deeper() && is_unfinished) {
            return Some(text);
        }
        let is_marked_up =
            text.starts_with(['<', '⟨']) || lex::has_quotes(text) || lex::has_quotes(above);
        (is_marked_up && self.is_deeper() && !self.line.after_blank).then(|| {
            context.log.note(format_args!(
                "\"{}\" was joined to the line above. \
                 If it is another alternative, begin it with |.",
                excerpt(text)
            ));
            text
        })
    }

    fn is_deeper(&self) -> bool {
        self.line.indent > self.first.indent
    }

    /// Whether it is a declaration or a title, so that a bar above it ends an empty alternative.
    fn stands_apart(&self) -> bool {
        let text = self.line.text;
        let is_title =
            self.line.after_blank && !lex::has_bar(text) && lex::names(text).any(lex::is_wordlike);
        let declares = self.line.start.is_some() || Label::leading(text).is_some();
        is_title || declares || is_sentence(text) || line::is_decoration(text)
    }
}

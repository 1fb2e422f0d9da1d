//! Colours, widths and wrapping.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::present::block::Mark;
use crate::text::Charset;

pub(super) const PLAIN: Style = Style::new();
pub(super) const BOLD: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dimmed();
pub(super) const GOOD: Style = AnsiColor::Green.on_default();
pub(super) const BAD: Style = AnsiColor::Red.on_default();
pub(super) const ACCENT: Style = AnsiColor::Cyan.on_default();

/// What text is written with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen {
    pub(super) charset: Charset,
    pub(super) colour: bool,
}

impl Pen {
    pub(crate) fn plain(charset: Charset) -> Self {
        Self { charset, colour: false }
    }

    pub(super) fn clean(self, text: &str) -> Cow<'_, str> {
        self.charset.clean(text)
    }

    /// Takes text that is already clean.
    pub(super) fn paint(self, style: Style, text: &str) -> String {
        match self.colour && !text.trim().is_empty() {
            true => format!("{style}{text}{style:#}"),
            false => text.to_owned(),
        }
    }
}

pub(super) fn ink_of(mark: Mark) -> Style {
    match mark {
        Mark::Good => GOOD.bold(),
        Mark::Bad => BAD.bold(),
    }
}

/// The spaces that bring `used` columns up to `width`.
pub(super) fn padding(used: usize, width: usize) -> String {
    " ".repeat(width.saturating_sub(used))
}

pub(super) fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", padding(text.width(), width))
}

/// Breaks text at spaces, but not at those round an arrow, so that a rule stays in one piece.
pub(super) fn wrap(text: &str, width: usize) -> Vec<&str> {
    let is_free = |&at: &usize| {
        let beside = |arrow| text[..at].ends_with(arrow) || text[at + 1..].starts_with(arrow);
        !["→", "->"].into_iter().any(beside)
    };
    let breaks = text.match_indices(' ').map(|(at, _)| at).filter(is_free);
    let mut lines = Vec::new();
    let mut start = 0;
    let mut end = 0;
    for at in breaks.chain([text.len()]) {
        if end > start && text[start..at].width() > width {
            lines.push(&text[start..end]);
            start = end + 1;
        }
        end = at;
    }
    lines.extend(text.get(start..).filter(|rest| !rest.is_empty()));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_is_not_broken_at_its_arrow() {
        assert_eq!(wrap("Remove S → aB and go on", 10), ["Remove", "S → aB and", "go on"]);
        assert_eq!(wrap("unbreakable a", 3), ["unbreakable", "a"]);
        assert_eq!(wrap("", 3), [""; 0]);
    }
}

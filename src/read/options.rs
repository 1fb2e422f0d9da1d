//! The choices that override the reader, and the notes that offer them.

use std::fmt;

use super::Notation;

/// What the user says about a file, where the reader would otherwise decide.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub(crate) notation: Option<Notation>,
    /// Which of a file's grammars, from 1.
    pub(crate) part: Option<usize>,
    /// The start variable.
    pub(crate) start: Option<String>,
    pub(crate) symbols: Option<Spacing>,
    /// More signs for the empty word.
    pub(crate) empty: Vec<String>,
    /// One more sign between alternatives.
    pub(crate) or: Option<String>,
}

/// Where one symbol ends and the next begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Spacing {
    /// `aSb`: each character is a symbol.
    Compact,
    /// `if E then S`: each word is a symbol.
    Spaced,
}

/// One change to the [`Options`]. It is displayed as its flag.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    Notation(Notation),
    Part(usize),
    Start(String),
    Symbols(Spacing),
    Empty(String),
    Or(String),
}

/// Something that the reader took one way and that may have been meant another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Note {
    pub(crate) text: String,
    /// What selects the other reading. The text names it too.
    pub(crate) switch: Option<Switch>,
}

impl Options {
    pub(super) fn or_sign(&self) -> Option<&str> {
        self.or.as_deref().map(str::trim).filter(|sign| !sign.is_empty())
    }

    pub(super) fn means_empty(&self, text: &str) -> bool {
        self.empty.iter().any(|sign| sign == text)
    }

    pub(crate) fn apply(&mut self, switch: &Switch) {
        match switch.clone() {
            Switch::Notation(notation) => self.notation = Some(notation),
            Switch::Part(part) => self.part = Some(part),
            Switch::Start(name) => self.start = Some(name),
            Switch::Symbols(spacing) => self.symbols = Some(spacing),
            Switch::Empty(sign) if self.empty.contains(&sign) => {}
            Switch::Empty(sign) => self.empty.push(sign),
            Switch::Or(sign) => self.or = Some(sign),
        }
    }
}

impl fmt::Display for Switch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (flag, value) = match self {
            Self::Notation(notation) => ("notation", notation.name()),
            Self::Part(part) => return write!(out, "--part {part}"),
            Self::Start(name) => ("start", name.as_str()),
            Self::Symbols(Spacing::Compact) => ("symbols", "compact"),
            Self::Symbols(Spacing::Spaced) => ("symbols", "spaced"),
            Self::Empty(sign) => ("empty", sign.as_str()),
            Self::Or(sign) => ("or", sign.as_str()),
        };
        // The flag is there to be pasted into a shell.
        if value.chars().all(|c| c.is_alphanumeric() || "_/+@".contains(c)) {
            write!(out, "--{flag} {value}")
        } else {
            write!(out, "--{flag} '{}'", value.replace('\'', r"'\''"))
        }
    }
}

impl Note {
    pub(super) fn new(text: impl fmt::Display) -> Self {
        Self { text: text.to_string(), switch: None }
    }

    /// Says what was done, then "If `otherwise`, use" the switch.
    pub(super) fn offering(
        taken: impl fmt::Display,
        otherwise: impl fmt::Display,
        switch: Switch,
    ) -> Self {
        Self { text: format!("{taken} If {otherwise}, use {switch}."), switch: Some(switch) }
    }

    /// The text with a `remedy` in place of "use" and the flag, for where there is no shell.
    pub(crate) fn text_with(&self, remedy: &str) -> String {
        match &self.switch {
            Some(switch) => self.text.replace(&format!("use {switch}"), remedy),
            None => self.text.clone(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_switch_is_shown_as_a_shell_takes_it() {
        assert_eq!(Switch::Empty("e".into()).to_string(), "--empty e");
        assert_eq!(Switch::Empty("#".into()).to_string(), "--empty '#'");
        assert_eq!(Switch::Start("S'".into()).to_string(), r"--start 'S'\'''");
    }
}

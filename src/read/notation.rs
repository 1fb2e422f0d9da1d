//! The table of notations, and which of them a text is in.

use super::{Diagnostic, Options, Reading, jflap, json};

/// A way of writing a grammar down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Notation {
    /// What people type. It alone has no specification.
    Plain,
    Ebnf,
    Jflap,
    Json,
}

/// What a notation with a specification makes of a text.
pub(super) type Outcome = Result<Reading, Vec<Diagnostic>>;

impl Notation {
    pub(crate) const ALL: [Self; 4] = [Self::Plain, Self::Ebnf, Self::Jflap, Self::Json];

    /// Its name for `--notation` and in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Ebnf => "ebnf",
            Self::Jflap => "jflap",
            Self::Json => "json",
        }
    }

    /// The notation that a file's extension, or the tag of a code fence, suggests.
    pub(super) fn of_extension(extension: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(extension))
    }
}

/// Reads a text in the notation that `options` name, or else in the one that its content shows,
/// with `hint` to break a tie. Gives nothing for a text that is left to `plain`.
pub(super) fn read(text: &str, hint: Option<Notation>, options: &Options) -> Option<Outcome> {
    let by_content = || match text {
        _ if jflap::is_xml(text) => Some(Notation::Jflap),
        _ if json::is_json(text) => Some(Notation::Json),
        _ => hint.filter(|&it| it == Notation::Ebnf),
    };
    let notation = options.notation.or_else(by_content)?;
    let outcome = match notation {
        Notation::Jflap => jflap::read(text, options),
        Notation::Json => json::read(text, options),
        Notation::Plain | Notation::Ebnf => return None,
    };
    Some(outcome.map(|reading| Reading { notation, ..reading }))
}

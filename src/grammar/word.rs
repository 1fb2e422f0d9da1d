//! A word that someone asked about.

use super::{Symbols, Terminal};

/// One position of a [`Word`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Letter {
    Terminal(Terminal),
    /// Text that is no terminal of the grammar. It is kept so that the rejection can name it.
    Foreign(Box<str>),
}

impl Letter {
    pub(crate) fn named(name: &str, symbols: &Symbols) -> Self {
        symbols.find_spelled(name).map_or_else(|| Self::Foreign(name.into()), Self::Terminal)
    }

    pub(crate) fn terminal(&self) -> Option<Terminal> {
        match *self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Foreign(_) => None,
        }
    }

    pub(crate) fn name<'a>(&'a self, symbols: &'a Symbols) -> &'a str {
        match self {
            Self::Terminal(terminal) => symbols.name(*terminal),
            Self::Foreign(name) => name,
        }
    }
}

impl From<Terminal> for Letter {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

/// A sequence of terminals, in terms of one grammar's [`Symbols`].
pub(crate) type Word = Vec<Letter>;

//! Yacc's precedence. It changes no language, and is kept to resolve the conflicts of a table.

use std::sync::Arc;

use crate::grammar::Rule;

/// Tokens are given by name, since one such as `UMINUS` is no terminal of the grammar.
#[derive(Clone, Debug, Default)]
pub(crate) struct Precedence {
    /// The loosest first.
    pub(crate) levels: Vec<Level>,
    /// The rules with a `%prec`, and its token. Any other rule has the level of its last terminal.
    pub(crate) overrides: Vec<(Rule, Arc<str>)>,
}

/// Tokens that bind equally tightly.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub(crate) associativity: Associativity,
    pub(crate) tokens: Vec<Arc<str>>,
}

/// What a parser does between a rule and a token of the same level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    /// It reduces.
    Left,
    /// It shifts.
    Right,
    /// It rejects the word.
    NonAssociative,
    /// The conflict stays.
    Undeclared,
}

impl Precedence {
    pub(crate) fn is_empty(&self) -> bool {
        self.levels.is_empty() && self.overrides.is_empty()
    }
}

impl Associativity {
    /// The declaration that gives it, without its `%`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::NonAssociative => "nonassoc",
            Self::Undeclared => "precedence",
        }
    }
}

//! Why a word is not in the language: how far it can be read, and the least that would mend it.

mod explain;
mod nearest;
mod phrases;
mod prefix;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use super::cyk::{Parser, Span};
use crate::analysis::FixedPoint;
use crate::grammar::{Grammar, Letter, Terminal, Word};
use crate::work::{Halt, Progress};
use phrases::Phrases;

/// The account of a rejected word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rejection {
    /// Of the longest prefix that some word of the language starts with.
    pub(crate) prefix_length: usize,
    /// The terminals that could follow that prefix, by name.
    pub(crate) expected: Vec<Terminal>,
    /// Whether that prefix is itself a word of the language.
    pub(crate) could_end: bool,
    /// The letters that are no terminals of the grammar, each once.
    pub(crate) foreign: Vec<Letter>,
    pub(crate) nearest: Result<Nearest, NoNearest>,
}

/// A word of the language at the least edit distance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Nearest {
    pub(crate) word: Word,
    /// What becomes of the rejected word, from left to right.
    pub(crate) edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    Keep(Terminal),
    Insert(Terminal),
    Delete(Letter),
    /// The letter, and what takes its place.
    Replace(Letter, Terminal),
}

/// Why no nearest word is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoNearest {
    EmptyLanguage,
    OverBudget,
}

impl Edit {
    /// Its letter of the rejected word.
    pub(crate) fn before(&self) -> Option<Letter> {
        match self {
            Self::Keep(terminal) => Some((*terminal).into()),
            Self::Insert(_) => None,
            Self::Delete(letter) | Self::Replace(letter, _) => Some(letter.clone()),
        }
    }

    /// Its letter of the nearest word.
    pub(crate) fn after(&self) -> Option<Letter> {
        match *self {
            Self::Keep(new) | Self::Insert(new) | Self::Replace(_, new) => Some(new.into()),
            Self::Delete(_) => None,
        }
    }
}

impl Nearest {
    /// How many of the edits change something.
    pub(crate) fn distance(&self) -> usize {
        self.edits.iter().filter(|edit| !matches!(edit, Edit::Keep(_))).count()
    }
}

impl Rejection {
    /// For one word. A [`Diagnoser`] prepares the grammar once for many.
    pub(crate) fn new(
        grammar: &Grammar,
        word: &[Letter],
        progress: &Progress,
    ) -> Result<Self, Halt> {
        Diagnoser::new(grammar, progress)?.rejection(word, progress)
    }
}

/// A grammar made ready to account for any number of rejected words.
#[derive(Debug)]
pub(crate) struct Diagnoser {
    /// Without dead rules, so that whatever can be begun can be finished.
    grammar: Grammar,
    nullable: FixedPoint,
    parser: Parser,
    phrases: Phrases,
}

impl Diagnoser {
    pub(crate) fn new(grammar: &Grammar, progress: &Progress) -> Result<Self, Halt> {
        let grammar = grammar.trimmed();
        let parser = Parser::for_any(&grammar, progress)?;
        Ok(Self { nullable: grammar.nullable(), parser, phrases: Phrases::new(&grammar), grammar })
    }

    pub(crate) fn rejection(
        &self,
        word: &[Letter],
        progress: &Progress,
    ) -> Result<Rejection, Halt> {
        let Self { grammar, nullable, parser, phrases } = self;
        let chart = parser.chart_in_context(word, progress)?;
        let (prefix_length, mut expected) = prefix::longest(grammar, nullable, &chart, progress)?;
        expected.sort_by_key(|&terminal| grammar.symbols().name(terminal));
        let could_end = match prefix_length {
            0 => nullable.contains(grammar.start()),
            to => chart.holds(grammar.start(), Span { from: 0, to }),
        };
        let foreign = word.iter().filter(|letter| letter.terminal().is_none());
        let nearest = match grammar.rules() {
            [] => Err(NoNearest::EmptyLanguage),
            _ => match nearest::search(phrases, word, prefix_length, progress) {
                Err(Halt::OutOfWork) => Err(NoNearest::OverBudget),
                nearest => Ok(nearest?),
            },
        };
        let foreign = foreign.unique().cloned().collect();
        Ok(Rejection { prefix_length, expected, could_end, foreign, nearest })
    }
}

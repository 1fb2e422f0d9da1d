//! Why a word is not in the language: how far it can be read, and the least that would mend it.

mod explain;
mod nearest;
mod phrases;
mod pieces;
mod prefix;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use super::cyk::{Parser, Span};
use super::read_form;
use crate::analysis::FixedPoint;
use crate::grammar::{Grammar, Letter, Terminal, Variable, Word};
use crate::work::{Halt, Progress};
use phrases::Phrases;
use pieces::Piece;

/// Finding the pieces takes a whole chart, and those of a longer word are too long to quote.
const LONGEST_IN_PIECES: usize = 100;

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
    /// The variables that it holds, if all else in it is terminals.
    pub(crate) variables: Vec<Variable>,
    /// What the grammar's variables do derive. A long word, or one with foreign letters, has none.
    pub(crate) pieces: Vec<Piece>,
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
    /// With its useless rules, one of which may be what would have joined the pieces.
    as_written: Grammar,
    parser_as_written: Parser,
}

impl Diagnoser {
    pub(crate) fn new(grammar: &Grammar, progress: &Progress) -> Result<Self, Halt> {
        let as_written = grammar.clone();
        let grammar = grammar.trimmed();
        let parser = Parser::for_any(&grammar, progress)?;
        let nullable = grammar.nullable();
        let phrases = Phrases::new(&grammar);
        let parser_as_written = if as_written.rules().len() == grammar.rules().len() {
            parser.clone()
        } else {
            Parser::for_any(&as_written, progress)?
        };
        Ok(Self { grammar, nullable, parser, phrases, as_written, parser_as_written })
    }

    pub(crate) fn rejection(
        &self,
        word: &[Letter],
        progress: &Progress,
    ) -> Result<Rejection, Halt> {
        let Self { grammar, nullable, parser, phrases, .. } = self;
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
        let foreign = foreign.unique().cloned().collect_vec();
        let variables = if foreign.is_empty() { Vec::new() } else { self.variables_in(word) };
        let pieces = if foreign.is_empty() && word.len() <= LONGEST_IN_PIECES {
            pieces::fewest(&self.as_written, &self.parser_as_written.chart(word, progress)?)
        } else {
            Vec::new()
        };
        Ok(Rejection { prefix_length, expected, could_end, foreign, variables, pieces, nearest })
    }

    /// Reads the word again, as a sentential form.
    fn variables_in(&self, word: &[Letter]) -> Vec<Variable> {
        let symbols = self.grammar.symbols();
        let text = word.iter().map(|letter| letter.name(symbols)).join(symbols.word_gap(word));
        let Ok(Some((forms, form))) = read_form(&text, &self.as_written) else { return Vec::new() };
        let terminals = form.iter().filter_map(Letter::terminal);
        terminals.filter_map(|terminal| forms.symbols().stands_for(terminal)).unique().collect()
    }
}

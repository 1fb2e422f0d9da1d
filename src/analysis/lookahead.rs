//! What a parser can see next: a terminal, or the end of the input.

use fixedbitset::FixedBitSet;

use crate::grammar::{Symbols, Terminal};
use crate::text::{Kind, Name, Sentence};

/// The end marker comes last, as in the books' tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Lookahead {
    Terminal(Terminal),
    End,
}

/// A set of lookaheads: a bit for each terminal of one grammar, and then one for the end marker.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Lookaheads(FixedBitSet);

impl Lookaheads {
    pub(crate) fn new(symbols: &Symbols, members: impl IntoIterator<Item = Lookahead>) -> Self {
        let mut set = Self(FixedBitSet::with_capacity(symbols.terminal_count() + 1));
        set.extend(members);
        set
    }

    /// Says whether it is new.
    pub(crate) fn insert(&mut self, lookahead: Lookahead) -> bool {
        !self.0.put(self.bit(lookahead))
    }

    pub(crate) fn contains(&self, lookahead: Lookahead) -> bool {
        self.0.contains(self.bit(lookahead))
    }

    pub(crate) fn union_with(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    pub(crate) fn is_disjoint(&self, other: &Self) -> bool {
        self.0.is_disjoint(&other.0)
    }

    pub(crate) fn bits(&self) -> &FixedBitSet {
        &self.0
    }

    /// In rising order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Lookahead> {
        self.0.ones().map(|bit| self.member(bit))
    }

    pub(crate) fn intersection<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Lookahead> {
        self.0.intersection(&other.0).map(|bit| self.member(bit))
    }

    pub(crate) fn difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Lookahead> {
        self.0.difference(&other.0).map(|bit| self.member(bit))
    }

    fn bit(&self, lookahead: Lookahead) -> usize {
        match lookahead {
            Lookahead::Terminal(terminal) => terminal.index(),
            Lookahead::End => self.0.len() - 1,
        }
    }

    fn member(&self, bit: usize) -> Lookahead {
        if bit + 1 < self.0.len() {
            Lookahead::Terminal(Terminal::new(bit))
        } else {
            Lookahead::End
        }
    }
}

impl Extend<Lookahead> for Lookaheads {
    fn extend<Members: IntoIterator<Item = Lookahead>>(&mut self, members: Members) {
        for member in members {
            self.insert(member);
        }
    }
}

impl Lookahead {
    pub(crate) fn terminal(self) -> Option<Terminal> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::End => None,
        }
    }
}

impl Symbols {
    /// The end marker is `$`, or `$$` in a grammar that has a `$` of its own.
    pub(crate) fn show_lookahead(&self, lookahead: Lookahead) -> Name<'_> {
        if let Lookahead::Terminal(terminal) = lookahead {
            return self.show(terminal);
        }
        let mut marker = "$".to_owned();
        while !self.is_free(&marker) {
            marker.push('$');
        }
        Name::new(marker, Kind::Terminal)
    }

    /// `{a, b, $}` or `∅`. Where the comma is a terminal, only spaces are between the members.
    pub(crate) fn show_lookaheads(&self, set: impl IntoIterator<Item = Lookahead>) -> Sentence {
        let separator = if self.find_terminal(",").is_some() { " " } else { ", " };
        let names = Sentence::join(set.into_iter().map(|it| self.show_lookahead(it)), separator);
        if names.is_empty() { "∅".into() } else { Sentence::from("{") + names + "}" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn a_set_is_not_confused_with_the_signs_that_it_holds() {
        let shown = |text| {
            let grammar = grammar(text);
            let all = grammar.terminals().into_iter().map(Lookahead::Terminal);
            let set = Lookaheads::new(grammar.symbols(), all.chain([Lookahead::End]));
            grammar.symbols().show_lookaheads(set.iter())
        };
        assert_eq!([shown("S -> a b"), shown("S -> $ , a")], ["{a, b, $}", "{$ , a $$}"]);
    }
}

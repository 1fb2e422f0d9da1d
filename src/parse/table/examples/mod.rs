//! Words that show a conflict: for one action, a word in which it is right, and for two, a word
//! that has a tree for each.
//!
//! Both searches start at the conflict's items and work outwards. They step *back* over the symbol
//! before a dot, into a state that leads here, and *up* from `B → ·γ` to an item `A → α·Bβ` of the
//! same state. The items that they go up to are the *spine* of a tree. What is left of the spine
//! gets its shortest words, and what is right of it must begin with the conflict's lookahead.
//!
//! LL(1) has no states, so there every item counts as being in state 0.

mod ambiguity;
mod context;
mod filling;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Either;

use self::filling::Filler;
use super::{Automaton, ParseTable, StateId};
use crate::analysis::{Lookahead, NO_WORD, Shortest};
use crate::grammar::{Grammar, Groups, Item, Variable};
use crate::parse::Tree;

/// A tree, and how many of its terminals are read when the parser comes to the conflict.
#[derive(Debug)]
pub(super) struct Example {
    pub(super) tree: Tree,
    pub(super) read: usize,
}

/// What the searches for all of a table's conflicts share.
pub(super) struct Ground<'a> {
    table: &'a ParseTable,
    grammar: &'a Grammar,
    shortest: Shortest,
    /// For each variable, the items with the dot before it.
    uses: Groups<Item>,
    /// For each state, the length of the shortest input that leads to it.
    distances: Vec<usize>,
}

/// The searches for one conflict.
pub(super) struct Search<'a> {
    ground: &'a Ground<'a>,
    state: StateId,
    filler: Filler<'a>,
}

impl<'a> Ground<'a> {
    pub(super) fn new(table: &'a ParseTable) -> Self {
        let grammar = &table.basis.grammar;
        let shortest = grammar.shortest();
        let uses =
            grammar.items().filter_map(|(item, next)| Some((next.variable()?.index(), item)));
        Self {
            table,
            grammar,
            uses: Groups::new(grammar.symbols().variable_count(), uses),
            distances: table.automaton().map_or(vec![0], |it| distances(it, &shortest)),
            shortest,
        }
    }

    pub(super) fn search(&'a self, row: usize, lookahead: Lookahead) -> Search<'a> {
        let state = self.table.automaton().map_or(StateId::START, |_| StateId::new(row));
        Search { ground: self, state, filler: Filler::new(self, lookahead) }
    }

    /// The states that a step back leads to.
    fn behind(&self, state: StateId) -> &[StateId] {
        self.table.automaton().map_or(&[StateId::START], |it| it.predecessors(state))
    }

    /// The items that a step up from one of a variable's leads to.
    fn above(&self, state: StateId, variable: Variable) -> impl Iterator<Item = Item> {
        match self.table.automaton() {
            Some(automaton) => Either::Left(automaton.items_before(state, variable.into())),
            None => Either::Right(self.uses[variable.index()].iter().copied()),
        }
    }
}

/// Dijkstra's algorithm, where a transition costs the shortest word of its symbol.
fn distances(automaton: &Automaton, shortest: &Shortest) -> Vec<usize> {
    let mut distances = vec![NO_WORD; automaton.states().len()];
    distances[StateId::START.index()] = 0;
    let mut queue = BinaryHeap::from([Reverse((0, StateId::START))]);
    while let Some(Reverse((distance, state))) = queue.pop() {
        if distance > distances[state.index()] {
            continue;
        }
        for &(symbol, target) in automaton.edges(state) {
            let through = distance.saturating_add(shortest.length_of(&[symbol]));
            if through < distances[target.index()] {
                distances[target.index()] = through;
                queue.push(Reverse((through, target)));
            }
        }
    }
    distances
}

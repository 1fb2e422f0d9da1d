//! The provers' finite automata: joining them as a body joins its symbols, and comparing them.

use std::collections::VecDeque;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::certificate::{Dfa, EmptyWord};
use crate::grammar::{Symbol, Terminal};
use crate::work::{Budget, Halt};

/// A nondeterministic automaton with ε-moves, whose start and end are chosen last.
pub(super) struct Nfa {
    terminals: usize,
    moves: Vec<Vec<(usize, usize)>>,
    empty_moves: Vec<Vec<usize>>,
}

impl Nfa {
    pub(super) fn new(terminals: usize) -> Self {
        Self { terminals, moves: Vec::new(), empty_moves: Vec::new() }
    }

    pub(super) fn add_state(&mut self) -> usize {
        self.moves.push(Vec::new());
        self.empty_moves.push(Vec::new());
        self.moves.len() - 1
    }

    pub(super) fn link(&mut self, from: usize, to: usize) {
        self.empty_moves[from].push(to);
    }

    /// Adds a path for a symbol, with a copy of its automaton, and gives the state at its end.
    pub(super) fn add_symbol(
        &mut self,
        from: usize,
        symbol: Symbol,
        automata: &[Dfa],
        empty_word: EmptyWord,
        budget: &mut Budget,
    ) -> Result<usize, Halt> {
        let end = self.add_state();
        let dfa = match symbol {
            Symbol::Variable(variable) => &automata[variable.index()],
            Symbol::Terminal(terminal) => {
                self.moves[from].push((terminal.index(), end));
                return Ok(end);
            }
        };
        budget.spend(dfa.next.len() * (20 + self.terminals))?;
        let copies = dfa.next.iter().map(|_| self.add_state()).collect_vec();
        for (state, row) in dfa.next.iter().enumerate() {
            let moves = row.iter().enumerate().filter_map(|(on, to)| Some((on, copies[(*to)?])));
            self.moves[copies[state]].extend(moves);
            if dfa.accepting[state] {
                self.link(copies[state], end);
            }
        }
        // The path takes the first state's moves and not the state, so it reads at least a terminal.
        let first_moves = self.moves[copies[0]].clone();
        self.moves[from].extend(first_moves);
        if dfa.accepting[0] && empty_word == EmptyWord::Counts {
            self.link(from, end);
        }
        Ok(end)
    }

    fn closure(&self, mut unseen: Vec<usize>) -> Vec<usize> {
        let mut closure = FxHashSet::default();
        while let Some(state) = unseen.pop() {
            if closure.insert(state) {
                unseen.extend(&self.empty_moves[state]);
            }
        }
        closure.into_iter().sorted_unstable().collect()
    }

    /// The minimal automaton of the paths from one state to another, by the subset construction.
    pub(super) fn paths(&self, from: usize, to: usize, budget: &mut Budget) -> Result<Dfa, Halt> {
        let mut subsets = IndexSet::<_, FxBuildHasher>::from_iter([self.closure(vec![from])]);
        let mut dfa = Dfa { next: Vec::new(), accepting: Vec::new() };
        while let Some(subset) = subsets.get_index(dfa.next.len()) {
            dfa.accepting.push(subset.contains(&to));
            let mut targets = vec![Vec::new(); self.terminals];
            for &(terminal, target) in subset.iter().flat_map(|&state| &self.moves[state]) {
                targets[terminal].push(target);
            }
            let mut row = Vec::new();
            for target in targets {
                let subset = self.closure(target);
                budget.spend(10 + 15 * subset.len())?;
                row.push((!subset.is_empty()).then(|| subsets.insert_full(subset).0));
            }
            dfa.next.push(row);
        }
        dfa.minimal(budget)
    }
}

impl Dfa {
    pub(super) fn of_no_word(terminals: usize) -> Self {
        Self { next: vec![vec![None; terminals]], accepting: vec![false] }
    }

    /// The words of any of the bodies. `empty_word` is whether a variable in them may vanish.
    pub(super) fn of_bodies<'a>(
        bodies: impl IntoIterator<Item = &'a [Symbol]>,
        automata: &[Dfa],
        empty_word: EmptyWord,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let mut nfa = Nfa::new(automata[0].next[0].len());
        let [start, end] = [nfa.add_state(), nfa.add_state()];
        for body in bodies {
            let mut state = start;
            for &symbol in body {
                state = nfa.add_symbol(state, symbol, automata, empty_word, budget)?;
            }
            nfa.link(state, end);
        }
        nfa.paths(start, end, budget)
    }

    /// Moore's algorithm: split classes of states until each class moves as one.
    pub(super) fn minimal(&self, budget: &mut Budget) -> Result<Self, Halt> {
        // Class 0 is that of the missing state, which accepts nothing.
        let terminals = self.next[0].len();
        let mut classes = vec![0; self.next.len()];
        loop {
            budget.spend(self.next.len() * (30 + 2 * terminals))?;
            let mut kinds = IndexSet::<_, FxBuildHasher>::from_iter([(false, vec![0; terminals])]);
            let refined = self.next.iter().zip(&self.accepting).map(|(row, &accepts)| {
                let row = row.iter().map(|to| to.map_or(0, |to| classes[to])).collect_vec();
                kinds.insert_full((accepts, row)).0
            });
            let refined = refined.collect_vec();
            if refined != classes {
                classes = refined;
                continue;
            }
            if classes[0] == 0 {
                return Ok(Self::of_no_word(terminals));
            }
            let (accepting, next) = (kinds.into_iter().skip(1))
                .map(|(accepts, row)| (accepts, row.iter().map(|to| to.checked_sub(1)).collect()))
                .unzip();
            return Ok(Self { next, accepting });
        }
    }

    pub(super) fn accepts(&self, word: &[Terminal]) -> bool {
        let end = word.iter().try_fold(0, |state, terminal| self.next[state][terminal.index()]);
        end.is_some_and(|state| self.accepting[state])
    }

    /// A shortest non-empty word that only one of the two accepts.
    pub(super) fn difference(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Terminal>>, Halt> {
        let both = [self, other];
        let terminals = self.next[0].len();
        let mut seen = FxHashSet::default();
        let mut queue = VecDeque::from([([Some(0); 2], Vec::new())]);
        while let Some((states, word)) = queue.pop_front() {
            budget.spend(terminals * (10 + word.len()))?;
            for terminal in 0..terminals {
                let next = [0, 1].map(|side| both[side].next[states[side]?][terminal]);
                if !seen.insert(next) {
                    continue;
                }
                let word = [&word[..], &[Terminal::new(terminal)]].concat();
                let [a, b] =
                    [0, 1].map(|side| next[side].is_some_and(|it| both[side].accepting[it]));
                if a != b {
                    return Ok(Some(word));
                }
                queue.push_back((next, word));
            }
        }
        Ok(None)
    }
}

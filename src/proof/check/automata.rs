//! Checks that each variable has the words of its automaton.
//!
//! In proper rules, the words of a variable follow from shorter words alone. So if each automaton
//! accepts just what the bodies make of the other automata, they are all right, by induction on the
//! length of a word.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::rules::Rules;
use super::{Checked, ensure};
use crate::grammar::{Symbol, Terminal, Variable};
use crate::proof::certificate::{Dfa, Form, Joint};
use crate::work::Budget;

pub(super) fn check(joint: &Joint, automata: &[Dfa], budget: &mut Budget) -> Checked {
    let symbols = joint.grammar.symbols();
    let reader = Reader { automata, terminals: symbols.terminal_count(), may_vanish: false };
    let rules = Rules::of(&joint.grammar).proper(budget)?;
    let agree = |of_bodies, of_head| of_bodies == of_head;
    for (head, bodies) in rules.0.iter().enumerate() {
        reader.compare(bodies, Variable::new(head), agree, budget)?;
    }
    let [first, second] = joint.starts;
    reader.compare(&BTreeSet::from([vec![first.into()]]), second, agree, budget)
}

/// Reads a word as a body, with an automaton in place of each variable.
pub(super) struct Reader<'a> {
    pub(super) automata: &'a [Dfa],
    pub(super) terminals: usize,
    /// Whether an automaton's empty word counts.
    pub(super) may_vanish: bool,
}

/// The place in the body that read the last terminal, and its state. None before the first.
pub(super) type Position = Option<(usize, usize)>;

impl Reader<'_> {
    /// A terminal is an automaton that goes from state 0 to state 1.
    fn step(&self, symbol: Symbol, state: usize, terminal: usize) -> Option<usize> {
        match symbol {
            Symbol::Terminal(own) => (state == 0 && own == Terminal::new(terminal)).then_some(1),
            Symbol::Variable(variable) => self.automata[variable.index()].next[state][terminal],
        }
    }

    fn accepts(&self, symbol: Symbol, state: usize) -> bool {
        symbol.variable().map_or(state == 1, |it| self.automata[it.index()].accepting[state])
    }

    /// The places at which a new symbol can begin. The body's length stands for its end.
    fn openings(&self, body: &[Symbol], position: Position) -> std::ops::Range<usize> {
        let first = match position {
            None => 0,
            Some((place, state)) if self.accepts(body[place], state) => place + 1,
            Some(_) => return 0..0,
        };
        let vanishes = |symbol: &&Symbol| self.may_vanish && self.accepts(**symbol, 0);
        first..first + body[first..].iter().take_while(vanishes).count() + 1
    }

    pub(super) fn is_done(&self, body: &[Symbol], position: Position) -> bool {
        self.openings(body, position).contains(&body.len())
    }

    /// Each place and state that reading a terminal can lead to.
    pub(super) fn read(
        &self,
        body: &[Symbol],
        position: Position,
        terminal: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let fresh = self.openings(body, position).map(|place| (place, 0));
        position.into_iter().chain(fresh).filter_map(move |(place, state)| {
            Some((place, self.step(*body.get(place)?, state, terminal)?))
        })
    }

    /// For every word, `holds` must be true of whether some body has it and whether the head has.
    pub(super) fn compare(
        &self,
        bodies: &BTreeSet<Form>,
        head: Variable,
        holds: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Checked {
        let bodies = Vec::from_iter(bodies);
        let own = [head.into()];
        let start: BTreeSet<(usize, Position)> = (0..bodies.len()).map(|it| (it, None)).collect();
        let mut seen = FxHashSet::default();
        // The subset construction, with the head's state beside it.
        let mut unseen = vec![(start, BTreeSet::from([None]))];
        while let Some((positions, of_head)) = unseen.pop() {
            budget.spend((40 + 10 * positions.len()) * self.terminals)?;
            let in_bodies = positions.iter().any(|&(body, at)| self.is_done(bodies[body], at));
            let in_head = of_head.iter().any(|&at| self.is_done(&own, at));
            ensure(holds(in_bodies, in_head), "an automaton does not fit the rules")?;
            for terminal in 0..self.terminals {
                let read = |&(body, at): &(usize, Position)| {
                    self.read(bodies[body], at, terminal).map(move |to| (body, Some(to)))
                };
                let next = (
                    positions.iter().flat_map(read).collect(),
                    of_head
                        .iter()
                        .flat_map(|&at| self.read(&own, at, terminal).map(Some))
                        .collect(),
                );
                if seen.insert(next.clone()) {
                    unseen.push(next);
                }
            }
        }
        Ok(())
    }
}

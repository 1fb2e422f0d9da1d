//! How a state is built, one step at a time, and where an item's lookahead comes from.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Automaton, StateId};
use crate::analysis::Lookahead;
use crate::grammar::{Item, Symbol, Variable};
use crate::parse::table::{START_RULE, TableKind};
use crate::text::{Sentence, agree, all_of, count, sentence};

/// A step in the building of one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StateStep {
    Kernel,
    Closure(Variable),
    Goto(Symbol, StateId),
}

impl StateStep {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Kernel => "kernel",
            Self::Closure(_) => "closure",
            Self::Goto(..) => "goto",
        }
    }
}

impl Automaton {
    pub(crate) fn step_count(&self, state: StateId) -> usize {
        1 + self.state(state).closure.len() + self.edges(state).len()
    }

    /// The kernel, each variable of the closure, and each goto.
    pub(crate) fn steps(&self, state: StateId) -> impl Iterator<Item = StateStep> {
        let closure = self.state(state).closure.iter().map(|&(it, _)| StateStep::Closure(it));
        let gotos = self.transitions(state).map(|(symbol, to)| StateStep::Goto(symbol, to));
        [StateStep::Kernel].into_iter().chain(closure).chain(gotos)
    }

    pub(crate) fn explain_step(&self, state: StateId, step: StateStep) -> Sentence {
        match step {
            StateStep::Kernel => self.explain_kernel(state),
            StateStep::Closure(variable) => self.explain_closure(state, variable),
            StateStep::Goto(symbol, target) => self.explain_goto(state, symbol, target),
        }
    }

    fn explain_kernel(&self, state: StateId) -> Sentence {
        let kernel = all_of(self.kernel(state).map(|(item, _)| self.basis.grammar.show_item(item)));
        let Some((from, symbol)) = self.origin(state) else {
            let end = self.basis.symbols().show_lookahead(Lookahead::End);
            return sentence!(
                "State 0 starts from {kernel}{lookahead}: nothing is read yet. That rule is added \
                 so that finishing it means accepting.",
                kernel,
                lookahead =
                    self.kind.has_lookaheads().then(|| sentence!(" with the lookahead {end}", end))
            );
        };
        let merges = self.kind == TableKind::Lalr1 && self.predecessors(state).len() > 1;
        sentence!(
            "State {state} comes from state {from} on {symbol}. Its kernel is what had the dot \
             before {symbol} there, with the dot moved on: {kernel}.{merged}",
            state = state.index().to_string(),
            from = from.index().to_string(),
            symbol = self.basis.symbols().show(symbol),
            kernel,
            merged = merges.then_some(" It has the lookaheads of every state that leads here.")
        )
    }

    fn explain_closure(&self, state: StateId, variable: Variable) -> Sentence {
        let grammar = &self.basis.grammar;
        let name = self.basis.symbols().show(variable);
        let is_before = |&(item, _): &(Item, _)| grammar.next_symbol(item) == Some(variable.into());
        let causes: Vec<_> = self.items(state).filter(is_before).map(|(item, _)| item).collect();
        let cause = causes.first().map(|&item| grammar.show_item(item));
        let Some(first) = grammar.indices_of(variable).next() else {
            return sentence!(
                "The dot is before {name} in {cause}, but {name} has no rules.",
                name,
                cause
            );
        };
        let rules = grammar.rules_of(variable).len();
        let lookaheads =
            self.lookaheads(state, Item::new(first, 0)).filter(|_| self.kind.has_lookaheads());
        let lookaheads = lookaheads.map(|set| {
            sentence!(
                " {their} lookaheads are {set}: what can come after {name} in {causes}.",
                their = agree(rules, "Its", "Their"),
                set = self.basis.symbols().show_lookaheads(set.iter()),
                name,
                causes = all_of(causes.iter().map(|&item| grammar.show_item(item)))
            )
        });
        sentence!(
            "The dot is before {name} in {cause}, so the closure adds the {rules} of {name}, with \
             the dot in front.{lookaheads}",
            name,
            cause,
            rules = if rules == 1 { "rule".to_owned() } else { count(rules, "rule") },
            lookaheads
        )
    }

    fn explain_goto(&self, state: StateId, symbol: Symbol, target: StateId) -> Sentence {
        let moved = self.kernel(target).map(|(item, _)| self.basis.grammar.show_item(item));
        let outcome = match self.kind {
            _ if self.origin(target) == Some((state, symbol)) => "which is new",
            TableKind::Lalr1 => "which has these items already, and takes in the lookaheads",
            TableKind::Lr1 => "which has these items and lookaheads already",
            _ => "which has these items already",
        };
        sentence!(
            "Moving the dot over {symbol} gives {moved}. That is state {target}, {outcome}.",
            symbol = self.basis.symbols().show(symbol),
            moved = all_of(moved),
            target = target.index().to_string(),
            outcome
        )
    }

    /// Where an item got one of its lookaheads: the nearest item behind it that made that up, as
    /// opposed to passing it on.
    pub(crate) fn explain_lookahead(
        &self,
        state: StateId,
        item: Item,
        lookahead: Lookahead,
    ) -> Option<Sentence> {
        let grammar = &self.basis.grammar;
        let symbols = self.basis.symbols();
        let name = symbols.show_lookahead(lookahead);
        let mut seen = FxHashSet::default();
        let mut queue = VecDeque::from([(state, item)]);
        while let Some((state, item)) = queue.pop_front() {
            if !self.lookaheads(state, item).is_some_and(|set| set.contains(lookahead)) {
                continue;
            }
            let mut behind = Vec::new();
            if let Some(earlier) = item.retreated() {
                behind.extend(self.predecessors(state).iter().map(|&from| (from, earlier)));
            } else if item.rule == START_RULE {
                let start = grammar.show_item(item);
                return Some(sentence!(
                    "The lookahead {name} is passed on from {start} in state 0.",
                    name,
                    start
                ));
            } else {
                let head = grammar[item.rule].head;
                for parent in self.items_before(state, head.into()) {
                    let rest = grammar.after(parent.advanced());
                    if self.basis.sets.source_in(rest, lookahead).is_some() {
                        return Some(sentence!(
                            "The lookahead {name} comes from {parent} in state {state}, where {name} can come after {head}.",
                            name,
                            parent = grammar.show_item(parent),
                            state = state.index().to_string(),
                            head = symbols.show(head)
                        ));
                    }
                    behind.extend(self.basis.sets.is_nullable(rest).then_some((state, parent)));
                }
            }
            queue.extend(behind.into_iter().filter(|&place| seen.insert(place)));
        }
        None
    }
}

//! The automaton of item sets that is under each LR table.
//!
//! A state is a *kernel* of items and their *closure*: for each item `A → α·Bβ`, every item
//! `B → ·γ`. The state's *goto* on a symbol X has as its kernel the items whose dot is before X,
//! with the dot moved over it. State 0 has the kernel `S' → ·S`. With `S → aS | b`:
//!
//! ```text
//! 0  S' → ·S   S → ·aS   S → ·b     S: 1  a: 2  b: 3
//! 1  S' → S·
//! 2  S → a·S   S → ·aS   S → ·b     S: 4  a: 2  b: 3
//! 3  S → b·
//! 4  S → aS·
//! ```
//!
//! In LR(1) and LALR(1), an item also has lookaheads. `A → α·Bβ` gives B's items FIRST(β), and its
//! own lookaheads too if β is nullable. So all of B's items in a state have the same ones, and a
//! closure is stored as a list of variables.

mod build;
mod closure;
mod explain;
mod pool;

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

pub(crate) use self::explain::StateStep;
use self::pool::{Pool, SetId};
use super::{Basis, START_RULE, TableKind};
use crate::analysis::{Lookahead, Lookaheads};
use crate::grammar::{Groups, Item, RuleIndex, Symbol, Variable, typed_index};

typed_index! {
    /// A state's number. States are numbered as they are found, breadth first.
    StateId
}

impl StateId {
    pub(crate) const START: Self = Self::new(0);
}

#[derive(Debug)]
pub(crate) struct Automaton {
    basis: Arc<Basis>,
    kind: TableKind,
    states: Vec<State>,
    pool: Pool,
    predecessors: OnceLock<Groups<StateId>>,
}

#[derive(Debug, Default)]
struct State {
    /// In rising order.
    kernel: Vec<(Item, SetId)>,
    /// In the order in which they joined.
    closure: Vec<(Variable, SetId)>,
    /// In rising order.
    transitions: Vec<(Symbol, StateId)>,
    /// The rules of the finished items in rising order, each with what the table reduces on.
    reductions: Vec<(RuleIndex, SetId)>,
    /// The transition by which it was found.
    origin: Option<(StateId, Symbol)>,
}

impl Automaton {
    pub(crate) fn basis(&self) -> &Basis {
        &self.basis
    }

    pub(crate) fn kind(&self) -> TableKind {
        self.kind
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    fn state(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }

    /// Each item comes with its lookaheads, which are empty in LR(0) and SLR(1).
    pub(crate) fn kernel(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Item, &Lookaheads)> {
        self.state(state).kernel.iter().map(|&(item, set)| (item, self.pool.get(set)))
    }

    /// The kernel, and then the closure.
    pub(crate) fn items(&self, state: StateId) -> impl Iterator<Item = (Item, &Lookaheads)> {
        let closure = self.state(state).closure.iter().flat_map(move |&(variable, set)| {
            let rules = self.basis.grammar.indices_of(variable);
            rules.map(move |rule| (Item::new(rule, 0), self.pool.get(set)))
        });
        self.kernel(state).chain(closure)
    }

    /// The items whose dot is before a symbol.
    pub(crate) fn items_before(
        &self,
        state: StateId,
        symbol: Symbol,
    ) -> impl Iterator<Item = Item> {
        // They are the kernel of the goto, which is far shorter to read than this state.
        let advanced = self.goto(state, symbol).into_iter().flat_map(|target| self.kernel(target));
        advanced.filter_map(|(item, _)| item.retreated())
    }

    /// An item's lookaheads, if the state has it.
    pub(crate) fn lookaheads(&self, state: StateId, item: Item) -> Option<&Lookaheads> {
        let State { kernel, closure, .. } = self.state(state);
        let head = self.basis.grammar[item.rule].head;
        let set = match kernel.binary_search_by_key(&item, |&(item, _)| item) {
            Ok(at) => kernel[at].1,
            Err(_) => closure.iter().find(|&&(it, _)| it == head && item.dot() == 0)?.1,
        };
        Some(self.pool.get(set))
    }

    pub(crate) fn goto(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let transitions = &self.state(state).transitions;
        let at = transitions.binary_search_by_key(&symbol, |&(symbol, _)| symbol).ok()?;
        Some(transitions[at].1)
    }

    /// In the order of the items, which is the order in which the states are numbered.
    pub(crate) fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        let symbols =
            self.items(state).filter_map(|(item, _)| self.basis.grammar.next_symbol(item));
        symbols.unique().filter_map(move |symbol| Some((symbol, self.goto(state, symbol)?)))
    }

    /// The same in no useful order, without a look at the items.
    pub(super) fn edges(&self, state: StateId) -> &[(Symbol, StateId)] {
        &self.state(state).transitions
    }

    /// The transition by which a state was found. State 0 has none.
    pub(crate) fn origin(&self, state: StateId) -> Option<(StateId, Symbol)> {
        self.state(state).origin
    }

    pub(super) fn predecessors(&self, state: StateId) -> &[StateId] {
        let all = self.predecessors.get_or_init(|| {
            let into = |from| self.edges(from).iter().map(move |&(_, to)| (to.index(), from));
            Groups::new(self.states.len(), self.states().flat_map(into))
        });
        &all[state.index()]
    }

    /// The rules of the finished items, each with the lookaheads that the table reduces it on.
    pub(super) fn reductions(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (RuleIndex, &Lookaheads)> {
        self.state(state).reductions.iter().map(|&(rule, set)| (rule, self.pool.get(set)))
    }

    /// The terminals that a state shifts.
    pub(super) fn shifts(&self, state: StateId) -> Lookaheads {
        let terminals = self.edges(state).iter().filter_map(|(symbol, _)| symbol.terminal());
        Lookaheads::new(self.basis.symbols(), terminals.map(Lookahead::Terminal))
    }

    /// Gives the finished items of LR(0) and SLR(1) something to reduce on.
    fn widen_reductions(&mut self) {
        let basis = self.basis.clone();
        let set = |members: &[Lookahead]| Lookaheads::new(basis.symbols(), members.iter().copied());
        for state in self.states() {
            for index in 0..self.state(state).reductions.len() {
                let (rule, _) = self.state(state).reductions[index];
                let lookaheads = match (self.kind, rule) {
                    // With no lookahead, the parser can't tell accepting from a shift beside it.
                    (TableKind::Lr0, START_RULE) => {
                        let mut lookaheads = self.shifts(state);
                        lookaheads.insert(Lookahead::End);
                        lookaheads
                    }
                    (_, START_RULE) => set(&[Lookahead::End]),
                    (TableKind::Lr0, _) => set(&basis.lookaheads),
                    _ => basis.sets.follow(basis.grammar[rule].head).clone(),
                };
                self.states[state.index()].reductions[index].1 = self.pool.intern(lookaheads);
            }
        }
    }
}

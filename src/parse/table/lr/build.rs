//! Finding the states. One search serves all four kinds, which differ in when two kernels are one
//! state:
//!
//! | Kind | Two kernels are one state if they have |
//! |---|---|
//! | LR(0), SLR(1) | the same items. There are no lookaheads |
//! | LALR(1) | the same items. Their lookaheads are merged, and a state that gains any is visited again |
//! | LR(1) | the same items with the same lookaheads |
//!
//! So LALR(1) merges as it goes, and never holds more states than LR(0) has.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::closure::Closer;
use super::pool::{Pool, SetId};
use super::{Automaton, State, StateId};
use crate::analysis::{Lookahead, Lookaheads};
use crate::grammar::{Item, Symbol};
use crate::limits::{LOOKAHEAD_BITS, STATES};
use crate::parse::table::{Basis, START_RULE, TableKind};
use crate::text::number;
use crate::work::{Halt, Progress};

type Kernel = Vec<(Item, SetId)>;

struct Builder<'a> {
    basis: &'a Basis,
    kind: TableKind,
    states: Vec<State>,
    pool: Pool,
    closer: Closer,
    known: FxHashMap<Kernel, StateId>,
    /// For each state, whether it is new or has gained lookaheads since its last visit.
    is_due: Vec<bool>,
    /// For each symbol, the kernel of the goto from the state that is being visited.
    gotos: Vec<Kernel>,
    /// Room for a kernel as [`Self::known`] has it.
    key: Kernel,
    /// How many items, variables and transitions the states hold.
    size: usize,
}

impl Automaton {
    /// `kind` is one of the four LR kinds.
    pub(in crate::parse::table) fn new(
        basis: &Arc<Basis>,
        kind: TableKind,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let mut builder = Builder::new(basis, kind);
        while builder.is_due.contains(&true) {
            // The list grows during the first sweep, which so finds every state.
            let mut next = 0;
            while next < builder.states.len() {
                if std::mem::take(&mut builder.is_due[next]) {
                    builder.visit(StateId::new(next));
                    builder.check_limits()?;
                    progress.report(next, builder.states.len())?;
                }
                next += 1;
            }
        }
        let Builder { states, pool, .. } = builder;
        let mut automaton =
            Self { basis: basis.clone(), kind, states, pool, predecessors: OnceLock::new() };
        if !kind.has_lookaheads() {
            automaton.widen_reductions();
        }
        Ok(automaton)
    }
}

impl<'a> Builder<'a> {
    fn new(basis: &'a Basis, kind: TableKind) -> Self {
        let symbols = basis.symbols();
        let mut pool = Pool::new(symbols);
        let end =
            pool.intern(Lookaheads::new(symbols, kind.has_lookaheads().then_some(Lookahead::End)));
        Self {
            basis,
            kind,
            states: vec![State {
                kernel: vec![(Item::new(START_RULE, 0), end)],
                ..State::default()
            }],
            closer: Closer::new(basis, kind.has_lookaheads(), &mut pool),
            pool,
            known: FxHashMap::default(),
            is_due: vec![true],
            gotos: vec![Kernel::new(); symbols.variable_count() + symbols.terminal_count()],
            key: Kernel::new(),
            size: 0,
        }
    }

    /// Closes a state, and finds or makes the states that it goes to.
    fn visit(&mut self, id: StateId) {
        let grammar = &self.basis.grammar;
        let variables = grammar.symbols().variable_count();
        let slot = |symbol| match symbol {
            Symbol::Variable(variable) => variable.index(),
            Symbol::Terminal(terminal) => variables + terminal.index(),
        };
        let kernel = &self.states[id.index()].kernel;
        let closure = self.closer.close(kernel, &mut self.pool);
        let closure_items = closure.iter().flat_map(|&(variable, set)| {
            grammar.indices_of(variable).map(move |rule| (Item::new(rule, 0), set))
        });

        // Sort the items by the symbol after their dot.
        let mut symbols = Vec::new();
        let mut reductions = Vec::new();
        for (item, set) in kernel.iter().copied().chain(closure_items) {
            let Some(symbol) = grammar.next_symbol(item) else {
                reductions.push((item.rule, set));
                continue;
            };
            let goto = &mut self.gotos[slot(symbol)];
            if goto.is_empty() {
                symbols.push(symbol);
            }
            goto.push((item.advanced(), set));
        }

        let mut transitions = Vec::with_capacity(symbols.len());
        for symbol in symbols {
            let mut kernel = std::mem::take(&mut self.gotos[slot(symbol)]);
            kernel.sort_unstable();
            transitions.push((symbol, self.state_of(&kernel, (id, symbol))));
            // The allocation is kept for the next state.
            kernel.clear();
            self.gotos[slot(symbol)] = kernel;
        }
        transitions.sort_unstable();
        reductions.sort_unstable();

        let state = &mut self.states[id.index()];
        self.size += closure.len() + transitions.len();
        self.size -= state.closure.len() + state.transitions.len();
        state.closure = closure;
        state.transitions = transitions;
        state.reductions = reductions;
    }

    /// The state that has a kernel, which is made if it is new.
    fn state_of(&mut self, kernel: &[(Item, SetId)], origin: (StateId, Symbol)) -> StateId {
        let merges = self.kind == TableKind::Lalr1;
        self.key.clear();
        self.key.extend(
            kernel.iter().map(|&(item, set)| (item, if merges { SetId::EMPTY } else { set })),
        );
        let Some(&id) = self.known.get(&self.key) else {
            let id = StateId::new(self.states.len());
            self.known.insert(self.key.clone(), id);
            self.states.push(State {
                kernel: kernel.into(),
                origin: Some(origin),
                ..State::default()
            });
            self.is_due.push(true);
            self.size += kernel.len();
            return id;
        };
        if merges {
            for ((_, own), &(_, more)) in self.states[id.index()].kernel.iter_mut().zip(kernel) {
                let merged = self.pool.union(*own, more);
                self.is_due[id.index()] |= std::mem::replace(own, merged) != merged;
            }
        }
        id
    }

    fn check_limits(&self) -> Result<(), Halt> {
        let bits = self.pool.len() * (self.basis.symbols().terminal_count() + 1);
        let limit = if self.states.len() > STATES {
            format!("{} states", number(STATES))
        } else if self.size > self.basis.most_entries {
            format!("{} items and transitions", number(self.basis.most_entries))
        } else if bits > LOOKAHEAD_BITS {
            format!("{} MiB of lookaheads", LOOKAHEAD_BITS >> 23)
        } else {
            return Ok(());
        };
        Err(Halt::Limit(format!("the {} table passes the limit of {limit}", self.kind.title())))
    }
}

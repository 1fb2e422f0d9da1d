//! Which variables can begin after each terminal, in a tree of a whole word.
//!
//! It is the prediction of Earley's parser, looking back one terminal. With `E → E + a | a`, no E
//! begins after `+`, so the chart of `a+a+a` needs a row of E only at position 0.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;

use super::tables::Tables;
use crate::analysis::closure;
use crate::grammar::{Grammar, Groups, Letter, Rule, Variable};

#[derive(Debug)]
pub(super) struct Contexts {
    /// For each A, the variables that begin its bodies.
    firsts: Groups<Variable>,
    /// For each C, the heads of the bodies that end with it.
    ended: Groups<Variable>,
    at_beginning: FixedBitSet,
    /// For each terminal, found when a word first has it.
    after: Vec<OnceLock<FixedBitSet>>,
    none: FixedBitSet,
}

impl Contexts {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let variables = grammar.symbols().variable_count();
        let first = |rule: &Rule| Some((rule.head.index(), rule.variables().next()?));
        let last = |rule: &Rule| Some((rule.variables().last()?.index(), rule.head));
        let firsts = Groups::new(variables, grammar.rules().iter().filter_map(first));
        Self {
            at_beginning: closure(&firsts, variables, vec![grammar.start()]),
            firsts,
            ended: Groups::new(variables, grammar.rules().iter().filter_map(last)),
            after: vec![OnceLock::new(); grammar.symbols().terminal_count()],
            none: FixedBitSet::with_capacity(variables),
        }
    }

    /// The variables that can begin where `before` ends.
    pub(super) fn after(&self, before: &[Letter], tables: &Tables) -> &FixedBitSet {
        let Some(letter) = before.last() else { return &self.at_beginning };
        let Some(terminal) = letter.terminal() else { return &self.none };
        self.after[terminal.index()].get_or_init(|| {
            let variables = self.none.len();
            // The variables that can end with the terminal, then each C that can follow one of
            // them in some `A → BC`, then all that such a C can begin with.
            let ending =
                closure(&self.ended, variables, tables.of_terminal[terminal.index()].into());
            let next = ending.ones().flat_map(|left| &tables.pairs[left]).map(|pair| pair.right);
            closure(&self.firsts, variables, next.collect())
        })
    }
}

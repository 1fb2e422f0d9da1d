//! A grammar's rules, arranged for filling a chart.

use std::ops::Range;

use itertools::Itertools;

use crate::grammar::{Grammar, Groups, Symbol, Variable};

/// The rules `A → BC` that share one B and one C.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub(super) right: Variable,
    heads: (u32, u32),
}

#[derive(Debug)]
pub(super) struct Tables {
    /// For each terminal a, every A with `A → a`.
    pub(super) of_terminal: Groups<Variable>,
    /// For each B, every A with `A → B`.
    pub(super) of_unit: Groups<Variable>,
    /// For each B, the bodies that begin with it.
    pub(super) pairs: Groups<Pair>,
    heads: Vec<Variable>,
    /// For each variable, whether it has an entry in `of_unit` or in `pairs`.
    begins: Vec<bool>,
}

impl Tables {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut terminals = Vec::new();
        let mut units = Vec::new();
        let mut binary = Vec::new();
        for rule in grammar.rules() {
            match *rule.body {
                [Symbol::Terminal(terminal)] => terminals.push((terminal.index(), rule.head)),
                [Symbol::Variable(target)] => units.push((target.index(), rule.head)),
                [Symbol::Variable(b), Symbol::Variable(c)] => binary.push((b, c, rule.head)),
                _ => {}
            }
        }
        // Rules with the same body are applied together, so their heads go side by side.
        binary.sort_unstable();
        let mut end = 0;
        let pairs = binary.chunk_by(|x, y| (x.0, x.1) == (y.0, y.1)).map(|rules| {
            let (left, right, _) = rules[0];
            let begin = end;
            end += rules.len() as u32;
            (left.index(), Pair { right, heads: (begin, end) })
        });
        let symbols = grammar.symbols();
        let mut begins = vec![false; symbols.variable_count()];
        let lefts = binary.iter().map(|(left, ..)| left.index());
        lefts.chain(units.iter().map(|&(target, _)| target)).for_each(|left| begins[left] = true);
        Self {
            begins,
            of_terminal: Groups::new(symbols.terminal_count(), terminals),
            of_unit: Groups::new(symbols.variable_count(), units),
            pairs: Groups::new(symbols.variable_count(), pairs),
            heads: binary.iter().map(|&(.., head)| head).collect_vec(),
        }
    }

    pub(super) fn variables(&self) -> usize {
        self.begins.len()
    }

    /// Whether a variable's ends can lead to others.
    #[inline]
    pub(super) fn begins_a_body(&self, variable: Variable) -> bool {
        self.begins[variable.index()]
    }

    #[inline]
    pub(super) fn heads(&self, pair: Pair) -> &[Variable] {
        &self.heads[Range { start: pair.heads.0 as usize, end: pair.heads.1 as usize }]
    }
}

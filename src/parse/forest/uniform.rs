//! A proof that the word alone settles how many nodes its trees have, as it does in CNF.
//!
//! Suppose each symbol has a weight, such that every rule's body weighs one more than its head.
//! Then each step of a derivation adds one to the weight of the form, so all derivations of a word
//! have as many steps. Whether there are such weights is a system of linear equations.
//!
//! For `S → SS | a`, the weights S = 1 and a = 2 will do.

use crate::grammar::{Grammar, Rule, Symbol};

/// The most multiplications that the proof may take.
const WORK: usize = 200_000_000;

/// Whether that is proved for every word but ε.
pub(super) fn trees_have_one_size(grammar: &Grammar) -> bool {
    let grammar = grammar.trimmed();
    let start = grammar.start();
    let variables = grammar.symbols().variable_count();
    let unknowns = variables + grammar.symbols().terminal_count();
    if grammar.rules().len().saturating_mul(unknowns).saturating_mul(unknowns) > WORK {
        return grammar.is_cnf();
    }
    let start_recurs = grammar.rules().iter().any(|rule| rule.body.contains(&start.into()));
    let only_for_empty = |rule: &Rule| rule.body.is_empty() && rule.head == start && !start_recurs;
    let equation = |rule: &Rule| {
        let mut row = vec![0; unknowns + 1];
        for symbol in &rule.body {
            match symbol {
                Symbol::Variable(variable) => row[variable.index()] += 1,
                Symbol::Terminal(terminal) => row[variables + terminal.index()] += 1,
            }
        }
        row[rule.head.index()] -= 1;
        row[unknowns] = 1;
        row
    };
    let rules = grammar.rules().iter().filter(|rule| !only_for_empty(rule));
    grammar.is_cnf() || solvable(rules.map(equation)) == Some(true)
}

/// Gaussian elimination in whole numbers, where a row ends in its right side. `None` on overflow.
fn solvable(rows: impl Iterator<Item = Vec<i128>>) -> Option<bool> {
    let mut basis: Vec<(usize, Vec<i128>)> = Vec::new();
    for mut row in rows {
        for (pivot, other) in &basis {
            let scale = other[*pivot];
            let factor = row[*pivot];
            for (own, other) in row.iter_mut().zip(other).filter(|_| factor != 0) {
                *own = own.checked_mul(scale)?.checked_sub(other.checked_mul(factor)?)?;
            }
        }
        // A row that is left with only its right side says that 0 is not 0.
        match row.iter().position(|&entry| entry != 0) {
            Some(pivot) if pivot == row.len() - 1 => return Some(false),
            Some(pivot) => basis.push((pivot, row)),
            None => {}
        }
    }
    Some(true)
}

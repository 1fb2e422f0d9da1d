//! The LL(1) table: for each variable and lookahead, the rules to expand by.
//!
//! `A → α` goes under each terminal of FIRST(α), and under all of FOLLOW(A) if α is nullable. With
//! `S → aSb | ε`, the first rule goes under a, and the second under b and the end marker.

use super::Basis;
use crate::analysis::Lookahead;
use crate::grammar::{RuleIndex, Variable};
use crate::text::number;
use crate::work::{Halt, Progress};

#[derive(Debug)]
pub(super) struct Predictions {
    /// For each of the basis's variables, its entries in rising order.
    rows: Vec<Vec<(Lookahead, RuleIndex)>>,
    /// For each variable, its row.
    row_of: Vec<usize>,
}

impl Predictions {
    pub(super) fn new(basis: &Basis, progress: &Progress) -> Result<Self, Halt> {
        let mut table =
            Self { rows: Vec::new(), row_of: vec![0; basis.symbols().variable_count()] };
        let mut entries = 0;
        for (index, &variable) in basis.variables.iter().enumerate() {
            progress.report(index, basis.variables.len())?;
            let mut row = Vec::new();
            for rule in basis.grammar.indices_of(variable) {
                let body = &basis.grammar[rule].body;
                let mut lookaheads = basis.sets.first_of(body);
                if basis.sets.is_nullable(body) {
                    lookaheads.union_with(basis.sets.follow(variable));
                }
                row.extend(lookaheads.iter().map(|lookahead| (lookahead, rule)));
                if entries + row.len() > basis.most_entries {
                    let limit = number(basis.most_entries);
                    return Err(Halt::Limit(format!(
                        "the LL(1) table passes the limit of {limit} entries"
                    )));
                }
            }
            entries += row.len();
            row.sort_unstable();
            table.rows.push(row);
            table.row_of[variable.index()] = index;
        }
        Ok(table)
    }

    pub(super) fn row_of(&self, variable: Variable) -> usize {
        self.row_of[variable.index()]
    }

    pub(super) fn rules(
        &self,
        row: usize,
        lookahead: Lookahead,
    ) -> impl Iterator<Item = RuleIndex> {
        let row = &self.rows[row];
        let from = row.partition_point(|&(other, _)| other < lookahead);
        row[from..].iter().take_while(move |&&(other, _)| other == lookahead).map(|&(_, rule)| rule)
    }

    /// The lookaheads of a row that have a rule, rising, each with how many.
    pub(super) fn filled(&self, row: usize) -> impl Iterator<Item = (Lookahead, usize)> {
        self.rows[row].chunk_by(|a, b| a.0 == b.0).map(|entry| (entry[0].0, entry.len()))
    }
}

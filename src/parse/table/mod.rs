//! The LL(1) and LR tables of a grammar, and the parsers that follow them.
//!
//! A [`ParseTable`] has a row for each variable (LL) or state (LR), and a column for each
//! lookahead. An LR table also has a column of gotos for each variable. An entry with more than one
//! action is a *conflict*, and a grammar whose table has none is in that table's *class*.
//!
//! | Module | Job |
//! |---|---|
//! | `basis` | The grammar with `S' → S`, and its FIRST and FOLLOW |
//! | `ll`, `lr` | The rows |
//! | `precedence` | Yacc's way to settle conflicts |
//! | `classes` | Which of the five tables have no conflict |
//! | `reasons` | Why an entry holds what it does |
//! | `conflict`, `examples`, `remedy` | What a conflict means, the words that show it, and what would help |
//! | `run` | The parser's moves on a word |

mod basis;
mod classes;
mod conflict;
mod examples;
mod kind;
mod ll;
mod lr;
mod precedence;
mod reasons;
mod remedy;
mod run;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use itertools::Itertools;
use smallvec::SmallVec;

pub(crate) use self::basis::{Basis, START_RULE};
pub(crate) use self::classes::Classes;
pub(crate) use self::conflict::{Conflict, Explainer};
pub(crate) use self::kind::TableKind;
use self::ll::Predictions;
pub(crate) use self::lr::{Automaton, StateId, StateStep};
use self::precedence::Ruling;
pub(crate) use self::run::{Move, MoveKind, Run};
use crate::analysis::{Lookahead, Lookaheads};
use crate::grammar::{RuleIndex, Symbol, Variable};
use crate::work::{Halt, Progress};

#[derive(Debug)]
pub(crate) struct ParseTable {
    basis: Arc<Basis>,
    kind: TableKind,
    rows: Rows,
    /// In rising order.
    columns: Vec<Column>,
    /// By row and then by column. Those that precedence resolves are among them.
    conflicts: Vec<Address>,
    unresolved: usize,
}

#[derive(Debug)]
enum Rows {
    Ll(Predictions),
    Lr(Automaton),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Column {
    Lookahead(Lookahead),
    Goto(Variable),
}

/// Where an entry is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Address {
    pub(crate) row: usize,
    pub(crate) column: Column,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Action {
    Expand(RuleIndex),
    Shift(StateId),
    Accept,
    Reduce(RuleIndex),
    Goto(StateId),
}

pub(crate) type Actions = SmallVec<[Action; 2]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    /// All that the construction puts here, in rising order.
    pub(crate) actions: Actions,
    /// Those that precedence leaves.
    pub(crate) kept: Actions,
    pub(crate) rulings: Vec<Ruling>,
}

impl Entry {
    pub(crate) fn is_conflict(&self) -> bool {
        self.actions.len() > 1
    }

    pub(crate) fn is_unresolved(&self) -> bool {
        self.kept.len() > 1
    }
}

impl ParseTable {
    pub(crate) fn new(
        basis: &Arc<Basis>,
        kind: TableKind,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let mut columns = basis.lookaheads.iter().copied().map(Column::Lookahead).collect_vec();
        let rows = if kind == TableKind::Ll1 {
            Rows::Ll(Predictions::new(basis, progress)?)
        } else {
            columns.extend(basis.variables.iter().copied().sorted_unstable().map(Column::Goto));
            Rows::Lr(Automaton::new(basis, kind, progress)?)
        };
        let mut table = Self {
            basis: basis.clone(),
            kind,
            rows,
            columns,
            conflicts: Vec::new(),
            unresolved: 0,
        };
        for row in 0..table.row_count() {
            progress.check()?;
            let crowded = table.crowded(row);
            table
                .conflicts
                .extend(crowded.iter().map(|it| Address { row, column: Column::Lookahead(it) }));
        }
        table.unresolved = match basis.ranking.is_empty() {
            true => table.conflicts.len(),
            false => table.unresolved_conflicts().count(),
        };
        Ok(table)
    }

    /// The lookaheads of a row that have more than one action.
    fn crowded(&self, row: usize) -> Lookaheads {
        let mut crowded = Lookaheads::new(self.basis.symbols(), []);
        match &self.rows {
            Rows::Ll(table) => {
                crowded.extend(table.filled(row).filter(|it| it.1 > 1).map(|it| it.0))
            }
            Rows::Lr(automaton) => {
                let mut taken = automaton.shifts(StateId::new(row));
                for (_, lookaheads) in automaton.reductions(StateId::new(row)) {
                    crowded.extend(taken.intersection(lookaheads));
                    taken.union_with(lookaheads);
                }
            }
        }
        crowded
    }

    pub(crate) fn basis(&self) -> &Arc<Basis> {
        &self.basis
    }

    pub(crate) fn kind(&self) -> TableKind {
        self.kind
    }

    /// LL(1) has none.
    pub(crate) fn automaton(&self) -> Option<&Automaton> {
        match &self.rows {
            Rows::Ll(_) => None,
            Rows::Lr(automaton) => Some(automaton),
        }
    }

    pub(crate) fn row_count(&self) -> usize {
        self.automaton().map_or(self.basis.variables.len(), |automaton| automaton.states().len())
    }

    pub(crate) fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The columns in which a row has an action, rising.
    pub(crate) fn filled(&self, row: usize) -> Vec<Column> {
        match &self.rows {
            Rows::Ll(table) => table.filled(row).map(|(it, _)| Column::Lookahead(it)).collect(),
            Rows::Lr(automaton) => {
                let state = StateId::new(row);
                let mut lookaheads = automaton.shifts(state);
                automaton.reductions(state).for_each(|(_, more)| lookaheads.union_with(more));
                let gotos = automaton.edges(state).iter().filter_map(|(it, _)| it.variable());
                lookaheads.iter().map(Column::Lookahead).chain(gotos.map(Column::Goto)).collect()
            }
        }
    }

    /// The entries of a row that are not empty, from the left.
    pub(crate) fn addresses(&self, row: usize) -> impl Iterator<Item = Address> + use<> {
        self.filled(row).into_iter().map(move |column| Address { row, column })
    }

    pub(crate) fn entry(&self, address: Address) -> Entry {
        let actions = self.actions(address);
        let mut kept = Actions::from_slice(&actions);
        let rulings = match address.column {
            Column::Lookahead(Lookahead::Terminal(next)) => {
                self.basis.ranking.settle(&mut kept, next)
            }
            _ => Vec::new(),
        };
        Entry { actions, kept, rulings }
    }

    fn actions(&self, Address { row, column }: Address) -> Actions {
        let state = StateId::new(row);
        match (&self.rows, column) {
            (Rows::Ll(table), Column::Lookahead(next)) => {
                table.rules(row, next).map(Action::Expand).collect()
            }
            (Rows::Ll(_), Column::Goto(_)) => Actions::new(),
            (Rows::Lr(automaton), Column::Goto(variable)) => {
                automaton.goto(state, variable.into()).map(Action::Goto).into_iter().collect()
            }
            (Rows::Lr(automaton), Column::Lookahead(next)) => {
                let shift =
                    next.terminal().and_then(|it| automaton.goto(state, Symbol::Terminal(it)));
                let mut actions = Actions::from_iter(shift.map(Action::Shift));
                for (rule, _) in automaton.reductions(state).filter(|(_, on)| on.contains(next)) {
                    actions.push(if rule == START_RULE {
                        Action::Accept
                    } else {
                        Action::Reduce(rule)
                    });
                }
                actions
            }
        }
    }

    /// Every entry with more than one action, whether or not precedence resolves it.
    pub(crate) fn conflicts(&self) -> &[Address] {
        &self.conflicts
    }

    /// Whether a row has a conflict that precedence does not resolve.
    pub(crate) fn has_unresolved_in(&self, row: usize) -> bool {
        let before = |row| self.conflicts.partition_point(|address| address.row < row);
        self.conflicts[before(row)..before(row + 1)]
            .iter()
            .any(|&it| self.entry(it).is_unresolved())
    }

    pub(crate) fn unresolved_conflicts(&self) -> impl Iterator<Item = Address> {
        self.conflicts.iter().copied().filter(|&address| self.entry(address).is_unresolved())
    }

    pub(crate) fn unresolved_count(&self) -> usize {
        self.unresolved
    }
}

//! Which of the five tables have no conflict. Precedence plays no part in this.
//!
//! The canonical LR(1) table is by far the largest, and is seldom needed. Merging its states can
//! make a conflict between two reductions, and never one with a shift. So it is built only where
//! LALR(1) has conflicts, and all of them are between reductions.

use std::sync::Arc;

use super::{Action, Address, Basis, ParseTable, TableKind};
use crate::text::{Sentence, count, number, one_of, sentence};
use crate::work::{Halt, Progress};

#[derive(Debug)]
pub(crate) struct Classes([Class; 5]);

#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) kind: TableKind,
    /// None if the table is past a limit.
    pub(crate) holds: Option<bool>,
    pub(crate) reason: Sentence,
}

impl Classes {
    pub(crate) fn new(basis: &Arc<Basis>, progress: &Progress) -> Result<Self, Halt> {
        let build = |kind| match ParseTable::new(basis, kind, progress) {
            Ok(table) => Ok(Ok(table)),
            Err(Halt::Limit(limit)) => Ok(Err(limit)),
            Err(halt) => Err(halt),
        };
        let ll1 = Class::of(TableKind::Ll1, &build(TableKind::Ll1)?);
        // No LR table is smaller than the one before, so after a limit the rest are not tried.
        let after = |table: Result<ParseTable, String>, kind| match table {
            Ok(_) => build(kind),
            Err(limit) => Ok(Err(limit)),
        };
        let table = build(TableKind::Lr0)?;
        let lr0 = Class::of(TableKind::Lr0, &table);
        let table = after(table, TableKind::Slr1)?;
        let slr1 = Class::of(TableKind::Slr1, &table);
        let table = after(table, TableKind::Lalr1)?;
        let mut lalr1 = Class::of(TableKind::Lalr1, &table);
        let lr1 = match table.as_ref().ok().and_then(Class::lr1_from) {
            Some(class) => class,
            None => Class::of(TableKind::Lr1, &after(table, TableKind::Lr1)?),
        };
        if (lalr1.holds, lr1.holds) == (Some(false), Some(true)) {
            lalr1.reason.push(" It comes from merging states that LR(1) keeps apart.");
        }
        Ok(Self([ll1, lr0, slr1, lalr1, lr1]))
    }

    pub(crate) fn all(&self) -> &[Class] {
        &self.0
    }

    pub(crate) fn of(&self, kind: TableKind) -> &Class {
        &self.0[kind as usize]
    }
}

impl Class {
    /// From its table, or from the limit that the table passes.
    fn of(kind: TableKind, table: &Result<ParseTable, String>) -> Self {
        let table = match table {
            Ok(table) => table,
            Err(limit) => {
                return Self { kind, holds: None, reason: format!("Unknown: {limit}.").into() };
            }
        };
        let reason = match table.unresolved_conflicts().next().or(table.conflicts.first().copied())
        {
            None => format!("It has {}.", table.summary()).into(),
            Some(first) => sentence!(
                "It has {summary}. In {entry}, the parser could {choices}.",
                summary = table.summary(),
                entry = table.entry_name(first),
                choices = table.choices(first)
            ),
        };
        Self { kind, holds: Some(table.conflicts.is_empty()), reason }
    }

    /// LR(1), where the LALR(1) table settles it.
    fn lr1_from(lalr1: &ParseTable) -> Option<Self> {
        let kind = TableKind::Lr1;
        if lalr1.conflicts.is_empty() {
            return Some(Self {
                kind,
                holds: Some(true),
                reason: "Every LALR(1) grammar is LR(1).".into(),
            });
        }
        let has_shift = |&it: &Address| matches!(lalr1.entry(it).actions[0], Action::Shift(_));
        let address =
            lalr1.unresolved_conflicts().chain(lalr1.conflicts.iter().copied()).find(has_shift)?;
        let reason = sentence!(
            "It has LALR(1)'s shift/reduce conflict on {next}, since merging states never makes one.",
            next = lalr1.column_name(address.column)
        );
        Some(Self { kind, holds: Some(false), reason })
    }
}

impl ParseTable {
    /// `12 states and no conflict`.
    pub(crate) fn summary(&self) -> String {
        let conflicts = match (self.conflicts.len(), self.conflicts.len() - self.unresolved) {
            (0, _) => "no conflict".to_owned(),
            (all, 0) => count(all, "conflict"),
            (1, _) => "1 conflict, which precedence resolves".to_owned(),
            (all, resolved) if all == resolved => {
                format!("{}, all resolved by precedence", count(all, "conflict"))
            }
            (all, resolved) => {
                format!(
                    "{}, of which precedence resolves {}",
                    count(all, "conflict"),
                    number(resolved)
                )
            }
        };
        let states = self.automaton().map(|_| count(self.row_count(), "state") + " and ");
        states.unwrap_or_default() + &conflicts
    }

    /// `shift or reduce by E → T`.
    pub(crate) fn choices(&self, address: Address) -> Sentence {
        one_of(self.entry(address).actions.into_iter().map(|action| self.choice(action)))
    }

    /// An action as it goes on from "it could".
    pub(super) fn choice(&self, action: Action) -> Sentence {
        match action {
            Action::Expand(rule) => Sentence::from("use ") + self.basis.show_rule(rule),
            Action::Reduce(rule) => Sentence::from("reduce by ") + self.basis.show_rule(rule),
            Action::Shift(_) => "shift".into(),
            Action::Accept | Action::Goto(_) => self.action_name(action),
        }
    }
}

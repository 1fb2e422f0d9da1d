//! What the views of the Tables tab share: the sets, the classes and the chosen table.

use std::sync::Arc;

use crate::parse::table::{Basis, Classes, ParseTable, TableKind};
use crate::present::{Grouped, tabular};
use crate::tui::job::{Job, Missing, discard};
use crate::tui::study::Study;

#[derive(Default)]
pub(super) struct Subject {
    /// None until the user or the classes have chosen.
    kind: Option<TableKind>,
    basis: Job<Arc<Basis>>,
    classes: Job<Arc<Classes>>,
    built: Job<Arc<Built>>,
}

/// A table, with the traces of its filling and of its states.
pub(super) struct Built {
    pub(super) table: Arc<ParseTable>,
    pub(super) entries: Grouped,
    pub(super) states: Grouped,
}

impl Subject {
    /// For another grammar. The kind stays, so that an edit shows what it did to the same table.
    pub(super) fn afresh(&mut self) -> Self {
        let kind = self.kind;
        discard(std::mem::take(self));
        Self { kind, ..Self::default() }
    }

    pub(super) fn is_begun(&self) -> bool {
        !self.basis.is_idle()
    }

    /// Says whether that is a change.
    pub(super) fn choose(&mut self, kind: TableKind) -> bool {
        let is_other = self.kind.replace(kind) != Some(kind);
        if is_other {
            discard(std::mem::take(&mut self.built));
        }
        is_other
    }

    /// At first, the simplest table that has no conflict, or else Yacc's.
    pub(super) fn kind(&mut self, study: &Study) -> Result<TableKind, Missing> {
        if let Some(kind) = self.kind {
            return Ok(kind);
        }
        let classes = self.classes(study)?;
        let holding = classes.all().iter().find(|class| class.holds == Some(true));
        Ok(*self.kind.insert(holding.map_or(TableKind::Lalr1, |class| class.kind)))
    }

    pub(super) fn basis(&mut self, study: &Study) -> Result<Arc<Basis>, Missing> {
        let reading = study.reading()?;
        let work = move |progress: &_| Basis::new(&reading.grammar, &reading.precedence, progress);
        self.basis.need(&study.workers, work).cloned()
    }

    pub(super) fn classes(&mut self, study: &Study) -> Result<Arc<Classes>, Missing> {
        let basis = self.basis(study)?;
        self.classes
            .need(&study.workers, move |progress| Classes::new(&basis, progress).map(Arc::new))
            .cloned()
    }

    pub(super) fn built(&mut self, study: &Study) -> Result<Arc<Built>, Missing> {
        let (basis, kind) = (self.basis(study)?, self.kind(study)?);
        let work = move |progress: &_| {
            let table = ParseTable::new(&basis, kind, progress)?;
            let states = table.automaton().map(tabular::state_trace).unwrap_or_default();
            Ok(Arc::new(Built {
                entries: tabular::entry_trace(&table),
                states,
                table: table.into(),
            }))
        };
        self.built.need(&study.workers, work).cloned()
    }
}

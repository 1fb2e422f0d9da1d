//! A table with some of its conflicts looked into.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::parse::table::{Action, Address, Conflict, Explainer, ParseTable};
use crate::work::{Halt, Progress};

/// How many conflicts are looked into, without and with the steps.
const USUALLY: usize = 10;
const WITH_STEPS: usize = 200;

/// What the report on a table needs, which is too slow to work out while that is written.
#[derive(Clone)]
pub(crate) struct Explained {
    pub(crate) table: Arc<ParseTable>,
    /// In the order of the table.
    pub(crate) conflicts: Vec<Conflict>,
    /// Whether the report gives every step and the reason for every entry.
    pub(crate) has_steps: bool,
}

impl Explained {
    /// Only the steps look into the conflicts that precedence resolves.
    pub(crate) fn new(
        table: Arc<ParseTable>,
        has_steps: bool,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let most = if has_steps { WITH_STEPS } else { USUALLY };
        let resolved = table
            .conflicts()
            .iter()
            .copied()
            .filter(|&it| has_steps && !table.entry(it).is_unresolved());
        let candidates = || table.unresolved_conflicts().chain(resolved.clone());
        // One rule often makes a conflict in many entries, so each set of rules gets its turn first.
        let mut seen = FxHashSet::default();
        let is_new = |&address: &Address| {
            let mut rules = table.entry(address).actions;
            rules.retain(|action| !matches!(action, Action::Shift(_)));
            seen.insert(rules)
        };
        let chosen = candidates()
            .filter(is_new)
            .chain(candidates())
            .unique()
            .take(most)
            .sorted()
            .collect_vec();

        let mut conflicts = Vec::new();
        if !chosen.is_empty() {
            let mut explainer = Explainer::new(&table);
            for address in chosen {
                conflicts.push(explainer.explain(address, progress)?);
            }
        }
        Ok(Self { table, conflicts, has_steps })
    }
}

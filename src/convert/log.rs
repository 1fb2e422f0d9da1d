//! What a conversion remembers, and the order in which it lists rules.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::findings::Finding;
use super::{Record, RuleId, Step};
use crate::grammar::Variable;

/// Where a variable's rules are listed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// A new start variable goes below zero.
    pub(super) major: i32,
    /// Above zero for a new variable that is listed after the one it was made for.
    pub(super) minor: u32,
}

/// Each list only grows, and a step holds a range of each.
#[derive(Debug, Default)]
pub(super) struct Log {
    pub(super) records: Vec<Record>,
    pub(super) removals: Vec<RuleId>,
    pub(super) findings: Vec<Finding>,
    pub(super) steps: Vec<Step>,
    /// The nullable or generating variables, with the index of the stage that found them.
    pub(super) deriving: FxHashSet<(usize, Variable)>,
    /// One for each variable.
    pub(super) ranks: Vec<Rank>,
}

impl Log {
    /// Sorts rules as the grammar is listed: by variable, then by alternative.
    pub(super) fn place(&self, id: RuleId) -> (Rank, RuleId, RuleId) {
        let record = &self.records[id.index()];
        (self.ranks[record.rule.head.index()], record.slot, id)
    }

    pub(super) fn in_order(&self, ids: impl Iterator<Item = RuleId>) -> Vec<RuleId> {
        let mut places = ids.map(|id| self.place(id)).collect_vec();
        places.sort();
        places.into_iter().map(|(.., id)| id).collect()
    }
}

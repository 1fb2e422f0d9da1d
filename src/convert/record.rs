//! One rule of a conversion: where it came from, and when the grammar has it.

use std::ops::Range;

use crate::grammar::{Rule, typed_index};

typed_index! {
    /// A rule's place among all the rules that a conversion ever had. Older rules come first.
    RuleId
}

/// Which rules a rule was made from. The step that added it can say how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// The user wrote it.
    Given,
    /// It comes from no other rule.
    New,
    /// It is made from `from`.
    Derived { from: RuleId },
    /// It has the body of `from`, whose head was reached through the unit rule `via`.
    Copied { from: RuleId, via: RuleId },
    /// It takes the place of `from`.
    Replaced { from: RuleId },
    /// It takes the place of `from`, with the body of `via` for the first symbol.
    Substituted { from: RuleId, via: RuleId },
    /// Its head is new, and stands for the body of `from` from a position on.
    Tail { from: RuleId, position: u32 },
}

/// A rule, with the step that added it and the step that removed it.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub(crate) rule: Rule,
    pub(super) origin: Origin,
    /// Orders a head's alternatives. A replacement takes the slot of the rule it replaces.
    pub(super) slot: RuleId,
    /// The positions at which the grammar has this rule. Position n is after n steps.
    pub(super) life: Range<u32>,
}

impl Record {
    pub(super) const FOREVER: u32 = u32::MAX;

    /// The number of the step that added it, or 0 for a rule of the user's.
    pub(crate) fn added_at(&self) -> usize {
        self.life.start as usize
    }

    /// Whether the grammar has this rule after so many steps.
    pub(crate) fn exists_at(&self, position: usize) -> bool {
        self.life.contains(&(position as u32))
    }

    /// The rules that it came from, the main one first.
    pub(crate) fn sources(&self) -> impl Iterator<Item = RuleId> + use<> {
        let sources = match self.origin {
            Origin::Given | Origin::New => [None, None],
            Origin::Copied { from, via } | Origin::Substituted { from, via } => {
                [Some(from), Some(via)]
            }
            Origin::Derived { from } | Origin::Replaced { from } | Origin::Tail { from, .. } => {
                [Some(from), None]
            }
        };
        sources.into_iter().flatten()
    }
}

//! A step as data. Sentences, diffs, exports, practice and rule history are all made from this.

use std::ops::Range;

use super::Stage;
use crate::grammar::{Rule, Variable, typed_index};

typed_index! {
    /// A rule's place among all the rules that a conversion ever had. Older rules come first.
    RuleId
}

/// Where a rule came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The user wrote it.
    Given,
    /// It leads from a new start variable to the old one.
    NewStart,
    /// It is `from` with some nullable variables left out.
    Shortened { from: RuleId },
    /// It is the start's ε-rule, and `from` made the start nullable.
    EmptyWord { from: RuleId },
    /// It has the body of `from`, whose head was reached through the unit rule `via`.
    Copied { from: RuleId, via: RuleId },
    /// It takes the place of `from`, with new variables for parts of the body.
    Replaced { from: RuleId },
    /// It defines a new variable, which stands for the body of `from` from a position on.
    Tail { from: RuleId, position: u32 },
    /// It defines a new variable, which stands for a terminal of `from`.
    StandIn { from: RuleId },
}

impl Origin {
    /// The rules it came from, the one that gave it its body first.
    pub(crate) fn sources(self) -> impl Iterator<Item = RuleId> {
        let sources = match self {
            Self::Given | Self::NewStart => [None, None],
            Self::Copied { from, via } => [Some(from), Some(via)],
            Self::Shortened { from }
            | Self::EmptyWord { from }
            | Self::Replaced { from }
            | Self::Tail { from, .. }
            | Self::StandIn { from } => [Some(from), None],
        };
        sources.into_iter().flatten()
    }
}

/// A rule, with the step that added it and the step that removed it.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub(crate) rule: Rule,
    pub(crate) origin: Origin,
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
}

/// A set of variables that a stage has to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Set {
    Nullable,
    Generating,
    Reachable,
    /// The variables that this one turns into by unit rules alone.
    PairedWith(Variable),
}

/// A variable joining a set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Finding {
    pub(super) set: Set,
    pub(super) variable: Variable,
    /// The rule that puts it in.
    pub(super) rule: Option<RuleId>,
    /// How many findings just before this one are in the same set.
    pub(super) earlier: usize,
}

/// What a step sets out to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// The stage has nothing to do.
    Idle,
    NewStart,
    /// Removes one ε-rule or unit rule. `withheld` are rules that it does not bring back.
    RemoveOne {
        withheld: Box<[RuleId]>,
    },
    FindNullable {
        round: usize,
        last: bool,
    },
    /// Adds the copies of a rule without its nullable variables.
    Shorten(RuleId),
    RemoveEmptyRules,
    FindUnitPairs {
        complete: bool,
    },
    RemoveUnitRules(Variable),
    RemoveNonGenerating,
    RemoveUnreachable,
    /// Replaces a rule by ones with new variables.
    Replace,
}

/// One step of a conversion.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) stage: Stage,
    /// Which of the method's stages this is, since an order may name a stage twice.
    pub(crate) stage_index: usize,
    /// The start variable after the step.
    pub(crate) start: Variable,
    pub(super) action: Action,
    /// Ranges of the conversion's lists of records, removals and findings.
    pub(super) added: Range<u32>,
    pub(super) removed: Range<u32>,
    pub(super) found: Range<u32>,
}

/// One of a step's ranges, to index with.
pub(super) fn indices(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

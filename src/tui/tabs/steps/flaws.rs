//! The rules that break the target on either side of a step.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::convert::{Conversion, RuleId};
use crate::tui::job::{Job, Workers};
use crate::tui::study::Converted;

/// What is known about the flaws at one position and at the one before it.
pub(super) enum Flaws {
    /// The target judges each rule by itself, so only the rules that show are judged.
    ByRule {
        count: usize,
    },
    Found(Arc<Found>),
    /// The search through the whole grammar is still running.
    Pending,
}

pub(super) struct Found {
    position: usize,
    before: FxHashSet<RuleId>,
    after: FxHashSet<RuleId>,
}

impl Flaws {
    /// How many rules break the target after the step.
    pub(super) fn count(&self) -> Option<usize> {
        match self {
            Self::ByRule { count } => Some(*count),
            Self::Found(found) => Some(found.after.len()),
            Self::Pending => None,
        }
    }

    /// Whether a rule breaks the target at a position on either side of the step.
    pub(super) fn contains(&self, conversion: &Conversion, id: RuleId, position: usize) -> bool {
        match self {
            Self::ByRule { .. } => conversion.own_flaw(id, position).is_some(),
            Self::Found(found) if position < found.position => found.before.contains(&id),
            // The unified view shows the removed rules beside those that are left.
            Self::Found(found) if !conversion.record(id).exists_at(position) => {
                found.before.contains(&id)
            }
            Self::Found(found) => found.after.contains(&id),
            Self::Pending => false,
        }
    }
}

/// Runs one search at a time, so that a key which is held down does not start one for each step.
#[derive(Default)]
pub(super) struct FlawSearch(Job<Arc<Found>>);

impl FlawSearch {
    pub(super) fn at(
        &mut self,
        converted: &Arc<Converted>,
        position: usize,
        workers: &Workers,
    ) -> Flaws {
        if let Some(counts) = &converted.flaw_counts {
            return Flaws::ByRule { count: counts[position] };
        }
        if self.0.poll().is_ok_and(|found| found.position != position) {
            self.0 = Job::Idle;
        }
        let converted = converted.clone();
        let search = move |_: &_| {
            let at =
                |position| converted.conversion.flaws_at(position).into_iter().map(|(id, _)| id);
            let before = position.checked_sub(1).into_iter().flat_map(at).collect();
            Ok(Arc::new(Found { position, before, after: at(position).collect() }))
        };
        match self.0.need(workers, search) {
            Ok(found) if found.position == position => Flaws::Found(found.clone()),
            _ => Flaws::Pending,
        }
    }
}

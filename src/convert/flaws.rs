//! The rules that still break the target, at any position of a conversion.

use itertools::Itertools;

use super::targets::{Complaint, Test};
use super::{Conversion, RuleId};

impl Conversion {
    /// The rules at a position that break the target, in listing order. This reads every rule.
    pub(crate) fn flaws_at(&self, position: usize) -> Vec<(RuleId, Complaint)> {
        let ids = self.ids_at(position);
        if let Test::EachRule(_) = self.target().test {
            return ids.filter_map(|id| Some((id, self.own_flaw(id, position)?))).collect();
        }
        let ids = ids.collect_vec();
        let flaws = self.target().flaws(&self.grammar_at(position), &self.method);
        flaws.into_iter().map(|(index, complaint)| (ids[index.index()], complaint)).collect()
    }

    /// Why a rule breaks the target, if the target judges each rule by itself.
    pub(crate) fn own_flaw(&self, id: RuleId, position: usize) -> Option<Complaint> {
        let Test::EachRule(test) = self.target().test else { return None };
        test(&self.method, self.rule(id), self.start_at(position))
    }

    /// For each position, how many rules break the target, if it judges each rule by itself. Then
    /// only the changes need to be read.
    pub(crate) fn flaw_counts(&self) -> Option<Vec<usize>> {
        let Test::EachRule(_) = self.target().test else { return None };
        let count_at = |position| {
            self.ids_at(position).filter(|&id| self.own_flaw(id, position).is_some()).count()
        };
        let mut counts = vec![count_at(0)];
        for (before, step) in self.steps().iter().enumerate() {
            let is_flawed = |id: &RuleId| self.own_flaw(*id, before).is_some();
            counts.push(if step.start == self.start_at(before) {
                let mended = self.removed(step).iter().copied().filter(is_flawed).count();
                counts[before] + self.added(step).filter(is_flawed).count() - mended
            } else {
                // A new start changes the verdict on rules that the step does not touch.
                count_at(before + 1)
            });
        }
        Some(counts)
    }
}

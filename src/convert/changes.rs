//! A step in words: its explanation, and what it found, removed and added, line by line.

use std::ops::Range;

use super::step::StepView;
use super::{Conversion, RuleId, Step};
use crate::grammar::Rule;
use crate::text::{Sentence, all_of, count, sentence};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChangeKind {
    /// A variable joined a set.
    Found,
    Removed,
    Added,
}

/// One line of a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub(crate) kind: ChangeKind,
    /// The rule, or the set so far.
    pub(crate) subject: Sentence,
    /// Empty where the step's explanation says it all.
    pub(crate) reason: Sentence,
    /// The rule that was removed or added, or that put the variable in.
    pub(crate) rule: Option<RuleId>,
}

impl Conversion {
    fn view<'a>(&'a self, step: &'a Step) -> StepView<'a> {
        StepView { conversion: self, step }
    }

    /// What the step at this index does and why, in terms of its own rules and symbols.
    pub(crate) fn explain(&self, index: usize) -> Sentence {
        let step = &self.steps()[index];
        step.action.explain(self.view(step))
    }

    pub(crate) fn change_count(&self, step: &Step) -> usize {
        step.found.len() + step.removed.len() + step.added.len()
    }

    /// One of a step's lines: first the findings, then the removals, then the additions.
    pub(crate) fn change(&self, step: &Step, index: usize) -> Option<Change> {
        let view = self.view(step);
        let Some(index) = index.checked_sub(step.found.len()) else {
            return Some(view.finding_line(index));
        };
        let (kind, id, reason) = match self.removed(step).get(index) {
            Some(&id) => (ChangeKind::Removed, id, step.action.why_removed(view, self.rule(id))),
            None => {
                let id = self.nth_added(step, index - step.removed.len())?;
                (ChangeKind::Added, id, step.action.why_added(view, id))
            }
        };
        Some(Change { kind, subject: self.show(id), reason, rule: Some(id) })
    }

    pub(crate) fn changes(&self, step: &Step) -> impl Iterator<Item = Change> {
        (0..).map_while(|index| self.change(step, index))
    }

    /// The lines of a run of steps, as if it were one. A rule that comes and goes has none.
    pub(crate) fn net_changes(&self, run: Range<usize>) -> impl Iterator<Item = Change> {
        let changes = self.steps()[run.clone()].iter().flat_map(|step| self.changes(step));
        changes.filter(move |change| match (change.kind, change.rule) {
            (ChangeKind::Removed, Some(id)) => self.record(id).exists_at(run.start),
            (ChangeKind::Added, Some(id)) => self.record(id).exists_at(run.end),
            _ => true,
        })
    }

    /// The rules that the grammar has before a run of steps and not after it.
    pub(crate) fn net_removed(&self, run: Range<usize>) -> impl Iterator<Item = &Rule> {
        let removed = self.steps()[run.clone()].iter().flat_map(|step| self.removed(step));
        let records = removed.map(|&id| self.record(id));
        records.filter(move |record| record.exists_at(run.start)).map(|record| &record.rule)
    }

    /// The rules that the grammar has after a run of steps and not before it.
    pub(crate) fn net_added(&self, run: Range<usize>) -> impl Iterator<Item = &Rule> {
        let added = self.steps()[run.clone()].iter().flat_map(|step| self.added(step));
        let records = added.map(|id| self.record(id));
        records.filter(move |record| record.exists_at(run.end)).map(|record| &record.rule)
    }

    fn nth_added(&self, step: &Step, index: usize) -> Option<RuleId> {
        (index < step.added.len()).then(|| RuleId::new(step.added.start as usize + index))
    }

    /// The rules that a step is about, where its changes do not show that.
    pub(crate) fn subjects(&self, step: &Step) -> Vec<RuleId> {
        step.action.subjects(self.view(step))
    }

    /// Where a rule came from, as in `from S → ASA, without the first A`.
    pub(crate) fn describe_origin(&self, id: RuleId) -> Sentence {
        match self.record(id).added_at().checked_sub(1).map(|index| &self.steps()[index]) {
            Some(step) => step.action.why_added(self.view(step), id),
            None => "your own rule".into(),
        }
    }

    pub(crate) fn show(&self, id: RuleId) -> Sentence {
        self.symbols().show_rule(self.rule(id))
    }

    /// A few rules in full, or the first and how many others.
    pub(super) fn show_all(&self, ids: &[RuleId]) -> Sentence {
        if ids.len() <= 3 {
            return all_of(ids.iter().map(|&id| self.show(id)));
        }
        let others = count(ids.len() - 1, "other rule");
        sentence!("{first} and {others}", first = self.show(ids[0]), others)
    }
}

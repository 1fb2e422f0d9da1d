//! Conversion to Chomsky normal form, as a list of steps.
//!
//! A conversion stores each rule once, with the step that added it and the step that removed it.
//! A *position* n, the cursor, is the grammar after n steps: moving it back undoes a change, and
//! moving it any distance costs nothing.

mod changes;
mod choice;
mod explain;
mod flaw;
mod method;
mod names;
mod remarks;
mod stages;
mod step;
#[cfg(test)]
mod tests;
mod workbench;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use changes::{Change, ChangeKind};
pub(crate) use choice::Choice;
pub(crate) use flaw::{Flaw, StartOnRight};
pub use method::Method;
pub(crate) use method::Stage;
pub(crate) use step::{Origin, Record, RuleId, Step};

use self::step::indices;
use self::workbench::{Log, Workbench};
use crate::grammar::{Grammar, Rule, Symbols, Variable};
use crate::work::{Halt, Progress};

/// Every step from a grammar to its normal form.
#[derive(Clone, Debug)]
pub(crate) struct Conversion {
    method: Method,
    input: Grammar,
    result: Grammar,
    log: Log,
    listing: Vec<RuleId>,
    /// Why the method is not the default that was tried first.
    fallback: Option<String>,
}

impl Conversion {
    pub(crate) fn new(
        grammar: &Grammar,
        method: &Method,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let mut bench = Workbench::new(grammar, method, progress);
        for index in method.running.clone() {
            progress.report(index, method.running.end)?;
            stages::run(&mut bench, index)?;
        }
        Ok(bench.finish(grammar))
    }

    fn from_log(input: &Grammar, method: &Method, symbols: Symbols, log: Log) -> Self {
        let listing = log.in_order((0..log.records.len()).map(RuleId::new));
        let start = log.steps.last().map_or(input.start(), |step| step.start);
        let rules = rules_at(&log, &listing, log.steps.len());
        let result = Grammar::listed(symbols.into(), start, rules);
        Self { method: method.clone(), input: input.clone(), result, log, listing, fallback: None }
    }

    pub(crate) fn method(&self) -> &Method {
        &self.method
    }

    pub(crate) fn input(&self) -> &Grammar {
        &self.input
    }

    pub(crate) fn result(&self) -> &Grammar {
        &self.result
    }

    /// The input's symbols and the new variables.
    pub(crate) fn symbols(&self) -> &Arc<Symbols> {
        self.result.symbols()
    }

    /// Step number n, which leads to position n, is at index n − 1.
    pub(crate) fn steps(&self) -> &[Step] {
        &self.log.steps
    }

    /// The indices in [`Self::steps`] of one of the method's stages.
    pub(crate) fn steps_of(&self, stage_index: usize) -> Range<usize> {
        let before = |index| self.steps().partition_point(|step| step.stage_index < index);
        before(stage_index)..before(stage_index + 1)
    }

    pub(crate) fn record(&self, id: RuleId) -> &Record {
        &self.log.records[id.index()]
    }

    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.record(id).rule
    }

    pub(crate) fn added(&self, step: &Step) -> impl ExactSizeIterator<Item = RuleId> + use<> {
        indices(&step.added).map(RuleId::new)
    }

    pub(crate) fn removed(&self, step: &Step) -> &[RuleId] {
        &self.log.removals[indices(&step.removed)]
    }

    /// Every rule that exists at any position, in the order in which grammars are listed.
    pub(crate) fn listing(&self) -> &[RuleId] {
        &self.listing
    }

    /// Where a rule is in [`Self::listing`].
    pub(crate) fn place(&self, id: RuleId) -> usize {
        self.listing.partition_point(|&other| self.log.place(other) < self.log.place(id))
    }

    pub(crate) fn start_at(&self, position: usize) -> Variable {
        position.checked_sub(1).map_or(self.input.start(), |index| self.steps()[index].start)
    }

    /// The whole grammar at a position.
    pub(crate) fn grammar_at(&self, position: usize) -> Grammar {
        let rules = rules_at(&self.log, &self.listing, position);
        Grammar::listed(self.symbols().clone(), self.start_at(position), rules)
    }

    /// Why a rule, at a position, is not in this method's CNF.
    pub(crate) fn flaw(&self, id: RuleId, position: usize) -> Option<Flaw> {
        let rule = self.rule(id);
        let unwanted = rule.body.is_empty() && self.method.drops_empty_word();
        rule.flaw(self.start_at(position), self.method.form()).or(unwanted.then_some(Flaw::Empty))
    }

    /// The rules at a position that break CNF.
    pub(crate) fn flaws_at(&self, position: usize) -> impl Iterator<Item = (RuleId, Flaw)> {
        let current = self.listing.iter().filter(move |&&id| self.record(id).exists_at(position));
        current.filter_map(move |&id| Some((id, self.flaw(id, position)?)))
    }

    /// For each position, how many rules break CNF.
    pub(crate) fn flaw_counts(&self) -> Vec<usize> {
        let mut counts = vec![self.flaws_at(0).count()];
        for (before, step) in self.steps().iter().enumerate() {
            let flawed = |id: &RuleId| self.flaw(*id, before).is_some();
            counts.push(if step.start == self.start_at(before) {
                let mended = self.removed(step).iter().copied().filter(flawed).count();
                counts[before] + self.added(step).filter(flawed).count() - mended
            } else {
                self.flaws_at(before + 1).count()
            });
        }
        counts
    }

    /// A rule and all that it came from, newest first, back to the user's own rules.
    pub(crate) fn history(&self, id: RuleId) -> Vec<RuleId> {
        let mut waiting = BTreeSet::from([id]);
        let newest = || {
            let id = waiting.pop_last()?;
            waiting.extend(self.record(id).origin.sources());
            Some(id)
        };
        std::iter::from_fn(newest).collect()
    }

    /// Whether ε is in the input's language and not in the result's.
    pub(crate) fn drops_empty_word(&self) -> bool {
        self.method.drops_empty_word() && self.input.nullable().contains(self.input.start())
    }
}

fn rules_at(log: &Log, listing: &[RuleId], position: usize) -> Arc<[Rule]> {
    let records = listing.iter().map(|id| &log.records[id.index()]);
    records.filter(|record| record.exists_at(position)).map(|record| record.rule.clone()).collect()
}

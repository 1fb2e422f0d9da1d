//! Conversion of a grammar to another form, as a list of steps.
//!
//! A [`Method`] is a list of [`Stage`]s that leads to a [`Target`]: Chomsky normal form, or the
//! form of a [`Rewrite`]. Each stage changes the grammar on a [`Workbench`], which records every
//! change as part of a [`Step`].
//!
//! A conversion stores each rule once, with the step that added it and the step that removed it.
//! A *position* n, the cursor, is the grammar after n steps: moving it back undoes a change, and
//! moving it any distance costs nothing.

mod changes;
mod choice;
mod findings;
mod flaws;
mod log;
mod method;
mod names;
mod order;
mod record;
mod remarks;
mod rewrite;
mod shorten;
pub(crate) mod stages;
mod step;
mod substitution;
mod targets;
#[cfg(test)]
mod tests;
mod workbench;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use changes::{Change, ChangeKind};
pub(crate) use choice::Choice;
pub use method::Method;
pub(crate) use record::{Record, RuleId};
pub(crate) use rewrite::Rewrite;
pub(crate) use stages::Stage;
pub(crate) use step::Step;
pub(crate) use targets::chomsky::StartOnRight;
pub(crate) use targets::{Complaint, Target};

use self::log::Log;
use self::record::Origin;
use self::step::indices;
use self::workbench::Workbench;
use crate::grammar::{Grammar, Rule, Symbols, Variable};
use crate::work::{Halt, Progress};

/// Every step from a grammar to a target.
#[derive(Debug)]
pub(crate) struct Conversion {
    method: Method,
    input: Grammar,
    result: Grammar,
    log: Log,
    listing: Vec<RuleId>,
    /// Why the method is not the one that was tried first.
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
            bench.run_stage(index)?;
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

    pub(crate) fn target(&self) -> &'static Target {
        self.method.target()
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

    /// The rules at a position, in listing order.
    fn ids_at(&self, position: usize) -> impl Iterator<Item = RuleId> {
        self.listing.iter().copied().filter(move |&id| self.record(id).exists_at(position))
    }

    /// A rule and all that it came from, newest first, back to the user's own rules.
    pub(crate) fn history(&self, id: RuleId) -> Vec<RuleId> {
        let mut waiting = BTreeSet::from([id]);
        let mut history = Vec::new();
        while let Some(newest) = waiting.pop_last() {
            waiting.extend(self.record(newest).sources());
            history.push(newest);
        }
        history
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

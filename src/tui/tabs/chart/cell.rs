//! The cell under the cursor: its splits, and which split is selected.

use itertools::Itertools;

use crate::grammar::{RuleIndex, Variable};
use crate::parse::cyk::{Chart, Span, Split};
use crate::tui::widgets::Scroll;

/// In a longer cell, going to the next split passes over those where no rule applies.
const SPLITS_ONE_BY_ONE: usize = 12;

pub(super) struct Cell {
    pub(super) span: Span,
    /// Each cut with each rule that applies there. At a cut, the wanted variable's come first.
    reasons: Vec<(usize, RuleIndex)>,
    /// The variable that the user came to ask about.
    wanted: Variable,
    /// The selected cut. A single terminal has none.
    pub(super) at: Option<usize>,
    pub(super) scroll: Scroll,
}

impl Cell {
    /// Selects the first split that explains `wanted`, or else the start variable, or else any.
    pub(super) fn new(chart: &Chart, span: Span, wanted: Option<Variable>) -> Self {
        let grammar = chart.grammar();
        let mut reasons = chart.reasons(span);
        let wanted = wanted.unwrap_or(grammar.start());
        let is_own = |rule: &RuleIndex| grammar[*rule].head == wanted;
        reasons.sort_by_key(|(at, rule)| (*at, !is_own(rule)));
        let best = reasons.iter().find(|(_, rule)| is_own(rule)).or(reasons.first());
        let at = (span.len() > 1).then(|| best.map_or(span.from + 1, |&(at, _)| at));
        Self { span, reasons, wanted, at, scroll: Scroll::default() }
    }

    /// The split at a cut, with the rules of the wanted variable first.
    pub(super) fn split(&self, at: usize) -> Split {
        let before = |at| self.reasons.partition_point(|reason| reason.0 < at);
        let reasons = &self.reasons[before(at)..before(at + 1)];
        Split { at, rules: reasons.iter().map(|reason| reason.1).collect() }
    }

    /// The index of the rule that the explanation is about.
    pub(super) fn explained_rule(&self, chart: &Chart) -> Option<RuleIndex> {
        match self.at {
            Some(at) => self.split(at).rules.first().copied(),
            None => {
                let rules = chart.terminal_rules(self.span.from).into_iter();
                rules.find_or_first(|&rule| chart.grammar()[rule].head == self.wanted)
            }
        }
    }

    pub(super) fn explained(&self, chart: &Chart) -> Option<Variable> {
        self.explained_rule(chart).map(|rule| chart.grammar()[rule].head)
    }

    /// A, B and C, if the explanation is about a rule `A → BC`.
    pub(super) fn followed_rule(&self, chart: &Chart) -> Option<[Variable; 3]> {
        let rule = &chart.grammar()[self.explained_rule(chart)?];
        rule.variables().collect_tuple().map(|(left, right)| [rule.head, left, right])
    }

    /// Selects the split at a cut, if this cell has one there.
    pub(super) fn select(&mut self, at: usize) {
        if self.span.from < at && at < self.span.to {
            self.at = Some(at);
        }
    }

    /// Selects the split after this one, or before it, and goes round at the ends.
    pub(super) fn next_split(&mut self, direction: isize) {
        let Some(at) = self.at else { return };
        let cuts = match self.span.len() > SPLITS_ONE_BY_ONE && !self.reasons.is_empty() {
            true => self.reasons.iter().map(|reason| reason.0).dedup().collect_vec(),
            false => (self.span.from + 1..self.span.to).collect(),
        };
        // The selected cut need not be one of these, so its place among them is searched for.
        let index = cuts.partition_point(|&cut| cut < at) as isize + direction;
        self.at = Some(cuts[index.rem_euclid(cuts.len() as isize) as usize]);
    }
}

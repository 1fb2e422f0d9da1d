//! A step line by line: what it found, removed and added, each with its reason.

use itertools::Itertools;

use super::step::{Action, Finding, Origin, RuleId, Set, indices};
use super::{Conversion, Stage, Step};
use crate::grammar::{Rule, Symbol, Variable};
use crate::text::{agree, all_of, count, ordinal};

/// How many members of a growing set a line shows.
const SHOWN_MEMBERS: usize = 5;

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
    pub(crate) subject: String,
    /// Empty where the step's explanation says it all.
    pub(crate) reason: String,
    /// The rule that was removed or added, or that put the variable in.
    pub(crate) rule: Option<RuleId>,
}

impl Conversion {
    pub(crate) fn change_count(&self, step: &Step) -> usize {
        step.found.len() + step.removed.len() + step.added.len()
    }

    /// One of a step's lines: first the findings, then the removals, then the additions.
    pub(crate) fn change(&self, step: &Step, index: usize) -> Option<Change> {
        let Some(index) = index.checked_sub(step.found.len()) else {
            return Some(self.finding(indices(&step.found).start + index));
        };
        let (kind, id, reason) = match self.removed(step).get(index) {
            Some(&id) => (ChangeKind::Removed, id, self.why_removed(step, self.rule(id))),
            None => {
                let id = RuleId::new(indices(&step.added).nth(index - step.removed.len())?);
                (ChangeKind::Added, id, self.describe_origin(id))
            }
        };
        Some(Change { kind, subject: self.show(id), reason, rule: Some(id) })
    }

    pub(crate) fn changes(&self, step: &Step) -> impl Iterator<Item = Change> {
        (0..).map_while(|index| self.change(step, index))
    }

    /// The rule that a step shortens, or those by which it finds a set and nothing more.
    pub(crate) fn subjects(&self, step: &Step) -> Vec<RuleId> {
        match step.action {
            Action::Shorten(id) => vec![id],
            Action::FindNullable { .. } | Action::FindUnitPairs { .. } => {
                self.found(step).iter().filter_map(|finding| finding.rule).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn show(&self, id: RuleId) -> String {
        self.symbols().show_rule(self.rule(id))
    }

    /// A few rules in full, or the first and how many others.
    pub(super) fn show_all(&self, ids: &[RuleId]) -> String {
        match ids.len() {
            0..=3 => all_of(ids.iter().map(|&id| self.show(id))),
            n => format!("{} and {}", self.show(ids[0]), count(n - 1, "other rule")),
        }
    }

    /// Where a rule came from, as in `from S → ASA, without the first A`.
    pub(crate) fn describe_origin(&self, id: RuleId) -> String {
        let (symbols, record) = (self.symbols(), self.record(id));
        let rule = &record.rule;
        match record.origin {
            Origin::Given => "your own rule".to_owned(),
            Origin::NewStart => "leads from the new start to the old one".to_owned(),
            Origin::Shortened { from } => {
                format!("from {}, without {}", self.show(from), self.dropped(self.rule(from), rule))
            }
            Origin::EmptyWord { from } => {
                format!("keeps the empty word, which came through {}", self.show(from))
            }
            Origin::Copied { from, via } => {
                format!("from {}, by way of {}", self.show(from), self.show(via))
            }
            Origin::Replaced { from } => format!("in place of {}", self.show(from)),
            Origin::Tail { from, position } => {
                let tail = symbols.show_body(&self.rule(from).body[position as usize..]);
                format!("{} stands for the {tail} of {}", symbols.show(rule.head), self.show(from))
            }
            Origin::StandIn { from } => {
                let (head, terminal) = (symbols.show(rule.head), symbols.show_body(&rule.body));
                format!("{head} stands for the {terminal} of {}", self.show(from))
            }
        }
    }

    /// Names what `short` lacks of `long`, as in `the first A and B`.
    fn dropped(&self, long: &Rule, short: &Rule) -> String {
        let dropped = long.dropped_in(short).map(|at| (long.body[at], at)).collect_vec();
        let (in_all, gone) = (long.body.iter().counts(), dropped.iter().map(|d| d.0).counts());
        let all_gone = |symbol: &Symbol| gone[symbol] == in_all[symbol];
        let describe = |&(symbol, at): &(Symbol, usize)| {
            let name = self.symbols().show(symbol);
            match in_all[&symbol] {
                1 => name.into_owned(),
                2 if all_gone(&symbol) => format!("either {name}"),
                _ if all_gone(&symbol) => format!("any {name}"),
                _ => {
                    let before = long.body[..at].iter().filter(|&&other| other == symbol).count();
                    format!("the {} {name}", ordinal(before))
                }
            }
        };
        let named =
            dropped.iter().unique_by(|(symbol, at)| (*symbol, (!all_gone(symbol)).then_some(*at)));
        all_of(named.map(describe))
    }

    fn why_removed(&self, step: &Step, rule: &Rule) -> String {
        let show = |variable| self.symbols().show(variable);
        match step.action {
            Action::RemoveUnreachable => format!("{} can't be reached", show(rule.head)),
            Action::RemoveNonGenerating => {
                let culprit = rule.variables().find(|&variable| !self.is_deriving(step, variable));
                format!("{} derives no word", show(culprit.unwrap_or(rule.head)))
            }
            _ if step.stage == Stage::Unit && rule.unit_target() == Some(rule.head) => {
                "leads nowhere new".to_owned()
            }
            _ => String::new(),
        }
    }

    /// Whether the step's stage found a variable to be nullable, or to derive a word.
    pub(super) fn is_deriving(&self, step: &Step, variable: Variable) -> bool {
        self.log.deriving.contains(&(step.stage_index, variable))
    }

    pub(super) fn found(&self, step: &Step) -> &[Finding] {
        &self.log.findings[indices(&step.found)]
    }

    fn finding(&self, index: usize) -> Change {
        let Finding { set, variable, rule, earlier } = self.log.findings[index];
        let show = |variable: Variable| self.symbols().show(variable);
        let name = show(variable);
        let subject = if let Set::PairedWith(head) = set {
            format!("({}, {name})", show(head))
        } else {
            let shown = &self.log.findings[index - earlier.min(SHOWN_MEMBERS - 1)..=index];
            let more = if earlier >= SHOWN_MEMBERS { "…, " } else { "" };
            format!("{{{more}{}}}", shown.iter().map(|finding| show(finding.variable)).join(", "))
        };
        let reason = match rule {
            Some(id) => self.why_found(set, variable, id),
            None => format!("{name} is the start variable"),
        };
        Change { kind: ChangeKind::Found, subject, reason, rule }
    }

    fn why_found(&self, set: Set, variable: Variable, id: RuleId) -> String {
        let show = |variable: Variable| self.symbols().show(variable);
        let (name, rule, by) = (show(variable), self.rule(id), self.show(id));
        let relies_on = rule.variables().unique().map(show).collect_vec();
        let since = |one, many| match relies_on.len() {
            0 => String::new(),
            n => format!(", since {} {}", all_of(&relies_on), agree(n, one, many)),
        };
        match set {
            Set::Nullable => format!("{name} is nullable by {by}{}", since("is", "are")),
            Set::Generating => format!("{name} derives a word by {by}{}", since("does", "do")),
            Set::Reachable => format!("{name} is reached by {by}"),
            Set::PairedWith(head) if head == rule.head => format!("by {by}"),
            Set::PairedWith(head) => format!("by ({}, {}) and {by}", show(head), show(rule.head)),
        }
    }
}

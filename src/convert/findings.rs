//! The sets that a step finds, member by member, and the line that gives each member's reason.

use itertools::Itertools;

use super::step::{StepView, indices};
use super::{Change, ChangeKind, RuleId};
use crate::grammar::Variable;
use crate::text::{Sentence, agree, sentence};

/// How many members of a growing set a line shows.
const SHOWN_MEMBERS: usize = 5;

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

impl<'a> StepView<'a> {
    pub(super) fn findings(self) -> &'a [Finding] {
        &self.conversion.log.findings[indices(&self.step.found)]
    }

    /// The rules by which the step finds its set.
    pub(super) fn finding_rules(self) -> Vec<RuleId> {
        self.findings().iter().filter_map(|finding| finding.rule).collect()
    }

    /// Whether the step's stage found a variable to be nullable, or to derive a word.
    pub(super) fn stage_found(self, variable: Variable) -> bool {
        self.conversion.log.deriving.contains(&(self.step.stage_index, variable))
    }

    /// The line for one of the step's findings.
    pub(super) fn finding_line(self, index: usize) -> Change {
        // The set so far may have begun in an earlier step.
        let so_far = &self.conversion.log.findings[..=indices(&self.step.found).start + index];
        let Finding { set, variable, rule, earlier } = self.findings()[index];
        let name = self.name(variable);
        let subject = if let Set::PairedWith(head) = set {
            sentence!("({head}, {name})", head = self.name(head), name)
        } else {
            let shown = &so_far[so_far.len() - SHOWN_MEMBERS.min(earlier + 1)..];
            let names = Sentence::join(shown.iter().map(|it| self.name(it.variable)), ", ");
            let opening = if earlier >= SHOWN_MEMBERS { "{…, " } else { "{" };
            Sentence::from(opening) + names + "}"
        };
        let reason = match rule {
            Some(id) => self.why_found(set, variable, id),
            None => sentence!("{name} is the start variable", name),
        };
        Change { kind: ChangeKind::Found, subject, reason, rule }
    }

    fn why_found(self, set: Set, variable: Variable, id: RuleId) -> Sentence {
        let name = self.name(variable);
        let rule = self.show(id);
        let relies_on = self.rule(id).variables().unique().collect_vec();
        let since = |one, many| {
            let verb = agree(relies_on.len(), one, many);
            (!relies_on.is_empty())
                .then(|| sentence!(", since {names} {verb}", names = self.names(&relies_on), verb))
        };
        match set {
            Set::Nullable => {
                sentence!("{name} is nullable by {rule}", name, rule) + since("is", "are")
            }
            Set::Generating => {
                sentence!("{name} derives a word by {rule}", name, rule) + since("does", "do")
            }
            Set::Reachable => sentence!("{name} is reached by {rule}", name, rule),
            Set::PairedWith(first) if first == self.rule(id).head => sentence!("by {rule}", rule),
            Set::PairedWith(first) => sentence!(
                "by ({first}, {second}) and {rule}",
                first = self.name(first),
                second = self.name(self.rule(id).head),
                rule,
            ),
        }
    }
}

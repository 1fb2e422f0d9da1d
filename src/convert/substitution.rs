//! Substitution: replacing the variable that begins a body by each of its own bodies.
//!
//! With `B → b | cC`, the rule `A → Bx` becomes `A → bx | cCx`.

use super::step::StepView;
use super::workbench::Workbench;
use super::{Origin, RuleId};
use crate::grammar::{Rule, Variable};
use crate::text::{Sentence, sentence};
use crate::work::Halt;

/// An index from each variable to its rules, which keeps up with a workbench.
#[derive(Default)]
pub(super) struct Alternatives {
    rules_of: Vec<Vec<RuleId>>,
    /// How many of the workbench's records are in the index.
    indexed: usize,
}

impl Alternatives {
    /// The current rules of a variable, as the grammar lists them.
    pub(super) fn of(&mut self, bench: &Workbench, head: Variable) -> Vec<RuleId> {
        self.rules_of.resize_with(bench.variable_count(), Vec::new);
        for id in (self.indexed..bench.log.records.len()).map(RuleId::new) {
            self.rules_of[bench.rule(id).head.index()].push(id);
        }
        self.indexed = bench.log.records.len();

        let rules = &mut self.rules_of[head.index()];
        rules.retain(|&id| bench.has(id));
        bench.log.in_order(rules.iter().copied())
    }

    /// Replaces a rule that begins with a variable, and gives the rules that are new.
    pub(super) fn substitute(
        &mut self,
        bench: &mut Workbench,
        from: RuleId,
    ) -> Result<Vec<RuleId>, Halt> {
        let rule = bench.rule(from).clone();
        let Some(first) = rule.leading_variable() else { return Ok(Vec::new()) };
        let mut new = Vec::new();
        for via in self.of(bench, first) {
            let body = bench.rule(via).body.iter().chain(&rule.body[1..]).copied();
            let expanded = Rule::new(rule.head, body);
            // A rule that the grammar has already takes no room, but it does take time.
            bench.spend(expanded.body.len())?;
            new.extend(bench.add(expanded, Origin::Substituted { from, via })?);
        }
        bench.remove(from);
        Ok(new)
    }
}

/// The sentence on what a step of substitution did with its rule.
pub(super) fn outcome(step: StepView) -> Sentence {
    let rule = step.rule(step.removed()[0]);
    let head = step.name(rule.head);
    let first = step.name(rule.body[0]);
    if step.added().len() == 0 {
        sentence!(
            "The bodies of {first} give {head} nothing new, so the rule just goes.",
            first,
            head,
        )
    } else {
        sentence!("Put each body of {first} in its place.", first)
    }
}

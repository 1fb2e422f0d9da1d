//! `back`: substitute back, so that every body begins with a terminal.
//!
//! Without left recursion and ε-rules, some variable has only bodies that begin with a terminal.
//! Put those in its place wherever it begins a body, and then the same holds for another variable.
//! `S → Ab`, `A → Bc | d`, `B → e` becomes `A → ec | d`, and then `S → ecb | db`.

use itertools::Itertools;

use super::Stage;
use crate::convert::Method;
use crate::convert::step::{Action, StepView};
use crate::convert::substitution::{Alternatives, outcome};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::grammar::{Grammar, Rule, RuleIndex};
use crate::text::{Sentence, sentence};
use crate::work::Halt;

pub(in crate::convert) const BACK: &dyn Stage = &Back;

pub(in crate::convert) const COMPLAINT: Complaint = "begins with a variable";

struct Back;

pub(in crate::convert) fn offenders(grammar: &Grammar) -> Vec<RuleIndex> {
    grammar.indices_where(|rule| rule.leading_variable().is_some())
}

impl Stage for Back {
    fn name(&self) -> &'static str {
        "back"
    }

    fn goal(&self) -> &'static str {
        "substitute until a terminal comes first"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        let recursion = bench.left_recursion();
        let rules = bench.listing(|rule| rule.leading_variable().is_some());
        // A head's turn comes after the turns of all that it can begin with.
        let rules = rules.into_iter().sorted_by_key(|&id| recursion.group(bench.rule(id).head));
        let mut alternatives = Alternatives::default();
        for id in rules {
            alternatives.substitute(bench, id)?;
            bench.end_step(SubstituteBack)?;
        }
        Ok(())
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        "No body begins with a variable".into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        offenders(grammar)
    }

    fn complaint(&self, _: &Grammar, _: &Rule, _: &Method) -> Sentence {
        COMPLAINT.into()
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        "Substitute until every right side begins with a terminal.".into()
    }

    fn recipe(&self) -> &'static str {
        "Find a variable whose right sides all begin with a terminal. Wherever it begins a right side, put each \
         of its own right sides in its place. Repeat until no right side begins with a variable."
    }
}

#[derive(Debug)]
struct SubstituteBack;

impl Action for SubstituteBack {
    fn explain(&self, step: StepView) -> Sentence {
        let id = step.removed()[0];
        sentence!(
            "{rule} begins with {first}, and no body of {first} begins with a variable. {outcome}",
            rule = step.show(id),
            first = step.name(step.rule(id).body[0]),
            outcome = outcome(step),
        )
    }
}

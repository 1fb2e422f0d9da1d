//! `start`: a new start variable, which is on no right side.
//!
//! Add a variable S0 with the one rule `S0 → S`, and make it the start. `S → aSb | ε` becomes
//! `S0 → S` and `S → aSb | ε`. Later stages can then leave an ε-rule to the start alone, and no
//! derivation uses it in the middle of a word.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Stage, look_at};
use crate::convert::step::{Action, StepView};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Rule, RuleIndex, Variable};
use crate::text::{Sentence, sentence};
use crate::work::Halt;

pub(crate) const START: &dyn Stage = &Start::Always;
pub(in crate::convert) const START_FOR_EMPTY_WORD: &dyn Stage = &Start::ForEmptyWord;

pub(in crate::convert) const COMPLAINT: Complaint = "has the start variable on its right side";

/// Why there is a new start.
#[derive(Clone, Copy, Debug)]
pub(super) enum Start {
    /// The method's CNF has the start on no right side.
    Always,
    /// The old start is nullable and on a right side, and is about to lose its ε-rule.
    ForEmptyWord,
}

pub(in crate::convert) fn uses(rule: &Rule, start: Variable) -> bool {
    rule.body.contains(&start.into())
}

/// Whether the start can't be the one variable to keep an ε-rule.
pub(in crate::convert) fn is_needed_for_empty_word(grammar: &Grammar) -> bool {
    let start = grammar.start();
    grammar.rules().iter().any(|rule| uses(rule, start)) && grammar.nullable().contains(start)
}

impl Stage for Start {
    fn name(&self) -> &'static str {
        "start"
    }

    fn goal(&self) -> &'static str {
        "add a new start variable"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        let old = bench.start;
        let new = bench.names.for_start();
        bench.add(Rule::new(new, [old.into()]), Origin::New)?;
        bench.restart(new);
        bench.end_step(NewStart { old, reason: *self })
    }

    fn why_idle(&self, step: StepView) -> Sentence {
        sentence!("{start} is on no right side", start = step.start())
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        grammar.indices_where(|rule| uses(rule, grammar.start()))
    }

    fn complaint(&self, _: &Grammar, _: &Rule, _: &Method) -> Sentence {
        COMPLAINT.into()
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        "Add a new start variable, which is on no right side, and put its rule first.".into()
    }

    fn recipe(&self) -> &'static str {
        "Put a new variable first, with one rule that leads to the old start."
    }

    fn where_to_look(&self, grammar: &Grammar, method: &Method) -> Sentence {
        match self.offenders(grammar, method).as_slice() {
            [] => sentence!(
                "{start} is on no right side, so you may leave it as the start.",
                start = grammar.symbols().show(grammar.start()),
            ),
            rules => look_at(grammar, rules),
        }
    }

    /// If just one variable has rules and is on no right side, it may be a new start listed last.
    fn advice(&self, answer: &Grammar) -> Option<Sentence> {
        let used: FxHashSet<_> = answer.rules().iter().flat_map(Rule::variables).collect();
        let heads = answer.heads();
        let unused = heads.filter(|head| !used.contains(head)).exactly_one().ok()?;
        let name = answer.symbols().show(unused);
        Some(sentence!("If {name} is meant to be the start, list its rules first.", name))
    }
}

#[derive(Debug)]
struct NewStart {
    old: Variable,
    reason: Start,
}

impl NewStart {
    /// The first rule before the step that has the old start on its right side.
    fn first_use(&self, step: StepView) -> Option<RuleId> {
        let conversion = step.conversion;
        let before = conversion.record(step.added().next()?).added_at() - 1;
        conversion.ids_at(before).find(|&id| uses(step.rule(id), self.old))
    }
}

impl Action for NewStart {
    fn explain(&self, step: StepView) -> Sentence {
        let old = step.name(self.old);
        let new = step.start();
        match (self.first_use(step).map(|id| step.show(id)), self.reason) {
            (Some(rule), Start::Always) => sentence!(
                "The start variable must not be on a right side, but {old} is, in {rule}. \
                 So {new} becomes the start, and {new} → {old} keeps the language the same.",
                old,
                new,
                rule,
            ),
            (Some(rule), Start::ForEmptyWord) => sentence!(
                "The start must still derive ε, but {old} must no longer vanish in {rule}. \
                 So {new} becomes the start, and {new} → {old} keeps the language the same.",
                old,
                new,
                rule,
            ),
            (None, _) => sentence!(
                "{new} becomes the start, with the one rule {new} → {old}. This keeps the start off \
                 every right side: {old} is on none here, but the method always makes sure.",
                old,
                new,
            ),
        }
    }

    fn why_added(&self, _: StepView, _: RuleId) -> Sentence {
        "leads from the new start to the old one".into()
    }
}

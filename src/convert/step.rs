//! A step as data. Sentences, diffs, exports, practice and rule history are all made from this.

use std::fmt::Debug;
use std::ops::Range;
use std::panic::RefUnwindSafe;

use super::{Conversion, Origin, RuleId, Stage};
use crate::grammar::{Rule, Symbol, Variable};
use crate::text::{Name, Sentence, agree, all_of, sentence};

/// One step of a conversion.
#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) stage: &'static dyn Stage,
    /// Which of the method's stages this is, since an order may name a stage twice.
    pub(crate) stage_index: usize,
    /// The start variable after the step.
    pub(crate) start: Variable,
    pub(super) action: Box<dyn Action>,
    /// Ranges of the conversion's lists of records, removals and findings.
    pub(super) added: Range<u32>,
    pub(super) removed: Range<u32>,
    pub(super) found: Range<u32>,
}

impl Step {
    /// Whether it adds or removes a rule. Some steps only find a set.
    pub(crate) fn changes_rules(&self) -> bool {
        !self.added.is_empty() || !self.removed.is_empty()
    }
}

/// One of a step's ranges, to index with.
pub(super) fn indices(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// A kind of step, with its sentences. They are only made for the steps that someone looks at.
pub(super) trait Action: Debug + Send + Sync + RefUnwindSafe {
    /// What the step does and why, in a sentence or two that name its own rules and symbols.
    fn explain(&self, step: StepView) -> Sentence;

    /// Where an added rule came from, as in `from S → ASA, without the first A`.
    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        step.origin(id)
    }

    /// Empty where the explanation says it all.
    fn why_removed(&self, _step: StepView, _rule: &Rule) -> Sentence {
        Sentence::default()
    }

    /// The rules that the step is about, where its changes do not show that.
    fn subjects(&self, _step: StepView) -> Vec<RuleId> {
        Vec::new()
    }
}

/// The one step of a stage that has nothing to do.
#[derive(Debug)]
pub(super) struct Idle;

impl Action for Idle {
    fn explain(&self, step: StepView) -> Sentence {
        step.step.stage.why_idle(step) + ". This stage has nothing to do."
    }
}

/// A step within its conversion, which is all that a sentence about it needs.
#[derive(Clone, Copy)]
pub(crate) struct StepView<'a> {
    pub(super) conversion: &'a Conversion,
    pub(super) step: &'a Step,
}

impl<'a> StepView<'a> {
    pub(super) fn rule(self, id: RuleId) -> &'a Rule {
        self.conversion.rule(id)
    }

    pub(super) fn added(self) -> impl ExactSizeIterator<Item = RuleId> + use<> {
        self.conversion.added(self.step)
    }

    pub(super) fn removed(self) -> &'a [RuleId] {
        self.conversion.removed(self.step)
    }

    /// The main rule that an added rule came from.
    pub(super) fn source(self, id: RuleId) -> Option<RuleId> {
        self.conversion.record(id).sources().next()
    }

    pub(super) fn name(self, symbol: impl Into<Symbol>) -> Name<'a> {
        self.conversion.symbols().show(symbol)
    }

    /// The name of the start variable after the step.
    pub(super) fn start(self) -> Name<'a> {
        self.name(self.step.start)
    }

    /// `A, B and C`.
    pub(super) fn names(self, variables: &[Variable]) -> Sentence {
        all_of(variables.iter().map(|&variable| self.name(variable)))
    }

    pub(super) fn show_body(self, body: &[Symbol]) -> Sentence {
        self.conversion.symbols().show_body(body)
    }

    pub(super) fn show(self, id: RuleId) -> Sentence {
        self.conversion.show(id)
    }

    pub(super) fn show_all(self, ids: &[RuleId]) -> Sentence {
        self.conversion.show_all(ids)
    }

    /// `the new variable C stands for SA`, or `C already stands for SA` if this step did not add C.
    pub(super) fn stands_for(self, variable: Symbol, part: &[Symbol]) -> Sentence {
        let name = self.name(variable);
        let part = self.show_body(part);
        // The first added rule replaces the old one, and the others define new variables.
        if self.added().skip(1).any(|id| variable == self.rule(id).head.into()) {
            sentence!("the new variable {name} stands for {part}", name, part)
        } else {
            sentence!("{name} already stands for {part}", name, part)
        }
    }

    /// The explanation for removing a rule `A → A`.
    pub(super) fn loop_removed(self, id: RuleId) -> Sentence {
        sentence!(
            "Remove {rule}. Turning {head} into itself never helps to derive a word.",
            rule = self.show(id),
            head = self.name(self.rule(id).head),
        )
    }

    /// The sentence, after a space, on the rules that a step does not bring back.
    pub(super) fn not_added_again(self, ids: &[RuleId]) -> Option<Sentence> {
        (!ids.is_empty()).then(|| {
            sentence!(
                " {rules} {was} removed before and {is} not added again.",
                rules = self.show_all(ids),
                was = agree(ids.len(), "was", "were"),
                is = agree(ids.len(), "is", "are"),
            )
        })
    }

    /// What a rule's [`Origin`] says by itself.
    pub(super) fn origin(self, id: RuleId) -> Sentence {
        match self.conversion.record(id).origin {
            Origin::Given | Origin::New => Sentence::default(),
            Origin::Derived { from } => sentence!("from {from}", from = self.show(from)),
            Origin::Replaced { from } => sentence!("in place of {from}", from = self.show(from)),
            Origin::Copied { from, via } => {
                sentence!(
                    "from {from}, by way of {via}",
                    from = self.show(from),
                    via = self.show(via)
                )
            }
            Origin::Substituted { from, via } => {
                sentence!("from {from}, by {via}", from = self.show(from), via = self.show(via))
            }
            Origin::Tail { from, position } => sentence!(
                "{head} stands for the {tail} of {from}",
                head = self.name(self.rule(id).head),
                tail = self.show_body(&self.rule(from).body[position as usize..]),
                from = self.show(from),
            ),
        }
    }
}

//! `left`: no variable derives a form that begins with itself. This is Paull's algorithm.
//!
//! Put the variables in an order. For each variable A in turn:
//!
//! 1. Where a body of A begins with an earlier variable, substitute that variable's bodies.
//! 2. Only direct left recursion is left: `A → Aα | β` derives a β and then any number of αs.
//!    Say that from the right, as `A → βA'` and `A' → αA' | ε`.
//!
//! `S → Aa | b`, `A → Ac | Sd` becomes `A → Ac | Aad | bd`, and then `A → bdA'` with
//! `A' → cA' | adA' | ε`.
//!
//! The books order all the variables. Here only those that lead back to each other are ordered and
//! substituted, so the rest of the grammar stays as it was written.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Stage, cycle, expose};
use crate::convert::step::{Action, StepView};
use crate::convert::substitution::{Alternatives, outcome};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Rule, RuleIndex, Symbol, Variable};
use crate::text::{Sentence, agree, one_of, sentence};
use crate::work::Halt;

pub(in crate::convert) const LEFT: &dyn Stage = &Left::WithEmptyRule;
pub(in crate::convert) const LEFT_WITHOUT_EMPTY_RULE: &dyn Stage = &Left::WithoutEmptyRule;

pub(in crate::convert) const COMPLAINT: Complaint = "is left-recursive";
pub(super) const TASK: &str =
    "Remove the left recursion, so that no variable derives a form that begins with itself";
pub(super) const IDLE: &str = "No variable derives a form that begins with itself";

/// How the new variable ends its repetition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Left {
    /// `A → βA'` and `A' → αA' | ε`.
    WithEmptyRule,
    /// `A → β | βA'` and `A' → α | αA'`.
    WithoutEmptyRule,
}

pub(in crate::convert) fn offenders(grammar: &Grammar) -> Vec<RuleIndex> {
    let recursion = grammar.left_recursion();
    grammar.indices_where(|rule| recursion.is_in(rule))
}

/// Why one of the [`offenders`] is one.
pub(super) fn complaint(grammar: &Grammar, rule: &Rule) -> Sentence {
    let head = grammar.symbols().show(rule.head);
    if rule.leading_variable() == Some(rule.head) {
        sentence!("begins with its own head, {head}", head)
    } else {
        sentence!("can lead to a form that begins with {head} again", head)
    }
}

/// Clears the ε-rules and cycles that are in the way.
///
/// A plan has stages for those of the user's grammar, so this finds only the ones that a student's
/// own answer to an earlier stage brings.
pub(super) fn clear_the_way(bench: &mut Workbench) -> Result<(), Halt> {
    expose::EXPOSE.run(bench)?;
    cycle::CYCLE.run(bench)
}

impl Stage for Left {
    fn name(&self) -> &'static str {
        "left"
    }

    fn goal(&self) -> &'static str {
        "remove left recursion"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        clear_the_way(bench)?;
        let recursion = bench.left_recursion();
        let recursive = bench.listing(|rule| recursion.is_in(rule));
        let mut alternatives = Alternatives::default();
        for rules in bench.grouped(recursive, |rule| recursion.group(rule.head)) {
            let order = rules.iter().map(|&id| bench.rule(id).head).dedup().collect_vec();
            if order.len() > 1 {
                bench.end_step(Order { order: order.clone(), rules })?;
            }
            let mut earlier = FxHashMap::default();
            for (turn, head) in order.into_iter().enumerate() {
                substitute_earlier(bench, &mut alternatives, head, &earlier)?;
                self.remove_direct(bench, head, alternatives.of(bench, head))?;
                earlier.insert(head, turn);
            }
        }
        Ok(())
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        IDLE.into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        offenders(grammar)
    }

    fn complaint(&self, grammar: &Grammar, rule: &Rule, _: &Method) -> Sentence {
        complaint(grammar, rule)
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        match self {
            Self::WithEmptyRule => format!("{TASK}.").into(),
            Self::WithoutEmptyRule => format!("{TASK}. Add no ε-rule.").into(),
        }
    }

    fn recipe(&self) -> &'static str {
        match self {
            Self::WithEmptyRule => {
                "Take the variables in order. Where a right side begins with an earlier variable, put its \
                 right sides in its place. Then turn A → Aα | β into A → βA' and A' → αA' | ε."
            }
            Self::WithoutEmptyRule => {
                "Take the variables in order. Where a right side begins with an earlier variable, put its \
                 right sides in its place. Then turn A → Aα | β into A → β | βA' and A' → α | αA'."
            }
        }
    }
}

/// Substitutes until no body of `head` begins with a variable that has had its turn.
fn substitute_earlier(
    bench: &mut Workbench,
    alternatives: &mut Alternatives,
    head: Variable,
    turns: &FxHashMap<Variable, usize>,
) -> Result<(), Halt> {
    let mut waiting = BTreeSet::new();
    let mut new = alternatives.of(bench, head);
    loop {
        for id in new {
            let turn = bench.rule(id).leading_variable().and_then(|first| turns.get(&first));
            waiting.extend(turn.map(|&turn| (turn, id)));
        }
        // The earliest variable goes first. Its bodies begin with later ones, so it never returns.
        let Some((_, id)) = waiting.pop_first() else { return Ok(()) };
        new = alternatives.substitute(bench, id)?;
        bench.end_step(SubstituteEarlier)?;
    }
}

impl Left {
    /// Removes the rules `A → Aα` from among the `rules` of A.
    fn remove_direct(
        self,
        bench: &mut Workbench,
        head: Variable,
        rules: Vec<RuleId>,
    ) -> Result<(), Halt> {
        let is_recursive = |id: &RuleId| bench.rule(*id).leading_variable() == Some(head);
        let (mut recursive, others): (Vec<_>, Vec<_>) = rules.into_iter().partition(is_recursive);

        // With an empty α, the new variable would be left-recursive itself.
        if let Some(at) = recursive.iter().position(|&id| bench.rule(id).body.len() == 1) {
            bench.remove(recursive.remove(at));
            bench.end_step(RemoveLoop)?;
        }
        if recursive.is_empty() {
            return Ok(());
        }
        if others.is_empty() {
            bench.remove_all(&recursive);
            return bench.end_step(RemoveEndless);
        }

        let tail = bench.names.primed(head);
        bench.list_after(tail, head);
        let then_tail =
            |head, part: &[Symbol]| Rule::new(head, part.iter().copied().chain([tail.into()]));
        bench.remove_all(&recursive);
        for &from in &others {
            let rule = then_tail(head, &bench.rule(from).body);
            if self == Self::WithEmptyRule {
                bench.add(rule, Origin::Replaced { from })?;
                bench.remove(from);
            } else {
                bench.add(rule, Origin::Derived { from })?;
            }
        }
        for &from in &recursive {
            let alpha = bench.rule(from).body[1..].to_vec();
            if self == Self::WithoutEmptyRule {
                bench.add(Rule::new(tail, alpha.iter().copied()), Origin::Derived { from })?;
            }
            bench.add(then_tail(tail, &alpha), Origin::Derived { from })?;
        }
        if self == Self::WithEmptyRule {
            bench.add(Rule::new(tail, []), Origin::Derived { from: recursive[0] })?;
        }
        bench.end_step(RemoveDirect { tail, recursive, others })
    }
}

/// Names a group of variables that lead back to each other, and changes nothing.
#[derive(Debug)]
struct Order {
    order: Vec<Variable>,
    /// The rules by which they do.
    rules: Vec<RuleId>,
}

impl Action for Order {
    fn explain(&self, step: StepView) -> Sentence {
        sentence!(
            "{names} can begin with each other, by {rules}. Take them in that order, and let none \
             keep a body that begins with itself or with an earlier one.",
            names = step.names(&self.order),
            rules = step.show_all(&self.rules),
        )
    }

    fn subjects(&self, _: StepView) -> Vec<RuleId> {
        self.rules.clone()
    }
}

#[derive(Debug)]
struct SubstituteEarlier;

impl Action for SubstituteEarlier {
    fn explain(&self, step: StepView) -> Sentence {
        let id = step.removed()[0];
        sentence!(
            "{rule} begins with {first}, which comes before {head} in the order. {outcome}",
            rule = step.show(id),
            first = step.name(step.rule(id).body[0]),
            head = step.name(step.rule(id).head),
            outcome = outcome(step),
        )
    }
}

#[derive(Debug)]
struct RemoveLoop;

impl Action for RemoveLoop {
    fn explain(&self, step: StepView) -> Sentence {
        step.loop_removed(step.removed()[0])
    }
}

#[derive(Debug)]
struct RemoveEndless;

impl Action for RemoveEndless {
    fn explain(&self, step: StepView) -> Sentence {
        sentence!(
            "Every body of {head} begins with {head} again, so it derives no word. Remove {rules}.",
            head = step.name(step.rule(step.removed()[0]).head),
            rules = step.show_all(step.removed()),
        )
    }
}

#[derive(Debug)]
struct RemoveDirect {
    tail: Variable,
    /// The rules `A → Aα`, and the rules `A → β`.
    recursive: Vec<RuleId>,
    others: Vec<RuleId>,
}

impl Action for RemoveDirect {
    fn explain(&self, step: StepView) -> Sentence {
        let parts = |ids: &[RuleId], skipped: usize| {
            one_of(ids.iter().map(|&id| step.show_body(&step.rule(id).body[skipped..])))
        };
        sentence!(
            "{rules} {begins} with {head} itself, so {head} is {beginnings}, then any number of \
             repeats of {repeats}. The new variable {tail} makes the repeats from left to right.",
            rules = step.show_all(&self.recursive),
            begins = agree(self.recursive.len(), "begins", "begin"),
            head = step.name(step.rule(self.recursive[0]).head),
            beginnings = parts(&self.others, 0),
            repeats = parts(&self.recursive, 1),
            tail = step.name(self.tail),
        )
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        let rule = step.rule(id);
        let from = step.source(id).map(|from| step.show(from));
        match rule.body.last() {
            _ if rule.head != self.tail => sentence!("{from}, then the repeats", from),
            None => "ends the repeats".into(),
            Some(&last) if last == self.tail.into() => {
                sentence!("one repeat of {from}, then more", from)
            }
            Some(_) => sentence!("the last repeat of {from}", from),
        }
    }

    fn why_removed(&self, step: StepView, rule: &Rule) -> Sentence {
        if rule.leading_variable() == Some(rule.head) {
            sentence!("begins with {head}", head = step.name(rule.head))
        } else {
            Sentence::default()
        }
    }
}

//! `expose`: remove the ε-rules that are in the way of removing left recursion, and no others.
//!
//! With `A → c | ε`, the rule `S → ASa` is left-recursive although it does not begin with S. The
//! rule `S → SA` would become `S' → AS'`, which is left-recursive again. In both cases A loses its
//! ε-rule as in `del`: `S → ASa` gets the copy `S → Sa`, where the recursion is plain to see.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::Stage;
use super::start::START_FOR_EMPTY_WORD;
use crate::analysis::{FixedPoint, LeftRecursion, Member, closure};
use crate::convert::findings::Set;
use crate::convert::shorten::{check_copies, shorter, why_needed, why_shortened};
use crate::convert::step::{Action, StepView};
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Groups, Rule, RuleIndex, Symbols, Variable};
use crate::text::{Sentence, agree, all_of, sentence};
use crate::work::Halt;

pub(in crate::convert) const EXPOSE: &dyn Stage = &Expose;

struct Expose;

pub(in crate::convert) fn offenders(grammar: &Grammar) -> Vec<RuleIndex> {
    let recursion = grammar.left_recursion();
    grammar.indices_where(|rule| recursion.nullable_in_the_way(rule).next().is_some())
}

impl Stage for Expose {
    fn name(&self) -> &'static str {
        "expose"
    }

    fn goal(&self) -> &'static str {
        "remove the ε-rules that hide left recursion"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        let recursion = bench.left_recursion();
        let offenders = bench.listing(|rule| recursion.nullable_in_the_way(rule).next().is_some());
        let Some(&example) = offenders.first() else { return Ok(()) };
        let members = must_stay(bench, &recursion, &offenders);
        let mut staying = FixedBitSet::with_capacity(bench.variable_count());
        staying.extend(members.iter().map(|member| member.variable.index()));
        let stays = |variable: Variable| staying.contains(variable.index());

        bench.find(Set::Nullable, &members, 0);
        let hiding = recursion.nullable_in_the_way(bench.rule(example)).unique().collect();
        bench.end_step(FindHiding { example, hiding, offenders })?;
        if stays(bench.start) {
            START_FOR_EMPTY_WORD.run(bench)?;
        }

        let users = bench.listing(|rule| rule.variables().any(stays));
        check_copies(bench, &users, stays)?;
        for from in users {
            let Rule { head, body } = bench.rule(from).clone();
            // Any other head stays nullable, by an ε-rule of its own if need be.
            for body in shorter(&body, stays) {
                if !(body.is_empty() && stays(head)) {
                    bench.add(Rule { head, body }, Origin::Derived { from })?;
                }
            }
            bench.end_step(LeaveOut(from))?;
        }
        bench.remove_all(&bench.listing(|rule| rule.body.is_empty() && stays(rule.head)));
        bench.end_step(RemoveEmptyRules)
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        "No nullable variable hides left recursion".into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        offenders(grammar)
    }

    fn complaint(&self, grammar: &Grammar, rule: &Rule, _: &Method) -> Sentence {
        let recursion = grammar.left_recursion();
        let hiding = recursion.nullable_in_the_way(rule).unique();
        let names = all_of(hiding.map(|variable| grammar.symbols().show(variable)));
        sentence!("is left-recursive in a way that the nullable {names} can hide", names)
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        "Remove the ε-rules that hide left recursion: no nullable variable may stand before a left \
         recursion, or be all that follows one."
            .into()
    }

    fn recipe(&self) -> &'static str {
        "Find the nullable variables that stand before a left recursion, or are all that follows \
         one. Give each rule that uses them a copy for every way to leave them out, then remove \
         their ε-rules."
    }

    fn why_needed(&self, symbols: &Symbols, given: &Rule, needed: &Rule) -> Sentence {
        why_needed(symbols, given, needed)
    }
}

/// The variables that must no longer vanish: those in the way, and all that they vanish through.
fn must_stay(
    bench: &Workbench,
    recursion: &LeftRecursion,
    offenders: &[RuleId],
) -> Vec<Member<RuleId>> {
    let variables = bench.variable_count();
    let rules = bench.listing(|_| true);
    let nullable = FixedPoint::nullable(variables, bench.indexed(&rules));
    let can_vanish = |rule: &&Rule| rule.body.iter().all(|&symbol| recursion.is_nullable(symbol));
    let vanishing = rules.iter().map(|&id| bench.rule(id)).filter(can_vanish);
    let through = vanishing.flat_map(|rule| rule.variables().map(|used| (rule.head.index(), used)));
    let through = Groups::new(variables, through);

    let in_the_way = offenders.iter().flat_map(|&id| recursion.nullable_in_the_way(bench.rule(id)));
    let staying = closure(&through, variables, in_the_way.collect());
    let members = nullable.members().iter().copied();
    members.filter(|member| staying.contains(member.variable.index())).collect()
}

#[derive(Debug)]
struct FindHiding {
    offenders: Vec<RuleId>,
    /// The first of them, and the variables that are in its way.
    example: RuleId,
    hiding: Vec<Variable>,
}

impl Action for FindHiding {
    fn explain(&self, step: StepView) -> Sentence {
        let all = step.findings().iter().map(|finding| finding.variable).collect_vec();
        let rule = step.rule(self.example);
        let head = step.name(rule.head);
        let outcome = if rule.leading_variable().is_some_and(|first| self.hiding.contains(&first)) {
            sentence!("a later variable comes first and leads back to {head}", head)
        } else {
            sentence!("{head} can turn into just itself, a left recursion that adds nothing", head)
        };
        sentence!(
            "If {hiding} {vanishes} in {rule}, {outcome}. So {all} must no longer derive ε, and any \
             other ε-rule may stay.",
            outcome,
            hiding = step.names(&self.hiding),
            vanishes = agree(self.hiding.len(), "vanishes", "vanish"),
            rule = step.show(self.example),
            all = step.names(&all),
        )
    }

    fn subjects(&self, _: StepView) -> Vec<RuleId> {
        self.offenders.clone()
    }
}

/// Adds the copies of a rule without the variables that must no longer vanish.
#[derive(Debug)]
struct LeaveOut(RuleId);

impl Action for LeaveOut {
    fn explain(&self, step: StepView) -> Sentence {
        let used = step.rule(self.0).variables().unique();
        let used = used.filter(|&variable| step.stage_found(variable)).collect_vec();
        let them = agree(used.len(), "it", "them");
        let outcome = match step.added().len() {
            0 => format!("Leaving {them} out gives no rule that is still needed."),
            _ => format!("Add a copy for every way to leave {them} out."),
        };
        let rule = step.show(self.0);
        let names = step.names(&used);
        sentence!(
            "{rule} uses {names}, which will no longer vanish. {outcome}",
            rule,
            names,
            outcome
        )
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        why_shortened(step, id)
    }

    fn subjects(&self, _: StepView) -> Vec<RuleId> {
        vec![self.0]
    }
}

#[derive(Debug)]
struct RemoveEmptyRules;

impl Action for RemoveEmptyRules {
    fn explain(&self, step: StepView) -> Sentence {
        sentence!(
            "Remove {rules}. The shorter copies now do {their} work, and all left recursion shows \
             at the beginning of a body.",
            rules = step.show_all(step.removed()),
            their = agree(step.removed().len(), "its", "their"),
        )
    }
}

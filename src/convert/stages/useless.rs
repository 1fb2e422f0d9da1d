//! `useless`: no variable that derives no word or that the start can't reach.
//!
//! First remove the rules with a variable that derives no word, then the rules of the variables
//! that can't be reached. In `S → a | AB`, `A → a`, `B → bB`, the first step removes `S → AB` and
//! `B → bB`. Only then is A unreachable, which is why the order matters.

use itertools::Itertools;

use super::Stage;
use crate::analysis::FixedPoint;
use crate::convert::findings::Set;
use crate::convert::step::{Action, StepView};
use crate::convert::workbench::Workbench;
use crate::convert::{Method, RuleId};
use crate::grammar::{Grammar, Rule, RuleIndex};
use crate::text::{Sentence, agree, sentence};
use crate::work::Halt;

pub(crate) const USELESS: &dyn Stage = &Useless;

struct Useless;

pub(in crate::convert) fn offenders(grammar: &Grammar) -> Vec<RuleIndex> {
    grammar.useful_rules().into_iter().positions(|useful| !useful).map(RuleIndex::new).collect()
}

impl Stage for Useless {
    fn name(&self) -> &'static str {
        "useless"
    }

    fn goal(&self) -> &'static str {
        "remove useless variables"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        let variables = bench.variable_count();
        let rules = bench.listing(|_| true);
        let generating = FixedPoint::generating(variables, bench.indexed(&rules));
        let generates = |id: &RuleId| bench.rule(*id).variables().all(|v| generating.contains(v));
        let (kept, non_generating): (Vec<_>, Vec<_>) = rules.iter().copied().partition(generates);
        let reachable = FixedPoint::reachable(variables, bench.indexed(&kept), bench.start);
        let is_unreachable = |id: &RuleId| !reachable.contains(bench.rule(*id).head);
        let unreachable = kept.iter().copied().filter(is_unreachable).collect_vec();

        bench.find(Set::Generating, generating.members(), 0);
        if non_generating.is_empty() && unreachable.is_empty() {
            // Both sets go into the stage's one idle step, as its reason.
            bench.find(Set::Reachable, reachable.members(), 0);
            return Ok(());
        }
        bench.remove_all(&non_generating);
        bench.end_step(RemoveNonGenerating)?;

        bench.find(Set::Reachable, reachable.members(), 0);
        bench.remove_all(&unreachable);
        bench.end_step(RemoveUnreachable)
    }

    fn why_idle(&self, step: StepView) -> Sentence {
        let start = step.start();
        sentence!("Every variable with rules derives a word, and {start} reaches them all", start)
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        offenders(grammar)
    }

    fn complaint(&self, grammar: &Grammar, rule: &Rule, _: &Method) -> Sentence {
        let symbols = grammar.symbols();
        let generating = grammar.generating();
        let start = symbols.show(grammar.start());
        let head = symbols.show(rule.head);
        let why = match rule.variables().find(|&variable| !generating.contains(variable)) {
            Some(variable) => sentence!("{name} derives no word", name = symbols.show(variable)),
            None if grammar.reachable().contains(rule.head) => sentence!(
                "{start} reaches {head} only through rules that derive no word",
                start,
                head,
            ),
            None => sentence!("{start} never reaches {head}", start, head),
        };
        sentence!("is useless, since {why}", why)
    }

    fn task(&self, grammar: &Grammar, _: &Method) -> Sentence {
        let start = grammar.symbols().show(grammar.start());
        sentence!(
            "Remove the useless variables: those that derive no word, and those that {start} never \
             reaches.",
            start
        )
    }

    fn recipe(&self) -> &'static str {
        "First remove the rules with a variable that derives no word. Then remove those that the \
         start can no longer reach."
    }
}

#[derive(Debug)]
struct RemoveNonGenerating;

impl Action for RemoveNonGenerating {
    fn explain(&self, step: StepView) -> Sentence {
        if step.removed().is_empty() {
            return "Every variable derives some word, as the set shows, so no rule goes yet."
                .into();
        }
        let rules = step.removed().iter().map(|&id| step.rule(id));
        let mentioned = rules.flat_map(|rule| [rule.head].into_iter().chain(rule.variables()));
        let outside = mentioned.filter(|&it| !step.stage_found(it)).unique().collect_vec();
        sentence!(
            "Collect the variables that derive some word. {names} never {joins} the set, so remove \
             every rule that uses or defines {it}.",
            names = step.names(&outside),
            joins = agree(outside.len(), "joins", "join"),
            it = agree(outside.len(), "it", "them"),
        )
    }

    fn why_removed(&self, step: StepView, rule: &Rule) -> Sentence {
        let culprit = rule.variables().find(|&variable| !step.stage_found(variable));
        sentence!("{name} derives no word", name = step.name(culprit.unwrap_or(rule.head)))
    }
}

#[derive(Debug)]
struct RemoveUnreachable;

impl Action for RemoveUnreachable {
    fn explain(&self, step: StepView) -> Sentence {
        let start = step.start();
        let heads = step.removed().iter().map(|&id| step.rule(id).head).dedup().collect_vec();
        if heads.is_empty() {
            return sentence!(
                "{start} reaches every variable that has rules left, so nothing more goes.",
                start,
            );
        }
        sentence!(
            "Collect the variables that {start} can reach. {names} never {joins} the set, so remove \
             {its} rules.",
            start,
            names = step.names(&heads),
            joins = agree(heads.len(), "joins", "join"),
            its = agree(heads.len(), "its", "their"),
        )
    }

    fn why_removed(&self, step: StepView, rule: &Rule) -> Sentence {
        sentence!("{head} can't be reached", head = step.name(rule.head))
    }
}

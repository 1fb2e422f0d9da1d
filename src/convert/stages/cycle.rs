//! `cycle`: no two variables turn into each other by unit rules.
//!
//! The variables of a cycle derive the same words, so the first can take over the rules of them
//! all. `A → B | a`, `B → A | Bb` becomes `A → a | Bb`, `B → A`. Unlike `unit`, this leaves every
//! other unit rule alone and never makes the grammar larger.

use itertools::Itertools;

use super::Stage;
use crate::convert::step::{Action, StepView};
use crate::convert::substitution::Alternatives;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Rule, RuleIndex, Variable};
use crate::text::{Sentence, agree, sentence};
use crate::work::Halt;

pub(in crate::convert) const CYCLE: &dyn Stage = &Cycle;

struct Cycle;

pub(in crate::convert) fn offenders(grammar: &Grammar) -> Vec<RuleIndex> {
    let recursion = grammar.left_recursion();
    grammar.indices_where(|rule| recursion.is_on_cycle(rule))
}

impl Stage for Cycle {
    fn name(&self) -> &'static str {
        "cycle"
    }

    fn goal(&self) -> &'static str {
        "break the cycles of unit rules"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        let recursion = bench.left_recursion();
        let units = bench.listing(|rule| recursion.is_on_cycle(rule));
        let mut alternatives = Alternatives::default();
        for units in bench.grouped(units, |rule| recursion.cycle(rule.head)) {
            // Each member, with the first of its rules on the cycle.
            let members = units.into_iter().map(|id| (bench.rule(id).head, id));
            let members = members.dedup_by(|a, b| a.0 == b.0).collect_vec();
            let keeper = members[0].0;
            let is_within = |target| recursion.cycle(target) == recursion.cycle(keeper);

            for &(member, unit) in &members {
                for from in alternatives.of(bench, member) {
                    let target = bench.rule(from).unit_target().filter(|&it| is_within(it));
                    match (target, member == keeper) {
                        (None, true) => {}
                        (None, false) => {
                            let body = bench.rule(from).body.clone();
                            bench.add(Rule { head: keeper, body }, Origin::Derived { from })?;
                            bench.remove(from);
                        }
                        (Some(target), false) if target == keeper => {}
                        (Some(_), _) => bench.remove(from),
                    }
                }
                if member != keeper {
                    bench
                        .add(Rule::new(member, [keeper.into()]), Origin::Replaced { from: unit })?;
                }
            }
            bench
                .end_step(Merge { members: members.iter().map(|&(member, _)| member).collect() })?;
        }
        Ok(())
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        "No two variables turn into each other".into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        offenders(grammar)
    }

    fn complaint(&self, grammar: &Grammar, rule: &Rule, _: &Method) -> Sentence {
        let head = grammar.symbols().show(rule.head);
        sentence!("is on a cycle that turns {head} back into itself", head)
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        "Break the cycles of unit rules, so that no two variables turn into each other.".into()
    }

    fn recipe(&self) -> &'static str {
        "The variables of a cycle derive the same words. Give one of them all their other rules, and \
         let each of the rest lead to that one alone."
    }
}

/// The first member takes over the rules of the others.
#[derive(Debug)]
struct Merge {
    members: Vec<Variable>,
}

impl Action for Merge {
    fn explain(&self, step: StepView) -> Sentence {
        let others = &self.members[1..];
        sentence!(
            "{members} turn into each other by unit rules, so they derive the same words. {keeper} \
             takes over their other rules, and {others} only {leads} to {keeper}.",
            members = step.names(&self.members),
            keeper = step.name(self.members[0]),
            others = step.names(others),
            leads = agree(others.len(), "leads", "lead"),
        )
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        match step.conversion.record(id).origin {
            Origin::Derived { from } => sentence!("takes over {from}", from = step.show(from)),
            _ => step.origin(id),
        }
    }
}

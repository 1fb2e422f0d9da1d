//! `factor`: no two bodies of a variable begin with the same symbol.
//!
//! Find the longest prefix α that two or more bodies of A share, and replace `A → αβ1 | αβ2` by
//! `A → αA'` and `A' → β1 | β2`. Repeat until no prefix is shared. `A → abc | abd | ae` becomes
//! `A → abA' | ae`, and then `A → aA''` with `A'' → bA' | e` and `A' → c | d`. Since α is longest,
//! the new variable never needs factoring itself.
//!
//! The bodies are sorted once, which puts those with a common prefix side by side.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::Stage;
use crate::convert::step::{Action, StepView};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Rule, RuleIndex, Variable};
use crate::text::{Sentence, one_of, sentence};
use crate::work::Halt;

pub(in crate::convert) const FACTOR: &dyn Stage = &Factor;

pub(in crate::convert) const COMPLAINT: Complaint = "begins like another body of its variable";

struct Factor;

pub(in crate::convert) fn offenders(grammar: &Grammar) -> Vec<RuleIndex> {
    let beginning = |rule: &Rule| Some((rule.head, *rule.body.first()?));
    let counts = grammar.rules().iter().filter_map(beginning).counts();
    grammar.indices_where(|rule| beginning(rule).is_some_and(|key| counts[&key] > 1))
}

impl Stage for Factor {
    fn name(&self) -> &'static str {
        "factor"
    }

    fn goal(&self) -> &'static str {
        "factor out common prefixes"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        for rules in bench.grouped(bench.listing(|_| true), |rule| rule.head.index()) {
            factor_variable(bench, rules)?;
        }
        Ok(())
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        "No two bodies of a variable begin with the same symbol".into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        offenders(grammar)
    }

    fn complaint(&self, grammar: &Grammar, rule: &Rule, _: &Method) -> Sentence {
        let is_rival = |other: &&Rule| *other != rule && other.body.first() == rule.body.first();
        let rival = grammar.rules_of(rule.head).iter().find(is_rival);
        let rival = rival.map(|rival| grammar.symbols().show_rule(rival));
        sentence!("begins with the same symbol as {rival}", rival)
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        "Factor out the common prefixes, so that no two right sides of a variable begin with the \
         same symbol."
            .into()
    }

    fn recipe(&self) -> &'static str {
        "Find the longest prefix that right sides of one variable share. Keep it in one rule, followed by \
         a new variable whose right sides are the different endings. Repeat until no prefix is shared."
    }
}

/// Factors the `rules` of one variable.
fn factor_variable(bench: &mut Workbench, mut rules: Vec<RuleId>) -> Result<(), Halt> {
    rules.sort_by_key(|&id| &bench.rule(id).body);
    // For each body, how many symbols it shares with the one before it.
    let neighbours = rules.iter().map(|&id| &bench.rule(id).body).tuple_windows();
    let shared = neighbours.map(|(a, b)| a.iter().zip(b).take_while(|(a, b)| a == b).count());
    let shared = [0].into_iter().chain(shared).collect_vec();

    // The current rules by their sorted places. A factored run keeps the place of its first rule.
    let mut current: BTreeMap<usize, RuleId> = rules.into_iter().enumerate().collect();
    let places = (0..shared.len()).filter(|&place| shared[place] > 0);
    for place in places.sorted_by_key(|&place| Reverse(shared[place])) {
        if !current.contains_key(&place) {
            continue;
        }
        let Some((&first, _)) = current.range(..place).next_back() else { continue };
        let length = shared[place];
        let later =
            current.range(place..).map(|(&at, _)| at).take_while(|&at| shared[at] == length);
        let run = [first].into_iter().chain(later).collect_vec();
        let run = bench.log.in_order(run.iter().filter_map(|at| current.remove(at)));
        current.extend(factor_out(bench, &run, length)?.map(|id| (first, id)));
    }
    Ok(())
}

/// Replaces rules that share a prefix of this length by one rule, and gives that rule.
fn factor_out(
    bench: &mut Workbench,
    rules: &[RuleId],
    length: usize,
) -> Result<Option<RuleId>, Halt> {
    let Rule { head, mut body } = bench.rule(rules[0]).clone();
    let tail = bench.names.primed(head);
    bench.list_after(tail, head);
    body.truncate(length);
    body.push(tail.into());
    let factored = bench.add(Rule { head, body }, Origin::Replaced { from: rules[0] })?;
    for &from in rules {
        let ending = Rule::new(tail, bench.rule(from).body[length..].iter().copied());
        bench.add(ending, Origin::Derived { from })?;
    }
    bench.remove_all(rules);
    bench.end_step(FactorOut { length, tail })?;
    Ok(factored)
}

#[derive(Debug)]
struct FactorOut {
    /// How many symbols the removed rules share.
    length: usize,
    tail: Variable,
}

impl Action for FactorOut {
    fn explain(&self, step: StepView) -> Sentence {
        let rules = step.removed();
        let ending = |&id: &RuleId| step.show_body(&step.rule(id).body[self.length..]);
        sentence!(
            "{rules} {all} begin with {prefix}. One rule keeps that prefix, and the new variable \
             {tail} puts off the choice of what follows: {endings}.",
            rules = step.show_all(rules),
            all = if rules.len() == 2 { "both" } else { "all" },
            prefix = step.show_body(&step.rule(rules[0]).body[..self.length]),
            tail = step.name(self.tail),
            endings = one_of(rules.iter().map(ending)),
        )
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        if step.rule(id).head == self.tail {
            sentence!("the rest of {from}", from = step.source(id).map(|from| step.show(from)))
        } else {
            "the common prefix, then any of the endings".into()
        }
    }
}

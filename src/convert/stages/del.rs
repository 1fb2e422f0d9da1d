//! `del`: no ε-rules, except for the start variable's.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::shorten::{forecast, shorter};
use crate::analysis::FixedPoint;
use crate::convert::Flaw;
use crate::convert::step::{Action, Origin, RuleId, Set};
use crate::convert::workbench::Workbench;
use crate::grammar::{Rule, Variable};
use crate::text::number;
use crate::work::Halt;

/// Removes the first ε-rule and shortens the rules that use its head, until none is left.
pub(super) fn one_at_a_time(bench: &mut Workbench) -> Result<(), Halt> {
    let rules = bench.listing(|_| true);
    let nullable = foreseen_nullable(bench, &rules)?;
    let mut uses = vec![Vec::new(); bench.variable_count()];
    let mut waiting = BTreeSet::new();
    let mut removed: Vec<Option<RuleId>> = vec![None; bench.variable_count()];
    let mut new = rules;
    loop {
        for id in new.drain(..) {
            let rule = bench.rule(id);
            let pending = |v: &Variable| nullable.contains(*v) && removed[v.index()].is_none();
            for variable in rule.variables().filter(pending) {
                uses[variable.index()].push(id);
            }
            if rule.has(Flaw::Empty, bench.start) {
                waiting.insert(bench.log.place(id));
            }
        }
        let Some((.., empty)) = waiting.pop_first() else { return Ok(()) };
        let vanishing = bench.rule(empty).head;
        removed[vanishing.index()] = Some(empty);
        let mut withheld = Vec::new();
        let users = std::mem::take(&mut uses[vanishing.index()]).into_iter().dedup();
        for from in bench.log.in_order(users) {
            let Rule { head, body } = bench.rule(from).clone();
            for body in shorter(&body, |variable| variable == vanishing) {
                match removed[head.index()] {
                    Some(earlier) if body.is_empty() => withheld.push(earlier),
                    _ => new.extend(bench.add(Rule { head, body }, Origin::Shortened { from })?),
                }
            }
        }
        bench.remove(empty);
        bench.end_step(Action::RemoveOne { withheld: withheld.into_iter().unique().collect() })?;
    }
}

/// Finds the nullable variables, shortens each rule that uses one, then removes the ε-rules.
pub(super) fn by_set(bench: &mut Workbench) -> Result<(), Halt> {
    let rules = bench.listing(|_| true);
    let nullable = foreseen_nullable(bench, &rules)?;
    let members = nullable.members();
    if members.is_empty() {
        return Ok(());
    }
    let mut found = 0;
    for joining in members.chunk_by(|a, b| a.round == b.round) {
        bench.find(Set::Nullable, joining, found);
        found += joining.len();
        let (round, last) = (joining[0].round, found == members.len());
        bench.end_step(Action::FindNullable { round, last })?;
    }

    for &from in &rules {
        if bench.rule(from).variables().any(|variable| nullable.contains(variable)) {
            let Rule { head, body } = bench.rule(from).clone();
            let bodies = shorter(&body, |variable| nullable.contains(variable));
            for body in bodies.into_iter().filter(|body| !body.is_empty()) {
                bench.add(Rule { head, body }, Origin::Shortened { from })?;
            }
            bench.end_step(Action::Shorten(from))?;
        }
    }

    let keeper = (!bench.method.drops_empty_word()).then_some(bench.start);
    let keepers_rule = members.iter().find(|member| Some(member.variable) == keeper);
    if let Some(from) = keepers_rule.and_then(|member| member.rule) {
        bench.add(Rule::new(bench.start, []), Origin::EmptyWord { from })?;
    }
    for id in bench.listing(|rule| rule.body.is_empty() && Some(rule.head) != keeper) {
        bench.remove(id);
    }
    bench.end_step(Action::RemoveEmptyRules)
}

/// The nullable variables, unless dropping them in every way would pass the limits.
fn foreseen_nullable(bench: &Workbench, ids: &[RuleId]) -> Result<FixedPoint<RuleId>, Halt> {
    let rules = bench.rules(ids);
    let nullable = FixedPoint::nullable(bench.variable_count(), bench.indexed(ids));
    let size = |rule: &Rule| forecast(&rule.body, |variable| nullable.contains(variable));
    let add = |sum: (f64, f64), size: (f64, f64)| (sum.0 + size.0, sum.1 + size.1);
    let (bodies, symbols) = rules.iter().map(|rule| size(rule)).fold((0.0, 0.0), add);
    bench.check_size(bodies, symbols, || {
        let worst = rules.iter().max_by(|a, b| size(a).1.total_cmp(&size(b).1))?;
        let copies = match size(worst).0 - 1.0 {
            exact if exact < 1e15 => number(exact),
            _ => format!("more than {}", number(1e15)),
        };
        let rule = bench.names.symbols.show_rule(worst);
        Some(format!("{rule} alone can drop its nullable variables in {copies} ways"))
    })?;
    Ok(nullable)
}

//! The different bodies that are left when nullable variables are dropped from a body.
//!
//! `AAA` can drop its As in eight ways but has only four results. Keeping a variable only where no
//! equal one was dropped since the last kept symbol reaches each result exactly once.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::RuleId;
use super::step::StepView;
use super::workbench::Workbench;
use crate::grammar::{Body, Rule, Symbol, Symbols, Variable};
use crate::text::{Sentence, all_of, number, ordinal, sentence};
use crate::work::Halt;

/// Every different shorter body, longest first. The last is empty if the whole body can vanish.
pub(super) fn shorter(body: &[Symbol], vanishes: impl Fn(Variable) -> bool) -> Vec<Body> {
    let mut bodies = vec![Body::new()];
    // For each variable, how many bodies there were before it last made new ones.
    let mut older = FxHashMap::default();
    for &symbol in body {
        match symbol.variable().filter(|&variable| vanishes(variable)) {
            Some(variable) => {
                for index in older.insert(variable, bodies.len()).unwrap_or(0)..bodies.len() {
                    bodies.push(bodies[index].iter().copied().chain([symbol]).collect());
                }
            }
            None => {
                bodies.iter_mut().for_each(|body| body.push(symbol));
                older.clear();
            }
        }
    }
    // The last one made is the body itself, and the books drop from the left first.
    bodies.pop();
    bodies.reverse();
    bodies.sort_by_key(|body| Reverse(body.len()));
    bodies
}

/// How many bodies there will be, the given ones included, and how many symbols in all. Exact below
/// 2⁵³.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Copies {
    pub(super) bodies: f64,
    pub(super) symbols: f64,
}

/// Counts what [`shorter`] would make, without making it.
fn forecast(body: &[Symbol], vanishes: impl Fn(Variable) -> bool) -> Copies {
    const PAST_ANY_LIMIT: f64 = 1e30;
    let mut all = Copies { bodies: 1.0, symbols: 0.0 };
    let mut older = FxHashMap::default();
    for symbol in body {
        match symbol.variable().filter(|&variable| vanishes(variable)) {
            Some(_) if all.bodies > PAST_ANY_LIMIT => break,
            Some(variable) => {
                let old = older.insert(variable, all).unwrap_or_default();
                let new_bodies = all.bodies - old.bodies;
                all.symbols += all.symbols - old.symbols + new_bodies;
                all.bodies += new_bodies;
            }
            None => {
                all.symbols += all.bodies;
                older.clear();
            }
        }
    }
    all
}

pub(super) fn count_copies<'a>(
    rules: impl Iterator<Item = &'a Rule>,
    vanishes: impl Fn(Variable) -> bool,
) -> Copies {
    let mut all = Copies::default();
    for copies in rules.map(|rule| forecast(&rule.body, &vanishes)) {
        all.bodies += copies.bodies;
        all.symbols += copies.symbols;
    }
    all
}

/// Refuses, before any is made, copies that would pass the limits. It names the worst rule.
pub(super) fn check_copies(
    bench: &Workbench,
    ids: &[RuleId],
    vanishes: impl Fn(Variable) -> bool,
) -> Result<(), Halt> {
    let rules = ids.iter().map(|&id| bench.rule(id));
    let all = count_copies(rules.clone(), &vanishes);
    bench.check_size(all.bodies, all.symbols, || {
        let sized = rules.map(|rule| (rule, forecast(&rule.body, &vanishes)));
        let (worst, copies) = sized.max_by(|(_, a), (_, b)| a.symbols.total_cmp(&b.symbols))?;
        let ways = match copies.bodies - 1.0 {
            exact if exact < 1e15 => number(exact),
            _ => format!("more than {}", number(1e15)),
        };
        let rule = bench.names.symbols.show_rule(worst);
        Some(format!("{rule} alone can drop its nullable variables in {ways} ways"))
    })
}

/// Where a shorter copy came from, as in `from S → ASAB, without the first A and B`.
pub(super) fn why_shortened(step: StepView, id: RuleId) -> Sentence {
    let Some(from) = step.source(id) else { return Sentence::default() };
    let long = step.rule(from);
    let dropped = long.dropped_in(step.rule(id)).collect_vec();
    let in_body = long.body.iter().counts();
    let gone = dropped.iter().map(|&at| &long.body[at]).counts();
    let all_are_gone = |symbol: &Symbol| gone[symbol] == in_body[symbol];
    let describe = |&at: &usize| {
        let symbol = &long.body[at];
        let name = step.name(long.body[at]);
        match in_body[symbol] {
            1 => name.into(),
            2 if all_are_gone(symbol) => sentence!("either {name}", name),
            _ if all_are_gone(symbol) => sentence!("any {name}", name),
            _ => sentence!("the {nth} {name}", nth = nth_of_its_kind(long, at), name),
        }
    };
    // A variable that is gone from every place is named once.
    let key = |&&at: &&usize| (long.body[at], (!all_are_gone(&long.body[at])).then_some(at));
    let dropped = all_of(dropped.iter().unique_by(key).map(describe));
    sentence!("from {from}, without {dropped}", from = step.show(from), dropped)
}

/// Why a student needs a shorter copy, as in `S → ASAB can drop its second A and its B`.
pub(super) fn why_needed(symbols: &Symbols, long: &Rule, short: &Rule) -> Sentence {
    let describe = |at: usize| {
        let name = symbols.show(long.body[at]);
        if long.body.iter().filter(|&&other| other == long.body[at]).count() == 1 {
            sentence!("its {name}", name)
        } else {
            sentence!("its {nth} {name}", nth = nth_of_its_kind(long, at), name)
        }
    };
    let dropped = all_of(long.dropped_in(short).map(describe));
    sentence!("{long} can drop {dropped}", long = symbols.show_rule(long), dropped)
}

/// `second`, for the second A of a body.
fn nth_of_its_kind(rule: &Rule, at: usize) -> String {
    ordinal(rule.body[..at].iter().filter(|&&other| other == rule.body[at]).count())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn each_way_to_drop_is_reached_once(picks in prop::collection::vec(0..4usize, 0..8)) {
            let body = picks.iter().map(|&pick| Symbol::from(Variable::new(pick))).collect_vec();
            let vanishes = |variable: Variable| variable.index() < 3;
            let wanted: BTreeSet<Body> = (0..body.len())
                .powerset()
                .filter(|kept| (0..body.len()).all(|at| kept.contains(&at) || picks[at] < 3))
                .map(|kept| kept.iter().map(|&at| body[at]).collect())
                .collect();
            let symbols = wanted.iter().map(Body::len).sum::<usize>() as f64;
            let size = Copies { bodies: wanted.len() as f64, symbols };
            prop_assert_eq!(forecast(&body, vanishes), size);
            let got = shorter(&body, vanishes).into_iter().chain([body.into()]).sorted();
            prop_assert_eq!(got.collect_vec(), Vec::from_iter(wanted));
        }
    }
}

//! `unit`: no rules of the form `A → B`.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::Reachability;
use crate::convert::Stage;
use crate::convert::step::{Action, Origin, RuleId, Set};
use crate::convert::workbench::Workbench;
use crate::grammar::{Groups, Rule, Variable};
use crate::limits::CONVERSION_TURNOVER;
use crate::work::Halt;

/// A chain of n unit rules has n²/2 pairs, so a step lists only about this many.
const LISTED_PAIRS: usize = 100_000;

/// Removes the first unit rule and copies the rules of its target, until none is left.
pub(super) fn one_at_a_time(bench: &mut Workbench) -> Result<(), Halt> {
    foresee_turnover(bench)?;
    let mut rules_of = vec![Vec::new(); bench.variable_count()];
    let mut waiting = BTreeSet::new();
    let mut removed = FxHashMap::default();
    let mut new = bench.listing(|_| true);
    loop {
        for id in new.drain(..) {
            let rule = bench.rule(id);
            rules_of[rule.head.index()].push(id);
            if let Some(target) = rule.unit_target() {
                // `A → A` sorts before the rest.
                waiting.insert((target != rule.head, bench.log.place(id), target));
            }
        }
        let Some((_, (.., via), target)) = waiting.pop_first() else { return Ok(()) };
        let head = bench.rule(via).head;
        let mut withheld = Vec::new();
        if target != head {
            rules_of[target.index()].retain(|&id| bench.has(id));
            for &from in &rules_of[target.index()] {
                let copy = Rule { head, body: bench.rule(from).body.clone() };
                match copy.unit_target().and_then(|next| removed.get(&(head, next))) {
                    Some(&earlier) => withheld.push(earlier),
                    None => new.extend(bench.add(copy, Origin::Copied { from, via })?),
                }
            }
        }
        removed.insert((head, target), via);
        bench.remove(via);
        bench.end_step(Action::RemoveOne { withheld: withheld.into() })?;
    }
}

/// Refuses at once a grammar whose unit rules alone would pass the limit, as a long chain's would.
///
/// Heads take turns, and on its turn A has `A → B` for each B that it reaches through later heads.
fn foresee_turnover(bench: &Workbench) -> Result<(), Halt> {
    let units = bench.rules(&bench.listing(|rule| rule.unit_target().is_some()));
    let edges = units.iter().filter_map(|rule| Some((rule.head.index(), rule.unit_target()?)));
    let targets = Groups::new(bench.variable_count(), edges);
    let mut had_turn = vec![false; bench.variable_count()];
    let mut reached_by = vec![None; bench.variable_count()];
    let mut rules = 0;
    for head in units.iter().map(|rule| rule.head).dedup() {
        had_turn[head.index()] = true;
        let mut unseen = targets[head.index()].to_vec();
        while let Some(target) = unseen.pop() {
            if reached_by[target.index()].replace(head) != Some(head) {
                rules += 1;
                if !had_turn[target.index()] {
                    unseen.extend(&targets[target.index()]);
                }
            }
        }
        bench.check_size((rules / CONVERSION_TURNOVER) as f64, 0.0, || None)?;
        bench.progress.check()?;
    }
    Ok(())
}

/// Finds the unit pairs, then gives each variable the other rules of all that it reaches.
pub(super) fn by_pairs(bench: &mut Workbench) -> Result<(), Halt> {
    let units = bench.listing(|rule| rule.unit_target().is_some());
    if units.is_empty() {
        return Ok(());
    }
    let heads = units.iter().map(|&id| bench.rule(id).head).dedup().collect_vec();
    list_pairs(bench, &heads, &units)?;

    let own_units = units.iter().map(|&id| (bench.rule(id).head.index(), id));
    let own_units = Groups::new(bench.variable_count(), own_units);
    let copies = copies(bench, &units)?;
    for head in heads {
        for &(from, via) in &copies[head.index()] {
            let copy = Rule { head, body: bench.rule(from).body.clone() };
            bench.add(copy, Origin::Copied { from, via })?;
        }
        own_units[head.index()].iter().for_each(|&id| bench.remove(id));
        bench.end_step(Action::RemoveUnitRules(head))?;
    }
    Ok(())
}

/// For each variable, the rules whose bodies it gains, nearest first. Beside each is the variable's
/// own unit rule with which the way to it begins.
///
/// Bodies are handed back along the unit rules, one rule further in each round. That costs what is
/// gained, where a walk from each variable would cost the n²/2 pairs of a chain.
fn copies(bench: &Workbench, units: &[RuleId]) -> Result<Groups<(RuleId, RuleId)>, Halt> {
    let target = |(place, &id)| Some((bench.rule(id).unit_target()?.index(), place));
    let users = Groups::new(bench.variable_count(), units.iter().enumerate().filter_map(target));
    let held = |(head, id): (Variable, RuleId)| (head, bench.rule(id).body.as_slice());

    let own = copyable(bench).into_iter().map(|id| (bench.rule(id).head, id));
    let mut latest = own.filter(|(head, _)| !users[head.index()].is_empty()).collect_vec();
    let mut seen: FxHashSet<_> = latest.iter().copied().map(held).collect();
    let (mut copies, mut symbols, mut offered) = (Vec::new(), 0, 0);
    while !latest.is_empty() {
        let offers = latest.chunk_by(|a, b| a.0 == b.0).flat_map(|of_one| {
            users[of_one[0].0.index()].iter().map(move |&place| (units[place], place, of_one))
        });
        let mut gained = Vec::new();
        for (via, _, of_target) in offers.sorted_unstable_by_key(|&(_, place, _)| place) {
            let head = bench.rule(via).head;
            for &(_, from) in of_target {
                let copy @ (_, body) = held((head, from));
                offered += body.len();
                if seen.insert(copy) {
                    symbols += body.len();
                    gained.push((head, from));
                    copies.push((head.index(), (from, via)));
                }
            }
            let symbols = symbols.max(offered / CONVERSION_TURNOVER);
            bench.check_size(copies.len() as f64, symbols as f64, || None)?;
            bench.progress.check()?;
        }
        latest = gained;
    }
    Ok(Groups::new(bench.variable_count(), copies))
}

fn list_pairs(bench: &mut Workbench, heads: &[Variable], units: &[RuleId]) -> Result<(), Halt> {
    let mut reach = Reachability::by_unit_rules(bench.variable_count(), bench.indexed(units));
    let mut listed = 0;
    for &head in heads {
        if listed >= LISTED_PAIRS {
            return bench.end_step(Action::FindUnitPairs { complete: false });
        }
        let others = &reach.search(head).members()[1..];
        bench.find(Set::PairedWith(head), others, 0);
        listed += others.len();
    }
    bench.end_step(Action::FindUnitPairs { complete: true })
}

/// The rules to pass on. After `del` nothing needs the start to vanish, so its ε-rule is not one.
fn copyable(bench: &Workbench) -> Vec<RuleId> {
    let after_del = bench.method.stages()[..bench.stage_index].contains(&Stage::Del);
    let spent = |rule: &Rule| after_del && rule.head == bench.start && rule.body.is_empty();
    bench.listing(|rule| rule.unit_target().is_none() && !spent(rule))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::convert::{Conversion, Method};
    use crate::grammar::Grammar;
    use crate::testing::{grammar, grammar_texts, seeded};
    use crate::work::Progress;

    fn without_units(grammar: &Grammar) -> Grammar {
        let method = Method::custom(vec![Stage::Unit]);
        Conversion::new(grammar, &method, &Progress::default()).unwrap().result().clone()
    }

    #[test]
    fn a_long_chain_costs_its_rules_and_not_its_pairs() {
        let chain = (0..20_000).map(|i| format!("A{i} -> A{} | a;", i + 1)).join("");
        assert_eq!(without_units(&grammar(&(chain + "A20000 -> b"))).rules().len(), 40_001);
    }

    #[test]
    fn only_a_chain_that_is_listed_from_its_top_is_too_long_to_take_one_at_a_time() {
        let links = (0..3600).map(|i| format!("A{i} -> A{};", i + 1));
        let refusal = |rules: String| {
            let grammar = grammar(&format!("S -> a A0; {rules} A3600 -> b"));
            Conversion::new(&grammar, &Method::default(), &Progress::default()).err()
        };
        assert!(matches!(refusal(links.clone().collect()), Some(Halt::Limit(_))));
        assert_eq!(refusal(links.rev().collect()), None);
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn bodies_come_in_the_order_of_the_unit_pairs(text in grammar_texts()) {
            let grammar = grammar(&text);
            let result = without_units(&grammar);
            let mut reach = Reachability::by_unit_rules(grammar.symbols().variable_count(), grammar.indexed_rules());
            for head in grammar.variables() {
                let paired = reach.search(head).members().iter();
                let rules = paired.flat_map(|member| grammar.rules_of(member.variable));
                let wanted = rules.filter(|rule| rule.unit_target().is_none()).map(|rule| &rule.body);
                let got = result.rules_of(head).iter().map(|rule| &rule.body);
                prop_assert_eq!(got.collect_vec(), wanted.unique().collect_vec());
            }
        }
    }
}

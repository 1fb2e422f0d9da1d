//! `unit`: no rules of the form `A → B`.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::convert::Stage;
use crate::convert::step::{Action, Origin, RuleId, Set};
use crate::convert::workbench::Workbench;
use crate::grammar::{Groups, Reach, Rule, Variable};
use crate::work::Halt;

/// A chain of n unit rules has n²/2 pairs, so a step lists only about this many.
const LISTED_PAIRS: usize = 100_000;

/// Removes the first unit rule and copies the rules of its target, until none is left.
pub(super) fn one_at_a_time(bench: &mut Workbench) -> Result<(), Halt> {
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

/// Finds the unit pairs, then gives each variable the other rules of all that it reaches.
pub(super) fn by_pairs(bench: &mut Workbench) -> Result<(), Halt> {
    let units = bench.listing(|rule| rule.unit_target().is_some());
    if units.is_empty() {
        return Ok(());
    }
    let heads = units.iter().map(|&id| bench.rule(id).head).dedup().collect_vec();
    let mut reach = Reach::by_unit_rules(bench.variable_count(), &bench.rules(&units));
    list_pairs(bench, &heads, &mut reach, &units)?;

    let own_units = by_head(bench, &units);
    let copyable = by_head(bench, &copyable(bench));
    // The unit rule of the current head with which the way to each variable begins.
    let mut first_hop = vec![units[0]; bench.variable_count()];
    for head in heads {
        for member in reach.search(head).members() {
            let Some(last_hop) = member.rule.map(|index| units[index]) else { continue };
            let previous = bench.rule(last_hop).head;
            let via = if previous == head { last_hop } else { first_hop[previous.index()] };
            first_hop[member.variable.index()] = via;
            for &from in &copyable[member.variable.index()] {
                let copy = Rule { head, body: bench.rule(from).body.clone() };
                bench.add(copy, Origin::Copied { from, via })?;
            }
        }
        own_units[head.index()].iter().for_each(|&id| bench.remove(id));
        bench.end_step(Action::RemoveUnitRules(head))?;
    }
    Ok(())
}

fn list_pairs(
    bench: &mut Workbench,
    heads: &[Variable],
    reach: &mut Reach,
    units: &[RuleId],
) -> Result<(), Halt> {
    let mut listed = 0;
    for &head in heads {
        if listed >= LISTED_PAIRS {
            return bench.end_step(Action::FindUnitPairs { complete: false });
        }
        let others = &reach.search(head).members()[1..];
        bench.find(Set::PairedWith(head), others, 0, units);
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

fn by_head(bench: &Workbench, ids: &[RuleId]) -> Groups<RuleId> {
    Groups::new(bench.variable_count(), ids.iter().map(|&id| (bench.rule(id).head.index(), id)))
}

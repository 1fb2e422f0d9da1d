//! `unit`: no rules of the form `A → B`.
//!
//! A variable gets its own copy of the rules of all that it can turn into, and then its unit rules
//! are not needed. `S → A | a`, `A → B | bA`, `B → c` becomes `S → a | bA | c`, `A → bA | c`.
//!
//! Some books first find the *unit pairs* (X, Y), where X turns into Y by unit rules alone. Others
//! remove one unit rule at a time, which may make another, and never add back one that they have
//! removed.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{DEL, Stage};
use crate::analysis::Reachability;
use crate::convert::findings::Set;
use crate::convert::method::Pace;
use crate::convert::step::{Action, StepView};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Groups, Rule, RuleIndex, Symbols, Variable};
use crate::limits::CONVERSION_TURNOVER;
use crate::text::{Sentence, agree, count, number, sentence};
use crate::work::Halt;

pub(crate) const UNIT: &dyn Stage = &Unit;

pub(in crate::convert) const COMPLAINT: Complaint = "is a unit rule";

/// A chain of n unit rules has n²/2 pairs, so a step lists only about this many.
const LISTED_PAIRS: usize = 100_000;

struct Unit;

pub(in crate::convert) fn is_unit(rule: &Rule) -> bool {
    rule.unit_target().is_some()
}

impl Stage for Unit {
    fn name(&self) -> &'static str {
        "unit"
    }

    fn goal(&self) -> &'static str {
        "remove unit rules"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        match bench.method.pace {
            Pace::OneAtATime => one_at_a_time(bench),
            Pace::BySet => by_pairs(bench),
        }
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        "No rule has a single variable as its body".into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        grammar.indices_where(is_unit)
    }

    fn complaint(&self, _: &Grammar, _: &Rule, _: &Method) -> Sentence {
        COMPLAINT.into()
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        "Remove the unit rules, whose right side is a single variable.".into()
    }

    fn recipe(&self) -> &'static str {
        "Find what each variable can turn into by unit rules alone. Give it the other rules of those \
         variables, then remove the unit rules."
    }

    fn why_needed(&self, symbols: &Symbols, given: &Rule, needed: &Rule) -> Sentence {
        sentence!(
            "{head} could turn into {other} by unit rules, and then use {given}",
            head = symbols.show(needed.head),
            other = symbols.show(given.head),
            given = symbols.show_rule(given),
        )
    }
}

/// Removes the first unit rule and copies the rules of its target, until none is left.
fn one_at_a_time(bench: &mut Workbench) -> Result<(), Halt> {
    check_turnover(bench)?;
    let mut rules_of = vec![Vec::new(); bench.variable_count()];
    let mut waiting = BTreeSet::new();
    // The removed rule `A → B` for each (A, B).
    let mut removed = FxHashMap::default();
    let mut new = bench.listing(|_| true);
    loop {
        // Take in the rules that the last step added.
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
                    // Adding it back could go on for ever.
                    Some(&earlier) => withheld.push(earlier),
                    None => new.extend(bench.add(copy, Origin::Copied { from, via })?),
                }
            }
        }
        removed.insert((head, target), via);
        bench.remove(via);
        bench.end_step(RemoveUnitRule { withheld: withheld.into() })?;
    }
}

/// Refuses at once a grammar whose unit rules alone would pass the limit, as a long chain's would.
///
/// Heads take turns, and on its turn A has `A → B` for each B that it reaches through later heads.
fn check_turnover(bench: &Workbench) -> Result<(), Halt> {
    let units = bench.listing(is_unit).into_iter().map(|id| bench.rule(id)).collect_vec();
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
fn by_pairs(bench: &mut Workbench) -> Result<(), Halt> {
    let units = bench.listing(is_unit);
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
        bench.remove_all(&own_units[head.index()]);
        bench.end_step(RemoveUnitRules)?;
    }
    Ok(())
}

/// For each variable, the rules whose bodies it gains, nearest first. Beside each is the variable's
/// own unit rule with which the way to it begins.
///
/// Bodies are handed back along the unit rules, one rule further in each round. That costs what is
/// gained, where a walk from each variable would cost the n²/2 pairs of a chain.
fn copies(bench: &Workbench, units: &[RuleId]) -> Result<Groups<(RuleId, RuleId)>, Halt> {
    // For each variable, the places in `units` of the rules that lead to it.
    let target = |(place, &id)| Some((bench.rule(id).unit_target()?.index(), place));
    let users = Groups::new(bench.variable_count(), units.iter().enumerate().filter_map(target));
    let body_of = |id| bench.rule(id).body.as_slice();

    // Each variable with a rule whose body it got in the last round. At first those are its own.
    let own = copyable(bench).into_iter().map(|id| (bench.rule(id).head, id));
    let mut latest = own.filter(|(head, _)| !users[head.index()].is_empty()).collect_vec();
    let mut held: FxHashSet<_> = latest.iter().map(|&(head, id)| (head, body_of(id))).collect();
    let mut copies = Vec::new();
    let mut copied_symbols = 0;
    let mut offered_symbols = 0;
    while !latest.is_empty() {
        // Each unit rule offers its head what its target got. They take turns as they are listed.
        let offers = latest.chunk_by(|a, b| a.0 == b.0).flat_map(|of_target| {
            users[of_target[0].0.index()].iter().map(move |&place| (place, of_target))
        });
        let mut gained = Vec::new();
        for (place, of_target) in offers.sorted_unstable_by_key(|&(place, _)| place) {
            let via = units[place];
            let head = bench.rule(via).head;
            for &(_, from) in of_target {
                offered_symbols += body_of(from).len();
                if held.insert((head, body_of(from))) {
                    copied_symbols += body_of(from).len();
                    gained.push((head, from));
                    copies.push((head.index(), (from, via)));
                }
            }
            let symbols = copied_symbols.max(offered_symbols / CONVERSION_TURNOVER);
            bench.check_size(copies.len() as f64, symbols as f64, || None)?;
            bench.progress.check()?;
        }
        latest = gained;
    }
    Ok(Groups::new(bench.variable_count(), copies))
}

fn list_pairs(bench: &mut Workbench, heads: &[Variable], units: &[RuleId]) -> Result<(), Halt> {
    let mut pairs = Reachability::by_unit_rules(bench.variable_count(), bench.indexed(units));
    let mut listed = 0;
    for &head in heads {
        if listed >= LISTED_PAIRS {
            return bench.end_step(FindUnitPairs { is_complete: false });
        }
        let others = &pairs.search(head).members()[1..];
        bench.find(Set::PairedWith(head), others, 0);
        listed += others.len();
    }
    bench.end_step(FindUnitPairs { is_complete: true })
}

/// The rules to pass on. After `del` nothing needs the start to vanish, so its ε-rule is not one.
fn copyable(bench: &Workbench) -> Vec<RuleId> {
    let after_del = bench.method.stages()[..bench.stage_index].contains(&DEL);
    let is_starts_empty_rule =
        |rule: &Rule| after_del && rule.head == bench.start && rule.body.is_empty();
    bench.listing(|rule| !is_unit(rule) && !is_starts_empty_rule(rule))
}

#[derive(Debug)]
struct RemoveUnitRule {
    /// The rules that it would add, had they not been removed before.
    withheld: Box<[RuleId]>,
}

impl Action for RemoveUnitRule {
    fn explain(&self, step: StepView) -> Sentence {
        let id = step.removed()[0];
        let unit = step.rule(id);
        let rule = step.show(id);
        let head = step.name(unit.head);
        let target = step.name(unit.body[0]);
        let removal = if unit.unit_target() == Some(unit.head) {
            step.loop_removed(id)
        } else if step.added().len() == 0 {
            sentence!(
                "Remove the unit rule {rule}. {target} has no rule that {head} still needs.",
                rule,
                head,
                target,
            )
        } else {
            sentence!(
                "Remove the unit rule {rule}. {head} can no longer turn into {target}, so it gets \
                 its own copy of each rule of {target} that it lacks.",
                rule,
                head,
                target,
            )
        };
        removal + step.not_added_again(&self.withheld)
    }

    fn why_removed(&self, _: StepView, rule: &Rule) -> Sentence {
        why_removed(rule)
    }
}

#[derive(Debug)]
struct FindUnitPairs {
    is_complete: bool,
}

impl Action for FindUnitPairs {
    fn explain(&self, step: StepView) -> Sentence {
        let pairs = step.findings().len();
        let tally = if self.is_complete {
            format!("this grammar has {}", count(pairs, "such pair"))
        } else {
            format!("here are the first {}", number(pairs))
        };
        sentence!(
            "(X, Y) is a unit pair if X can turn into Y by unit rules alone. Besides each variable \
             with itself, {tally}.",
            tally,
        )
    }

    fn subjects(&self, step: StepView) -> Vec<RuleId> {
        step.finding_rules()
    }
}

/// Removes all the unit rules of one variable.
#[derive(Debug)]
struct RemoveUnitRules;

impl Action for RemoveUnitRules {
    fn explain(&self, step: StepView) -> Sentence {
        let rules = step.show_all(step.removed());
        let head = step.name(step.rule(step.removed()[0]).head);
        let sources = step.added().filter_map(|id| step.source(id));
        let givers = sources.map(|id| step.rule(id).head).dedup().collect_vec();
        if givers.is_empty() {
            return sentence!(
                "Remove {rules}. Unit rules lead {head} to no other rule that it needs.",
                rules,
                head,
            );
        }
        sentence!(
            "Remove {rules}. {head} could turn into {names}, so it gets its own copy of {their} \
             rules, except the unit rules.",
            rules,
            head,
            names = step.names(&givers),
            their = agree(givers.len(), "its", "their"),
        )
    }

    fn why_removed(&self, _: StepView, rule: &Rule) -> Sentence {
        why_removed(rule)
    }
}

fn why_removed(rule: &Rule) -> Sentence {
    if rule.unit_target() == Some(rule.head) {
        "leads nowhere new".into()
    } else {
        Sentence::default()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::convert::Conversion;
    use crate::testing::{grammar, grammar_texts, seeded};
    use crate::work::Progress;

    fn without_units(grammar: &Grammar) -> Grammar {
        let method = Method::custom(vec![UNIT]);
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
            let mut pairs = Reachability::by_unit_rules(grammar.symbols().variable_count(), grammar.indexed_rules());
            for head in grammar.variables() {
                let paired = pairs.search(head).members().iter();
                let rules = paired.flat_map(|member| grammar.rules_of(member.variable));
                let wanted = rules.filter(|rule| rule.unit_target().is_none()).map(|rule| &rule.body);
                let got = result.rules_of(head).iter().map(|rule| &rule.body);
                prop_assert_eq!(got.collect_vec(), wanted.unique().collect_vec());
            }
        }
    }
}

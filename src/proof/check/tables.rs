//! Checks that a parser never has a choice.
//!
//! Each tree of a word is a different run of the parser, provided that no set lacks a member and no
//! state an item. A parser with no choice has one run. So the sets need only be closed under their
//! definitions: members to spare can add a conflict, but never hide one.

use fixedbitset::FixedBitSet;

use super::{Checked, Refusal, ensure};
use crate::grammar::{Grammar, Item, RuleIndex, Symbol};
use crate::proof::certificate::{Firsts, LrState};
use crate::work::Budget;

/// What can come first in `symbols` and then one of `then`.
pub(in crate::proof) fn first_of(
    firsts: &Firsts,
    symbols: &[Symbol],
    then: &FixedBitSet,
) -> FixedBitSet {
    let mut set = FixedBitSet::new();
    for symbol in symbols {
        match *symbol {
            Symbol::Terminal(terminal) => {
                set.grow_and_insert(terminal.index());
                return set;
            }
            Symbol::Variable(variable) => {
                set.union_with(&firsts.first[variable.index()]);
                if !firsts.is_nullable[variable.index()] {
                    return set;
                }
            }
        }
    }
    set.union_with(then);
    set
}

/// The work of one operation on sets of lookaheads.
fn set_cost(grammar: &Grammar) -> usize {
    10 + grammar.symbols().terminal_count() / 64
}

fn check_firsts(grammar: &Grammar, firsts: &Firsts) -> Checked {
    for rule in grammar.rules() {
        let is_nullable =
            |it: &Symbol| it.variable().is_some_and(|it| firsts.is_nullable[it.index()]);
        let vanishes = rule.body.iter().all(is_nullable);
        ensure(!vanishes || firsts.is_nullable[rule.head.index()], "a variable is nullable")?;
        let first = first_of(firsts, &rule.body, &FixedBitSet::new());
        ensure(first.is_subset(&firsts.first[rule.head.index()]), "FIRST lacks a member")?;
    }
    Ok(())
}

pub(super) fn check_ll(
    grammar: &Grammar,
    firsts: &Firsts,
    follow: &[FixedBitSet],
    budget: &mut Budget,
) -> Checked {
    check_firsts(grammar, firsts)?;
    let end = grammar.symbols().terminal_count();
    ensure(follow[grammar.start().index()].contains(end), "FOLLOW lacks the end")?;
    let mut taken = vec![FixedBitSet::new(); follow.len()];
    for rule in grammar.rules() {
        budget.spend((1 + rule.body.len()) * set_cost(grammar))?;
        let head = rule.head.index();
        for (place, symbol) in rule.body.iter().enumerate() {
            let Some(variable) = symbol.variable() else { continue };
            let next = first_of(firsts, &rule.body[place + 1..], &follow[head]);
            ensure(next.is_subset(&follow[variable.index()]), "FOLLOW lacks a member")?;
        }
        let predicted = first_of(firsts, &rule.body, &follow[head]);
        ensure(predicted.is_disjoint(&taken[head]), "two rules conflict")?;
        taken[head].union_with(&predicted);
    }
    Ok(())
}

pub(super) fn check_lr(
    grammar: &Grammar,
    firsts: &Firsts,
    states: &[LrState],
    budget: &mut Budget,
) -> Checked {
    check_firsts(grammar, firsts)?;
    let start = [grammar.start().into()];
    let body = |rule: RuleIndex| match rule.index() {
        0 => &start[..],
        number => &grammar.rules()[number - 1].body,
    };
    let has = |state: &LrState, item: Item, lookaheads: &FixedBitSet| {
        let is_there = state.items.get(&item).is_some_and(|own| lookaheads.is_subset(own));
        ensure(is_there, "a state lacks an item")
    };
    let end = FixedBitSet::from_iter([grammar.symbols().terminal_count()]);
    let first = states.first().ok_or(Refusal::Flaw("there is no state"))?;
    has(first, Item::new(RuleIndex::new(0), 0), &end)?;

    for state in states {
        let shifts = state.goto.keys().filter_map(|symbol| symbol.terminal());
        let mut taken = FixedBitSet::from_iter(shifts.map(|terminal| terminal.index()));
        for (&item, lookaheads) in &state.items {
            budget.spend(set_cost(grammar))?;
            let Some((next, rest)) = body(item.rule)[item.dot()..].split_first() else {
                ensure(lookaheads.is_disjoint(&taken), "two actions conflict")?;
                taken.union_with(lookaheads);
                continue;
            };
            let target = state.goto.get(next).and_then(|&target| states.get(target));
            has(target.ok_or(Refusal::Flaw("a goto is missing"))?, item.advanced(), lookaheads)?;
            let Some(variable) = next.variable() else { continue };
            let following = first_of(firsts, rest, lookaheads);
            for rule in grammar.indices_of(variable) {
                budget.spend(set_cost(grammar))?;
                has(state, Item::new(RuleIndex::new(rule.index() + 1), 0), &following)?;
            }
        }
    }
    Ok(())
}

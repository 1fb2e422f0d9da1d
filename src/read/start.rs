//! Whether the first head is the start, in a text that does not say.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::label::Label;
use super::{Notation, Note, Reading, Switch};
use crate::grammar::{Grammar, Rule, Variable};

/// **The first head is the start**, and a note offers a head that leads to it. In an answer to an
/// exercise that starts elsewhere, the only head that leads to all the others is the start. So
/// is, in ABNF, an unused rule that leads to the first.
pub(super) fn review(reading: &mut Reading, exercise: Option<&Grammar>) {
    let grammar = &reading.grammar;
    let (first, name) = (grammar.start(), |head: Variable| grammar.symbols().name(head));
    // If some head leads to all the others, it is the last one that those before it do not reach.
    let mut reached = FixedBitSet::with_capacity(grammar.symbols().variable_count());
    let roots = grammar.heads().filter(|&head| mark(grammar, head, &mut reached) > 0).collect_vec();
    let ([_, .., top], false) = (&roots[..], reading.has_named_start) else { return };
    reached.clear();
    let leads_to_all = mark(grammar, *top, &mut reached) == grammar.variables().len();
    let is_used =
        grammar.rules().iter().any(|rule| rule.head != *top && rule.variables().contains(top));
    let choosing = |taken, other| {
        Note::choosing("", &Switch::Start(name(taken).into()), Switch::Start(name(other).into()))
    };

    let starts_elsewhere = exercise.is_some_and(|it| it.symbols().name(it.start()) != name(first));
    // RFCs often define the smallest parts first.
    let is_bottom_up = reading.notation == Notation::Abnf && reached.contains(first.index());
    if !is_used && (is_bottom_up || (leads_to_all && starts_elsewhere)) {
        reading.notes.push(choosing(*top, first));
        reading.grammar =
            Grammar::new(grammar.symbols().clone(), *top, grammar.rules().iter().cloned());
        return;
    }
    let from_first = grammar.reachable();
    let is_usual = |head: &Variable| Label::of(name(*head)) == Some(Label::Start);
    let is_above = reached.contains(first.index()) || from_first.members().len() == 1;
    let other = if is_usual(&first) {
        (is_above && name(*top).starts_with(name(first))).then_some(*top)
    } else {
        grammar
            .heads()
            .filter(|&it| !from_first.contains(it))
            .find(is_usual)
            .or(is_above.then_some(*top))
    };
    reading.notes.extend(other.map(|other| choosing(first, other)));
}

/// Marks what a variable leads to, and counts those that were not marked before.
fn mark(grammar: &Grammar, from: Variable, reached: &mut FixedBitSet) -> usize {
    let (mut pending, mut count) = (vec![from], 0);
    while let Some(variable) = pending.pop() {
        if !reached.put(variable.index()) {
            count += 1;
            pending.extend(grammar.rules_of(variable).iter().flat_map(Rule::variables));
        }
    }
    count
}

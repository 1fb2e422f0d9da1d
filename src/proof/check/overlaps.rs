//! Checks that no two rules of a variable share a word, and no word of a rule is cut in two ways.
//!
//! Walk down two trees of one word while they agree. They part either at a variable that uses two
//! different rules, or at a rule that divides its word differently. What is impossible for more
//! words than a variable has is impossible for its own, so automata with more words will do.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::automata::{Position, Reader};
use super::rules::Rules;
use super::{Checked, ensure};
use crate::grammar::{Grammar, Symbol, Variable};
use crate::proof::certificate::{Count, Overlap, Overlaps};
use crate::work::Budget;

pub(super) fn check(grammar: &Grammar, overlaps: &Overlaps, budget: &mut Budget) -> Checked {
    let terminals = grammar.symbols().terminal_count();
    let reader = Reader { automata: &overlaps.supersets, terminals, may_vanish: true };
    for (head, bodies) in Rules::of(grammar).0.iter().enumerate() {
        let includes = |of_bodies: bool, of_head| of_head || !of_bodies;
        reader.compare(bodies, Variable::new(head), includes, budget)?;
    }
    for count in overlaps.counts.values() {
        budget.spend(10 * grammar.rules().len())?;
        for rule in grammar.rules() {
            let [least, most] = bounds(count, &rule.body);
            let [own_least, own_most] = count.bounds[rule.head.index()];
            let holds = own_least.is_none_or(|own| least.is_some_and(|it| it >= own))
                && own_most.is_none_or(|own| most.is_some_and(|it| it <= own));
            ensure(holds, "a count leaves its bounds")?;
        }
    }

    for rules in grammar.by_head() {
        let indices = grammar.indices_of(rules[0].head).collect_vec();
        for [a, b] in indices.into_iter().array_combinations() {
            let bodies = [&grammar[a].body[..], &grammar[b].body];
            match overlaps.counts.get(&Overlap::Shared(a, b)) {
                Some(count) => {
                    let [a, b] = bodies.map(|body| bounds(count, body));
                    let is_below =
                        |most: Option<i64>, least| most.zip(least).is_some_and(|(m, l)| m < l);
                    ensure(is_below(a[1], b[0]) || is_below(b[1], a[0]), "two counts meet")?;
                }
                None => never_both(&reader, bodies, |_, _, _| [true; 2], [true; 2], budget)?,
            }
        }
    }

    for (item, _) in grammar.items().filter(|(item, _)| item.dot() > 0) {
        let (body, cut) = (&grammar[item.rule].body[..], item.dot());
        // Between two cuts lies a piece that can join either side. If all the words of one side
        // have the same count, that piece has the count 0: its weights can't all be of one sign.
        let count = overlaps.counts.get(&Overlap::Cut(item));
        if let Some(count) = count {
            let is_fixed = |side| matches!(bounds(count, side), [Some(l), Some(m)] if l == m);
            ensure(is_fixed(&body[..cut]) || is_fixed(&body[cut..]), "no side has a fixed count")?;
        }
        let signs = |first: usize, second: usize, terminal: usize| {
            let weight = count.map_or(0, |count| count.weights[terminal]);
            [weight <= 0, weight >= 0].map(|sign| sign && first < cut && cut <= second)
        };
        never_both(&reader, [body, body], signs, [false; 2], budget)?;
    }
    Ok(())
}

/// The least and the most that a form's words count. A sum that overflows is no bound.
fn bounds(count: &Count, form: &[Symbol]) -> [Option<i64>; 2] {
    [0, 1].map(|end| {
        form.iter().try_fold(0_i64, |sum, symbol| match *symbol {
            Symbol::Terminal(terminal) => sum.checked_add(count.weights[terminal.index()]),
            Symbol::Variable(variable) => sum.checked_add(count.bounds[variable.index()][end]?),
        })
    })
}

/// No word may be read as both bodies in a way that leaves both flags raised. `raises` says which
/// flags a terminal raises, from the two places that read it.
fn never_both(
    reader: &Reader,
    bodies: [&[Symbol]; 2],
    raises: impl Fn(usize, usize, usize) -> [bool; 2],
    flags: [bool; 2],
    budget: &mut Budget,
) -> Checked {
    let mut seen = FxHashSet::default();
    let mut unseen: Vec<(Position, Position, _)> = vec![(None, None, flags)];
    while let Some((a, b, flags)) = unseen.pop() {
        budget.spend(20 * (1 + reader.terminals))?;
        let is_done = reader.is_done(bodies[0], a) && reader.is_done(bodies[1], b);
        ensure(!is_done || flags != [true; 2], "a word can be read in two ways")?;
        for terminal in 0..reader.terminals {
            for a in reader.read(bodies[0], a, terminal) {
                for b in reader.read(bodies[1], b, terminal) {
                    let raised = raises(a.0, b.0, terminal);
                    let next = (Some(a), Some(b), [0, 1].map(|it| flags[it] || raised[it]));
                    if seen.insert(next) {
                        unseen.push(next);
                    }
                }
            }
        }
    }
    Ok(())
}

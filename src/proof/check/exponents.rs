//! Checks that each variable has the words of its exponents.
//!
//! A word of `a* b* c*` is known from its exponents, and joining two words adds them. So a body's
//! exponents are a sum, and the argument is that of [`automata`](super::automata): sets that fit
//! the proper rules are right, by induction on the length of a word.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::rules::Rules;
use super::{Checked, Refusal, ensure};
use crate::grammar::Symbol;
use crate::proof::certificate::{Exponents, Joint, Linear};
use crate::work::Budget;

pub(super) fn check(joint: &Joint, exponents: &Exponents, budget: &mut Budget) -> Checked {
    let rules = Rules::of(&joint.grammar).proper(budget)?;
    for (&(head, entry), claimed) in &exponents.sets {
        for Linear { constant, periods, .. } in claimed {
            ensure(constant.iter().any(|&it| it > 0), "a set has the empty word")?;
            let fits = |vector: &Vec<_>| vector.len() == exponents.blocks.len();
            ensure(fits(constant) && periods.iter().all(fits), "a vector does not fit the blocks")?;
        }
        let mut derived = Vec::new();
        for body in rules.bodies(head) {
            derived.extend(sums(exponents, body, entry, budget)?);
        }
        ensure_equal([claimed, &derived], budget)?;
    }
    let [first, second] = joint.starts.map(|start| sums(exponents, &[start.into()], 0, budget));
    ensure_equal([&first?, &second?], budget)
}

fn add(a: &[usize], b: &[usize]) -> Vec<usize> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// The exponents of a body that follows a word in the block `entry`.
fn sums(
    Exponents { blocks, sets }: &Exponents,
    body: &[Symbol],
    entry: usize,
    budget: &mut Budget,
) -> Result<Vec<Linear>, Refusal> {
    let mut sums = vec![Linear { constant: vec![0; blocks.len()], periods: vec![], last: entry }];
    for &symbol in body {
        for sum in std::mem::take(&mut sums) {
            let parts = match symbol {
                Symbol::Variable(variable) => sets.get(&(variable, sum.last)).cloned(),
                Symbol::Terminal(_) => {
                    (sum.last..blocks.len()).find(|&block| blocks[block] == symbol).map(|last| {
                        let constant = (0..blocks.len()).map(|it| usize::from(it == last));
                        vec![Linear { constant: constant.collect(), periods: vec![], last }]
                    })
                }
            };
            for part in parts.ok_or(Refusal::Flaw("a word leaves the blocks"))? {
                budget.spend(200)?;
                let periods = BTreeSet::from_iter(sum.periods.iter().cloned().chain(part.periods));
                sums.push(Linear {
                    constant: add(&sum.constant, &part.constant),
                    periods: periods.into_iter().collect(),
                    last: part.last,
                });
            }
        }
    }
    Ok(sums)
}

/// Two unions of linear sets must have the same vectors, ending in the same blocks.
///
/// A linear set is a finite automaton that reads all the exponents in binary, lowest digits first.
/// It guesses the next digit of each multiplier and adds as on paper. Its state is the carry, which
/// begins as the constant and must end as zero. This is the subset construction on all of them.
fn ensure_equal(unions: [&[Linear]; 2], budget: &mut Budget) -> Checked {
    let start = (0..2).flat_map(|side| {
        unions[side].iter().enumerate().map(move |(index, it)| (side, index, it.constant.clone()))
    });
    let mut seen = FxHashSet::default();
    let mut unseen = vec![BTreeSet::from_iter(start)];
    while let Some(state) = unseen.pop() {
        let mut accepted = [BTreeSet::new(), BTreeSet::new()];
        let mut by_digits = BTreeMap::<Vec<usize>, BTreeSet<_>>::new();
        for (side, index, carry) in state {
            let linear = &unions[side][index];
            if carry.iter().all(|&it| it == 0) {
                accepted[side].insert(linear.last);
            }
            let mut totals = BTreeSet::from([carry]);
            for period in &linear.periods {
                budget.spend(200 * totals.len())?;
                totals.extend(totals.iter().map(|it| add(it, period)).collect::<Vec<_>>());
            }
            for total in totals {
                let (digits, carry) = total.iter().map(|it| (it % 2, it / 2)).unzip();
                by_digits.entry(digits).or_default().insert((side, index, carry));
            }
        }
        budget.spend(200)?;
        ensure(accepted[0] == accepted[1], "the exponents differ")?;
        unseen.extend(by_digits.into_values().filter(|next| seen.insert(next.clone())));
    }
    Ok(())
}

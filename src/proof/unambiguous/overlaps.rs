//! The test of Brabrand, Giegerich and Møller: no two rules of a variable share a word, and no word
//! of a rule can be cut in two places.
//!
//! Both are asked of regular [`supersets`](super::supersets), which is enough for palindromes.
//! Where those overlap, [`counts`](super::counts) may still tell the real words apart, as `#a − #b`
//! does for `aⁿbⁿ` and `aⁿb²ⁿ`.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::counts::counts;
use super::supersets::{sharpened, supersets};
use crate::grammar::{Grammar, Symbol};
use crate::proof::certificate::{Count, Dfa, EmptyWord, Ordered, Overlap, Overlaps};
use crate::work::{Budget, Halt};

/// How often the supersets are made closer before the test gives up.
const SHARPENINGS: usize = 2;

pub(super) fn rule_out(grammar: &Grammar, budget: &mut Budget) -> Result<Option<Overlaps>, Halt> {
    let mut supersets = supersets(grammar, budget)?;
    let counts = counts(grammar, budget)?;
    for _ in 0..=SHARPENINGS {
        if let Some(counts) = needed_counts(grammar, &supersets, &counts, budget)? {
            return Ok(Some(Overlaps { supersets, counts }));
        }
        supersets = sharpened(grammar, &supersets, budget)?;
    }
    Ok(None)
}

/// A count for each overlap that the supersets leave open, or None if one has none.
fn needed_counts(
    grammar: &Grammar,
    supersets: &[Dfa],
    counts: &[Count],
    budget: &mut Budget,
) -> Result<Option<Ordered<Overlap, Count>>, Halt> {
    let automaton = |form: &[Symbol], budget: &mut Budget| {
        Dfa::of_bodies([form], supersets, EmptyWord::Counts, budget)
    };
    let mut needed = Ordered::default();
    for rules in grammar.by_head() {
        let indices = grammar.indices_of(rules[0].head);
        let automata: Vec<_> =
            rules.iter().map(|rule| automaton(&rule.body, budget)).try_collect()?;
        for [(a, first), (b, second)] in indices.zip(&automata).array_combinations() {
            if accept_together([first, second], [[0, 0]], budget)? {
                let separates = |it: &&Count| it.separates(&grammar[a].body, &grammar[b].body);
                let Some(count) = counts.iter().find(separates) else { return Ok(None) };
                needed.insert(Overlap::Shared(a, b), count.clone());
            }
        }
    }
    'cuts: for (item, _) in grammar.items().filter(|(item, _)| item.dot() > 0) {
        let (before, after) = (grammar.before(item), grammar.after(item));
        let sides = [&automaton(before, budget)?, &automaton(after, budget)?];
        if !can_slide(sides, |_| 0, budget)? {
            continue;
        }
        for count in counts.iter().filter(|it| it.is_fixed_on(before) || it.is_fixed_on(after)) {
            if !can_slide(sides, |terminal| count.weights[terminal], budget)? {
                needed.insert(Overlap::Cut(item), count.clone());
                continue 'cuts;
            }
        }
        return Ok(None);
    }
    Ok(Some(needed))
}

/// The pairs of states that one terminal leads to, each with that terminal.
fn moves([a, b]: [&Dfa; 2], states: [usize; 2]) -> impl Iterator<Item = (usize, [usize; 2])> {
    let pairs = a.next[states[0]].iter().zip(&b.next[states[1]]).enumerate();
    pairs.filter_map(|(terminal, (&a, &b))| Some((terminal, [a?, b?])))
}

/// Whether some word leads from one of these pairs of states to two accepting states.
fn accept_together(
    both: [&Dfa; 2],
    starts: impl IntoIterator<Item = [usize; 2]>,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let mut unseen = Vec::from_iter(starts);
    let mut seen = FxHashSet::default();
    while let Some(states) = unseen.pop() {
        budget.spend(20 + 5 * both[0].next[0].len())?;
        if both[0].accepting[states[0]] && both[1].accepting[states[1]] {
            return Ok(true);
        }
        unseen.extend(moves(both, states).map(|(_, next)| next).filter(|&next| seen.insert(next)));
    }
    Ok(false)
}

/// Whether the cut can slide over a piece z: x and xz are words of the left side, and zy and y of
/// the right. The piece must be able to weigh 0, so its weights can't all have one sign.
fn can_slide(
    sides @ [left, right]: [&Dfa; 2],
    weight: impl Fn(usize) -> i64,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let after_x = left.accepting.iter().positions(|&accepts| accepts);
    let mut unseen = after_x.map(|state| ([state, 0], false, false)).collect_vec();
    let mut seen = FxHashSet::default();
    while let Some((states, has_low, has_high)) = unseen.pop() {
        budget.spend(20 + 5 * left.next[0].len())?;
        let next = moves(sides, states).map(|(terminal, next)| {
            (next, has_low || weight(terminal) <= 0, has_high || weight(terminal) >= 0)
        });
        unseen.extend(next.filter(|&next| seen.insert(next)));
    }
    let after_z =
        seen.into_iter().filter(|&([own, _], low, high)| left.accepting[own] && low && high);
    accept_together(
        [right, right],
        after_z.map(|([_, own], ..)| [own, 0]).sorted_unstable(),
        budget,
    )
}

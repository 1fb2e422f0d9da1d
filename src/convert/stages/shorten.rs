//! The different bodies that are left when nullable variables are dropped from a body.
//!
//! `AAA` can drop its As in eight ways but has only four results. Keeping a variable only where no
//! equal one was dropped since the last kept symbol reaches each result exactly once.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::grammar::{Body, Symbol, Variable};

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

/// How many bodies, the given one included, and how many symbols in all. Exact below 2⁵³.
pub(super) fn forecast(body: &[Symbol], vanishes: impl Fn(Variable) -> bool) -> (f64, f64) {
    const PAST_ANY_LIMIT: f64 = 1e30;
    let (mut bodies, mut symbols) = (1.0, 0.0);
    let mut older = FxHashMap::default();
    for symbol in body {
        match symbol.variable().filter(|&variable| vanishes(variable)) {
            Some(_) if bodies > PAST_ANY_LIMIT => break,
            Some(variable) => {
                let old = older.insert(variable, (bodies, symbols)).unwrap_or((0.0, 0.0));
                let new_bodies = bodies - old.0;
                symbols += symbols - old.1 + new_bodies;
                bodies += new_bodies;
            }
            None => {
                symbols += bodies;
                older.clear();
            }
        }
    }
    (bodies, symbols)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use itertools::Itertools;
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
            let size = (wanted.len() as f64, wanted.iter().map(Body::len).sum::<usize>() as f64);
            prop_assert_eq!(forecast(&body, vanishes), size);
            let got = shorter(&body, vanishes).into_iter().chain([body.into()]).sorted();
            prop_assert_eq!(got.collect_vec(), Vec::from_iter(wanted));
        }
    }
}

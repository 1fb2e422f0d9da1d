//! The exponents of a language within `a* b* c*`, as in the proof of Parikh's theorem.
//!
//! Build trees from smaller ones. Where a variable stands above itself, what lies between the two
//! is a *pump*, which can be repeated in any tree with that variable. A tree with its pumps is a
//! linear set, and a new tree is kept only if no such set covers it. For `S → aSb | Sb | b`, the
//! tree of `b` and the pumps `(1,1)` and `(0,1)` cover all the rest.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::joint::without_empty;
use crate::grammar::{Grammar, Symbol, Variable};
use crate::proof::certificate::{Exponents, Form, Joint, Linear, Ordered};
use crate::work::{Budget, Halt};

const MOST_BLOCKS: usize = 8;

type Vector = Vec<usize>;
/// A variable, the block before its word, and the block that its word ends in.
type Node = (Variable, usize, usize);

#[derive(Clone)]
struct Tree {
    exponents: Vector,
    last: usize,
    /// Each of its subtrees, itself among them.
    subtrees: BTreeSet<(Node, Vector)>,
}

/// None if the languages lie within no few blocks. The checker compares the sets.
pub(super) fn exponents(joint: &Joint, budget: &mut Budget) -> Result<Option<Exponents>, Halt> {
    let grammar = without_empty(&joint.grammar, budget)?;
    let Some(blocks) = blocks(&grammar, joint.starts, budget)? else { return Ok(None) };
    let trees = joint.starts.iter().map(|&start| ((start, 0), Vec::new())).collect();
    let mut forest = Forest { blocks, trees, pumps: FxHashMap::default() };
    while forest.grow(&grammar, budget)? {}

    let mut sets = Ordered::default();
    for (&key, trees) in &forest.trees {
        // Later pumps may have made an earlier tree needless.
        let mut kept: Vec<Linear> = Vec::new();
        for tree in trees.iter().sorted_by_key(|tree| tree.exponents.iter().sum::<usize>()) {
            let linear = forest.linear(tree, budget)?;
            if let Some(earlier) = kept.iter_mut().find(|earlier| continues(&linear, earlier)) {
                earlier.periods = linear.periods;
            } else if !is_covered(&linear, &kept, budget)? {
                kept.push(linear);
            }
        }
        sets.insert(key, kept);
    }
    Ok(Some(Exponents { blocks: forest.blocks, sets }))
}

/// Terminals `a b c` such that every word is in `a* b* c*`.
fn blocks(
    grammar: &Grammar,
    starts: [Variable; 2],
    budget: &mut Budget,
) -> Result<Option<Form>, Halt> {
    // For each variable, its words with each run of one terminal cut down to one.
    let mut patterns = vec![BTreeSet::<Form>::new(); grammar.symbols().variable_count()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for rule in grammar.rules() {
            let mut joined = BTreeSet::from([Form::new()]);
            for &symbol in &rule.body {
                let own = BTreeSet::from([vec![symbol]]);
                let tails = symbol.variable().map_or(&own, |it| &patterns[it.index()]);
                budget.spend(50 * (1 + joined.len() * tails.len()))?;
                let pairs = joined.iter().cartesian_product(tails);
                joined = pairs.map(|(a, b)| a.iter().chain(b).copied().dedup().collect()).collect();
            }
            for pattern in joined {
                if pattern.len() > MOST_BLOCKS {
                    return Ok(None);
                }
                grew |= patterns[rule.head.index()].insert(pattern);
            }
        }
    }
    let mut blocks = Form::new();
    let all = starts.iter().flat_map(|start| &patterns[start.index()]);
    for pattern in all.sorted_by_key(|pattern| std::cmp::Reverse(pattern.len())) {
        let mut at = 0;
        for &terminal in pattern {
            match blocks[at..].iter().position(|&block| block == terminal) {
                Some(skipped) => at += skipped,
                None => blocks.insert(at, terminal),
            }
            at += 1;
        }
    }
    Ok((1..=MOST_BLOCKS).contains(&blocks.len()).then_some(blocks))
}

struct Forest {
    blocks: Form,
    /// For a variable and the block before it.
    trees: Ordered<(Variable, usize), Vec<Tree>>,
    pumps: FxHashMap<Node, Vec<Vector>>,
}

impl Forest {
    /// Puts the trees so far under each rule, and says whether anything came of it.
    fn grow(&mut self, grammar: &Grammar, budget: &mut Budget) -> Result<bool, Halt> {
        let keys = self.trees.keys().copied().collect_vec();
        let mut grew = false;
        for &(head, entry) in &keys {
            for rule in grammar.rules_of(head) {
                for tree in self.joined(&rule.body, entry, budget)? {
                    grew |= self.add((head, entry, tree.last), tree, budget)?;
                }
            }
        }
        Ok(grew || self.trees.len() > keys.len())
    }

    /// Each way to choose a tree for each symbol of a body.
    fn joined(
        &mut self,
        body: &[Symbol],
        entry: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Tree>, Halt> {
        let exponents = vec![0; self.blocks.len()];
        let mut joined = vec![Tree { exponents, last: entry, subtrees: BTreeSet::new() }];
        for &symbol in body {
            for mut left in std::mem::take(&mut joined) {
                let Some(variable) = symbol.variable() else {
                    let open = self.blocks[left.last..].iter().position(|&block| block == symbol);
                    left.last += open.ok_or(Halt::OutOfWork)?;
                    left.exponents[left.last] += 1;
                    joined.push(left);
                    continue;
                };
                for right in self.trees.entry((variable, left.last)).or_default().iter() {
                    budget.spend(100 + 40 * (left.subtrees.len() + right.subtrees.len()))?;
                    let sums = left.exponents.iter().zip(&right.exponents);
                    joined.push(Tree {
                        exponents: sums.map(|(a, b)| a.saturating_add(*b)).collect(),
                        last: right.last,
                        subtrees: &left.subtrees | &right.subtrees,
                    });
                }
            }
        }
        Ok(joined)
    }

    /// Says whether the tree, or a pump in it, is new.
    fn add(&mut self, node: Node, mut tree: Tree, budget: &mut Budget) -> Result<bool, Halt> {
        let mut is_new = false;
        for (_, below) in tree.subtrees.iter().rev().filter(|(own, _)| *own == node) {
            let pumps = self.pumps.entry(node).or_default();
            if let Some(pump) = minus(&tree.exponents, below)
                && !is_sum_of(&pump, pumps, budget)?
            {
                pumps.push(pump);
                is_new = true;
            }
        }
        tree.subtrees.insert((node, tree.exponents.clone()));
        let key = (node.0, node.1);
        let known: Vec<_> =
            self.trees[&key].iter().map(|it| self.linear(it, budget)).try_collect()?;
        if !is_covered(&self.linear(&tree, budget)?, &known, budget)? {
            self.trees[&key].push(tree);
            is_new = true;
        }
        Ok(is_new)
    }

    /// A tree with the pumps of all its nodes, less those that are sums of others.
    fn linear(&self, tree: &Tree, budget: &mut Budget) -> Result<Linear, Halt> {
        let pumps = tree.subtrees.iter().filter_map(|(node, _)| self.pumps.get(node)).flatten();
        let mut periods = Vec::new();
        for pump in pumps.unique().sorted_by_key(|pump| pump.iter().sum::<usize>()) {
            if !is_sum_of(pump, &periods, budget)? {
                periods.push(pump.clone());
            }
        }
        budget.spend(50 + 10 * tree.subtrees.len())?;
        Ok(Linear { constant: tree.exponents.clone(), periods, last: tree.last })
    }
}

/// Whether a set is an earlier one with one more period, taken at least once. The two then read
/// better as one: `b` and `b^(i+2)` are `b^(i+1)`.
fn continues(linear: &Linear, earlier: &Linear) -> bool {
    let Some(step) = minus(&linear.constant, &earlier.constant) else { return false };
    let others = linear.periods.iter().filter(|&period| *period != step);
    linear.last == earlier.last && linear.periods.contains(&step) && others.eq(&earlier.periods)
}

/// Whether one of the sets plainly has all the vectors of this one.
fn is_covered(linear: &Linear, sets: &[Linear], budget: &mut Budget) -> Result<bool, Halt> {
    'sets: for set in sets.iter().filter(|set| set.last == linear.last) {
        let Some(rest) = minus(&linear.constant, &set.constant) else { continue };
        for vector in linear.periods.iter().chain([&rest]) {
            if !is_sum_of(vector, &set.periods, budget)? {
                continue 'sets;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

fn minus(a: &[usize], b: &[usize]) -> Option<Vector> {
    a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect()
}

/// Whether a vector is a sum of periods, each taken any number of times.
fn is_sum_of(vector: &[usize], periods: &[Vector], budget: &mut Budget) -> Result<bool, Halt> {
    let mut seen = FxHashSet::default();
    let mut unseen = vec![vector.to_vec()];
    while let Some(rest) = unseen.pop() {
        budget.spend(20 + 30 * periods.len())?;
        if rest.iter().all(|&it| it == 0) {
            return Ok(true);
        }
        let smaller = periods.iter().filter_map(|period| minus(&rest, period));
        unseen.extend(smaller.filter(|it| seen.insert(it.clone())));
    }
    Ok(false)
}

//! Tries one tree after another until a word passes a test, and then makes that word smaller.

use rustc_hash::FxHashSet;

use super::sampler::{LARGEST, Rules, Sampler, Spine};
use crate::grammar::{Grammar, Letter, RuleIndex, Terminal, Word};
use crate::work::{Budget, Halt};

/// The most pairs of a parent and a child rule that are tried before the random trees.
const PAIRS: usize = 3_000;
/// Longer words cost too much to parse.
const LONGEST: usize = 1_200;
/// The work for making a word smaller, which is done even when the search's own is used up.
const SHRINKING_WORK: usize = 40_000_000;

struct Trial<'a, Test> {
    grammar: &'a Grammar,
    sampler: Sampler<'a>,
    test: Test,
    failed: FxHashSet<Vec<Terminal>>,
}

/// A word of a grammar with no useless rules that passes the test. Each tree has one of the
/// `suspects`: first in its shortest word, then under each parent, and then at random.
pub(super) fn run(
    grammar: &Grammar,
    suspects: &[RuleIndex],
    test: impl FnMut(&[Terminal], &mut Budget) -> Result<bool, Halt>,
    budget: &mut Budget,
) -> Result<Option<Word>, Halt> {
    if suspects.is_empty() {
        return Ok(None);
    }
    let mut trial = Trial { grammar, sampler: Sampler::new(grammar), test, failed: <_>::default() };
    let mut tree = trial.find(suspects, budget)?;
    match trial.shrink(&mut tree, &mut budget.renewed(SHRINKING_WORK)) {
        Ok(()) | Err(Halt::OutOfWork) => {}
        Err(halt) => return Err(halt),
    }
    Ok(Some(trial.sampler.word(&tree).into_iter().map(Letter::from).collect()))
}

impl<Test: FnMut(&[Terminal], &mut Budget) -> Result<bool, Halt>> Trial<'_, Test> {
    fn passes(&mut self, tree: &[RuleIndex], budget: &mut Budget) -> Result<bool, Halt> {
        let word = self.sampler.word(tree);
        budget.spend(100 + 20 * tree.len() + 10 * word.len())?;
        if word.len() > LONGEST || self.failed.contains(&word) {
            return Ok(false);
        }
        let passes = (self.test)(&word, budget)?;
        if !passes {
            self.failed.insert(word);
        }
        Ok(passes)
    }

    fn attempt(
        &mut self,
        spine: &Spine,
        rule: RuleIndex,
        freedom: Option<usize>,
        budget: &mut Budget,
    ) -> Result<Option<Rules>, Halt> {
        budget.spend(5 * spine.len())?;
        let Some(tree) = self.sampler.tree(spine, rule, freedom) else {
            return budget.spend(10 * LARGEST).map(|()| None);
        };
        Ok(self.passes(&tree, budget)?.then_some(tree))
    }

    /// It ends only with a tree, or with the budget.
    fn find(&mut self, suspects: &[RuleIndex], budget: &mut Budget) -> Result<Rules, Halt> {
        let grammar = self.grammar;
        let alone = suspects.iter().map(|&rule| (None, rule));
        let parents = |&rule: &RuleIndex| {
            self.sampler.uses(grammar[rule].head).iter().map(move |&parent| (Some(parent), rule))
        };
        let chosen = Vec::from_iter(alone.chain(suspects.iter().flat_map(parents).take(PAIRS)));
        for (parent, rule) in chosen {
            let top = grammar[parent.map_or(rule, |parent| parent.rule)].head;
            let spine = self.sampler.completed(Spine::from_iter(parent), top);
            if let Some(tree) = self.attempt(&spine, rule, None, budget)? {
                return Ok(tree);
            }
        }

        let mut turn = 0_usize;
        loop {
            turn += 1;
            // Each size comes a quarter as often as half of it, so that all get like amounts of work.
            let size = 4 << (turn.trailing_zeros() / 2).min(7);
            let rule = suspects[self.sampler.below(suspects.len())];
            let steps = self.sampler.below(8);
            // The size goes into one loop that is repeated, or into the trees beside the spine.
            let (repeats, freedom) = match self.sampler.below(3) {
                0 => (size, 0),
                _ => (1, self.sampler.below(2 * size)),
            };
            let spine = self.sampler.wander(grammar[rule].head, steps, repeats);
            if let Some(tree) = self.attempt(&spine, rule, Some(freedom), budget)? {
                return Ok(tree);
            }
        }
    }

    /// Replaces subtrees by smaller ones for as long as the word still passes.
    fn shrink(&mut self, tree: &mut Rules, budget: &mut Budget) -> Result<(), Halt> {
        let mut node = 0;
        'nodes: while node < tree.len() {
            let head = self.grammar[tree[node]].head;
            let end = self.end_of(tree, node);
            let alike = (node + 1..end).filter(|&it| self.grammar[tree[it]].head == head);
            let alike = Vec::from_iter(alike);
            // Its shortest tree, then those inside it: the last, the middle one, and so on to the first.
            let halves = std::iter::successors(Some(alike.len()), |count| Some(count / 2));
            let inner = halves.take_while(|&count| count > 0).map(|count| alike[count - 1]);
            let inner = Vec::from_iter(inner.map(|it| tree[it..self.end_of(tree, it)].to_vec()));
            let length = self.sampler.word(tree).len();
            budget.spend(20 * tree.len())?;
            for smaller in self.sampler.shortest_tree(head).into_iter().chain(inner) {
                let shrunk = [&tree[..node], &smaller, &tree[end..]].concat();
                if self.sampler.word(&shrunk).len() < length && self.passes(&shrunk, budget)? {
                    *tree = shrunk;
                    continue 'nodes;
                }
            }
            node += 1;
        }
        Ok(())
    }

    /// Where the subtree of a node ends.
    fn end_of(&self, tree: &[RuleIndex], node: usize) -> usize {
        let (mut end, mut open) = (node, 1);
        while open > 0 {
            open = open - 1 + self.grammar[tree[end]].variables().count();
            end += 1;
        }
        end
    }
}

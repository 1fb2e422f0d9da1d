//! All the trees of a word in the user's own rules, shared so that none has to be listed.

mod build;
mod count;
mod cuts;
mod graph;
mod ranking;
mod smallest;
#[cfg(test)]
mod tests;
mod uniform;

use super::Tree;
use super::cyk::Parser;
use crate::english;
use crate::grammar::{Grammar, Letter};
use crate::work::{Budget, Halt, Progress};
use build::Breadth;
pub(crate) use count::Count;
use graph::Graph;
use ranking::Ranking;

/// Enough to find every way to split 500 terminals under `S → SS | a`.
const BUILD_WORK: usize = 250_000_000;
const COUNT_WORK: usize = 2_000_000_000;
const RANK_WORK: usize = 250_000_000;

/// The trees of one word.
#[derive(Debug)]
pub(crate) struct Forest {
    grammar: Grammar,
    graph: Graph,
    breadth: Breadth,
    ranking: Ranking,
}

impl Forest {
    /// `parser` is [`Parser::for_any`] of `grammar`. A rejected word has no trees.
    pub(crate) fn new(
        grammar: &Grammar,
        parser: &Parser,
        word: &[Letter],
        progress: &Progress,
    ) -> Result<Self, Halt> {
        Self::within(BUILD_WORK, grammar, parser, word, progress)
    }

    fn within(
        work: usize,
        grammar: &Grammar,
        parser: &Parser,
        word: &[Letter],
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let chart = parser.chart(word, progress)?;
        let of_breadth = |breadth| {
            let budget = &mut Budget::new(work, progress);
            let graph = build::graph(grammar, &chart, word, breadth, budget)?;
            let ranking = Ranking::new(&graph, progress)?;
            Ok(Self { grammar: grammar.clone(), graph, breadth, ranking })
        };
        let forest = match of_breadth(Breadth::Every) {
            // Where no tree is smaller than another, any trees will do as the first ones.
            Err(Halt::OutOfWork) if !word.is_empty() && uniform::trees_have_one_size(grammar) => {
                of_breadth(Breadth::Few)
            }
            forest => forest,
        };
        forest.map_err(past_budget("the word splits in so many ways that finding its trees"))
    }

    /// How many trees there are.
    pub(crate) fn count(&self, progress: &Progress) -> Result<Count, Halt> {
        let budget = &mut Budget::new(COUNT_WORK, progress);
        let count = match self.breadth {
            Breadth::Every => Count::new(&self.grammar, &self.graph, budget),
            Breadth::Few => Err(Halt::OutOfWork),
        };
        count.map_err(past_budget("the word has so many trees that counting them"))
    }

    /// The tree at this place, from 0, when those with fewer nodes come first.
    ///
    /// The trees before it are ranked but not built, and are remembered for the next call.
    pub(crate) fn tree(&mut self, index: usize, progress: &Progress) -> Result<Option<Tree>, Halt> {
        let budget = &mut Budget::new(RANK_WORK, progress);
        let tree = match self.ranking.tree(&self.graph, index, budget) {
            Ok(None) if self.breadth == Breadth::Few => Err(Halt::OutOfWork),
            tree => tree,
        };
        tree.map_err(past_budget(&format!("finding tree {}", english::number(index as u128 + 1))))
    }
}

/// Says which task it was that ran out of work.
fn past_budget(task: &str) -> impl Fn(Halt) -> Halt {
    move |halt| match halt {
        Halt::OutOfWork => Halt::Limit(format!("{task} needs more work than the budget allows")),
        other => other,
    }
}

//! Trees in order of size, each found when it is asked for.
//!
//! This is the lazy k-best search of Huang and Chiang. An item's next tree differs from one of its
//! earlier trees by taking the next tree of one part. That holds with cycles too, since going round
//! one adds a node.
//!
//! So after the tree that takes a way with the parts' trees of ranks (0, 0), the candidates are
//! (0, 1), (1, 0), and (0, 0) of each other way. The smallest of them is the item's second tree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::graph::{Graph, ItemId, Label};
use super::smallest::{self, Choice};
use crate::grammar::Symbol;
use crate::parse::{Node, Tree};
use crate::text;
use crate::work::{Budget, Halt, Progress};

/// The most nodes in a tree that is built.
const TREE_NODES: u32 = 2_000_000;
/// What ranking one more tree of an item costs, and what considering one of its ways does.
const CHOICE_WORK: usize = 50;
const WAY_WORK: usize = 10;

#[derive(Debug)]
pub(super) struct Ranking {
    smallest: Vec<Choice>,
    /// Only for the items that have been asked for a second tree.
    later: FxHashMap<ItemId, LaterTrees>,
}

#[derive(Debug)]
struct LaterTrees {
    /// From the second tree on.
    ranked: Vec<Choice>,
    candidates: BinaryHeap<Reverse<Choice>>,
    exhausted: bool,
}

/// What is known of an item's tree of some rank.
enum Lookup {
    Found(Choice),
    Absent,
    Unranked,
}

impl Ranking {
    pub(super) fn new(graph: &Graph, progress: &Progress) -> Result<Self, Halt> {
        Ok(Self { smallest: smallest::choices(graph, progress)?, later: FxHashMap::default() })
    }

    pub(super) fn tree(
        &mut self,
        graph: &Graph,
        index: usize,
        budget: &mut Budget,
    ) -> Result<Option<Tree>, Halt> {
        let Some(root) = graph.root else { return Ok(None) };
        let rank = u32::try_from(index).unwrap_or(u32::MAX);
        loop {
            let ranked = self.last(root).size;
            match self.lookup(root, rank) {
                Lookup::Found(choice) if choice.size <= TREE_NODES => {
                    return Ok(Some(self.build(graph, root, rank)));
                }
                Lookup::Absent => return Ok(None),
                Lookup::Unranked if ranked <= TREE_NODES => self.rank_next(graph, root, budget)?,
                _ => {
                    let most = text::number(TREE_NODES);
                    return Err(Halt::Limit(format!("the tree is past the limit of {most} nodes")));
                }
            }
        }
    }

    fn lookup(&self, item: ItemId, rank: u32) -> Lookup {
        let Some(place) = rank.checked_sub(1) else {
            return Lookup::Found(self.smallest[item.index()]);
        };
        let Some(later) = self.later.get(&item) else { return Lookup::Unranked };
        match later.ranked.get(place as usize) {
            Some(&choice) => Lookup::Found(choice),
            None if later.exhausted => Lookup::Absent,
            None => Lookup::Unranked,
        }
    }

    /// The largest of the item's trees that are ranked.
    fn last(&self, item: ItemId) -> Choice {
        let later = self.later.get(&item).and_then(|later| later.ranked.last());
        *later.unwrap_or(&self.smallest[item.index()])
    }

    /// The tree that takes a way with trees of these ranks, if its parts have them.
    fn choice(&self, graph: &Graph, item: ItemId, way: u32, ranks: [u32; 2]) -> Option<Choice> {
        let parts = graph.ways(item).get(way as usize)?;
        match [0, 1].map(|side| self.lookup(parts[side], ranks[side])) {
            [Lookup::Found(left), Lookup::Found(right)] => {
                let size = smallest::size(graph, item, [left.size, right.size]);
                Some(Choice { size, way, ranks })
            }
            _ => None,
        }
    }

    /// Ranks one more tree of `goal`, or finds that it has no more. A halt loses nothing.
    fn rank_next(&mut self, graph: &Graph, goal: ItemId, budget: &mut Budget) -> Result<(), Halt> {
        let mut waiting = vec![goal];
        while let Some(&item) = waiting.last() {
            let Choice { way, ranks: [left, right], .. } = self.last(item);
            // The left rank rises only while the right is 0, so no pair is reached twice.
            let successors = [Some([left, right + 1]), (right == 0).then_some([left + 1, right])];
            let successors = successors.into_iter().flatten();
            // The successors need their parts' next trees, which are ranked first.
            let parts = graph.ways(item).get(way as usize).into_iter().flatten();
            let mut needed = successors.clone().flat_map(|ranks| parts.clone().zip(ranks));
            let unranked =
                needed.find(|&(&part, rank)| matches!(self.lookup(part, rank), Lookup::Unranked));
            if let Some((&part, _)) = unranked {
                waiting.push(part);
                continue;
            }

            // The other ways become candidates when the second tree is first wanted.
            let ways = if self.later.contains_key(&item) { 0 } else { graph.ways(item).len() };
            budget.spend(CHOICE_WORK + WAY_WORK * ways)?;
            let others = (0..ways as u32).filter(|&other| other != way).map(|way| (way, [0, 0]));
            let fresh = others.chain(successors.map(|ranks| (way, ranks)));
            let fresh: Vec<_> =
                fresh.filter_map(|(way, ranks)| self.choice(graph, item, way, ranks)).collect();
            let later = self.later.entry(item).or_insert_with(|| LaterTrees {
                ranked: Vec::new(),
                candidates: BinaryHeap::new(),
                exhausted: false,
            });
            later.candidates.extend(fresh.into_iter().map(Reverse));
            match later.candidates.pop() {
                Some(Reverse(next)) => later.ranked.push(next),
                None => later.exhausted = true,
            }
            waiting.pop();
        }
        Ok(())
    }

    /// Spells out a tree that has been ranked.
    fn build(&self, graph: &Graph, root: ItemId, rank: u32) -> Tree {
        // Each symbol with its number of children, which grows as they are met.
        let mut nodes: Vec<(Symbol, usize)> = Vec::new();
        let mut unvisited = vec![(root, rank, None::<usize>)];
        while let Some((item, rank, mut parent)) = unvisited.pop() {
            if let Label::Symbol(symbol) = graph[item].label {
                if let Some(above) = parent.replace(nodes.len()) {
                    nodes[above].1 += 1;
                }
                nodes.push((symbol, 0));
            }
            if let Lookup::Found(Choice { way, ranks, .. }) = self.lookup(item, rank)
                && let Some(parts) = graph.ways(item).get(way as usize)
            {
                unvisited.extend([1, 0].map(|side| (parts[side], ranks[side], parent)));
            }
        }
        let node = |(symbol, children)| match symbol {
            Symbol::Variable(head) => Node::branch(head, children),
            Symbol::Terminal(terminal) => Node::leaf(terminal),
        };
        Tree::from_preorder(nodes.into_iter().map(node).collect())
    }
}

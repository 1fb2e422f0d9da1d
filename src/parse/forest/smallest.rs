//! The smallest tree of every item.
//!
//! An item's size is the least, over its ways, of its two parts' sizes, plus one if it is a symbol.
//! Under `S → S | a`, the item of S over `a` has the sizes 2, 3, 4 and so on, and takes `S → a`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::graph::{Graph, ItemId, Label};
use crate::grammar::Groups;
use crate::work::{Halt, Progress};

/// Stands for every size from here up. ε-rules can double a tree with each variable.
const HUGE: u32 = 1 << 30;
const UNKNOWN: u32 = u32::MAX;

/// One tree of an item. The order is that of size, then of the rules and cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice {
    /// In nodes.
    pub(super) size: u32,
    /// Which of the item's ways it takes.
    pub(super) way: u32,
    /// Which tree of each of that way's items it takes.
    pub(super) ranks: [u32; 2],
}

/// The nodes in a tree of `item` whose parts have these sizes.
pub(super) fn size(graph: &Graph, item: ItemId, [left, right]: [u32; 2]) -> u32 {
    if left.max(right) == UNKNOWN {
        return UNKNOWN;
    }
    HUGE.min(u32::from(matches!(graph[item].label, Label::Symbol(_))) + left + right)
}

/// Short items are settled first. Items of one length may form cycles, so among those it is
/// Knuth's form of Dijkstra's algorithm.
pub(super) fn choices(graph: &Graph, progress: &Progress) -> Result<Vec<Choice>, Halt> {
    let length = |item: ItemId| graph[item].length;
    // For each item, the ways that use it in an item of the same length.
    let mut users = Vec::new();
    for item in graph.ids() {
        for (way, parts) in graph.ways(item).iter().enumerate() {
            let as_long = parts.iter().filter(|&&part| length(part) == length(item));
            users.extend(as_long.map(|part| (part.index(), (item, way as u32))));
        }
    }
    let users = Groups::new(graph.ids().len(), users);

    let unsettled = |item| {
        let size = if graph.ways(item).is_empty() { size(graph, item, [0, 0]) } else { UNKNOWN };
        Choice { size, way: 0, ranks: [0, 0] }
    };
    let mut best = graph.ids().map(unsettled).collect_vec();
    let improve = |best: &mut [Choice], item: ItemId, way: u32| {
        let sizes = graph.ways(item)[way as usize].map(|part| best[part.index()].size);
        let choice = Choice { size: size(graph, item, sizes), way, ranks: [0, 0] };
        let old = &mut best[item.index()];
        let shrinks = choice.size < old.size;
        *old = choice.min(*old);
        shrinks
    };
    let mut queue = BinaryHeap::new();
    let by_length = graph.ids().sorted_by_key(|&item| length(item)).collect_vec();
    for items in by_length.chunk_by(|&a, &b| length(a) == length(b)) {
        progress.check()?;
        for &item in items {
            for way in 0..graph.ways(item).len() {
                improve(&mut best, item, way as u32);
            }
            queue.push(Reverse((best[item.index()].size, item)));
        }
        while let Some(Reverse((size, part))) = queue.pop() {
            // The item has shrunk since this entry was queued.
            if size != best[part.index()].size {
                continue;
            }
            for &(item, way) in &users[part.index()] {
                if improve(&mut best, item, way) {
                    queue.push(Reverse((best[item.index()].size, item)));
                }
            }
        }
    }
    Ok(best)
}

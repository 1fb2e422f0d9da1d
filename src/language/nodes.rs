//! Sets of words of one length, as the states of one minimal acyclic automaton.
//!
//! A node stands for the words that lead from it to a leaf. `{ab, bb}` is a node with the edges `a`
//! and `b`, which both lead to the one node of `{b}`.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::grammar::typed_index;
use crate::work::{Budget, Halt};

/// What a new node and each of its edges cost. Twice their bytes, so a budget bounds memory too.
const NODE_COST: usize = 32;
const EDGE_COST: usize = 16;

typed_index! {
    /// A set of words that all have the same length.
    Node
}

impl Node {
    /// No words.
    pub(super) const NONE: Self = Self::new(0);
    /// The empty word. Every path ends here or in [`Self::MANY`].
    pub(super) const ONE: Self = Self::new(1);
    /// The empty word, with two or more trees.
    pub(super) const MANY: Self = Self::new(2);

    pub(super) fn is_leaf(self) -> bool {
        self <= Self::MANY
    }
}

typed_index! {
    /// A terminal's place in the order of the names.
    Label
}

/// The words that begin with `label` go on with a word of `rest`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub(super) label: Label,
    pub(super) rest: Node,
}

/// Stores each set once, so that sets share their common endings.
#[derive(Debug)]
pub(super) struct Nodes {
    edges: Vec<Edge>,
    /// A node's edges lie between its bound and the next.
    bounds: Vec<u32>,
    sizes: Vec<u32>,
    /// Each node beside the hash of its edges, so that the table grows without reading them.
    by_edges: HashTable<(u32, Node)>,
}

impl Nodes {
    /// Holds the three leaves.
    pub(super) fn new() -> Self {
        Self {
            edges: Vec::new(),
            bounds: vec![0; 4],
            sizes: vec![0, 1, 1],
            by_edges: HashTable::new(),
        }
    }

    pub(super) fn edges(&self, node: Node) -> &[Edge] {
        &self.edges[self.bounds[node.index()] as usize..self.bounds[node.index() + 1] as usize]
    }

    /// How many words a set has, or `u32::MAX` if it has more.
    pub(super) fn size(&self, node: Node) -> u32 {
        self.sizes[node.index()]
    }

    /// The node with these edges, which are in the order of their labels.
    pub(super) fn intern(&mut self, edges: &[Edge]) -> Node {
        if edges.is_empty() {
            return Node::NONE;
        }
        let hash = FxBuildHasher.hash_one(edges) as u32;
        let spread = |hash: u32| FxBuildHasher.hash_one(hash);
        let same = |&(other, node): &(u32, Node)| other == hash && self.edges(node) == edges;
        if let Some(&(_, node)) = self.by_edges.find(spread(hash), same) {
            return node;
        }
        let node = Node::new(self.sizes.len());
        self.sizes.push(edges.iter().map(|edge| self.size(edge.rest)).fold(0, u32::saturating_add));
        self.edges.extend_from_slice(edges);
        self.bounds.push(self.edges.len() as u32);
        self.by_edges.insert_unique(spread(hash), (hash, node), |&(hash, _)| spread(hash));
        node
    }

    /// Interns a node, and pays for the time and the memory that it takes.
    pub(super) fn intern_within(
        &mut self,
        edges: &[Edge],
        budget: &mut Budget,
    ) -> Result<Node, Halt> {
        let known = self.sizes.len();
        let node = self.intern(edges);
        let memory = if node.index() < known { 0 } else { NODE_COST + EDGE_COST * edges.len() };
        budget.spend(2 * edges.len() + memory)?;
        Ok(node)
    }
}

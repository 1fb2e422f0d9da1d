//! The edges of the [`Rewriter`](super::rewriter::Rewriter)'s chart, and the steps behind them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::grammar::{Symbol, Variable};
use crate::proof::certificate::{Reason, Step};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Token {
    Plain(Symbol),
    /// A variable whose tree is smaller than the one that the induction is about.
    Smaller(Variable),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum State {
    Found(Token),
    /// The beginning of some bodies, as a node of their trie.
    Within(usize),
    /// So many symbols of the target.
    Toward(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Empty,
    /// A symbol of the form, or one of a detour after its first.
    Given,
    /// An edge that waited, and the one that it waited for.
    Joined(usize, usize),
    /// The edge of a whole body, and what replaces that.
    Produced(usize, &'a Reason),
}

#[derive(Clone, Copy)]
pub(super) struct Edge<'a> {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) state: State,
    pub(super) origin: Origin<'a>,
    pub(super) cost: usize,
}

#[derive(Default)]
pub(super) struct Chart<'a> {
    pub(super) edges: Vec<Edge<'a>>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    settled: FxHashSet<(usize, usize, State)>,
    /// For each position, the settled edges of a whole symbol that begin there.
    found: Vec<Vec<usize>>,
    /// For each position, the other settled edges that end there.
    waiting: Vec<Vec<usize>>,
}

impl<'a> Chart<'a> {
    /// A new position, at which any body can begin.
    pub(super) fn add_position(&mut self) -> usize {
        let at = self.found.len();
        self.found.push(Vec::new());
        self.waiting.push(Vec::new());
        self.push(Edge {
            from: at,
            to: at,
            state: State::Within(0),
            origin: Origin::Empty,
            cost: 0,
        });
        at
    }

    pub(super) fn push(&mut self, edge: Edge<'a>) {
        if !self.settled.contains(&(edge.from, edge.to, edge.state)) {
            self.queue.push(Reverse((edge.cost, self.edges.len())));
            self.edges.push(edge);
        }
    }

    /// Settles the cheapest edge that is new, and gives its index.
    pub(super) fn pop(&mut self) -> Option<usize> {
        loop {
            let Reverse((_, index)) = self.queue.pop()?;
            let Edge { from, to, state, .. } = self.edges[index];
            if self.settled.insert((from, to, state)) {
                match state {
                    State::Found(_) => self.found[from].push(index),
                    _ => self.waiting[to].push(index),
                }
                return Some(index);
            }
        }
    }

    /// Joins a settled edge to each one of the other kind that it touches, where `after` gives them
    /// a state. It says how many it touches.
    pub(super) fn join(
        &mut self,
        index: usize,
        after: impl Fn(State, State) -> Option<State>,
    ) -> usize {
        let Edge { from, to, state, .. } = self.edges[index];
        let is_found = matches!(state, State::Found(_));
        let count = if is_found { self.waiting[from].len() } else { self.found[to].len() };
        for other in 0..count {
            let [waiting, found] = match is_found {
                true => [self.waiting[from][other], index],
                false => [index, self.found[to][other]],
            };
            let (left, right) = (&self.edges[waiting], &self.edges[found]);
            if let Some(state) = after(left.state, right.state) {
                let (origin, cost) = (Origin::Joined(waiting, found), left.cost + right.cost);
                self.push(Edge { from: left.from, to: right.to, state, origin, cost });
            }
        }
        count
    }

    /// The steps that made an edge, from left to right and from the leaves up.
    pub(super) fn steps(&self, root: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        // How many symbols of the current form lie to the left of what is still to be visited.
        let mut passed = 0;
        // An edge, and once its children are on their way, the place at which they begin.
        let mut pending = vec![(root, None)];
        while let Some((index, begun)) = pending.pop() {
            match (self.edges[index].origin, begun) {
                (Origin::Empty, _) => {}
                (Origin::Given, _) => passed += 1,
                (Origin::Joined(left, right), _) => pending.extend([(right, None), (left, None)]),
                (Origin::Produced(body, _), None) => {
                    pending.extend([(index, Some(passed)), (body, None)]);
                }
                (Origin::Produced(_, by), Some(at)) => {
                    steps.push(Step { at, by: by.clone() });
                    passed = at + 1;
                }
            }
        }
        steps
    }
}

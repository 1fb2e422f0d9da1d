//! A grammar cut into rules of exactly two pieces, with the same trees for each word.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Groups, Symbol, Terminal};

/// `head → left right`. A piece is the empty word, a terminal, a variable or the tail of a body.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub(super) head: usize,
    pub(super) left: usize,
    pub(super) right: usize,
}

impl Pair {
    /// Each piece of the body, with the other one.
    pub(super) fn sides(self) -> [(usize, usize); 2] {
        [(self.left, self.right), (self.right, self.left)]
    }
}

/// The piece that pads a body of fewer than two symbols.
pub(super) const EMPTY: usize = 0;

/// The piece that is a terminal.
pub(super) fn piece_of(terminal: Terminal) -> usize {
    1 + terminal.index()
}

/// The pairs of a grammar, and the lengths that bound where each piece matters.
pub(super) struct Pairs {
    pub(super) pairs: Vec<Pair>,
    pub(super) start: usize,
    /// For each piece, the length of its shortest word.
    pub(super) shortest: Vec<usize>,
    /// For each piece, the fewest terminals that stand around it in a word of the language.
    pub(super) around: Vec<usize>,
}

/// The length of what has no word, or none short enough to count.
const NEVER: usize = usize::MAX;

impl Pairs {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let symbols = grammar.symbols();
        let first_variable = 1 + symbols.terminal_count();
        let piece = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => piece_of(terminal),
            Symbol::Variable(variable) => first_variable + variable.index(),
        };
        let mut pieces = first_variable + symbols.variable_count();
        let mut tails = FxHashMap::default();
        let mut pairs = Vec::new();
        for rule in grammar.rules() {
            let mut body = rule.body.iter().copied().map(piece);
            let left = body.next().unwrap_or(EMPTY);
            let tail = body.rev().reduce(|right, left| {
                *tails.entry((left, right)).or_insert_with(|| {
                    pairs.push(Pair { head: pieces, left, right });
                    pieces += 1;
                    pieces - 1
                })
            });
            pairs.push(Pair { head: piece(rule.head.into()), left, right: tail.unwrap_or(EMPTY) });
        }

        let start = piece(grammar.start().into());
        let uses = pairs.iter().flat_map(|pair| pair.sides().map(|(a, b)| (a, (pair.head, b))));
        let uses = Groups::new(pieces, uses);
        let letters = symbols.terminals().map(|terminal| (1, piece_of(terminal)));
        let shortest = least(pieces, letters.chain([(0, EMPTY)]), &uses, |other, own| own[other]);

        let bodies = pairs.iter().flat_map(|pair| pair.sides().map(|side| (pair.head, side)));
        let bodies = Groups::new(pieces, bodies);
        let around = least(pieces, [(0, start)], &bodies, |other, _| shortest[other]);
        Self { pairs, start, shortest, around }
    }
}

/// Dijkstra's search. The step `(to, other)` from a piece adds the `weight` of `other`, which may
/// depend on the lengths that are settled so far.
fn least(
    pieces: usize,
    seeds: impl IntoIterator<Item = (usize, usize)>,
    steps: &Groups<(usize, usize)>,
    weight: impl Fn(usize, &[usize]) -> usize,
) -> Vec<usize> {
    let mut settled = vec![NEVER; pieces];
    let mut queue = BinaryHeap::from(seeds.into_iter().map(Reverse).collect_vec());
    while let Some(Reverse((length, piece))) = queue.pop() {
        if settled[piece] != NEVER {
            continue;
        }
        settled[piece] = length;
        for &(to, other) in &steps[piece] {
            let further = length.saturating_add(weight(other, &settled));
            if further < settled[to] {
                queue.push(Reverse((further, to)));
            }
        }
    }
    settled
}

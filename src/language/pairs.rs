//! A grammar cut into rules of exactly two phrases, with the same trees for each word.
//!
//! `S → aSb | ε` becomes `S → a T`, `T → S b` and `S → ε ε`. Unlike the conversion to Chomsky
//! normal form, this keeps ε-rules and unit rules, and so keeps ambiguity as it is.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::analysis::NO_WORD;
use crate::grammar::{Grammar, Groups, Symbol, Terminal};

/// `head → left right`. A phrase is the empty word, a terminal, a variable or the tail of a body.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub(super) head: usize,
    pub(super) left: usize,
    pub(super) right: usize,
}

impl Pair {
    /// Each phrase of the body, with the other one.
    pub(super) fn sides(self) -> [(usize, usize); 2] {
        [(self.left, self.right), (self.right, self.left)]
    }
}

/// The phrase that pads a body of fewer than two symbols.
pub(super) const EMPTY: usize = 0;

/// The phrase that is a terminal.
pub(super) fn phrase_of(terminal: Terminal) -> usize {
    1 + terminal.index()
}

/// The pairs of a grammar, and the lengths that bound where each phrase matters.
pub(super) struct Pairs {
    pub(super) pairs: Vec<Pair>,
    pub(super) start: usize,
    /// For each phrase, the length of its shortest word.
    pub(super) shortest: Vec<usize>,
    /// For each phrase, the fewest terminals that stand around it in a word of the language.
    pub(super) around: Vec<usize>,
}

impl Pairs {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let symbols = grammar.symbols();
        let first_variable = 1 + symbols.terminal_count();
        let phrase = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => phrase_of(terminal),
            Symbol::Variable(variable) => first_variable + variable.index(),
        };
        let mut shortest = vec![1; first_variable];
        shortest[EMPTY] = 0;
        shortest.extend(grammar.shortest().lengths);
        let mut tails = FxHashMap::default();
        let mut pairs = Vec::new();
        for rule in grammar.rules() {
            let mut body = rule.body.iter().copied().map(phrase);
            let left = body.next().unwrap_or(EMPTY);
            // Bodies that end alike share their tails.
            let tail = body.rev().reduce(|right, left| {
                *tails.entry((left, right)).or_insert_with(|| {
                    let head = shortest.len();
                    pairs.push(Pair { head, left, right });
                    shortest.push(usize::saturating_add(shortest[left], shortest[right]));
                    head
                })
            });
            pairs.push(Pair { head: phrase(rule.head.into()), left, right: tail.unwrap_or(EMPTY) });
        }

        let start = phrase(grammar.start().into());
        let around = fewest_around(&pairs, start, &shortest);
        Self { pairs, start, shortest, around }
    }
}

/// Dijkstra's search from the start. Going down to one side of a pair puts the shortest word of the
/// other side beside it.
fn fewest_around(pairs: &[Pair], start: usize, shortest: &[usize]) -> Vec<usize> {
    let sides = pairs.iter().flat_map(|pair| pair.sides().map(|side| (pair.head, side)));
    let sides = Groups::new(shortest.len(), sides);
    let mut around = vec![NO_WORD; shortest.len()];
    let mut queue = BinaryHeap::from([Reverse((0_usize, start))]);
    while let Some(Reverse((length, phrase))) = queue.pop() {
        if around[phrase] != NO_WORD {
            continue;
        }
        around[phrase] = length;
        for &(side, other) in &sides[phrase] {
            let further = length.saturating_add(shortest[other]);
            if further < around[side] {
                queue.push(Reverse((further, side)));
            }
        }
    }
    around
}

//! A grammar in the shape that the search for a nearest word needs.
//!
//! A phrase is a symbol, nothing, or a pair of phrases. A body is a pair of its beginning and its
//! last symbol, so bodies that begin alike share phrases.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::num::NonZeroU32;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::grammar::{Grammar, Groups, Symbol, Terminal};

/// Phrases are numbered: nothing, the terminals, the variables, then the pairs.
pub(super) type Phrase = u32;
const NOTHING: Phrase = 0;

/// The cost of what cannot be done. Two of them can be added.
pub(super) const NEVER: u64 = 1 << 62;
/// Stands for every length from here up. A shortest word can double with each variable.
const ENDLESS: u64 = 1 << 20;

/// A way to make `whole` from `part`, with a shortest word of `filler` on one side of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) whole: Phrase,
    pub(super) part: Phrase,
    pub(super) filler: Phrase,
    pub(super) filler_side: FillerSide,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum FillerSide {
    Before,
    After,
}

/// What each phrase costs, and the link that gave it that cost, if one did.
pub(super) struct Costs<'a> {
    pub(super) costs: &'a mut [u64],
    pub(super) links: &'a mut [Option<LinkId>],
}

/// One more than a link's place, so that an option of it takes four bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct LinkId(NonZeroU32);

#[derive(Debug)]
pub(super) struct Phrases {
    pub(super) start: Phrase,
    terminals: usize,
    /// The number of the first pair.
    pub(super) first_pair: usize,
    pub(super) pairs: Vec<[Phrase; 2]>,
    /// In the order of their parts.
    links: Vec<Link>,
    /// For each phrase, where the links from it begin.
    bounds: Vec<u32>,
    /// For each phrase, the length of its shortest word and the link that gives it.
    pub(super) shortest: Vec<u64>,
    shortest_links: Vec<Option<LinkId>>,
}

impl Phrases {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let terminals = grammar.symbols().terminal_count();
        let first_pair = 1 + terminals + grammar.symbols().variable_count();
        let phrase = |symbol| match symbol {
            Symbol::Terminal(terminal) => (1 + terminal.index()) as Phrase,
            Symbol::Variable(variable) => (1 + terminals + variable.index()) as Phrase,
        };
        let mut pairs = IndexSet::<[Phrase; 2], FxBuildHasher>::default();
        let mut links = Vec::new();
        for rule in grammar.rules() {
            let pair = |left, right| (first_pair + pairs.insert_full([left, right]).0) as Phrase;
            let part = rule.body.iter().copied().map(phrase).reduce(pair).unwrap_or(NOTHING);
            let whole = phrase(rule.head.into());
            links.push(Link { whole, part, filler: NOTHING, filler_side: FillerSide::After });
        }
        for (&[left, right], whole) in pairs.iter().zip(first_pair as Phrase..) {
            links.push(Link { whole, part: left, filler: right, filler_side: FillerSide::After });
            links.push(Link { whole, part: right, filler: left, filler_side: FillerSide::Before });
        }
        let count = first_pair + pairs.len();
        let links = links.into_iter().map(|link| (link.part as usize, link));
        let links = Groups::new(count, links).into_items();
        let bound = |phrase| links.partition_point(|link| link.part < phrase) as u32;
        let phrases = Self {
            start: phrase(grammar.start().into()),
            terminals,
            first_pair,
            pairs: pairs.into_iter().collect(),
            bounds: (0..=count as Phrase).map(bound).collect(),
            links,
            shortest: Vec::new(),
            shortest_links: Vec::new(),
        };

        // The shortest words are the costs of the empty piece, where every terminal is inserted.
        let (mut costs, mut links) = (vec![NEVER; count], vec![None; count]);
        costs[NOTHING as usize] = 0;
        costs[1..=terminals].fill(1);
        phrases.settle(Costs { costs: &mut costs, links: &mut links }, |costs, link| {
            let length = costs[link.part as usize] + costs[link.filler as usize];
            if length < NEVER { length.min(ENDLESS) } else { NEVER }
        });
        Self { shortest: costs, shortest_links: links, ..phrases }
    }

    pub(super) fn count(&self) -> usize {
        self.first_pair + self.pairs.len()
    }

    pub(super) fn link_count(&self) -> usize {
        self.links.len()
    }

    pub(super) fn link(&self, id: LinkId) -> Link {
        self.links[id.0.get() as usize - 1]
    }

    /// The link that gives a variable or a pair its shortest word.
    pub(super) fn shortest_link(&self, phrase: Phrase) -> Option<Link> {
        self.shortest_links[phrase as usize].map(|id| self.link(id))
    }

    pub(super) fn terminals(&self) -> impl Iterator<Item = (Phrase, Terminal)> {
        (1..).zip((0..self.terminals).map(Terminal::new))
    }

    pub(super) fn terminal(&self, phrase: Phrase) -> Option<Terminal> {
        let index = (phrase as usize).checked_sub(1)?;
        (index < self.terminals).then(|| Terminal::new(index))
    }

    /// Lowers the costs until no link lowers one, where `through` prices the whole of a link.
    ///
    /// One sweep settles most, since a pair comes after its parts. What a link lowers behind the
    /// sweep is taken up again, cheapest first.
    pub(super) fn settle(&self, table: Costs, through: impl Fn(&[u64], &Link) -> u64) {
        let Costs { costs, links } = table;
        let mut sweep = 0..self.count();
        let mut lowered = BinaryHeap::new();
        loop {
            let part = match sweep.next() {
                Some(part) => part,
                None => match lowered.pop() {
                    Some(Reverse((cost, part))) if cost == costs[part] => part,
                    Some(_) => continue,
                    None => return,
                },
            };
            for index in self.bounds[part]..self.bounds[part + 1] {
                let link = &self.links[index as usize];
                let whole = link.whole as usize;
                let cost = through(costs, link);
                if cost < costs[whole] {
                    costs[whole] = cost;
                    links[whole] = NonZeroU32::new(index + 1).map(LinkId);
                    if whole < sweep.start {
                        lowered.push(Reverse((cost, whole)));
                    }
                }
            }
        }
    }
}

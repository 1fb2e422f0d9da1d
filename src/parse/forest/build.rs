//! Finds the items of a word from the root down, so that the chart's dead ends cost nothing.
//!
//! This is Unger's method: to derive a piece by `A → XYZ`, try each place where X can end, and
//! derive the rest by YZ. The chart says where X can end, so few tries fail. The recursion into the
//! rest of a body is a stack of [`Attempt`]s, and what each came to is remembered.

use std::collections::VecDeque;

use super::cuts::Cuts;
use super::graph::{Graph, ItemId, Label, NOTHING, Way};
use super::known::{Anchor, Known};
use crate::grammar::{Grammar, RuleIndex, Symbol, Variable};
use crate::parse::cyk::Chart;
use crate::work::{Budget, Halt, Progress};

/// What an item costs, mostly for its memory, and what one try of a rule or a cut costs.
const ITEM_WORK: usize = 100;
const TRY_WORK: usize = 4;
/// How many items must wait before their work is first estimated, and how many a sample stands for.
const FIRST_FORECAST: usize = 4096;
const SAMPLE_STEP: usize = 251;

/// How many of the ways to cut a body are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Breadth {
    Every,
    /// The first two, which still multiply into more trees than anyone pages through.
    Few,
}

pub(super) fn graph(
    grammar: &Grammar,
    chart: &Chart,
    breadth: Breadth,
    work: usize,
    progress: &Progress,
) -> Result<Graph, Halt> {
    let word = chart.word();
    let mut builder = Builder {
        grammar,
        chart: Cuts::new(grammar, chart),
        most_ways: if breadth == Breadth::Few { 2 } else { usize::MAX },
        budget: Budget::new(work, progress),
        graph: Graph::new(),
        known: Known::new(word.len()),
        unexpanded: VecDeque::new(),
        attempts: Vec::new(),
        cuts: Vec::new(),
        ways: Vec::new(),
    };
    let start = grammar.start().into();
    if builder.chart.derives(start, 0, word.len()) {
        builder.graph.root = Some(builder.symbol(start, 0, word.len(), Anchor::From)?);
    }
    let mut next_forecast = FIRST_FORECAST;
    while let Some(item) = builder.unexpanded.pop_front() {
        builder.expand(item)?;
        if builder.unexpanded.len() >= next_forecast {
            next_forecast *= 2;
            builder.check_forecast(work)?;
        }
    }
    Ok(builder.graph)
}

/// The item of a variable whose rules have not been tried, with the ends of its piece.
type Unexpanded = (ItemId, Variable, usize, usize);

/// A search for the ways in which a body, from `dot` on, derives the piece that begins at `from`.
struct Attempt {
    dot: usize,
    from: usize,
    /// Where its cuts and its ways begin on the builder's stacks.
    first_cut: usize,
    first_way: usize,
    next_cut: usize,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    chart: Cuts<'a>,
    most_ways: usize,
    budget: Budget<'a>,
    graph: Graph,
    known: Known,
    /// The oldest goes first, so that most items are soon known and their work can be estimated.
    unexpanded: VecDeque<Unexpanded>,
    /// Each waits for the next, which is one symbol further on in the same body.
    attempts: Vec<Attempt>,
    cuts: Vec<usize>,
    ways: Vec<Way>,
}

impl Builder<'_> {
    /// Tries the rules of a variable on its piece, and says how many first cuts they have.
    fn expand(&mut self, (item, variable, from, to): Unexpanded) -> Result<usize, Halt> {
        let mut cuts = 0;
        for rule in self.grammar.indices_of(variable) {
            if let Some(body) = self.body(rule, from, to)? {
                cuts += self.graph.ways(body).len();
                self.ways.push([body, NOTHING]);
            }
        }
        self.graph.set_ways(item, self.ways.drain(..));
        Ok(cuts)
    }

    /// Expands an even sample of the waiting items, and gives up if all would need more than
    /// `work`.
    fn check_forecast(&mut self, work: usize) -> Result<(), Halt> {
        let mut cuts = 0;
        for index in (0..self.unexpanded.len()).step_by(SAMPLE_STEP).rev() {
            if let Some(item) = self.unexpanded.swap_remove_back(index) {
                cuts += self.expand(item)?;
            }
            // A cut is paid for when it is tried and when it is kept.
            if cuts > work / (SAMPLE_STEP * 2 * TRY_WORK) {
                return Err(Halt::OutOfWork);
            }
        }
        Ok(())
    }

    /// The item of a symbol that is known to derive the piece.
    fn symbol(
        &mut self,
        symbol: Symbol,
        from: usize,
        to: usize,
        anchor: Anchor,
    ) -> Result<ItemId, Halt> {
        let label = Label::Symbol(symbol);
        if let Some(Some(item)) = self.known.get(label, from, to, anchor) {
            return Ok(item);
        }
        self.budget.spend(ITEM_WORK)?;
        let item = self.graph.add(label, to - from);
        self.known.insert(label, from, to, Some(item));
        self.unexpanded.extend(symbol.variable().map(|variable| (item, variable, from, to)));
        Ok(item)
    }

    /// The item of a rule's whole body, if it derives the piece.
    fn body(&mut self, rule: RuleIndex, from: usize, to: usize) -> Result<Option<ItemId>, Halt> {
        let body = &*self.grammar[rule].body;
        if body.is_empty() {
            return Ok((from == to).then_some(NOTHING));
        }
        let label = |dot: usize| Label::Body { rule, dot: dot as u32 };
        self.begin(body, 0, from, to)?;
        // What the rest of the body came to, at the cut that the top attempt tried last.
        let mut rest = None;
        while let Some(&Attempt { dot, from, first_way, next_cut, .. }) = self.attempts.last() {
            // The rest fits after that cut, so the symbol at the dot and the rest are one way.
            if let Some(rest) = rest.take() {
                self.budget.spend(TRY_WORK)?;
                let first = self.symbol(body[dot], from, self.cuts[next_cut - 1], Anchor::From)?;
                self.ways.push([first, rest]);
            }
            // With no cut left to try, the attempt ends and answers the one below it.
            if next_cut == self.cuts.len() || self.ways.len() - first_way == self.most_ways {
                rest = self.finish(label(dot), to)?;
                continue;
            }
            self.budget.spend(TRY_WORK)?;
            let cut = self.cuts[next_cut];
            let top = self.attempts.len() - 1;
            self.attempts[top].next_cut += 1;
            // A rest of one symbol is looked up in the chart. A longer one is a new attempt.
            match body[dot + 1..] {
                [] => rest = Some(NOTHING),
                [last] if self.chart.derives(last, cut, to) => {
                    rest = Some(self.symbol(last, cut, to, Anchor::To)?);
                }
                [_] => {}
                _ => match self.known.get(label(dot + 1), cut, to, Anchor::To) {
                    Some(known) => rest = known,
                    None => self.begin(body, dot + 1, cut, to)?,
                },
            }
        }
        Ok(rest)
    }

    fn begin(&mut self, body: &[Symbol], dot: usize, from: usize, to: usize) -> Result<(), Halt> {
        self.budget.spend(TRY_WORK)?;
        let first_cut = self.cuts.len();
        let first_way = self.ways.len();
        self.attempts.push(Attempt { dot, from, first_cut, first_way, next_cut: first_cut });
        self.chart.find((body[dot], &body[dot + 1..]), (from, to), &mut self.cuts, &mut self.budget)
    }

    /// Ends the top attempt, and gives its item if it found a way.
    fn finish(&mut self, label: Label, to: usize) -> Result<Option<ItemId>, Halt> {
        let Some(Attempt { dot, from, first_cut, first_way, .. }) = self.attempts.pop() else {
            return Ok(None);
        };
        let item = (self.ways.len() > first_way).then(|| self.graph.add(label, to - from));
        if let Some(item) = item {
            self.graph.set_ways(item, self.ways.drain(first_way..));
        }
        // A failure that did not branch is as cheap to repeat as to remember.
        if item.is_some() || self.cuts.len() - first_cut > 1 {
            self.budget.spend(ITEM_WORK)?;
            // A whole body is asked for only once, by its head.
            if dot > 0 {
                self.known.insert(label, from, to, item);
            }
        }
        self.cuts.truncate(first_cut);
        Ok(item)
    }
}

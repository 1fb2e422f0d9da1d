//! Where the first of some symbols can end, when together they must derive a piece of the word.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::analysis::FixedPoint;
use crate::grammar::{Grammar, Symbol, Variable};
use crate::parse::cyk::{Chart, Span};
use crate::work::{Budget, Halt};

/// So few ends that trying each costs less than ruling some out.
const FEW: usize = 8;

/// The chart, extended to terminals and to empty pieces.
pub(super) struct Cuts<'a> {
    chart: &'a Chart,
    nullable: FixedPoint,
    /// For some variables and each position, where its longest piece that ends there begins.
    earliest: FxHashMap<Variable, Vec<u32>>,
}

impl<'a> Cuts<'a> {
    pub(super) fn new(grammar: &Grammar, chart: &'a Chart) -> Self {
        Self { chart, nullable: grammar.nullable(), earliest: FxHashMap::default() }
    }

    pub(super) fn derives(&self, symbol: Symbol, from: usize, to: usize) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => {
                to == from + 1 && self.chart.word()[from].terminal() == Some(terminal)
            }
            Symbol::Variable(variable) if from == to => self.nullable.contains(variable),
            Symbol::Variable(variable) => self.chart.holds(variable, Span { from, to }),
        }
    }

    /// Adds to `cuts`, in rising order, the ends of `first` from which `rest` might reach `to`.
    pub(super) fn find(
        &mut self,
        (first, rest): (Symbol, &[Symbol]),
        (from, to): (usize, usize),
        cuts: &mut Vec<usize>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let variable = match first {
            Symbol::Variable(variable) if from < to && !rest.is_empty() => variable,
            _ => {
                let cut = if rest.is_empty() { to } else { to.min(from + 1) };
                cuts.extend(self.derives(first, from, cut).then_some(cut));
                return Ok(());
            }
        };
        let chart = self.chart;
        let empty = self.nullable.contains(variable).then_some(from);
        let ends = || empty.into_iter().chain(chart.ends(variable, from));
        let before = cuts.len();
        cuts.extend(ends().take_while(|&end| end <= to).take(FEW + 1));
        if cuts.len() - before <= FEW {
            return Ok(());
        }
        // Without this a left-recursive rule would try every end at every level of its tree.
        cuts.truncate(before);
        let (low, high) = self.beginnings(rest, from, to, budget)?.into_inner();
        // Test each position within the bounds, or else skip to them, whichever is less work.
        if high.saturating_sub(low) < low - from {
            budget.spend(high.saturating_sub(low))?;
            cuts.extend((low..=high).filter(|&cut| self.derives(first, from, cut)));
        } else {
            budget.spend((high - from) / 8)?;
            cuts.extend(ends().skip_while(|&end| end < low).take_while(|&end| end <= high));
        }
        Ok(())
    }

    /// Bounds on where `symbols` begin, if that is not before `from` and they end at `to`.
    fn beginnings(
        &mut self,
        symbols: &[Symbol],
        from: usize,
        to: usize,
        budget: &mut Budget,
    ) -> Result<RangeInclusive<usize>, Halt> {
        let mut low = to;
        let mut high = to;
        for &symbol in symbols.iter().rev() {
            if low <= from {
                break;
            }
            budget.spend(1 + (high - low) / 8)?;
            (low, high) = match symbol {
                Symbol::Terminal(_) => (low - 1, high - 1),
                Symbol::Variable(variable) => {
                    let starts = self.earliest(variable, budget)?[low..=high].iter();
                    (starts.min().map_or(low, |&start| start as usize), high)
                }
            };
        }
        Ok(low.max(from)..=high)
    }

    fn earliest(&mut self, variable: Variable, budget: &mut Budget) -> Result<&[u32], Halt> {
        if !self.earliest.contains_key(&variable) {
            let length = self.chart.word().len();
            let mut starts: Vec<_> = (0..=length as u32).collect();
            for from in (0..length).rev() {
                let ends = self.chart.ends(variable, from).map(|end| starts[end] = from as u32);
                budget.spend(4 + ends.count() / 4)?;
            }
            self.earliest.insert(variable, starts);
        }
        Ok(&self.earliest[&variable])
    }
}

//! Witnesses that are too long for a search by length.
//!
//! Checking every word gets no further than length 4 on 62 terminals, and never past the
//! boilerplate of a small programming language. So this tries single words, chosen to take each
//! rule through its paces. The parser has the last say on each, and it need not be a shortest.

mod sampler;
#[cfg(test)]
mod tests;
mod trial;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use self::sampler::Sampler;
use super::{ambiguity, first_trees};
use crate::grammar::{Grammar, Letter, Terminal, Word};
use crate::parse::Forest;
use crate::parse::cyk::Parser;
use crate::parse::table::{Basis, Explainer, ParseTable, TableKind};
use crate::work::{Budget, Halt, MILLION, Progress, within};

/// The work of each kind of search, and what each symbol of the grammar adds to it.
const WORK: usize = 10 * MILLION;
const SYMBOL_WORK: usize = 5_000;
const MOST_WORK: usize = 20 * WORK;
/// The steps of the search from one conflict, and how many conflicts get one.
const CONFLICT_STEPS: usize = 100_000;
const CONFLICTS: usize = 16;
/// How many times the work of a chart it takes to count its trees.
const FOREST_FACTOR: usize = 30;

fn work(grammar: &Grammar) -> usize {
    (WORK + SYMBOL_WORK.saturating_mul(grammar.size())).min(MOST_WORK)
}

/// For each grammar, a non-empty word that the other lacks.
pub(super) fn differences(
    [first, second]: [&Grammar; 2],
    progress: &Progress,
) -> Result<[Option<Word>; 2], Halt> {
    let only_in =
        |own, other| within(work(own), progress, |budget| difference(own, other, budget, progress));
    Ok([only_in(first, second)?, only_in(second, first)?])
}

fn difference(
    own: &Grammar,
    other: &Grammar,
    budget: &mut Budget,
    progress: &Progress,
) -> Result<Option<Word>, Halt> {
    let own = own.trimmed();
    // A word of one grammar alone needs a rule that the other lacks, if they start alike.
    let theirs: FxHashSet<_> = other.rules().iter().map(|rule| other.named(rule)).collect();
    let mut suspects = own.indices_where(|rule| !theirs.contains(&own.named(rule)));
    if own.symbols().name(own.start()) != other.symbols().name(other.start()) {
        suspects.extend(own.indices_of(own.start()));
    }
    if suspects.is_empty() {
        return Ok(None);
    }
    let symbols = own.symbols();
    let translate = |terminal: Terminal| match other.symbols().find_terminal(symbols.name(terminal))
    {
        Some(theirs) => Letter::Terminal(theirs),
        None => Letter::Foreign(symbols.name(terminal).into()),
    };
    let letters = symbols.terminals().map(translate).collect_vec();
    let parser = Parser::for_any(other, progress)?;
    let is_lacking = |word: &[Terminal], budget: &mut Budget| {
        budget.spend(parser.work(word.len()))?;
        let word = word.iter().map(|terminal| letters[terminal.index()].clone()).collect_vec();
        let chart = parser.chart_in_context(&word, progress)?;
        budget.spend(chart.work())?;
        Ok(!word.is_empty() && !chart.accepted())
    };
    let Some(word) = trial::run(&own, &suspects, is_lacking, budget)? else { return Ok(None) };
    let is_derived = Parser::for_any(&own, progress)?.chart_in_context(&word, progress)?.accepted();
    Ok(is_derived.then_some(word))
}

/// A word with two trees.
pub(super) fn ambiguous_word(grammar: &Grammar, progress: &Progress) -> Result<Option<Word>, Halt> {
    let grammar = &grammar.trimmed();
    for search in [from_conflicts, from_variables, from_samples] {
        if let Some(word) =
            within(work(grammar), progress, |budget| search(grammar, budget, progress))?
            && first_trees(grammar, &word, 2, progress)?.len() == 2
        {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// Two trees part at a conflict of the LALR(1) table, so this searches outwards from some of those.
fn from_conflicts(
    grammar: &Grammar,
    _: &mut Budget,
    progress: &Progress,
) -> Result<Option<Word>, Halt> {
    let basis = Basis::for_search(grammar, progress)?;
    let table = ParseTable::new(&basis, TableKind::Lalr1, progress)?;
    let explainer = Explainer::new(&table);
    // The conflicts of one state are much alike, so each state has its turn before any has another.
    let rows = table.conflicts().chunk_by(|a, b| a.row == b.row);
    let turns = rows.flat_map(|row| row.iter().enumerate()).sorted_by_key(|&(turn, _)| turn);
    for (_, &address) in turns.take(CONFLICTS) {
        let search = |budget: &mut Budget| explainer.ambiguous_word(address, budget);
        if let Some(word) = within(CONFLICT_STEPS, progress, search)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// A search by length from each variable gets past whatever has to stand around it.
fn from_variables(
    grammar: &Grammar,
    budget: &mut Budget,
    progress: &Progress,
) -> Result<Option<Word>, Halt> {
    let sampler = Sampler::new(grammar);
    let variables = grammar.variables();
    let share = work(grammar) / variables.len();
    for variable in variables.into_iter().skip(1) {
        budget.spend(50 * grammar.size())?;
        let rooted = Grammar::listed(grammar.symbols().clone(), variable, grammar.rules().into());
        let search = |budget: &mut Budget| Ok(ambiguity::search(&rooted, None, budget)?.0);
        if let Some(word) = within(share, progress, search)?
            && let Some([before, after]) = sampler.context(variable)
        {
            return Ok(Some([before, word, after].concat()));
        }
    }
    Ok(None)
}

fn from_samples(
    grammar: &Grammar,
    budget: &mut Budget,
    progress: &Progress,
) -> Result<Option<Word>, Halt> {
    let parser = Parser::for_any(grammar, progress)?;
    let is_ambiguous = |word: &[Terminal], budget: &mut Budget| {
        budget.spend(FOREST_FACTOR * parser.work(word.len()))?;
        let word = word.iter().copied().map(Letter::from).collect_vec();
        budget.spend(FOREST_FACTOR * parser.chart_in_context(&word, progress)?.work())?;
        Ok(Forest::new(grammar, &parser, &word, progress)?.tree(1, progress)?.is_some())
    };
    trial::run(grammar, &grammar.indices_where(|_| true), is_ambiguous, budget)
}

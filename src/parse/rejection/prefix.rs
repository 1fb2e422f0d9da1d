//! How far a word can be read from the left.
//!
//! Earley's parser keeps, for each position, the dotted rules that it has come to. The word can be
//! read on for as long as one of them has the next terminal after its dot. With `S → aSb | c` and
//! the word `acc`, only `S → aS·b` waits for a terminal after `ac`, so reading stops there and
//! expects `b`.
//!
//! This one need not keep where each rule began, because the chart tells it every end of a variable
//! in advance. So there is no step that completes a rule.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::analysis::FixedPoint;
use crate::grammar::{Grammar, Letter, RuleIndex, Symbol, Terminal};
use crate::parse::cyk::Chart;
use crate::work::{Halt, Progress};

/// A rule, and how many symbols of its body have been read.
type DottedRule = (RuleIndex, u32);

/// The length of the longest prefix of some word of the language, and what could follow it.
///
/// The grammar has no dead rules, and the chart has its variables.
pub(super) fn longest(
    grammar: &Grammar,
    nullable: &FixedPoint,
    chart: &Chart,
    progress: &Progress,
) -> Result<(usize, Vec<Terminal>), Halt> {
    let word = chart.word();
    let beginnings = |variable| grammar.indices_of(variable).map(|rule| (rule, 0));
    // The dotted rules to visit at each position, and the positions at which each has been listed.
    let mut agenda: Vec<Vec<DottedRule>> = vec![Vec::new(); word.len() + 1];
    let mut listed = FxHashMap::<DottedRule, FixedBitSet>::default();
    let mut begun_at = vec![None; grammar.symbols().variable_count()];
    agenda[0].extend(beginnings(grammar.start()));
    begun_at[grammar.start().index()] = Some(0);

    let mut at = 0;
    loop {
        progress.report(at, word.len())?;
        let letter = word.get(at).and_then(Letter::terminal);
        let mut expected = Vec::new();
        let mut ends = Vec::new();
        while let Some((rule, dot)) = agenda[at].pop() {
            let body = &grammar[rule].body[dot as usize..];
            let Some((&symbol, rest)) = body.split_first() else { continue };
            ends.clear();
            match symbol {
                // Scan.
                Symbol::Terminal(terminal) => {
                    expected.push(terminal);
                    ends.extend((letter == Some(terminal)).then_some(at + 1));
                }
                // Predict, and step over the variable to each of its ends.
                Symbol::Variable(variable) => {
                    if begun_at[variable.index()].replace(at) != Some(at) {
                        agenda[at].extend(beginnings(variable));
                    }
                    ends.extend(nullable.contains(variable).then_some(at));
                    if letter.is_some() && !rest.is_empty() {
                        ends.extend(chart.ends(variable, at));
                    }
                }
            }
            if rest.is_empty() || ends.is_empty() {
                continue;
            }
            let next = (rule, dot + 1);
            let positions =
                listed.entry(next).or_insert_with(|| FixedBitSet::with_capacity(word.len() + 1));
            for &end in ends.iter().filter(|&&end| !positions.put(end)) {
                agenda[end].push(next);
            }
        }
        if !letter.is_some_and(|letter| expected.contains(&letter)) {
            return Ok((at, expected.into_iter().unique().collect()));
        }
        agenda[at] = Vec::new();
        at += 1;
    }
}

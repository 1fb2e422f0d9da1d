//! Rules with no arrows, as many programs take them: the head, a gap, and the body.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::survey::Vocabulary;
use crate::read::diagnostic::excerpt;
use crate::read::line::{self, Line, Start};
use crate::read::log::Log;
use crate::read::{lex, sentence};

/// **The rules have no arrows** if hardly a line has one, and the lines' first words are used on
/// the right as variables are. Each such line then gets an empty arrow.
pub(in crate::read) fn mark(lines: &mut Vec<Line<'_>>, log: &mut Log) {
    let starts = || lines.iter().filter_map(|line| line.start);
    // `=` and `:` may be terminals here.
    if starts().any(|start| start.is_strong()) || starts().count() * 8 > lines.len() {
        return;
    }
    let counted = counted_rules(lines);
    let rules = rules(lines, counted.clone());
    if !is_grammar(&rules) {
        return;
    }
    let first = excerpt(lines[rules[0].0].text.trim()).to_string().replace('\t', " ");
    log.note(format_args!("No rule has an arrow, so in \"{first}\" the first name is the head."));
    lines.iter_mut().for_each(|line| line.start = None);
    for (index, start) in rules {
        lines[index].start = Some(start);
    }
    if let Some(Range { end, .. }) = counted.filter(|counted| counted.end < lines.len()) {
        log.note("What follows the counted rules was skipped.");
        lines.truncate(end);
    }
}

/// The lines after one that gives their number, unless they are a list of single symbols.
fn counted_rules(lines: &[Line<'_>]) -> Option<Range<usize>> {
    let counts = (0..lines.len()).filter_map(|at| Some((at, lines[at].text.parse().ok()?)));
    let ends = counts.chain([(lines.len(), 0_usize)]).tuple_windows();
    let fitting = ends.filter(|((at, count), (next, _))| next - at > *count);
    let mut ranges = fitting.map(|((at, count), _)| at + 1..at + 1 + count);
    ranges.find(|it| lines[it.clone()].iter().any(|line| line.text.contains(char::is_whitespace)))
}

/// Each line that may be a rule, with its index.
fn rules<'a>(lines: &[Line<'a>], counted: Option<Range<usize>>) -> Vec<(usize, Start<'a>)> {
    let split = |index: usize| {
        let (body, head) = line::head(line::unmarked(lines[index].text)).ok()?;
        let is_apart = body.is_empty() || body.starts_with(char::is_whitespace);
        is_apart.then_some((index, Start { head, arrow: "", body }))
    };
    if let Some(counted) = counted {
        return counted.filter_map(split).collect();
    }
    let mut rules = (0..lines.len()).filter_map(split).collect_vec();
    // Among marked heads `a b` lists the terminals, and the line of heads beside it the variables.
    let is_marked =
        |rule: &Start<'_>| rule.head.starts_with(|c: char| c.is_uppercase() || c == '<');
    let marked = || rules.iter().map(|(_, rule)| rule).filter(|rule| is_marked(rule));
    let heads: FxHashSet<_> = marked().map(|rule| rule.head).collect();
    let is_rule = |(_, rule): &(usize, Start<'_>)| is_marked(rule) && !rule.body.is_empty();
    let has_lists = marked().count() * 2 > rules.len() && !rules.iter().take(3).all(is_rule);
    let is_header = |(index, rule): &(usize, Start<'_>)| {
        let listed = lines[*index].text.split_whitespace().filter(|it| heads.contains(it)).unique();
        rule.body.is_empty() || (has_lists && (!is_marked(rule) || listed.count() == heads.len()))
    };
    let header = rules.iter().take(3).take_while(|rule| is_header(rule)).count();
    rules.drain(..header);
    // The last line may name the start, or a word to try.
    let start = rules.first().map(|(_, rule)| rule.head);
    let is_stray = |it: &Start<'_>| Some(it.head) == start || (has_lists && !is_marked(it));
    rules.pop_if(|(_, rule)| rule.body.is_empty() && is_stray(rule));
    rules
}

/// In prose, few lines begin with a word that other lines use.
fn is_grammar(rules: &[(usize, Start<'_>)]) -> bool {
    let [(_, first), _, ..] = rules else { return false };
    let mut vocabulary = Vocabulary::default();
    rules.iter().for_each(|(_, rule)| vocabulary.add(rule));
    let is_used = |head: &str| vocabulary.uses(head);
    let heads = rules.iter().map(|(_, rule)| rule.head).unique().collect_vec();
    let unused = heads[1..].iter().filter(|head| !is_used(head)).count();
    let is_symbols = !rules.iter().any(|(_, rule)| sentence::is_sentence(rule.body))
        || lex::is_variable(first.head)
        || rules.len() > 8;
    is_symbols && heads.iter().any(|head| is_used(head)) && unused * 3 <= heads.len()
}

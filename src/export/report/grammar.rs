//! A grammar with its analysis, and the list of samples.

use itertools::Itertools;

use super::size_of;
use crate::analysis::FixedPoint;
use crate::export::block::{Block, Column, Role, Row};
use crate::export::document::Written;
use crate::export::json::Json;
use crate::export::{Content, Document, Printer};
use crate::grammar::{Grammar, Symbol, Variable};
use crate::language::{self, Combination};
use crate::read::Reading;
use crate::text::{count, number};

/// How many symbols a list names before it counts the rest.
const LISTED: usize = 200;

/// A grammar as it was read.
pub(crate) fn grammar(reading: &Reading) -> Document<'_> {
    let notes = reading.notes.iter().map(|note| note.text.clone()).collect();
    analysis(&reading.grammar, notes, &reading.origins)
}

pub(crate) fn combination(combination: &Combination) -> Document<'_> {
    analysis(&combination.grammar, combination.explain(), &[])
}

fn analysis<'a>(
    of: &'a Grammar,
    notes: Vec<String>,
    origins: &'a [Option<String>],
) -> Document<'a> {
    let (symbols, listed_notes) = (of.symbols(), notes.clone());
    let describe = move |page: &mut Printer| {
        page.say([format!("The grammar has {}.", size_of(of))])?;
        page.put(Block::Grammar(of, Role::Subject))?;
        notes.iter().try_for_each(|note| page.say([note]))?;
        transitions(page, of, origins)?;
        page.put(Block::Facts(&facts(of)))?;
        page.say([language::size(of).explain(of), form(of)])
    };
    let data = move || {
        let mut fields = Json::grammar_fields(of);
        fields.extend([
            ("nullable", Json::names(symbols, nullable(of))),
            ("non_generating", Json::names(symbols, outside(of, &of.generating()))),
            ("unreachable", Json::names(symbols, outside(of, &of.reachable()))),
            ("is_cnf", of.is_cnf().into()),
            ("notes", Json::list(listed_notes.clone())),
        ]);
        if !origins.is_empty() {
            fields.push(("origins", Json::list(origins.iter().map(Option::as_deref))));
        }
        Json::Object(fields)
    };
    Document::new(Content::Grammar, describe, data).about(of).grammar_file()
}

fn nullable(grammar: &Grammar) -> Vec<Variable> {
    let set = grammar.nullable();
    grammar.variables().into_iter().filter(|&variable| set.contains(variable)).collect()
}

fn outside(grammar: &Grammar, set: &FixedPoint) -> Vec<Variable> {
    grammar.variables().into_iter().filter(|&variable| !set.contains(variable)).collect()
}

fn facts(grammar: &Grammar) -> [(&'static str, String); 7] {
    let (non_generating, unreachable) = (grammar.generating(), grammar.reachable());
    let trimmed = grammar.trimmed();
    let useless = grammar.variables().into_iter().filter(|&v| trimmed.rules_of(v).is_empty());
    [
        ("Start variable", list(grammar, [grammar.start()])),
        ("Variables", list(grammar, grammar.variables())),
        ("Terminals", list(grammar, grammar.terminals())),
        ("Nullable", list(grammar, nullable(grammar))),
        ("Non-generating", list(grammar, outside(grammar, &non_generating))),
        ("Unreachable", list(grammar, outside(grammar, &unreachable))),
        ("Useless", list(grammar, useless)),
    ]
}

/// Symbols with only spaces between them, since a comma is often one of them.
fn list(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> String {
    let mut symbols = symbols.into_iter();
    let named =
        symbols.by_ref().take(LISTED).map(|symbol| grammar.symbols().show(symbol)).join(" ");
    match symbols.count() {
        0 if named.is_empty() => "(none)".to_owned(),
        0 => named,
        more => format!("{named} (and {} more)", number(more)),
    }
}

fn form(grammar: &Grammar) -> String {
    let mut flaws = grammar.flaws();
    let Some((rule, flaw)) = flaws.next() else {
        return "The grammar is in Chomsky normal form.".to_owned();
    };
    let first = format!("{} {}", grammar.symbols().show_rule(rule), flaw.complaint());
    let others = match flaws.count() {
        0 => String::new(),
        1 => ", and 1 more rule breaks the form".to_owned(),
        many => format!(", and {} break the form", count(many, "more rule")),
    };
    format!("The grammar is not in Chomsky normal form: {first}{others}.")
}

fn transitions(page: &mut Printer, grammar: &Grammar, origins: &[Option<String>]) -> Written {
    let made =
        grammar.rules().iter().zip(origins).filter_map(|(rule, origin)| {
            Some((grammar.symbols().show_rule(rule), origin.as_ref()?))
        });
    let made = made.collect_vec();
    if made.is_empty() {
        return Ok(());
    }
    page.say(["Each rule comes from one part of the automaton:"])?;
    let facts = made.iter().map(|(rule, origin)| (rule.as_str(), (*origin).clone())).collect_vec();
    page.put(Block::Facts(&facts))
}

/// A grammar that comes with gramstep.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub(crate) name: &'static str,
    pub(crate) teaches: &'static str,
    pub(crate) word: &'static str,
    pub(crate) method: Option<&'static str>,
}

pub(crate) fn samples(all: &[Sample]) -> Document<'_> {
    const COLUMNS: &[Column] = &[
        Column { name: "Name", share: 22 },
        Column { name: "Teaches", share: 40 },
        Column { name: "Word", share: 22 },
        Column { name: "Method", share: 16 },
    ];
    let describe = move |page: &mut Printer| {
        all.iter().try_for_each(|&Sample { name, teaches, word, method }| {
            let is_plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric());
            let quote = if is_plain { "" } else { "'" };
            let flag = method.map(|method| format!(" --method {method}")).unwrap_or_default();
            page.put(Block::Row(Row {
                columns: COLUMNS,
                fields: &[name, teaches, word, method.unwrap_or_default()],
                line: teaches,
                mark: None,
                detail: &format!("gramstep sample:{name} {quote}{word}{quote}{flag}"),
            }))
        })
    };
    let line = |sample: &Sample| {
        Json::Object(vec![
            ("name", sample.name.into()),
            ("teaches", sample.teaches.into()),
            ("word", sample.word.into()),
            ("method", sample.method.into()),
        ])
    };
    Document::new(Content::Table, describe, move || Json::lines(all.iter().map(line)))
}

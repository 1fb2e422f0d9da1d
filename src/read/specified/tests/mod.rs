//! Texts in each notation, with their readings.

mod abnf;
mod antlr;
mod ebnf;
mod lark;
mod limits;
mod lowering;
mod nltk;
mod prolog;
mod recognition;
mod yacc;

use itertools::Itertools;

use crate::grammar::{Grammar, Rule, Symbol};
use crate::read::notation::{self, Outcome};
use crate::read::{Diagnostic, Notation, Options, Reading};

fn named(notation: Notation, text: &str) -> Outcome {
    let options = Options { notation: Some(notation), ..Options::default() };
    notation::read(text, None, &options).unwrap_or_else(|| panic!("left to plain: {text}"))
}

fn reading(notation: Notation, text: &str) -> Reading {
    named(notation, text).unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
}

/// One line, with the terminals in quotes.
fn listing(grammar: &Grammar) -> String {
    let symbols = grammar.symbols();
    let spell = |&symbol: &Symbol| match symbol {
        Symbol::Variable(_) => symbols.name(symbol).to_owned(),
        Symbol::Terminal(_) => format!("'{}'", symbols.name(symbol)),
    };
    let body = |rule: &Rule| match rule.body.len() {
        0 => "ε".to_owned(),
        _ => rule.body.iter().map(spell).join(" "),
    };
    let line = |rules: &[Rule]| {
        format!("{} -> {}", symbols.name(rules[0].head), rules.iter().map(body).join(" | "))
    };
    grammar.by_head().map(line).join("; ")
}

/// The listing, or else a line for each error.
fn shown(notation: Notation, text: &str) -> String {
    let error = |error: &Diagnostic| match error.place(text) {
        Some((line, column)) => format!("{line}:{column}: {error}"),
        None => error.to_string(),
    };
    match named(notation, text) {
        Ok(reading) => listing(&reading.grammar),
        Err(errors) => errors.iter().map(error).join("\n"),
    }
}

/// Checks every case before it fails, so that all the misreadings are seen together.
#[track_caller]
fn reads(notation: Notation, cases: &[(&str, &str)]) {
    let outcomes = cases.iter().map(|&(text, wanted)| (text, wanted, shown(notation, text)));
    let mut wrong = outcomes
        .filter(|(_, wanted, got)| got != wanted)
        .map(|(text, wanted, got)| format!("{text}\n  wanted {wanted}\n  got    {got}\n"));
    let wrong = wrong.join("\n");
    assert!(wrong.is_empty(), "\n{wrong}");
}

fn notes(notation: Notation, text: &str) -> String {
    reading(notation, text).notes.iter().map(|note| &note.text).join(" ")
}

/// The terminals that a typed word is split into, with slashes between them.
fn split(word: &str, grammar: &Grammar) -> String {
    let letters = crate::read::word(word, grammar).unwrap();
    assert!(letters.iter().all(|letter| letter.terminal().is_some()), "{letters:?}");
    letters.iter().map(|letter| letter.name(grammar.symbols())).join("/")
}

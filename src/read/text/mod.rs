//! Grammars written as text.

use super::{Diagnostic, Options, Reading, Spacing, signs};
use crate::grammar::{Grammar, Rule, Symbol, Symbols};

pub(super) fn read(text: &str, options: &Options) -> Result<Reading, Vec<Diagnostic>> {
    let (mut symbols, mut written, mut errors, mut at) = (Symbols::default(), vec![], vec![], 0);
    for line in text.split('\n') {
        if let Some((head, body)) =
            line.split_once("->").or(line.split_once('→')).filter(|_| !line.starts_with('#'))
        {
            written.push((symbols.variable(head.trim()), body));
        } else if !line.trim().is_empty() && !line.starts_with('#') {
            errors.push(
                Diagnostic::new("this line has no arrow")
                    .at(at..at + line.len())
                    .help("write a rule as S -> aSb | ε"),
            );
        }
        at += line.len() + 1;
    }
    if written.is_empty() {
        errors.push(Diagnostic::new("the file has no rules"));
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let bodies =
        || written.iter().flat_map(|&(head, body)| body.split('|').map(move |b| (head, b.trim())));
    let spaced = options
        .symbols
        .map_or_else(|| bodies().any(|(_, body)| body.contains(' ')), |it| it == Spacing::Spaced);
    let mut rules = Vec::new();
    for (head, text) in bodies() {
        let mut body: Vec<Symbol> = Vec::new();
        for mut rest in text.split_whitespace().filter(|word| {
            !signs::is_empty_word(word) && !options.empty.iter().any(|it| it == word)
        }) {
            while let Some(c) = rest.chars().next() {
                let known = (1..=rest.len().min(20)).rev().find(|&end| {
                    rest.get(..end).is_some_and(|name| symbols.find_variable(name).is_some())
                });
                let (name, tail) =
                    rest.split_at(if spaced { rest.len() } else { known.unwrap_or(c.len_utf8()) });
                let variable = symbols.find_variable(name).is_some() || c.is_uppercase();
                body.push(if variable {
                    symbols.variable(name).into()
                } else {
                    symbols.terminal(name.trim_matches(['"', '\''])).into()
                });
                rest = tail;
            }
        }
        rules.push(Rule::new(head, body));
    }
    let start = options
        .start
        .as_ref()
        .and_then(|name| symbols.find_variable(name))
        .unwrap_or(rules[0].head);
    Ok(Reading {
        grammar: Grammar::new(symbols, start, rules),
        notes: Vec::new(),
        origins: Vec::new(),
    })
}

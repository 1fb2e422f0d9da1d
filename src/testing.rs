//! What the tests share: grammars from text, random grammars, and answers found the slow way.
//!
//! Nothing here uses the reader or a normal form, so it shares no mistake with what it checks.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::grammar::{Grammar, Letter, Rule, Symbol, Symbols, Word};

/// Reads `S -> a S 'B' | ε; A -> b`, where a bare name that starts with a capital is a variable.
pub(crate) fn grammar(text: &str) -> Grammar {
    let mut symbols = Symbols::default();
    let mut rules = Vec::new();
    for line in text.split([';', '\n']).filter(|line| !line.trim().is_empty()) {
        let tokens = line.split_whitespace().collect_vec();
        let head = symbols.variable(tokens[0]);
        for names in tokens[2..].split(|&token| token == "|") {
            let body = names.iter().filter(|&&name| name != "ε").map(|name| {
                if name.starts_with(char::is_uppercase) {
                    symbols.variable(name).into()
                } else {
                    symbols.terminal(name.trim_matches('\'')).into()
                }
            });
            rules.push(Rule::new(head, body));
        }
    }
    Grammar::new(symbols, rules[0].head, rules)
}

/// A grammar on one line, as [`grammar`] reads it.
pub(crate) fn listing(grammar: &Grammar) -> String {
    let name = |symbol: Symbol| grammar.symbols().name(symbol);
    let body = |rule: &Rule| match rule.body.len() {
        0 => "ε".to_owned(),
        _ => rule.body.iter().copied().map(name).join(" "),
    };
    let line = |rules: &[Rule]| {
        format!("{} -> {}", name(rules[0].head.into()), rules.iter().map(body).join(" | "))
    };
    grammar.by_head().map(line).join("; ")
}

/// The word whose terminals are the characters of `text`.
pub(crate) fn word(grammar: &Grammar, text: &str) -> Word {
    text.chars().map(|c| Letter::named(&c.to_string(), grammar.symbols())).collect()
}

/// Every string of `a` and `b` up to a length, shortest first.
pub(crate) fn strings(longest: usize) -> Vec<String> {
    let of_length = |n| itertools::repeat_n(['a', 'b'], n).multi_cartesian_product();
    (0..=longest).flat_map(of_length).map(String::from_iter).collect()
}

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..<_>::default()
    }
}

/// Small, awkward grammars over `a` and `b`, as text for [`grammar`]: ε-rules, unit cycles,
/// variables without rules, and names that a conversion would like to use.
pub(crate) fn grammar_texts() -> impl Strategy<Value = String> {
    const NAMES: [&str; 6] = ["S", "A", "A1", "S0", "U", "C1"];
    (1..=NAMES.len(), any::<bool>()).prop_flat_map(|(heads, with_ruleless)| {
        let used = (heads + usize::from(with_ruleless)).min(NAMES.len());
        let symbol = prop::sample::select([&NAMES[..used], &["a", "b", "a", "b"]].concat());
        let length = prop::sample::select(&[0, 1, 1, 1, 2, 2, 3, 4][..]);
        let body = length.prop_flat_map(move |n| prop::collection::vec(symbol.clone(), n));
        let bodies = prop::collection::vec(body.prop_map(|body| body.join(" ")), 1..=3);
        prop::collection::vec(bodies, heads).prop_map(|all| {
            NAMES
                .iter()
                .zip(all)
                .map(|(head, of)| format!("{head} -> {}", of.join(" | ")))
                .join("; ")
        })
    })
}

/// For each variable, its words up to a length. Terminals must be single characters.
pub(crate) fn languages(grammar: &Grammar, longest: usize) -> Vec<BTreeSet<String>> {
    let mut known = vec![BTreeSet::<String>::new(); grammar.symbols().variable_count()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for rule in grammar.rules() {
            let mut words = BTreeSet::from([String::new()]);
            for &symbol in &rule.body {
                let own = BTreeSet::from([grammar.symbols().name(symbol).to_owned()]);
                let tails = symbol.variable().map_or(&own, |variable| &known[variable.index()]);
                let joined = words.iter().cartesian_product(tails).map(|(a, b)| format!("{a}{b}"));
                words = joined.filter(|word| word.chars().count() <= longest).collect();
            }
            for word in words {
                grew |= known[rule.head.index()].insert(word);
            }
        }
    }
    known
}

/// The words of the start variable up to a length. Terminals must be single characters.
pub(crate) fn language(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    languages(grammar, longest).swap_remove(grammar.start().index())
}

/// The first word with two trees, by counting each variable's trees until nothing changes.
pub(crate) fn first_ambiguous(grammar: &Grammar, longest: usize) -> Option<String> {
    type Counts = BTreeMap<String, usize>;
    let mut known = vec![Counts::new(); grammar.symbols().variable_count()];
    loop {
        let mut next = vec![Counts::new(); known.len()];
        for rule in grammar.rules() {
            let mut words = vec![(String::new(), 1)];
            for &symbol in &rule.body {
                let own = Counts::from([(grammar.symbols().name(symbol).to_owned(), 1)]);
                let tails = Symbol::variable(symbol).map_or(&own, |v| &known[v.index()]);
                let joined = words.iter().cartesian_product(tails);
                let fitting = joined.filter(|((a, _), (b, _))| a.len() + b.len() <= longest);
                words = fitting.map(|((a, m), (b, n))| (format!("{a}{b}"), m * n)).collect();
            }
            for (word, trees) in words {
                let count = next[rule.head.index()].entry(word).or_default();
                *count = (*count + trees).min(2);
            }
        }
        if next == known {
            let counts = &known[grammar.start().index()];
            return strings(longest).into_iter().find(|word| counts.get(word) == Some(&2));
        }
        known = next;
    }
}

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::grammar::{Rule, Symbol};
use crate::testing::{grammar, grammar_texts, language, languages, seeded, strings, word};
use crate::text::Sentence;

const EXPRESSIONS: &str = "E -> E + T | T; T -> T × F | F; F -> ( E ) | a";

fn rejection(grammar: &Grammar, text: &str) -> Rejection {
    Rejection::new(grammar, &word(grammar, text), &Progress::default()).unwrap()
}

fn story(rules: &str, text: &str) -> String {
    let grammar = grammar(rules);
    let sentences = rejection(&grammar, text).explain(grammar.symbols(), &word(&grammar, text));
    Sentence::join(sentences, "\n").into()
}

fn spelled(grammar: &Grammar, letters: impl IntoIterator<Item = Letter>) -> String {
    letters.into_iter().map(|letter| letter.name(grammar.symbols()).to_owned()).collect()
}

#[test]
fn an_open_bracket_is_missing_its_partner() {
    insta::assert_snapshot!(story(EXPRESSIONS, "(a+a"), @r#"
    "a+a" is an E, and no rule joins it to the rest of the word.
    The word ends too soon: after "(a+a" must come ")", "+" or "×".
    It is missing ")" at the end: a nearest word of the language is "(a+a)", 1 edit away.
    "#);
}

#[test]
fn each_kind_of_mistake_has_its_sentences() {
    let expressions = ["", "a++a", "a+a)", "a+b", "×a", "((a"].map(|text| story(EXPRESSIONS, text));
    let others = [("S -> a b", "abab"), ("S -> ε", "xy"), ("S -> a S | ε", "b"), ("S -> a S", "a")];
    let others = others.map(|(rules, text)| story(rules, text));
    insta::assert_snapshot!([&expressions[..], &others].concat().join("\n\n"), @r#"
    The word is empty, but it must begin with "(" or "a".
    It is missing "a": a nearest word of the language is "a", 1 edit away.

    The word can be read as far as "a+", but "+" at position 3 cannot follow that. The word must go on with "(" or "a".
    It is missing "a" after position 2: a nearest word of the language is "a+a+a", 1 edit away.

    "a+a" is an E, and no rule joins it to the rest of the word.
    The word can be read as far as "a+a", but ")" at position 4 cannot follow that. The word must end there or go on with "+" or "×".
    It has an extra ")" at position 4: a nearest word of the language is "a+a", 1 edit away.

    "b" is not a terminal of the grammar.
    The word can be read as far as "a+", but "b" at position 3 cannot follow that. The word must go on with "(" or "a".
    It has "b" in place of "a" at position 3: a nearest word of the language is "a+a", 1 edit away.

    The word begins with "×", but it must begin with "(" or "a".
    It is missing "a" at the beginning: a nearest word of the language is "a×a", 1 edit away.

    The word ends too soon: after "((a" must come ")", "+" or "×".
    It is missing "))" at the end: a nearest word of the language is "((a))", 2 edits away.

    "ab" and "ab" are each an S, and no rule joins them.
    The word can be read as far as "ab", but "a" at position 3 cannot follow that. The word must end there.
    It has an extra "ab" at positions 3 to 4: a nearest word of the language is "ab", 2 edits away.

    "x" and "y" are not terminals of the grammar.
    The word must be empty, since the language has only ε.
    It has an extra "xy" at positions 1 to 2: a nearest word of the language is ε, 2 edits away.

    "b" is not a terminal of the grammar.
    The word begins with "b", but it must begin with "a", or be empty.
    It has an extra "b" at position 1: a nearest word of the language is ε, 1 edit away.

    The language is empty: no derivation from the start variable ever comes to terminals alone, so every word is rejected.
    "#);
}

#[test]
fn the_pieces_are_named_by_the_users_variables() {
    let first = |(rules, text)| story(rules, text).lines().next().unwrap().to_owned();
    let stories = [
        ("S -> a S b | b S a | ε", "abba"),
        ("S -> A B; A -> a A | a; B -> b b", "bbaa"),
        ("S -> A b; A -> a a", "aa"),
        ("S -> a b; X -> S S", "abab"),
        ("S -> a S b | ε", "aabbb"),
        ("S -> a S b | ε", "aSb"),
    ];
    insta::assert_snapshot!(stories.map(first).join("\n"), @r#"
    "ab" and "ba" are each an S, and no rule joins them.
    "bb" is a B, "aa" is an A, and no rule joins them.
    "aa" is an A, but the start variable does not derive it.
    "abab" is an X, but the start variable does not derive it.
    "aabb" is an S, and no rule joins it to the rest of the word.
    S is a variable, and a word has only terminals.
    "#);
}

#[test]
fn a_long_word_is_read_but_not_mended() {
    for rules in ["S -> a S | a", "S -> S a | a"] {
        let why = rejection(&grammar(rules), &format!("{}b", "a".repeat(2_000)));
        assert_eq!((why.prefix_length, why.could_end), (2_000, true));
        assert_eq!(why.nearest, Err(NoNearest::OverBudget));
    }
}

#[test]
fn variables_that_double_do_no_harm() {
    let doubling = |last| {
        let rules = (0..100).map(|n| format!("A{n} -> A{0} A{0}", n + 1)).join("; ");
        grammar(&format!("S -> a A0; {rules}; A100 -> {last}"))
    };
    assert_eq!(rejection(&doubling("ε"), "").nearest.unwrap().distance(), 1);
    assert_eq!(rejection(&doubling("a"), "aa").nearest, Err(NoNearest::OverBudget));
}

/// The prefixes of the language's words, from a grammar with a variable for the prefixes of each.
fn prefixes(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    let grammar = grammar.trimmed();
    let mut symbols = (**grammar.symbols()).clone();
    let mut cut = |variable| symbols.variable(&format!("{}…", grammar.symbols().name(variable)));
    let mut rules = grammar.rules().to_vec();
    for Rule { head, body } in grammar.rules() {
        rules.push(Rule::new(cut(*head), body.iter().copied()));
        for (dot, symbol) in body.iter().enumerate() {
            let last = symbol.variable().map(&mut cut).map(Symbol::from);
            rules.push(Rule::new(cut(*head), body[..dot].iter().copied().chain(last)));
        }
    }
    let start = cut(grammar.start());
    language(&Grammar::new(symbols, start, rules), longest)
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut row = (0..=b.len()).collect_vec();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let least = (row[j].min(row[j + 1]) + 1).min(diagonal + usize::from(x != y));
            diagonal = std::mem::replace(&mut row[j + 1], least);
        }
    }
    row[b.len()]
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_reading_stops_where_no_word_goes_on(rules in grammar_texts()) {
        let grammar = grammar(&rules);
        let (words, prefixes) = (language(&grammar, 3), prefixes(&grammar, 4));
        for text in strings(3).iter().filter(|&text| !words.contains(text)) {
            let why = rejection(&grammar, text);
            let length = (0..=text.len()).rfind(|&n| prefixes.contains(&text[..n])).unwrap_or(0);
            let read = &text[..length];
            let next: String = "ab".chars().filter(|c| prefixes.contains(&format!("{read}{c}"))).collect();
            let expected = spelled(&grammar, why.expected.into_iter().map(Letter::from));
            prop_assert_eq!((why.prefix_length, expected), (length, next), "{}", text);
            prop_assert_eq!(why.could_end, words.contains(read));
            prop_assert_eq!(why.nearest == Err(NoNearest::EmptyLanguage), prefixes.is_empty());
        }
    }

    #[test]
    fn each_piece_is_derived_and_no_variable_joins_neighbours(rules in grammar_texts()) {
        let grammar = grammar(&rules);
        let derived = languages(&grammar, 4);
        let is_rejected = |text: &&String| !derived[grammar.start().index()].contains(*text);
        for text in strings(4).iter().filter(is_rejected) {
            let why = rejection(&grammar, text);
            let mut cuts = (0..=text.len()).collect::<Vec<_>>();
            for Piece { span, variable } in why.pieces {
                prop_assert!(derived[variable.index()].contains(&text[span.from..span.to]));
                cuts.retain(|&cut| cut <= span.from || cut >= span.to);
            }
            for (index, &from) in cuts.iter().enumerate().filter(|_| why.foreign.is_empty()) {
                for &to in cuts.iter().skip(index + 2) {
                    prop_assert!(derived.iter().all(|words| !words.contains(&text[from..to])));
                }
            }
        }
    }

    #[test]
    fn no_word_is_nearer_than_the_nearest(rules in grammar_texts()) {
        let grammar = grammar(&rules);
        let words = language(&grammar, 5);
        for text in strings(3).iter().map(String::as_str).chain(["axb", "xab", "abbax"]) {
            let Ok(nearest) = rejection(&grammar, text).nearest else {
                prop_assert!(words.is_empty());
                continue;
            };
            prop_assert_eq!(spelled(&grammar, nearest.edits.iter().filter_map(Edit::before)), text);
            let progress = Progress::default();
            let chart = Parser::for_any(&grammar, &progress).unwrap().chart(&nearest.word, &progress);
            prop_assert!(chart.unwrap().accepted() || nearest.word.is_empty() && words.contains(""));
            let mended = spelled(&grammar, nearest.word.clone());
            prop_assert_eq!(edit_distance(text, &mended), nearest.distance());
            prop_assert!(words.iter().all(|other| edit_distance(text, other) >= nearest.distance()));
        }
    }
}

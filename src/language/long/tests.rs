use proptest::prelude::*;

use super::*;
use crate::testing::{grammar, grammar_texts, seeded};

fn spelled(grammar: &Grammar, word: &[Letter]) -> String {
    word.iter().map(|letter| letter.name(grammar.symbols())).join(" ")
}

/// A word of the first that the second lacks.
fn lost(first: &str, second: &str) -> Option<String> {
    let (first, progress) = (grammar(first), Progress::default());
    let found = within(2 * MILLION, &progress, |budget| {
        difference(&first, &grammar(second), budget, &progress)
    });
    found.unwrap().map(|word| spelled(&first, &word))
}

#[test]
fn every_rule_is_tried_however_much_stands_around_it() {
    let program = format!("P -> {0} B {0}; B -> S B | ε; S -> x | {{ B }}", "k ".repeat(20));
    let word = lost(&format!("{program} | for x S"), &program).unwrap();
    assert_eq!(word.replace("k ", "").replace(" k", ""), "for x x");
}

#[test]
fn a_limit_on_nesting_is_found_and_the_word_is_shrunk_to_it() {
    let level = |n| format!("S{n} -> a S{} b | ε", n + 1);
    let limited = format!("{}; S25 -> ε", (0..25).map(level).join("; "));
    assert_eq!(
        lost("S -> a S b | ε", &limited).unwrap().replace(' ', ""),
        "a".repeat(26) + &"b".repeat(26)
    );
}

#[test]
fn another_start_is_enough_to_be_tried() {
    assert_eq!(lost("S -> a | T; T -> b", "T -> b; S -> a | T").as_deref(), Some("a"));
}

#[test]
fn each_search_finds_ambiguity_behind_boilerplate() {
    let grammar = grammar(&format!("P -> {0} E {0}; E -> E + E | a", "k ".repeat(30)));
    let progress = Progress::default();
    for search in [from_conflicts, from_variables, from_samples] {
        let word = search(&grammar, &mut Budget::new(20 * MILLION, &progress), &progress).unwrap();
        assert_eq!(
            spelled(&grammar, &word.unwrap()).replace("k ", "").replace(" k", ""),
            "a + a + a"
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_sampled_word_is_in_the_language(text in grammar_texts()) {
        let (own, progress) = (grammar(&text).trimmed(), Progress::default());
        let parser = Parser::for_any(&own, &progress).unwrap();
        let is_outside = |word: &[Terminal], budget: &mut Budget| {
            budget.spend(parser.work(word.len()))?;
            Ok(!parser.chart(&word.iter().copied().map(Letter::from).collect_vec(), &progress)?.accepted())
        };
        let run = |budget: &mut Budget| trial::run(&own, &own.indices_where(|_| true), is_outside, budget);
        prop_assert_eq!(within(MILLION / 20, &progress, run).unwrap(), None);
    }
}

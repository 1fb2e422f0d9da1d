use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::testing::{grammar, grammar_texts, language, languages, seeded, strings, word};

fn chart(parser: &Parser, text: &str) -> Chart {
    parser.chart(&word(parser.grammar(), text), &Progress::default()).unwrap()
}

fn converted(grammar: &Grammar, method: &Method) -> Result<Parser, Halt> {
    Parser::for_result(&Conversion::new(grammar, method, &Progress::default())?)
}

fn spans(length: usize) -> impl Iterator<Item = Span> {
    (0..length).flat_map(move |from| (from + 1..=length).map(move |to| Span { from, to }))
}

#[test]
fn hopcrofts_baaba_has_the_books_cells() {
    let grammar = grammar("S -> A B | B C; A -> B A | a; B -> C C | b; C -> A B | a");
    let chart = chart(&Parser::for_cnf(&grammar), "baaba");
    let names = |span| chart.cell(span).iter().map(|&v| grammar.symbols().name(v)).join("");
    assert_eq!(spans(5).map(names).join(","), "B,SA,,,SAC,AC,B,B,SAC,AC,SC,B,B,SA,AC");
    let show = |(at, rule): (_, RuleIndex)| {
        format!("{at}: {}", grammar.symbols().show_rule(&grammar[rule]))
    };
    let reasons = chart.reasons(chart.whole()).into_iter().map(show).collect_vec();
    assert_eq!(reasons, ["1: S → BC", "1: A → BA", "2: S → AB", "2: C → AB"]);
    assert_eq!(chart.reason(grammar.start(), chart.whole()), Some((1, RuleIndex::new(1))));
}

#[test]
fn a_foreign_symbol_leaves_its_neighbours_charted() {
    let grammar = grammar("S -> S S | a");
    let chart = chart(&Parser::for_cnf(&grammar), "aa?a");
    let held = spans(4).filter(|&span| chart.holds(grammar.start(), span));
    assert_eq!(
        held.map(|span| (span.from, span.to)).collect_vec(),
        [(0, 1), (0, 2), (1, 2), (3, 4)]
    );
}

#[test]
fn a_chart_that_cannot_fit_is_refused_before_it_is_filled() {
    let grammar = grammar(&(0..6000).map(|index| format!("A{index} -> a;")).join(""));
    let word = word(&grammar, &"a".repeat(WORD_TERMINALS));
    let progress = Progress::default();
    let refusal = Parser::for_cnf(&grammar).chart(&word, &progress).unwrap_err();
    assert!(refusal.to_string().contains("limit of 2 GiB"));
    assert_eq!(progress.percent(), 0);
}

#[test]
fn an_unfinished_conversion_is_not_charted() {
    let refusal = converted(&grammar("S -> a b"), &Method::custom(vec![DEL])).unwrap_err();
    assert!(refusal.to_string().contains("S → ab has a terminal beside another symbol"));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_cell_agrees_with_the_definition(text in grammar_texts(), method in 0..=Method::ALL.len()) {
        let (grammar, progress) = (grammar(&text), Progress::default());
        let parser = match Method::ALL.get(method) {
            Some(method) => converted(&grammar, method),
            None => Parser::for_any(&grammar, &progress),
        };
        let parser = parser.unwrap();
        // The start's ε-rule only speaks for the empty word, and takes no part in a cell.
        let charted = parser.grammar();
        let rules = charted.rules().iter().filter(|rule| !rule.body.is_empty()).cloned();
        let charted = Grammar::new(charted.symbols().clone(), charted.start(), rules);
        let (words, derived) = (language(&grammar, 4), languages(&charted, 4));
        for text in strings(4) {
            let chart = chart(&parser, &text);
            prop_assert_eq!(chart.accepted(), words.contains(&text));
            for span in spans(text.len()) {
                let derives = |v: &Variable| derived[v.index()].contains(&text[span.from..span.to]);
                let wanted = parser.grammar().variables().into_iter().filter(derives).collect_vec();
                prop_assert_eq!(chart.cell(span), wanted);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn pieces_of_long_words_are_right_across_blocks(text in "[ab]{60,330}") {
        let balanced: fn(&str) -> bool = |piece| piece.matches('a').count() * 2 == piece.len();
        let cases = [
            ("S -> a S b S | b S a S | ε", balanced),
            ("S -> a S a | b S b | a | b | ε", |piece| piece.bytes().eq(piece.bytes().rev())),
            ("S -> S S | a | b", |_| true),
        ];
        for (rules, member) in cases {
            let grammar = grammar(rules);
            let chart = chart(&Parser::for_any(&grammar, &Progress::default()).unwrap(), &text);
            for from in (0..text.len()).step_by(7) {
                let wanted = (from + 1..=text.len()).filter(|&to| member(&text[from..to]));
                prop_assert_eq!(chart.ends(grammar.start(), from).collect_vec(), wanted.collect_vec());
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Repetition makes the same ends come back, and the first starts have the most to remember.
    #[test]
    fn long_rows_follow_from_the_later_ones(text in grammar_texts(), period in "[ab]{1,5}") {
        let parser = converted(&grammar(&text), &Method::default()).unwrap();
        let (charted, text) = (parser.grammar(), period.repeat(140 / period.len()));
        let full = chart(&parser, &text);
        let in_context = parser.chart_in_context(full.word(), &Progress::default()).unwrap();
        prop_assert_eq!(in_context.accepted(), full.accepted());
        for (head, from) in charted.variables().into_iter().cartesian_product(0..3) {
            let mut derived = vec![false; text.len() + 1];
            for rule in charted.rules_of(head) {
                match *rule.body {
                    [Symbol::Terminal(a)] => derived[from + 1] |= full.word()[from] == a.into(),
                    [Symbol::Variable(b), Symbol::Variable(c)] => {
                        let ends = full.ends(b, from).flat_map(|cut| full.ends(c, cut));
                        ends.for_each(|end| derived[end] = true);
                    }
                    _ => {}
                }
            }
            let wanted = derived.iter().positions(|&holds| holds).collect_vec();
            prop_assert_eq!(&full.ends(head, from).collect_vec(), &wanted);
            let kept = in_context.ends(head, from).collect_vec();
            prop_assert!(kept.is_empty() || kept == wanted);
        }
    }
}

//! What is proved, that nothing false is, and that the checker refuses what is flawed.

mod checker;
mod soundness;

use itertools::Itertools;
use rayon::prelude::*;

use super::*;
use crate::convert::{Conversion, Method, Rewrite};
use crate::testing::grammar;

const ANSWERS: &str = include_str!("answers.txt");

/// Reads `S -> aSb|ε; A -> a`, where each character of a body is a symbol.
fn compact(text: &str) -> Grammar {
    let spaced = |rule: &str| {
        let (head, bodies) = rule.split_once("->").unwrap();
        format!("{head} -> {}", bodies.trim().chars().join(" "))
    };
    grammar(&text.split(';').map(spaced).join(";"))
}

/// Each exercise with each of its answers that is to be proved.
fn answers() -> Vec<[&'static str; 2]> {
    let of_block = |block: &'static str| {
        let mut lines = block.lines().filter(|line| !line.starts_with(['#', '?'])).skip(1);
        let exercise = lines.next();
        lines.filter_map(move |answer| Some([exercise?, answer]))
    };
    ANSWERS.split("\n\n").flat_map(of_block).collect()
}

fn same(first: &Grammar, second: &Grammar) -> Option<Proof> {
    let proved = SameLanguage::prove([first, second], EmptyWord::Counts, &Progress::default());
    proved.unwrap().map(|it| it.explain(["one", "two"]))
}

fn unambiguous(text: &str) -> Option<Proof> {
    unambiguity(&compact(text), &Progress::default()).unwrap()
}

fn in_full(proof: Option<Proof>) -> String {
    let proof = proof.unwrap();
    [&proof.gist].into_iter().chain(proof.sentences()).join("\n")
}

#[test]
fn right_answers_to_textbook_exercises_are_proved() {
    let answers = answers();
    assert!(answers.len() > 40);
    let is_open =
        |&[exercise, answer]: &[&str; 2]| same(&compact(exercise), &compact(answer)).is_none();
    assert_eq!(answers.into_par_iter().filter(is_open).collect::<Vec<_>>(), [[""; 2]; 0]);
}

#[test]
fn every_books_cnf_of_each_exercise_is_proved() {
    let exercises = answers().into_iter().map(|[exercise, _]| exercise).dedup().collect_vec();
    exercises.into_par_iter().for_each(|text| {
        let (exercise, progress) = (compact(text), Progress::default());
        for method in Method::ALL {
            let cnf = Conversion::new(&exercise, &method, &progress).unwrap();
            let empty_word =
                if cnf.drops_empty_word() { EmptyWord::Ignored } else { EmptyWord::Counts };
            let proved = SameLanguage::prove([&exercise, cnf.result()], empty_word, &progress);
            assert!(proved.unwrap().is_some(), "{text} by {}", method.name());
        }
    });
}

#[test]
fn the_rewrites_for_ll1_are_proved_on_many_levels_of_precedence() {
    let level = |n| format!("E{n} -> E{n} p{n} E{m} | E{n} p{n} q{n} E{m} | E{m}", m = n + 1);
    let layered = grammar(&format!("{}; E12 -> ( E0 ) | a", (0..12).map(level).join("; ")));
    for rewrite in [Rewrite::NO_LEFT_RECURSION, Rewrite::LEFT_FACTORED] {
        let rewritten = rewrite.convert(&layered, &Method::COMPACT, &Progress::default()).unwrap();
        assert_eq!(same(&layered, rewritten.result()).unwrap().method, "induction");
    }
}

#[test]
fn each_kind_of_equivalence_reads_as_a_proof() {
    let pairs = [
        ["S -> aSb|A; A -> c|cA", "X -> aXb|Y|D; Y -> cY|c; D -> dD"],
        ["E -> E+E|a|(E)", "E -> E+T|T; T -> a|(E)"],
        ["S -> aSb|ε", "Z -> AX|AB|ε; S -> AX|AB; X -> SB; A -> a; B -> b"],
        ["S -> bS|aT|ε; T -> bT|aS", "S -> SS|aSa|b|ε"],
        ["S -> aSb|A|B; A -> aA|a; B -> bB|b", "S -> X|Y; X -> aXb|aX|a; Y -> aYb|Yb|b"],
    ];
    let proofs = pairs.map(|[first, second]| in_full(same(&compact(first), &compact(second))));
    insta::assert_snapshot!(proofs.join("\n\n"));
}

#[test]
fn each_kind_of_unambiguity_reads_as_a_proof() {
    let texts = [
        "S -> (S)S|ε",
        "E -> E+T|T; T -> T*a|a",
        "S -> Ab|Bc; A -> Aa|a; B -> aB|a",
        "S -> aSa|bSb|a|b|ε",
        "S -> A|B; A -> aAb|ε; B -> aBbb|abb",
        "S -> AE|EB; E -> aEb|ε; A -> aA|a; B -> Bb|b",
    ];
    insta::assert_snapshot!(texts.map(|text| in_full(unambiguous(text))).join("\n\n"));
}

#[test]
fn the_weakest_argument_for_unambiguity_is_named() {
    for (method, text) in [
        ("ll1", "S -> aSb|ε; D -> D|a"),
        ("lr0", "S -> aSb|ab"),
        ("slr1", "E -> E+T|T; T -> T*a|a"),
        ("lalr1", "S -> L=R|R; L -> *R|a; R -> L"),
        ("lr1", "S -> aAd|bBd|aBe|bAe; A -> c; B -> c"),
        ("reversed", "S -> Ab|Bc; A -> Aa|ε; B -> Ba|ε"),
        ("overlaps", "S -> E|O; E -> aEa|bEb|ε; O -> aOa|bOb|a|b"),
        ("overlaps", "S -> aSb|T; T -> aTbb|ε"),
    ] {
        assert_eq!(unambiguous(text).map(|proof| proof.method), Some(method), "{text}");
    }
}

#[test]
fn ambiguity_that_tidying_would_hide_is_not_proved_away() {
    for text in ["S -> A|a; A -> a", "S -> AA; A -> a|ε", "S -> S|a", "S -> aA; A -> B|ε; B -> ε"]
    {
        assert_eq!(unambiguous(text), None, "{text}");
    }
}

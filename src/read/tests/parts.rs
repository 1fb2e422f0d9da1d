//! Worked solutions.

use super::*;

fn parts(text: &str) -> String {
    let show = |part: &Part| {
        let reading = match &part.reading {
            Ok(reading) => listing(&reading.grammar),
            Err(errors) => format!("error at {:?}", errors[0].place(text)),
        };
        format!("[{}] {reading}", part.heading.as_deref().unwrap_or_default())
    };
    Source::from_text(text.to_owned())
        .parts(&Options::default(), &crate::testing::grammar("S -> a S b | ε"))
        .iter()
        .map(show)
        .join(" ")
}

#[track_caller]
fn splits(cases: &[(&str, &str)]) {
    check(cases.iter().map(|&(text, wanted)| (text, parts(text) == wanted, parts(text))));
}

#[test]
fn lines_and_headings_separate_parts() {
    splits(&[
        ("S -> a\n---\nT -> b\n---\nthe end", "[] S -> a [] T -> b"),
        (
            "Step 1: new start\nZ -> S\nS -> a\nStep 2: remove Z → S\nZ -> a",
            "[Step 1: new start] Z -> S; S -> a [Step 2: remove Z → S] Z -> a",
        ),
        (
            "S -> a\n# Step 1\n------\nS -> b\n**Paso 2: B → ε**\nS -> c",
            "[] S -> a [Step 1] S -> b [Paso 2: B → ε] S -> c",
        ),
        (
            "Given:\nS -> A\nA -> a\n\nAfter removing S → A:\nS -> a",
            "[Given] S -> A; A -> a [After removing S → A] S -> a",
        ),
        ("1. Start\nZ -> a\n## Result\nZ -> b", "[1. Start] Z -> a [Result] Z -> b"),
        (
            "Step 1: Z -> S, S -> a\nStep 2: Z -> a",
            "[Step 1: Z -> S, S -> a] Z -> S; S -> a [Step 2: Z -> a] Z -> a",
        ),
        ("S -> a\n---\nS -> aB\nB - b | c", "[] S -> a [] error at Some((4, 1))"),
    ]);
}

#[test]
fn commentary_is_not_read_as_rules() {
    splits(&[
        (
            "Step 1\nNullable: B\nWe drop B → ε and add S → a.\nB → ε is removed.\nS -> aB | a\nB -> b\nStep 2\nS -> a",
            "[Step 1] S -> a B | a; B -> b [Step 2] S -> a",
        ),
        ("S -> for x of the S\n---\nS -> x", "[] S -> for x of the S [] S -> x"),
        ("Step 1: nothing to do\nNullable: none\nStep 2: remove B → ε\nS -> a", "[] S -> a"),
        (
            "# CNF\n## Input\n```\nS → A\nA → a\n```\n## Step 1: UNIT\nS → A is a unit rule.\n```diff\n- S → A\n```\n```\nS → a\n```\n## Result\n```\n%start <S>\n```",
            "[Input] S -> A; A -> a [Step 1: UNIT] S -> a [Result] ",
        ),
    ]);
}

#[test]
fn a_plain_grammar_is_one_part() {
    splits(&[
        ("My grammar\n----------\nS -> a\n# more\nS -> b", "[] S -> a | b"),
        ("Start: S\n---\nA -> a\nThe lexicon\nS -> A", "[] S -> A; A -> a"),
        ("S -> a\nnoun phrase -> b", "[] error at Some((2, 1))"),
        ("", "[] error at None"),
    ]);
}

#[test]
fn several_grammars_are_never_merged() {
    let texts = [
        "Problem 1\nS -> aS | b\nProblem 2\nT -> cT | d",
        "# Q1\nS -> aS | b\n# Q2\nT -> cT | d",
        "## One\n```\nS -> aS | b\n```\n## Two\n```\nT -> cT | S\nS -> d\n```",
        "# 1. Strings\nS -> aS | b\n# 2. Others\nS -> cS | d",
        "S -> aS | b\nAnd for the other language:\nS -> cS | d",
    ];
    for text in texts {
        notes(&[(text, "S -> a S | b", "holds 2 grammars")]);
        assert!(switched(text, &Switch::Part(2)).contains("-> c "), "{text}");
        assert!(switched(text, &Switch::Part(3)).contains("there is no part 3"), "{text}");
    }
    notes(&[("S -> aA\nA -> b\n\nS -> Ac\nA -> d", "S -> a A; A -> b", "holds 2 grammars")]);
}

#[test]
fn headings_within_one_grammar_split_nothing() {
    notes(&[
        ("Base case\nS -> b\nRecursive case\nS -> aS", "S -> b | a S", "skipped"),
        ("S -> N runs\nN -> dog\nMore nouns:\nN -> cat", "S -> N runs; N -> dog | cat", "skipped"),
        ("S -> a | b\n# others\nS -> c | d", "S -> a | b | c | d", "were added to those above"),
    ]);
    reads(&[("# 1. Base\nS -> b\n# 2. Step\nS -> aS", "S -> b | a S")]);
    reads(&[("// Part 1\nE -> E+T | T\n// Part 2\nT -> n", "E -> E + T | T; T -> n")]);
}

#[test]
fn a_restated_exercise_is_a_part_of_its_own() {
    splits(&[
        ("S -> aSb | ε\n\nT -> ab", "[] S -> a S b | ε [] T -> a b"),
        ("# Given\nS -> ε | aSb\n# Mine\nS -> ab", "[] S -> ε | a S b [] S -> a b"),
        ("Given: S -> aSb | ε\nAnswer: T -> ab", "[Given] S -> a S b | ε [Answer] T -> a b"),
        ("S -> aSb | ε\nS -> ab", "[] S -> a S b | ε | a b"),
    ]);
}

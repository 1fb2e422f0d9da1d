//! Doubts that the outcome settles, and the switches that settle them the other way.

use proptest::prelude::*;

use super::*;
use crate::testing::{grammar, grammar_texts, seeded};

#[test]
fn a_sign_separates_alternatives_where_that_gives_words() {
    notes(&[
        ("S -> xSy / xy", "S -> x S y | x y", "--terminal /"),
        ("S -> xSy, ySx, z", "S -> x S y | y S x | z", "--terminal ','"),
        ("S -> a S or b", "S -> a S | b", "--terminal or"),
        ("S -> 0S + 1", "S -> 0 S | 1", "--terminal +"),
        ("S>xS;T;y\nT>z", "S -> x S | T | y; T -> z", "--terminal ';'"),
        ("S -> AB / a\nA -> a / b\nB -> b", "S -> A B | a; A -> a | b; B -> b", "--terminal /"),
        ("E -> E+T T\nT -> (E) n", "E -> E + T | T; T -> ( E ) | n", "a space separates"),
        ("S -> a / b", "S -> a / b", "--or /"),
    ]);
    reads(&[
        ("E -> E/T | T\nT -> n", "E -> E / T | T; T -> n"),
        ("E -> E + T\nE -> T\nT -> n", "E -> E + T | T; T -> n"),
        ("S -> S + a", "S -> S + a"),
    ]);
}

#[test]
fn commas_between_all_symbols_are_no_terminals() {
    notes(&[
        ("S->x,S,T|y\nT->z,T|ε|y,y", "S -> x S T | y; T -> z T | ε | y y", "--terminal ','"),
        ("L -> x , L | x", "L -> x , L | x", "--symbols commas"),
    ]);
    reads(&[("S -> (L) | x\nL -> L,S | S", "S -> ( L ) | x; L -> L , S | S")]);
}

#[test]
fn useless_variables_are_read_as_written() {
    reads(&[("S -> aSb", "S -> a S b"), ("S -> a\nB -> bB", "S -> a; B -> b B")]);
    notes(&[
        ("S -> Xc", "S -> X c", "X has no rules"),
        ("S -> Xq", "S -> X q", "X has no rules"),
        ("S -> a S | BC", "S -> a S | B C", "B and C have no rules"),
        ("S -> aD | E\nD -> d", "S -> a D | E; D -> d", "E has no rules"),
    ]);
}

#[test]
fn a_new_start_is_on_no_right_side() {
    notes(&[
        ("S0 -> S\nS -> 0S0 | 1S1 | ε", "S0 -> S; S -> 0 S 0 | 1 S 1 | ε", "--variable S0"),
        ("T1 -> 0T1 | ε\nT -> 0T1 | 01", "T1 -> 0 T 1 | ε; T -> 0 T 1 | 0 1", "--variable T1"),
    ]);
    reads(&[("S -> 0S1 | 1\nS1 -> 0S1 | 0", "S -> 0 S1 | 1; S1 -> 0 S1 | 0")]);
}

#[test]
fn abnf_may_be_written_from_the_bottom_up() {
    let outcome = outcome("bit = %x30-31\npair = 2bit\n", &Options::default());
    assert!(outcome.starts_with("pair -> <bit> <bit>") && outcome.ends_with("--start bit."));
}

#[test]
fn declarations_outweigh_the_rest() {
    notes(&[
        ("Σ = {x, y}\nS -> xSy | e", "S -> x S y | ε", "--terminal e"),
        ("Σ = {x, y}\nS -> x S $ y", "S -> x S | y", "--terminal '$'"),
        ("S,X\nx,y\nS->XS,y\nS->XX\nX->x", "S -> X S | y | X X; X -> x", "--terminal ','"),
    ]);
    reads(&[
        ("# The grammar has 1 variable, 3 terminals and 1 rule.\nS → x S / y", "S -> x S / y"),
        ("Σ = {x, e}\nS -> xS | e", "S -> x S | e"),
        ("Sigma = x $\nS -> E$\nE -> x", "S -> E $; E -> x"),
    ]);
}

#[test]
fn a_sign_that_ends_several_recursions_is_the_empty_word() {
    notes(&[
        ("S -> aA | &\nA -> & | bS", "S -> a A | ε; A -> ε | b S", "--terminal '&'"),
        ("List -> item List | empty", "List -> item List | ε", "--terminal empty"),
        ("S -> AaBb\nA -> #\nB -> #", "S -> A a B b; A -> ε; B -> ε", "--terminal '#'"),
        ("Z -> 0A1 | #\nA -> 0A1 | #", "Z -> 0 A 1 | #; A -> 0 A 1 | #", "--empty '#'"),
        ("S -> xS | # | T\nT -> y | #", "S -> x S | ε | T; T -> y | ε", "--terminal '#'"),
        ("S -> x T | \"\nT -> y S | \"", "S -> x T | ε; T -> y S | ε", "--terminal '\"'"),
        ("A -> 0A1 | #\nB -> #", "A -> 0 A 1 | #; B -> #", "--empty '#'"),
        ("S -> A 'dog'\nA -> 'old' | /", "S -> A dog; A -> old | /", "--empty /"),
        ("S -> aS | null", "S -> a S | ε", "--terminal null"),
        ("S -> aS | E", "S -> a S | ε", "--terminal E"),
        ("S -> dA | e\nA -> e | cS", "S -> d A | e; A -> e | c S", "--empty e"),
        ("V -> true | null | [ V ]", "V -> true | null | [ V ]", "--empty null"),
    ]);
}

#[test]
fn words_beside_capitals_and_touching_variables() {
    notes(&[
        ("S -> N runs\nN -> I | you", "S -> N runs; N -> 'I' | you", "--variable I"),
        ("S -> NV\nN -> dog | cat\nV -> runs", "S -> N V; N -> dog | cat; V -> runs", "--symbols"),
        ("bits -> 0bits | stop it", "bits -> 0 <bits> | stop it", "--symbols spaced"),
        ("S -> who A\nA -> 'd | is", "S -> who A; A -> 'd | is", "apostrophe"),
        ("S -> \" W \" | W\nW -> word", "S -> \" W \" | W; W -> word", "\" is a terminal"),
    ]);
}

#[test]
fn a_bar_inside_brackets_is_ebnf() {
    notes(&[
        ("S -> x(y|z)", "S -> x S_group; S_group -> y | z", "--notation plain"),
        ("<l> ::= x {, x}", "l -> x <l_list>; l_list -> , x <l_list> | ε", "--notation plain"),
        ("<path> ::= <hop> {<hop>}\n<hop> ::= n", "path -> <hop> { <hop> }; hop -> n", "ebnf"),
    ]);
    reads(&[
        ("B -> ( | ) | [ | ]", "B -> ( | ) | [ | ]"),
        ("S -> (T | a\nT -> S)", "S -> ( T | a; T -> S )"),
    ]);
}

#[test]
fn every_doubt_has_a_switch_in_both_directions() {
    let texts = [
        "S -> ab | ba",
        "S -> xSy / xy",
        "S -> aS b",
        "L -> x , L | x",
        "S0 -> S\nS -> 0S0 | 1S1 | ε",
        "S -> aS | e",
        "S -> N runs\nN -> I | you",
        "S -> NV\nN -> dog | cat\nV -> runs",
        "S -> x(y|z)",
        "S -> aB\nB -> bS | b.",
        "E -> E || E | x",
        "S -> <S> | <> | SS",
    ];
    for text in texts {
        let (source, mut options) = (Source::from_text(text.into()), Options::default());
        let usual = source.read(&options).unwrap();
        let switch = usual.notes.iter().find_map(|note| note.switch.clone()).expect(text);
        options.apply(&switch);
        let other = source.read(&options).unwrap();
        assert!(!other.grammar.has_same_rules(&usual.grammar), "{text}: {switch}");
        assert!(other.notes.iter().all(|note| note.switch.as_ref() != Some(&switch)), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The letters of a text carry no weight: `S → Xc` and `S → Xp` are read alike.
    #[test]
    fn another_alphabet_gives_the_same_reading(text in grammar_texts(), shift in 15..20_u8) {
        let compact = crate::testing::listing(&grammar(&text)).replace(' ', "").replace(';', "\n");
        let shifted = |text: &str| -> String {
            text.chars().map(|c| if matches!(c, 'a'..='c') { char::from(c as u8 + shift) } else { c }).collect()
        };
        let read = |text: &str| outcome(text, &Options::default()).lines().next().unwrap().to_owned();
        prop_assert_eq!(shifted(&read(&compact)), read(&shifted(&compact)));
    }
}

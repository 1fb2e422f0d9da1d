//! Derivations, sentential forms and hints.

use insta::assert_snapshot;
use serde_json::json;

use crate::{Desk, PAIRS};

#[test]
fn a_difference_is_derived_in_the_grammar_that_has_it() {
    let desk = Desk::with(&[PAIRS, ("h", "T -> aT | b")]);
    assert_snapshot!(desk.transcript(&["compare g h"]));
    let witnesses = &desk.json("compare g h")[0]["witnesses"];
    assert_eq!(
        witnesses[1],
        json!({"word": ["b"], "in": "second", "derivation": [[{"v": "T"}], [{"t": "b"}]]})
    );
}

#[test]
fn each_tree_has_its_derivation() {
    let desk = Desk::with(&[("g", "T -> TT | p")]);
    let found = &desk.json("ambiguity g --derivation rightmost")[0]["derivations"];
    let parsed = &desk.json("parse g ppp --trees 5 --derivation rightmost")[0];
    assert_eq!(found, &parsed["derivations"]);
    assert_eq!(found[0], parsed["derivation"]);
    assert_ne!(found[0], found[1]);
}

#[test]
fn a_sentential_form_needs_its_flag() {
    assert_snapshot!(Desk::with(&[PAIRS]).transcript(&[
        "parse g aSb",
        "parse g aSb aSbb --sentential --trees 1 --derivation leftmost",
    ]));
}

#[test]
fn a_grammar_file_in_place_of_a_word_gets_a_hint() {
    let desk = Desk::with(&[PAIRS, ("answer.cfg", "S -> a"), ("ab", "S -> a"), ("notes", "Hello")]);
    assert!(desk.run("parse g answer.cfg").errors.contains("`gramstep compare`"));
    assert_eq!(desk.run("parse g ab notes").errors, "");
}

use super::*;
use crate::read::Notation::Nltk;

#[test]
fn names_weights_and_continued_lines() {
    reads(
        Nltk,
        &[
            (
                "# toy\n% start NP-SBJ\nS -> NP-SBJ\nNP-SBJ -> 'it' |",
                "NP-SBJ -> 'it' | ε; S -> NP-SBJ",
            ),
            ("S/NP -> NP^<S> \"'s\" |\\\n '\\'", r"S/NP -> NP^<S> ''s' | '\'"),
            ("S -> 'a'[0.5] | S[1e-05]", "S -> 'a' | S"),
            (
                "Grammar with 2 productions (start state = S)\n    A -> 'a'\n    S -> A",
                "S -> A; A -> 'a'",
            ),
        ],
    );
    assert_eq!(notes(Nltk, "S -> 'a' [1.0]"), "The weights, such as [1.0], were ignored.");
}

#[test]
fn features_are_refused() {
    reads(
        Nltk,
        &[(
            "S -> NP[NUM=?n] VP[NUM=?n]/?x\nNP[SEM=[A=b]] -> 'it'",
            "1:6: the features of NP[NUM=?n] have no context-free meaning",
        )],
    );
}

#[test]
fn each_string_of_a_program_is_a_part() {
    let text = "\"\"\"It's a demo.\"\"\"\na = nltk.CFG.fromstring('''\n S -> 'a'\n''')\n\
                b = CFG.fromstring(\"T -> 'b'\") # don't";
    let part = |part| notation::read(text, None, &Options { part, ..Options::default() }).unwrap();
    let first = part(None).unwrap();
    assert_eq!((listing(&first.grammar).as_str(), first.notation), ("S -> 'a'", Nltk));
    assert_eq!(first.parts, ["S -> 'a'", "T -> 'b'"]);
    assert!(first.notes[0].text.contains("--part 2"));
    assert_eq!(listing(&part(Some(2)).unwrap().grammar), "T -> 'b'");
    assert!(part(Some(3)).is_err());
}

#[test]
fn an_error_in_a_program_has_its_place() {
    let text = "g = CFG.fromstring('''\nS -> 'a' +\n''')";
    reads(Nltk, &[(text, "2:10: expected a symbol or the end of the line, but found +")]);
}

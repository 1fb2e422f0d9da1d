//! Which notation a text is taken to be in.

use super::*;
use crate::read::Notation::{Abnf, Antlr, Ebnf, Lark, Nltk, Plain, Prolog, Yacc};

/// The notation, or nothing if the text is refused.
fn taken(text: &str, extension: &str) -> Option<Notation> {
    match notation::read(text, Notation::of_extension(extension), &Options::default()) {
        Some(outcome) => outcome.ok().map(|reading| reading.notation),
        None => Some(Plain),
    }
}

#[test]
fn content_decides_whatever_the_extension() {
    let cases = [
        ("s = 'a', {s} ;", Ebnf),
        ("s\u{200B} = 'a', {s\u{200B}} ;", Ebnf),
        ("s ::= [a-z]+", Ebnf),
        ("s = \"a\" / 1*DIGIT", Abnf),
        ("s = %x41", Abnf),
        ("list = *('a' / list)", Abnf),
        ("%token A\n%%\ns : A ;", Yacc),
        ("s : A { $$ = $1; } ;", Yacc),
        ("grammar G; s : A ;", Antlr),
        ("?s: A", Lark),
        ("s: A\n%ignore \" \"", Lark),
        ("s --> [a].", Prolog),
        ("S -> 'a' [1.0]", Nltk),
    ];
    for (text, notation) in cases {
        for extension in ["txt", "abnf", "pl"] {
            assert_eq!(taken(text, extension), Some(notation), "{text} in .{extension}");
        }
    }
}

#[test]
fn the_extension_breaks_a_tie() {
    assert_eq!(taken("s = \"ab\" [s]", "txt"), Some(Ebnf));
    assert_eq!(taken("s = \"ab\" [s]", "abnf"), Some(Abnf));
    assert_eq!(taken("s : A s | B ;", "txt"), Some(Plain));
    assert_eq!(taken("s : A s | B ;", "y"), Some(Yacc));
    assert_eq!(taken("s : A s | B ;", "g4"), Some(Antlr));
}

#[test]
fn typed_text_is_left_to_plain() {
    let texts = [
        "S -> aSb | ε",
        "S = aSb | \"c\"",
        "E = E*T / T",
        "sum ::= sum + term | \"x\"\nterm ::= \"y\"",
        "<s> ::= {<s>} | \"a\"",
        "list ::= item , list | \"x\"\nitem ::= \"y\"",
        "s ::= \"a\" s | epsilon",
        "s ::= \"a\"\nThe second rule\nt ::= \"b\"",
        "# Task 1\ns = {'a'} ;\n# Task 2\ns = {'b'} ;",
        "L ::= [ ] | [+] L",
        "E ::= [E-T]\nT ::= E",
        "start: s\ns: \"a\" s | \"b\"",
        "start: q0\naccept: q1",
        "start: S\nS: \"a\" S | \"b\"",
        "%% my notes\nS -> a",
        "%start S\n%%\nS -> a 'b'",
        "%start S\nS -> a 'b'",
        "%start <S>\nA -> \"a\"",
        "S --> aSb.",
        "s --> a s b.",
        "# Notes\n\n```yacc\n%token A\n%%\ns : A ;\n```",
    ];
    for text in texts {
        assert_eq!(taken(text, "txt"), Some(Plain), "{text}");
    }
    for extension in ["ebnf", "abnf", "y", "g4", "lark", "pl", "nltk"] {
        assert_eq!(taken("S -> aSb | ε", extension), Some(Plain), "{extension}");
        assert_eq!(taken("S : aSb | ε", extension), Some(Plain), "{extension}");
    }
}

#[test]
fn ebnf_that_is_not_formal_is_left_to_plain_even_when_named() {
    let options = Options { notation: Some(Ebnf), ..Options::default() };
    for text in ["T -> p(pq)*(p|q)", "path ::= hop {hop}\nhop ::= n | w"] {
        assert!(notation::read(text, None, &options).is_none(), "{text}");
    }
}

#[test]
fn a_mistake_in_a_sure_notation_is_an_error() {
    for text in [
        "grammar G; s : (A ;",
        "%token A\n%%\ns : A + ;",
        "s = %x41\nt = (",
        "s --> [a]. t --> b c.",
    ] {
        assert_eq!(taken(text, "txt"), None, "{text}");
    }
    assert_eq!(taken("s: \"a\" | +1", "lark"), None);
}

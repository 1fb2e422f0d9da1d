//! Splitting words.

use super::*;
use crate::grammar::Letter;
use crate::work::Halt;

fn grammar(terminals: &str) -> Grammar {
    Source::from_text(format!("S -> {terminals}")).read(&Options::default()).unwrap().grammar
}

/// The letters with slashes between them, and a `!` before each foreign one.
fn split(text: &str, terminals: &str) -> String {
    let grammar = grammar(terminals);
    let show = |letter: &Letter| match letter {
        Letter::Terminal(_) => letter.name(grammar.symbols()).to_owned(),
        Letter::Foreign(name) => format!("!{name}"),
    };
    word(text, &grammar).unwrap().iter().map(show).join("/")
}

#[test]
fn words_are_split_into_terminals() {
    let cases = [
        ("aabb", "a b", "a/a/b/b"),
        (" a a\tbb ", "a b", "a/a/b/b"),
        ("id+id * id", "'id' '+' '*'", "id/+/id/*/id"),
        ("abc", "'ab' 'a' 'bc'", "a/bc"),
        ("abab", "'ab' 'a' 'b'", "ab/ab"),
        ("a b", "'ab' 'a' 'b'", "a/b"),
        ("to New  York", "'to' 'New York' 'New'", "to/New York"),
        ("to \"New York\"", "'to' 'New York'", "to/New York"),
        ("a b", "'a' ' ' 'b'", "a/ /b"),
        ("e\u{301}\u{200B}−", "é -", "é/-"),
        ("axyb", "a b", "a/!x/!y/b"),
        ("id+foo", "'id' '+'", "id/+/!foo"),
        ("the cats", "'the' 'cat' 's'", "the/!cats"),
    ];
    check(cases.map(|(text, terminals, wanted)| {
        (text, split(text, terminals) == wanted, split(text, terminals))
    }));
}

#[test]
fn a_sign_for_the_empty_word_yields_to_a_terminal() {
    for text in ["", " ", "ε", "λ", "𝜖", "EPS", "\"\"", "\\epsilon"] {
        assert_eq!(split(text, "a"), "");
    }
    assert_eq!(split("ε", "'ε'"), "ε");
    assert_eq!(split("eps", "e p s"), "e/p/s");
}

#[test]
fn a_word_past_the_limit_is_refused() {
    assert_eq!(word(&"a".repeat(20_000), &grammar("a")).unwrap().len(), 20_000);
    let refusal = word(&"a".repeat(20_001), &grammar("a"));
    assert!(matches!(refusal, Err(Halt::Limit(message)) if message.contains("20,000")));
}

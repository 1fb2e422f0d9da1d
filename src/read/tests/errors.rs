//! Texts that must not be read, and texts that must not take the reader down.

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

#[test]
fn a_broken_rule_is_never_a_title() {
    refuses(&[
        ("S -> aB\nB - b | bB", "2:1: this line looks like a rule"),
        ("S -> aB\nB  b", "2:1"),
        ("S -> aB\nB > b", "2:1"),
        ("S -> aB\nB <- b", "2:1"),
        ("S -> aB\n\nB", "3:1"),
        ("S aB\nB -> b", "1:1"),
        ("S A B\nA -> a\nB -> b", "1:1"),
        ("S - > aS\nB -> b", "1:1"),
        ("S -> aSb\n     bSa", "2:6"),
        ("S -> NP VP\nNP the dog\nVP -> runs", "2:1"),
        ("Program Stmt Stmt\nStmt -> go | Stmt Stmt", "1:1"),
        ("<a> ::= <b>\n<b> 'x'", "2:1"),
        ("S -> aB\n-> b", "2:1: this rule has no head"),
        ("| a\nS -> b", "1:1: this alternative has no rule"),
        ("noun phrase -> the noun\nnoun -> dog", "1:1"),
        ("S -> a\nVerb - runs", "2:1"),
        ("S = aS\n= b", "2:1: this rule has no head"),
        ("S ? aSb | ab", "1:1"),
    ]);
}

#[test]
fn a_left_side_of_several_symbols_is_not_context_free() {
    refuses(&[
        ("aB → b", "not context-free: the left side aB"),
        ("S -> aSBc | abc\ncB -> Bc\nbB -> bb", "left side cB"),
        ("S -> AB\nAB -> BA\nA -> a\nB -> b", "left side AB"),
        ("S -> aBC\nCB -> BC", "left side CB"),
        ("S -> aZc\nZc -> cZ\nZ -> a", "left side Zc"),
        ("S -> a B\na B -> b", "left side a B"),
        ("S -> 0A1\n0A -> 00A1", "left side 0A"),
        ("<s> ::= <a><b>\n<a><b> ::= x", "left side <a><b>"),
    ]);
}

#[test]
fn each_mistake_has_its_place() {
    refuses(&[
        ("S -> 'a | 'b'", "1:6: this quote is never closed"),
        ("S \\to a \\foo b", "1:9: \\foo"),
        ("S -> a | \u{F}", "1:10: \\u{f} is a control character"),
        ("S -> a | \u{FFFD}", "1:10"),
        ("S -> a\n/* more", "2:1: this comment is never closed"),
        ("s = \"a\", ( \"b\" ;", "1:10: this ( is never closed"),
        ("s = { \"a\" ] ;", "1:11: this ] closes no bracket"),
        ("Start: T\nS -> a", "1:8: the start variable T has no rules"),
        ("Terminals: a S\nS -> a", "1:14: S is declared as a terminal"),
        ("\n# nothing\n", "no rules"),
        ("Just a title", "1:1: the file has no rules, only lines with no arrow"),
        ("# S -> aS\n# S -> b", "1:1: the file has no rules outside its comments"),
    ]);
    assert!(switched("S -> a", &Switch::Start("T".into())).contains("T has no rules"));
}

#[test]
fn all_errors_are_reported_at_once() {
    let errors = outcome("S -> \"a\nS b | c\naS -> b\n-> d", &Options::default());
    let lines = errors.lines().map(|line| line.split(':').nth(1).unwrap().trim());
    assert_eq!(lines.collect_vec(), ["1", "2", "3", "4"], "{errors}");
}

#[test]
fn limits_are_named() {
    let nested = |depth| format!("s ::= '(' {}'a'{}?", "(".repeat(depth), ")".repeat(depth));
    notes(&[(&nested(200), "s -> ( <s_opt>; s_opt -> a | ε", "s_opt")]);
    refuses(&[
        (&nested(201), "limit of 200"),
        (&format!("S -> {}", "a".repeat(10_001)), "limit is 10,000"),
        (&format!("<?xml version='1.0'?>{}", "<a b='/>'>".repeat(201)), "limit of 200"),
        (&"S -> a\n-> a\n".repeat(2000), "has no head, here and in at least 999 more places"),
    ]);
}

const FRAGMENTS: &str = "S A a b 1 id S0 aB Start: Terminals: V= accept: -> → => = : ::= -a-> | || , ; . ... ' \" “ \
    < > <S> ( ) [ ] { } * + ? # // /* */ (* % %% %start $ & \\ \\\\ \\to \\text{ _{ ` ``` ** --- ε λ é \u{301} \u{200B} 𝑆 \
    \n \n \n \n \t (1) [0.5] [a-z] δ( Step";

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_gives_a_reading_or_errors_that_can_be_shown(
        fragments in prop::collection::vec(prop::sample::select(FRAGMENTS.split(' ').chain([" "; 20]).chain(["\nS -> "; 8]).collect_vec()), 0..24),
    ) {
        let source = Source::from_text(fragments.concat());
        let parts = source.parts(&Options::default(), &crate::testing::grammar("S -> a S b | ε")).into_iter().map(|part| part.reading);
        for errors in parts.chain([source.read(&Options::default())]).filter_map(Result::err) {
            prop_assert!(errors.iter().filter_map(|it| it.span.clone()).all(|span| source.text().get(span).is_some()));
            prop_assert!(report(&errors, "g", source.text()).starts_with("error: g"));
        }
    }
}

#[test]
fn the_advice_on_a_missing_arrow_keeps_the_angle_brackets() {
    let (_, error) = crate::read::line::no_arrow("<s> <t> x");
    assert!(format!("{error:?}").contains("write <s> -> <t> x"), "{error:?}");
}

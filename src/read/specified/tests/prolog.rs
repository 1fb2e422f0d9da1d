use super::*;
use crate::read::Notation::Prolog;

#[test]
fn lists_and_strings_are_terminals() {
    reads(
        Prolog,
        &[
            (
                "s --> [a, 'it''s', 3, =<, 0'x], t. t --> [] ; \"ab\".",
                "s -> 'a' 'it's' '3' '=<' 'x' t; t -> ε | 'a' 'b'",
            ),
            ("s-->([a]|[b]),s.", "s -> s_group s; s_group -> 'a' | 'b'"),
        ],
    );
}

#[test]
fn other_clauses_are_skipped() {
    let text = ":- use_module(library(lists)).\n% s --> [no].\ns --> [a]. /* t --> [b]. */\n\
                go(X) :- X =.. [f, 1.5], write('--> . '), Y = 0'., phrase(s, Y).";
    reads(Prolog, &[(text, "s -> 'a'")]);
}

#[test]
fn a_name_with_no_rules_derives_nothing() {
    assert!(notes(Prolog, "s --> [a], t.").contains("derives nothing"));
}

#[test]
fn what_has_no_meaning_is_named() {
    reads(
        Prolog,
        &[
            ("s --> np(N), vp(N).", "1:7: the arguments in np(N) have no context-free meaning"),
            ("n(one) --> [it].", "1:1: the arguments in n(one) have no context-free meaning"),
            ("s --> [_].", "1:7: the arguments in [_] have no context-free meaning"),
            ("s --> [a], {write(a)}.", "1:12: the goal {write(a)} has no context-free meaning"),
            ("s --> \\+ [a], [b].", "1:7: the negation \\+ has no context-free meaning"),
            ("s, [a] --> [b].", "1:4: the pushback [a] has no context-free meaning"),
            ("s --> a b.", "1:9: expected a comma or a full stop, but found b"),
        ],
    );
}

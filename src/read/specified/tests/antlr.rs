use super::*;
use crate::read::Notation::Antlr;

#[test]
fn only_the_parser_rules_make_the_grammar() {
    let text = r#"/** Sums. */ grammar Sum;
        options { language = Java; }
        tokens { INDENT, DEDENT }
        @parser::members { String brace = "}"; }
        top[int depth] returns [int[] sum] locals [int n] @init { n = 0; } : sum EOF ;
        catch [Exception e] { throw e; }
        sum : <assoc=right> left=sum op+='+' NUM # Add | NUM {n++;} # One | (: top[1]) ;
        NUM : DIGIT+ ('.' [\];]*)? ;
        fragment DIGIT : '0'..'9' ;
        mode INSIDE;
        WS : ' ' -> channel(HIDDEN), popMode ;"#;
    reads(Antlr, &[(text, "top -> sum; sum -> sum '+' 'NUM' | 'NUM' | top")]);
}

#[test]
fn a_token_and_its_literal_are_one_terminal() {
    let grammar = reading(Antlr, "s : UP 'u' 'd' DOWN ; UP : 'u' ; DOWN : 'd' ;").grammar;
    assert_eq!(listing(&grammar), "s -> 'UP' 'UP' 'd' 'd'");
    assert_eq!(split("u UP d DOWN", &grammar), "UP/UP/d/d");
    assert_eq!(split("uudd", &grammar), "UP/UP/d/d");
}

#[test]
fn a_keyword_is_not_the_token_of_its_name() {
    reads(
        Antlr,
        &[
            ("s : 'INT' INT ; INT : [0-9]+ ;", "s -> ''INT'' 'INT'"),
            ("s : 'INT' INT ; INT : 'INT' ;", "s -> 'INT' 'INT'"),
        ],
    );
}

#[test]
fn skipped_tokens_are_dropped() {
    reads(
        Antlr,
        &[("s : A WS* A+? ; WS : ' ' -> skip ;", "s -> 'A' s_list; s_list -> 'A' s_list | 'A'")],
    );
}

#[test]
fn a_negation_needs_all_the_tokens() {
    reads(
        Antlr,
        &[
            (
                "grammar G; s : 'a' ~(A | B) ; A : 'a' ; B : 'b' ; C : 'c' ; fragment D : 'd' ;",
                "s -> 'a' s_except; s_except -> 'C'",
            ),
            ("grammar G; s : . ; A : 'a' ; B : 'b' ;", "s -> s_group; s_group -> 'A' | 'B'"),
            ("parser grammar G; s : ~A ;", "1:23: the negation ~ has no context-free meaning"),
            ("grammar G; import H; s : . ;", "1:26: the wildcard . has no context-free meaning"),
        ],
    );
}

#[test]
fn the_start_reads_to_the_end_of_the_file() {
    let text = "item : A ; file : item EOF ;";
    reads(Antlr, &[(text, "file -> item; item -> 'A'")]);
    assert!(notes(Antlr, text).contains("--start item"));
    assert!(notes(Antlr, "one : A EOF ; two : B EOF ;").contains("--start two"));
}

#[test]
fn a_predicate_gets_a_note() {
    assert!(notes(Antlr, "s : {isType()}? ID ;").contains("predicates"));
}

#[test]
fn mistakes_are_named() {
    reads(
        Antlr,
        &[
            (
                "lexer grammar L;",
                "1:1: expected a parser grammar or a combined one, but found lexer",
            ),
            ("s : A\nt : B ;", "2:3: expected an element or ;, but found :"),
            ("s : A { if (x) { ;", "1:7: this action is never closed"),
        ],
    );
}

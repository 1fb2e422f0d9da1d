use super::*;
use crate::read::Notation::Ebnf;

#[test]
fn iso() {
    reads(
        Ebnf,
        &[
            (
                r#"s = ["a"], {"b" | "c"} ;"#,
                "s -> s_opt s_list; s_opt -> 'a' | ε; s_list -> 'b' s_list | 'c' s_list | ε",
            ),
            (r#"s = 2 * "a", "b" / "c" ;"#, "s -> 'a' 'a' 'b' | 'c'"),
            (
                r#"s = (: "a" :), {"b"}- ;"#,
                "s -> s_list s_list2; s_list -> 'a' s_list | ε; s_list2 -> 'b' s_list2 | 'b'",
            ),
            ("my  pair = 'a', my\n rest; my rest = ;", "my pair -> 'a' my rest; my rest -> ε"),
            ("s = 'a', t; t = [x-z];", "s -> 'a' t; t -> 'x' | 'y' | 'z'"),
            ("s = 'a', white space;", "s -> 'a' 'white space'"),
            ("s = 'a'; (*one (* two *) it's*) t = '(*';", "s -> 'a'; t -> '(*'"),
            (r#"s = '\', 'p' | "\"" | ''';"#, r#"s -> '\' 'p' | '"' | '''"#),
        ],
    );
}

#[test]
fn w3c() {
    reads(
        Ebnf,
        &[
            (
                "[1] S ::= 'a' #x41 T [ WFC: Unique ]\n[2a] T ::= [x-y#x30]",
                "S -> 'a' 'A' T; T -> 'x' | 'y' | '0'",
            ),
            (
                "s ::= [+-] [eE] ''",
                "s -> s_group s_group2; s_group -> '+' | '-'; s_group2 -> 'e' | 'E'",
            ),
            (
                "s ::= ('a' | 'b')+",
                "s -> s_list; s_group -> 'a' | 'b'; s_list -> s_group s_list | s_group",
            ),
            ("s ::=\n  | 'a' /* or */\n  | 'b'", "s -> 'a' | 'b'"),
        ],
    );
}

#[test]
fn wirth() {
    reads(
        Ebnf,
        &[
            (r#"s = "a" t number . t = "0" … "2" ."#, "s -> 'a' t 'number'; t -> '0' | '1' | '2'"),
            (
                "s ::= 'a' [ ID ] [0-1]",
                "s -> 'a' s_opt s_group; s_opt -> 'ID' | ε; s_group -> '0' | '1'",
            ),
            ("s = 'a'? 'b'? ;", "s -> s_opt s_opt2; s_opt -> 'a' | ε; s_opt2 -> 'b' | ε"),
            ("t = 'a' ; start = s ; s = t, t ;", "start -> s; t -> 'a'; s -> t t"),
            ("s ::= [sign] 'a'\nsign ::= '-'", "s -> s_opt 'a'; sign -> '-'; s_opt -> sign | ε"),
            (
                "s = [0-1] [else-part]\nelse-part = 'e'",
                "s -> s_group s_opt; else-part -> 'e'; s_group -> '0' | '1'; s_opt -> else-part | ε",
            ),
        ],
    );
}

#[test]
fn a_helper_takes_no_name_of_the_file() {
    reads(Ebnf, &[("s = ['a'] ; s_opt = 'b' ;", "s -> s_opt2; s_opt -> 'b'; s_opt2 -> 'a' | ε")]);
}

#[test]
fn an_exception_is_between_finite_sets() {
    reads(
        Ebnf,
        &[
            (
                "s ::= t - ('b' | 'c') 'x'\nt ::= [a-c]",
                "s -> s_except 'x'; t -> 'a' | 'b' | 'c'; s_except -> 'a'",
            ),
            ("s ::= ([fi] [fi]) - 'if' - 'ff'", "s -> s_except2; s_except2 -> 'f' 'i' | 'i' 'i'"),
            (
                "s ::= 'a'+ - 'a'",
                "1:12: an exception must be between finite sets, and s_list repeats without bound",
            ),
            (
                "s = any - 'a' ;",
                "1:9: an exception must be between finite sets, and any has no rules",
            ),
        ],
    );
}

#[test]
fn what_has_no_meaning_is_named_once() {
    reads(
        Ebnf,
        &[
            ("s ::= '<' [^>]* [^<]", "1:11: the negation [^>] has no context-free meaning"),
            ("s ::= #x41\n@terminals\nt ::= 'a' ; 'b'", "3:13: expected a rule, but found '"),
            ("s = '<' <any letter>* ;", "1:9: the prose <any letter> has no context-free meaning"),
            ("s = '<' { ¬'>' } ;", "1:11: the negation ¬ has no context-free meaning"),
            (
                "s = 'a', ? any letter ? ;",
                "1:10: the prose ? any letter ? has no context-free meaning",
            ),
        ],
    );
}

#[test]
fn notes_say_what_the_text_does_not() {
    assert_eq!(
        notes(Ebnf, "s = ['-'] digit t . t = /* any */ ."),
        "t has only a comment, which was read as the empty word. \
         digit has no rules, so it was read as a terminal. \
         s_opt was added, for a choice, an option or a repetition."
    );
}

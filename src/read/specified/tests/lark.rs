use super::*;
use crate::read::Notation::Lark;

#[test]
fn marks_aliases_and_directives_leave_no_trace() {
    let text = "item.2: NUM -> number // a comment\n\n  # another\n  | \"(\" \\\n start \")\"\n\
                ?start: item\n%import common.INT -> NUM\n%import common (WS, LF)\n%ignore WS\n%declare A B";
    reads(Lark, &[(text, "start -> item; item -> 'NUM' | '(' start ')'")]);
}

#[test]
fn items() {
    reads(
        Lark,
        &[
            (r#"s: "a"i ~ 1..2"#, "s -> 'a' s_opt; s_opt -> 'a' | ε"),
            (r#"s: "0".."1" | /[a\/]+/i | "\n""#, "s -> '0' | '1' | '/[a\\/]+/i' | '\n'"),
            ("s: [A] other", "s -> s_opt 'other'; s_opt -> 'A' | ε"),
            ("s: PLUS \"+\"\nPLUS: \"+\"", "s -> 'PLUS' 'PLUS'"),
        ],
    );
}

#[test]
fn a_repeated_head_adds_alternatives_unless_it_overrides() {
    reads(
        Lark,
        &[
            ("s: A\ns: B\n%extend s: C", "s -> 'A' | 'B' | 'C'"),
            ("s: A\n%override s: B", "s -> 'B'"),
        ],
    );
}

#[test]
fn mistakes_are_named() {
    reads(
        Lark,
        &[
            (
                "s: list{A, \",\"}",
                "1:4: the arguments in list{A, \",\"} have no context-free meaning",
            ),
            ("%import common.WS\nA: /a/", "the file has no grammar rules, only tokens or settings"),
            ("s: A ;", "1:6: expected an item or the end of the line, but found ;"),
            ("s: \"a", "1:4: this quote is never closed"),
        ],
    );
}

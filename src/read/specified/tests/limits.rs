//! Texts that are small to write and large to read.

use super::*;
use crate::limits::NESTING;
use crate::read::Notation::{Abnf, Antlr, Ebnf, Lark, Prolog};

#[test]
fn brackets_nest_up_to_the_limit() {
    let rules = [
        (Abnf, "s = ", "a", ""),
        (Antlr, "s : ", "A", ";"),
        (Lark, "s: ", "A", ""),
        (Prolog, "s --> ", "[a]", "."),
    ];
    for (notation, head, inside, end) in rules {
        let nested =
            |depth| format!("{head}{}{inside}{}{end}", "(".repeat(depth), ")".repeat(depth));
        assert!(named(notation, &nested(NESTING)).is_ok());
        assert!(shown(notation, &nested(NESTING + 1)).ends_with("limit of 200"));
    }
}

#[test]
fn long_chains_need_no_stack() {
    let suffixes = format!("s ::= 'a'{}", "?".repeat(20_000));
    assert_eq!(reading(Ebnf, &suffixes).grammar.rules().len(), 40_001);
    let chain = (0..20_000).map(|n| format!("v{n} ::= v{}\n", n + 1)).join("");
    assert!(named(Ebnf, &format!("s ::= v0 - 'b'\n{chain}v20000 ::= 'a'")).is_ok());
}

#[test]
fn nested_counts_do_not_multiply() {
    let grammar = reading(Abnf, "s = 10000(10000(10000%x61)) %x62").grammar;
    assert_eq!(grammar.rules().len(), 4);
}

#[test]
fn what_is_spelled_out_has_a_limit() {
    reads(
        Abnf,
        &[
            ("s = 10001%x61", "1:5: this count is above the limit of 10,000 copies"),
            (
                "s = *99999999999999999999%x61",
                "1:5: this count is above the limit of 10,000 copies",
            ),
        ],
    );
    assert!(shown(Abnf, &"s = 10000%x61\n".repeat(401)).contains("limit of 4,000,000"));
    assert!(shown(Abnf, &format!("s = \"{}\"", "0".repeat(10_001))).contains("limit is 10,000"));
    assert!(shown(Ebnf, "s = 9999 * ('a' | 'b') - 'a' ;").contains("limit of 4,000,000"));
}

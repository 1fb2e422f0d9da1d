//! `gramstep table` and `parse --with`.

use insta::assert_snapshot;
use itertools::Itertools;

use crate::{Desk, PAIRS};

#[test]
fn formats() {
    let desk = Desk::with(&[PAIRS, ("sums", "E -> E+E | a")]);
    assert_snapshot!(desk.transcript(&[
        "table g",
        "table g --format json",
        "table g --kind ll1 --format json",
        "table g --kind slr1 --blank",
        "table g --kind slr1 --format csv",
        "table sums --kind lalr1",
        "parse g ab aab --with ll1",
        "parse g ab --with lr1 --format json",
        "parse sums a --with lalr1",
    ]));
}

#[test]
fn a_conflict_that_precedence_resolves_stays_listed_and_is_no_failure() {
    let desk = Desk::with(&[("g.y", "%left '+'\n%%\ne: e '+' e | 'a';")]);
    assert_eq!(desk.run("table g.y --kind lalr1").status, 0);
    assert_eq!(desk.json("table g.y --kind lalr1")[0]["conflicts"][0]["resolved"], true);
    assert_eq!(desk.json("table g.y")[0]["classes"]["lalr1"], false);
}

#[test]
fn lalr1_is_built_where_lr1_has_too_many_states() {
    // Each of the contexts has a lookahead of its own, so LR(1) copies the long rule for each.
    let contexts = (0..400).map(|index| format!("'a{index}' A 'b{index}'")).join(" | ");
    let desk = Desk::with(&[("g", &format!("S -> {contexts}\nA ->{}", " 'c'".repeat(300)))]);
    assert_eq!(desk.json("table g --kind lalr1")[0]["states"], 2 + 3 * 400 + 300);
    let refused = desk.run("table g --kind lr1");
    assert_eq!((refused.status, &*refused.out), (2, ""));
    assert!(refused.errors.contains("100,000 states"), "{}", refused.errors);
}

#[test]
fn table_is_also_a_word_and_a_file() {
    let desk = Desk::with(&[("g", "S -> 'table'")]);
    assert!(desk.run("g table").out.contains("\"table\" is accepted"));
    assert!(desk.run("help table").out.contains("--kind <KIND>"));
    desk.save("table", "S -> a");
    assert!(desk.run("table a").out.contains("\"a\" is accepted"));
}

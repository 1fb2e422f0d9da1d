//! The sets on a textbook's grammar. The tables' property tests check them on random ones.

use super::*;
use crate::testing::grammar;

fn sets() -> FirstFollow {
    FirstFollow::new(&grammar("E -> T X; X -> + E | ε; T -> a | ( E )"), &Progress::default())
        .unwrap()
}

#[test]
fn each_addition_has_its_round_and_its_reason() {
    let sets = sets();
    let steps = |kind| {
        let step = |it: &Addition| format!("{} {}", it.round, sets.explain_addition(kind, it));
        sets.sets(kind).additions().iter().map(step).collect_vec()
    };
    assert_eq!(
        steps(SetKind::First),
        [
            "1 FIRST(X) gets +: in X → +E, + comes first.",
            "1 FIRST(T) gets a: in T → a, a comes first.",
            "1 FIRST(T) gets (: in T → (E), ( comes first.",
            "2 FIRST(E) gets a and (: in E → TX, whatever can begin T can begin E.",
        ]
    );
    assert_eq!(
        steps(SetKind::Follow),
        [
            "1 FOLLOW(E) gets $: E is the start, so the input ends after it.",
            "1 FOLLOW(T) gets +: in E → TX, whatever can begin X can follow T.",
            "1 FOLLOW(E) gets ): in T → (E), ) comes just after E.",
            "2 FOLLOW(T) gets ) and $: in E → TX, X can vanish, so whatever can follow E can follow T.",
            "2 FOLLOW(X) gets ) and $: in E → TX, X comes last, so whatever can follow E can follow X.",
        ]
    );
}

#[test]
fn a_member_is_traced_from_follow_back_into_first() {
    let sets = sets();
    let symbols = sets.grammar().symbols();
    let plus = Lookahead::Terminal(symbols.find_terminal("+").unwrap());
    assert_eq!(
        sets.trace_member(SetKind::Follow, symbols.find_variable("T").unwrap(), plus),
        [
            "+ is in FOLLOW(T): in E → TX, whatever can begin X can follow T.",
            "+ is in FIRST(X): in X → +E, + comes first.",
        ]
    );
}

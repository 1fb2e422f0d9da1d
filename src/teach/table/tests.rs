use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::analysis::SetKind;
use crate::parse::table::{Basis, ParseTable, StateId, TableKind};
use crate::read::Precedence;
use crate::teach::Mark;
use crate::testing::{grammar, grammar_texts, seeded};

const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id";

fn table(text: &str, kind: TableKind) -> Arc<ParseTable> {
    let basis = Basis::new(&grammar(text), &Precedence::default(), &Progress::default()).unwrap();
    ParseTable::new(&basis, kind, &Progress::default()).unwrap().into()
}

/// `right`, or what is said of a second try.
fn tell(task: &impl Task, text: &str) -> String {
    let judgement = task.attempt(text, &Progress::default()).unwrap().judgement;
    if judgement.mark == Mark::Right {
        "right".to_owned()
    } else {
        judgement.sentences.iter().join(" ")
    }
}

#[test]
fn a_set_may_be_typed_in_any_usual_way() {
    let basis = table("S -> A , b | { S }; A -> a | , | ε", TableKind::Ll1).basis().clone();
    let first = |index| SetTask::new(basis.clone(), SetKind::First, index);
    for text in ["a , {", "{a , {}", "{a, ',', '{'}", "{ a ,"] {
        assert_eq!(tell(&first(0), text), "right", "{text}");
    }
    assert_eq!([tell(&first(1), "a , ε"), tell(&first(1), ", a")], ["right"; 2]);
    assert_eq!(
        tell(&first(0), "a { ε"),
        "ε does not belong: S can't vanish. , is missing: in S → A,b, A can vanish, so , comes first."
    );
    assert_eq!(tell(&first(0), "a A"), "A is a variable, and these sets hold only terminals.");
}

#[test]
fn a_state_is_judged_item_by_item() {
    let task = StateTask::new(table(EXPRESSIONS, TableKind::Slr1), StateId::new(7));
    assert_eq!(tell(&task, "T -> T*.F\nF → ·(E) | • id"), "right");
    assert_eq!(
        tell(&task, "T -> T * . F; F -> .id; T -> .F"),
        "T → · F does not belong: no item here has the dot before T. \
         F → · ( E ) is missing: the dot is before F in T → T * · F."
    );
    assert_eq!(
        tell(&task, "T -> T * F"),
        "T -> T * F is not a rule of T with one dot in its right side."
    );

    let task = StateTask::new(table("S -> C C; C -> c C | d", TableKind::Lr1), StateId::START);
    assert_eq!(tell(&task, "[S' -> .S, $]\nS -> .CC, {$}\nC -> .cC | .d, c/d"), "right");
    assert_eq!(
        tell(&task, "S' -> .S, $\nS -> .CC, $\nC -> .cC, c d\nC -> .d, c $"),
        "C → ·d with $ does not belong: no item here lets that come after C. \
         C → ·d with d is missing: the dot is before C in S → ·CC, and d can come after it there."
    );
}

#[test]
fn a_row_is_judged_action_by_action() {
    let task = RowTask::new(table(EXPRESSIONS, TableKind::Slr1), 2);
    assert_eq!(tell(&task, "+=r2, * s7; ):R2 $ = r2"), "right");
    assert_eq!(
        tell(&task, "+=r2 *=s7/r2 )=r2"),
        "*=r2 does not belong: * is not in FOLLOW(E). $=r2 is missing: E → T · is finished, and $ is in FOLLOW(E)."
    );
    assert!(tell(&task, "+=r99").starts_with("Can't read +=r99"));
    assert_eq!(tell(&RowTask::new(table(EXPRESSIONS, TableKind::Lr0), 2), "all=r2 *=s7"), "right");
}

/// Answers each task with the part of its own answer that `typed` picks.
fn finish<C: Collecting>(first: C, typed: fn(&str) -> &str) {
    for task in std::iter::successors(Some(first), C::following) {
        let answer = task.answer();
        assert_eq!(tell(&task, typed(&answer)), "right", "{answer}");
        assert_eq!(tell(&task, "") == "right", task.members().is_empty(), "{answer}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_last_hint_is_a_right_answer(text in grammar_texts()) {
        for table in TableKind::ALL.map(|kind| table(&text, kind)) {
            finish(SetTask::new(table.basis().clone(), SetKind::First, 0), |it| it.split_once('=').unwrap().1);
            finish(RowTask::new(table.clone(), 0), |it| it.trim_start_matches("an empty row"));
            if table.automaton().is_some() {
                finish(StateTask::new(table, StateId::START), |it| it);
            }
        }
    }
}

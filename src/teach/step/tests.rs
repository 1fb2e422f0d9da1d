use proptest::prelude::*;

use super::*;
use crate::convert::Rewrite;
use crate::teach::Mark;
use crate::teach::Task;
use crate::testing::{grammar, grammar_texts, language, seeded};

const STARTED: &str = "S0 -> S; S -> A S A | a B; A -> B | S; B -> b | ε";

fn task(text: &str, method: &str, index: usize) -> StepTask {
    let method = Method::named(method).unwrap();
    StepTask::up_to_length(Some(8), &grammar(text), &method, index, &Progress::default()).unwrap()
}

fn judge(task: &StepTask, answer: &str) -> Judgement {
    task.judge_grammar(&grammar(answer), &Progress::default()).unwrap()
}

#[test]
fn any_names_and_order_will_do_and_practice_goes_on_from_them() {
    let task = task("S -> a S b | ε", "sipser", 0);
    let own = "Top -> T; T -> ε | a T b";
    assert_eq!(judge(&task, own).mark, Mark::Right);
    let next = task.next_from(&grammar(own), &Progress::default()).unwrap().unwrap();
    assert_eq!(
        next.hints(),
        [
            &*next.hints()[0],
            "The nullable variables are T and Top.",
            "To begin: Remove T → ε. T can no longer vanish, so Top → T and T → a T b each get a \
             copy for every way to leave it out. That adds Top → ε and T → a b.",
            "One answer is:\nTop → T | ε\nT → a T b | a b",
        ]
    );
}

#[test]
fn a_lost_word_names_the_copy_that_is_missing() {
    let task = task("S0 -> S; S -> A c A; A -> a | ε", "sipser", 1);
    assert_eq!(
        judge(&task, "S0 -> S; S -> A c A | c A | c; A -> a").sentences,
        [
            "Your grammar can't derive \"ac\", but the grammar before this stage can: \
             S0 ⇒ S ⇒ AcA ⇒ acA ⇒ ac.",
            "S → AcA can drop its second A: you need S → Ac."
        ]
    );
}

#[test]
fn a_lost_word_names_the_rule_that_a_unit_rule_led_to() {
    let task = task("S -> A | c; A -> B | a; B -> b", "hopcroft", 1);
    assert_eq!(
        judge(&task, "S -> a | c; A -> a | b; B -> b").sentences[1],
        "S could turn into B by unit rules, and then use B → b: you need S → b."
    );
}

#[test]
fn no_rule_is_advised_where_the_names_mean_something_else() {
    let task = task("S -> A c B; A -> a | ε; B -> b", "hopcroft", 0);
    assert_eq!(judge(&task, "S -> B c A; B -> a; A -> b").sentences.len(), 1);
}

#[test]
fn a_gained_word_names_the_rule_that_gives_it() {
    let answer = "S0 -> S; S -> A S A | A S | S A | a B | a | B; A -> B | S; B -> b";
    assert_eq!(
        judge(&task(STARTED, "sipser", 1), answer).sentences,
        [
            "Your grammar derives \"b\", which the grammar before this stage does not: S0 ⇒ S ⇒ B ⇒ b.",
            "Check S → B: the other rules of that derivation are sound."
        ]
    );
}

#[test]
fn a_goal_missed_and_a_goal_undone_are_told_apart() {
    let answer = "S -> A S A | a B; A -> B | S; B -> b | ε";
    assert_eq!(
        judge(&task(STARTED, "sipser", 1), answer).sentences,
        [
            "Not done yet: B → ε is an ε-rule, which only the start may have.",
            "That undoes the start stage: S → ASA has the start variable on its right side. \
             1 other rule has the same fault."
        ]
    );
}

#[test]
fn a_new_start_that_is_listed_last_is_recognised() {
    assert_eq!(
        judge(&task("S -> a S | a", "sipser", 0), "S -> a S | a; S0 -> S").sentences,
        ["Not done yet: S → aS has the start variable on its right side. \
          1 other rule has the same fault. If S0 is meant to be the start, list its rules first."]
    );
}

#[test]
fn a_start_on_the_right_must_not_need_to_vanish() {
    let task = task("S -> a S b | ε", "savage", 0);
    assert_eq!(judge(&task, "S -> a S b | a b | ε").mark, Mark::Right);
    assert_eq!(
        judge(&task, "S -> a S b | ε").sentences,
        ["Not done yet: S → ε is only for the empty word itself, but \"ab\" still needs it: \
          S ⇒ aSb ⇒ ab. S → aSb can drop its S: you need S → ab."]
    );
}

#[test]
fn a_first_wrong_try_hears_the_lost_word_but_not_the_rule() {
    let task = task("S0 -> S; S -> A c A; A -> a | ε", "sipser", 1);
    let judgement = judge(&task, "S0 -> S; S -> A c A | c A | c; A -> a");
    assert_eq!(judgement.nudges, judgement.sentences[..1]);
}

#[test]
fn a_finished_cnf_is_right_at_any_stage_and_ends_the_practice() {
    let cnf = "Z -> A R | A B; S -> A R | A B; R -> S B; A -> a; B -> b";
    for method in Method::ALL {
        for index in 0..method.stages().len() {
            let task = task("S -> a S b | a b", method.name(), index);
            assert!(judge(&task, cnf).sentences[0].contains("this is Chomsky normal form"));
            assert!(task.next_from(&grammar(cnf), &Progress::default()).unwrap().is_none());
            assert_eq!(judge(&task, "Z -> A B; A -> a; B -> b").mark, Mark::Wrong);
        }
    }
}

#[test]
fn another_books_cnf_is_right_only_if_no_method_was_chosen() {
    let cnf = "S -> A R | A B; R -> S B; A -> a; B -> b";
    let strict = task("S -> a S b | a b", "sipser", 0);
    assert_eq!(judge(&strict, cnf).mark, Mark::Wrong);
    let lenient = StepTask { books: Books::Any, ..strict };
    assert!(judge(&lenient, cnf).sentences[0].ends_with("keep the start off every right side."));

    let untouched = StepTask { books: Books::Any, ..task(cnf, "sipser", 0) };
    assert_eq!(judge(&untouched, cnf).mark, Mark::Wrong);
}

/// The first task of a rewrite.
fn rewriting(given: &Grammar, rewrite: &'static Rewrite) -> StepTask {
    let progress = Progress::default();
    let conversion = rewrite.convert(given, &Method::default(), &progress).unwrap();
    StepTask::up_to_length(Some(5), given, conversion.method(), 0, &progress).unwrap()
}

#[test]
fn any_way_to_remove_left_recursion_will_do() {
    let task = rewriting(&grammar("S -> S a | b"), Rewrite::named("no-left-recursion").unwrap());
    assert_eq!(judge(&task, "S -> b | b R; R -> a | a R").mark, Mark::Right);
    assert_eq!(
        judge(&task, "S -> A a | b; A -> S").sentences,
        ["Not done yet: S → Aa can lead to a form that begins with S again. \
          1 other rule has the same fault."]
    );
}

#[test]
fn the_last_answer_must_reach_the_target_where_no_stage_asked_for_it() {
    let task = rewriting(&grammar("S -> A | ε; A -> a"), Rewrite::named("no-empty-rules").unwrap());
    assert_eq!(
        judge(&task, "S -> a | S | ε").sentences,
        ["Not done yet: S → ε is an ε-rule of a start that is on a right side."]
    );
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn the_model_answers_of_each_rewrite_are_right(text in grammar_texts()) {
        let progress = Progress::default();
        for rewrite in Rewrite::ALL {
            let mut next = Some(rewriting(&grammar(&text), rewrite));
            while let Some(task) = next {
                let judgement = task.judge_grammar(task.answer(), &progress).unwrap();
                prop_assert_eq!(judgement.mark, Mark::Right, "{:?}", judgement.sentences);
                prop_assert!(task.hints().len() >= 2);
                next = task.next_from(task.answer(), &progress).unwrap();
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_model_answers_are_right_and_end_in_cnf(
        text in grammar_texts(),
        method in prop::sample::select(Method::ALL.to_vec()),
    ) {
        let given = grammar(&text);
let progress = Progress::default();
        let mut task = StepTask::up_to_length(Some(5), &given, &method, 0, &progress).unwrap();
        let result = loop {
            let judgement = task.judge_grammar(task.answer(), &progress).unwrap();
            prop_assert_eq!(judgement.mark, Mark::Right, "{:?}", judgement.sentences);
            prop_assert!(task.hints().len() >= 2);
            match task.next_from(task.answer(), &progress).unwrap() {
                Some(next) => task = next,
                None => break task.answer(),
            }
        };
        prop_assert!(crate::teach::goal::outside_cnf(result, Some(&method)).is_empty());
        let mut wanted = language(&given, 4);
        wanted.retain(|word| !(word.is_empty() && method.drops_empty_word()));
        prop_assert_eq!(language(result, 4), wanted);
    }
}

use std::collections::HashSet;

use itertools::Itertools;
use proptest::prelude::*;

use super::stages::{BIN, CNF_STAGES, DEL, START, TERM, UNIT};
use super::*;
use crate::testing::{grammar, grammar_texts, language, listing, seeded};

const SIPSER: &str = "S -> A S A | a B; A -> B | S; B -> b | ε";

fn convert_with(text: &str, method: &Method) -> Conversion {
    Conversion::new(&grammar(text), method, &Progress::default()).unwrap()
}

fn convert(text: &str, method: &str) -> Conversion {
    convert_with(text, &Method::named(method).unwrap())
}

/// Every sentence and line of a conversion.
pub(super) fn transcript(conversion: &Conversion) -> String {
    let mut lines = Vec::new();
    for (index, step) in conversion.steps().iter().enumerate() {
        lines.push(format!("{}: {}", step.stage.name(), conversion.explain(index)));
        for Change { kind, subject, reason, .. } in conversion.changes(step) {
            lines.push(format!("    {kind:?} {subject}   {reason}").trim_end().to_owned());
        }
    }
    lines.into_iter().chain(conversion.remarks().into_iter().map(String::from)).join("\n")
}

fn removals(conversion: &Conversion) -> String {
    let steps = conversion.steps().iter().filter(|step| [DEL, UNIT].contains(&step.stage));
    steps.flat_map(|step| conversion.removed(step)).map(|&id| conversion.show(id)).join(", ")
}

#[test]
fn sipsers_example_comes_out_as_in_the_book() {
    let conversion = convert(SIPSER, "sipser");
    assert_eq!(removals(&conversion), "B → ε, A → ε, S → S, S0 → S, A → B, A → S");
    let rules = "A A1 | U B | a | S A | A S";
    let wanted =
        format!("S0 -> {rules}; S -> {rules}; A -> b | {rules}; B -> b; A1 -> S A; U -> a");
    assert_eq!(listing(conversion.result()), wanted);
    insta::assert_snapshot!(transcript(&conversion));
}

#[test]
fn maheshwari_and_smids_example_comes_out_as_in_the_book() {
    let conversion = convert("A -> B A B | B | ε; B -> 0 0 | ε", "maheshwari-smid");
    assert_eq!(removals(&conversion), "A → ε, B → ε, A → A, S → A, S → B, A → B");
    assert_eq!(
        listing(conversion.result()),
        "S -> ε | B A1 | B B | A B | B A | A3 A3; A -> B A2 | B B | A B | B A | A4 A4; B -> A5 A5; \
         A1 -> A B; A2 -> A B; A3 -> 0; A4 -> 0; A5 -> 0"
    );
}

#[test]
fn savage_gives_each_long_rule_its_own_variables() {
    let conversion = convert("E -> E + T | T; T -> ( E ) | a", "savage");
    assert_eq!(
        listing(conversion.result()),
        "E -> E C1 | Open C2 | a; T -> Open C3 | a; Plus -> +; Open -> (; Close -> ); \
         C1 -> Plus T; C2 -> E Close; C3 -> E Close"
    );
}

#[test]
fn hopcroft_shows_its_sets_growing() {
    let text = "S -> A B | C; A -> a A A | ε; B -> b | ε; C -> c C; D -> S";
    insta::assert_snapshot!(transcript(&convert(text, "hopcroft")));
}

#[test]
fn a_history_ends_in_the_users_own_rules() {
    let conversion = convert(SIPSER, "sipser");
    let id = *conversion.listing().iter().find(|&&id| conversion.show(id) == "S0 → SA").unwrap();
    let history = conversion.history(id).into_iter().map(|id| conversion.show(id)).collect_vec();
    assert_eq!(history, ["S0 → SA", "S → SA", "S0 → S", "S → ASA"]);
}

#[test]
fn a_bad_order_names_the_stage_to_blame() {
    let remarks = |text, stages: &[&'static dyn Stage]| {
        convert_with(text, &Method::custom(stages.into())).remarks()
    };
    assert_eq!(
        remarks("S -> A B; A -> a | ε; B -> b", &[UNIT, DEL, BIN, TERM]),
        ["Not in CNF: S → B is a unit rule. The del stage brought it back after unit had run."]
    );
    assert_eq!(
        remarks("S -> a | ε", &[DEL, START]),
        [
            "Not in CNF: S0 → S is a unit rule. This order has no unit stage.",
            "Not in CNF: S → ε is an ε-rule. The start stage brought it back after del had run."
        ]
    );
}

#[test]
fn an_exponential_result_is_refused_unless_compact_may_stand_in() {
    let names = (0..40).map(|i| format!("A{i}")).collect_vec();
    let rules = names.iter().map(|name| format!("{name} -> a | ε")).join(";");
    let grammar = grammar(&format!("S -> {}; {rules}", names.join(" ")));
    let progress = Progress::default();
    let refusal =
        Choice::Named(Method::default()).convert(&grammar, &progress).unwrap_err().to_string();
    assert!(refusal.contains("1,099,511,627,775 ways") && refusal.contains("compact"), "{refusal}");
    let conversion = Choice::default().convert(&grammar, &progress).unwrap();
    assert_eq!(conversion.method().name(), "compact");
    assert!(conversion.fallback().unwrap().contains("2,000,000 rules"));
}

#[test]
fn one_nullable_variable_many_times_over_is_no_explosion() {
    let conversion = convert(&format!("S -> {}; A -> a | ε", "A ".repeat(40)), "sipser");
    assert_eq!(conversion.steps()[1].added.len(), 40);
}

fn methods() -> impl Strategy<Value = Method> {
    let any_order = prop::collection::vec(prop::sample::select(&CNF_STAGES[..]), 1..8);
    prop_oneof![3 => prop::sample::select(Method::ALL.to_vec()), 1 => any_order.prop_map(Method::custom)]
}

fn rule_set(grammar: &Grammar) -> HashSet<Rule> {
    grammar.rules().iter().cloned().collect()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn each_step_keeps_the_language(text in grammar_texts(), method in methods()) {
        let conversion = convert_with(&text, &method);
        let mut words = language(conversion.input(), 3);
        for (index, step) in conversion.steps().iter().enumerate() {
            if method.drops_empty_word() && step.stage == DEL && index + 1 == conversion.steps_of(step.stage_index).end {
                prop_assert_eq!(words.remove(""), conversion.drops_empty_word());
            }
            prop_assert_eq!(&language(&conversion.grammar_at(index + 1), 3), &words);
        }
        prop_assert!(conversion.reaches_target() || method.name() == "custom");
    }

    #[test]
    fn stepping_back_restores_the_grammar(text in grammar_texts(), method in methods()) {
        let conversion = convert_with(&text, &method);
        let mut rules = rule_set(conversion.result());
        for (index, step) in conversion.steps().iter().enumerate().rev() {
            for id in conversion.added(step) {
                prop_assert!(rules.remove(conversion.rule(id)));
            }
            for &id in conversion.removed(step) {
                prop_assert!(rules.insert(conversion.rule(id).clone()));
            }
            prop_assert_eq!(&rules, &rule_set(&conversion.grammar_at(index)));
        }
        prop_assert_eq!(listing(&conversion.grammar_at(0)), listing(conversion.input()));
    }

    #[test]
    fn every_step_can_account_for_itself(text in grammar_texts(), method in methods()) {
        let conversion = convert_with(&text, &method);
        let counts = conversion.flaw_counts().unwrap();
        for (before, step) in conversion.steps().iter().enumerate() {
            prop_assert_eq!(counts[before + 1], conversion.flaws_at(before + 1).len());
            prop_assert!(conversion.explain(before).ends_with('.'));
            prop_assert_eq!(conversion.changes(step).count(), conversion.change_count(step));
            for source in conversion.added(step).flat_map(|id| conversion.record(id).sources()) {
                prop_assert!(conversion.record(source).exists_at(before));
            }
        }
        prop_assert!(conversion.reaches_target() || conversion.remarks()[0].starts_with("Not in CNF"));
    }
}

use std::collections::HashSet;

use itertools::Itertools;
use proptest::prelude::*;

use crate::convert::tests::transcript;
use crate::convert::{Conversion, Method, Rewrite};
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::testing::{grammar, grammar_texts, language, languages, listing, seeded};
use crate::work::Progress;

const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | a";

fn rewrite_grammar(grammar: &Grammar, target: &str) -> Conversion {
    let rewrite = Rewrite::named(target).unwrap();
    rewrite.convert(grammar, &Method::default(), &Progress::default()).unwrap()
}

fn rewrite(text: &str, target: &str) -> Conversion {
    rewrite_grammar(&grammar(text), target)
}

fn result(text: &str, target: &str) -> String {
    listing(rewrite(text, target).result())
}

/// The rewrite by its polynomial construction, if it has one.
fn by_stand_in(rewrite: &'static Rewrite, grammar: &Grammar) -> Option<Conversion> {
    let method = rewrite.standing_in(rewrite.stand_in.as_ref()?, grammar);
    Some(Conversion::new(grammar, &method, &Progress::default()).unwrap())
}

/// A cycle of left corners, on which substitution doubles the rules with each variable.
fn doubling(variables: usize) -> String {
    let line = |i: usize| format!("A{i} -> A{0} a | A{0} b", (i + variables - 1) % variables);
    (0..variables).map(line).join("; ") + " | c"
}

#[test]
fn expressions_lose_their_left_recursion_as_in_the_books() {
    assert_eq!(
        result(EXPRESSIONS, "no-left-recursion"),
        "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | a"
    );
}

#[test]
fn an_empty_rule_that_is_not_in_the_way_stays() {
    assert_eq!(
        result("S -> A a | b; A -> A c | S d | ε", "no-left-recursion"),
        "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε"
    );
    assert_eq!(
        result("S -> A S a | B; A -> a | ε; B -> b C; C -> c | ε", "no-left-recursion"),
        "S -> A S a S' | B S'; S' -> a S' | ε; A -> a; B -> b C; C -> c | ε"
    );
}

#[test]
fn hidden_recursion_and_cycles_are_cleared_first() {
    let text = "S -> A S a | B b; A -> c | ε; B -> S d | C | e; C -> B | f";
    insta::assert_snapshot!(transcript(&rewrite(text, "no-left-recursion")));
}

#[test]
fn the_longest_prefix_is_factored_first() {
    let conversion = rewrite("A -> a b c | a e | a b d | f", "left-factored");
    assert_eq!(listing(conversion.result()), "A -> a A'' | f; A' -> c | d; A'' -> b A' | e");
    insta::assert_snapshot!(transcript(&conversion));
}

#[test]
fn greibach_form_substitutes_forward_and_back() {
    insta::assert_snapshot!(transcript(&rewrite("S -> A b | a; A -> S c", "greibach")));
}

#[test]
fn left_corners_explain_themselves() {
    let rewrite = Rewrite::named("no-left-recursion").unwrap();
    let conversion = by_stand_in(rewrite, &grammar("S -> A a | b; A -> S c")).unwrap();
    insta::assert_snapshot!(transcript(&conversion));
}

#[test]
fn a_new_start_is_added_only_for_the_empty_word() {
    assert_eq!(result("S -> a S | a", "no-empty-rules"), "S -> a S | a");
    assert_eq!(result("S -> a S | ε", "no-empty-rules"), "S0 -> S | ε; S -> a S | a");
}

#[test]
fn left_corners_stand_in_for_exponential_substitution() {
    for target in ["no-left-recursion", "greibach"] {
        let conversion = rewrite(&doubling(30), target);
        let remark = conversion.fallback().unwrap();
        assert!(remark.contains("left corners") && remark.contains("10,000 rules"), "{remark}");
        assert!(conversion.reaches_target() && conversion.result().rules().len() < 200);
        assert_eq!(rewrite(&doubling(4), target).fallback(), None);
    }
}

#[test]
fn short_rules_stand_in_for_exponentially_many_copies() {
    let names = (0..40).map(|i| format!("A{i}")).collect_vec();
    let rules = names.iter().map(|name| format!("{name} -> a | ε")).join(";");
    let text = format!("S -> {} S b | b; {rules}", names.join(" "));
    for target in ["no-empty-rules", "no-left-recursion", "greibach"] {
        let conversion = rewrite(&text, target);
        assert_eq!(conversion.method().stages()[0].name(), "bin");
        assert!(conversion.fallback().is_some() && conversion.reaches_target());
    }
}

/// The pairs (A, B) for which A derives a form that begins with B, by repeating until none is new.
fn left_corners(grammar: &Grammar) -> HashSet<(Variable, Variable)> {
    let words = languages(grammar, 0);
    let mut pairs = HashSet::new();
    for rule in grammar.rules() {
        for variable in rule.body.iter().map_while(|symbol| symbol.variable()) {
            pairs.insert((rule.head, variable));
            if words[variable.index()].is_empty() {
                break;
            }
        }
    }
    for middle in grammar.variables() {
        let above = pairs.iter().filter(|pair| pair.1 == middle).map(|pair| pair.0);
        let below = pairs.iter().filter(|pair| pair.0 == middle).map(|pair| pair.1);
        let through = above.cartesian_product(below).collect_vec();
        pairs.extend(through);
    }
    pairs
}

/// Whether every variable derives a word and is reached, by repeating until none is new.
fn is_reduced(grammar: &Grammar) -> bool {
    let mut generating = HashSet::new();
    let mut reached = HashSet::from([grammar.start()]);
    for rule in grammar.variables().iter().flat_map(|_| grammar.rules()) {
        if rule.variables().all(|used| generating.contains(&used)) {
            generating.insert(rule.head);
        }
        if reached.contains(&rule.head) {
            reached.extend(rule.variables());
        }
    }
    grammar.rules().is_empty()
        || generating == reached && reached.len() == grammar.variables().len()
}

/// Each target's definition, with none of the code that is under test.
fn has_form(grammar: &Grammar, target: &str) -> bool {
    let start = grammar.start();
    let rules = grammar.rules();
    let start_is_used = rules.iter().any(|rule| rule.body.contains(&start.into()));
    let may_be_empty = |rule: &Rule| rule.head == start && !start_is_used;
    let is_greibach = |rule: &Rule| match &*rule.body {
        [] => may_be_empty(rule),
        [Symbol::Terminal(_), rest @ ..] => rest.iter().all(|symbol| symbol.variable().is_some()),
        [Symbol::Variable(_), ..] => false,
    };
    match target {
        "greibach" => rules.iter().all(is_greibach),
        "no-left-recursion" => left_corners(grammar).iter().all(|(a, b)| a != b),
        "left-factored" => rules.iter().map(|rule| (rule.head, rule.body.first())).all_unique(),
        "no-empty-rules" => rules.iter().filter(|rule| rule.body.is_empty()).all(may_be_empty),
        "no-unit-rules" => !rules.iter().any(|rule| matches!(*rule.body, [Symbol::Variable(_)])),
        "no-useless" => is_reduced(grammar),
        _ => panic!("{target} needs its definition here"),
    }
}

/// Checks the form of the result, and that each step is a true change that keeps the language.
fn check(conversion: &Conversion) -> Result<(), TestCaseError> {
    /// The naive language of a larger grammar takes too long.
    const SMALL: usize = 150;
    let target = conversion.target().name;
    let steps = conversion.steps();
    prop_assert!(conversion.reaches_target(), "{target}");
    prop_assert_eq!(conversion.flaws_at(0).is_empty(), has_form(conversion.input(), target));

    let words = language(conversion.input(), 4);
    let mut rules: HashSet<_> = conversion.input().rules().iter().collect();
    for (index, step) in steps.iter().enumerate() {
        prop_assert!(conversion.added(step).all(|id| !rules.contains(conversion.rule(id))));
        prop_assert!(conversion.removed(step).iter().all(|&id| rules.remove(conversion.rule(id))));
        rules.extend(conversion.added(step).map(|id| conversion.rule(id)));
        prop_assert!(conversion.explain(index).ends_with('.'));
        prop_assert!(
            conversion.added(step).take(3).all(|id| !conversion.describe_origin(id).is_empty())
        );
        let is_sampled = index < 4 || index + 1 == conversion.steps_of(step.stage_index).end;
        if is_sampled && rules.len() <= SMALL {
            prop_assert_eq!(&language(&conversion.grammar_at(index + 1), 4), &words, "{}", target);
        }
    }
    prop_assert_eq!(rules, conversion.result().rules().iter().collect());
    prop_assert!(has_form(conversion.result(), target), "{target}");
    Ok(())
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn each_rewrite_reaches_its_form_and_keeps_the_language(
        text in grammar_texts(),
        method in prop::sample::select(Method::ALL.to_vec()),
    ) {
        for rewrite in Rewrite::ALL {
            check(&rewrite.convert(&grammar(&text), &method, &Progress::default()).unwrap())?;
        }
    }

    #[test]
    fn so_does_each_stand_in(text in grammar_texts()) {
        for conversion in Rewrite::ALL.iter().filter_map(|it| by_stand_in(it, &grammar(&text))) {
            check(&conversion)?;
        }
    }

    #[test]
    fn a_grammar_without_left_recursion_is_left_alone(text in grammar_texts()) {
        let once = rewrite(&text, "no-left-recursion");
        let again = rewrite_grammar(once.result(), "no-left-recursion");
        prop_assert_eq!(listing(again.result()), listing(once.result()));
    }
}

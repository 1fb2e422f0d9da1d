//! The provers, and the checker by itself, against the naive oracle on near misses.

use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::grammar::{Rule, Symbol, Variable};
use crate::proof::certificate::{Joint, Unambiguity};
use crate::testing::{first_ambiguous, grammar_texts, language, listing, seeded};

/// Enough for most true claims. The false ones use all that they are given.
const SMALL_MILLION: usize = MILLION / 50;

/// The grammar with one symbol replaced, added or dropped, or one rule dropped.
fn near_miss(grammar: &Grammar, kind: usize, [rule, place, symbol]: [Index; 3]) -> Grammar {
    let variables = grammar.variables().into_iter().map(Symbol::from);
    let symbols = variables.chain(grammar.terminals().into_iter().map(Symbol::from)).collect_vec();
    let mut rules = grammar.rules().to_vec();
    let index = rule.index(rules.len());
    let body = &mut rules[index].body;
    let at = place.index(body.len() + 1);
    match kind {
        0 if at < body.len() => body[at] = *symbol.get(&symbols),
        1 if at < body.len() => _ = body.remove(at),
        2 => _ = rules.remove(index),
        _ => body.insert(at, *symbol.get(&symbols)),
    }
    Grammar::new(grammar.symbols().clone(), grammar.start(), rules)
}

/// Right answers over two terminals, whose words the oracle can list.
fn pairs() -> impl Strategy<Value = [Grammar; 2]> {
    let pairs = answers().into_iter().map(|pair| pair.map(compact));
    let pairs = pairs.filter(|[exercise, _]| exercise.terminals().len() == 2).collect_vec();
    (prop::sample::select(pairs), any::<bool>())
        .prop_map(|([a, b], swap)| if swap { [b, a] } else { [a, b] })
}

fn grammars() -> impl Strategy<Value = Grammar> {
    let of_answers = pairs().prop_map(|[first, _]| first);
    let over_ab = of_answers.prop_filter("over a and b", |it| listing(it).contains('a'));
    prop_oneof![over_ab, grammar_texts().prop_map(|text| grammar(&text))]
}

fn certificate(grammars: [&Grammar; 2]) -> Option<Equivalence> {
    same::prove(grammars, EmptyWord::Counts, SMALL_MILLION, &Progress::default()).unwrap()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_near_miss_is_proved_only_if_it_is_right(
        [first, second] in pairs(), kind in 0..4_usize, change in any::<[Index; 3]>(),
    ) {
        let second = near_miss(&second, kind, change);
        if certificate([&first, &second]).is_some() {
            prop_assert_eq!(language(&first, 7), language(&second, 7));
        }
    }

    #[test]
    fn awkward_grammars_are_proved_the_same_only_if_they_are(
        text in grammar_texts(), kind in 0..4_usize, change in any::<[Index; 3]>(),
    ) {
        let first = grammar(&text);
        let second = near_miss(&first, kind, change);
        if let Some(certificate) = certificate([&first, &second]) {
            prop_assert_eq!(language(&first, 6), language(&second, 6));
            prop_assert!(explain::equivalence(&certificate, ["one", "two"]).steps.len() > 1);
        }
    }

    #[test]
    fn a_true_certificate_proves_nothing_false_of_a_near_miss(
        [first, second] in pairs(), changes in prop::collection::vec((0..4_usize, any::<[Index; 3]>()), 8),
    ) {
        let Some(Equivalence { joint: own, argument }) = certificate([&first, &second]) else { return Ok(()) };
        for (kind, change) in changes {
            let other = near_miss(&second, kind, change);
            let joint = Joint::new([&first, &other]);
            let is_alike = joint.grammar.symbols().terminal_count() == own.grammar.symbols().terminal_count();
            let forged = Equivalence { joint, argument: argument.clone() };
            let progress = Progress::default();
            let mut budget = Budget::new(10 * MILLION, &progress);
            if is_alike && check::equivalence([&first, &other], EmptyWord::Counts, &forged, &mut budget).is_ok() {
                prop_assert_eq!(language(&first, 7), language(&other, 7));
            }
        }
    }

    #[test]
    fn only_unambiguous_grammars_are_proved_so(
        own in grammars(), kind in 0..4_usize, change in any::<[Index; 3]>(),
    ) {
        for grammar in [near_miss(&own, kind, change), own] {
            if unambiguity(&grammar, &Progress::default()).unwrap().is_some() {
                prop_assert_eq!(first_ambiguous(&grammar.trimmed(), 6), None);
            }
        }
    }

    #[test]
    fn a_true_certificate_proves_no_ambiguous_near_miss_unambiguous(
        own in grammars(), changes in prop::collection::vec(any::<[Index; 3]>(), 8),
    ) {
        let progress = Progress::default();
        let Some((certificate, _)) = unambiguous::prove(&own, &progress).unwrap() else { return Ok(()) };
        let shape = |grammar: &Grammar| -> Vec<(Variable, usize)> {
            grammar.rules().iter().map(|Rule { head, body }| (*head, body.len())).collect()
        };
        for change in changes.into_iter().filter(|_| !certificate.grammar.rules().is_empty()) {
            let grammar = near_miss(&certificate.grammar, 0, change);
            let is_alike = shape(&grammar) == shape(&certificate.grammar);
            let forged = Unambiguity { grammar, is_reversed: false, ..certificate.clone() };
            if is_alike && check::unambiguity(&forged.grammar, &forged, &mut Budget::new(MILLION, &progress)).is_ok() {
                prop_assert_eq!(first_ambiguous(&forged.grammar, 6), None);
            }
        }
    }
}

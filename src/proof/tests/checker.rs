//! Certificates with the classic flaws, each of which would prove something false.

use super::*;
use crate::grammar::{Rule, Symbol, Variable};
use crate::proof::certificate::{
    Case, Claim, Dfa, Exponents, Inclusion, Joint, Linear, Reason, Sameness, Statement, Step,
};

fn refusal(texts: [&str; 2], argument: impl FnOnce(&Joint) -> Sameness) -> &'static str {
    let [first, second] = texts.map(compact);
    let joint = Joint::new([&first, &second]);
    let certificate = Equivalence { argument: argument(&joint), joint };
    let progress = Progress::default();
    let mut budget = Budget::new(MILLION, &progress);
    match check::equivalence([&first, &second], EmptyWord::Counts, &certificate, &mut budget) {
        Err(Refusal::Flaw(flaw)) => flaw,
        other => panic!("{other:?}"),
    }
}

/// `S ⊆ T` with these cases for the rules of S.
fn induction(joint: &Joint, cases: Vec<Case>) -> Sameness {
    let [variable, target] = joint.starts;
    let statement =
        Statement { before: vec![], variable, after: vec![], target: vec![target.into()] };
    let bodies = joint.grammar.rules_of(variable).iter().map(|rule| rule.body.to_vec());
    let goal = Claim { statement, rank: 1, cases: bodies.zip(cases).collect() };
    let inclusion = Inclusion { without_empty: None, claims: vec![goal] };
    Sameness::Induction([inclusion.clone(), inclusion])
}

fn fold(joint: &Joint, head: Variable, number: usize) -> Step {
    Step { at: 0, by: Reason::Rule(joint.grammar.rules_of(head)[number].clone()) }
}

#[test]
fn a_claim_may_not_rest_on_itself() {
    // The case `b` is folded back into S, and the goal is then used on the same tree.
    let circular = |joint: &Joint| {
        let steps = vec![fold(joint, joint.starts[0], 0), Step { at: 0, by: Reason::Claim(0) }];
        induction(joint, vec![Case::Rewrite(steps)])
    };
    assert_eq!(refusal(["S -> b", "T -> a"], circular), "the argument is circular");
}

#[test]
fn every_rule_and_every_unfolding_needs_its_case() {
    let one_case = |joint: &Joint| {
        induction(joint, vec![Case::Rewrite(vec![fold(joint, joint.starts[1], 0)])])
    };
    assert_eq!(refusal(["S -> a|b", "T -> a"], one_case), "a rule has no case");
    let unfolded = |joint: &Joint| induction(joint, vec![Case::Unfold(0)]);
    assert_eq!(refusal(["S -> A; A -> b", "T -> a"], unfolded), "an unfolding lacks a case");
}

#[test]
fn a_step_needs_a_real_rule() {
    let invented = |joint: &Joint| {
        let rule = Rule { head: joint.starts[1], ..joint.grammar.rules()[0].clone() };
        induction(joint, vec![Case::Rewrite(vec![Step { at: 0, by: Reason::Rule(rule) }])])
    };
    assert_eq!(refusal(["S -> b", "T -> a"], invented), "there is no such rule");
}

#[test]
fn the_empty_word_is_compared() {
    let none = |_: &Joint| Sameness::Regular(Vec::new());
    assert_eq!(refusal(["S -> a|ε", "T -> a"], none), "only one has the empty word");
}

#[test]
fn a_cycle_of_unit_rules_does_not_vouch_for_its_own_automaton() {
    let a_plus = Dfa { next: vec![vec![Some(1)], vec![Some(1)]], accepting: vec![false, true] };
    let both = |_: &Joint| Sameness::Regular(vec![a_plus; 2]);
    assert_eq!(refusal(["S -> S|a", "T -> aT|a"], both), "an automaton does not fit the rules");
}

#[test]
fn exponents_with_the_empty_word_do_not_vouch_for_themselves() {
    // All the numbers from 0 on are a solution of both equations.
    let all = |joint: &Joint| {
        let set = vec![Linear { constant: vec![0], periods: vec![vec![1]], last: 0 }];
        let blocks = joint.grammar.terminals().into_iter().map(Symbol::from).collect();
        let sets = joint.starts.iter().map(|&start| ((start, 0), set.clone())).collect();
        Sameness::Bounded(Exponents { blocks, sets })
    };
    assert_eq!(refusal(["S -> SS|aa", "T -> TT|a"], all), "a set has the empty word");
}

#[test]
fn the_checker_uses_no_prover_and_no_analysis() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/proof/check");
    for entry in std::fs::read_dir(folder).unwrap() {
        let source = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        for path in source.lines().filter_map(|line| line.strip_prefix("use crate::")) {
            let allowed = ["grammar::", "work::", "proof::certificate::"];
            assert!(allowed.iter().any(|it| path.starts_with(it)), "{path}");
        }
        // These would come without an import, as methods of a grammar or a certificate.
        for method in [
            ".trimmed()",
            ".nullable()",
            ".generating()",
            ".left()",
            ".bounds_of(",
            ".side_of(",
            ".minimal(",
        ] {
            assert!(!source.contains(method), "{method}");
        }
    }
}

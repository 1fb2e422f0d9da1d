//! What each stage must achieve, and what a book asks of CNF.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::convert::{Flaw, Method, Stage, StartOnRight};
use crate::grammar::{Grammar, Rule};
use crate::text::{agree, count};

/// The rules of a grammar that keep a stage from its goal.
pub(super) fn offenders<'a>(grammar: &'a Grammar, stage: Stage, method: &Method) -> Vec<&'a Rule> {
    let rules = grammar.rules().iter();
    let flaw = match stage {
        Stage::Useless => {
            return rules
                .zip(grammar.useful_rules())
                .filter(|(_, useful)| !useful)
                .map(|(rule, _)| rule)
                .collect();
        }
        Stage::Del if method.drops_empty_word() => {
            return rules.filter(|rule| rule.body.is_empty()).collect();
        }
        Stage::Start => Flaw::StartOnRight,
        Stage::Del => Flaw::Empty,
        Stage::Unit => Flaw::Unit,
        Stage::Bin => Flaw::Long,
        Stage::Term => Flaw::Mixed,
    };
    rules.filter(|rule| rule.has(flaw, grammar.start())).collect()
}

/// A sentence on the first rule that keeps a stage from its goal, if one does.
pub(super) fn breach(grammar: &Grammar, stage: Stage, method: &Method) -> Option<String> {
    let rules = offenders(grammar, stage, method);
    let complaint = match (stage, *rules.first()?) {
        (Stage::Start, _) => Flaw::StartOnRight.complaint().to_owned(),
        (Stage::Del, _) if method.drops_empty_word() => {
            format!("is an ε-rule, and {} allows none", method.name())
        }
        (Stage::Del, _) => format!("{}, which only the start may have", Flaw::Empty.complaint()),
        (Stage::Unit, _) => Flaw::Unit.complaint().to_owned(),
        (Stage::Bin, _) => Flaw::Long.complaint().to_owned(),
        (Stage::Term, _) => Flaw::Mixed.complaint().to_owned(),
        (Stage::Useless, rule) => format!("is useless, since {}", why_useless(grammar, rule)),
    };
    let others = match rules.len() - 1 {
        0 => String::new(),
        n => format!(" {} {} the same fault.", count(n, "other rule"), agree(n, "has", "have")),
    };
    let advice =
        (stage == Stage::Start).then(|| misplaced_start(grammar)).flatten().unwrap_or_default();
    Some(format!("{} {complaint}.{others}{advice}", grammar.symbols().show_rule(rules[0])))
}

/// Advice for a grammar in which just one variable has rules and is on no right side.
fn misplaced_start(grammar: &Grammar) -> Option<String> {
    let used: FxHashSet<_> = grammar.rules().iter().flat_map(Rule::variables).collect();
    let heads = grammar.by_head().map(|rules| rules[0].head);
    let unused = heads.filter(|head| !used.contains(head)).exactly_one().ok()?;
    let name = grammar.symbols().show(unused);
    Some(format!(" If {name} is meant to be the start, list its rules first."))
}

fn why_useless(grammar: &Grammar, rule: &Rule) -> String {
    let (symbols, generating) = (grammar.symbols(), grammar.generating());
    let (start, head) = (symbols.show(grammar.start()), symbols.show(rule.head));
    match rule.variables().find(|&variable| !generating.contains(variable)) {
        Some(barren) => format!("{} derives no word", symbols.show(barren)),
        None if grammar.reachable().contains(rule.head) => {
            format!("{start} reaches {head} only through rules that derive no word")
        }
        None => format!("{start} never reaches {head}"),
    }
}

/// A sentence for each way in which a grammar breaks a method's CNF, or with none, every book's.
pub(super) fn outside_cnf(grammar: &Grammar, method: Option<&Method>) -> Vec<String> {
    // Savage allows the most: an ε-rule for the start, and the start on a right side.
    let lenient = Method::custom(Vec::new());
    let method = method.unwrap_or(&lenient);
    let strict = (method.form() == StartOnRight::Forbidden).then_some(Stage::Start);
    let stages = [Stage::Del, Stage::Unit, Stage::Bin, Stage::Term].into_iter().chain(strict);
    stages.filter_map(|stage| breach(grammar, stage, method)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn the_books_differ_on_the_start_and_the_empty_word() {
        let grammar = grammar("S -> S S | a | ε");
        let under = |name| outside_cnf(&grammar, Method::named(name).as_ref()).join(" ");
        assert_eq!([under("any"), under("savage")], ["", ""]);
        assert_eq!(under("sipser"), "S → SS has the start variable on its right side.");
        assert_eq!(under("hopcroft"), "S → ε is an ε-rule, and hopcroft allows none.");
    }

    #[test]
    fn a_useless_rule_gets_its_own_reason() {
        let reason = |text| breach(&grammar(text), Stage::Useless, &Method::COMPACT).unwrap();
        assert_eq!(reason("S -> a | B"), "S → B is useless, since B derives no word.");
        assert_eq!(reason("S -> a; B -> b"), "B → b is useless, since S never reaches B.");
        assert_eq!(
            reason("S -> a | C; A -> a; C -> A C"),
            "S → C is useless, since C derives no word. 2 other rules have the same fault."
        );
    }
}

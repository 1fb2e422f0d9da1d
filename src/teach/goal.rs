//! Telling a student which rule keeps a grammar from a stage's goal, or out of CNF.

use crate::convert::stages::{BIN, DEL, START, TERM, UNIT};
use crate::convert::{Method, Stage, StartOnRight};
use crate::grammar::Grammar;
use crate::text::{Sentence, agree, count, sentence};

/// A sentence on the first rule that keeps a grammar from a stage's goal, if one does.
pub(super) fn missed_goal(
    grammar: &Grammar,
    stage: &dyn Stage,
    method: &Method,
) -> Option<Sentence> {
    let offenders = stage.offenders(grammar, method);
    let (&first, others) = offenders.split_first()?;
    let mut sentences = sentence!(
        "{rule} {complaint}.",
        rule = grammar.symbols().show_rule(&grammar[first]),
        complaint = stage.complaint(grammar, &grammar[first], method),
    );
    if !others.is_empty() {
        let rules = count(others.len(), "other rule");
        let have = agree(others.len(), "has", "have");
        sentences.push(format!(" {rules} {have} the same fault."));
    }
    Some(sentences + stage.advice(grammar).map(|advice| sentence!(" {advice}", advice)))
}

/// A sentence for each way in which a grammar breaks a method's CNF, or with none, every book's.
pub(super) fn outside_cnf(grammar: &Grammar, method: Option<&Method>) -> Vec<Sentence> {
    // Savage allows the most: an ε-rule for the start, and the start on a right side.
    let lenient = Method::custom(Vec::new());
    let method = method.unwrap_or(&lenient);
    let strict = (method.start_on_right() == StartOnRight::Forbidden).then_some(START);
    let stages = [DEL, UNIT, BIN, TERM].into_iter().chain(strict);
    stages.filter_map(|stage| missed_goal(grammar, stage, method)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::stages::USELESS;
    use crate::testing::grammar;

    #[test]
    fn the_books_differ_on_the_start_and_the_empty_word() {
        let grammar = grammar("S -> S S | a | ε");
        let under = |name| Sentence::join(outside_cnf(&grammar, Method::named(name).as_ref()), " ");
        assert_eq!([under("any"), under("savage")], ["", ""]);
        assert_eq!(under("sipser"), "S → SS has the start variable on its right side.");
        assert_eq!(under("hopcroft"), "S → ε is an ε-rule, and hopcroft allows none.");
    }

    #[test]
    fn a_useless_rule_gets_its_own_reason() {
        let reason = |text| missed_goal(&grammar(text), USELESS, &Method::COMPACT).unwrap();
        assert_eq!(reason("S -> a | B"), "S → B is useless, since B derives no word.");
        assert_eq!(reason("S -> a; B -> b"), "B → b is useless, since S never reaches B.");
        assert_eq!(
            reason("S -> a | C; A -> a; C -> A C"),
            "S → C is useless, since C derives no word. 2 other rules have the same fault."
        );
    }
}

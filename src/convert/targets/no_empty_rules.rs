//! No ε-rules: only the start may have one, and then it is on no right side.

use super::{Complaint, Offenders, Target, Test};
use crate::convert::rewrite::{Plan, Rewrite, StandIn, splitting_first};
use crate::convert::stages::start::{self, START_FOR_EMPTY_WORD};
use crate::convert::stages::{DEL, del};
use crate::grammar::{Grammar, RuleIndex};
use crate::limits::CONVERSION_RULES;

pub(super) const REWRITE: Rewrite = Rewrite {
    target: Target {
        name: "no-empty-rules",
        title: "No ε-rules",
        short_name: "the form",
        heading: "Removing ε-rules",
        definition: |_| "Only the start may have an ε-rule, and then it is on no right side.",
        test: Test::WholeGrammar(&EMPTY_RULES),
    },
    plan: stages_to_del,
    stand_in: Some(StandIn {
        name: "rules of two symbols",
        rule_limit: |_| CONVERSION_RULES,
        plan: |grammar| splitting_first(grammar, stages_to_del(grammar)),
    }),
};

pub(super) const EMPTY_RULES: [(Offenders, Complaint); 2] = [
    (of_other_variables, del::COMPLAINT),
    (of_a_start_in_use, "is an ε-rule of a start that is on a right side"),
];

fn of_other_variables(grammar: &Grammar) -> Vec<RuleIndex> {
    grammar.indices_where(|rule| del::is_misplaced(rule, grammar.start()))
}

fn of_a_start_in_use(grammar: &Grammar) -> Vec<RuleIndex> {
    let start = grammar.start();
    let is_in_use = grammar.rules().iter().any(|rule| start::uses(rule, start));
    grammar.indices_where(|rule| is_in_use && rule.head == start && rule.body.is_empty())
}

/// `del`, after a new start if the old one can't keep the empty word.
pub(super) fn stages_to_del(grammar: &Grammar) -> Plan {
    if start::is_needed_for_empty_word(grammar) {
        vec![START_FOR_EMPTY_WORD, DEL]
    } else {
        vec![DEL]
    }
}

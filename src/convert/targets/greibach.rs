//! Greibach normal form: every body is a terminal and then variables.
//!
//! Clear the ε-rules, unit rules and useless variables. Remove left recursion, substitute back until
//! a terminal comes first in each body, and give the later terminals variables. `S → Sa | b` becomes
//! `S → b | bS'` and `S' → a | aS'`.

use super::no_empty_rules::{EMPTY_RULES, stages_to_del};
use super::{Target, Test};
use crate::convert::rewrite::{Plan, Rewrite, StandIn, splitting_first, substitution_limit};
use crate::convert::stages::back::{self, BACK};
use crate::convert::stages::corner::CORNER_TO_TERMINALS;
use crate::convert::stages::cycle::{self, CYCLE};
use crate::convert::stages::left::LEFT_WITHOUT_EMPTY_RULE;
use crate::convert::stages::term::{self, TERM_AFTER_FIRST, Term};
use crate::convert::stages::{UNIT, USELESS};
use crate::grammar::{Grammar, RuleIndex};

pub(super) const REWRITE: Rewrite = Rewrite {
    target: Target {
        name: "greibach",
        title: "Greibach normal form",
        short_name: "GNF",
        heading: "Conversion to Greibach normal form",
        definition: |_| {
            "In Greibach normal form (GNF) every body is a terminal, then any number of variables. \
             Only the start may have an ε-rule, and then it is on no right side."
        },
        test: Test::WholeGrammar(&[
            EMPTY_RULES[0],
            EMPTY_RULES[1],
            (back::offenders, back::COMPLAINT),
            (late_terminals, term::NOT_FIRST),
        ]),
    },
    plan,
    stand_in: Some(StandIn {
        name: "left corners",
        rule_limit: substitution_limit,
        plan: by_left_corners,
    }),
};

fn late_terminals(grammar: &Grammar) -> Vec<RuleIndex> {
    grammar.indices_where(|rule| Term::First.is_broken_by(rule))
}

fn plan(grammar: &Grammar) -> Plan {
    let mut stages = stages_to_del(grammar);
    stages.extend([UNIT, USELESS, LEFT_WITHOUT_EMPTY_RULE, BACK, TERM_AFTER_FIRST]);
    stages
}

/// Left corners pass through unit rules, and removing those first would multiply the result.
fn by_left_corners(grammar: &Grammar) -> Plan {
    let mut stages = splitting_first(grammar, stages_to_del(grammar));
    if !cycle::offenders(grammar).is_empty() {
        stages.push(CYCLE);
    }
    stages.extend([USELESS, CORNER_TO_TERMINALS, BACK, TERM_AFTER_FIRST]);
    stages
}

//! No left recursion: no variable derives a form that begins with itself.
//!
//! A top-down parser loops on such a variable. ε-rules and cycles are cleared only where they are in
//! the way, so a grammar without left recursion is left alone.

use super::{Target, Test};
use crate::convert::Stage;
use crate::convert::rewrite::{Plan, Rewrite, StandIn, splitting_first, substitution_limit};
use crate::convert::stages::corner::CORNER;
use crate::convert::stages::cycle::{self, CYCLE};
use crate::convert::stages::expose::{self, EXPOSE};
use crate::convert::stages::left::{self, LEFT};
use crate::grammar::Grammar;

pub(super) const REWRITE: Rewrite = Rewrite {
    target: Target {
        name: "no-left-recursion",
        title: "No left recursion",
        short_name: "the form",
        heading: "Removing left recursion",
        definition: |_| {
            "No variable may derive a form that begins with itself: not directly, not through other \
             variables, and not behind nullable ones."
        },
        test: Test::WholeGrammar(&[(left::offenders, left::COMPLAINT)]),
    },
    plan: |grammar| ending_in(LEFT, grammar),
    stand_in: Some(StandIn {
        name: "left corners",
        rule_limit: substitution_limit,
        plan: by_left_corners,
    }),
};

/// The stages that clear the way, and then the one that removes the recursion.
fn ending_in(last: &'static dyn Stage, grammar: &Grammar) -> Plan {
    let mut stages = Vec::new();
    if !expose::offenders(grammar).is_empty() {
        stages.push(EXPOSE);
    }
    if !cycle::offenders(grammar).is_empty() {
        stages.push(CYCLE);
    }
    stages.push(last);
    stages
}

fn by_left_corners(grammar: &Grammar) -> Plan {
    let stages = ending_in(CORNER, grammar);
    if stages.contains(&EXPOSE) { splitting_first(grammar, stages) } else { stages }
}

//! No unit rules: no body is a single variable.

use super::{Target, Test};
use crate::convert::rewrite::{Rewrite, StandIn};
use crate::convert::stages::{UNIT, unit};
use crate::limits::CONVERSION_RULES;

pub(super) const REWRITE: Rewrite = Rewrite {
    target: Target {
        name: "no-unit-rules",
        title: "No unit rules",
        short_name: "the form",
        heading: "Removing unit rules",
        definition: |_| "No body may be a single variable, as in A → B.",
        test: Test::EachRule(|_, rule, _| unit::is_unit(rule).then_some(unit::COMPLAINT)),
    },
    plan: |_| vec![UNIT],
    // One at a time, a chain of n unit rules makes n²/2 more before they are all gone.
    stand_in: Some(StandIn {
        name: "unit pairs",
        rule_limit: |_| CONVERSION_RULES,
        plan: |_| vec![UNIT],
    }),
};

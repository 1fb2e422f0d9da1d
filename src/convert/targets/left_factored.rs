//! Left-factored: no two bodies of a variable begin with the same symbol.
//!
//! A top-down parser can then put off its choice until the bodies differ.

use super::{Target, Test};
use crate::convert::Rewrite;
use crate::convert::stages::factor::{self, FACTOR};

pub(super) const REWRITE: Rewrite = Rewrite {
    target: Target {
        name: "left-factored",
        title: "Left-factored",
        short_name: "the form",
        heading: "Left factoring",
        definition: |_| "No two bodies of a variable may begin with the same symbol.",
        test: Test::WholeGrammar(&[(factor::offenders, factor::COMPLAINT)]),
    },
    plan: |_| vec![FACTOR],
    stand_in: None,
};

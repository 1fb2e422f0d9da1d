//! No useless variables: each is in the tree of some word.

use super::{Target, Test};
use crate::convert::Rewrite;
use crate::convert::stages::{USELESS, useless};

pub(super) const REWRITE: Rewrite = Rewrite {
    target: Target {
        name: "no-useless",
        title: "No useless variables",
        short_name: "the form",
        heading: "Removing useless variables",
        definition: |_| "Every variable must derive some word, and the start must reach it.",
        test: Test::WholeGrammar(&[(useless::offenders, "is in the tree of no word")]),
    },
    plan: |_| vec![USELESS],
    stand_in: None,
};

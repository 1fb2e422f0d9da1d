//! Targets: the forms that a conversion aims for, one to a file.
//!
//! A [`Target`] lists the rules of a grammar that still break it. The way to Chomsky normal form is
//! a textbook's [`Method`]. Every other target is part of a [`Rewrite`], which plans the way itself.

pub(super) mod chomsky;
mod greibach;
mod left_factored;
mod no_empty_rules;
mod no_left_recursion;
mod no_unit_rules;
mod no_useless;
#[cfg(test)]
mod tests;

use std::fmt;

use super::{Method, Rewrite};
use crate::grammar::{Grammar, Rule, RuleIndex, Variable};

impl Rewrite {
    pub(crate) const NO_LEFT_RECURSION: &'static Self = &no_left_recursion::REWRITE;
    pub(crate) const LEFT_FACTORED: &'static Self = &left_factored::REWRITE;

    /// Every value of `--to`.
    pub(crate) const ALL: [&'static Self; 6] = [
        &greibach::REWRITE,
        Self::NO_LEFT_RECURSION,
        Self::LEFT_FACTORED,
        &no_empty_rules::REWRITE,
        &no_unit_rules::REWRITE,
        &no_useless::REWRITE,
    ];
}

/// The end of a sentence that begins with a rule: `is a unit rule`.
pub(crate) type Complaint = &'static str;

/// A form that a grammar can have.
pub(crate) struct Target {
    /// Its name on the command line, which also tells targets apart.
    pub(crate) name: &'static str,
    /// What a grammar in this form has: `Greibach normal form`, `No unit rules`.
    pub(crate) title: &'static str,
    /// Its name in `3 rules break CNF`.
    pub(crate) short_name: &'static str,
    /// The title of a document with the steps.
    pub(crate) heading: &'static str,
    /// A sentence or two on what it asks for. The books differ on CNF.
    pub(super) definition: fn(&Method) -> &'static str,
    pub(super) test: Test,
}

/// How a target finds the rules that break it.
#[derive(Clone, Copy)]
pub(super) enum Test {
    /// A rule is judged by itself, given the start variable.
    EachRule(fn(&Method, &Rule, Variable) -> Option<Complaint>),
    /// A rule's fault may depend on the other rules. It gets the first complaint that applies.
    WholeGrammar(&'static [(Offenders, Complaint)]),
}

/// Finds the rules that have one fault.
pub(super) type Offenders = fn(&Grammar) -> Vec<RuleIndex>;

impl Target {
    pub(crate) fn definition(&self, method: &Method) -> &'static str {
        (self.definition)(method)
    }

    /// The rules of a grammar that break it, in listing order.
    pub(crate) fn flaws(&self, grammar: &Grammar, method: &Method) -> Vec<(RuleIndex, Complaint)> {
        match self.test {
            Test::EachRule(test) => {
                let flaw = |(index, rule)| Some((index, test(method, rule, grammar.start())?));
                grammar.indexed_rules().filter_map(flaw).collect()
            }
            Test::WholeGrammar(faults) => {
                let mut flaws = Vec::new();
                for &(offenders, complaint) in faults {
                    flaws.extend(offenders(grammar).into_iter().map(|index| (index, complaint)));
                }
                flaws.sort_by_key(|&(index, _)| index);
                flaws.dedup_by_key(|&mut (index, _)| index);
                flaws
            }
        }
    }
}

impl PartialEq for Target {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Target {}

impl fmt::Debug for Target {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

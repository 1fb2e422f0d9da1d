//! Chomsky normal form: every rule is `A → BC` or `A → a`, and only the start may have an ε-rule.

use super::{Complaint, Target, Test};
use crate::convert::stages::term::Term;
use crate::convert::stages::{BIN, DEL, START, TERM, UNIT, bin, del, start, term, unit};
use crate::convert::{Method, Stage};
use crate::grammar::{Grammar, Rule, Variable};

pub(in crate::convert) const TARGET: Target = Target {
    name: "cnf",
    title: "Chomsky normal form",
    short_name: "CNF",
    heading: "Conversion to Chomsky normal form",
    definition,
    test: Test::EachRule(|method, rule, start| {
        Flaw::under(method, rule, start).map(Flaw::complaint)
    }),
};

fn definition(method: &Method) -> &'static str {
    match method.start_on_right() {
        _ if method.drops_empty_word() => "In CNF every rule is A → BC or A → a.",
        StartOnRight::Allowed => {
            "In CNF every rule is A → BC or A → a, and only the start may have an ε-rule."
        }
        StartOnRight::Forbidden => {
            "In CNF every rule is A → BC or A → a. The start is on no right side, and only it may \
             have an ε-rule."
        }
    }
}

/// A point on which the books' definitions differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StartOnRight {
    Allowed,
    Forbidden,
}

/// What keeps a rule out of Chomsky normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Flaw {
    /// `A → ε`, where A is not the start.
    Empty,
    /// `A → B`.
    Unit,
    /// Three or more symbols.
    Long,
    /// A terminal beside another symbol.
    Mixed,
    /// The start variable is in the body.
    StartOnRight,
}

impl Flaw {
    /// The plainest reason why a rule is not in CNF, if there is one.
    fn of(rule: &Rule, start: Variable, start_on_right: StartOnRight) -> Option<Self> {
        if del::is_misplaced(rule, start) {
            Some(Self::Empty)
        } else if unit::is_unit(rule) {
            Some(Self::Unit)
        } else if bin::is_long(rule) {
            Some(Self::Long)
        } else if Term::Alone.is_broken_by(rule) {
            Some(Self::Mixed)
        } else if start_on_right == StartOnRight::Forbidden && start::uses(rule, start) {
            Some(Self::StartOnRight)
        } else {
            None
        }
    }

    /// The same, by the definition in a method's book.
    pub(in crate::convert) fn under(method: &Method, rule: &Rule, start: Variable) -> Option<Self> {
        if rule.body.is_empty() && method.drops_empty_word() {
            return Some(Self::Empty);
        }
        Self::of(rule, start, method.start_on_right())
    }

    pub(crate) fn complaint(self) -> Complaint {
        match self {
            Self::Empty => del::COMPLAINT,
            Self::Unit => unit::COMPLAINT,
            Self::Long => bin::COMPLAINT,
            Self::Mixed => term::NOT_ALONE,
            Self::StartOnRight => start::COMPLAINT,
        }
    }

    /// The stage that gets rid of it.
    pub(in crate::convert) fn mender(self) -> &'static dyn Stage {
        match self {
            Self::Empty => DEL,
            Self::Unit => UNIT,
            Self::Long => BIN,
            Self::Mixed => TERM,
            Self::StartOnRight => START,
        }
    }
}

impl Grammar {
    /// The rules that keep it out of CNF. The start may be on a right side if it has no ε-rule.
    pub(crate) fn flaws(&self) -> impl Iterator<Item = (&Rule, Flaw)> {
        let has_empty = self.rules_of(self.start()).iter().any(|rule| rule.body.is_empty());
        let on_right = if has_empty { StartOnRight::Forbidden } else { StartOnRight::Allowed };
        let flaw = move |rule| Some((rule, Flaw::of(rule, self.start(), on_right)?));
        self.rules().iter().filter_map(flaw)
    }

    /// Whether it is in Chomsky normal form. The start may be on a right side if it has no ε-rule.
    pub fn is_cnf(&self) -> bool {
        self.flaws().next().is_none()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::grammar;

    #[test]
    fn the_start_may_be_on_the_right_unless_it_has_an_empty_rule() {
        assert!(grammar("S -> S S | a").is_cnf());
        assert!(grammar("S -> A A | ε; A -> a").is_cnf());
        assert!(!grammar("S -> S S | a | ε").is_cnf());
    }
}

//! The ways in which a rule can break Chomsky normal form.

use crate::grammar::{Grammar, Rule, Variable};

/// What keeps a rule out of Chomsky normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// The start variable is in the body.
    StartOnRight,
    /// `A → ε`, where A is not the start.
    Empty,
    /// `A → B`.
    Unit,
    /// Three or more symbols.
    Long,
    /// A terminal beside another symbol.
    Mixed,
}

impl Flaw {
    /// The end of a sentence that begins with the rule.
    pub(crate) fn complaint(self) -> &'static str {
        match self {
            Self::StartOnRight => "has the start variable on its right side",
            Self::Empty => "is an ε-rule",
            Self::Unit => "is a unit rule",
            Self::Long => "has more than two symbols",
            Self::Mixed => "has a terminal beside another symbol",
        }
    }
}

/// The one point on which the books' definitions of CNF differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StartOnRight {
    Allowed,
    Forbidden,
}

impl Rule {
    /// Whether this rule has the flaw, in a grammar with the given start.
    pub(crate) fn has(&self, flaw: Flaw, start: Variable) -> bool {
        match flaw {
            Flaw::StartOnRight => self.body.contains(&start.into()),
            Flaw::Empty => self.body.is_empty() && self.head != start,
            Flaw::Unit => self.unit_target().is_some(),
            Flaw::Long => self.body.len() > 2,
            Flaw::Mixed => self.body.len() > 1 && self.variables().count() < self.body.len(),
        }
    }

    /// The plainest reason why this rule is not in CNF, if there is one.
    pub(crate) fn flaw(&self, start: Variable, form: StartOnRight) -> Option<Flaw> {
        let strict = (form == StartOnRight::Forbidden).then_some(Flaw::StartOnRight);
        let mut flaws =
            [Flaw::Empty, Flaw::Unit, Flaw::Long, Flaw::Mixed].into_iter().chain(strict);
        flaws.find(|&flaw| self.has(flaw, start))
    }
}

impl Grammar {
    /// The rules that keep it out of CNF. The start may be on a right side if it has no ε-rule.
    pub(crate) fn flaws(&self) -> impl Iterator<Item = (&Rule, Flaw)> {
        let has_empty = self.rules_of(self.start()).iter().any(|rule| rule.body.is_empty());
        let form = if has_empty { StartOnRight::Forbidden } else { StartOnRight::Allowed };
        self.rules().iter().filter_map(move |rule| Some((rule, rule.flaw(self.start(), form)?)))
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

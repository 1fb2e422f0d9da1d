//! A rule, and the ways in which one can break Chomsky normal form.

use itertools::Itertools;
use smallvec::SmallVec;

use super::{Symbol, Variable};

/// The right side of a rule. Bodies in CNF need no allocation.
pub(crate) type Body = SmallVec<[Symbol; 2]>;

/// `head → body`. The body of an ε-rule is empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rule {
    pub(crate) head: Variable,
    pub(crate) body: Body,
}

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
    pub(crate) fn new(head: Variable, body: impl IntoIterator<Item = Symbol>) -> Self {
        Self { head, body: body.into_iter().collect() }
    }

    /// The variables of the body, in order and with repeats.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> {
        self.body.iter().filter_map(|symbol| symbol.variable())
    }

    /// B, if this is a unit rule `A → B`.
    pub(crate) fn unit_target(&self) -> Option<Variable> {
        match *self.body {
            [only] => only.variable(),
            _ => None,
        }
    }

    /// The places of the symbols that a shortened copy leaves out of the body.
    pub(crate) fn dropped_in(&self, copy: &Self) -> impl Iterator<Item = usize> {
        let mut kept = copy.body.iter().peekable();
        self.body.iter().positions(move |symbol| kept.next_if_eq(&symbol).is_none())
    }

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

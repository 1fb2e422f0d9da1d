//! A rule, and its index in a grammar.

use itertools::Itertools;
use smallvec::SmallVec;

use super::{Symbol, Variable, typed_index};

typed_index! {
    /// A rule's place in its [`Grammar`](super::Grammar).
    RuleIndex
}

/// The right side of a rule. Bodies in CNF need no allocation.
pub(crate) type Body = SmallVec<[Symbol; 2]>;

/// `head → body`. The body of an ε-rule is empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rule {
    pub(crate) head: Variable,
    pub(crate) body: Body,
}

impl Rule {
    pub(crate) fn new(head: Variable, body: impl IntoIterator<Item = Symbol>) -> Self {
        Self { head, body: body.into_iter().collect() }
    }

    /// The variables of the body, in order and with repeats.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> + Clone {
        self.body.iter().filter_map(|symbol| symbol.variable())
    }

    /// B, if this is `A → Bγ`.
    pub(crate) fn leading_variable(&self) -> Option<Variable> {
        self.body.first()?.variable()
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
}

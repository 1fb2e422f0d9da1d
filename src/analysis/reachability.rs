//! The variables that a variable leads to, by breadth-first search.
//!
//! Start with the variable itself. In each round, add the variables in the bodies of the last
//! round's members. With `S → aA | B`, `A → C` and `D → S`, the start reaches S, then A and B, then
//! C, and never D. Following unit rules alone gives the unit pairs, here (S, B) and (A, C).

use fixedbitset::FixedBitSet;

use super::{FixedPoint, Member};
use crate::grammar::{Groups, Rule, RuleIndex, Variable};

impl<Id: Copy> FixedPoint<Id> {
    /// The variables that appear in something that `start` derives.
    pub(crate) fn reachable<'a>(
        variables: usize,
        rules: impl Iterator<Item = (Id, &'a Rule)>,
        start: Variable,
    ) -> Self {
        let mut reachability = Reachability::new(variables, rules, Rule::variables);
        reachability.search(start);
        reachability.found
    }
}

/// Searches from one variable after another, each at the cost of what it finds.
pub(crate) struct Reachability<Id = RuleIndex> {
    /// For each head, the variables that it leads to in one step, each with the rule.
    edges: Groups<(Id, Variable)>,
    found: FixedPoint<Id>,
}

impl<Id: Copy> Reachability<Id> {
    /// A rule leads from its head to its `targets`.
    pub(crate) fn new<'a, Targets: IntoIterator<Item = Variable>>(
        variables: usize,
        rules: impl Iterator<Item = (Id, &'a Rule)>,
        targets: impl Fn(&'a Rule) -> Targets,
    ) -> Self {
        let edges = rules.flat_map(|(id, rule)| {
            targets(rule).into_iter().map(move |target| (rule.head.index(), (id, target)))
        });
        Self { edges: Groups::new(variables, edges), found: FixedPoint::empty(variables) }
    }

    /// A search from A then finds the unit pairs (A, B).
    pub(crate) fn by_unit_rules<'a>(
        variables: usize,
        rules: impl Iterator<Item = (Id, &'a Rule)>,
    ) -> Self {
        Self::new(variables, rules, Rule::unit_target)
    }

    /// `from` and all that it leads to, nearest first.
    pub(crate) fn search(&mut self, from: Variable) -> &FixedPoint<Id> {
        self.found.clear();
        self.found.add(from, None, 1);
        let mut next = 0;
        while let Some(&Member { variable, round, .. }) = self.found.members().get(next) {
            for &(rule, target) in &self.edges[variable.index()] {
                self.found.add(target, Some(rule), round + 1);
            }
            next += 1;
        }
        &self.found
    }
}

/// The variables of `unseen` and all that `edges` lead them to, without rounds or reasons.
pub(crate) fn closure(
    edges: &Groups<Variable>,
    variables: usize,
    mut unseen: Vec<Variable>,
) -> FixedBitSet {
    let mut found = FixedBitSet::with_capacity(variables);
    while let Some(variable) = unseen.pop() {
        if !found.put(variable.index()) {
            unseen.extend(&edges[variable.index()]);
        }
    }
    found
}

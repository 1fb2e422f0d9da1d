//! The nullable and the generating variables, which the books find as a fixed point.
//!
//! Start with the empty set. In each round, add the head of every rule whose body is made of
//! members alone (nullable), or of members and terminals (generating). Stop when a round adds
//! nothing. With `S → AA | a`, `A → B` and `B → ε`, the nullable variables come in three rounds:
//! B, then A, then S.
//!
//! Reading every rule in every round would be quadratic. Here each rule counts the symbols that it
//! still waits for, and a new member visits only the rules that use it. The rounds are the same.

use fixedbitset::FixedBitSet;

use crate::grammar::{Groups, Rule, RuleIndex, Variable};

/// A variable, and why it is in a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Member<Id = RuleIndex> {
    pub(crate) variable: Variable,
    /// The rule that put it in. The variable that a search starts from has none.
    pub(crate) rule: Option<Id>,
    /// From 1. A member's rule relies only on members of earlier rounds.
    pub(crate) round: usize,
}

/// A set of variables, in the order in which they joined it. `Id` is how its rules are numbered.
#[derive(Clone, Debug)]
pub(crate) struct FixedPoint<Id = RuleIndex> {
    members: Vec<Member<Id>>,
    set: FixedBitSet,
}

impl<Id: Copy> FixedPoint<Id> {
    /// The variables that derive the empty word.
    pub(crate) fn nullable<'a>(
        variables: usize,
        rules: impl Iterator<Item = (Id, &'a Rule)> + Clone,
    ) -> Self {
        // A terminal is counted and never joins, so its rule waits for ever.
        Self::of_heads(variables, rules, |rule| rule.body.len())
    }

    /// The variables that derive some word.
    pub(crate) fn generating<'a>(
        variables: usize,
        rules: impl Iterator<Item = (Id, &'a Rule)> + Clone,
    ) -> Self {
        Self::of_heads(variables, rules, |rule| rule.variables().count())
    }

    /// Adds a rule's head once `needed` of the symbols in its body are members.
    fn of_heads<'a>(
        variables: usize,
        rules: impl Iterator<Item = (Id, &'a Rule)> + Clone,
        needed: fn(&Rule) -> usize,
    ) -> Self {
        let mut waiting: Vec<_> =
            rules.clone().map(|(id, rule)| (id, rule.head, needed(rule))).collect();

        // Round 1 has the rules that wait for nothing.
        let mut found = Self::empty(variables);
        for &(id, head, missing) in &waiting {
            if missing == 0 {
                found.add(head, Some(id), 1);
            }
        }
        if found.members.is_empty() {
            return found;
        }

        let uses = rules.enumerate().flat_map(|(position, (_, rule))| {
            rule.variables().map(move |used| (used.index(), position))
        });
        let uses = Groups::new(variables, uses);
        // The list of members is also the queue, so the rounds come in order.
        let mut next = 0;
        while let Some(&Member { variable, round, .. }) = found.members.get(next) {
            for &position in &uses[variable.index()] {
                let (id, head, missing) = &mut waiting[position];
                *missing -= 1;
                if *missing == 0 {
                    found.add(*head, Some(*id), round + 1);
                }
            }
            next += 1;
        }
        found
    }

    pub(crate) fn contains(&self, variable: Variable) -> bool {
        self.set.contains(variable.index())
    }

    pub(crate) fn members(&self) -> &[Member<Id>] {
        &self.members
    }

    pub(super) fn empty(variables: usize) -> Self {
        Self { members: Vec::new(), set: FixedBitSet::with_capacity(variables) }
    }

    /// A variable that is a member already keeps its first reason.
    pub(super) fn add(&mut self, variable: Variable, rule: Option<Id>, round: usize) {
        if !self.set.put(variable.index()) {
            self.members.push(Member { variable, rule, round });
        }
    }

    /// Takes time for each member, and none for the other variables.
    pub(super) fn clear(&mut self) {
        for member in self.members.drain(..) {
            self.set.remove(member.variable.index());
        }
    }
}

//! The sets that the books find by repeating a test until nothing changes.
//!
//! Each is found in time linear in the rules, and remembers how it grew.

use std::borrow::Borrow;

use fixedbitset::FixedBitSet;

use super::{Groups, Rule, Variable};

/// A variable, and why it is in a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Member {
    pub(crate) variable: Variable,
    /// The index of the rule that put it in. The variable a search starts from has none.
    pub(crate) rule: Option<usize>,
    /// From 1. A member's rule relies only on members of earlier rounds.
    pub(crate) round: usize,
}

/// A set of variables, in the order in which they joined it.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    members: Vec<Member>,
    set: FixedBitSet,
}

impl Growth {
    fn new(variables: usize) -> Self {
        Self { members: Vec::new(), set: FixedBitSet::with_capacity(variables) }
    }

    fn add(&mut self, variable: Variable, rule: Option<usize>, round: usize) {
        if !self.set.put(variable.index()) {
            self.members.push(Member { variable, rule, round });
        }
    }

    pub(crate) fn contains(&self, variable: Variable) -> bool {
        self.set.contains(variable.index())
    }

    pub(crate) fn members(&self) -> &[Member] {
        &self.members
    }

    /// The variables that derive the empty word.
    pub(crate) fn nullable(variables: usize, rules: &[impl Borrow<Rule>]) -> Self {
        Self::deriving(variables, rules, |rule| rule.body.len())
    }

    /// The variables that derive some word.
    pub(crate) fn generating(variables: usize, rules: &[impl Borrow<Rule>]) -> Self {
        Self::deriving(variables, rules, |rule| rule.variables().count())
    }

    /// Adds a rule's head once `needed` of the symbols in its body are members.
    fn deriving(variables: usize, rules: &[impl Borrow<Rule>], needed: fn(&Rule) -> usize) -> Self {
        let rules = || rules.iter().map(Borrow::borrow).enumerate();
        let mut growth = Self::new(variables);
        let mut waiting: Vec<_> = rules().map(|(_, rule)| (rule.head, needed(rule))).collect();
        for (index, rule) in rules().filter(|&(index, _)| waiting[index].1 == 0) {
            growth.add(rule.head, Some(index), 1);
        }
        if growth.members.is_empty() {
            return growth;
        }
        let uses =
            rules().flat_map(|(index, rule)| rule.variables().map(move |v| (v.index(), index)));
        let uses = Groups::new(variables, uses);
        let mut next = 0;
        while let Some(&Member { variable, round, .. }) = growth.members.get(next) {
            for &index in &uses[variable.index()] {
                let (head, missing) = &mut waiting[index];
                *missing -= 1;
                if *missing == 0 {
                    growth.add(*head, Some(index), round + 1);
                }
            }
            next += 1;
        }
        growth
    }

    /// The variables that appear in something that `start` derives.
    pub(crate) fn reachable(
        variables: usize,
        rules: &[impl Borrow<Rule>],
        start: Variable,
    ) -> Self {
        Reach::new(variables, rules, |_| true).search(start).clone()
    }
}

/// Finds what one variable after another leads to, each at the cost of what it finds.
pub(crate) struct Reach {
    edges: Groups<(usize, Variable)>,
    found: Growth,
}

impl Reach {
    /// Follows unit rules alone, so that a search from A finds the unit pairs (A, B).
    pub(crate) fn by_unit_rules(variables: usize, rules: &[impl Borrow<Rule>]) -> Self {
        Self::new(variables, rules, |rule| rule.unit_target().is_some())
    }

    fn new(variables: usize, rules: &[impl Borrow<Rule>], follow: fn(&Rule) -> bool) -> Self {
        let followed =
            rules.iter().map(Borrow::borrow).enumerate().filter(|(_, rule)| follow(rule));
        let edges = followed.flat_map(|(index, rule)| {
            rule.variables().map(move |target| (rule.head.index(), (index, target)))
        });
        Self { edges: Groups::new(variables, edges), found: Growth::new(variables) }
    }

    /// `from` and all it leads to, nearest first.
    pub(crate) fn search(&mut self, from: Variable) -> &Growth {
        let found = &mut self.found;
        for member in found.members.drain(..) {
            found.set.remove(member.variable.index());
        }
        found.add(from, None, 1);
        let mut next = 0;
        while let Some(&Member { variable, round, .. }) = found.members.get(next) {
            for &(rule, target) in &self.edges[variable.index()] {
                found.add(target, Some(rule), round + 1);
            }
            next += 1;
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::Grammar;
    use crate::testing::grammar;

    fn story(grammar: &Grammar, growth: &Growth) -> Vec<String> {
        let symbols = grammar.symbols();
        let tell = |member: &Member| {
            let rule = member.rule.map(|index| symbols.show_rule(&grammar.rules()[index]));
            format!(
                "{} {} {}",
                member.round,
                symbols.name(member.variable),
                rule.unwrap_or_default()
            )
        };
        growth.members().iter().map(tell).collect()
    }

    #[test]
    fn nullable_variables_join_round_by_round() {
        let grammar = grammar("S -> A A | a; A -> B; B -> ε | b; C -> a B");
        assert_eq!(story(&grammar, &grammar.nullable()), ["1 B B → ε", "2 A A → B", "3 S S → AA"]);
    }

    #[test]
    fn useless_variables_are_left_out() {
        let grammar = grammar("S -> a A | B; A -> a; B -> b B; C -> c");
        assert_eq!(
            story(&grammar, &grammar.generating()),
            ["1 A A → a", "1 C C → c", "2 S S → aA"]
        );
        assert_eq!(story(&grammar, &grammar.reachable()), ["1 S ", "2 A S → aA", "2 B S → B"]);
    }

    #[test]
    fn unit_pairs_go_round_a_cycle_once() {
        let grammar = grammar("S -> A | a C; A -> B; B -> A; C -> c");
        let mut reach = Reach::by_unit_rules(grammar.symbols().variable_count(), grammar.rules());
        assert_eq!(
            story(&grammar, reach.search(grammar.start())),
            ["1 S ", "2 A S → A", "3 B A → B"]
        );
        let b = grammar.symbols().find_variable("B").unwrap();
        assert_eq!(story(&grammar, reach.search(b)), ["1 B ", "2 A B → A"]);
    }
}

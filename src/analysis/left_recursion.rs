//! Left recursion: a variable that derives a form which begins with itself.
//!
//! The *left corners* of a rule are the variables of its body that have only nullable variables
//! before them. Draw an edge from each head to its left corners. A rule is left-recursive if one of
//! its edges is on a cycle of that graph, which is when both ends are in one strongly connected
//! component. With `S → ASa | Bb`, `A → c | ε` and `B → Sd`, the edges are S → A, S → S, S → B and
//! B → S, so S and B make one group, and all three of their rules are left-recursive.
//!
//! A *cycle* is the special case in which a variable derives just itself. Its edges lead to the
//! variables that have only nullable variables on both sides.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::{FixedPoint, components};
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// Which variables of a grammar lead back to each other at the left end of a form.
pub(crate) struct LeftRecursion {
    nullable: FixedBitSet,
    /// For each variable, its component under left corners, and under the edges of cycles.
    groups: Vec<usize>,
    cycles: Vec<usize>,
}

impl Grammar {
    pub(crate) fn left_recursion(&self) -> LeftRecursion {
        LeftRecursion::new(self.symbols().variable_count(), self.rules().iter())
    }
}

impl LeftRecursion {
    pub(crate) fn new<'a>(variables: usize, rules: impl Iterator<Item = &'a Rule> + Clone) -> Self {
        let found = FixedPoint::nullable(variables, rules.clone().map(|rule| ((), rule)));
        let mut nullable = FixedBitSet::with_capacity(variables);
        nullable.extend(found.members().iter().map(|member| member.variable.index()));

        let edge = |rule: &Rule, (_, to): (usize, Variable)| (rule.head.index(), to.index());
        let bare = Self { nullable, groups: Vec::new(), cycles: Vec::new() };
        let corners =
            rules.clone().flat_map(|rule| bare.corners(rule).map(move |to| edge(rule, to)));
        let groups = components(variables, corners);
        let alone = rules.flat_map(|rule| bare.left_alone(rule).map(move |to| edge(rule, to)));
        let cycles = components(variables, alone);
        Self { groups, cycles, ..bare }
    }

    pub(crate) fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.variable().is_some_and(|variable| self.nullable.contains(variable.index()))
    }

    /// A number that variables share if they can begin with each other. No variable can begin with
    /// one that has a higher number.
    pub(crate) fn group(&self, variable: Variable) -> usize {
        self.groups[variable.index()]
    }

    /// A number that variables share if they can turn into each other.
    pub(crate) fn cycle(&self, variable: Variable) -> usize {
        self.cycles[variable.index()]
    }

    /// Whether this rule can lead to a form that begins with its head.
    pub(crate) fn is_in(&self, rule: &Rule) -> bool {
        self.recursive_corners(rule).next().is_some()
    }

    /// Whether this rule turns its head into another variable, which can turn back.
    pub(crate) fn is_on_cycle(&self, rule: &Rule) -> bool {
        self.cycle_edges(rule).any(|(_, variable)| variable != rule.head)
    }

    /// The nullable variables of a body that stand before its left recursion, or that are all that
    /// follows it.
    pub(crate) fn nullable_in_the_way(&self, rule: &Rule) -> impl Iterator<Item = Variable> {
        let before = self.recursive_corners(rule).last().map_or(0, |(at, _)| at);
        let after = self.cycle_edges(rule).next().map_or(rule.body.len(), |(at, _)| at + 1);
        let symbols = rule.body[..before].iter().chain(&rule.body[after.max(before)..]);
        symbols.filter_map(|symbol| symbol.variable())
    }

    fn recursive_corners(&self, rule: &Rule) -> impl Iterator<Item = (usize, Variable)> {
        self.corners(rule).filter(|&(_, corner)| self.group(corner) == self.group(rule.head))
    }

    fn cycle_edges(&self, rule: &Rule) -> impl Iterator<Item = (usize, Variable)> {
        self.left_alone(rule).filter(|&(_, variable)| self.cycle(variable) == self.cycle(rule.head))
    }

    /// The variables of a body that can come first, each with its position.
    fn corners(&self, rule: &Rule) -> impl Iterator<Item = (usize, Variable)> {
        let prefix = rule.body.iter().take_while_inclusive(|&&symbol| self.is_nullable(symbol));
        prefix.enumerate().filter_map(|(at, symbol)| Some((at, symbol.variable()?)))
    }

    /// The variables of a body that can be all that is left of it.
    fn left_alone(&self, rule: &Rule) -> impl Iterator<Item = (usize, Variable)> {
        let last_to_stay = rule.body.iter().rposition(|&symbol| !self.is_nullable(symbol));
        self.corners(rule).filter(move |&(at, _)| last_to_stay.is_none_or(|last| last <= at))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    /// The rules that pass a test.
    fn rules(text: &str, test: impl Fn(&LeftRecursion, &Rule) -> bool) -> String {
        let grammar = grammar(text);
        let recursion = grammar.left_recursion();
        let passing = grammar.rules().iter().filter(|rule| test(&recursion, rule));
        passing.map(|rule| grammar.symbols().show_rule(rule)).join(", ")
    }

    #[test]
    fn recursion_is_seen_through_other_variables_and_nullable_ones() {
        let text = "S -> A S a | B b | a S; A -> c | ε; B -> S d";
        assert_eq!(rules(text, LeftRecursion::is_in), "S → ASa, S → Bb, B → Sd");
    }

    #[test]
    fn a_cycle_needs_all_else_to_vanish() {
        let text = "S -> A B | S; A -> ε; B -> S | S b";
        assert_eq!(rules(text, LeftRecursion::is_on_cycle), "S → AB, B → S");
    }

    #[test]
    fn a_nullable_variable_is_in_the_way_only_where_it_hides_something() {
        let text = "S -> A S a | S A | S A a | A a S; A -> ε";
        let is_hidden = |of: &LeftRecursion, rule: &Rule| of.nullable_in_the_way(rule).count() > 0;
        assert_eq!(rules(text, is_hidden), "S → ASa, S → SA");
    }
}

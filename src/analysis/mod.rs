//! What follows from a grammar's rules, without a word to parse.
//!
//! | A variable is | if it                                       |
//! |---------------|---------------------------------------------|
//! | nullable      | derives the empty word                      |
//! | generating    | derives some word                           |
//! | reachable     | appears in something that the start derives |
//! | useful        | appears in the tree of some word            |

mod components;
mod first_follow;
mod fixed_point;
mod left_recursion;
mod lookahead;
mod reachability;
mod shortest;

pub(crate) use components::components;
pub(crate) use first_follow::{FirstFollow, SetKind, SetStep};
pub(crate) use fixed_point::{FixedPoint, Member};
pub(crate) use left_recursion::LeftRecursion;
pub(crate) use lookahead::{Lookahead, Lookaheads};
pub(crate) use reachability::{Reachability, closure};
pub(crate) use shortest::{NO_WORD, Shortest};

use crate::grammar::{Grammar, Rule};

impl Grammar {
    pub(crate) fn nullable(&self) -> FixedPoint {
        FixedPoint::nullable(self.symbols().variable_count(), self.indexed_rules())
    }

    pub(crate) fn generating(&self) -> FixedPoint {
        FixedPoint::generating(self.symbols().variable_count(), self.indexed_rules())
    }

    pub(crate) fn reachable(&self) -> FixedPoint {
        FixedPoint::reachable(self.symbols().variable_count(), self.indexed_rules(), self.start())
    }

    /// For each variable, its [component](components()) in the graph of which heads use which variables.
    pub(crate) fn components(&self) -> Vec<usize> {
        let uses = self.rules().iter().flat_map(|rule| {
            rule.variables().map(move |variable| (rule.head.index(), variable.index()))
        });
        components(self.symbols().variable_count(), uses)
    }

    /// For each rule, whether it is in the tree of some word. The others are dead.
    pub(crate) fn useful_rules(&self) -> Vec<bool> {
        let generating = self.generating();
        let generates = |rule: &Rule| rule.variables().all(|used| generating.contains(used));
        // A variable that is reached only through a dead rule is in no tree either.
        let rules = self.indexed_rules().filter(|(_, rule)| generates(rule));
        let reachable = FixedPoint::reachable(self.symbols().variable_count(), rules, self.start());
        self.rules().iter().map(|rule| generates(rule) && reachable.contains(rule.head)).collect()
    }

    /// The same grammar without its dead rules.
    pub(crate) fn trimmed(&self) -> Self {
        let useful = self.rules().iter().zip(self.useful_rules()).filter(|&(_, useful)| useful);
        let rules = useful.map(|(rule, _)| rule.clone()).collect();
        Self::listed(self.symbols().clone(), self.start(), rules)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{grammar, listing};

    /// Each member's round, name and rule.
    fn rounds(grammar: &Grammar, set: &FixedPoint) -> Vec<String> {
        let symbols = grammar.symbols();
        let describe = |member: &Member| {
            let rule = member.rule.map(|index| symbols.show_rule(&grammar[index]));
            let name = symbols.name(member.variable);
            format!("{} {name} {}", member.round, rule.unwrap_or_default())
        };
        set.members().iter().map(describe).collect()
    }

    #[test]
    fn nullable_variables_join_round_by_round() {
        let grammar = grammar("S -> A A | a; A -> B; B -> ε | b; C -> a B");
        assert_eq!(rounds(&grammar, &grammar.nullable()), ["1 B B → ε", "2 A A → B", "3 S S → AA"]);
    }

    #[test]
    fn useless_variables_are_left_out() {
        let grammar = grammar("S -> a A | B; A -> a; B -> b B; C -> c");
        assert_eq!(
            rounds(&grammar, &grammar.generating()),
            ["1 A A → a", "1 C C → c", "2 S S → aA"]
        );
        assert_eq!(rounds(&grammar, &grammar.reachable()), ["1 S ", "2 A S → aA", "2 B S → B"]);
    }

    #[test]
    fn unit_pairs_go_round_a_cycle_once() {
        let grammar = grammar("S -> A | a C; A -> B; B -> A; C -> c");
        let variables = grammar.symbols().variable_count();
        let mut pairs = Reachability::by_unit_rules(variables, grammar.indexed_rules());
        assert_eq!(
            rounds(&grammar, pairs.search(grammar.start())),
            ["1 S ", "2 A S → A", "3 B A → B"]
        );
        let b = grammar.symbols().find_variable("B").unwrap();
        assert_eq!(rounds(&grammar, pairs.search(b)), ["1 B ", "2 A B → A"]);
    }

    #[test]
    fn a_variable_reached_only_through_a_dead_rule_is_dead() {
        assert_eq!(listing(&grammar("S -> a | A B; A -> a; B -> B").trimmed()), "S -> a");
    }
}

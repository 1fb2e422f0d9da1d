//! The leftmost and the rightmost derivation of a tree.
//!
//! Each step replaces one variable by its children in the tree. With `S → AB`, `A → a` and `B → b`,
//! the leftmost derivation is `S ⇒ AB ⇒ aB ⇒ ab` and the rightmost is `S ⇒ AB ⇒ Ab ⇒ ab`.
//!
//! All the forms together can be quadratic in the tree, so only the order of the steps is stored,
//! and a form is made when it is asked for.

use std::cmp::Reverse;
use std::iter::successors;
use std::ops::Range;

use super::{Node, Tree};
use crate::grammar::{Rule, Symbol};

/// Which variable a derivation replaces at each step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Side {
    #[default]
    Leftmost,
    Rightmost,
}

/// A tree, and an order in which to apply its rules.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    tree: Tree,
    /// For each node, the index that follows its subtree.
    ends: Vec<usize>,
    /// The nodes that are replaced, in the order of the steps.
    order: Vec<usize>,
    /// For each node, the number of steps before the one that replaces it.
    turns: Vec<usize>,
}

/// A sentential form, and how the derivation came to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Form {
    pub(crate) symbols: Vec<Symbol>,
    /// The position of the variable that the next step replaces. The last form has none.
    pub(crate) next: Option<usize>,
    /// The rule of the step that gave this form. The first form has none.
    pub(crate) rule: Option<Rule>,
    /// The positions of that rule's body.
    pub(crate) added: Range<usize>,
}

impl Derivation {
    pub(crate) fn new(tree: &Tree, side: Side) -> Self {
        let nodes = tree.nodes();
        let ends = tree.ends();
        // Preorder is the leftmost order.
        let mut order: Vec<_> = (0..nodes.len()).filter(|&index| !nodes[index].is_leaf()).collect();
        if side == Side::Rightmost {
            // The sort is stable, so a parent stays before its last child.
            order.sort_by_key(|&index| Reverse(ends[index]));
        }
        let mut turns = vec![usize::MAX; nodes.len()];
        for (turn, &index) in order.iter().enumerate() {
            turns[index] = turn;
        }
        Self { tree: tree.clone(), ends, order, turns }
    }

    /// How many rules it applies. There is one more form than that.
    pub(crate) fn steps(&self) -> usize {
        self.order.len()
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Whether one of the first `steps` steps replaces the node with this index in the tree.
    pub(crate) fn has_replaced(&self, node: usize, steps: usize) -> bool {
        self.turns[node] < steps
    }

    /// The form after a number of steps: the root alone after none, the word after all.
    pub(crate) fn form(&self, steps: usize) -> Form {
        let steps = steps.min(self.steps());
        self.advance(&mut self.frontier(steps.saturating_sub(1)), steps)
    }

    /// The forms after each of these numbers of steps, for one pass over the tree.
    pub(crate) fn forms(&self, steps: Range<usize>) -> impl Iterator<Item = Form> {
        let mut frontier = self.frontier(steps.start.saturating_sub(1));
        (steps.start..steps.end.min(self.steps() + 1))
            .map(move |step| self.advance(&mut frontier, step))
    }

    /// The tree after a number of steps, whose leaves are the symbols of that form.
    pub(crate) fn grown(&self, steps: usize) -> Tree {
        let node = |index: usize| match self.tree.nodes()[index] {
            replaced if self.turns[index] < steps => replaced,
            waiting => Node::leaf(waiting.symbol),
        };
        Tree::from_preorder(self.reached(steps).map(node).collect())
    }

    /// The nodes that some steps have reached, in preorder.
    fn reached(&self, steps: usize) -> impl Iterator<Item = usize> {
        // A node that has been replaced is entered, and the subtree of any other is skipped.
        successors(Some(0), move |&index| {
            let next = if self.turns[index] < steps { index + 1 } else { self.ends[index] };
            (next < self.ends.len()).then_some(next)
        })
    }

    /// The nodes of a form's symbols. They are in preorder, so their indices rise.
    fn frontier(&self, steps: usize) -> Vec<usize> {
        self.reached(steps).filter(|&index| self.turns[index] >= steps).collect()
    }

    /// Takes a step, counted from 1, on the frontier of the step before it.
    fn advance(&self, frontier: &mut Vec<usize>, step: usize) -> Form {
        let symbol = |index: usize| self.tree.nodes()[index].symbol;
        let mut added = 0..0;
        let mut rule = None;
        if let Some(turn) = step.checked_sub(1) {
            let node = self.order[turn];
            let at = frontier.partition_point(|&other| other < node);
            frontier.splice(at..=at, self.children(node));
            added = at..at + self.tree.nodes()[node].children();
            rule = symbol(node)
                .variable()
                .map(|head| Rule::new(head, self.children(node).map(symbol)));
        }
        let next =
            self.order.get(step).map(|&node| frontier.partition_point(|&other| other < node));
        Form { symbols: frontier.iter().copied().map(symbol).collect(), next, rule, added }
    }

    fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        self.tree.children(node, &self.ends)
    }

    /// The first step, counted from 1, that both take but with different rules.
    pub(crate) fn parting(&self, other: &Self) -> Option<usize> {
        let steps = self.order.iter().zip(&other.order);
        let mut differences =
            steps.map(|(&own, &theirs)| self.rule_at(own).ne(other.rule_at(theirs)));
        differences.position(|differs| differs).map(|index| index + 1)
    }

    /// The symbols of a node and of its children.
    fn rule_at(&self, node: usize) -> impl Iterator<Item = Symbol> {
        [node].into_iter().chain(self.children(node)).map(|index| self.tree.nodes()[index].symbol)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::Symbols;

    const TREE: &str = "S( A( a A( ) ) B( b ) )";

    fn story(side: Side) -> Vec<String> {
        let mut symbols = Symbols::default();
        let derivation = Derivation::new(&Tree::read(TREE, &mut symbols), side);
        let tell = |Form { symbols: form, next, rule, added }| {
            let rule = rule.map(|rule| symbols.show_rule(&rule)).unwrap_or_default();
            format!("{} [{rule}] {added:?} {next:?}", symbols.show_body(&form))
        };
        (0..=derivation.steps()).map(|steps| tell(derivation.form(steps))).collect()
    }

    #[test]
    fn a_leftmost_derivation_replaces_the_first_variable() {
        let forms = [
            "S [] 0..0 Some(0)",
            "AB [S → AB] 0..2 Some(0)",
            "aAB [A → aA] 0..2 Some(1)",
            "aB [A → ε] 1..1 Some(1)",
            "ab [B → b] 1..2 None",
        ];
        assert_eq!(story(Side::Leftmost), forms);
    }

    #[test]
    fn a_rightmost_derivation_replaces_the_last_variable() {
        let forms = [
            "S [] 0..0 Some(0)",
            "AB [S → AB] 0..2 Some(1)",
            "Ab [B → b] 1..2 Some(0)",
            "aAb [A → aA] 0..2 Some(1)",
            "ab [A → ε] 1..1 None",
        ];
        assert_eq!(story(Side::Rightmost), forms);
    }

    #[test]
    fn the_tree_grows_with_the_derivation() {
        let mut symbols = Symbols::default();
        let tree = Tree::read(TREE, &mut symbols);
        let derivation = Derivation::new(&tree, Side::Rightmost);
        assert_eq!(derivation.grown(2).text(&symbols), "S( A B( b ) )");
        assert_eq!(derivation.grown(derivation.steps()), tree);
    }

    #[test]
    fn a_run_of_forms_is_the_same_as_each_by_itself() {
        let tree = Tree::read(TREE, &mut Symbols::default());
        for side in [Side::Leftmost, Side::Rightmost] {
            let derivation = Derivation::new(&tree, side);
            for first in 0..=4 {
                assert!(derivation.forms(first..9).eq((first..=4).map(|it| derivation.form(it))));
            }
        }
    }
}

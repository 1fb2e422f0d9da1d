//! The leftmost and the rightmost derivation of a tree.
//!
//! Each step replaces one variable by its children in the tree. With `S → AB`, `A → a` and `B → b`,
//! the leftmost derivation is `S ⇒ AB ⇒ aB ⇒ ab` and the rightmost is `S ⇒ AB ⇒ Ab ⇒ ab`.
//!
//! All the forms together can be quadratic in the tree, so only the order of the steps is stored,
//! and a form is made when it is asked for.

use std::cmp::Reverse;
use std::ops::Range;

use super::{Event, Node, Tree};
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
    /// The tree so far, whose leaves are the symbols.
    pub(crate) tree: Tree,
    /// For each symbol, the index of its leaf in that tree.
    pub(crate) leaves: Vec<usize>,
}

impl Derivation {
    pub(crate) fn new(tree: &Tree, side: Side) -> Self {
        let nodes = tree.nodes();
        let (mut ends, mut entered) = (vec![0; nodes.len()], 0);
        for event in tree.events() {
            match event {
                Event::Enter(..) => entered += 1,
                Event::Leave(index, _) => ends[index] = entered,
            }
        }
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
        let last = steps.checked_sub(1).map(|turn| self.order[turn]);
        let mut symbols = Vec::new();
        let mut leaves = Vec::new();
        let mut nodes = Vec::new();
        let mut next = None;
        let mut added = 0..0;
        let mut index = 0;
        while let Some(&node) = self.tree.nodes().get(index) {
            if Some(index) == last {
                added = symbols.len()..symbols.len() + node.children();
            }
            if self.turns[index] == steps {
                next = Some(symbols.len());
            }
            // A node that has been replaced is entered. Any other is a symbol of the form, and
            // its subtree is skipped.
            if self.turns[index] < steps {
                nodes.push(node);
                index += 1;
            } else {
                symbols.push(node.symbol);
                leaves.push(nodes.len());
                nodes.push(Node::leaf(node.symbol));
                index = self.ends[index];
            }
        }
        let head = last.and_then(|index| self.tree.nodes()[index].symbol.variable());
        let rule = head.map(|head| Rule::new(head, symbols[added.clone()].iter().copied()));
        Form { symbols, next, rule, added, tree: Tree::from_preorder(nodes), leaves }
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
        let nodes = self.tree.nodes();
        let siblings =
            std::iter::successors(Some(node + 1), |&child| self.ends.get(child).copied());
        [node]
            .into_iter()
            .chain(siblings.take(nodes[node].children()))
            .map(|index| nodes[index].symbol)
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
        let tell = |Form { symbols: form, next, rule, added, .. }| {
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
        let form = derivation.form(2);
        assert_eq!((form.tree.text(&symbols), form.leaves), ("S( A B( b ) )".into(), vec![1, 3]));
        assert_eq!(derivation.form(derivation.steps()).tree, tree);
    }
}

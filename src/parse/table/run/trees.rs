//! The tree that a parser has built so far.

use super::{Move, MoveKind, Run};
use crate::grammar::Variable;
use crate::parse::table::Action;
use crate::parse::{Node, Tree};

impl Run {
    /// The tree after so many moves, and the index of the node that was added last.
    ///
    /// The LL(1) parser's grows from the root, and the symbols on its stack are leaves. An LR parser
    /// has a tree for each symbol on its stack, and until it accepts they hang from `stack`.
    pub(crate) fn tree(&self, taken: usize, stack: Variable) -> (Tree, usize) {
        let grammar = &self.table.basis.grammar;
        let node = |made: &Move| match made.kind {
            MoveKind::Take(Action::Expand(rule) | Action::Reduce(rule)) => {
                Some(Node::branch(grammar[rule].head, grammar[rule].body.len()))
            }
            MoveKind::Take(Action::Shift(_)) | MoveKind::Match => {
                self.word[made.position].terminal().map(Node::leaf)
            }
            _ => None,
        };
        let mut nodes: Vec<_> = self.moves[..taken].iter().filter_map(node).collect();
        // The last move leaves the stack as it is.
        let on_stack = self.stack(*self.moves.get(taken).unwrap_or(self.last()));
        if self.table.automaton().is_none() {
            let newest = nodes.len().saturating_sub(1);
            nodes.extend(on_stack.map(|(symbol, _)| Node::leaf(symbol)));
            return (Tree::from_preorder(nodes), newest);
        }
        let newest = nodes.len().saturating_sub(1);
        if taken < self.moves.len() || !self.is_accepted() {
            nodes.push(Node::branch(stack, on_stack.count()));
        }
        let order = preorder(&nodes);
        let tree = Tree::from_preorder(order.iter().map(|&index| nodes[index]).collect());
        (tree, order.iter().position(|&index| index == newest).unwrap_or(0))
    }
}

/// The indices of one tree's nodes, which are given in postorder.
fn preorder(postorder: &[Node]) -> Vec<usize> {
    // For each node, where its subtree begins. Its last child is just before it.
    let mut begins = Vec::with_capacity(postorder.len());
    for (index, node) in postorder.iter().enumerate() {
        begins.push((0..node.children()).fold(index, |begin, _| begins[begin - 1]));
    }
    let mut order = Vec::with_capacity(postorder.len());
    let mut waiting = vec![postorder.len() - 1];
    while let Some(index) = waiting.pop() {
        order.push(index);
        let mut end = index;
        while end > begins[index] {
            waiting.push(end - 1);
            end = begins[end - 1];
        }
    }
    order
}

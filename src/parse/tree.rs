//! A parse tree, kept flat so that nothing about it needs recursion.

use crate::grammar::{Letter, Symbol, Symbols, Variable, Word};

/// A symbol in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub(crate) symbol: Symbol,
    /// The length of the body that replaced the symbol, if one did.
    body: Option<u32>,
}

impl Node {
    /// A terminal, or a variable that a derivation has yet to replace.
    pub(crate) fn leaf(symbol: impl Into<Symbol>) -> Self {
        Self { symbol: symbol.into(), body: None }
    }

    /// A variable that a rule replaced. With no children, the rule is an ε-rule.
    pub(crate) fn branch(head: Variable, children: usize) -> Self {
        Self { symbol: head.into(), body: Some(children as u32) }
    }

    pub(crate) fn children(self) -> usize {
        self.body.unwrap_or(0) as usize
    }

    /// Whether no rule replaced it. A variable with an ε-rule is not a leaf: ε hangs below it.
    pub(crate) fn is_leaf(self) -> bool {
        self.body.is_none()
    }

    pub(crate) fn is_empty_rule(self) -> bool {
        self.body == Some(0)
    }
}

/// A moment in a walk round a tree, with the node's index in preorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Enter(usize, Node),
    /// Comes after the events of the node's children. A leaf has one too.
    Leave(usize, Node),
}

/// A parse tree, or the part of one that a derivation has built so far.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    /// Takes the nodes of one tree, each followed by the subtrees of its children.
    pub(crate) fn from_preorder(nodes: Vec<Node>) -> Self {
        debug_assert_eq!(nodes.len(), 1 + nodes.iter().map(|node| node.children()).sum::<usize>());
        Self { nodes }
    }

    /// In preorder, so the root is first.
    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The word that it derives. A leaf that is a variable stands in it by name.
    pub(crate) fn leaves(&self, symbols: &Symbols) -> Word {
        let letter = |node: &Node| match node.symbol {
            Symbol::Terminal(terminal) => Letter::Terminal(terminal),
            Symbol::Variable(variable) => Letter::Foreign(symbols.name(variable).into()),
        };
        self.nodes.iter().filter(|node| node.is_leaf()).map(letter).collect()
    }

    /// For each node, the index that follows its subtree.
    pub(super) fn ends(&self) -> Vec<usize> {
        let (mut ends, mut entered) = (vec![0; self.nodes.len()], 0);
        for event in self.events() {
            match event {
                Event::Enter(..) => entered += 1,
                Event::Leave(index, _) => ends[index] = entered,
            }
        }
        ends
    }

    /// The indices of a node's children. `ends` are this tree's [`Self::ends`].
    pub(super) fn children(&self, node: usize, ends: &[usize]) -> impl Iterator<Item = usize> {
        let siblings = std::iter::successors(Some(node + 1), |&child| ends.get(child).copied());
        siblings.take(self.nodes[node].children())
    }

    /// A walk round the tree from left to right.
    pub(crate) fn events(&self) -> impl Iterator<Item = Event> {
        let mut unseen = self.nodes.iter().copied().enumerate();
        // The path from the root, with the number of children that each node has still to enter.
        let mut path: Vec<(usize, usize)> = Vec::new();
        std::iter::from_fn(move || {
            if let Some((index, _)) = path.pop_if(|&mut (_, waiting)| waiting == 0) {
                return Some(Event::Leave(index, self.nodes[index]));
            }
            let (index, node) = unseen.next()?;
            if let Some((_, waiting)) = path.last_mut() {
                *waiting -= 1;
            }
            path.push((index, node.children()));
            Some(Event::Enter(index, node))
        })
    }
}

#[cfg(test)]
impl Tree {
    /// Reads `S( a S( ) B )`, where the leaf `B` is a variable if the table has one of that name.
    pub(crate) fn read(text: &str, symbols: &mut Symbols) -> Self {
        let mut nodes = Vec::<Node>::new();
        let mut path = Vec::<usize>::new();
        for token in text.split_whitespace() {
            if token == ")" {
                path.pop();
                continue;
            }
            if let Some(&parent) = path.last() {
                *nodes[parent].body.as_mut().unwrap() += 1;
            }
            if let Some(head) = token.strip_suffix('(') {
                path.push(nodes.len());
                nodes.push(Node::branch(symbols.variable(head), 0));
            } else if let Some(variable) = symbols.find_variable(token) {
                nodes.push(Node::leaf(variable));
            } else {
                nodes.push(Node::leaf(symbols.terminal(token)));
            }
        }
        Self::from_preorder(nodes)
    }

    /// The text that [`Self::read`] reads.
    pub(crate) fn text(&self, symbols: &Symbols) -> String {
        let token = |event| match event {
            Event::Enter(_, node) if node.is_leaf() => Some(symbols.name(node.symbol).to_owned()),
            Event::Enter(_, node) => Some(format!("{}(", symbols.name(node.symbol))),
            Event::Leave(_, node) => (!node.is_leaf()).then(|| ")".to_owned()),
        };
        self.events().filter_map(token).collect::<Vec<_>>().join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_leaves_each_node_after_its_children() {
        let tree = Tree::read("S( A( a ) B( ) b )", &mut Symbols::default());
        let walk = tree.events().map(|event| match event {
            Event::Enter(index, _) => format!("<{index}"),
            Event::Leave(index, _) => format!("{index}>"),
        });
        assert_eq!(walk.collect::<Vec<_>>().join(" "), "<0 <1 <2 2> 1> <3 3> <4 4> 0>");
    }
}

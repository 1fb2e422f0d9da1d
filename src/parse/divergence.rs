//! Where two trees of one word part ways.
//!
//! Both are walked from the root, leftmost first. They agree at a node if it has the same children
//! in both, each over the same piece of the word. The first node where they don't is the choice that
//! makes the word ambiguous. With `E → E+E | a`, the two trees of `a+a+a` use the same rule at the
//! root, but cut the word as `a | + | a+a` and as `a+a | + | a`.

use std::ops::Range;

use super::{Event, Tree};
use crate::grammar::{Letter, Rule, Symbol, Symbols};
use crate::text::{Sentence, sentence};

/// A sentence spells out the pieces under a body up to this long.
const LONGEST_CUT: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Divergence {
    /// The node's index, which is the same in both trees.
    pub(crate) node: usize,
    /// For each tree, the indices of the node's children.
    pub(crate) children: [Vec<usize>; 2],
    /// How the trees differ there. It goes on from "The trees first differ at".
    pub(crate) how: Sentence,
}

/// A tree, with what a walk round it finds out about each node.
struct Measured<'a> {
    tree: &'a Tree,
    /// The leaves below it, as positions in the word.
    pieces: Vec<Range<usize>>,
    /// The index that follows its subtree.
    ends: Vec<usize>,
}

impl<'a> Measured<'a> {
    fn new(tree: &'a Tree) -> Self {
        let mut pieces = vec![0..0; tree.nodes().len()];
        let mut leaves = 0;
        for event in tree.events() {
            match event {
                Event::Enter(index, node) => {
                    pieces[index].start = leaves;
                    leaves += usize::from(node.is_leaf());
                }
                Event::Leave(index, _) => pieces[index].end = leaves,
            }
        }
        Self { tree, pieces, ends: tree.ends() }
    }

    fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        self.tree.children(node, &self.ends)
    }

    fn cut(&self, node: usize) -> impl Iterator<Item = (Symbol, Range<usize>)> {
        self.children(node)
            .map(|child| (self.tree.nodes()[child].symbol, self.pieces[child].clone()))
    }

    /// A leaf of a sentential form has none.
    fn rule(&self, node: usize) -> Option<Rule> {
        let own = self.tree.nodes()[node];
        let head = own.symbol.variable().filter(|_| !own.is_leaf())?;
        Some(Rule::new(head, self.cut(node).map(|(symbol, _)| symbol)))
    }
}

impl Divergence {
    /// None if the trees are the same. They must have the same root and the same leaves.
    pub(crate) fn of(trees: [&Tree; 2], symbols: &Symbols) -> Option<Self> {
        let both = trees.map(Measured::new);
        let [first, second] = &both;
        let differs = |node: usize| {
            trees[0].nodes()[node] != trees[1].nodes()[node] || first.cut(node).ne(second.cut(node))
        };
        let node = (0..first.ends.len().min(second.ends.len())).find(|&node| differs(node))?;
        let children = both.each_ref().map(|tree| tree.children(node).collect());
        Some(Self { node, children, how: explain(&both, node, symbols) })
    }
}

fn explain(both: &[Measured; 2], node: usize, symbols: &Symbols) -> Sentence {
    let word = both[0].tree.leaves(symbols);
    let quote = |piece: &[Letter]| match piece {
        [] => "ε".into(),
        _ => Sentence::quotation(&symbols.show_word(piece), '"'),
    };
    let how = match both.each_ref().map(|tree| tree.rule(node)) {
        [Some(rule), Some(same)] if rule == same && rule.body.len() > LONGEST_CUT => sentence!(
            "both use {rule}, but they share the word out differently",
            rule = symbols.show_rule(&rule)
        ),
        [Some(rule), Some(same)] if rule == same => {
            let [one, other] = both.each_ref().map(|tree| {
                Sentence::join(tree.cut(node).map(|(_, piece)| quote(&word[piece])), " ")
            });
            sentence!(
                "both use {rule}, but one cuts it into {one} and the other into {other}",
                rule = symbols.show_rule(&rule),
                one,
                other
            )
        }
        rules => {
            let [one, other] = rules.map(|rule| match rule {
                Some(rule) => sentence!("uses {rule}", rule = symbols.show_rule(&rule)),
                None => "leaves it as it is".into(),
            });
            sentence!("one {one}, and the other {other}", one, other)
        }
    };
    sentence!(
        "[{variable}], over {piece}: {how}.",
        variable = symbols.show(both[0].tree.nodes()[node].symbol),
        piece = quote(&word[both[0].pieces[node].clone()]),
        how
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn divergence(first: &str, second: &str) -> Option<(usize, String)> {
        let mut symbols = Symbols::default();
        let trees = [first, second].map(|text| Tree::read(text, &mut symbols));
        Divergence::of(trees.each_ref(), &symbols).map(|found| (found.node, found.how.into()))
    }

    #[test]
    fn one_rule_can_cut_a_piece_in_two_ways() {
        let (node, how) = divergence(
            "S( x S( S( a ) S( S( a ) S( a ) ) ) )",
            "S( x S( S( S( a ) S( a ) ) S( a ) ) )",
        )
        .unwrap();
        assert_eq!(node, 2);
        assert_eq!(
            how,
            r#"[S], over "aaa": both use S → SS, but one cuts it into "a" "aa" and the other into "aa" "a"."#
        );
    }

    #[test]
    fn the_leftmost_of_several_differences_is_named() {
        let (node, how) = divergence("S( A( ) A( a ) )", "S( A( B( ) ) A( B( a ) ) )").unwrap();
        assert_eq!((node, &*how), (1, "[A], over ε: one uses A → ε, and the other uses A → B."));
    }

    #[test]
    fn a_variable_of_a_form_may_stay_a_leaf() {
        let (_, how) = divergence("S( a S )", "S( a S( S ) )").unwrap();
        assert_eq!(how, r#"[S], over "S": one leaves it as it is, and the other uses S → S."#);
        assert_eq!(divergence("S( a S )", "S( a S )"), None);
    }
}

//! What can be read straight off a chart, in the variables of the CNF that was charted.

use itertools::Itertools;

use super::cyk::{Chart, Span};
use super::{Node, Tree};
use crate::grammar::{Symbol, Variable};

/// The tree of a variable in a cell, whose root is cut at `at`. Every other cut is the outermost
/// that works, and so is the root's if none is given.
///
/// There is none if the variable is not in the cell, or if no rule of its own applies at that cut.
pub(crate) fn cnf_tree(
    chart: &Chart,
    variable: Variable,
    span: Span,
    mut at: Option<usize>,
) -> Option<Tree> {
    let grammar = chart.grammar();
    if span.len() == 0 {
        let has_empty = grammar.rules_of(variable).iter().any(|rule| rule.body.is_empty());
        return has_empty.then(|| Tree::from_preorder(vec![Node::branch(variable, 0)]));
    }
    let mut nodes = Vec::new();
    let mut unvisited = vec![(variable, span)];
    while let Some((head, span)) = unvisited.pop() {
        if span.len() == 1 {
            let terminal =
                chart.word()[span.from].terminal().filter(|_| chart.holds(head, span))?;
            nodes.extend([Node::branch(head, 1), Node::leaf(terminal)]);
            continue;
        }
        let inside = span.from + 1..span.to;
        let children = |cut| children(chart, head, span.halves(cut));
        let [left, right] = match at.take() {
            Some(cut) => Some(cut).filter(|cut| inside.contains(cut)).and_then(children)?,
            // From both ends, so that a node costs no more than its shorter half is long.
            None => inside.clone().interleave(inside.rev()).find_map(children)?,
        };
        nodes.push(Node::branch(head, 2));
        unvisited.extend([right, left]);
    }
    Some(Tree::from_preorder(nodes))
}

/// The body of the first rule of `head` that derives the two halves.
fn children(
    chart: &Chart,
    head: Variable,
    [left, right]: [Span; 2],
) -> Option<[(Variable, Span); 2]> {
    chart.grammar().rules_of(head).iter().find_map(|rule| match *rule.body {
        [Symbol::Variable(b), Symbol::Variable(c)]
            if chart.holds(b, left) && chart.holds(c, right) =>
        {
            Some([(b, left), (c, right)])
        }
        _ => None,
    })
}

/// From left to right, the longest piece that some variable derives, then the longest after that.
///
/// A letter at which no piece begins is passed over.
pub(crate) fn largest_pieces(chart: &Chart) -> Vec<Span> {
    let variables = chart.grammar().variables();
    let mut pieces = Vec::new();
    let mut from = 0;
    while from < chart.word().len() {
        let to = variables.iter().filter_map(|&variable| chart.ends(variable, from).last()).max();
        pieces.extend(to.map(|to| Span { from, to }));
        from = to.unwrap_or(from + 1);
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::cyk::Parser;
    use crate::testing::{grammar, word};
    use crate::work::Progress;

    fn chart(rules: &str, text: &str) -> Chart {
        let grammar = grammar(rules);
        Parser::for_cnf(&grammar).chart(&word(&grammar, text), &Progress::default()).unwrap()
    }

    fn tree(rules: &str, text: &str, at: Option<usize>) -> Option<String> {
        let chart = chart(rules, text);
        let tree = cnf_tree(&chart, chart.grammar().start(), chart.whole(), at)?;
        Some(tree.text(chart.grammar().symbols()))
    }

    #[test]
    fn the_root_takes_the_chosen_split() {
        let at = |at| tree("S -> S S | a", "aaa", at).unwrap();
        assert_eq!(at(None), "S( S( a ) S( S( a ) S( a ) ) )");
        assert_eq!(at(Some(2)), "S( S( S( a ) S( a ) ) S( a ) )");
    }

    #[test]
    fn only_what_the_chart_holds_has_a_tree() {
        const RULES: &str = "S -> A B | ε; A -> a; B -> A B | b";
        assert_eq!(tree(RULES, "", None).unwrap(), "S( )");
        for (text, at) in [("aab", Some(2)), ("a", None), ("ba", None), ("x", None)] {
            assert_eq!(tree(RULES, text, at), None, "{text}");
        }
    }

    #[test]
    fn the_largest_pieces_pass_over_a_foreign_letter() {
        let pieces = largest_pieces(&chart("S -> A B | S S; A -> a; B -> b", "ababxbab"));
        let pieces: Vec<_> = pieces.iter().map(|span| span.from..span.to).collect();
        assert_eq!(pieces, [0..4, 5..6, 6..8]);
    }
}

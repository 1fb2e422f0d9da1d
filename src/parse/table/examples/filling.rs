//! Growing symbols into trees: the shortest, or the shortest that begins with the lookahead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Example, Ground};
use crate::analysis::{Lookahead, NO_WORD};
use crate::grammar::{Item, RuleIndex, Symbol};
use crate::parse::{Node, Tree};
use crate::work::Halt;

/// Nobody would read a tree with more nodes, and a shortest one can be exponentially large.
const LARGEST: usize = 5_000;

/// Which word some symbols are to derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fill {
    Shortest,
    /// The shortest that begins with the lookahead.
    Beginning,
}

pub(super) struct Filler<'a> {
    ground: &'a Ground<'a>,
    pub(super) lookahead: Lookahead,
    /// For each variable, the length of its shortest word that begins with the lookahead, and the
    /// item whose next symbol supplies that.
    beginnings: Vec<Option<(usize, Item)>>,
}

impl<'a> Filler<'a> {
    /// Finds the beginnings by Dijkstra's algorithm, from the lookahead up through left corners.
    pub(super) fn new(ground: &'a Ground<'a>, lookahead: Lookahead) -> Self {
        let Ground { grammar, shortest, .. } = ground;
        let offer = |item: Item, length: usize| {
            let whole = length.saturating_add(shortest.length_of(grammar.after(item.advanced())));
            let can_lead = ground.table.basis.sets.is_nullable(grammar.before(item));
            (can_lead && whole < NO_WORD).then_some(Reverse((whole, item)))
        };
        let direct = grammar
            .items()
            .filter(|&(_, next)| lookahead.terminal().map(Symbol::from) == Some(next));
        let mut queue: BinaryHeap<_> = direct.filter_map(|(item, _)| offer(item, 1)).collect();
        let mut beginnings = vec![None; grammar.symbols().variable_count()];
        while let Some(Reverse((length, item))) = queue.pop() {
            let head = grammar[item.rule].head.index();
            if beginnings[head].is_none() {
                beginnings[head] = Some((length, item));
                queue.extend(ground.uses[head].iter().filter_map(|&user| offer(user, length)));
            }
        }
        Self { ground, lookahead, beginnings }
    }

    /// The ways to fill some symbols, each with its length. While the lookahead is *owed*, they
    /// must begin with it or vanish.
    pub(super) fn ways(
        &self,
        symbols: &[Symbol],
        is_owed: bool,
    ) -> impl Iterator<Item = (Fill, usize)> + use<> {
        let length = self.ground.shortest.length_of(symbols);
        let shortest =
            (length == 0 || !is_owed && length < NO_WORD).then_some((Fill::Shortest, length));
        let beginning = is_owed.then(|| self.beginning(symbols)).flatten();
        shortest.into_iter().chain(beginning.map(|(length, _)| (Fill::Beginning, length)))
    }

    /// The length of the symbols' shortest word that begins with the lookahead, and which of them
    /// supplies that.
    fn beginning(&self, symbols: &[Symbol]) -> Option<(usize, usize)> {
        let leading = self.ground.table.basis.sets.leading(symbols);
        let lengths = leading.iter().enumerate().filter_map(|(at, &symbol)| {
            let own = match symbol {
                Symbol::Terminal(it) => (self.lookahead == Lookahead::Terminal(it)).then_some(1)?,
                Symbol::Variable(it) => self.beginnings[it.index()]?.0,
            };
            Some((own.saturating_add(self.ground.shortest.length_of(&symbols[at + 1..])), at))
        });
        lengths.min().filter(|&(length, _)| length < NO_WORD)
    }

    /// Appends the trees of some symbols in preorder. `fill` is one of their [`Self::ways`].
    pub(super) fn grow(
        &self,
        nodes: &mut Vec<Node>,
        symbols: &[Symbol],
        fill: Fill,
    ) -> Result<(), Halt> {
        let grammar = self.ground.grammar;
        let supplier =
            self.beginning(symbols).filter(|_| fill == Fill::Beginning).map(|(_, at)| at);
        let mut waiting = Vec::from_iter(marked(symbols, supplier));
        while let Some((symbol, supplies)) = waiting.pop() {
            if nodes.len() > LARGEST {
                return Err(Halt::OutOfWork);
            }
            let Symbol::Variable(variable) = symbol else {
                nodes.push(Node::leaf(symbol));
                continue;
            };
            let item = self.beginnings[variable.index()].filter(|_| supplies).map(|(_, item)| item);
            let rule = item.map(|it| it.rule).or(self.ground.shortest.rules[variable.index()]);
            let rule = rule.ok_or(Halt::OutOfWork)?;
            nodes.push(self.branch(rule));
            waiting.extend(marked(&grammar[rule].body, item.map(Item::dot)));
        }
        Ok(())
    }

    pub(super) fn branch(&self, rule: RuleIndex) -> Node {
        let rule = &self.ground.grammar[rule];
        Node::branch(rule.head, rule.body.len())
    }

    /// Puts a tree together from its spine, which goes up to `S' → ·S`, and from the nodes to the
    /// right of that in preorder.
    pub(super) fn assemble(&self, spine: &[Item], right: &[Node]) -> Result<Example, Halt> {
        let mut nodes = Vec::new();
        for &item in spine.iter().rev() {
            nodes.push(self.branch(item.rule));
            self.grow(&mut nodes, self.ground.grammar.before(item), Fill::Shortest)?;
        }
        let read = nodes.iter().filter(|node| node.is_leaf()).count();
        // S' is no variable of the user's.
        let nodes = nodes[1..].iter().chain(right).copied().collect();
        Ok(Example { tree: Tree::from_preorder(nodes), read })
    }
}

/// Symbols from the last to the first, each with whether it is the one that supplies the lookahead.
fn marked(symbols: &[Symbol], supplier: Option<usize>) -> impl Iterator<Item = (Symbol, bool)> {
    symbols.iter().enumerate().rev().map(move |(at, &symbol)| (symbol, supplier == Some(at)))
}

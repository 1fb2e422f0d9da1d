//! Trees drawn with characters.
//!
//! A drawing holds the place of each label. Its rows are made when someone looks at them.

mod outline;
mod row;
#[cfg(test)]
mod tests;
mod top_down;

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::grammar::{Symbol, Symbols};
use crate::parse::{Event, Tree};
use crate::text::Charset;
use outline::Outline;
use row::{Label, RowBuilder};
use top_down::TopDown;

/// How a tree is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    /// The root on top, and the leaves from left to right.
    #[default]
    TopDown,
    /// One node a row. Its size is linear in the tree, however deep that is.
    Outline,
}

/// What a [`Segment`] shows, with the index of its node in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// Lines, spaces, and the depths that an outline shows.
    Line,
    Variable(usize),
    Terminal(usize),
    /// The ε below a variable that an ε-rule replaced. The node is that variable.
    Empty(usize),
}

/// A stretch of a row that is all one thing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub(crate) text: String,
    pub(crate) part: Part,
}

/// Where a node's label is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) row: usize,
    pub(crate) columns: Range<usize>,
}

/// A node or an ε. Items are listed in preorder.
#[derive(Clone, Debug)]
struct Item {
    part: Part,
    label: usize,
    width: usize,
    depth: usize,
    /// The root is its own parent.
    parent: usize,
    /// Whether it is the last child of its parent.
    is_last: bool,
}

#[derive(Clone, Debug)]
enum Layout {
    TopDown(TopDown),
    Outline(Outline),
}

/// A tree laid out on a grid of terminal cells.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    items: Vec<Item>,
    /// For each node of the tree, its item.
    node_items: Vec<usize>,
    labels: Vec<Label>,
    layout: Layout,
    charset: Charset,
    width: usize,
    height: usize,
}

impl Drawing {
    pub(crate) fn new(tree: &Tree, symbols: &Symbols, charset: Charset, style: Style) -> Self {
        let mut labels = IndexMap::<Option<Symbol>, Label, FxBuildHasher>::default();
        let mut items = Vec::<Item>::new();
        let mut node_items = Vec::new();
        let mut path = Vec::new();
        let mut item = |part, symbol: Option<Symbol>, path: &[usize]| {
            let entry = labels.entry(symbol);
            let label = entry.index();
            let name = || symbol.map_or("ε".into(), |symbol| symbols.show(symbol).into_owned());
            let width = entry.or_insert_with(|| Label::new(&name(), charset)).width;
            let parent = path.last().copied().unwrap_or(0);
            Item { part, label, width, depth: path.len(), parent, is_last: false }
        };
        for event in tree.events() {
            let Event::Enter(index, node) = event else {
                path.pop();
                continue;
            };
            let part = match node.symbol {
                Symbol::Variable(_) => Part::Variable(index),
                Symbol::Terminal(_) => Part::Terminal(index),
            };
            node_items.push(items.len());
            items.push(item(part, Some(node.symbol), &path));
            path.push(node_items[index]);
            if node.is_empty_rule() {
                items.push(item(Part::Empty(index), None, &path));
            }
        }
        // Going backwards, the first child that is met of each parent is its last.
        let mut has_last = vec![false; items.len()];
        for item in items.iter_mut().rev() {
            item.is_last = !std::mem::replace(&mut has_last[item.parent], true);
        }

        let layout = match style {
            Style::TopDown => Layout::TopDown(TopDown::new(&items)),
            Style::Outline => Layout::Outline(Outline::new(&items)),
        };
        let positions = (0..items.len()).map(|index| layout.position(&items, index));
        let (width, height) =
            positions.fold((0, 0), |(width, height), Position { row, columns }| {
                (width.max(columns.end), height.max(row + 1))
            });
        let labels = labels.into_values().collect();
        Self { items, node_items, labels, layout, charset, width, height }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    /// Where the node with this index in the tree is drawn.
    pub(crate) fn position(&self, node: usize) -> Position {
        self.layout.position(&self.items, self.node_items[node])
    }

    /// What row `y` has in some columns, from the first of them and with no gaps.
    ///
    /// The segments may end before the columns do. Half of a wide character is a space.
    pub(crate) fn row(&self, y: usize, columns: Range<usize>) -> Vec<Segment> {
        let mut row = RowBuilder::new(columns, &self.labels, self.charset);
        match &self.layout {
            _ if y >= self.height => {}
            Layout::TopDown(layout) => layout.draw(&self.items, y, &mut row),
            Layout::Outline(layout) => layout.draw(&self.items, y, &mut row),
        }
        row.into_segments()
    }
}

impl Layout {
    fn position(&self, items: &[Item], index: usize) -> Position {
        let item = &items[index];
        let (row, left) = match self {
            Self::TopDown(layout) => (2 * item.depth, layout.left(items, index)),
            Self::Outline(layout) => (index, layout.left(item)),
        };
        Position { row, columns: left..left + item.width }
    }
}

//! The shared parts of a word's trees.
//!
//! An item is a symbol, or the end of a rule's body, over a piece of the word. Each way to derive
//! it joins two other items. Every item is in some tree of the whole word.

use std::ops::{Index, Range};

use crate::grammar::{RuleIndex, Symbol, typed_index};

typed_index! {
    /// An item's place in its [`Graph`].
    ItemId
}

/// The item of no symbols, which fills a side of a [`Way`] that needs only the other.
pub(super) const NOTHING: ItemId = ItemId::new(0);

/// The two items that an item is made of, in the order of the word.
pub(super) type Way = [ItemId; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Label {
    Nothing,
    /// A variable has a way for each rule that fits, whose first item is that rule's body.
    Symbol(Symbol),
    /// A rule's body from the symbol at `dot` on, with a way for each place that symbol can end.
    Body {
        rule: RuleIndex,
        dot: u32,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) label: Label,
    /// How many terminals it covers.
    pub(super) length: u32,
    /// A terminal and [`NOTHING`] have none.
    ways: Range<u32>,
}

#[derive(Debug)]
pub(super) struct Graph {
    items: Vec<Item>,
    ways: Vec<Way>,
    /// The start variable over the whole word, if it derives it.
    pub(super) root: Option<ItemId>,
}

impl Graph {
    pub(super) fn new() -> Self {
        let nothing = Item { label: Label::Nothing, length: 0, ways: 0..0 };
        Self { items: vec![nothing], ways: Vec::new(), root: None }
    }

    pub(super) fn add(&mut self, label: Label, length: usize) -> ItemId {
        self.items.push(Item { label, length: length as u32, ways: 0..0 });
        ItemId::new(self.items.len() - 1)
    }

    pub(super) fn set_ways(&mut self, item: ItemId, ways: impl IntoIterator<Item = Way>) {
        let first = self.ways.len() as u32;
        self.ways.extend(ways);
        self.items[item.index()].ways = first..self.ways.len() as u32;
    }

    pub(super) fn ways(&self, item: ItemId) -> &[Way] {
        let Range { start, end } = self[item].ways;
        &self.ways[start as usize..end as usize]
    }

    pub(super) fn ids(&self) -> impl ExactSizeIterator<Item = ItemId> + use<> {
        (0..self.items.len()).map(ItemId::new)
    }
}

impl Index<ItemId> for Graph {
    type Output = Item;

    fn index(&self, item: ItemId) -> &Item {
        &self.items[item.index()]
    }
}

//! What has been found out about each label over each piece of the word.

use rustc_hash::FxHashMap;

use super::graph::{ItemId, Label};

/// The end of a piece that stays put while a cut moves through it.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    From,
    To,
}

/// An item, or `None` for a body that turned out not to derive its piece.
type Entries = FxHashMap<(Label, u32), Option<ItemId>>;

/// Entries are filed under both ends of their piece, so that the look-ups for the cuts of one piece
/// stay within two small tables. With one large table, most of the time goes to cache misses.
pub(super) struct Known {
    by_from: Vec<Entries>,
    by_to: Vec<Entries>,
}

/// An empty piece has the same trees wherever it is.
fn piece(from: usize, to: usize) -> (usize, usize) {
    if from == to { (0, 0) } else { (from, to) }
}

impl Known {
    pub(super) fn new(length: usize) -> Self {
        let tables = vec![Entries::default(); length + 1];
        Self { by_from: tables.clone(), by_to: tables }
    }

    #[inline]
    pub(super) fn get(
        &self,
        label: Label,
        from: usize,
        to: usize,
        anchor: Anchor,
    ) -> Option<Option<ItemId>> {
        let (from, to) = piece(from, to);
        match anchor {
            Anchor::From => self.by_from[from].get(&(label, to as u32)).copied(),
            Anchor::To => self.by_to[to].get(&(label, from as u32)).copied(),
        }
    }

    pub(super) fn insert(&mut self, label: Label, from: usize, to: usize, item: Option<ItemId>) {
        let (from, to) = piece(from, to);
        self.by_to[to].insert((label, from as u32), item);
        // Only a symbol is ever to the left of a cut.
        if let Label::Symbol(_) = label {
            self.by_from[from].insert((label, to as u32), item);
        }
    }
}

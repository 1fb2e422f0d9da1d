//! The layout of a file listing: one item a row, indented by its depth.
//!
//! The indent starts again from the left every few levels, and those rows say how deep they are.

use super::{Item, RowBuilder};

/// The most levels that a row is indented by.
const LEVELS: usize = 16;
/// The columns of one level.
const INDENT: usize = 3;
const DEPTH: &str = "depth ";

#[derive(Clone, Debug)]
pub(super) struct Outline {
    /// Of the greatest depth.
    digits: usize,
}

/// How many levels an item is indented by.
fn levels(item: &Item) -> usize {
    item.depth.checked_sub(1).map_or(0, |above| above % LEVELS + 1)
}

impl Outline {
    pub(super) fn new(items: &[Item]) -> Self {
        let deepest = items.iter().map(|item| item.depth).max().unwrap_or(0);
        Self { digits: deepest.to_string().len() }
    }

    /// The columns that the item's depth takes, with a space after it.
    fn margin(&self, item: &Item) -> usize {
        if item.depth > LEVELS { DEPTH.len() + self.digits + 1 } else { 0 }
    }

    pub(super) fn left(&self, item: &Item) -> usize {
        self.margin(item) + INDENT * levels(item)
    }

    pub(super) fn draw(&self, items: &[Item], y: usize, row: &mut RowBuilder) {
        let item = &items[y];
        if self.margin(item) > 0 {
            row.line(0, &format!("{DEPTH}{:1$}", item.depth, self.digits));
        }
        let path = std::iter::successors(Some(item), |item| Some(&items[item.parent]));
        let guide = |(height, item): (usize, &Item)| match (height, item.is_last) {
            (0, false) => "├─ ",
            (0, true) => "└─ ",
            (_, false) => "│  ",
            (_, true) => "   ",
        };
        let mut guides: Vec<_> = path.take(levels(item)).enumerate().map(guide).collect();
        guides.reverse();
        row.line(self.margin(item), &guides.concat());
        row.label(self.left(item), item);
    }
}

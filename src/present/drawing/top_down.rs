//! The layout of the books: the root on top, and a row of lines above each row of children.
//!
//! Each subtree has columns of its own, so the leaves read from left to right as the word does.

use super::{Item, RowBuilder};
use crate::grammar::Groups;

/// The columns between neighbouring subtrees.
const GAP: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct TopDown {
    /// For each item, the column where lines meet its label.
    stems: Vec<usize>,
    /// The items at each depth, from left to right.
    levels: Groups<usize>,
}

/// The columns of a subtree.
#[derive(Clone, Copy, Default)]
struct Band {
    /// Where it begins, counted from where its parent's band does.
    offset: usize,
    width: usize,
    /// The stem of its root, counted from where it begins.
    stem: usize,
}

/// The columns of a label that are to the left of its stem.
fn overhang(item: &Item) -> usize {
    (item.width - 1) / 2
}

impl TopDown {
    pub(super) fn new(items: &[Item]) -> Self {
        let indexed = || items.iter().zip(0..);
        let children = indexed().skip(1).map(|(item, index)| (item.parent, index));
        let children = Groups::new(items.len(), children);
        let mut bands = vec![Band::default(); items.len()];
        // Children come after their parent, so going backwards sizes each subtree before it is
        // used.
        for (index, item) in items.iter().enumerate().rev() {
            bands[index] = arrange(item, &children[index], &mut bands);
        }
        // Going forwards turns offsets from the parent into offsets from the left edge.
        for (item, index) in indexed().skip(1) {
            bands[index].offset += bands[item.parent].offset;
        }
        let depths = items.iter().map(|item| item.depth + 1).max().unwrap_or(0);
        Self {
            stems: bands.iter().map(|band| band.offset + band.stem).collect(),
            levels: Groups::new(depths, indexed().map(|(item, index)| (item.depth, index))),
        }
    }

    pub(super) fn left(&self, items: &[Item], index: usize) -> usize {
        self.stems[index] - overhang(&items[index])
    }

    pub(super) fn draw(&self, items: &[Item], y: usize, row: &mut RowBuilder) {
        let level = &self.levels[y.div_ceil(2)];
        // The neighbours of the items in view may reach into it, with a label or a line.
        let before = |column| level.partition_point(|&index| self.stems[index] < column);
        let columns = row.columns();
        let near =
            before(columns.start).saturating_sub(1)..level.len().min(before(columns.end) + 1);
        for place in near {
            let index = level[place];
            if y.is_multiple_of(2) {
                row.label(self.left(items, index), &items[index]);
                continue;
            }
            let Item { parent, is_last, .. } = items[index];
            let stem = self.stems[index];
            let above = self.stems[parent];
            let joint = match (index == parent + 1, is_last) {
                (true, true) => "│",
                (true, false) => "┌",
                (false, true) => "┐",
                (false, false) if stem == above => "┼",
                (false, false) => "┬",
            };
            row.line(stem, joint);
            if !is_last {
                let sibling = self.stems[level[place + 1]];
                if stem < above && above < sibling {
                    row.rule(stem + 1..above);
                    row.line(above, "┴");
                }
                row.rule(stem + 1..sibling);
            }
        }
    }
}

/// Sets the children side by side, and their parent over the middle one or between the middle two.
fn arrange(parent: &Item, children: &[usize], bands: &mut [Band]) -> Band {
    let mut width = 0;
    let mut stem = 0;
    for (place, &child) in children.iter().enumerate() {
        let band = &mut bands[child];
        band.offset = if place == 0 { 0 } else { width + GAP };
        if place == (children.len() - 1) / 2 {
            stem = band.offset + band.stem;
        } else if place == children.len() / 2 {
            // An even distance has a column exactly halfway.
            band.offset += (stem + band.offset + band.stem) % 2;
            stem = stem.midpoint(band.offset + band.stem);
        }
        width = band.offset + band.width;
    }
    // A parent that is wider than its children pushes them to the right.
    let shift = overhang(parent).saturating_sub(stem);
    for &child in children {
        bands[child].offset += shift;
    }
    let stem = stem + shift;
    Band { offset: 0, width: (width + shift).max(stem - overhang(parent) + parent.width), stem }
}

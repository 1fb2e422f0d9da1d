//! What following a block's ends has led to before.
//!
//! That depends on the ends alone and not on their start. Far from their starts, most rows come to
//! look like one of a few, so a dense or left-recursive chart follows each block only a few times.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::rows::{Ends, Packed};
use super::sheet::{Seed, Sheet};
use crate::grammar::{Terminal, Variable};

/// Past this size all is forgotten.
const BYTES: usize = 8 << 20;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) block: usize,
    pub(super) seeds: Vec<Seed>,
    /// The terminal before the start, where that decides which variables may have a row.
    pub(super) context: Option<Terminal>,
}

#[derive(Default)]
pub(super) struct Memo {
    /// The rows that each key led to.
    outcomes: FxHashMap<Key, Range<usize>>,
    rows: Packed,
    key_bytes: usize,
}

impl Memo {
    #[inline(always)]
    pub(super) fn get(&self, key: &Key) -> Option<impl Iterator<Item = (Variable, Ends<'_>)>> {
        Some(self.outcomes.get(key)?.clone().map(|index| self.rows.get(index)))
    }

    pub(super) fn insert(&mut self, key: &Key, outcome: &Sheet) {
        if self.key_bytes + self.rows.bytes() > BYTES {
            *self = Self::default();
        }
        let first = self.rows.len();
        outcome.rows().for_each(|(variable, ends)| self.rows.push(variable, ends));
        self.outcomes.insert(key.clone(), first..self.rows.len());
        // A hash table may be half empty.
        self.key_bytes += 2 * size_of::<(Key, Range<usize>)>() + size_of_val(key.seeds.as_slice());
    }
}

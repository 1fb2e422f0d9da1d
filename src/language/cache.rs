//! A table of results that may forget any of them, so that a look-up reads one place in memory.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

const FEWEST_PLACES: usize = 1 << 8;
const MOST_PLACES: usize = 1 << 20;

/// Each key has one place, which it takes from whichever key had it.
#[derive(Debug)]
pub(super) struct Cache<K, V> {
    /// Their number is a power of two.
    places: Vec<Option<(K, V)>>,
    inserted: usize,
}

impl<K: Copy + Eq + Hash, V: Copy> Cache<K, V> {
    pub(super) fn new() -> Self {
        Self { places: vec![None; FEWEST_PLACES], inserted: 0 }
    }

    fn place(&self, key: K) -> usize {
        FxBuildHasher.hash_one(key) as usize & (self.places.len() - 1)
    }

    pub(super) fn get(&self, key: K) -> Option<V> {
        self.places[self.place(key)].filter(|&(own, _)| own == key).map(|(_, value)| value)
    }

    pub(super) fn insert(&mut self, key: K, value: V) {
        self.inserted += 1;
        if 4 * self.inserted > self.places.len() && self.places.len() < MOST_PLACES {
            // One more bit of a key's hash leads it to its old place or to the copy of that.
            self.places.extend_from_within(..);
        }
        let place = self.place(key);
        self.places[place] = Some((key, value));
    }
}

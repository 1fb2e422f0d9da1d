//! Sets of lookaheads, each stored once. Items then compare and hash their sets as numbers.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::analysis::Lookaheads;
use crate::grammar::{Symbols, typed_index};

typed_index! {
    /// A set's place in its [`Pool`].
    SetId
}

impl SetId {
    pub(super) const EMPTY: Self = Self::new(0);
}

#[derive(Debug)]
pub(super) struct Pool(IndexSet<Lookaheads, FxBuildHasher>);

impl Pool {
    pub(super) fn new(symbols: &Symbols) -> Self {
        Self(IndexSet::from_iter([Lookaheads::new(symbols, [])]))
    }

    pub(super) fn intern(&mut self, set: Lookaheads) -> SetId {
        SetId::new(self.0.insert_full(set).0)
    }

    pub(super) fn get(&self, id: SetId) -> &Lookaheads {
        &self.0[id.index()]
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn union(&mut self, a: SetId, b: SetId) -> SetId {
        if a == b || b == SetId::EMPTY || self.get(b).is_subset(self.get(a)) {
            return a;
        }
        if self.get(a).is_subset(self.get(b)) {
            return b;
        }
        let mut union = self.get(a).clone();
        union.union_with(self.get(b));
        self.intern(union)
    }
}

//! The chart in memory: for each start and variable, a *row* of bits that holds the ends.
//!
//! Positions are taken 64 at a time, as *blocks*. A row is stored from the block of its start to its
//! last set bit, and only if it has one, so memory follows what the chart holds.

use crate::grammar::Variable;

/// Positions in a block.
pub(super) const BLOCK: usize = 64;

/// The rows that one variable has among the starts of one block.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Starts {
    /// A bit for each start with a row.
    pub(super) present: u64,
    /// Which of the shelves holds them, if any is present.
    shelf: u32,
}

/// Up to 64 rows of one variable. They begin in the same block, and the latest start comes first.
#[derive(Debug, Default)]
pub(super) struct Shelf {
    /// Where each row ends in `bits`.
    ends: smallvec::SmallVec<[u32; 4]>,
    bits: smallvec::SmallVec<[u64; 2]>,
}

impl Shelf {
    /// The row of the start at bit `at` of `present`.
    #[inline(always)]
    pub(super) fn row(&self, present: u64, at: u32) -> &[u64] {
        let later = (present >> at >> 1).count_ones() as usize;
        let begin = later.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.bits[begin as usize..self.ends[later] as usize]
    }
}

#[derive(Debug)]
pub(super) struct Rows {
    variables: usize,
    /// By block, then by variable.
    starts: Vec<Starts>,
    shelves: Vec<Shelf>,
    /// For each block, the variables with a shelf there.
    shelved: Vec<Vec<Variable>>,
    pub(super) bytes: usize,
}

impl Rows {
    /// The memory that a chart needs before it holds anything.
    pub(super) fn least_bytes(variables: usize, blocks: usize) -> usize {
        variables * blocks * size_of::<Starts>()
    }

    pub(super) fn new(variables: usize, blocks: usize) -> Self {
        let starts = vec![Starts::default(); variables * blocks];
        let (shelved, bytes) = (vec![Vec::new(); blocks], Self::least_bytes(variables, blocks));
        Self { variables, starts, shelves: Vec::new(), shelved, bytes }
    }

    /// Each variable's rows in a block.
    #[inline(always)]
    pub(super) fn starts(&self, block: usize) -> &[Starts] {
        &self.starts[block * self.variables..][..self.variables]
    }

    #[inline(always)]
    pub(super) fn shelf(&self, starts: Starts) -> &Shelf {
        &self.shelves[starts.shelf as usize]
    }

    /// A variable's ends from a start. The first word is the block of the start.
    pub(super) fn row(&self, variable: Variable, from: usize) -> &[u64] {
        let (starts, at) = (self.starts(from / BLOCK)[variable.index()], (from % BLOCK) as u32);
        if starts.present >> at & 1 == 0 { &[] } else { self.shelf(starts).row(starts.present, at) }
    }

    /// The variables that have a row at a start.
    pub(super) fn beginning_at(&self, from: usize) -> impl Iterator<Item = Variable> {
        let starts = self.starts(from / BLOCK);
        let begins =
            move |variable: &Variable| starts[variable.index()].present >> (from % BLOCK) & 1 == 1;
        self.shelved[from / BLOCK].iter().copied().filter(begins)
    }

    /// Stores a row. Starts must come from right to left.
    #[inline]
    pub(super) fn push(&mut self, variable: Variable, from: usize, row: &[u64]) {
        let starts = &mut self.starts[from / BLOCK * self.variables + variable.index()];
        if starts.present == 0 {
            starts.shelf = self.shelves.len() as u32;
            self.shelves.push(Shelf::default());
            self.shelved[from / BLOCK].push(variable);
            self.bytes += size_of::<Shelf>();
        }
        starts.present |= 1 << (from % BLOCK);
        let shelf = &mut self.shelves[starts.shelf as usize];
        shelf.bits.extend_from_slice(row);
        shelf.ends.push(shelf.bits.len() as u32);
        self.bytes += size_of_val(row) + size_of::<u32>();
    }
}

/// The positions of the set bits, rising.
#[inline(always)]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(lowest)
    })
}

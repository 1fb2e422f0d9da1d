//! The chart in memory: for each start and variable, a *row* of bits that holds the ends.
//!
//! Positions are taken 64 at a time, as *blocks*. A row is stored from its first set bit to its
//! last, and only if it has one, so memory follows what the chart holds.

use crate::grammar::Variable;

/// Positions in a block.
pub(super) const BLOCK: usize = 64;

/// A set of positions, as the words of some consecutive blocks.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ends<'a> {
    pub(super) first_block: usize,
    pub(super) words: &'a [u64],
}

impl Ends<'_> {
    pub(super) fn contains(self, position: usize) -> bool {
        let index = (position / BLOCK).checked_sub(self.first_block);
        let word = index.and_then(|index| self.words.get(index));
        word.is_some_and(|word| word >> (position % BLOCK) & 1 == 1)
    }

    /// The positions, rising.
    pub(super) fn iter(self) -> impl Iterator<Item = usize> {
        let blocks = self.words.iter().zip(self.first_block..);
        blocks.flat_map(|(&word, block)| ones(word).map(move |at| block * BLOCK + at))
    }
}

/// Rows one after another. The limits on a word and on a chart keep their numbers small.
#[derive(Debug, Default)]
pub(super) struct Packed {
    rows: Vec<PackedRow>,
    words: Vec<u64>,
}

#[derive(Debug)]
struct PackedRow {
    variable: Variable,
    offset: u32,
    first_block: u16,
    blocks: u16,
}

impl Packed {
    #[inline(always)]
    pub(super) fn push(&mut self, variable: Variable, Ends { first_block, words }: Ends) {
        let offset = self.words.len() as u32;
        let blocks = words.len() as u16;
        self.rows.push(PackedRow { variable, offset, first_block: first_block as u16, blocks });
        match *words {
            [word] => self.words.push(word),
            _ => self.words.extend_from_slice(words),
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> (Variable, Ends<'_>) {
        let row = &self.rows[index];
        let words = &self.words[row.offset as usize..][..row.blocks.into()];
        (row.variable, Ends { first_block: row.first_block.into(), words })
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.rows.as_slice()) + size_of_val(self.words.as_slice())
    }
}

#[derive(Debug)]
pub(super) struct Rows {
    variables: usize,
    /// By block, then by variable: a bit for each start that has a row.
    starts: Vec<u64>,
    /// In the same order: where in `shelves` the variable's shelf for the block begins.
    shelf: Vec<u32>,
    /// A shelf has a place for each start of its block, which holds an index in `packed`.
    shelves: Vec<u32>,
    shelf_length: usize,
    packed: Packed,
    /// For each start, how many rows it and the later starts have.
    counts: Vec<u32>,
}

impl Rows {
    /// The memory that a chart with so many rows needs, however few ends they hold.
    pub(super) fn least_bytes(variables: usize, length: usize, rows: usize) -> usize {
        let index = variables.saturating_mul(blocks(length) * size_of::<(u32, [u32; 2])>());
        index.saturating_add(rows.saturating_mul(size_of::<(u32, PackedRow, u64)>()))
    }

    pub(super) fn new(variables: usize, length: usize) -> Self {
        Self {
            variables,
            starts: vec![0; variables * blocks(length)],
            shelf: vec![0; variables * blocks(length)],
            shelves: Vec::new(),
            shelf_length: length.min(BLOCK),
            packed: Packed::default(),
            counts: vec![0; length + 1],
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let index = size_of_val(self.starts.as_slice()) + size_of_val(self.shelf.as_slice());
        index + size_of_val(self.shelves.as_slice()) + self.packed.bytes()
    }

    /// For each variable, the starts in a block at which it has a row.
    #[inline(always)]
    pub(super) fn starts(&self, block: usize) -> &[u64] {
        &self.starts[block * self.variables..][..self.variables]
    }

    /// A variable's rows at some of its [`Self::starts`] in a block.
    #[inline(always)]
    pub(super) fn at(
        &self,
        variable: Variable,
        block: usize,
        starts: u64,
    ) -> impl Iterator<Item = Ends<'_>> {
        let shelf = self.shelf[block * self.variables + variable.index()] as usize;
        ones(starts).map(move |at| self.packed.get(self.shelves[shelf + at] as usize).1)
    }

    /// A variable's ends from a start.
    #[inline]
    pub(super) fn row(&self, variable: Variable, from: usize) -> Ends<'_> {
        let start = self.starts(from / BLOCK)[variable.index()] & 1 << (from % BLOCK);
        self.at(variable, from / BLOCK, start).next().unwrap_or_default()
    }

    /// The rows of a start.
    pub(super) fn beginning_at(&self, from: usize) -> impl Iterator<Item = (Variable, Ends<'_>)> {
        let later = self.counts.get(from + 1).copied().unwrap_or(0);
        (later..self.counts[from]).map(|index| self.packed.get(index as usize))
    }

    /// Stores the rows of a start. Every start must come, from right to left.
    #[inline(always)]
    pub(super) fn push<'a>(
        &mut self,
        from: usize,
        rows: impl Iterator<Item = (Variable, Ends<'a>)>,
    ) {
        for (variable, ends) in rows {
            let index = from / BLOCK * self.variables + variable.index();
            // A variable gets a shelf for a block when it first has a row there.
            if self.starts[index] == 0 {
                self.shelf[index] = self.shelves.len() as u32;
                self.shelves.resize(self.shelves.len() + self.shelf_length, 0);
            }
            self.starts[index] |= 1 << (from % BLOCK);
            self.shelves[self.shelf[index] as usize + from % BLOCK] = self.packed.len() as u32;
            self.packed.push(variable, ends);
        }
        self.counts[from] = self.packed.len() as u32;
    }
}

/// How many blocks the positions of a word take.
pub(super) fn blocks(length: usize) -> usize {
    length / BLOCK + 1
}

/// The positions of the set bits, rising.
#[inline(always)]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(lowest as usize)
    })
}

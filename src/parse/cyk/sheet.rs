//! Rows while they grow, and the one step that makes them grow.
//!
//! Whenever B is known to reach the ends k, each rule `A → BC` ORs C's rows at those k into A's
//! row. That is called *following* the ends. Each is followed once, and empty cells cost nothing.
//!
//! All of this is inlined into `fill`, which is compiled once for each set of vector instructions.

use std::collections::VecDeque;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::rows::{Ends, Rows};
use super::tables::Tables;
use crate::grammar::Variable;

/// Some ends of a variable, all in one block.
pub(super) type Seed = (Variable, u64);

/// At most one row for each variable, all from the same start.
pub(super) struct Sheet<'a> {
    tables: &'a Tables,
    /// The variables that may have a row, if not all may.
    pub(super) allowed: Option<&'a FixedBitSet>,
    blocks: usize,
    /// For each variable, its index in `rows` plus one, or 0.
    slots: Vec<u32>,
    rows: Vec<Row>,
    /// `blocks` words for each row.
    words: Vec<u64>,
    /// The rows that have `fresh` ends. Taking the oldest first lets more of those gather.
    pending: VecDeque<u32>,
}

struct Row {
    variable: Variable,
    /// From its first block with a set bit to its last.
    blocks: Range<usize>,
    /// Its ends in the current block that have not been followed yet.
    fresh: u64,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(tables: &'a Tables, blocks: usize) -> Self {
        Self {
            tables,
            allowed: None,
            blocks,
            slots: vec![0; tables.variables()],
            rows: Vec::new(),
            words: Vec::new(),
            pending: VecDeque::new(),
        }
    }

    /// Adds the seeds, and follows them and all the ends in their block that they lead to.
    ///
    /// `union` has a zero for each block, before and after.
    #[inline(always)]
    pub(super) fn follow(
        &mut self,
        block: usize,
        seeds: impl Iterator<Item = Seed>,
        chart: &Rows,
        union: &mut [u64],
    ) {
        let tables = self.tables;
        let starts = chart.starts(block);
        for (variable, ends) in seeds {
            self.add(variable, Ends { first_block: block, words: &[ends] }, Some(block));
        }
        while let Some(index) = self.pending.pop_front() {
            let row = &mut self.rows[index as usize];
            let left = row.variable.index();
            let fresh = std::mem::take(&mut row.fresh);
            // `A → B` ends wherever B does.
            for &head in &tables.of_unit[left] {
                self.add(head, Ends { first_block: block, words: &[fresh] }, Some(block));
            }
            for &pair in &tables.pairs[left] {
                // `A → BC` applies at the cuts where B ends and C starts.
                let cuts = fresh & starts[pair.right.index()];
                if cuts == 0 {
                    continue;
                }
                let mut rows = chart.at(pair.right, block, cuts);
                let mut used = 0..0;
                // One cut has one row of C. Several are joined once for all the heads.
                let ends = if cuts.is_power_of_two() {
                    rows.next().unwrap_or_default()
                } else {
                    used.start = self.blocks;
                    for row in rows {
                        or_into(union, row, &mut used);
                    }
                    Ends { first_block: used.start, words: &union[used.clone()] }
                };
                for &head in tables.heads(pair) {
                    self.add(head, ends, Some(block));
                }
                erase(&mut union[used]);
            }
        }
    }

    /// Adds ends to a variable's row. Those in the block that is being `followed` will be too.
    #[inline(always)]
    pub(super) fn add(&mut self, variable: Variable, ends: Ends, followed: Option<usize>) {
        let slot = &mut self.slots[variable.index()];
        if *slot == 0 {
            if self.allowed.is_some_and(|allowed| !allowed.contains(variable.index())) {
                return;
            }
            // The range starts out reversed, so that the first ends set both its bounds.
            self.rows.push(Row { variable, blocks: self.blocks..0, fresh: 0 });
            *slot = self.rows.len() as u32;
            if self.words.len() < self.rows.len() * self.blocks {
                self.words.resize(self.rows.capacity() * self.blocks, 0);
            }
        }
        let index = *slot as usize - 1;
        let row = &mut self.rows[index];
        let words = &mut self.words[index * self.blocks..];
        if followed == Some(ends.first_block) {
            let fresh = ends.words[0] & !words[ends.first_block];
            // A row that has fresh ends already is in the queue.
            if fresh != 0 && row.fresh == 0 && self.tables.begins_a_body(variable) {
                self.pending.push_back(index as u32);
            }
            row.fresh |= fresh;
        }
        or_into(words, ends, &mut row.blocks);
    }

    /// The next block after this one that may have ends to follow. They are put into `seeds`.
    #[inline(always)]
    pub(super) fn next_seeds(&self, after: usize, seeds: &mut Vec<Seed>) -> Option<usize> {
        let goes_on =
            |row: &Row| row.blocks.end > after + 1 && self.tables.begins_a_body(row.variable);
        let rows = self.rows.iter().enumerate().filter(|(_, row)| goes_on(row));
        let block = rows.clone().map(|(_, row)| row.blocks.start).min()?.max(after + 1);
        let ends = rows.map(|(index, row)| (row.variable, self.words[index * self.blocks + block]));
        seeds.clear();
        seeds.extend(ends.filter(|&(_, ends)| ends != 0));
        seeds.sort_unstable();
        Some(block)
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> impl Iterator<Item = (Variable, Ends<'_>)> {
        self.rows.iter().enumerate().map(|(index, row)| {
            let words = &self.words[index * self.blocks..][row.blocks.clone()];
            (row.variable, Ends { first_block: row.blocks.start, words })
        })
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        for (index, row) in self.rows.drain(..).enumerate() {
            erase(&mut self.words[index * self.blocks..][row.blocks]);
            self.slots[row.variable.index()] = 0;
        }
    }
}

/// Sets the bits of `ends` in a row that has a word for each block, and widens `used` to hold them.
#[inline(always)]
fn or_into(row: &mut [u64], Ends { first_block, words }: Ends, used: &mut Range<usize>) {
    let end = first_block + words.len();
    match (&mut row[first_block..end], words) {
        ([own], [word]) => *own |= word,
        (row, _) => row.iter_mut().zip(words).for_each(|(own, word)| *own |= word),
    }
    *used = used.start.min(first_block)..used.end.max(end);
}

/// Most rows have one word, which is not worth a call to `memset`.
#[inline(always)]
fn erase(words: &mut [u64]) {
    match words {
        [] => {}
        [word] => *word = 0,
        _ => words.fill(0),
    }
}

//! Filling the chart.
//!
//! Starts go from right to left. For one start i, whenever B is known to reach the ends k, each rule
//! `A → BC` ORs C's rows at those k into A's row. Ends are taken a block at a time, rising, so each
//! is visited once, and empty cells cost nothing.

use fixedbitset::FixedBitSet;

use super::context::Contexts;
use super::rows::{BLOCK, Rows, ones};
use super::tables::Tables;
use crate::english::number;
use crate::grammar::{Letter, Variable};
use crate::limits::CHART_BYTES;
use crate::work::{Halt, Progress};

/// The rows of the current start, while they grow.
struct Open<'a> {
    /// The variables that may have a row, if not all may.
    allowed: Option<&'a FixedBitSet>,
    blocks: usize,
    /// For each variable, its index in `rows` plus one, or 0.
    slots: Vec<u32>,
    rows: Vec<OpenRow>,
    /// `blocks` words for each row.
    bits: Vec<u64>,
    /// The rows with ends in the current block that have not been followed yet.
    pending: Vec<u32>,
}

struct OpenRow {
    variable: Variable,
    /// One past its last block with a set bit.
    reach: usize,
    /// The ends in the current block that have been followed.
    followed: u64,
}

impl Open<'_> {
    /// Adds ends to a variable's row. `ends` begins at `block`, the current one.
    #[inline(always)]
    fn add(&mut self, variable: Variable, block: usize, ends: &[u64]) {
        let slot = &mut self.slots[variable.index()];
        if *slot == 0 {
            if self.allowed.is_some_and(|allowed| !allowed.contains(variable.index())) {
                return;
            }
            self.rows.push(OpenRow { variable, reach: 0, followed: 0 });
            *slot = self.rows.len() as u32;
            let needed = self.rows.len() * self.blocks;
            self.bits.resize(needed.max(self.bits.len()), 0);
        }
        let index = *slot as usize - 1;
        let row = &mut self.rows[index];
        let bits = &mut self.bits[index * self.blocks + block..][..ends.len()];
        if bits[0] == row.followed && ends[0] & !bits[0] != 0 {
            self.pending.push(index as u32);
        }
        or_into(bits, ends);
        row.reach = row.reach.max(block + ends.len());
    }
}

#[inline(always)]
fn or_into(target: &mut [u64], bits: &[u64]) {
    target.iter_mut().zip(bits).for_each(|(target, bits)| *target |= bits);
}

#[multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
pub(super) fn fill(
    tables: &Tables,
    contexts: Option<&Contexts>,
    variables: usize,
    word: &[Letter],
    progress: &Progress,
) -> Result<Rows, Halt> {
    let blocks = word.len() / BLOCK + 1;
    check_size(Rows::least_bytes(variables, blocks), word)?;
    let mut rows = Rows::new(variables, blocks);
    let (slots, pending) = (vec![0; variables], Vec::new());
    let mut open =
        Open { allowed: None, blocks, slots, rows: Vec::new(), bits: Vec::new(), pending };
    let mut union = vec![0; blocks];
    for (from, letter) in word.iter().enumerate().rev() {
        let Some(terminal) = letter.terminal() else { continue };
        open.allowed = contexts.map(|contexts| contexts.after(&word[..from], tables));
        let mut block = (from + 1) / BLOCK;
        for &head in &tables.of_terminal[terminal.index()] {
            open.add(head, block, &[1 << ((from + 1) % BLOCK)]);
        }
        loop {
            let starts = rows.starts(block);
            while let Some(index) = open.pending.pop() {
                let row = &mut open.rows[index as usize];
                let ends = open.bits[index as usize * blocks + block] & !row.followed;
                row.followed |= ends;
                let left = row.variable.index();
                for &head in &tables.of_unit[left] {
                    open.add(head, block, &[ends]);
                }
                for &pair in &tables.pairs[left] {
                    let right = starts[pair.right.index()];
                    if ends & right.present == 0 {
                        continue;
                    }
                    let (shelf, mut length) = (rows.shelf(right), 0);
                    for at in ones(ends & right.present) {
                        let row = shelf.row(right.present, at);
                        or_into(&mut union, row);
                        length = length.max(row.len());
                    }
                    for &head in tables.heads(pair) {
                        open.add(head, block, &union[..length]);
                    }
                    union[..length].fill(0);
                }
            }
            block += 1;
            if open.rows.iter().all(|row| row.reach <= block) {
                break;
            }
            for (index, row) in open.rows.iter_mut().enumerate() {
                row.followed = 0;
                if open.bits[index * blocks + block] != 0 {
                    open.pending.push(index as u32);
                }
            }
        }
        for (row, bits) in open.rows.drain(..).zip(open.bits.chunks_mut(blocks)) {
            let bits = &mut bits[from / BLOCK..row.reach];
            rows.push(row.variable, from, bits);
            bits.fill(0);
            open.slots[row.variable.index()] = 0;
        }
        check_size(rows.bytes, word)?;
        progress.report((word.len() - from).pow(2), word.len().pow(2))?;
    }
    Ok(rows)
}

fn check_size(bytes: usize, word: &[Letter]) -> Result<(), Halt> {
    if bytes <= CHART_BYTES {
        return Ok(());
    }
    let (length, limit) = (number(word.len()), CHART_BYTES >> 30);
    Err(Halt::Limit(format!(
        "the chart of these {length} terminals would pass the limit of {limit} GiB"
    )))
}

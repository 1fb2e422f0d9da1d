//! A word of the language at the least edit distance, after Aho and Peterson.
//!
//! It is CYK with costs in place of sets. For each piece of the word and each phrase, the table has
//! the least that it costs to edit the one into a word of the other:
//!
//! | Phrase | Cost of a piece |
//! |---|---|
//! | A terminal | Keep or replace the piece's first letter, and delete the rest |
//! | A pair | The least sum of its two sides, over all cuts |
//! | A variable | The least of its bodies |
//! | Any, for an empty piece | Insert its shortest word |
//!
//! With `S → aSb | c`, the word `ac` costs 1: `aS` takes it for nothing, and `b` is inserted.

use super::phrases::{Costs, FillerSide, Link, LinkId, NEVER, Phrase, Phrases};
use super::{Edit, Nearest};
use crate::grammar::{Letter, Terminal};
use crate::limits::WORD_TERMINALS;
use crate::work::{Budget, Halt, Progress};

/// About a tenth of a second, in tries of one pair at one cut.
const WORK: usize = 80_000_000;
/// What a phrase or a link costs in each cell, and what spelling a phrase costs.
const CELL_WORK: usize = 8;

/// The cost of an edit. The bits below it only choose among equally near words.
const EDIT: u64 = 1 << 32;

/// The kinds of edit, from the one that a teacher would name first.
#[derive(Clone, Copy)]
enum Kind {
    Insert,
    Delete,
    Replace,
}

/// `stuck` is where reading from the left fails. The language is not empty.
pub(super) fn search(
    phrases: &Phrases,
    word: &[Letter],
    stuck: usize,
    progress: &Progress,
) -> Result<Nearest, Halt> {
    let length = word.len();
    // The work is known in advance, so a hopeless search is not begun.
    let cells = length * (length + 1) / 2;
    let cell_work = CELL_WORK * (phrases.count() + phrases.link_count());
    let cut_work = CELL_WORK + phrases.pairs.len();
    let cuts = cells * length.saturating_sub(1) / 3;
    let estimate = cells.saturating_mul(cell_work).saturating_add(cuts.saturating_mul(cut_work));
    if estimate > WORK || phrases.shortest[phrases.start as usize] > WORD_TERMINALS as u64 {
        return Err(Halt::OutOfWork);
    }

    let size = cells * phrases.count();
    let mut table =
        CostTable { phrases, word, stuck, costs: vec![NEVER; size], links: vec![None; size] };
    for to in 1..=length {
        progress.report(to, length)?;
        (0..to).rev().for_each(|from| table.fill(from, to));
    }
    let edits = table.edits(&mut Budget::new(WORK, progress))?;
    Ok(Nearest { word: edits.iter().filter_map(Edit::after).collect(), edits })
}

struct CostTable<'a> {
    phrases: &'a Phrases,
    word: &'a [Letter],
    stuck: usize,
    /// By cell, then by phrase. A cell comes after the cells of its parts.
    costs: Vec<u64>,
    links: Vec<Option<LinkId>>,
}

impl CostTable<'_> {
    /// Where the cell of a piece that is not empty begins.
    fn cell(&self, from: usize, to: usize) -> usize {
        (to * (to - 1) / 2 + (to - 1 - from)) * self.phrases.count()
    }

    /// An edit close to where the reading fails agrees best with the rest of the explanation.
    fn price(&self, kind: Kind, at: usize) -> u64 {
        EDIT + 3 * at.abs_diff(self.stuck) as u64 + kind as u64
    }

    fn deleting(&self, from: usize, to: usize) -> u64 {
        (from..to).map(|at| self.price(Kind::Delete, at)).sum()
    }

    fn cost(&self, phrase: Phrase, from: usize, to: usize) -> u64 {
        if from == to {
            return self.phrases.shortest[phrase as usize] * self.price(Kind::Insert, from);
        }
        self.costs[self.cell(from, to) + phrase as usize]
    }

    fn fill(&mut self, from: usize, to: usize) {
        let phrases = self.phrases;
        let count = phrases.count();
        let cell = self.cell(from, to);
        let halves: Vec<_> =
            (from + 1..to).map(|cut| (self.cell(from, cut), self.cell(cut, to))).collect();
        let deleting = self.deleting(from + 1, to);
        let replacing = self.price(Kind::Replace, from);
        let [before, after] = [from, to].map(|at| self.price(Kind::Insert, at));
        let (filled, costs) = self.costs[..cell + count].split_at_mut(cell);

        for (phrase, terminal) in phrases.terminals() {
            let fits = self.word[from].terminal() == Some(terminal);
            costs[phrase as usize] = deleting + if fits { 0 } else { replacing };
        }
        // Pairs whose sides each take some of the piece.
        for (left, right) in halves {
            let left = &filled[left..][..count];
            let right = &filled[right..][..count];
            for (cost, &[a, b]) in costs[phrases.first_pair..].iter_mut().zip(&phrases.pairs) {
                *cost = (*cost).min(left[a as usize] + right[b as usize]);
            }
        }
        // What takes the whole piece by way of another phrase: a variable by a body, and a pair
        // with one side inserted. These depend on each other within the cell.
        let links = &mut self.links[cell..][..count];
        phrases.settle(Costs { costs, links }, |costs, link| {
            let price = match link.filler_side {
                FillerSide::Before => before,
                FillerSide::After => after,
            };
            costs[link.part as usize] + phrases.shortest[link.filler as usize] * price
        });
    }

    /// Follows the cheapest choices down from the start variable.
    fn edits(&self, budget: &mut Budget) -> Result<Vec<Edit>, Halt> {
        let Self { phrases, word, .. } = *self;
        let total =
            |&from: &usize| self.deleting(0, from) + self.cost(phrases.start, from, word.len());
        // Deletions go with the terminal before them, so those at the very front are chosen here.
        let first_kept = (0..=word.len()).min_by_key(total).unwrap_or(0);
        let mut edits: Vec<_> = word[..first_kept].iter().cloned().map(Edit::Delete).collect();
        let mut unvisited = vec![(phrases.start, first_kept, word.len())];
        while let Some((phrase, from, to)) = unvisited.pop() {
            budget.spend(CELL_WORK)?;
            if let Some(terminal) = phrases.terminal(phrase) {
                edits.extend(becoming(&word[from..to], terminal));
            } else if let Some(Link { part, filler, filler_side, .. }) = self.link(phrase, from, to)
            {
                unvisited.extend(match filler_side {
                    FillerSide::Before => [(part, from, to), (filler, from, from)],
                    FillerSide::After => [(filler, to, to), (part, from, to)],
                });
            } else if let Some(pair) = (phrase as usize).checked_sub(phrases.first_pair) {
                let [left, right] = phrases.pairs[pair];
                let cost = |&cut: &usize| self.cost(left, from, cut) + self.cost(right, cut, to);
                if let Some(cut) = (from + 1..to).min_by_key(cost) {
                    unvisited.extend([(right, cut, to), (left, from, cut)]);
                }
            }
        }
        Ok(edits)
    }

    fn link(&self, phrase: Phrase, from: usize, to: usize) -> Option<Link> {
        let phrases = self.phrases;
        if from < to {
            return self.links[self.cell(from, to) + phrase as usize].map(|id| phrases.link(id));
        }
        // The tree of an empty word adds no edits, and may be vast.
        phrases.shortest_link(phrase).filter(|_| phrases.shortest[phrase as usize] > 0)
    }
}

/// The edits that turn a piece into one terminal.
fn becoming(piece: &[Letter], terminal: Terminal) -> impl Iterator<Item = Edit> {
    let first = match piece.first() {
        None => Edit::Insert(terminal),
        Some(letter) if letter.terminal() == Some(terminal) => Edit::Keep(terminal),
        Some(letter) => Edit::Replace(letter.clone(), terminal),
    };
    [first].into_iter().chain(piece.iter().skip(1).cloned().map(Edit::Delete))
}

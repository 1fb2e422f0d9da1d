//! Filling the chart.
//!
//! Starts go from right to left, so the rows that a start needs are complete. Its own rows grow on
//! a [`Sheet`], a block of ends at a time, rising. Its first block is worked out, and the later
//! ones mostly come from the [`Memo`].

use super::context::Contexts;
use super::memo::{Key, Memo};
use super::rows::{BLOCK, Rows, blocks};
use super::sheet::Sheet;
use super::tables::Tables;
use crate::grammar::Letter;
use crate::limits::CHART_BYTES;
use crate::text::number;
use crate::work::{Halt, Progress};

#[multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
pub(super) fn fill(
    tables: &Tables,
    contexts: Option<&Contexts>,
    word: &[Letter],
    progress: &Progress,
) -> Result<Rows, Halt> {
    let length = word.len();
    let blocks = blocks(word.len());
    let heads = |letter: &Letter| {
        letter.terminal().map_or(&[][..], |terminal| &tables.of_terminal[terminal.index()])
    };
    // A chart that is sure to pass the limit is refused before anything is allocated.
    let certain_rows = match contexts {
        None => word.iter().map(|letter| heads(letter).len()).fold(0, usize::saturating_add),
        Some(_) => 0,
    };
    check_size(Rows::least_bytes(tables.variables(), length, certain_rows), length)?;

    let mut chart = Rows::new(tables.variables(), length);
    let mut sheet = Sheet::new(tables, blocks);
    let mut scratch = Sheet::new(tables, blocks);
    let (mut memo, mut key, mut union) = (Memo::default(), Key::default(), vec![0; blocks]);
    for (from, letter) in word.iter().enumerate().rev() {
        if let Some(contexts) = contexts {
            sheet.allowed = Some(contexts.after(&word[..from], tables));
            scratch.allowed = sheet.allowed;
            key.context = word[..from].last().and_then(Letter::terminal);
        }
        // The base case: each `A → a` for this terminal ends at the next position.
        key.block = (from + 1) / BLOCK;
        let seeds = heads(letter).iter().map(|&head| (head, 1 << ((from + 1) % BLOCK)));
        sheet.follow(key.block, seeds, &chart, &mut union);

        // Then each later block in which some row has ends to follow.
        while let Some(block) = sheet.next_seeds(key.block, &mut key.seeds) {
            key.block = block;
            if let Some(rows) = memo.get(&key) {
                for (variable, ends) in rows {
                    sheet.add(variable, ends, None);
                }
                continue;
            }
            // On a sheet of its own, the outcome depends on the key alone and can be kept.
            scratch.follow(block, key.seeds.iter().copied(), &chart, &mut union);
            for (variable, ends) in scratch.rows() {
                sheet.add(variable, ends, None);
            }
            memo.insert(&key, &scratch);
            scratch.clear();
        }
        chart.push(from, sheet.rows());
        sheet.clear();
        check_size(chart.bytes(), length)?;
        // A start costs about as much as the rest of the word is long.
        progress.report((length - from).pow(2), length.pow(2))?;
    }
    Ok(chart)
}

fn check_size(bytes: usize, length: usize) -> Result<(), Halt> {
    if bytes <= CHART_BYTES {
        return Ok(());
    }
    let length = number(length);
    let limit = CHART_BYTES >> 30;
    Err(Halt::Limit(format!(
        "the chart of these {length} terminals would pass the limit of {limit} GiB"
    )))
}

//! A grid that is mostly empty, in as many parts as it takes to fit a line.
//!
//! A real language's table has a million cells, so only those that are filled are asked for or kept.

use std::iter;
use std::ops::Range;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::columns::GAP;
use super::pen::{FAINT, padded};
use super::{INDENT, Pen, WIDTH};
use crate::present::Table;
use crate::present::table::Cell;

/// The room that a worksheet leaves.
const BLANK: &str = "____";
/// A part of a taller table leaves out the lines in which it has nothing.
const FEW_LINES: usize = 50;

#[derive(Default)]
struct Column {
    /// The clean texts, one after another.
    texts: String,
    cells: Vec<Filled>,
    width: usize,
}

struct Filled {
    /// The heading is on line 0.
    line: usize,
    /// Where its text is in the column's.
    bytes: Range<usize>,
    width: usize,
}

impl Column {
    fn push(&mut self, pen: Pen, line: usize, cell: &Cell) {
        let text = if matches!(cell, Cell::Blank) { BLANK.into() } else { cell.text() };
        if text.is_empty() {
            return;
        }
        let (text, start) = (pen.clean(&text), self.texts.len());
        let width = text.width();
        self.texts += &text;
        self.cells.push(Filled { line, bytes: start..self.texts.len(), width });
        self.width = self.width.max(width);
    }
}

impl Pen {
    /// Each part has the labels of the rows.
    pub(super) fn sparse(self, table: &Table) -> impl Iterator<Item = String> {
        let mut columns = table.columns().iter().map(|_| Column::default()).collect_vec();
        for (column, given) in columns.iter_mut().zip(table.columns()) {
            column.push(self, 0, &given.heading);
        }
        for row in 0..table.rows() {
            for index in table.filled(row) {
                columns[index].push(self, row + 1, &table.cell(row, index));
            }
        }

        let labels = columns.remove(0);
        let wall = self.paint(FAINT, &self.clean("│"));
        let lead = |label: &str| format!("{} {wall}", padded(label, labels.width));
        let mut leads = vec![lead(""); table.rows() + 1];
        for Filled { line, bytes, .. } in &labels.cells {
            leads[*line] = lead(&labels.texts[bytes.clone()]);
        }

        let room = WIDTH.saturating_sub(INDENT.len() + labels.width + 1);
        let parts = columns.into_iter().peekable().batching(move |columns| {
            let mut part = vec![columns.next()?];
            let mut used = GAP.len() + part[0].width;
            while let Some(next) = columns.next_if(|next| used + GAP.len() + next.width <= room) {
                used += GAP.len() + next.width;
                part.push(next);
            }
            Some(part)
        });
        parts.enumerate().flat_map(move |(index, part)| {
            let mut lines = part_lines(&leads, &part);
            let width: usize = part.iter().map(|column| column.width + GAP.len()).sum();
            let rule = format!("{}┼{}", "─".repeat(labels.width + 1), "─".repeat(width - 1));
            lines.insert(1, self.paint(FAINT, &self.clean(&rule)));
            (index > 0).then(String::new).into_iter().chain(lines)
        })
    }
}

/// Some columns side by side, after the beginning that is given for each line.
fn part_lines(leads: &[String], columns: &[Column]) -> Vec<String> {
    // Each line that has anything, with how wide it is past its beginning.
    let mut lines: Vec<Option<(String, usize)>> = vec![None; leads.len()];
    let mut left = 1;
    for column in columns {
        for Filled { line, bytes, width } in &column.cells {
            let begin = || (String::with_capacity(WIDTH) + &leads[*line], 0);
            let (text, used) = lines[*line].get_or_insert_with(begin);
            text.extend(iter::repeat_n(' ', left - *used));
            *text += &column.texts[bytes.clone()];
            *used = left + width;
        }
        left += column.width + GAP.len();
    }
    let listed = |(index, line): (usize, Option<(String, usize)>)| match line {
        Some((text, _)) => Some(text),
        None => (index == 0 || leads.len() <= FEW_LINES).then(|| leads[index].clone()),
    };
    lines.into_iter().enumerate().filter_map(listed).collect()
}

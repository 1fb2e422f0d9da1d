//! Tables without borders, whose columns are as wide as what is in them.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::pen::{BOLD, padded, wrap};
use super::{INDENT, Pen, WIDTH};
use crate::present::Table;
use crate::present::table::Cell;

pub(super) const GAP: &str = "  ";
/// A column is not made narrower than this to fit a table on a line.
const NARROWEST: usize = 10;
/// The room that a worksheet leaves.
const BLANK: &str = "____________________";

/// The clean texts of a column, with its heading first.
struct Column {
    texts: Vec<String>,
    width: usize,
}

impl Pen {
    fn column(self, table: &Table, index: usize) -> Column {
        let text = |cell: &Cell| match cell {
            Cell::Blank => BLANK.to_owned(),
            _ => self.clean(&cell.text()).into_owned(),
        };
        let cells = (0..table.rows()).map(|row| text(&table.cell(row, index)));
        let texts = [text(&table.columns()[index].heading)].into_iter().chain(cells).collect_vec();
        Column { width: texts.iter().map(|text| text.width()).max().unwrap_or(0), texts }
    }

    /// All the columns side by side. The widest wrap, if that is what it takes.
    pub(super) fn aligned(self, table: &Table) -> Vec<String> {
        let columns = (0..table.columns().len()).map(|it| self.column(table, it)).collect_vec();
        let room = WIDTH.saturating_sub(INDENT.len() + GAP.len() * (columns.len() - 1));
        let fits = |&cap: &usize| columns.iter().map(|it| it.width.min(cap)).sum::<usize>() <= room;
        let cap = (NARROWEST..WIDTH).rev().find(fits).unwrap_or(NARROWEST);
        // A name is never broken, so a column may have to be wider after all.
        let cells = columns
            .iter()
            .map(|it| it.texts.iter().map(|text| wrap(text, cap)).collect_vec())
            .collect_vec();
        let widths = cells
            .iter()
            .map(|it| it.iter().flatten().map(|line| line.width()).max().unwrap_or(0))
            .collect_vec();

        let mut lines = Vec::new();
        for row in 0..=table.rows() {
            for y in 0..cells.iter().map(|column| column[row].len()).max().unwrap_or(0) {
                let mut texts = cells
                    .iter()
                    .zip(&widths)
                    .map(|(it, &width)| padded(it[row].get(y).unwrap_or(&""), width));
                let line = texts.join(GAP);
                lines.push(if row == 0 { self.paint(BOLD, line.trim_end()) } else { line });
            }
        }
        lines
    }
}

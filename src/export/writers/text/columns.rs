//! Tables without borders, whose columns are as wide as what is in them.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::pen::{BOLD, FAINT, padded, wrap};
use super::{INDENT, Pen, WIDTH};
use crate::present::Table;
use crate::present::table::Cell;

const GAP: &str = "  ";
/// A column is not made narrower than this to fit a table on a line.
const NARROWEST: usize = 10;
/// The room that a worksheet leaves in a list, and in a grid.
const BLANKS: [&str; 2] = ["____________________", "____"];
/// A part of a taller table leaves out the rows in which it has nothing.
const FEW_ROWS: usize = 50;

/// The clean texts of a column, with its heading first.
struct Column {
    texts: Vec<String>,
    width: usize,
}

impl Pen {
    fn column(self, table: &Table, index: usize, blank: &str) -> Column {
        let text = |cell: &Cell| match cell {
            Cell::Blank => blank.to_owned(),
            _ => self.clean(&cell.text()).into_owned(),
        };
        let cells = (0..table.rows()).map(|row| text(&table.cell(row, index)));
        let texts = [text(&table.columns()[index].heading)].into_iter().chain(cells).collect_vec();
        Column { width: texts.iter().map(|text| text.width()).max().unwrap_or(0), texts }
    }

    /// All the columns side by side. The widest wrap, if that is what it takes.
    pub(super) fn aligned(self, table: &Table) -> Vec<String> {
        let columns =
            (0..table.columns().len()).map(|it| self.column(table, it, BLANKS[0])).collect_vec();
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

    /// A grid in as many parts as it takes to fit a line, each with the labels.
    pub(super) fn sparse(self, table: &Table) -> impl Iterator<Item = String> {
        let labels = self.column(table, 0, "");
        let room = WIDTH.saturating_sub(INDENT.len() + labels.width + 1);
        let columns = (1..table.columns().len()).map(move |it| self.column(table, it, BLANKS[1]));
        let parts = columns.peekable().batching(move |columns| {
            let mut part = vec![columns.next()?];
            let mut used = GAP.len() + part[0].width;
            while let Some(next) = columns.next_if(|next| used + GAP.len() + next.width <= room) {
                used += GAP.len() + next.width;
                part.push(next);
            }
            Some(part)
        });
        parts.enumerate().flat_map(move |(index, part)| {
            (index > 0).then(String::new).into_iter().chain(self.part(&labels, &part))
        })
    }

    fn part(self, labels: &Column, columns: &[Column]) -> Vec<String> {
        let wall = self.paint(FAINT, &self.clean("│"));
        let line = |row: usize| {
            let mut line = format!("{} {wall}", padded(&labels.texts[row], labels.width));
            // The spaces are owed until something follows them.
            let mut owed = 1;
            for Column { texts, width } in columns {
                if !texts[row].is_empty() {
                    line.extend(std::iter::repeat_n(' ', std::mem::take(&mut owed)));
                    line += &texts[row];
                }
                owed += width - texts[row].width() + GAP.len();
            }
            line
        };
        let width: usize = columns.iter().map(|column| column.width + GAP.len()).sum();
        let rule = format!("{}┼{}", "─".repeat(labels.width + 1), "─".repeat(width - 1));
        let is_listed = |&row: &usize| {
            labels.texts.len() <= FEW_ROWS || columns.iter().any(|it| !it.texts[row].is_empty())
        };
        let rows = (1..labels.texts.len()).filter(is_listed).map(line);
        [line(0), self.paint(FAINT, &self.clean(&rule))].into_iter().chain(rows).collect()
    }
}

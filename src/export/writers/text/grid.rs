//! A grid as clean lines of text, with a border round each cell.

use anstyle::Style;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::Pen;
use super::pen::{ACCENT, FAINT, PLAIN, padding, wrap};
use crate::export::writers::grid::Grid;
use crate::present::table::Cell;

/// A set that is wider goes on more lines.
const WIDEST_SET: usize = 20;
/// The room that a worksheet leaves in a cell.
const BLANK: &str = "       ";

impl Pen {
    pub(super) fn grid(self, grid: &Grid) -> Vec<String> {
        let contents = |row: &Vec<Cell>| row.iter().map(|cell| self.content(cell)).collect_vec();
        let rows = grid.rows.iter().map(contents).collect_vec();
        let widest = |at: usize| rows.iter().flat_map(|row| &row[at]).map(|l| l.width()).max();
        let widths = (0..grid.columns()).map(|at| widest(at).unwrap_or(0)).collect_vec();

        let mut lines = Vec::new();
        for (at, row) in rows.iter().enumerate() {
            lines.extend(self.border(grid, at, &widths));
            for y in 0..row.iter().map(Vec::len).max().unwrap_or(0) {
                let cell = |column: usize| {
                    let text = row[column].get(y).map_or("", String::as_str);
                    let left = padding(0, 1 + (widths[column] - text.width()) / 2);
                    let right = padding(left.len() + text.width(), widths[column] + 2);
                    let wall = if grid.joint(at, column + 1).goes_down() { "│" } else { " " };
                    let text = self.paint(ink(&grid.rows[at][column]), text);
                    format!("{left}{text}{right}{}", self.paint(FAINT, &self.clean(wall)))
                };
                lines.push((0..grid.columns()).map(cell).collect());
            }
        }
        lines.extend(self.border(grid, rows.len(), &widths));
        lines
    }

    fn content(self, cell: &Cell) -> Vec<String> {
        let text = cell.text();
        match cell {
            Cell::Blank => vec![BLANK.to_owned()],
            _ => wrap(&self.clean(&text), WIDEST_SET).into_iter().map(str::to_owned).collect(),
        }
    }

    /// The line along the top of a row, if any cell needs one.
    fn border(self, grid: &Grid, row: usize, widths: &[usize]) -> Option<String> {
        let segment = |(column, width): (usize, &usize)| {
            let stroke = if grid.joint(row, column).goes_right() { "─" } else { " " };
            format!("{}{}", stroke.repeat(width + 2), grid.joint(row, column + 1).sign())
        };
        let line: String = widths.iter().enumerate().map(segment).collect();
        let line = line.trim_end();
        (!line.is_empty()).then(|| self.paint(FAINT, &self.clean(line)))
    }
}

fn ink(cell: &Cell) -> Style {
    match cell {
        Cell::Letter(..) => ACCENT.bold(),
        Cell::Set(_, set) if set.is_empty() => FAINT,
        Cell::Set(..) | Cell::List(..) | Cell::Text(_) | Cell::Sentence(_) => PLAIN,
        Cell::Outside | Cell::Blank | Cell::Number(_) => FAINT,
    }
}

//! A chart as clean lines of text, with a border round each cell.

use anstyle::Style;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::Pen;
use super::pen::{ACCENT, FAINT, PLAIN, padding, wrap};
use crate::export::grid::{Cell, Grid};

/// A set that is wider goes on more lines.
const WIDEST_SET: usize = 20;
/// The room that a worksheet leaves in a cell.
const BLANK: &str = "       ";

impl Pen {
    pub(super) fn chart(self, grid: &Grid) -> Vec<String> {
        let contents = |row: &Vec<Cell>| row.iter().map(|c| self.content(grid, c)).collect_vec();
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
                    let wall = if grid.is_walled(Some(at), column + 1) { "│" } else { " " };
                    let text = self.paint(ink(&grid.rows[at][column]), text);
                    format!("{left}{text}{right}{}", self.paint(FAINT, &self.clean(wall)))
                };
                lines.push((0..grid.columns()).map(cell).collect());
            }
        }
        lines.extend(self.border(grid, rows.len(), &widths));
        lines
    }

    fn content(self, grid: &Grid, cell: &Cell) -> Vec<String> {
        let text = cell.text(grid.symbols);
        match cell {
            Cell::Blank => vec![BLANK.to_owned()],
            _ => wrap(&self.clean(&text), WIDEST_SET).into_iter().map(str::to_owned).collect(),
        }
    }

    /// The line along the top of a row, if any cell needs one.
    fn border(self, grid: &Grid, row: usize, widths: &[usize]) -> Option<String> {
        const JOINTS: [[&str; 4]; 4] = [
            [" ", "─", "─", "─"],
            ["│", "┌", "┐", "┬"],
            ["│", "└", "┘", "┴"],
            ["│", "├", "┤", "┼"],
        ];
        let piece = |(column, width): (usize, &usize)| {
            let [left, right] = [column, column + 1].map(|at| grid.is_ruled(row, Some(at)));
            let [up, down] = [row.checked_sub(1), Some(row)].map(|y| grid.is_walled(y, column + 1));
            let index = |first, second| 2 * usize::from(first) + usize::from(second);
            let stroke = if left { "─" } else { " " };
            stroke.repeat(width + 2) + JOINTS[index(up, down)][index(left, right)]
        };
        let line: String = widths.iter().enumerate().map(piece).collect();
        let line = line.trim_end();
        (!line.is_empty()).then(|| self.paint(FAINT, &self.clean(line)))
    }
}

fn ink(cell: &Cell) -> Style {
    match cell {
        Cell::Letter(_) => ACCENT.bold(),
        Cell::Set(set) if !set.is_empty() => PLAIN,
        _ => FAINT,
    }
}

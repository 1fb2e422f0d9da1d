//! A grid with all its cells worked out, and its headings as rows like the others.

use std::ops::Range;

use itertools::Itertools;

use crate::present::Table;
use crate::present::table::{Cell, Headings, Joint, Style};

pub(super) struct Grid<'a> {
    /// All of one length. Each begins with its label.
    pub(super) rows: Vec<Vec<Cell<'a>>>,
    /// Which of the rows has the columns' headings.
    pub(super) heading_row: usize,
    /// Which of them are the table's own.
    body: Range<usize>,
}

/// The room that a cell needs or a page has, in characters and in lines.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub(super) width: usize,
    pub(super) height: usize,
}

impl<'a> Grid<'a> {
    pub(super) fn new(table: &Table<'a>) -> Self {
        let place = if let Style::Grid(place) = *table.style() { place } else { Headings::Above };
        let headings: Vec<_> = table.columns().iter().map(|it| it.heading.clone()).collect();
        let subheadings: Vec<_> = table.columns().iter().map(|it| it.subheading.clone()).collect();
        let has_subheadings = subheadings.iter().any(|cell| !matches!(cell, Cell::Outside));
        let subheadings = has_subheadings.then_some(subheadings);
        let body = (0..table.rows()).map(|row| table.row(row).collect());
        match place {
            Headings::Above => {
                let rows: Vec<_> = [headings].into_iter().chain(subheadings).chain(body).collect();
                Self { heading_row: 0, body: rows.len() - table.rows()..rows.len(), rows }
            }
            Headings::Below => {
                let rows: Vec<_> = body.chain(subheadings).chain([headings]).collect();
                Self { heading_row: rows.len() - 1, body: 0..table.rows(), rows }
            }
        }
    }

    pub(super) fn columns(&self) -> usize {
        self.rows[0].len()
    }

    /// Which of the table's own rows this is, if it is no heading.
    pub(super) fn table_row(&self, row: usize) -> Option<usize> {
        self.body.contains(&row).then(|| row - self.body.start)
    }

    /// The width of each column.
    pub(super) fn widths(&self, measure: impl Fn(&Cell) -> Size) -> Vec<usize> {
        let widest = |column: usize| self.rows.iter().map(|row| measure(&row[column]).width).max();
        (0..self.columns()).map(|column| widest(column).unwrap_or(0)).collect()
    }

    /// The grid cut into parts that each fit on a page, and each have the labels and the headings.
    pub(super) fn parts(&self, page: Size, measure: impl Fn(&Cell) -> Size) -> Vec<Self> {
        let widths = self.widths(&measure);
        let mut parts = Vec::new();
        for columns in even_runs(&widths[1..], page.width.saturating_sub(widths[0])) {
            let columns = columns.start + 1..columns.end + 1;
            let cells = |row: usize| &self.rows[row][columns.clone()];
            // A band of a triangle has rows with no cell at all.
            let has_cells = |&row: &usize| cells(row).iter().any(|it| !matches!(it, Cell::Outside));
            let is_whole = columns.len() + 1 == self.columns();
            let rows = self.body.clone().filter(|row| is_whole || has_cells(row)).collect_vec();
            let height = |&row: &usize| cells(row).iter().map(|it| measure(it).height).max();
            let heights = rows.iter().map(|row| height(row).unwrap_or(0)).collect_vec();
            let runs = even_runs(&heights, page.height).into_iter();
            parts.extend(runs.map(|run| self.part(&rows[run], columns.clone())));
        }
        parts
    }

    fn part(&self, own_rows: &[usize], columns: Range<usize>) -> Self {
        let above = 0..self.body.start;
        let below = self.body.end..self.rows.len();
        let cut = |row: usize| [&self.rows[row][..1], &self.rows[row][columns.clone()]].concat();
        let rows = above.chain(own_rows.iter().copied()).chain(below).map(cut).collect_vec();
        let heading_row = if self.heading_row == 0 { 0 } else { rows.len() - 1 };
        Self { rows, heading_row, body: self.body.start..self.body.start + own_rows.len() }
    }

    /// The borders at the top left of a cell, which need not exist.
    pub(super) fn joint(&self, row: usize, column: usize) -> Joint {
        Joint::at(row, column, |row, column| {
            self.body.contains(&row)
                && (1..self.columns()).contains(&column)
                && !matches!(self.rows[row][column], Cell::Outside)
        })
    }
}

/// Cuts items into runs whose sizes are about equal and within `room`. An item that is larger than
/// that has a run to itself.
fn even_runs(sizes: &[usize], room: usize) -> Vec<Range<usize>> {
    let total: usize = sizes.iter().sum();
    let fair_share = total.div_ceil(total.div_ceil(room.max(1)).max(1));
    let mut runs = Vec::new();
    let mut first = 0;
    let mut used = 0;
    for (index, &size) in sizes.iter().enumerate() {
        if index > first && (used + size > room || total > room && used >= fair_share) {
            runs.push(first..index);
            first = index;
            used = 0;
        }
        used += size;
    }
    runs.push(first..sizes.len());
    runs
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;
    use crate::present::table::Column;

    #[test]
    fn the_parts_fit_and_hold_each_cell_once_under_its_heading() {
        const SIDE: usize = 9;
        let heading = |column| Column { heading: Cell::Number(column), ..Column::new("", 0) };
        let cell = |row, column| match column {
            0 => Cell::Number(row),
            _ if column > row + 1 => Cell::Outside,
            _ => format!("{row},{column}").into(),
        };
        for (place, width, height) in iproduct!([Headings::Above, Headings::Below], 2..12, 1..11) {
            let columns = (0..=SIDE).map(heading).collect_vec();
            let grid = Grid::new(&Table::new(Style::Grid(place), columns, SIDE, cell));
            let mut seen = Vec::new();
            for part in grid.parts(Size { width, height }, |_| Size { width: 1, height: 1 }) {
                assert!(part.columns() <= width && part.body.len() <= height);
                for (row, column) in iproduct!(part.body.clone(), 1..part.columns()) {
                    let Cell::Text(text) = &part.rows[row][column] else { continue };
                    let [label, heading] =
                        [&part.rows[row][0], &part.rows[part.heading_row][column]];
                    assert_eq!(*text, format!("{},{}", label.text(), heading.text()));
                    seen.push(text.to_string());
                }
            }
            assert!(seen.len() == SIDE * (SIDE + 1) / 2 && seen.iter().all_unique());
        }
    }
}

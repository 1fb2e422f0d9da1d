//! A grid with all its cells worked out, and its headings as rows like the others.

use crate::present::Table;
use crate::present::table::{Cell, Headings, Joint};

pub(super) struct Grid<'a> {
    /// All of one length. Each begins with its label.
    pub(super) rows: Vec<Vec<Cell<'a>>>,
    /// Which of the rows has the columns' headings.
    pub(super) heading_row: usize,
    /// Which of them are the table's own.
    body: std::ops::Range<usize>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(table: &Table<'a>, place: Headings) -> Self {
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

    /// The borders at the top left of a cell, which need not exist.
    pub(super) fn joint(&self, row: usize, column: usize) -> Joint {
        Joint::at(row, column, |row, column| {
            self.body.contains(&row)
                && (1..self.columns()).contains(&column)
                && !matches!(self.rows[row][column], Cell::Outside)
        })
    }
}

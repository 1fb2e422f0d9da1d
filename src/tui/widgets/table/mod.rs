//! A pane that shows any [`Table`], and scrolls to follow a cursor. Only the cells that show are
//! looked up.

mod aligned;
mod boxes;
mod facts;
mod figures;
mod fit;
mod grid;
mod legend;
mod records;
mod sets;

use std::ops::Range;

use ratatui::layout::{Rect, Size};

pub(in crate::tui) use self::facts::fact;
pub(in crate::tui) use self::fit::{Needs, sample};
pub(in crate::tui) use self::grid::Grid;
pub(in crate::tui) use self::sets::{MOST_NAMES, Names};
use super::{Canvas, Scroll};
use crate::present::Table;
use crate::present::abbreviations::Abbreviations;
use crate::present::table::Style;
use crate::tui::keys::Command;
use crate::tui::theme::Role;

/// The list of a [`Command::Pick`] for a click on a box of a grid, with the table's row and column.
pub(in crate::tui) const CELL: &str = "cell";
/// The same for a click on a record.
pub(in crate::tui) const RECORD: &str = "record";

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct TablePane {
    rows: Scroll,
    /// It is fitted again when its shape changes.
    grid: Option<(Shape, Grid)>,
}

/// The size of a pane, and the rows and columns of the table in it.
type Shape = (Size, usize, usize);

/// What a tab adds to a table. Rows and columns are the table's own.
pub(in crate::tui) struct Marks<'a> {
    pub(in crate::tui) cursor: Option<(usize, usize)>,
    /// How a box of a grid stands out, if it does and is not the cursor's.
    pub(in crate::tui) highlight: &'a dyn Fn(usize, usize) -> Option<Highlight>,
    /// Runs of a grid's columns, each with one line along its headings.
    pub(in crate::tui) underlined: &'a [Range<usize>],
    pub(in crate::tui) outline: Outline,
    /// It goes over a grid where there is room, and after the rows of any other table.
    pub(in crate::tui) caption: &'a str,
    /// Of aligned records, a row to keep in view besides the cursor's, and the list of their clicks.
    pub(in crate::tui) followed: Option<usize>,
    pub(in crate::tui) list: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::tui) struct Highlight {
    pub(in crate::tui) role: Role,
    /// These say the same where there is no colour.
    pub(in crate::tui) brackets: Option<[char; 2]>,
}

/// Where a grid has boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Outline {
    Cells,
    /// Everywhere, as a matrix has.
    Rectangle,
    /// Nowhere, as in a table of figures.
    None,
}

impl Default for Marks<'_> {
    fn default() -> Self {
        Self {
            cursor: None,
            highlight: &|_, _| None,
            underlined: &[],
            outline: Outline::Cells,
            caption: "",
            followed: None,
            list: CELL,
        }
    }
}

impl TablePane {
    /// The row that a command moves the cursor to.
    pub(in crate::tui) fn moved(&self, row: usize, command: Command, rows: usize) -> usize {
        self.grid.as_ref().map_or(self.rows, |(_, grid)| grid.rows).moved(row, command, rows)
    }

    /// Draws inside a pane whose border is there already.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        table: &Table,
        marks: &Marks,
    ) {
        match table.style() {
            Style::Grid(_) if marks.outline == Outline::None => {
                figures::draw(canvas, pane, table, marks)
            }
            Style::Grid(_) | Style::Sparse => {
                let shape = (pane.as_size(), table.rows(), table.columns().len());
                self.grid.take_if(|(fitted, _)| *fitted != shape);
                let (_, grid) = self.grid.get_or_insert_with(|| {
                    let needs = Needs::of(table, canvas.theme, Abbreviations::default());
                    (shape, Grid::new(needs.fit(pane.as_size())))
                });
                grid.draw(canvas, pane, table, marks);
            }
            Style::Aligned => aligned::draw(&mut self.rows, canvas, pane, table, marks),
            Style::Facts => facts::draw(&mut self.rows, canvas, pane, table, marks.caption),
            Style::Records(_) => records::draw(&mut self.rows, canvas, pane, table, marks),
        }
    }
}

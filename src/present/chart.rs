//! A CYK chart as a table.

use super::layout::Layout;
use super::table::{Cell, Column, Headings, Style};
use super::{Filling, Table, Trace};
use crate::parse::cyk::{Chart, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fill {
    Filled,
    /// A worksheet.
    Blank,
    /// As far as this position of a [`Filling`].
    UpTo(usize),
}

impl Fill {
    /// How many cells are filled.
    pub(super) fn position(self, filling: Filling) -> usize {
        match self {
            Self::Filled => filling.step_count(),
            Self::Blank => 0,
            Self::UpTo(position) => position.min(filling.step_count()),
        }
    }

    /// Whether nothing is held back, so that the verdict may be given.
    pub(super) fn is_complete(self, filling: Filling) -> bool {
        self != Self::Blank && self.position(filling) == filling.step_count()
    }
}

/// The chart in a book's layout, with the numbers and the word round it. `cell` says what to show
/// for each piece of the word. The layout's column 0 is the table's column 1, after the labels.
pub(crate) fn table<'a>(
    chart: &'a Chart,
    layout: Layout,
    cell: impl Fn(Span) -> Cell<'a> + 'a,
) -> Table<'a> {
    let symbols = chart.grammar().symbols();
    let word = chart.word();
    let side = layout.side(word.len());
    let column = |index: usize| Column {
        heading: Cell::Number(index + 1),
        subheading: layout
            .letter_of(index)
            .map_or(Cell::Outside, |at| Cell::Letter(symbols, &word[at])),
        share: 0,
    };
    let labels = Column { heading: Cell::Outside, subheading: Cell::Outside, share: 0 };
    let columns: Vec<_> = [labels].into_iter().chain((0..side).map(column)).collect();
    let headings = if layout == Layout::Pyramid { Headings::Below } else { Headings::Above };
    Table::new(Style::Grid(headings), columns, side, move |row, column| match column {
        0 => Cell::Number(layout.row_label(word.len(), row)),
        _ => layout.span(word.len(), row, column - 1).map_or(Cell::Outside, &cell),
    })
}

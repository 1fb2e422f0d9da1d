//! A chart as a table, with the numbers and the word round it.

use super::layout::Layout;
use crate::grammar::{Letter, Symbols, Variable};
use crate::parse::cyk::Chart;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fill {
    Filled,
    /// A worksheet.
    Blank,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cell<'a> {
    /// The half of the square that a chart does not use.
    Outside,
    Number(usize),
    Letter(&'a Letter),
    Set(Vec<Variable>),
    /// Left for a student to fill.
    Blank,
}

impl Cell<'_> {
    /// Whether it is a cell of the chart, and so has a border.
    pub(super) fn is_boxed(&self) -> bool {
        matches!(self, Self::Set(_) | Self::Blank)
    }

    /// `S, A`, `∅`, a number or a terminal.
    pub(super) fn text(&self, symbols: &Symbols) -> String {
        match self {
            Self::Outside | Self::Blank => String::new(),
            Self::Number(number) => number.to_string(),
            Self::Letter(Letter::Terminal(terminal)) => symbols.show(*terminal).into(),
            Self::Letter(letter) => letter.name(symbols).to_owned(),
            Self::Set(set) if set.is_empty() => "∅".to_owned(),
            Self::Set(set) => set.iter().map(|&v| symbols.show(v)).collect::<Vec<_>>().join(", "),
        }
    }
}

pub(super) struct Grid<'a> {
    pub(super) symbols: &'a Symbols,
    /// All of one length. Each begins with its number.
    pub(super) rows: Vec<Vec<Cell<'a>>>,
    /// The row that numbers the columns.
    pub(super) numbers: usize,
}

impl<'a> Grid<'a> {
    pub(super) fn new(chart: &'a Chart, layout: Layout, fill: Fill) -> Self {
        let (word, length) = (chart.word(), chart.word().len());
        let side = layout.side(length);
        let row = |first, cell: &dyn Fn(usize) -> Cell<'a>| -> Vec<_> {
            [first].into_iter().chain((0..side).map(cell)).collect()
        };
        let cells = (0..side).map(|at| {
            let number = Cell::Number(layout.row_label(length, at));
            row(number, &|column| match (layout.span(length, at, column), fill) {
                (None, _) => Cell::Outside,
                (Some(_), Fill::Blank) => Cell::Blank,
                (Some(span), Fill::Filled) => Cell::Set(chart.cell(span)),
            })
        });
        let numbers = row(Cell::Outside, &|column| Cell::Number(column + 1));
        let letters = row(Cell::Outside, &|column| {
            layout.letter_of(column).map_or(Cell::Outside, |at| Cell::Letter(&word[at]))
        });
        let (rows, numbers) = match layout {
            Layout::Pyramid => (cells.chain([letters, numbers]).collect(), side + 1),
            Layout::Meduna | Layout::Savage => {
                ([numbers, letters].into_iter().chain(cells).collect(), 0)
            }
        };
        Self { symbols: chart.grammar().symbols(), rows, numbers }
    }

    pub(super) fn columns(&self) -> usize {
        self.rows[0].len()
    }

    /// Whether there is a cell with a border in a row and a column. Neither need exist.
    pub(super) fn is_boxed(&self, row: Option<usize>, column: Option<usize>) -> bool {
        let cell = row.zip(column).and_then(|(row, column)| self.rows.get(row)?.get(column));
        cell.is_some_and(Cell::is_boxed)
    }

    /// Whether a column has a border along the top of a row.
    pub(super) fn is_ruled(&self, row: usize, column: Option<usize>) -> bool {
        self.is_boxed(row.checked_sub(1), column) || self.is_boxed(Some(row), column)
    }

    /// Whether a row has a border on the left of a column.
    pub(super) fn is_walled(&self, row: Option<usize>, column: usize) -> bool {
        self.is_boxed(row, column.checked_sub(1)) || self.is_boxed(row, Some(column))
    }
}

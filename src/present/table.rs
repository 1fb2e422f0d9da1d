//! The one table under every writer and the explorer's widget.
//!
//! Its columns are chosen at run time, and a cell is worked out only when it is looked at. So the
//! chart of a long word costs no more than the part of it that is on the screen.

use std::borrow::Cow;
use std::rc::Rc;

use itertools::Itertools;

use super::block::Mark;
use crate::grammar::{Letter, Symbol, Symbols, Variable};
use crate::text::{Phrase, Sentence, number};

/// How many symbols the text of a list names before it counts the rest.
const LISTED: usize = 200;

pub(crate) struct Table<'a> {
    style: Style<'a>,
    columns: Cow<'a, [Column<'a>]>,
    rows: usize,
    cell: Box<dyn Fn(usize, usize) -> Cell<'a> + 'a>,
    filled: Option<Box<dyn Fn(usize) -> Vec<usize> + 'a>>,
}

/// How a table is meant to be read.
pub(crate) enum Style<'a> {
    /// Boxes, found by their row and column. The first column labels the rows.
    Grid(Headings),
    /// A grid of short entries under their headings, most of them empty. It needs no borders.
    Sparse,
    /// Labels, each with its value.
    Facts,
    /// A row for each of some items, which may arrive one table at a time.
    ///
    /// Plain text can't line up columns before all their rows are known, so it shows summaries.
    Records(Box<dyn Fn(usize) -> Summary<'a> + 'a>),
    /// Records that are known together, so that plain text lines them up too.
    Aligned,
}

/// Where a grid has the headings of its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Headings {
    Above,
    Below,
}

/// A record as running text.
pub(crate) struct Summary<'a> {
    pub(crate) mark: Option<Mark>,
    pub(crate) line: Cow<'a, str>,
    /// What goes under that line.
    pub(crate) detail: Cow<'a, str>,
}

#[derive(Clone, Debug)]
pub(crate) struct Column<'a> {
    pub(crate) heading: Cell<'a>,
    /// In a grid, a second heading between the first and the boxes.
    pub(crate) subheading: Cell<'a>,
    /// In records, its share of a page's width in hundredths. With none, it is only for
    /// spreadsheets.
    pub(crate) share: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Cell<'a> {
    /// No cell at all, as in the half of the square that a chart does not use.
    Outside,
    /// Left to be filled in.
    Blank,
    /// The number of a row or a column.
    Number(usize),
    Letter(&'a Symbols, &'a Letter),
    Set(&'a Symbols, Rc<[Variable]>),
    /// Symbols with only spaces between them, since a comma is often one of them.
    List(&'a Symbols, &'a [Symbol]),
    Text(Cow<'a, str>),
    Sentence(Cow<'a, Sentence>),
}

impl<'a> Table<'a> {
    /// `cell` is given a row and a column, both from 0.
    pub(crate) fn new(
        style: Style<'a>,
        columns: impl Into<Cow<'a, [Column<'a>]>>,
        rows: usize,
        cell: impl Fn(usize, usize) -> Cell<'a> + 'a,
    ) -> Self {
        Self { style, columns: columns.into(), rows, cell: Box::new(cell), filled: None }
    }

    /// Names the columns in which a row has anything, so that a writer need not ask for the others.
    pub(crate) fn with_filled(self, filled: impl Fn(usize) -> Vec<usize> + 'a) -> Self {
        Self { filled: Some(Box::new(filled)), ..self }
    }

    /// `fact` gives the label and the value of a row.
    pub(crate) fn facts(rows: usize, fact: impl Fn(usize) -> [Cell<'a>; 2] + 'a) -> Self {
        let columns = vec![Column::new("", 28), Column::new("", 72)];
        Self::new(Style::Facts, columns, rows, move |row, column| fact(row)[column].clone())
    }

    /// Gives the labels of facts another share of the page, in hundredths.
    pub(crate) fn with_label_share(self, share: usize) -> Self {
        Self { columns: vec![Column::new("", share), Column::new("", 100 - share)].into(), ..self }
    }

    pub(crate) fn aligned(columns: &'a [Column<'a>], rows: Vec<Vec<Cell<'a>>>) -> Self {
        Self::new(Style::Aligned, columns, rows.len(), move |row, column| rows[row][column].clone())
    }

    /// The same cells as a grid.
    pub(crate) fn in_boxes(self) -> Self {
        Self { style: Style::Grid(Headings::Above), ..self }
    }

    /// One record, which joins those with the same columns that are printed just before it.
    pub(crate) fn record(
        columns: &'a [Column<'a>],
        fields: &'a [Cell<'a>],
        mark: Option<Mark>,
        line: &'a str,
        detail: &'a str,
    ) -> Self {
        let summary = move |_| Summary { mark, line: line.into(), detail: detail.into() };
        Self::new(Style::Records(Box::new(summary)), columns, 1, |_, column| fields[column].clone())
    }

    pub(crate) fn style(&self) -> &Style<'a> {
        &self.style
    }

    pub(crate) fn columns(&self) -> &[Column<'a>] {
        &self.columns
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    /// Past the table's edges, every cell is [`Cell::Outside`].
    pub(crate) fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        let is_inside = row < self.rows && column < self.columns.len();
        if is_inside { (self.cell)(row, column) } else { Cell::Outside }
    }

    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        (0..self.columns.len()).map(move |column| self.cell(row, column))
    }

    /// The columns outside of which a row is empty, rising.
    pub(crate) fn filled(&self, row: usize) -> Vec<usize> {
        self.filled.as_ref().map_or_else(|| (0..self.columns.len()).collect(), |it| it(row))
    }

    /// The cells of a record that go on a page.
    pub(crate) fn row_on_page(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        self.columns.iter().positions(Column::is_on_page).map(move |column| self.cell(row, column))
    }
}

impl Column<'_> {
    pub(crate) const fn new(heading: &'static str, share: usize) -> Self {
        Self { heading: Cell::Text(Cow::Borrowed(heading)), subheading: Cell::Outside, share }
    }

    pub(crate) fn is_on_page(&self) -> bool {
        self.share > 0
    }
}

impl Cell<'_> {
    /// `S, A`, `∅`, a number or a terminal.
    pub(crate) fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Sentence(sentence) => sentence.text().into(),
            _ => String::from(self.sentence()).into(),
        }
    }

    /// The same text, with its symbols marked.
    pub(crate) fn sentence(&self) -> Sentence {
        match self {
            Self::Outside | Self::Blank => Sentence::default(),
            Self::Number(number) => number.to_string().into(),
            Self::Letter(symbols, Letter::Terminal(terminal)) => symbols.show(*terminal).into(),
            Self::Letter(symbols, letter) => letter.name(symbols).into(),
            Self::Set(_, set) if set.is_empty() => "∅".into(),
            Self::Set(symbols, set) => Sentence::join(set.iter().map(|&it| symbols.show(it)), ", "),
            Self::List(_, []) => "(none)".into(),
            Self::List(symbols, list) => {
                let named =
                    Sentence::join(list.iter().take(LISTED).map(|&it| symbols.show(it)), " ");
                match list.len().saturating_sub(LISTED) {
                    0 => named,
                    more => named + format!(" (and {} more)", number(more)),
                }
            }
            Self::Text(text) => text.as_ref().into(),
            Self::Sentence(sentence) => Sentence::clone(sentence),
        }
    }
}

impl<'a> From<&'a Sentence> for Cell<'a> {
    fn from(sentence: &'a Sentence) -> Self {
        Self::Sentence(Cow::Borrowed(sentence))
    }
}

impl From<Sentence> for Cell<'_> {
    fn from(sentence: Sentence) -> Self {
        Self::Sentence(Cow::Owned(sentence))
    }
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

/// Which of the four boxes that meet at a point of a grid exist.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Joint {
    above_left: bool,
    above: bool,
    left: bool,
    own: bool,
}

impl Joint {
    /// The point at the top left of a cell.
    pub(crate) fn at(row: usize, column: usize, is_boxed: impl Fn(usize, usize) -> bool) -> Self {
        Self {
            above_left: row > 0 && column > 0 && is_boxed(row - 1, column - 1),
            above: row > 0 && is_boxed(row - 1, column),
            left: column > 0 && is_boxed(row, column - 1),
            own: is_boxed(row, column),
        }
    }

    /// Whether a border runs along the top of the cell.
    pub(crate) fn goes_right(self) -> bool {
        self.above || self.own
    }

    /// Whether a border runs along the left of the cell.
    pub(crate) fn goes_down(self) -> bool {
        self.left || self.own
    }

    /// The character that joins the borders.
    pub(crate) fn sign(self) -> char {
        let up = self.above_left || self.above;
        let left = self.above_left || self.left;
        match (up, self.goes_down(), left, self.goes_right()) {
            (true, true, true, true) => '┼',
            (true, true, false, _) => '├',
            (true, true, _, false) => '┤',
            (false, true, true, true) => '┬',
            (true, false, true, true) => '┴',
            (false, true, false, _) => '┌',
            (false, true, _, false) => '┐',
            (true, false, false, _) => '└',
            (true, false, _, false) => '┘',
            (false, false, ..) => ' ',
        }
    }
}

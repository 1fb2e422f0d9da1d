//! Where each book puts the cells of a chart, and what it calls them.

use crate::parse::cyk::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A row for each length, with the whole word on top.
    #[default]
    Pyramid,
    /// Upper triangular. `S[i,j]` is terminals i to j, counted from 1.
    Meduna,
    /// Upper triangular. Positions 1 to n+1 are the gaps between terminals.
    Savage,
}

impl Layout {
    pub(crate) const ALL: [Self; 3] = [Self::Pyramid, Self::Meduna, Self::Savage];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pyramid => "pyramid",
            Self::Meduna => "meduna",
            Self::Savage => "savage",
        }
    }

    /// How to read it, in a few words.
    pub(crate) fn legend(self) -> &'static str {
        match self {
            Self::Pyramid => "row = length, column = start",
            Self::Meduna => "S[i,j] = terminals i to j",
            Self::Savage => "b[i,j] = terminals i to j-1",
        }
    }

    /// How many rows, and as many columns, the chart of a word of this length has.
    pub(crate) fn side(self, length: usize) -> usize {
        length + usize::from(self == Self::Savage)
    }

    /// The cell in a row and a column, both from 0 at the top left. Half the square has none.
    pub(crate) fn span(self, length: usize, row: usize, column: usize) -> Option<Span> {
        let (from, to) = match self {
            Self::Pyramid => (column, (column + length).checked_sub(row)?),
            Self::Meduna => (row, column + 1),
            Self::Savage => (row, column),
        };
        (from < to && to <= length).then_some(Span { from, to })
    }

    /// The row and the column of a cell.
    pub(crate) fn place(self, length: usize, span: Span) -> (usize, usize) {
        match self {
            Self::Pyramid => (length - span.len(), span.from),
            Self::Meduna => (span.from, span.to - 1),
            Self::Savage => (span.from, span.to),
        }
    }

    /// The number beside a row. Columns are numbered from 1 in every layout.
    pub(crate) fn row_label(self, length: usize, row: usize) -> usize {
        if self == Self::Pyramid { length - row } else { row + 1 }
    }

    /// The position in the word of the terminal that labels a column: the first of the column's
    /// pieces in the pyramid, the last in a matrix.
    pub(crate) fn letter_of(self, column: usize) -> Option<usize> {
        column.checked_sub(usize::from(self == Self::Savage))
    }

    /// The column that the terminal at a position labels.
    pub(crate) fn column_of(self, position: usize) -> usize {
        position + usize::from(self == Self::Savage)
    }

    /// A cell's place by the axes, where they do not count as its name does.
    pub(crate) fn coordinates(self, span: Span) -> Option<String> {
        (self == Self::Pyramid).then(|| format!("start {}, length {}", span.from + 1, span.len()))
    }

    /// `[2,5]`, `S[2,5]` or `b[2,6]`.
    pub(crate) fn cell_name(self, span: Span) -> String {
        let first = span.from + 1;
        let last = span.to;
        match self {
            Self::Pyramid => format!("[{first},{last}]"),
            Self::Meduna => format!("S[{first},{last}]"),
            Self::Savage => format!("b[{first},{}]", last + 1),
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    #[test]
    fn every_layout_places_each_cell_once() {
        for layout in Layout::ALL {
            let square = iproduct!(0..7, 0..7);
            let cells: Vec<_> =
                square.filter_map(|(r, c)| Some((layout.span(5, r, c)?, (r, c)))).collect();
            assert_eq!(cells.len(), 15);
            for (span, place) in cells {
                assert_eq!(layout.place(5, span), place);
                assert!(place.0.max(place.1) < layout.side(5));
            }
        }
    }

    #[test]
    fn the_books_count_differently() {
        let names = Layout::ALL.map(|layout| layout.cell_name(Span { from: 1, to: 5 }));
        assert_eq!(names, ["[2,5]", "S[2,5]", "b[2,6]"]);
    }
}

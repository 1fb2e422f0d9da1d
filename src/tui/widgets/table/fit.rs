//! Fitting a grid into a pane: how wide its columns are, how tall its rows, and what that hides.
//!
//! A grid is measured once, as [`Needs`]. Those can then be tried in panes of any size, and each
//! [`Fit`] says what it loses, so that a tab can choose where to put the grid.

use itertools::{Itertools, iproduct};
use ratatui::layout::Size;
use rustc_hash::FxHashSet;

use super::legend::{self, Entry};
use super::sets::{MOST_NAMES, Names, Packing};
use crate::grammar::{Symbols, Variable};
use crate::present::Table;
use crate::present::abbreviations::Abbreviations;
use crate::present::table::{Cell, Column, Headings, Style};
use crate::tui::theme::Theme;

/// A grid is measured by this many rows next to its headings, and this many columns.
const SAMPLED: (usize, usize) = (24, 64);
/// Measuring stops after the sets of this many variables in all.
const SAMPLED_VARIABLES: usize = 20_000;
/// A longer text is cut short, unless the pane has room to spare.
const LONGEST_TEXT: usize = 40;
/// The width for sets in a grid that has to scroll in any case.
const SCROLLED_WIDTH: usize = 6;
/// The spaces round the text of a box, where there is room for them.
const PADDING: usize = 2;
/// The pane's border, on two sides.
const BORDERS: usize = 2;

/// The widths that are of use to a column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Widths {
    pub(super) least: usize,
    /// This shows each cell on one line.
    full: usize,
}

impl Widths {
    pub(super) fn of_text(theme: Theme, text: &str) -> Self {
        let full = theme.width(text).max(1);
        Self { least: full.min(LONGEST_TEXT), full }
    }

    pub(super) fn of_headings(theme: Theme, column: &Column) -> Self {
        let of = |heading| Self::of_text(theme, &bare(heading));
        of(&column.heading).max(of(&column.subheading))
    }

    fn of_set(names: &Names) -> Self {
        let full = names.full_width();
        Self { least: names.least_width().min(full), full }
    }

    fn max(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), full: self.full.max(other.full) }
    }
}

/// A heading's text. Colour sets a terminal apart, so it needs no quotes.
pub(super) fn bare(heading: &Cell) -> String {
    match heading {
        Cell::Letter(symbols, letter) => letter.name(symbols).to_owned(),
        other => other.text().into_owned(),
    }
}

/// The rows and columns that a grid is measured by, each with its cell.
pub(in crate::tui) fn sample<'a>(
    table: &Table<'a>,
) -> impl Iterator<Item = ((usize, usize), Cell<'a>)> {
    let rows = table.rows();
    let is_below = matches!(table.style(), Style::Grid(Headings::Below));
    let nearest =
        (0..rows.min(SAMPLED.0)).map(move |row| if is_below { rows - 1 - row } else { row });
    let places = iproduct!(nearest, 1..table.columns().len().min(SAMPLED.1 + 1));
    let mut variables = 0;
    places.map(|(row, column)| ((row, column), table.cell(row, column))).take_while_inclusive(
        move |(_, cell)| {
            variables += if let Cell::Set(_, set) = cell { set.len() } else { 0 };
            variables < SAMPLED_VARIABLES
        },
    )
}

/// The room that a grid could use.
pub(in crate::tui) struct Needs {
    theme: Theme,
    abbreviations: Abbreviations,
    rows: usize,
    label_width: usize,
    heading_lines: usize,
    /// Of the columns after the labels.
    columns: Vec<Widths>,
    /// The sets that were measured, each with its row and its index in `columns`.
    sets: Vec<(usize, usize, Names)>,
    legend: Vec<Entry>,
}

/// The sizes of a grid's boxes in one pane.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Fit {
    pub(in crate::tui) abbreviations: Abbreviations,
    /// The size of the pane that it fills.
    pub(in crate::tui) size: Size,
    pub(in crate::tui) loss: Loss,
    pub(super) label_width: usize,
    /// Of the columns after the labels, without their walls.
    pub(super) widths: Vec<usize>,
    /// Of all the rows, with borders between them. Otherwise each has one line, and they may scroll.
    pub(super) heights: Option<Vec<usize>>,
    pub(super) heading_lines: usize,
    pub(super) legend_lines: usize,
}

/// What a [`Fit`] fails to show. Less is better, and the worst comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tui) struct Loss {
    cells_out_of_view: usize,
    has_partial_legend: bool,
    counted_variables: usize,
    sets_without_commas: usize,
    has_abbreviations: bool,
    has_uneven_columns: bool,
}

impl Needs {
    pub(in crate::tui) fn of(table: &Table, theme: Theme, abbreviations: Abbreviations) -> Self {
        let headings = table.columns().get(1..).unwrap_or_default();
        let sampled = headings.iter().take(SAMPLED.1);
        let mut columns = sampled.map(|it| Widths::of_headings(theme, it)).collect_vec();
        let mut sets = Vec::new();
        let mut legend = Vec::new();
        let mut seen = FxHashSet::default();
        for ((row, column), cell) in sample(table) {
            let widths = match cell {
                Cell::Set(symbols, set) => {
                    let new = set.iter().take(MOST_NAMES).filter(|&&it| seen.insert(it));
                    legend.extend(new.filter_map(|&it| legend::entry(symbols, &abbreviations, it)));
                    let names = Names::new(theme, symbols, &abbreviations, &set, MOST_NAMES);
                    let widths = Widths::of_set(&names);
                    sets.push((row, column - 1, names));
                    widths
                }
                other => Widths::of_text(theme, &other.text()),
            };
            columns[column - 1] = columns[column - 1].max(widths);
        }
        // The other columns are taken to be like the last, and widen as they come into view.
        columns.resize(
            headings.len(),
            columns.last().copied().unwrap_or(Widths { least: 1, full: 1 }),
        );

        let rows = table.rows();
        let labelled = (0..SAMPLED.0).chain(rows.checked_sub(1));
        let label_width = labelled.map(|row| theme.width(&table.cell(row, 0).text())).max();
        let has_subheadings = headings.iter().any(|it| !matches!(it.subheading, Cell::Outside));
        Self {
            theme,
            abbreviations,
            rows,
            label_width: label_width.unwrap_or(0),
            heading_lines: 1 + usize::from(has_subheadings),
            columns,
            sets,
            legend,
        }
    }

    /// The width of the widest name in a set.
    pub(in crate::tui) fn widest_name(&self) -> usize {
        self.sets.iter().map(|(_, _, names)| names.widest()).max().unwrap_or(0)
    }

    /// The best use of a pane of this size, or of less if less will do.
    pub(in crate::tui) fn fit(&self, pane: Size) -> Fit {
        let room = usize::from(pane.width).saturating_sub(self.beside());
        let levelled = self.fit_with(pane, self.levelled_widths(room));
        match self.even_widths(room).map(|widths| self.fit_with(pane, widths)) {
            Some(even) if even.loss < levelled.loss => even,
            _ => levelled,
        }
    }

    /// The width that is not for columns, each of which has a wall on its left. The last has one more
    /// wall, and the labels have a space after them.
    fn beside(&self) -> usize {
        BORDERS + self.label_width + 2
    }

    fn fit_with(&self, pane: Size, widths: Vec<usize>) -> Fit {
        let [width, height] = [pane.width, pane.height].map(usize::from);
        let room = width.saturating_sub(self.beside());
        let edges = widths.iter().scan(0, |edge, width| {
            *edge += width + 1;
            Some(*edge)
        });
        let shown_columns = edges.take_while(|&edge| edge <= room).count();

        let legend_width = width.saturating_sub(BORDERS + 2);
        // Its first line may cost a row of the grid, if there are a few. The others may not.
        let for_rows = height.saturating_sub(BORDERS + self.heading_lines);
        let spare = for_rows.saturating_sub(self.rows).max(usize::from(for_rows > 3));
        let (legend, is_whole) =
            legend::lines(self.theme, &self.legend, legend_width, spare.min(height / 6 + 1));
        let around = BORDERS + self.heading_lines + legend.len();
        let lines = height.saturating_sub(around);
        let heights = self.heights(&widths, lines);

        let mut loss = Loss {
            cells_out_of_view: self.rows * widths.len() - self.rows.min(lines) * shown_columns,
            has_partial_legend: !is_whole,
            has_abbreviations: !self.abbreviations.is_empty(),
            has_uneven_columns: !widths.iter().all_equal(),
            ..Loss::default()
        };
        for (row, column, names) in &self.sets {
            let packing = names.pack(widths[*column], heights.as_ref().map_or(1, |it| it[*row]));
            loss.counted_variables += packing.hidden;
            loss.sets_without_commas += usize::from(!packing.has_commas);
        }

        let used_width = self.beside() + widths.iter().sum::<usize>() + widths.len();
        let ruled = |heights: &Vec<usize>| heights.iter().sum::<usize>() + self.rows + 1;
        let used_height = around + heights.as_ref().map_or(self.rows, ruled);
        Fit {
            abbreviations: self.abbreviations.clone(),
            size: Size::new(used_width.min(width) as u16, used_height.min(height) as u16),
            loss,
            label_width: self.label_width,
            widths,
            heights,
            heading_lines: self.heading_lines,
            legend_lines: legend.len(),
        }
    }

    /// An equal share for each column, if that is enough for all.
    fn even_widths(&self, room: usize) -> Option<Vec<usize>> {
        let share = room.checked_div(self.columns.len())?.checked_sub(1)?;
        let is_enough = self.columns.iter().all(|column| column.least <= share);
        is_enough.then(|| vec![share; self.columns.len()])
    }

    /// Raises all the columns to one level, as high as the room allows.
    ///
    /// While some column lacks its full width, none gets more than that. Room that is left after
    /// that goes to the narrow ones, so that the boxes come out even.
    fn levelled_widths(&self, room: usize) -> Vec<usize> {
        let fits = |width: &dyn Fn(&Widths) -> usize| {
            self.columns.iter().map(|column| width(column) + 1).sum::<usize>() <= room
        };
        let is_roomy = fits(&|column| column.full);
        let at = |level: usize, column: &Widths| match is_roomy {
            true => level.max(column.full),
            false => level.clamp(column.least, column.full),
        };
        let widest = self.columns.iter().map(|column| column.full).max().unwrap_or(0);
        let levels = (1..=widest + PADDING).take_while(|&level| fits(&|column| at(level, column)));
        let level = levels.last();
        let width = |column| match level {
            Some(level) => at(level, column),
            None => at(SCROLLED_WIDTH, column).max(1 + PADDING),
        };
        self.columns.iter().map(width).collect()
    }

    /// Borders go between the rows where they cost no scrolling. Lines that are still spare go to
    /// the sets that do not fit on one.
    fn heights(&self, widths: &[usize], lines: usize) -> Option<Vec<usize>> {
        let room = lines.checked_sub(self.rows + 1).filter(|&room| room >= self.rows)?;
        let mut wanted = vec![1; self.rows];
        for (row, column, names) in &self.sets {
            wanted[*row] = wanted[*row].max(names.pack(widths[*column], room).lines.len());
        }
        let capped = |tallest: usize| wanted.iter().map(|&it| it.min(tallest)).collect_vec();
        (1..=room).map(capped).take_while(|heights| heights.iter().sum::<usize>() <= room).last()
    }
}

impl Fit {
    /// The lines of a row, without its borders.
    pub(super) fn height(&self, row: usize) -> usize {
        self.heights.as_ref().map_or(1, |heights| heights[row])
    }

    /// How a set goes into the box in a row and a column of the table.
    pub(super) fn box_of(
        &self,
        theme: Theme,
        symbols: &Symbols,
        set: &[Variable],
        row: usize,
        column: usize,
    ) -> (Names, Packing) {
        let (width, height) = (self.widths[column - 1], self.height(row));
        let names = Names::new(theme, symbols, &self.abbreviations, set, width * height);
        let packing = names.pack(width, height);
        (names, packing)
    }
}

//! A grid of boxes that scrolls both ways after its cursor, under headings that stay.

use std::ops::Range;

use itertools::{Itertools, iproduct};
use ratatui::layout::{Margin, Rect};

use super::boxes::Boxes;
use super::fit::{Fit, Widths};
use super::sets::Names;
use super::{CELL, Marks, legend};
use crate::present::Table;
use crate::present::table::{Cell, Headings, Style};
use crate::tui::keys::Command;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Canvas, Scroll, rows};

#[derive(Clone, Debug)]
pub(in crate::tui) struct Grid {
    pub(in crate::tui) fit: Fit,
    pub(super) rows: Scroll,
    /// The first of the table's columns that shows after the labels.
    left: usize,
}

impl Grid {
    pub(in crate::tui) fn new(fit: Fit) -> Self {
        Self { fit, rows: Scroll::default(), left: 1 }
    }

    /// Draws inside a pane whose border is there already. The table must have the rows and columns
    /// of the one that was measured.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        table: &Table,
        marks: &Marks,
    ) {
        let theme = canvas.theme;
        let area = pane.inner(Margin::new(1, 1));
        let [area, legend_area] =
            rows(area, usize::from(area.height).saturating_sub(self.fit.legend_lines));
        let height = usize::from(area.height).saturating_sub(self.fit.heading_lines);
        let rows = self.rows.window(table.rows(), height, marks.cursor.map(|(row, _)| row));

        let labels = rows.clone().map(|row| theme.width(&table.cell(row, 0).text()));
        let label_width = labels.fold(self.fit.label_width, usize::max);
        self.fit.label_width = label_width.min(usize::from(area.width) / 3);
        let room = usize::from(area.width).saturating_sub(self.fit.label_width + 2);
        let columns = self.window(theme, table, rows.clone(), room, marks.cursor.map(|it| it.1));
        canvas.more(pane, rows.start > 0, rows.end < table.rows());
        canvas.more_sideways(pane, columns.start > 1, columns.end < table.columns().len());

        let boxes = Boxes { table, marks, theme, fit: &self.fit, columns: columns.clone() };
        let is_ruled = self.fit.heights.is_some();
        let mut body = Vec::new();
        for row in rows.clone() {
            body.extend(is_ruled.then(|| boxes.border_above(row)));
            body.extend(boxes.row(row));
        }
        body.extend(is_ruled.then(|| boxes.border_above(rows.end)));
        let mut headings = boxes.headings();
        headings.truncate(self.fit.heading_lines);
        let is_below = matches!(table.style(), Style::Grid(Headings::Below));
        let lines = match is_below {
            true => body.into_iter().chain(headings.into_iter().rev()).collect(),
            false => [headings, body].concat(),
        };

        let used: usize = columns.clone().map(|column| boxes.width(column) + 1).sum();
        let x = (room.saturating_sub(used) / 2) as u16;
        let y = usize::from(area.height).saturating_sub(lines.len()).div_ceil(2) as u16;
        if y > 0 {
            canvas.line(Canvas::inside(pane), theme.line(Role::Muted, marks.caption));
        }
        let area = Rect::new(area.x + x, area.y + y, area.width - x, area.height - y);
        canvas.lines(area, lines);
        let above = if is_below { 0 } else { self.fit.heading_lines };
        self.take_clicks(canvas, area, above, [rows.clone(), columns.clone()]);
        if !legend_area.is_empty() {
            self.draw_legend(canvas, legend_area, table, marks, [rows, columns]);
        }
    }

    /// `area` begins at the labels, and has `above` lines of headings over the boxes.
    fn take_clicks(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        above: usize,
        [rows, columns]: [Range<usize>; 2],
    ) {
        let border = usize::from(self.fit.heights.is_some());
        let mut y = area.y + above as u16;
        for row in rows {
            let height = (border + self.fit.height(row)) as u16;
            let mut x = area.x + self.fit.label_width as u16 + 1;
            for column in columns.clone() {
                let width = self.fit.widths[column - 1] as u16 + 1;
                let place = Rect::new(x, y, width, height).intersection(area);
                canvas.on_click(place, Command::Pick { list: CELL, row, column });
                x += width;
            }
            y += height;
        }
    }

    /// The columns to show, scrolled as little as it takes to show `wanted`.
    fn window(
        &mut self,
        theme: Theme,
        table: &Table,
        rows: Range<usize>,
        room: usize,
        wanted: Option<usize>,
    ) -> Range<usize> {
        let Self { fit, left, .. } = self;
        let mut fitting = |columns: &mut dyn Iterator<Item = usize>| {
            let mut used = 0;
            let fits = |&column: &usize| {
                used += widen(fit, theme, table, rows.clone(), column, room) + 1;
                used <= room
            };
            columns.take_while(fits).count()
        };
        let end = table.columns().len();
        if let Some(wanted) = wanted.filter(|wanted| (1..end).contains(wanted)) {
            let first = wanted.min(*left);
            *left = wanted + 1 - fitting(&mut (first..=wanted).rev()).max(1);
        }
        *left..*left + fitting(&mut (*left..end))
    }

    /// Explains the abbreviations in view. Those of the marked cells come first.
    fn draw_legend(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        table: &Table,
        marks: &Marks,
        [rows, columns]: [Range<usize>; 2],
    ) {
        let area = area.inner(Margin::new(1, 0));
        let places = iproduct!(rows, columns).sorted_by_cached_key(|&(row, column)| {
            (marks.cursor != Some((row, column)), (marks.highlight)(row, column).is_none())
        });
        let shown = places.flat_map(|(row, column)| {
            let Cell::Set(symbols, set) = table.cell(row, column) else { return Vec::new() };
            let shown = self.fit.box_of(canvas.theme, symbols, &set, row, column).1.lines;
            set.iter().take(shown.iter().sum()).map(|&variable| (symbols, variable)).collect()
        });
        let entries = shown
            .unique_by(|&(_, variable)| variable)
            .filter_map(|(symbols, it)| legend::entry(symbols, &self.fit.abbreviations, it))
            .collect_vec();
        let (lines, _) =
            legend::lines(canvas.theme, &entries, area.width.into(), area.height.into());
        canvas.lines(area, lines);
    }
}

/// Makes a column wide enough for the cells in view, which measuring may have missed, and gives its
/// width. It never narrows again, so that scrolling does not shake the grid.
fn widen(
    fit: &mut Fit,
    theme: Theme,
    table: &Table,
    rows: Range<usize>,
    column: usize,
    room: usize,
) -> usize {
    let least = |row| match table.cell(row, column) {
        Cell::Set(symbols, set) => {
            Names::new(theme, symbols, &fit.abbreviations, &set, 1).least_width()
        }
        other => Widths::of_text(theme, &other.text()).least,
    };
    let headings = Widths::of_headings(theme, &table.columns()[column]).least;
    let least = rows.map(least).fold(headings, usize::max);
    let width = &mut fit.widths[column - 1];
    *width = least.max(*width).min(room.saturating_sub(1));
    *width
}

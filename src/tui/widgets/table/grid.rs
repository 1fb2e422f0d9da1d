//! Fitting a grid into a pane: how wide its boxes are, and which of them show.

use itertools::{Itertools, iproduct};
use ratatui::layout::{Margin, Rect};

use super::boxes::Boxes;
use super::{Marks, TablePane};
use crate::present::Table;
use crate::present::table::{Cell, Headings, Style};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::Canvas;

/// A box takes this much more than its text: a border, and a bracket on each side.
const FRAME: usize = 3;
/// The headings, the subheadings and the line under those.
const HEADING_LINES: usize = 3;
/// The boxes are sized by the cells of this many rows and columns.
const SAMPLED: usize = 13;
/// No screen has room for more variables than this on one line of a box.
const WIDEST: usize = 200;
/// However long the names are, boxes shrink to this before the grid scrolls.
const LEAST_WIDTH_CAP: usize = 7;
/// Boxes shrink further, to this, if that shows the whole grid.
const SQUEEZED_WIDTH: usize = 3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Widths {
    /// Of the rows' labels, with the space after them.
    labels: usize,
    /// The least width of a box's text that is of use.
    least: usize,
    /// The width that shows all of it.
    full: usize,
}

impl Widths {
    /// Looks at the corner by the first headings, and at the ends of the first row.
    fn of(table: &Table, theme: Theme) -> Self {
        let rows = table.rows();
        let columns = table.columns();
        let first_row = match table.style() {
            Style::Grid(Headings::Below) => rows.saturating_sub(SAMPLED),
            _ => 0,
        };
        let corner = iproduct!(first_row..first_row + SAMPLED, 1..=SAMPLED);
        let item_widths = |(row, column)| match table.cell(row, column) {
            Cell::Set(symbols, set) => {
                set.iter().take(WIDEST).map(|&it| theme.width(&symbols.show(it))).collect()
            }
            cell => vec![theme.width(&cell.text())],
        };
        let cells = corner.chain([(0, 1), (0, columns.len() - 1)]).map(item_widths).collect_vec();
        let with_commas =
            |items: &Vec<usize>| (items.iter().sum::<usize>() + items.len()).saturating_sub(1);
        let widest_item = cells.iter().flatten().max().copied().unwrap_or(1);

        // A heading has no brackets, and can use their columns.
        let headings = columns.iter().flat_map(|column| [&column.heading, &column.subheading]);
        let heading =
            headings.map(|it| theme.width(&bare(it))).max().unwrap_or(0).saturating_sub(2);
        let full = cells.iter().map(with_commas).max().unwrap_or(0).max(heading).max(1);
        let labels = (0..rows).map(|row| theme.width(&table.cell(row, 0).text()));
        Self {
            labels: labels.max().unwrap_or(0) + 1,
            // One name, and a count of the others such as `,+2`.
            least: (widest_item + 3).max(heading).min(LEAST_WIDTH_CAP).min(full),
            full,
        }
    }

    /// The width of a box's text, where `columns` of them share `room`.
    fn fitting(self, columns: usize, room: usize) -> usize {
        match (room / columns).saturating_sub(FRAME) {
            share if share >= SQUEEZED_WIDTH.min(self.least) => share.min(self.full),
            _ => self.least.min(room.saturating_sub(FRAME).max(1)),
        }
    }
}

/// A heading's text. Colour sets a terminal apart, so it needs no quotes.
pub(super) fn bare(heading: &Cell) -> String {
    match heading {
        Cell::Letter(symbols, letter) => letter.name(symbols).to_owned(),
        other => other.text().into_owned(),
    }
}

impl TablePane {
    /// The width of the pane that would show a whole grid in full. The first call sizes the boxes.
    pub(in crate::tui) fn measure(&mut self, table: &Table, theme: Theme) -> usize {
        let widths = self.widths(table, theme);
        // The pane's two borders, and the right border of the last box.
        widths.labels + (table.columns().len() - 1) * (widths.full + FRAME) + 3
    }

    fn widths(&mut self, table: &Table, theme: Theme) -> Widths {
        *self.widths.get_or_insert_with(|| Widths::of(table, theme))
    }

    pub(super) fn draw_grid(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        table: &Table,
        headings: Headings,
        marks: &Marks,
    ) {
        let theme = canvas.theme;
        let area = pane.inner(Margin::new(1, 1));
        let row_count = table.rows();
        let column_count = table.columns().len() - 1;
        let widths = self.widths(table, theme);
        let room = usize::from(area.width).saturating_sub(widths.labels + 1);
        let width = widths.fitting(column_count, room);

        // Borders go between the rows where they cost no scrolling. Lines that are still spare go
        // to the sets that do not fit on one.
        let height = usize::from(area.height).saturating_sub(HEADING_LINES);
        let is_ruled = height > 2 * row_count;
        let tallest = if is_ruled { (height - 1) / row_count - 1 } else { 1 };
        let rows = self.rows.window(row_count, height, marks.cursor.map(|(row, _)| row));
        let wanted = marks.cursor.map(|(_, column)| column - 1);
        let shown = self.columns.window(column_count, (room / (width + FRAME)).max(1), wanted);
        canvas.more(pane, rows.start > 0, rows.end < row_count);
        canvas.more_sideways(pane, shown.start > 0, shown.end < column_count);

        let columns = shown.start + 1..shown.end + 1;
        let boxes = Boxes { table, marks, theme, columns, labels: widths.labels, width, tallest };
        let mut body = Vec::new();
        for row in rows.clone() {
            body.extend(is_ruled.then(|| boxes.border_above(row)));
            body.extend(boxes.row(row));
        }
        body.extend(is_ruled.then(|| boxes.border_above(rows.end)));
        let [heading, subheading, underline] = boxes.headings();
        let lines = match headings {
            Headings::Above => [vec![heading, subheading, underline], body].concat(),
            Headings::Below => [body, vec![subheading, underline, heading]].concat(),
        };

        let x = (room.saturating_sub(shown.len() * (width + FRAME)) / 2) as u16;
        let y = usize::from(area.height).saturating_sub(lines.len()).div_ceil(2) as u16;
        if y > 0 {
            canvas.line(Canvas::inside(pane), theme.line(Role::Muted, marks.caption));
        }
        canvas.lines(Rect::new(area.x + x, area.y + y, area.width - x, area.height - y), lines);
    }
}

//! A small grid without boxes: a label on each row, and figures that line up on the right.

use std::ops::RangeInclusive;

use ratatui::layout::Rect;

use super::Marks;
use crate::present::Table;
use crate::present::table::Cell;
use crate::text::number;
use crate::tui::theme::Role;
use crate::tui::widgets::Canvas;

/// The columns share the pane's width, within these bounds.
const COLUMN_WIDTHS: RangeInclusive<usize> = 6..=12;

/// A row is highlighted as its label is. Text in place of a figure may run on to the right.
pub(super) fn draw(canvas: &mut Canvas, pane: Rect, table: &Table, marks: &Marks) {
    let theme = canvas.theme;
    let inside = Canvas::inside(pane);
    let label = |row| table.cell(row, 0).text().into_owned();
    let label_width = (0..table.rows()).map(|row| theme.width(&label(row))).max().unwrap_or(0);
    let columns = &table.columns()[1..];
    let share = usize::from(inside.width).saturating_sub(label_width) / columns.len();
    // Each column has a space before it.
    let width = share.saturating_sub(1).clamp(*COLUMN_WIDTHS.start(), *COLUMN_WIDTHS.end());

    let mut headings = " ".repeat(label_width);
    headings.extend(columns.iter().map(|column| format!(" {:>width$}", column.heading.text())));
    let mut lines = vec![theme.line(Role::Muted, headings)];
    for row in 0..table.rows() {
        let mut text = format!("{:label_width$}", label(row));
        text.extend(table.row(row).skip(1).map(|cell| match cell {
            Cell::Outside => String::new(),
            Cell::Number(figure) if number(figure).len() <= width => {
                format!(" {:>width$}", number(figure))
            }
            // It may still fit without the commas between its thousands.
            Cell::Number(figure) => format!(" {figure:>width$}"),
            other => format!("  {}", other.text()),
        }));
        let role = (marks.highlight)(row, 0).map_or(Role::Text, |highlight| highlight.role);
        lines.push(theme.line(role, text));
    }
    canvas.lines(inside, lines);
}

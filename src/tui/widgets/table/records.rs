//! A table of records, one to a line, of which one may be selected.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{Marks, RECORD};
use crate::present::Table;
use crate::tui::keys::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, Scroll};

/// The last column is the record itself. Those before it group the records, and so are shown
/// only where they change.
pub(super) fn draw(
    scroll: &mut Scroll,
    canvas: &mut Canvas,
    pane: Rect,
    table: &Table,
    marks: &Marks,
) {
    let theme = canvas.theme;
    let inside = Canvas::inside(pane);
    let records = table.rows();
    let caption = theme.wrap(Role::Muted, marks.caption, inside.width);
    let length = records + caption.len();
    let selected = marks.cursor.map(|(row, _)| row);
    // The last record brings the caption after it into view.
    let shows_caption = |row: usize| row + 1 >= records && caption.len() < inside.height.into();
    let wanted = selected.map(|row| if shows_caption(row) { length - 1 } else { row });

    let last_column = table.columns().len() - 1;
    let text = |row, column| table.cell(row, column).text().into_owned();
    let group = |row| (0..last_column).map(|column| text(row, column)).join(" ");
    let width = records.checked_sub(1).map_or(0, |last| theme.width(&group(last)));
    let line = |row: usize| {
        if row >= records {
            return caption[row - records].clone();
        }
        let is_new = row == 0 || group(row - 1) != group(row);
        let group = if is_new { group(row) } else { String::new() };
        let (mark, role) =
            if selected == Some(row) { ("›", Role::Selected) } else { (" ", Role::Terminal) };
        let lead = theme.span(Role::Muted, format!("{group:>width$} {mark} "));
        vec![lead, theme.span(role, text(row, last_column))].into()
    };
    scroll.draw(canvas, [pane, inside], length, wanted, line);
    for (area, row) in inside.rows().zip(scroll.top..records) {
        canvas.on_click(area, Command::pick(RECORD, row));
    }
}

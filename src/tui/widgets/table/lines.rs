//! Tables without boxes: facts, and records.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Marks, TablePane};
use crate::present::Table;
use crate::present::table::Cell;
use crate::text::number;
use crate::tui::theme::Role;
use crate::tui::widgets::Canvas;

/// How many symbols a fact names.
const LISTED: usize = 2_000;

/// A fact's label and its value. The label of a list says how long that is.
pub(in crate::tui) fn fact(table: &Table, row: usize) -> (String, String) {
    let label = table.cell(row, 0).text().into_owned();
    match table.cell(row, 1) {
        Cell::List(_, []) => (label, "none".to_owned()),
        Cell::List(symbols, list @ [_, _, ..]) => {
            let names = list.iter().take(LISTED).map(|&symbol| symbols.show(symbol).into_owned());
            let more = (list.len() > LISTED).then(|| "…".into());
            (format!("{label} ({})", number(list.len())), names.chain(more).join("  "))
        }
        value => (label, value.text().into_owned()),
    }
}

impl TablePane {
    pub(super) fn draw_facts(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        table: &Table,
        marks: &Marks,
    ) {
        let theme = canvas.theme;
        let inside = Canvas::inside(pane);
        let caption = theme.wrap(Role::Text, marks.caption, inside.width);
        // A long value is cut short, so that the facts below it still show.
        let room = usize::from(inside.height).saturating_sub(caption.len());
        let most_lines = (room / table.rows().max(1)).max(1) + 1;
        let lines_of = |row| {
            let (label, value) = fact(table, row);
            let value: String =
                value.chars().take(usize::from(inside.width) * (most_lines + 1)).collect();
            let mut lines = theme.wrap(Role::Text, format!("{label}: {value}"), inside.width);
            if let Some(rest) = lines[0].to_string().strip_prefix(&label) {
                lines[0] =
                    vec![theme.span(Role::Strong, &label), theme.span(Role::Text, rest)].into();
            }
            if lines.len() > most_lines {
                lines.truncate(most_lines);
                lines[most_lines - 1].push_span(theme.span(Role::Muted, " …"));
            }
            lines
        };
        let lines = (0..table.rows()).flat_map(lines_of).chain([Line::default()]).chain(caption);
        self.rows.draw_lines(canvas, pane, &lines.collect_vec());
    }

    /// The last column is the record itself. Those before it group the records, and so are shown
    /// only where they change.
    pub(super) fn draw_records(
        &mut self,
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
        self.rows.draw(canvas, [pane, inside], length, wanted, line);
    }
}

//! A table of facts, each a label with its value.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::present::Table;
use crate::present::table::Cell;
use crate::text::number;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, Scroll};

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

pub(super) fn draw(
    scroll: &mut Scroll,
    canvas: &mut Canvas,
    pane: Rect,
    table: &Table,
    caption: &str,
) {
    let theme = canvas.theme;
    let inside = Canvas::inside(pane);
    let caption = theme.wrap(Role::Text, caption, inside.width);
    // A long value is cut short, so that the facts below it still show.
    let room = usize::from(inside.height).saturating_sub(caption.len());
    let most_lines = (room / table.rows().max(1)).max(1) + 1;
    let lines_of = |row| {
        let (label, value) = fact(table, row);
        let value: String =
            value.chars().take(usize::from(inside.width) * (most_lines + 1)).collect();
        let mut lines = theme.wrap(Role::Text, format!("{label}: {value}"), inside.width);
        // The label is wrapped with its value, and made bold afterwards.
        if let Some(rest) = lines[0].to_string().strip_prefix(&label) {
            lines[0] = vec![theme.span(Role::Strong, &label), theme.span(Role::Text, rest)].into();
        }
        if lines.len() > most_lines {
            lines.truncate(most_lines);
            lines[most_lines - 1].push_span(theme.span(Role::Muted, " …"));
        }
        lines
    };
    let lines = (0..table.rows()).flat_map(lines_of).chain([Line::default()]).chain(caption);
    scroll.draw_lines(canvas, pane, &lines.collect_vec());
}

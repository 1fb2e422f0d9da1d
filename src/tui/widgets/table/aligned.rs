//! Records in columns under their headings, one to a line, with a cursor on a cell or on a row.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Marks;
use crate::present::Table;
use crate::present::table::Cell;
use crate::tui::keys::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, Scroll, rows};

/// Each cell has a column on each side, for the cursor's brackets.
const FRAME: usize = 2;

/// A cursor in column 0 is on the whole row. What is too wide is cut short, the widest first.
pub(super) fn draw(
    scroll: &mut Scroll,
    canvas: &mut Canvas,
    pane: Rect,
    table: &Table,
    marks: &Marks,
) {
    let theme = canvas.theme;
    let inside = Canvas::inside(pane);
    let [top, body] = rows(
        Rect { x: inside.x.saturating_sub(1), width: inside.width + 2, ..inside }
            .intersection(pane),
        1,
    );
    scroll.window(table.rows(), body.height.into(), marks.followed);
    let window = scroll.window(table.rows(), body.height.into(), marks.cursor.map(|(row, _)| row));
    canvas.more(pane, window.start > 0, window.end < table.rows());

    let cells = window.clone().map(|row| table.row(row).collect_vec()).collect_vec();
    let wanted = table.columns().iter().enumerate().map(|(index, column)| {
        let texts = cells.iter().map(|row| &row[index]).chain([&column.heading]);
        texts.map(|cell| theme.width(&cell.text())).max().unwrap_or(0)
    });
    let widths = share(
        wanted.collect(),
        usize::from(body.width).saturating_sub(FRAME * table.columns().len()),
    );

    let framed = |line: Line<'static>, width, role, [left, right]: [char; 2]| {
        let text = theme.fit(line, width).into_iter().map(move |span| match role {
            Role::Selected => span.style(theme.style(role)),
            _ => span,
        });
        [theme.span(role, left.to_string())]
            .into_iter()
            .chain(text)
            .chain([theme.span(role, right.to_string())])
    };
    let headings = table.columns().iter().zip(&widths);
    let headings = headings.flat_map(|(it, &width)| {
        framed(theme.line(Role::Muted, it.heading.text()), width, Role::Muted, [' '; 2])
    });
    canvas.line(top, headings.collect());

    for ((row, cells), area) in window.zip(&cells).zip(body.rows()) {
        let mut line = Line::default();
        for (column, (cell, &width)) in cells.iter().zip(&widths).enumerate() {
            let (role, brackets) = match (marks.cursor, (marks.highlight)(row, column)) {
                (Some(cursor), _) if cursor == (row, 0) => {
                    (Role::Selected, [if column == 0 { '›' } else { ' ' }, ' '])
                }
                (Some(cursor), _) if cursor == (row, column) => (Role::Selected, ['[', ']']),
                (_, Some(highlight)) => (highlight.role, highlight.brackets.unwrap_or([' '; 2])),
                (_, None) => (Role::Text, [' '; 2]),
            };
            let text = match cell {
                Cell::Blank if role == Role::Selected => theme.line(role, "?"),
                _ => theme.sentence(role, cell.sentence()),
            };
            let place =
                Rect { x: area.x + line.width() as u16, width: (width + FRAME) as u16, ..area };
            canvas.on_click(
                place.intersection(area),
                Command::Pick { list: marks.list, row, column },
            );
            line.extend(framed(text, width, role, brackets));
        }
        canvas.line(area, line);
    }
}

/// Cuts the widest columns down until all fit, or spreads some of the spare room over them.
fn share(wanted: Vec<usize>, room: usize) -> Vec<usize> {
    const SPACIOUS: usize = 6;
    let fits = |&cap: &usize| wanted.iter().map(|&it| it.min(cap)).sum::<usize>() <= room;
    let cap = (0..=room).rev().find(fits).unwrap_or(0);
    let spare = room.saturating_sub(wanted.iter().sum()) / wanted.len().max(1);
    wanted.iter().map(|&it| it.min(cap) + spare.min(SPACIOUS)).collect()
}

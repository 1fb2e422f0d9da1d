//! Charts and other grids as tables.
//!
//! A browser breaks a table between rows, but never between columns. So a grid that is wider than
//! a page is there twice: whole for the screen, where it scrolls, and in parts for the printer.

use std::io::Write;

use unicode_width::UnicodeWidthStr;

use super::FEW_ROWS;
use super::markup::Markup;
use crate::export::writers::grid::{Grid, Size};
use crate::present::document::Written;
use crate::present::table::Cell;

/// How many characters a printed line holds, in the usual type and in the small one.
const LINE: usize = 80;
const SMALL_LINE: usize = 120;
/// A wider cell wraps, if it has a space.
const CELL_LINE: usize = 12;

pub(super) fn grid(out: &mut dyn Write, markup: Markup, grid: &Grid) -> Written {
    let width: usize = grid.widths(size).iter().sum();
    let class = if width > LINE { "grid small" } else { "grid" };
    let parts = grid.parts(Size { width: SMALL_LINE, height: usize::MAX }, size);
    let only_on_screen = if parts.len() > 1 { " on-screen" } else { "" };
    writeln!(out, r#"<div class="figure{only_on_screen}">"#)?;
    table(out, markup, grid, class, "")?;
    writeln!(out, "</div>")?;
    if parts.len() > 1 {
        writeln!(out, r#"<div class="on-paper">"#)?;
        for (index, part) in parts.iter().enumerate() {
            let caption = format!("<caption>Part {} of {}</caption>", index + 1, parts.len());
            table(out, markup, part, class, &caption)?;
        }
        writeln!(out, "</div>")?;
    }
    Ok(())
}

fn table(out: &mut dyn Write, markup: Markup, grid: &Grid, class: &str, caption: &str) -> Written {
    let whole = if grid.rows.len() <= FEW_ROWS { " whole" } else { "" };
    writeln!(out, r#"<table class="{class}{whole}">{caption}"#)?;
    // A printer repeats the head or the foot on each page.
    let headings = if grid.heading_row == 0 { "thead" } else { "tfoot" };
    let group = |row: usize| if grid.table_row(row).is_some() { "tbody" } else { headings };
    for (row, cells) in grid.rows.iter().enumerate() {
        if row == 0 || group(row - 1) != group(row) {
            writeln!(out, "<{}>", group(row))?;
        }
        write!(out, "<tr>")?;
        for (column, cell) in cells.iter().enumerate() {
            let content = markup.sentence(cell.sentence());
            match cell {
                Cell::Outside => write!(out, "<th></th>")?,
                _ if column == 0 || group(row) != "tbody" => write!(out, "<th>{content}</th>")?,
                Cell::Blank => write!(out, r#"<td class="blank"></td>"#)?,
                Cell::Set(_, set) if set.is_empty() => {
                    write!(out, r#"<td class="empty">{content}</td>"#)?;
                }
                _ => write!(out, "<td>{content}</td>")?,
            }
        }
        writeln!(out, "</tr>")?;
        if row + 1 == grid.rows.len() || group(row + 1) != group(row) {
            writeln!(out, "</{}>", group(row))?;
        }
    }
    Ok(writeln!(out, "</table>")?)
}

/// The least room in which a cell reads well. Its height is the browser's business.
fn size(cell: &Cell) -> Size {
    const PADDING: usize = 2;
    const BLANK: usize = 8;
    let text = cell.text();
    // A capital is half as wide again as the average character.
    let width = |text: &str| text.width() + text.matches(char::is_uppercase).count() / 2;
    let longest_word = text.split(' ').map(width).max().unwrap_or(0);
    let width = match cell {
        Cell::Blank => BLANK,
        _ => width(&text).min(CELL_LINE).max(longest_word),
    };
    Size { width: width + PADDING, height: 1 }
}

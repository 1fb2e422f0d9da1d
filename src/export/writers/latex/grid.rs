//! Charts and other grids in LaTeX.

use std::io::Write;

use itertools::Itertools;

use super::characters::escape;
use super::figures::{centred, tabular};
use super::symbols::{Typesetter, terminal};
use crate::export::writers::grid::{Grid, Size};
use crate::grammar::{Symbols, Variable};
use crate::present::document::Written;
use crate::present::table::Cell;

/// How many variables a cell names before it counts the rest, and how many characters it has on a
/// line.
const CELL_VARIABLES: usize = 12;
const CELL_LINE: usize = 14;
/// What a page holds once it is shrunk as far as it can still be read, to about two thirds.
const PAGE: Size = Size { width: 140, height: 42 };
pub(super) const STRETCH: f32 = 1.5;

/// A grid that is too large for a page is cut into several.
pub(super) fn on_pages(out: &mut dyn Write, grid: &Grid) -> Written {
    let parts = grid.parts(PAGE, size);
    for (index, part) in parts.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        let table =
            |out: &mut dyn Write| boxes(out, part, |row, column| content(&part.rows[row][column]));
        if parts.len() == 1 {
            return centred(out, STRETCH, table);
        }
        // The caption is in one box with its part, so that no page ends between them.
        centred(out, STRETCH, |out| {
            tabular(out, "c", |out| {
                writeln!(out, r"\emph{{Part {} of {}}}\\", index + 1, parts.len())?;
                table(out)
            })
        })?;
    }
    Ok(())
}

/// The table itself. `content` is given a row and a column of the grid.
pub(super) fn boxes(
    out: &mut dyn Write,
    grid: &Grid,
    content: impl Fn(usize, usize) -> String,
) -> Written {
    let borders = |row: usize| {
        let ruled = (0..grid.columns()).filter(|&column| grid.joint(row, column).goes_right());
        let ends = ruled.minmax().into_option();
        ends.map(|(first, last)| format!(r"\cline{{{}-{}}}", first + 1, last + 1))
    };
    tabular(out, &format!("*{{{}}}{{c|}}", grid.columns()), |out| {
        for row in 0..grid.rows.len() {
            let cell = |column| match grid.joint(row, column + 1).goes_down() {
                true => content(row, column),
                false => format!(r"\multicolumn{{1}}{{c}}{{{}}}", content(row, column)),
            };
            let cells = (0..grid.columns()).map(cell).format(" & ");
            writeln!(out, r"{} {cells} \\", borders(row).unwrap_or_default())?;
        }
        Ok(borders(grid.rows.len()).map_or(Ok(()), |line| writeln!(out, "{line}"))?)
    })
}

pub(super) fn content(cell: &Cell) -> String {
    const STACK: &str =
        r"\adjustbox{margin=0pt 3pt}{\renewcommand{\arraystretch}{1}\begin{tabular}{@{}c@{}}";
    match cell {
        Cell::Outside => String::new(),
        Cell::Number(number) => format!(r"\textcolor{{gray}}{{\footnotesize {number}}}"),
        Cell::Letter(..) => terminal(&cell.text()),
        Cell::Text(text) => escape(text),
        Cell::Sentence(sentence) => Typesetter(&Symbols::default()).sentence(&**sentence),
        Cell::List(symbols, list) => {
            list.iter().map(|&it| Typesetter(symbols).symbol(it)).join(" ")
        }
        Cell::Blank => r"\rule[-1.1em]{0pt}{2.8em}\hspace{4em}".to_owned(),
        Cell::Set(_, all) if all.is_empty() => format!(r"\textcolor{{gray}}{{{}}}", escape("∅")),
        Cell::Set(symbols, all) => {
            let set = Typesetter(symbols);
            let (named, rest) = all.split_at(all.len().min(CELL_VARIABLES));
            let lines = named.chunks(per_line(symbols, named));
            let lines = lines.map(|line| line.iter().map(|&v| set.symbol(v)).join(", "));
            let more = (!rest.is_empty()).then(|| format!("and {} more", rest.len()));
            match lines.chain(more).exactly_one() {
                Ok(line) => line,
                Err(lines) => format!(r"{STACK}{}\end{{tabular}}}}", lines.format(r",\\ ")),
            }
        }
    }
}

fn per_line(symbols: &Symbols, variables: &[Variable]) -> usize {
    let widest = variables.iter().map(|&variable| symbols.name(variable).len() + 1).max();
    (CELL_LINE / widest.unwrap_or(1)).max(1)
}

/// About how much room [`content`] takes.
fn size(cell: &Cell) -> Size {
    const PADDING: usize = 3;
    let (width, height) = match cell {
        Cell::Blank => (8, 2),
        Cell::Set(symbols, all) if !all.is_empty() => {
            let named = &all[..all.len().min(CELL_VARIABLES)];
            let lines = named.chunks(per_line(symbols, named));
            let width = |line: &[Variable]| line.iter().map(|&it| symbols.name(it).len() + 2).sum();
            (lines.clone().map(width).max().unwrap_or(0), lines.len())
        }
        _ => (cell.text().chars().count(), 1),
    };
    Size { width: width + PADDING, height }
}

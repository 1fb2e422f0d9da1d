//! Build-ups: the sets an addition at a time, a table a row at a time, a run a move at a time.

use std::cmp::Ordering;

use crate::parse::table::{Address, Basis, ParseTable, Run};
use crate::present::document::Written;
use crate::present::report::slides::show;
use crate::present::slide::{Figure, Look};
use crate::present::table::{Headings, Style};
use crate::present::{Error, Page, Table, tabular};
use crate::text::{Sentence, count};

/// The most rows and columns that can be read on a slide, and the most slides.
const SIDE: usize = 25;
const SLIDES: usize = 300;
/// How many moves a slide shows, and how many of a row's entries its caption explains.
const MOVES: usize = 8;
const EXPLAINED: usize = 3;

fn admit(size: usize, noun: &str, limit: usize) -> Written {
    if size <= limit {
        return Ok(());
    }
    Err(Error::Refused(format!(
        "there are {}, and the limit for slides is {limit}",
        count(size, noun)
    )))
}

pub(super) fn sets(page: &mut Page, basis: &Basis, taken: usize) -> Written {
    let Basis { sets, variables, .. } = basis;
    admit(variables.len(), "variable", SIDE)?;
    admit(sets.steps().take(taken).count(), "step", SLIDES)?;
    let grid = |taken| tabular::sets(sets, variables, Some(taken)).in_boxes();
    show(
        page,
        "FIRST and FOLLOW",
        "Every set starts empty.",
        vec![Figure::Grid(&grid(0), &|_, _| Look::Plain)],
    )?;
    for (index, step) in sets.steps().take(taken).enumerate() {
        let changed = tabular::set_column(step.round().0);
        let look = |row: usize, column| {
            if (variables[row], column) == (step.variable(), changed) {
                Look::Focus
            } else {
                Look::Plain
            }
        };
        show(
            page,
            step.round_name(),
            sets.explain_step(step),
            vec![Figure::Grid(&grid(index + 1), &look)],
        )?;
    }
    Ok(())
}

/// Up to the row of `last`, or with none all.
pub(super) fn table(page: &mut Page, table: &ParseTable, last: Option<Address>) -> Written {
    admit(table.row_count(), "row", SIDE)?;
    admit(table.columns().len(), "column", SIDE)?;
    let grid = tabular::entries(table, |it| last.is_none_or(|last| it <= last)).in_boxes();
    for current in 0..last.map_or(table.row_count(), |last| last.row + 1) {
        let reasons = table
            .addresses(current)
            .filter(|&it| last.is_none_or(|last| it <= last))
            .take(EXPLAINED)
            .flat_map(|it| table.explain(it));
        let look = |row: usize, column| match (row.cmp(&current), column) {
            (_, 0) | (Ordering::Less, _) => Look::Plain,
            (Ordering::Equal, _) => Look::Focus,
            (Ordering::Greater, _) => Look::Hidden,
        };
        let title = Sentence::from(table.kind().title()) + " table: " + table.row_name(current);
        show(page, title, Sentence::join(reasons, " "), vec![Figure::Grid(&grid, &look)])?;
    }
    Ok(())
}

pub(in crate::present::report) fn run(page: &mut Page, run: &Run) -> Written {
    admit(run.moves().len(), "move", SLIDES)?;
    let moves = tabular::moves(run);
    for current in 0..run.moves().len() {
        let first = current - current % MOVES;
        let rows = MOVES.min(moves.rows() - first);
        let grid =
            Table::new(Style::Grid(Headings::Above), moves.columns(), rows, |row, column| {
                moves.cell(first + row, column)
            });
        let look = |row: usize, column| match first + row {
            later if later > current => Look::Hidden,
            now if now == current && column == 3 => Look::Focus,
            _ => Look::Plain,
        };
        show(
            page,
            super::moves::title(run),
            run.explain(current),
            vec![Figure::Grid(&grid, &look)],
        )?;
    }
    Ok(())
}

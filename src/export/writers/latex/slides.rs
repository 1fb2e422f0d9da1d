//! Frames for beamer.
//!
//! Every part of a frame has a share of the slide and shrinks to stay inside it, so a frame fits
//! under any theme and any aspect ratio.

use std::io::Write;

use itertools::Itertools;

use super::figures::{self, RULE_COLUMNS, tabular};
use super::symbols::Typesetter;
use super::{change, grid, row, wrapping_columns};
use crate::export::writers::grid::Grid;
use crate::present::Table;
use crate::present::document::Written;
use crate::present::slide::{Figure, Look, Slide};

/// The shares of the slide's height, under its title.
const CAPTION_HEIGHT: f32 = 0.18;
const FIGURE_HEIGHT: f32 = 0.6;
/// The most characters that three lines of a caption hold.
const SHORT_CAPTION: usize = 180;
/// The shares of its width that two figures have.
const WIDTHS: [f32; 2] = [0.59, 0.38];
/// About how many characters of alternatives fit on a line of the second figure.
const NARROW_LINE: usize = 23;

pub(super) fn frame(out: &mut dyn Write, set: Typesetter, slide: &Slide) -> Written {
    let Slide { title, caption, figures } = slide;
    writeln!(out, r"\begin{{frame}}[t]")?;
    writeln!(
        out,
        r"\frametitle{{\adjustbox{{max width=0.85\paperwidth}}{{{}}}}}",
        set.sentence(title)
    )?;

    // The caption's height is fixed, so that the figures stay in place from slide to slide.
    let height = CAPTION_HEIGHT + if figures.is_empty() { FIGURE_HEIGHT } else { 0.0 };
    let size = if caption.chars().count() > SHORT_CAPTION { r"\footnotesize" } else { r"\small" };
    writeln!(out, r"\begin{{minipage}}[t][{height:.2}\textheight]{{\linewidth}}{size}")?;
    let room = format!(r"max totalsize={{\linewidth}}{{{height:.2}\textheight}}");
    writeln!(out, r"\begin{{adjustbox}}{{minipage=\linewidth, {room}, valign=T}}")?;
    writeln!(out, "\\raggedright {}", set.sentence(caption))?;
    writeln!(out, r"\end{{adjustbox}}\end{{minipage}}\par\nointerlineskip\smallskip")?;

    for (index, figure) in figures.iter().enumerate() {
        let (width, line) = match figures.len() {
            1 => (1.0, figures::LINE),
            _ => (WIDTHS[index.min(1)], NARROW_LINE),
        };
        let gap = if index > 0 { r"\hfill" } else { "" };
        writeln!(out, r"{gap}\begin{{minipage}}[t]{{{width}\linewidth}}\centering")?;
        writeln!(
            out,
            r"\begin{{adjustbox}}{{max totalsize={{\linewidth}}{{{FIGURE_HEIGHT}\textheight}}, valign=T}}"
        )?;
        draw(out, figure, line)?;
        writeln!(out, r"\end{{adjustbox}}\end{{minipage}}%")?;
    }
    Ok(writeln!(out, r"\end{{frame}}")?)
}

fn draw(out: &mut dyn Write, figure: &Figure, line: usize) -> Written {
    match *figure {
        Figure::Rules { rules: [], .. } => Ok(writeln!(out, r"\emph{{No rules.}}")?),
        Figure::Rules { symbols, rules, marked } => tabular(out, RULE_COLUMNS, |out| {
            let heads = rules.chunk_by(|a, b| a.head == b.head);
            let lines = heads.flat_map(|it| figures::lines(Typesetter(symbols), it, marked, line));
            Ok(writeln!(out, "{}", lines.format(" \\\\\n"))?)
        }),
        Figure::Changes(symbols, changes) => {
            let widest = changes.iter().map(|change| change.subject.chars().count()).max();
            let subjects = (8 + 3 * widest.unwrap_or(0)).clamp(24, 42);
            writeln!(out, r"\footnotesize\setlength{{\tabcolsep}}{{2pt}}%")?;
            tabular(out, &wrapping_columns([8, subjects, 92 - subjects]), |out| {
                changes.iter().try_for_each(|it| row(out, change(Typesetter(symbols), it)))
            })
        }
        Figure::Grid(table, look) => boxes(out, table, look),
        Figure::Tree(symbols, derivation, steps) => {
            let set = Typesetter(symbols);
            if !figures::is_drawable(set, derivation.tree()) {
                return Ok(writeln!(out, r"\emph{{The tree is too large for a slide.}}")?);
            }
            figures::forest(out, set, derivation.tree(), |it| derivation.has_replaced(it, steps))
        }
    }
}

fn boxes(out: &mut dyn Write, table: &Table, look: &dyn Fn(usize, usize) -> Look) -> Written {
    let grid = Grid::new(table);
    writeln!(
        out,
        r"\renewcommand{{\arraystretch}}{{{}}}\setlength{{\tabcolsep}}{{2pt}}%",
        grid::STRETCH
    )?;
    grid::boxes(out, &grid, |row, column| {
        let content = grid::content(&grid.rows[row][column]);
        // Each look takes the same room: a margin of 3pt, some of which may be a frame.
        match grid.table_row(row).map_or(Look::Plain, |row| look(row, column)) {
            _ if content.is_empty() => content,
            Look::Plain => format!(r"\adjustbox{{margin=3pt}}{{{content}}}"),
            Look::Hidden => format!(r"\adjustbox{{margin=3pt}}{{\phantom{{{content}}}}}"),
            Look::Focus => {
                format!(r"\adjustbox{{margin=2pt, bgcolor=yellow!45, frame=1pt}}{{{content}}}")
            }
            Look::Source => format!(r"\adjustbox{{margin=3pt, bgcolor=blue!18}}{{{content}}}"),
        }
    })
}

//! Trees as inline SVG, with each label where the terminal's drawing has it.

use std::io::Write;

use super::markup::{Markup, subscripted};
use crate::export::writers::caption;
use crate::grammar::{Symbol, Symbols};
use crate::parse::{Event, Tree};
use crate::present::document::Written;
use crate::present::drawing::{Drawing, Style};
use crate::text::Charset;

/// The pixels for a column and a row of the drawing. A level of the tree is two rows.
const COLUMN: usize = 10;
const ROW: usize = 22;
/// How far the lines to a label end above and below its baseline.
const ABOVE: usize = 15;
const BELOW: usize = 6;
/// The largest drawing that can be read once it is shrunk to a page.
const PAGE_COLUMNS: usize = 180;
const PAGE_ROWS: usize = 100;
/// A larger tree is of no use as a picture, even on a screen.
const MOST_NODES: usize = 5_000;

/// A tree that is too large for a page is an outline there.
pub(super) fn trees(
    out: &mut dyn Write,
    markup: Markup,
    symbols: &Symbols,
    trees: &[Tree],
) -> Written {
    writeln!(out, r#"<div class="figure trees">"#)?;
    for (index, tree) in trees.iter().enumerate() {
        let draw = |style| Drawing::new(tree, symbols, Charset::Unicode, style);
        let picture = (tree.nodes().len() <= MOST_NODES).then(|| draw(Style::TopDown));
        let fits = |it: &Drawing| it.width() <= PAGE_COLUMNS && it.height() <= PAGE_ROWS;
        let fits_page = picture.as_ref().is_some_and(fits);
        writeln!(out, "<figure{}>", if fits_page { r#" class="whole""# } else { "" })?;
        if let Some(caption) = caption(index, trees.len()) {
            writeln!(out, "<figcaption>{caption}</figcaption>")?;
        }
        if let Some(drawing) = &picture {
            svg(out, markup, symbols, tree, drawing, if fits_page { "" } else { " on-screen" })?;
        }
        if !fits_page {
            let class = if picture.is_some() { " on-paper" } else { "" };
            outline(out, markup, &draw(Style::Outline), class)?;
        }
        writeln!(out, "</figure>")?;
    }
    Ok(writeln!(out, "</div>")?)
}

fn svg(
    out: &mut dyn Write,
    markup: Markup,
    symbols: &Symbols,
    tree: &Tree,
    drawing: &Drawing,
    class: &str,
) -> Written {
    // A margin of a column on each side leaves room for labels in wide capitals.
    let width = (drawing.width() + 2) * COLUMN;
    let height = drawing.height() * ROW + BELOW;
    writeln!(
        out,
        r#"<svg class="tree{class}" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="A parse tree">"#
    )?;
    let mut path = Vec::new();
    for event in tree.events() {
        let Event::Enter(index, node) = event else {
            path.pop();
            continue;
        };
        let position = drawing.position(index);
        // The middle column of the label, which the drawing puts right under a lone parent's.
        let stem = position.columns.start + (position.columns.len() - 1) / 2;
        let point = ((stem + 1) * COLUMN + COLUMN / 2, position.row * ROW + ABOVE + 1);
        let name = symbols.show(node.symbol);
        let (class, text) = match (node.symbol, subscripted(&name)) {
            (Symbol::Terminal(_), _) => ("terminal", markup.text(&name)),
            (Symbol::Variable(_), (name, "")) => ("variable", markup.text(name)),
            (Symbol::Variable(_), (letter, index)) => {
                ("variable", format!(r#"{letter}<tspan dy="3">{index}</tspan>"#))
            }
        };
        label(out, class, &text, point, path.last().copied())?;
        if node.is_empty_rule() {
            label(out, "empty", &markup.text("ε"), (point.0, point.1 + 2 * ROW), Some(point))?;
        }
        path.push(point);
    }
    Ok(writeln!(out, "</svg>")?)
}

/// Text whose baseline is centred on a point, and the line to it from its parent's.
fn label(
    out: &mut dyn Write,
    class: &str,
    text: &str,
    (x, y): (usize, usize),
    parent: Option<(usize, usize)>,
) -> Written {
    if let Some((parent_x, parent_y)) = parent {
        write!(out, r#"<path d="M{parent_x} {}L{x} {}"/>"#, parent_y + BELOW, y - ABOVE)?;
    }
    Ok(writeln!(out, r#"<text class="{class}" x="{x}" y="{y}">{text}</text>"#)?)
}

fn outline(out: &mut dyn Write, markup: Markup, drawing: &Drawing, class: &str) -> Written {
    writeln!(out, r#"<pre class="outline{class}">"#)?;
    for y in 0..drawing.height() {
        let row: String =
            drawing.row(y, 0..drawing.width()).into_iter().map(|it| it.text).collect();
        writeln!(out, "{}", markup.text(&row))?;
    }
    Ok(writeln!(out, "</pre>")?)
}

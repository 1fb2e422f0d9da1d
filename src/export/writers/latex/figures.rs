//! Grammars, charts and trees in LaTeX.

use std::io::Write;

use itertools::Itertools;

use super::characters::escape;
use super::symbols::{Typesetter, terminal};
use crate::export::writers::grid::Grid;
use crate::export::writers::{caption, label};
use crate::grammar::{Grammar, Rule, Symbol, Symbols};
use crate::parse::{Event, Tree};
use crate::present::document::Written;
use crate::present::table::Cell;

/// About how many characters of alternatives fit on a line, beside their head.
const LINE: usize = 50;
const BAR: usize = 3;
/// A page can't break inside a table, so a long grammar is several.
const TABLE_LINES: usize = 25;
/// How many variables a cell names before it counts the rest, and how many it has on a line.
const CELL_VARIABLES: usize = 12;
const CELL_LINE: usize = 14;
/// Past these, forest takes minutes or TeX runs out of lengths, so a tree becomes an outline.
const TREE_NODES: usize = 200;
const TREE_DEPTH: usize = 24;
const TREE_CHARACTERS: usize = 1500;

pub(super) fn grammar(out: &mut dyn Write, grammar: &Grammar) -> Written {
    let set = Typesetter(grammar.symbols());
    if grammar.rules().is_empty() {
        return Ok(writeln!(out, r"\emph{{No rules.}}")?);
    }
    for lines in &grammar.by_head().flat_map(|rules| lines(set, rules)).chunks(TABLE_LINES) {
        let lines = lines.format(" \\\\\n").to_string();
        table(out, 1.15, r"r@{\enspace}c@{\enspace}l", |out| Ok(writeln!(out, "{lines}")?))?;
    }
    Ok(())
}

/// The lines of one head's alternatives.
fn lines(set: Typesetter, rules: &[Rule]) -> Vec<String> {
    let width = |symbol: Symbol| label(set.0.name(symbol)).len() + set.0.gap().len();
    let mut lines = Vec::new();
    let mut line = format!(r"{} & $\rightarrow$ & ", set.symbol(rules[0].head));
    let mut used = 0;
    for (index, rule) in rules.iter().enumerate() {
        if index > 0 && used + BAR + rule.body.iter().copied().map(width).sum::<usize>() > LINE {
            lines.push(std::mem::replace(&mut line, r" & $\mid$ & ".to_owned()));
            used = 0;
        } else if index > 0 {
            line += r" $\;\mid\;$ ";
            used += BAR;
        }
        if rule.body.is_empty() {
            line += &set.body(&[]);
        }
        for (at, &symbol) in rule.body.iter().enumerate() {
            if at > 0 && used + width(symbol) > LINE {
                lines.push(std::mem::replace(&mut line, r" & & \quad ".to_owned()));
                used = 0;
            }
            set.append(&mut line, &set.symbol(symbol), at);
            used += width(symbol);
        }
    }
    lines.push(line);
    lines
}

/// A centred table that stays on one page. `stretch` scales the height of its rows.
fn table(
    out: &mut dyn Write,
    stretch: f32,
    columns: &str,
    rows: impl FnOnce(&mut dyn Write) -> Written,
) -> Written {
    writeln!(out, r"\begin{{center}}\renewcommand{{\arraystretch}}{{{stretch}}}")?;
    fitted(out, |out| {
        writeln!(out, r"\begin{{tabular}}{{{columns}}}")?;
        rows(out)?;
        Ok(writeln!(out, r"\end{{tabular}}")?)
    })?;
    Ok(writeln!(out, r"\end{{center}}")?)
}

/// What is inside, shrunk if the page is too small for it.
fn fitted(out: &mut dyn Write, inside: impl FnOnce(&mut dyn Write) -> Written) -> Written {
    writeln!(out, r"\begin{{adjustbox}}{{max totalsize={{\linewidth}}{{0.8\textheight}}}}")?;
    inside(out)?;
    Ok(writeln!(out, r"\end{{adjustbox}}")?)
}

pub(super) fn grid(out: &mut dyn Write, grid: &Grid) -> Written {
    let borders = |row: usize| {
        let ruled = (0..grid.columns()).filter(|&column| grid.joint(row, column).goes_right());
        let ends = ruled.minmax().into_option();
        ends.map(|(first, last)| format!(r"\cline{{{}-{}}}", first + 1, last + 1))
    };
    table(out, 1.5, &format!("*{{{}}}{{c|}}", grid.columns()), |out| {
        for (at, row) in grid.rows.iter().enumerate() {
            let cell = |(column, cell)| match grid.joint(at, column + 1).goes_down() {
                true => content(cell),
                false => format!(r"\multicolumn{{1}}{{c}}{{{}}}", content(cell)),
            };
            let cells = row.iter().enumerate().map(cell).format(" & ");
            writeln!(out, r"{} {cells} \\", borders(at).unwrap_or_default())?;
        }
        Ok(borders(grid.rows.len()).map_or(Ok(()), |line| writeln!(out, "{line}"))?)
    })
}

fn content(cell: &Cell) -> String {
    const STACK: &str =
        r"\adjustbox{margin=0pt 3pt}{\renewcommand{\arraystretch}{1}\begin{tabular}{@{}c@{}}";
    match cell {
        Cell::Outside => String::new(),
        Cell::Number(number) => format!(r"\textcolor{{gray}}{{\footnotesize {number}}}"),
        Cell::Letter(..) => terminal(&cell.text()),
        Cell::Text(text) => escape(text),
        Cell::Sentence(sentence) => Typesetter(&Symbols::default()).sentence(sentence),
        Cell::List(symbols, list) => {
            list.iter().map(|&it| Typesetter(symbols).symbol(it)).join(" ")
        }
        Cell::Blank => r"\rule[-1.1em]{0pt}{2.8em}\hspace{4em}".to_owned(),
        Cell::Set(_, all) if all.is_empty() => format!(r"\textcolor{{gray}}{{{}}}", escape("∅")),
        Cell::Set(symbols, all) => {
            let set = Typesetter(symbols);
            let (named, rest) = all.split_at(all.len().min(CELL_VARIABLES));
            let widest = named.iter().map(|&variable| set.0.name(variable).len() + 1).max();
            let lines = named.chunks((CELL_LINE / widest.unwrap_or(1)).max(1));
            let lines = lines.map(|line| line.iter().map(|&v| set.symbol(v)).join(", "));
            let more = (!rest.is_empty()).then(|| format!("and {} more", rest.len()));
            match lines.chain(more).exactly_one() {
                Ok(line) => line,
                Err(lines) => format!(r"{STACK}{}\end{{tabular}}}}", lines.format(r",\\ ")),
            }
        }
    }
}

pub(super) fn trees(out: &mut dyn Write, set: Typesetter, trees: &[Tree]) -> Written {
    let is_small = |tree: &Tree| {
        let widths = tree.nodes().iter().map(|node| escape(set.0.name(node.symbol)).len());
        tree.nodes().len() <= TREE_NODES
            && with_depths(tree).all(|(depth, _)| depth <= TREE_DEPTH)
            && widths.sum::<usize>() <= TREE_CHARACTERS
    };
    let numbered = trees.iter().enumerate().map(|(at, tree)| (caption(at, trees.len()), tree));
    if !trees.iter().all(is_small) {
        return { numbered }.try_for_each(|(caption, tree)| outline(out, set, caption, tree));
    }
    writeln!(out, r"\begin{{center}}\setlength{{\lineskip}}{{1.5em}}")?;
    for (at, (caption, tree)) in numbered.enumerate() {
        if at > 0 {
            writeln!(out, r"\hspace{{3em}}")?;
        }
        writeln!(out, r"\begin{{tabular}}[t]{{@{{}}c@{{}}}}")?;
        if let Some(caption) = caption {
            writeln!(out, r"\textbf{{{caption}}}\\[0.3em]")?;
        }
        fitted(out, |out| forest(out, set, tree))?;
        writeln!(out, r"\end{{tabular}}")?;
    }
    Ok(writeln!(out, r"\end{{center}}")?)
}

/// Each event of a walk round a tree, with the depth of its node.
fn with_depths(tree: &Tree) -> impl Iterator<Item = (usize, Event)> {
    tree.events().scan(0, |open, event| {
        let depth = match event {
            Event::Enter(..) => std::mem::replace(open, *open + 1),
            Event::Leave(..) => {
                *open -= 1;
                *open
            }
        };
        Some((depth, event))
    })
}

fn forest(out: &mut dyn Write, set: Typesetter, tree: &Tree) -> Written {
    write!(out, "\\begin{{forest}}\nfor tree={{inner sep=2pt, l sep=1.2em, s sep=0.9em}}")?;
    for (depth, event) in with_depths(tree) {
        let Event::Enter(_, node) = event else {
            write!(out, "]")?;
            continue;
        };
        write!(out, "\n{:depth$}[{{{}}}", "", set.symbol(node.symbol))?;
        if node.is_empty_rule() {
            write!(out, " [{{{}}}]", set.body(&[]))?;
        }
    }
    Ok(writeln!(out, "\n\\end{{forest}}")?)
}

/// A line for each node, after its depth. The indentation starts again where the page would end.
fn outline(out: &mut dyn Write, set: Typesetter, caption: Option<String>, tree: &Tree) -> Written {
    const INDENTS: usize = 30;
    writeln!(out, r"{{\setlength{{\parskip}}{{0pt}}\setlength{{\parindent}}{{0pt}}")?;
    let caption = caption.unwrap_or_else(|| "The tree".to_owned());
    writeln!(out, r"{caption}, as an outline with the depth of each node:\par")?;
    for (depth, event) in with_depths(tree) {
        let Event::Enter(_, node) = event else {
            continue;
        };
        let empty = if node.is_empty_rule() { escape(" → ε") } else { String::new() };
        let indent = depth % INDENTS + 1;
        let symbol = set.symbol(node.symbol);
        writeln!(
            out,
            r"\makebox[3em][r]{{\tiny {depth}}}\hspace{{{indent}em}}{symbol}{empty}\par"
        )?;
    }
    Ok(writeln!(out, "}}")?)
}

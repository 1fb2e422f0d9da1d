//! LaTeX: a fragment for `\input`, or a whole document. It defines no commands of its own, so any
//! part of it can be pasted into a slide.

mod characters;
mod figures;
mod symbols;

use std::io::Write;
use std::sync::Arc;

use itertools::Itertools;

use self::characters::escape;
use self::symbols::Typesetter;
use super::Writer;
use super::grid::Grid;
use crate::convert::{ChangeKind, Conversion, Step};
use crate::export::Settings;
use crate::grammar::{Symbol, Symbols};
use crate::parse::Derivation;
use crate::present::Table;
use crate::present::block::{Block, Context, Line};
use crate::present::document::Written;
use crate::present::table::{Column, Style};
use crate::text::Sentence;

const CLASS: &str = r"\documentclass[11pt]{article}";
const PACKAGES: &str = include_str!("../../../../assets/latex/packages.tex");
const PAGE: &str = include_str!("../../../../assets/latex/page.tex");

pub(crate) struct Latex {
    standalone: bool,
    symbols: Arc<Symbols>,
}

impl Writer for Latex {
    fn open(&mut self, out: &mut dyn Write) -> Written {
        if self.standalone {
            writeln!(out, "{CLASS}\n{PACKAGES}{PAGE}\\begin{{document}}")?;
        } else {
            write!(out, "% The preamble needs {PACKAGES}")?;
        }
        Ok(())
    }

    fn begin(&mut self, context: &Context) {
        self.symbols = context.symbols.clone();
    }

    fn write(&mut self, out: &mut dyn Write, block: Block) -> Written {
        let set = Typesetter(&self.symbols);
        if !block.is_records() {
            writeln!(out)?;
        }
        match block {
            Block::Title(text) => writeln!(out, r"\section*{{{}}}", escape(text))?,
            Block::Heading(text) => writeln!(out, r"\subsection*{{{}}}", escape(text))?,
            Block::Paragraph(text) => writeln!(out, "{}", set.sentence(text))?,
            Block::Verdict(_, text) => writeln!(out, r"\textbf{{{}}}", set.sentence(text))?,
            Block::Grammar(grammar, _) => figures::grammar(out, grammar)?,
            Block::Changes(conversion, step) => changes(out, conversion, step)?,
            Block::Table(of) => table(out, set, of)?,
            Block::Trees(symbols, trees) => figures::trees(out, Typesetter(symbols), trees)?,
            Block::Derivation(symbols, of) => derivation(out, Typesetter(symbols), of)?,
            Block::Data(_) => {}
        }
        Ok(())
    }

    fn open_records(&mut self, out: &mut dyn Write, columns: &[Column]) -> Written {
        let columns = || columns.iter().filter(|column| column.is_on_page());
        writeln!(out)?;
        start_table(out, columns().map(|column| column.share))?;
        row(out, columns().map(|it| format!(r"\textbf{{{}}}", escape(&it.heading.text()))))?;
        Ok(writeln!(out, r"\hline\noalign{{\smallskip}}\endhead")?)
    }

    fn close_records(&mut self, out: &mut dyn Write) -> Written {
        end_table(out)
    }

    fn close(&mut self, out: &mut dyn Write) -> Written {
        if self.standalone {
            writeln!(out, "\n\\end{{document}}")?;
        }
        Ok(())
    }
}

impl Latex {
    pub(in crate::export) fn boxed(settings: Settings) -> Box<dyn Writer> {
        Box::new(Self { standalone: settings.standalone, symbols: Arc::default() })
    }
}

fn table(out: &mut dyn Write, set: Typesetter, table: &Table) -> Written {
    match table.style() {
        Style::Grid(headings) => figures::grid(out, &Grid::new(table, *headings)),
        Style::Facts => {
            start_table(out, table.columns().iter().map(|column| column.share))?;
            for index in 0..table.rows() {
                row(out, table.row(index).map(|cell| set.sentence(cell.sentence())))?;
            }
            end_table(out)
        }
        Style::Records(_) => (0..table.rows()).try_for_each(|index| {
            row(out, table.row_on_page(index).map(|cell| breakable(set, &cell.sentence())))
        }),
    }
}

/// A field of a table. A long path or word has no spaces, so it may break anywhere.
fn breakable(set: Typesetter, field: &Sentence) -> String {
    if field.contains(' ') || field.len() <= 16 {
        return set.sentence(field);
    }
    let pieces = field.chars().chunks(4);
    pieces.into_iter().map(|piece| escape(&String::from_iter(piece))).join("\\allowbreak\n")
}

fn changes(out: &mut dyn Write, conversion: &Conversion, step: &Step) -> Written {
    let set = Typesetter(conversion.symbols());
    start_aligned(out, conversion.changes(step).map(|change| change.subject.chars().count()))?;
    for change in conversion.changes(step) {
        let (sign, colour) = match change.kind {
            ChangeKind::Found => ("", "blue!60!black"),
            ChangeKind::Removed => ("$-$", "red!70!black"),
            ChangeKind::Added => ("$+$", "green!45!black"),
        };
        let tinted = |text: &str| format!(r"\textcolor{{{colour}}}{{{text}}}");
        let subject = tinted(&set.sentence(&change.subject));
        row(out, [format!(r"\hfill{}", tinted(sign)), subject, set.sentence(&change.reason)])?;
    }
    end_table(out)
}

fn derivation(out: &mut dyn Write, set: Typesetter, derivation: &Derivation) -> Written {
    let text = |line: Line| line.spelled(set.0).into_iter().map(|(text, _)| text).join(set.0.gap());
    start_aligned(out, Line::all(derivation).map(|line| text(line).chars().count()))?;
    for line in Line::all(derivation) {
        let item =
            |(at, item): (usize, &Option<Symbol>)| match item.map(|symbol| set.symbol(symbol)) {
                Some(symbol) if line.next == Some(at) => format!(r"\underline{{{symbol}}}"),
                Some(symbol) => symbol,
                None => escape("…"),
            };
        let form = set.join(line.form.iter().enumerate().map(item));
        let arrow = line.rule.as_ref().map(|_| r"\hfill$\Rightarrow$".to_owned());
        let rule = line.rule.map(|rule| format!("by {}", set.rule(&rule)));
        row(out, [arrow.unwrap_or_default(), form, rule.unwrap_or_default()])?;
    }
    end_table(out)
}

/// A table of signs, items of about these many characters, and remarks close beside them.
fn start_aligned(out: &mut dyn Write, widths: impl Iterator<Item = usize>) -> Written {
    let items = (8 + widths.take(100).max().unwrap_or(0) * 7 / 4).clamp(22, 55);
    start_table(out, [7, items, 93 - items])
}

/// A table that may run over pages. Its columns have fixed shares, so one run of LaTeX is enough.
fn start_table(out: &mut dyn Write, shares: impl IntoIterator<Item = usize>) -> Written {
    let column = |share: usize| {
        let share = share as f64 / 100.0;
        format!(r"  >{{\raggedright\arraybackslash}}p{{\dimexpr{share}\linewidth-2\tabcolsep}}")
    };
    let columns = shares.into_iter().map(column).join("\n");
    Ok(writeln!(out, "\\begin{{longtable}}{{\n{columns}}}")?)
}

fn row(out: &mut dyn Write, cells: impl IntoIterator<Item = String>) -> Written {
    Ok(writeln!(out, r"{} \\", cells.into_iter().format(" & "))?)
}

fn end_table(out: &mut dyn Write) -> Written {
    Ok(writeln!(out, r"\end{{longtable}}")?)
}

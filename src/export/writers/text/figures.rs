//! Grammars, changes, trees and derivations as clean lines of text.

use std::ops::Range;

use itertools::{Either, Itertools};
use unicode_width::UnicodeWidthStr;

use super::pen::{ACCENT, BAD, BOLD, FAINT, GOOD, PLAIN, padded, padding};
use super::{INDENT, Pen, WIDTH};
use crate::convert::{ChangeKind, Conversion};
use crate::export::writers::caption;
use crate::grammar::{Grammar, Rule, Symbols};
use crate::parse::{Derivation, Tree};
use crate::present::block::Line;
use crate::present::drawing::{Drawing, Part, Style};

/// The columns between things that stand side by side.
const GUTTER: usize = 4;
/// How many lines are looked at to line up a second column.
const MEASURED: usize = 100;

impl Pen {
    /// A grammar that need not read back, spelled as the sentences round it spell its rules.
    pub(super) fn grammar(self, grammar: &Grammar) -> Vec<String> {
        let symbols = grammar.symbols();
        let arrow = self.clean("→");
        let head = |rule: &Rule| self.clean(&symbols.show(rule.head)).into_owned();
        let widths = grammar.by_head().map(|rules| head(&rules[0]).width());
        let width = widths.filter(|&width| width <= WIDTH / 4).max().unwrap_or(0);
        let mut lines = Vec::new();
        for rules in grammar.by_head() {
            let mut line = format!("{} {arrow}", padded(&head(&rules[0]), width));
            for (index, rule) in rules.iter().enumerate() {
                let whole =
                    rule.body.iter().map(|&symbol| symbols.show(symbol)).join(symbols.gap());
                let body = self.clean(if whole.is_empty() { "ε" } else { &whole });
                if index > 0 && line.width() + body.width() > WIDTH - 2 * GUTTER {
                    lines.push(std::mem::replace(&mut line, padding(0, width + arrow.width() - 1)));
                }
                line.extend([if index > 0 { " | " } else { " " }, &body]);
            }
            lines.push(line);
        }
        if lines.is_empty() { vec!["(no rules)".to_owned()] } else { lines }
    }

    pub(crate) fn changes(
        self,
        of: &Conversion,
        run: Range<usize>,
    ) -> impl Iterator<Item = String> {
        let subjects = of
            .net_changes(run.clone())
            .take(MEASURED)
            .map(|line| self.clean(&line.subject).width());
        let width = subjects.filter(|&width| width <= WIDTH / 2).max().unwrap_or(0);
        of.net_changes(run).map(move |change| {
            let (sign, ink) = match change.kind {
                ChangeKind::Found => (' ', ACCENT),
                ChangeKind::Removed => ('-', BAD),
                ChangeKind::Added => ('+', GOOD),
            };
            let subject = self.clean(&change.subject);
            let line = self.paint(ink, &format!("{sign} {subject}"));
            self.beside(line, subject.width(), width, &change.reason)
        })
    }

    pub(super) fn derivation(
        self,
        symbols: &Symbols,
        derivation: &Derivation,
    ) -> impl Iterator<Item = String> {
        let form = move |pen: Self, line: &Line| {
            let item = |(text, is_next): (String, bool)| {
                pen.paint(if is_next { ACCENT.underline() } else { PLAIN }, &pen.clean(&text))
            };
            line.spelled(symbols).into_iter().map(item).join(symbols.gap())
        };
        let measure = move |line: &Line| form(Self::plain(self.charset), line).width();
        let width = Line::all(derivation).take(MEASURED).map(|line| measure(&line)).max();
        let arrow = self.clean("⇒");
        Line::all(derivation).map(move |line| {
            let lead = padded(if line.rule.is_some() { &arrow } else { "" }, arrow.width());
            let rule = line.rule.as_ref().map(|rule| format!("by {}", symbols.show_rule(rule)));
            let text = format!("{lead} {}", form(self, &line));
            self.beside(text, measure(&line), width.unwrap_or(0), &rule.unwrap_or_default())
        })
    }

    /// A line, of which `used` columns count towards `width`, and a raw remark after that.
    fn beside(self, line: String, used: usize, width: usize, remark: &str) -> String {
        match remark {
            "" => line,
            _ => line + &padding(used.min(width), width + GUTTER) + &self.clean(remark),
        }
    }

    /// Top-down and side by side as far as they fit. A very large tree is an outline.
    pub(crate) fn trees(self, symbols: &Symbols, trees: &[Tree]) -> impl Iterator<Item = String> {
        let figures = trees.iter().enumerate().map(move |(index, tree)| {
            let draw = |style| Drawing::new(tree, symbols, self.charset, style);
            let fits = |drawing: &Drawing| drawing.width().max(drawing.height()) <= 2 * WIDTH;
            let drawing = Some(draw(Style::TopDown)).filter(fits);
            let drawing = drawing.unwrap_or_else(|| draw(Style::Outline));
            Figure { caption: caption(index, trees.len()), drawing }
        });
        // A shelf is as many trees as fit side by side.
        let shelves = figures.peekable().batching(|figures| {
            let mut shelf = vec![figures.next()?];
            let mut used = INDENT.len() + shelf[0].width();
            while let Some(next) = figures.next_if(|next| used + GUTTER + next.width() <= WIDTH) {
                used += GUTTER + next.width();
                shelf.push(next);
            }
            Some(shelf)
        });
        shelves.enumerate().flat_map(move |(index, shelf)| {
            let height = shelf.iter().map(Figure::height).max().unwrap_or(0);
            let rows = (0..height).map(move |y| {
                let row = shelf.iter().map(|figure| figure.row(self, y)).join(&padding(0, GUTTER));
                row.trim_end_matches(' ').to_owned()
            });
            (index > 0).then(String::new).into_iter().chain(rows)
        })
    }
}

/// A tree under its caption.
struct Figure {
    caption: Option<String>,
    drawing: Drawing,
}

impl Figure {
    fn width(&self) -> usize {
        self.drawing.width().max(self.caption.as_ref().map_or(0, String::len))
    }

    fn height(&self) -> usize {
        self.drawing.height() + usize::from(self.caption.is_some())
    }

    /// A row, filled out to the figure's width.
    fn row(&self, pen: Pen, y: usize) -> String {
        let segments = match (&self.caption, y) {
            (Some(caption), 0) => Either::Left([(BOLD, caption.clone())].into_iter()),
            (caption, _) => {
                let row = self.drawing.row(y - usize::from(caption.is_some()), 0..self.width());
                Either::Right(row.into_iter().map(|segment| match segment.part {
                    Part::Line => (FAINT, segment.text),
                    Part::Terminal(_) => (ACCENT.bold(), segment.text),
                    Part::Variable(_) | Part::Empty(_) => (PLAIN, segment.text),
                }))
            }
        };
        let mut row = String::new();
        let mut used = 0;
        for (ink, text) in segments {
            used += text.width();
            row += &pen.paint(ink, &text);
        }
        row + &padding(used, self.width())
    }
}

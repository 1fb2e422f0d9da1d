//! The lines of the part of a grid that shows: its boxes, their borders and the headings.

use std::ops::Range;

use itertools::Itertools;
use ratatui::text::Line;

use super::grid::bare;
use super::sets::set_lines;
use super::{Highlight, Marks, Outline};
use crate::present::Table;
use crate::present::table::{Cell, Joint};
use crate::tui::theme::{Role, Theme};

const CURSOR: Highlight = Highlight { role: Role::Selected, brackets: Some(['[', ']']) };

pub(super) struct Boxes<'a, 't> {
    pub(super) table: &'a Table<'t>,
    pub(super) marks: &'a Marks<'a>,
    pub(super) theme: Theme,
    pub(super) columns: Range<usize>,
    /// The width of the rows' labels, with the space after them.
    pub(super) labels: usize,
    /// The width of a box's text, without its brackets.
    pub(super) width: usize,
    /// How many lines a box may have.
    pub(super) tallest: usize,
}

impl Boxes<'_, '_> {
    fn joint(&self, row: usize, column: usize) -> Joint {
        Joint::at(row, column, |row, column| match self.marks.outline {
            _ if column == 0 => false,
            Outline::None => false,
            Outline::Cells => !matches!(self.table.cell(row, column), Cell::Outside),
            Outline::Rectangle => row < self.table.rows() && column < self.table.columns().len(),
        })
    }

    pub(super) fn border_above(&self, row: usize) -> Line<'static> {
        let mut text = " ".repeat(self.labels);
        for column in self.columns.clone() {
            let joint = self.joint(row, column);
            text.push(joint.sign());
            text += &if joint.goes_right() { "─" } else { " " }.repeat(self.width + 2);
        }
        text.push(self.joint(row, self.columns.end).sign());
        self.theme.line(Role::Border, text)
    }

    pub(super) fn row(&self, row: usize) -> Vec<Line<'static>> {
        let theme = self.theme;
        let wall = |column| {
            theme.span(Role::Border, if self.joint(row, column).goes_down() { "│" } else { " " })
        };
        let walls = (self.columns.start..=self.columns.end).map(wall).collect_vec();
        let contents = self.columns.clone().map(|column| self.content(row, column)).collect_vec();
        let label = self.table.cell(row, 0).text().into_owned();
        let line = |index: usize| {
            let label = if index == 0 { label.as_str() } else { "" };
            let mut line = theme.line(Role::Muted, format!("{label:>0$} ", self.labels - 1));
            for (wall, (role, lines)) in walls.iter().zip(&contents) {
                let text = lines.get(index).map_or("", String::as_str);
                line.extend([wall.clone(), theme.span(*role, self.centred(text))]);
            }
            line.extend(walls.last().cloned());
            line
        };
        (0..self.height(row)).map(line).collect()
    }

    /// Measured as if every box had brackets, so that moving the cursor moves no row.
    fn height(&self, row: usize) -> usize {
        if self.tallest == 1 {
            return 1;
        }
        let lines = |column| self.lines(&self.table.cell(row, column), self.width).len();
        self.columns.clone().map(lines).fold(1, usize::max)
    }

    fn content(&self, row: usize, column: usize) -> (Role, Vec<String>) {
        let cell = self.table.cell(row, column);
        let is_cursor = self.marks.cursor == Some((row, column));
        let is_empty = matches!(&cell, Cell::Set(_, set) if set.is_empty());
        let usual =
            Highlight { role: if is_empty { Role::Muted } else { Role::Text }, brackets: None };
        let Highlight { role, brackets } =
            if is_cursor { CURSOR } else { (self.marks.highlight)(row, column).unwrap_or(usual) };
        let Some([open, close]) = brackets else {
            // A box without brackets can use their columns.
            return (role, self.lines(&cell, self.width + 2));
        };
        let mut lines = match cell {
            Cell::Blank if is_cursor => vec!["?".to_owned()],
            _ => self.lines(&cell, self.width),
        };
        let last = lines.len() - 1;
        lines[0].insert(0, open);
        lines[last].push(close);
        (role, lines)
    }

    /// A cell's text in lines of a width. There is at least one.
    fn lines(&self, cell: &Cell, width: usize) -> Vec<String> {
        match cell {
            Cell::Set(_, set) if set.is_empty() => vec!["·".to_owned()],
            Cell::Set(symbols, set) => set_lines(self.theme, symbols, set, width, self.tallest),
            other => vec![other.text().into_owned()],
        }
    }

    fn centred(&self, text: &str) -> String {
        let room = self.width + 2;
        let indent = " ".repeat(room.saturating_sub(self.theme.width(text)) / 2);
        self.theme.fit(self.theme.line(Role::Text, indent + text), room).to_string()
    }

    /// The headings, the subheadings, and the line under the marked ones.
    pub(super) fn headings(&self) -> [Line<'static>; 3] {
        let theme = self.theme;
        let margin = Line::from(" ".repeat(self.labels));
        let mut headings = margin.clone();
        let mut subheadings = margin.clone();
        let mut underline = margin;
        let padded = |cell| format!(" {}", self.centred(&bare(cell)));
        for index in self.columns.clone() {
            let column = &self.table.columns()[index];
            let run = self.marks.underlined.iter().find(|run| run.contains(&index));
            let role = match column.subheading {
                // A letter of the word that the grammar has no terminal for.
                Cell::Letter(_, letter) if letter.terminal().is_none() => Role::Bad,
                _ if run.is_some() => Role::Key,
                _ => Role::Terminal,
            };
            headings.push_span(theme.span(Role::Muted, padded(&column.heading)));
            subheadings.push_span(theme.span(role, padded(&column.subheading)));

            // The line is unbroken within a run, and has a gap between two runs.
            let gap = if run.is_some_and(|run| run.start < index) { "─" } else { " " };
            let stroke = if run.is_some() { "─" } else { " " };
            underline
                .push_span(theme.span(Role::Key, gap.to_owned() + &stroke.repeat(self.width + 2)));
        }
        [headings, subheadings, underline]
    }
}

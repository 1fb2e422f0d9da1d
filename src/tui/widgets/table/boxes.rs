//! The lines of the part of a grid that shows: its boxes, their borders and the headings.

use std::ops::Range;

use itertools::Itertools;
use ratatui::text::{Line, Span};

use super::fit::{Fit, bare};
use super::{Highlight, Marks, Outline};
use crate::present::Table;
use crate::present::table::{Cell, Joint};
use crate::tui::theme::{Role, Theme};

const CURSOR: Highlight = Highlight { role: Role::Selected, brackets: Some(['[', ']']) };

pub(super) struct Boxes<'a, 't> {
    pub(super) table: &'a Table<'t>,
    pub(super) marks: &'a Marks<'a>,
    pub(super) theme: Theme,
    pub(super) fit: &'a Fit,
    pub(super) columns: Range<usize>,
}

impl Boxes<'_, '_> {
    pub(super) fn width(&self, column: usize) -> usize {
        self.fit.widths[column - 1]
    }

    fn joint(&self, row: usize, column: usize) -> Joint {
        Joint::at(row, column, |row, column| match self.marks.outline {
            _ if column == 0 => false,
            Outline::None => false,
            Outline::Cells => !matches!(self.table.cell(row, column), Cell::Outside),
            Outline::Rectangle => row < self.table.rows() && column < self.table.columns().len(),
        })
    }

    fn highlight(&self, row: usize, column: usize) -> Option<Highlight> {
        match self.marks.cursor {
            _ if !self.columns.contains(&column) => None,
            Some(cursor) if cursor == (row, column) => Some(CURSOR),
            _ => (self.marks.highlight)(row, column),
        }
    }

    fn margin(&self) -> String {
        " ".repeat(self.fit.label_width + 1)
    }

    pub(super) fn border_above(&self, row: usize) -> Line<'static> {
        let mut text = self.margin();
        for column in self.columns.clone() {
            let joint = self.joint(row, column);
            text.push(joint.sign());
            text += &if joint.goes_right() { "─" } else { " " }.repeat(self.width(column));
        }
        text.push(self.joint(row, self.columns.end).sign());
        self.theme.line(Role::Border, text)
    }

    pub(super) fn row(&self, row: usize) -> Vec<Line<'static>> {
        let theme = self.theme;
        let walls = self.columns.start..=self.columns.end;
        let walls = walls.map(|column| self.wall(row, column)).collect_vec();
        let mut contents = self.columns.clone().map(|it| self.content(row, it)).collect_vec();
        let is_cursors = self.marks.cursor.is_some_and(|cursor| cursor.0 == row);
        let label_role = if is_cursors { Role::Key } else { Role::Muted };
        let label = theme.line(label_role, self.table.cell(row, 0).text());
        let mut label = theme.clip(label, self.fit.label_width);
        let mut lines = Vec::new();
        for _ in 0..self.fit.height(row) {
            // Only the first line has the label.
            let label = std::mem::take(&mut label);
            let mut line = Line::from(" ".repeat(self.fit.label_width - label.width()));
            line.extend(label.into_iter().chain([" ".into()]));
            for (wall, content) in walls.iter().zip(&mut contents) {
                line.push_span(wall.clone());
                line.extend(content.next().unwrap_or_default());
            }
            line.extend(walls.last().cloned());
            lines.push(line);
        }
        lines
    }

    /// What stands on the left of a box. Brackets take the place of walls, and so cost no room.
    fn wall(&self, row: usize, column: usize) -> Span<'static> {
        let bracket = |column, side: usize| {
            let Highlight { role, brackets } = self.highlight(row, column)?;
            Some((role, brackets?[side]))
        };
        let (role, sign) = match (bracket(column - 1, 1), bracket(column, 0)) {
            (Some(cursor @ (Role::Selected, _)), _) | (_, Some(cursor @ (Role::Selected, _))) => {
                cursor
            }
            (Some((role, _)), Some(_)) => (role, '┃'),
            (Some(only), None) | (None, Some(only)) => only,
            (None, None) if self.joint(row, column).goes_down() => (Role::Border, '│'),
            (None, None) => (Role::Border, ' '),
        };
        self.theme.span(role, sign.to_string())
    }

    /// The lines of a box, each of its width, and after them as many empty ones as are wanted.
    fn content(&self, row: usize, column: usize) -> impl Iterator<Item = Line<'static>> {
        let theme = self.theme;
        let highlight = self.highlight(row, column).map(|highlight| highlight.role);
        let role = highlight.unwrap_or(Role::Text);
        let lines = match self.table.cell(row, column) {
            Cell::Set(_, set) if set.is_empty() => {
                vec![theme.line(highlight.unwrap_or(Role::Muted), "·")]
            }
            Cell::Set(symbols, set) => {
                let (names, packing) = self.fit.box_of(theme, symbols, &set, row, column);
                names.lines(theme, role, &packing)
            }
            Cell::Blank if self.marks.cursor == Some((row, column)) => vec![theme.line(role, "?")],
            other => vec![theme.sentence(role, other.sentence())],
        };
        let lines = lines.into_iter().chain(std::iter::repeat_with(Line::default));
        lines.map(move |line| self.centred(line, column, role, " "))
    }

    /// A line in the middle of a column, with `filler` on both sides.
    fn centred(
        &self,
        line: Line<'static>,
        column: usize,
        role: Role,
        filler: &str,
    ) -> Line<'static> {
        let line = self.theme.clip(line, self.width(column));
        let spare = self.width(column) - line.width();
        let [before, after] =
            [spare / 2, spare.div_ceil(2)].map(|it| self.theme.span(role, filler.repeat(it)));
        [before].into_iter().chain(line).chain([after]).collect()
    }

    /// The headings, with a line through each marked run of them, and the subheadings.
    pub(super) fn headings(&self) -> Vec<Line<'static>> {
        let theme = self.theme;
        let mut headings = Line::from(self.margin());
        let mut subheadings = headings.clone();
        for index in self.columns.clone() {
            let column = &self.table.columns()[index];
            let run = self.marks.underlined.iter().find(|run| run.contains(&index));
            let is_cursors = self.marks.cursor.is_some_and(|cursor| cursor.1 == index);
            let role = if is_cursors { Role::Key } else { Role::Muted };
            // The line is unbroken within a run, and has a gap between two runs.
            let gap = if run.is_some_and(|run| run.start < index) { "─" } else { " " };
            let stroke = if run.is_some() { "─" } else { " " };
            headings.push_span(theme.span(Role::Key, gap));
            let heading = theme.line(role, bare(&column.heading));
            headings.extend(self.centred(heading, index, Role::Key, stroke));

            let role = match column.subheading {
                // A letter of the word that the grammar has no terminal for.
                Cell::Letter(_, letter) if letter.terminal().is_none() => Role::Bad,
                _ if run.is_some() => Role::Key,
                _ => Role::Terminal,
            };
            subheadings.push_span(" ");
            let subheading = theme.line(role, bare(&column.subheading));
            subheadings.extend(self.centred(subheading, index, role, " "));
        }
        vec![headings, subheadings]
    }
}

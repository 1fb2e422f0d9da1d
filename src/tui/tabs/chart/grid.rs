//! The chart's grid. Only the cells that show are looked up.

use std::ops::Range;

use itertools::Itertools;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::Walk;
use crate::grammar::{Symbols, Variable};
use crate::parse::cyk::Span;
use crate::present::layout::Layout;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Canvas, Scroll};

/// A cell takes this much more than its text: a line, and a mark on each side.
const FRAME: usize = 3;
/// The width of the cells is chosen from those of this many first letters.
const SAMPLED: usize = 12;
/// No screen has room for more variables than this on one line of a cell.
const WIDEST: usize = 200;
/// However long the names are, cells shrink to this before the chart scrolls.
const LEAST_WIDTH_CAP: usize = 7;
/// Cells shrink further, to this, if that shows the whole chart.
const SQUEEZED_WIDTH: usize = 3;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Viewport {
    rows: Scroll,
    columns: Scroll,
    /// The least width of a cell's text that is of use, and the width that shows all of it.
    widths: Option<(usize, usize)>,
}

/// `A,B,C`, or `A,B,+3` where that is too wide.
pub(super) fn set_text(theme: Theme, symbols: &Symbols, set: &[Variable], width: usize) -> String {
    let names = set.iter().take(width).map(|&variable| symbols.show(variable)).collect_vec();
    let text = |shown: usize| {
        let rest = (shown < set.len()).then(|| format!("+{}", set.len() - shown).into());
        names[..shown].iter().cloned().chain(rest).join(",")
    };
    let fitting = (1..=names.len()).rev().map(text).find(|text| theme.width(text) <= width);
    fitting.unwrap_or_else(|| {
        // Not even one name fits, so show its beginning.
        let rest = if set.len() > 1 { format!("+{}", set.len() - 1) } else { String::new() };
        match (names.first(), width.saturating_sub(rest.len())) {
            (Some(name), room @ 2..) => {
                theme.clip(theme.line(Role::Text, name), room).to_string() + &rest
            }
            _ => format!("+{}", set.len()),
        }
    })
}

/// A set on up to `height` lines. Only the last line is cut short.
fn set_lines(
    theme: Theme,
    symbols: &Symbols,
    mut set: &[Variable],
    width: usize,
    height: usize,
) -> Vec<String> {
    let mut lines = Vec::new();
    while !set.is_empty() {
        let mut used = 0;
        let fits = |&&variable: &&Variable| {
            used += theme.width(&symbols.show(variable)) + 1;
            used <= width + 1
        };
        let taken = if lines.len() + 1 < height {
            set.iter().take_while(fits).count().max(1)
        } else {
            set.len()
        };
        lines.push(set_text(theme, symbols, &set[..taken], width));
        set = &set[taken..];
    }
    lines
}

impl Walk {
    fn widths(&mut self, theme: Theme) -> (usize, usize) {
        let (chart, sets, symbols) = (&self.chart, &self.sets, self.chart.grammar().symbols());
        *self.viewport.widths.get_or_insert_with(|| {
            let sampled = chart.word().len().min(SAMPLED);
            let spans =
                (0..sampled).flat_map(|from| (from + 1..=sampled).map(move |to| Span { from, to }));
            let names = |span| {
                let set = sets.of(chart, span);
                set.iter().take(WIDEST).map(|&v| theme.width(&symbols.show(v))).collect_vec()
            };
            let cells = spans.chain([chart.whole()]).map(names).collect_vec();
            let letters = chart.word().iter().map(|letter| theme.width(letter.name(symbols)));
            let label = letters
                .max()
                .unwrap_or(1)
                .max(chart.word().len().to_string().len())
                .saturating_sub(2);
            let all = cells
                .iter()
                .map(|names| (names.iter().sum::<usize>() + names.len()).saturating_sub(1));
            let all = all.max().unwrap_or(0).max(label).max(1);
            let name = cells.iter().flatten().max().copied().unwrap_or(1);
            ((name + 3).max(label).min(LEAST_WIDTH_CAP).min(all), all)
        })
    }

    /// The width of the pane that would show the whole chart in full.
    pub(super) fn natural_width(&mut self, theme: Theme, layout: Layout) -> usize {
        let side = layout.side(self.length());
        side * (self.widths(theme).1 + FRAME) + side.to_string().len() + 4
    }

    pub(super) fn draw_grid(&mut self, canvas: &mut Canvas, pane: Rect, layout: Layout) {
        let (theme, area, length) = (canvas.theme, pane.inner(Margin::new(1, 1)), self.length());
        let (side, height) = (layout.side(length), usize::from(area.height));
        let margin = side.to_string().len() + 1;
        let room = usize::from(area.width).saturating_sub(margin + 1);
        let (least, all) = self.widths(theme);
        let width = match (room / side).saturating_sub(FRAME) {
            fitting if fitting >= SQUEEZED_WIDTH.min(least) => fitting.min(all),
            _ => least.min(room.saturating_sub(FRAME).max(1)),
        };
        // Lines between the rows, where they cost no scrolling.
        let ruled = 2 * side + 4 <= height;
        let (row, column) = layout.place(length, self.cell.span);
        let rows = self.viewport.rows.window(
            side,
            if ruled { side } else { height.saturating_sub(3) },
            Some(row),
        );
        let columns =
            self.viewport.columns.window(side, (room / (width + FRAME)).max(1), Some(column));
        canvas.more(pane, rows.start > 0, rows.end < side);
        canvas.more_sideways(pane, columns.start > 0, columns.end < side);

        // Spare rows go to the sets that do not fit on one.
        let tallest = if ruled { (height - 4) / side - 1 } else { 1 };
        let grid = Grid { walk: self, theme, layout, columns, margin, width, tallest };
        let mut lines = Vec::new();
        for row in rows.clone() {
            lines.extend(ruled.then(|| grid.rule_above(row)));
            lines.extend(grid.row(row));
        }
        lines.extend(ruled.then(|| grid.rule_above(rows.end)));
        let [letters, underline, numbers] = grid.word();
        match layout {
            Layout::Pyramid => lines.extend([letters, underline, numbers]),
            _ => _ = lines.splice(..0, [numbers, letters, underline]),
        }
        let x = (room.saturating_sub(grid.columns.len() * (width + FRAME)) / 2) as u16;
        let y = (height.saturating_sub(lines.len()).div_ceil(2)) as u16;
        if y > 0 {
            canvas.line(Canvas::inside(pane), theme.line(Role::Muted, layout.legend()));
        }
        canvas.lines(Rect::new(area.x + x, area.y + y, area.width - x, area.height - y), lines);
    }
}

struct Grid<'a> {
    walk: &'a Walk,
    theme: Theme,
    layout: Layout,
    columns: Range<usize>,
    /// The widths of a row's label and of a cell's text.
    margin: usize,
    width: usize,
    /// How many lines a cell may have.
    tallest: usize,
}

impl Grid<'_> {
    fn span(&self, row: usize, column: usize) -> Option<Span> {
        self.layout.span(self.walk.length(), row, column)
    }

    /// Whether the grid has a box here. Savage's matrix is drawn whole, with its empty half.
    fn boxed(&self, row: Option<usize>, column: Option<usize>) -> bool {
        let side = self.layout.side(self.walk.length());
        row.zip(column).is_some_and(|(row, column)| match self.layout {
            Layout::Savage => row < side && column < side,
            _ => self.span(row, column).is_some(),
        })
    }

    fn rule_above(&self, row: usize) -> Line<'static> {
        let mut text = " ".repeat(self.margin);
        for column in self.columns.start..=self.columns.end {
            let (above, left) = (row.checked_sub(1), column.checked_sub(1));
            let corners = [
                (above, left),
                (above, Some(column)),
                (Some(row), left),
                (Some(row), Some(column)),
            ];
            let [nw, ne, sw, se] = corners.map(|(row, column)| self.boxed(row, column));
            text.push(match (nw || ne, sw || se, nw || sw, ne || se) {
                (true, true, true, true) => '┼',
                (true, true, false, _) => '├',
                (true, true, _, false) => '┤',
                (false, true, true, true) => '┬',
                (true, false, true, true) => '┴',
                (false, true, false, _) => '┌',
                (false, true, _, false) => '┐',
                (true, false, false, _) => '└',
                (true, false, _, false) => '┘',
                (false, false, ..) => ' ',
            });
            if column < self.columns.end {
                text += &if ne || se { "─" } else { " " }.repeat(self.width + 2);
            }
        }
        self.theme.line(Role::Border, text)
    }

    fn row(&self, row: usize) -> Vec<Line<'static>> {
        let label = self.layout.row_label(self.walk.length(), row).to_string();
        let margin =
            |line| format!("{:>1$} ", if line == 0 { &label } else { "" }, self.margin - 1);
        // Measured as if marked, so that moving the cursor moves no row.
        let (chart, spans) =
            (&self.walk.chart, self.columns.clone().filter_map(|column| self.span(row, column)));
        let lines_of = |span| {
            set_lines(
                self.theme,
                chart.grammar().symbols(),
                &self.walk.set(span),
                self.width,
                self.tallest,
            )
            .len()
        };
        let height = spans
            .filter(|&span| self.tallest > 1 && self.walk.is_filled(span))
            .map(lines_of)
            .fold(1, usize::max);
        let mut lines =
            (0..height).map(|line| self.theme.line(Role::Muted, margin(line))).collect_vec();
        for column in self.columns.start..=self.columns.end {
            let edge =
                self.boxed(Some(row), column.checked_sub(1)) || self.boxed(Some(row), Some(column));
            let shown = column < self.columns.end;
            let cell = self.span(row, column).filter(|_| shown).map(|span| self.cell(span));
            let (role, texts) = cell.unwrap_or((Role::Text, Vec::new()));
            for (index, line) in lines.iter_mut().enumerate() {
                line.push_span(self.theme.span(Role::Border, if edge { "│" } else { " " }));
                let text = texts.get(index).map_or("", String::as_str);
                line.extend(shown.then(|| self.theme.span(role, self.centred(text))));
            }
        }
        lines
    }

    fn cell(&self, span: Span) -> (Role, Vec<String>) {
        let walk = self.walk;
        let (cursor, symbols) = (walk.cell.span, walk.chart.grammar().symbols());
        let splitting = walk.cell.at.filter(|_| walk.is_filled(cursor));
        let power =
            walk.filled.and_then(|filled| filled.last()).filter(|_| self.layout == Layout::Savage);
        let set = walk.is_filled(span).then(|| walk.set(span));
        let (role, open, close) = match &set {
            _ if span == cursor => (Role::Selected, '[', ']'),
            _ if splitting.is_some_and(|at| cursor.halves(at).contains(&span)) => {
                (Role::Source, '<', '>')
            }
            _ if power.is_some_and(|last| last.len() == span.len()) => (Role::Added, ' ', ' '),
            Some(_) if walk.filled.is_none() && walk.pieces.binary_search(&span).is_ok() => {
                (Role::Good, '(', ')')
            }
            Some(set) if set.is_empty() => (Role::Muted, ' ', ' '),
            _ => (Role::Text, ' ', ' '),
        };
        let mut lines = match set.as_deref() {
            None => vec![if span == cursor { "?" } else { "" }.to_owned()],
            Some([]) => vec!["·".to_owned()],
            // A cell without marks can use their columns.
            Some(set) => set_lines(
                self.theme,
                symbols,
                set,
                self.width + if open == ' ' { 2 } else { 0 },
                self.tallest,
            ),
        };
        if open != ' ' {
            lines[0].insert(0, open);
            lines.last_mut().into_iter().for_each(|line| line.push(close));
        }
        (role, lines)
    }

    fn centred(&self, text: &str) -> String {
        let room = self.width + 2;
        let indent = " ".repeat(room.saturating_sub(self.theme.width(text)) / 2);
        self.theme.fit(self.theme.line(Role::Text, indent + text), room).to_string()
    }

    /// The word, a line under the cursor's piece of it, and the columns' numbers.
    fn word(&self) -> [Line<'static>; 3] {
        let (theme, chart, cursor) = (self.theme, &self.walk.chart, self.walk.cell.span);
        let cut = self.walk.cell.at.filter(|_| self.walk.is_filled(cursor));
        let mut lines = [(); 3].map(|()| Line::from(" ".repeat(self.margin)));
        for column in self.columns.clone() {
            let position = self.layout.letter_of(column);
            let letter = position.map(|position| &chart.word()[position]);
            let inside = position.filter(|position| (cursor.from..cursor.to).contains(position));
            let role = match letter {
                Some(letter) if letter.terminal().is_none() => Role::Bad,
                _ if inside.is_some() => Role::Key,
                _ => Role::Terminal,
            };
            let name = letter.map_or("", |letter| letter.name(chart.grammar().symbols()));
            let joined =
                inside.is_some_and(|position| position > cursor.from && Some(position) != cut);
            let underline = if inside.is_some() { "─" } else { " " }.repeat(self.width + 2);
            lines[0].push_span(theme.span(role, format!(" {}", self.centred(name))));
            lines[1].push_span(
                theme.span(Role::Key, format!("{}{underline}", if joined { "─" } else { " " })),
            );
            lines[2].push_span(
                theme.span(Role::Muted, format!(" {}", self.centred(&(column + 1).to_string()))),
            );
        }
        lines
    }
}

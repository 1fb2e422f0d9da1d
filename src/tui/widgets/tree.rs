//! A pane that shows a tree, and scrolls both ways when the tree is larger.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Canvas, Scroll};
use crate::present::drawing::{Drawing, Part, Position, Segment};
use crate::tui::keys::Command;
use crate::tui::theme::Role;

/// Columns that one key scrolls by.
const SIDEWAYS: usize = 8;
/// Rows that are kept in view below a node.
const BELOW: usize = 6;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct TreePane {
    left: usize,
    rows: Scroll,
    /// Whether the user has scrolled. Until then it keeps a node in view.
    scrolled: bool,
}

impl TreePane {
    pub(in crate::tui) fn handle(&mut self, command: Command) {
        match command {
            Command::Left => self.left = self.left.saturating_sub(SIDEWAYS),
            Command::Right => self.left += SIDEWAYS,
            Command::Up | Command::Down | Command::PageUp | Command::PageDown => {
                self.rows.handle(command)
            }
            _ => return,
        }
        self.scrolled = true;
    }

    /// Goes back to keeping a node in view.
    pub(in crate::tui) fn follow(&mut self) {
        self.scrolled = false;
    }

    /// `followed` is the node to keep in view, and `mark` picks out nodes.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        drawing: &Drawing,
        followed: usize,
        mark: impl Fn(usize) -> Option<Role>,
    ) {
        let theme = canvas.theme;
        let area = Canvas::inside(pane);
        if area.is_empty() {
            return;
        }
        let width = usize::from(area.width);
        let position = (!self.scrolled).then(|| drawing.position(followed));
        // A node near an edge of the view is brought back towards its middle, with its children.
        if let Some(Position { row, columns }) = &position {
            let edge = width / 8;
            if columns.start < self.left + edge || columns.end + edge > self.left + width {
                self.left = columns.start.saturating_sub(width.saturating_sub(columns.len()) / 2);
            }
            let height = usize::from(area.height);
            if *row < self.rows.top || row + BELOW.min(height / 2) >= self.rows.top + height {
                self.rows.top = row.saturating_sub(height / 4);
            }
        }
        self.left = self.left.min(drawing.width().saturating_sub(width));
        let margin = " ".repeat(width.saturating_sub(drawing.width()) / 2);
        let span = |Segment { text, part }| {
            let role = match part {
                Part::Line => Role::Text,
                Part::Variable(node) => mark(node).unwrap_or(Role::Strong),
                Part::Terminal(node) => mark(node).unwrap_or(Role::Terminal),
                Part::Empty(_) => Role::Text,
            };
            theme.span(role, text)
        };
        let columns = self.left..self.left + width;
        let row = |y| {
            let segments = drawing.row(y, columns.clone()).into_iter().map(span);
            [margin.clone().into()].into_iter().chain(segments).collect::<Line>()
        };
        self.rows.draw(canvas, [pane, area], drawing.height(), position.map(|at| at.row), row);
        canvas.more_sideways(pane, self.left > 0, columns.end < drawing.width());
    }

    /// Puts brackets round a node of the drawing that was just drawn. Labels have room on both sides.
    pub(in crate::tui) fn bracket(
        &self,
        canvas: &mut Canvas,
        pane: Rect,
        drawing: &Drawing,
        node: usize,
    ) {
        let area = Canvas::inside(pane);
        let Position { row, columns } = drawing.position(node);
        let Some(y) = row.checked_sub(self.rows.top).filter(|&y| y < area.height.into()) else {
            return;
        };
        let margin = usize::from(area.width).saturating_sub(drawing.width()) / 2;
        // Counted from the pane's padding, one column before the drawing.
        for (sign, column) in [("[", columns.start), ("]", columns.end + 1)] {
            let x = (margin + column).checked_sub(self.left);
            if let Some(x) = x.filter(|&x| x < usize::from(area.width) + 2) {
                let place = Rect::new(pane.x + 1 + x as u16, area.y + y as u16, 1, 1);
                canvas.line(place, canvas.theme.line(Role::Source, sign));
            }
        }
    }
}

//! A place in a list that may be longer than its pane.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Canvas;
use crate::tui::keys::Command;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Scroll {
    /// The first row that is shown.
    pub(in crate::tui) top: usize,
    /// How many rows were shown last, which is the size of a page.
    height: usize,
}

impl Scroll {
    /// Where a command moves an index in a list of this length.
    pub(in crate::tui) fn moved(&self, index: usize, command: Command, length: usize) -> usize {
        let page = self.height.saturating_sub(1).max(1);
        let moved = match command {
            Command::Up | Command::Left => index.saturating_sub(1),
            Command::Down | Command::Right => index.saturating_add(1),
            Command::PageUp => index.saturating_sub(page),
            Command::PageDown => index.saturating_add(page),
            Command::First => 0,
            Command::Last => usize::MAX,
            _ => index,
        };
        moved.min(length.saturating_sub(1))
    }

    /// Scrolls. The next drawing brings it back within the list.
    pub(in crate::tui) fn handle(&mut self, command: Command) {
        self.top = self.moved(self.top, command, usize::MAX);
    }

    /// The rows to show in a height, scrolled as little as it takes to show `wanted`.
    pub(in crate::tui) fn window(
        &mut self,
        length: usize,
        height: usize,
        wanted: Option<usize>,
    ) -> std::ops::Range<usize> {
        self.height = height;
        if let Some(wanted) = wanted {
            self.top = self.top.max((wanted + 1).saturating_sub(height)).min(wanted);
        }
        self.top = self.top.min(length.saturating_sub(height));
        self.top..length.min(self.top + height)
    }

    /// Draws the visible rows of a list in `area`, which is part of `pane`.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        [pane, area]: [Rect; 2],
        length: usize,
        wanted: Option<usize>,
        row: impl FnMut(usize) -> Line<'static>,
    ) {
        let window = self.window(length, area.height.into(), wanted);
        canvas.more(pane, window.start > 0, window.end < length);
        canvas.lines(area, window.map(row));
    }

    /// Draws the visible ones of these lines inside a pane.
    pub(in crate::tui) fn draw_lines(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        lines: &[Line<'static>],
    ) {
        self.draw(canvas, [pane, Canvas::inside(pane)], lines.len(), None, |at| lines[at].clone());
    }
}

//! Giving one pane of a tab the whole screen.

use ratatui::layout::Rect;

use super::Canvas;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Zoom {
    /// Which pane has the screen, in the order in which they are placed.
    chosen: Option<usize>,
    /// All the room that the tab has.
    body: Rect,
    /// How many panes this frame has placed.
    placed: usize,
}

impl Zoom {
    pub(in crate::tui) fn is_on(self) -> bool {
        self.chosen.is_some()
    }

    /// Whether the chosen pane is one that the last frame did not have.
    pub(in crate::tui) fn is_lost(self) -> bool {
        self.chosen.is_some_and(|chosen| chosen >= self.placed)
    }

    /// Goes to the next pane, and after the last back to all of them.
    pub(in crate::tui) fn advance(&mut self) {
        self.chosen = Some(self.chosen.map_or(0, |chosen| chosen + 1));
    }

    pub(in crate::tui) fn begin_frame(&mut self, body: Rect) {
        *self = Self { body, placed: 0, ..*self };
    }
}

impl Canvas<'_> {
    /// Where a pane goes: to its usual place, over the whole tab, or nowhere.
    pub(in crate::tui) fn place(&mut self, usual: Rect) -> Rect {
        if usual.is_empty() {
            return usual;
        }
        let index = self.zoom.placed;
        self.zoom.placed += 1;
        match self.zoom.chosen {
            None => usual,
            Some(chosen) if chosen == index => self.zoom.body,
            Some(_) => Rect::ZERO,
        }
    }
}

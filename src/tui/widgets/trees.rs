//! One tree, or two of the same word with the place where they differ marked and in view.

use ratatui::layout::Rect;

use super::tree::TreePane;
use super::{Canvas, columns, rows};
use crate::grammar::Symbols;
use crate::parse::{Divergence, Tree};
use crate::present::drawing::{Drawing, Style};
use crate::text::{Charset, Sentence, sentence};
use crate::tui::keys::Command;
use crate::tui::theme::Role;

pub(in crate::tui) struct TreePanes {
    trees: Vec<(Drawing, TreePane)>,
    divergence: Option<Divergence>,
}

impl TreePanes {
    pub(in crate::tui) fn new(
        trees: &[Tree],
        symbols: &Symbols,
        charset: Charset,
        style: Style,
    ) -> Self {
        let divergence = match trees {
            [first, second] => Divergence::of([first, second], symbols),
            _ => None,
        };
        let pane = |tree| (Drawing::new(tree, symbols, charset, style), TreePane::default());
        Self { trees: trees.iter().map(pane).collect(), divergence }
    }

    /// Where two trees differ, and how.
    pub(in crate::tui) fn explain(&self) -> Option<Sentence> {
        let how = &self.divergence.as_ref()?.how;
        Some(sentence!("These two first differ at {how}", how))
    }

    /// Scrolls all the trees together.
    pub(in crate::tui) fn handle(&mut self, command: Command) {
        self.trees.iter_mut().for_each(|(_, pane)| pane.handle(command));
    }

    /// The width of a pane that is wide enough for any of them.
    pub(in crate::tui) fn width(&self) -> usize {
        self.trees.iter().map(|(drawing, _)| drawing.width() + 4).max().unwrap_or(0)
    }

    /// How many characters of the trees show, if each gets a pane of this size.
    pub(in crate::tui) fn visible(&self, pane: Rect) -> usize {
        let inside = Canvas::inside(pane);
        let visible = |(drawing, _): &(Drawing, _)| {
            drawing.width().min(inside.width.into()) * drawing.height().min(inside.height.into())
        };
        self.trees.iter().map(visible).sum()
    }

    pub(in crate::tui) fn fits(&self, pane: Rect) -> bool {
        self.visible(pane) == self.visible(Rect::new(0, 0, u16::MAX, u16::MAX))
    }

    /// The panes for two trees. They stand side by side, unless more shows one above the other.
    pub(in crate::tui) fn halves(&self, area: Rect) -> [Rect; 2] {
        let beside = columns(area, usize::from(area.width) / 2);
        let stacked = rows(area, usize::from(area.height) / 2);
        if self.visible(stacked[0]) > self.visible(beside[0]) { stacked } else { beside }
    }

    /// Draws one of the trees inside a pane whose border is there already.
    pub(in crate::tui) fn draw(&mut self, canvas: &mut Canvas, pane: Rect, index: usize) {
        let Some((drawing, view)) = self.trees.get_mut(index) else { return };
        let Some(Divergence { node, children, .. }) = &self.divergence else {
            return view.draw(canvas, pane, drawing, 0, |_| None);
        };
        let is_marked = |other| other == *node || children[index].binary_search(&other).is_ok();
        view.draw(canvas, pane, drawing, *node, |other| is_marked(other).then_some(Role::Source));
        view.bracket(canvas, pane, drawing, *node);
    }
}

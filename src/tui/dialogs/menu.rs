//! A list to choose from, in columns.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Effect;
use crate::tui::app::App;
use crate::tui::keys::Command;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Canvas, Scroll, rows};

/// A row of a menu. One with no effect is a heading.
pub(in crate::tui) struct Item {
    /// A key that chooses it at once.
    key: Option<char>,
    cells: Vec<String>,
    effect: Option<Effect>,
}

impl Item {
    pub(in crate::tui) fn new<const N: usize>(
        cells: [&str; N],
        effect: impl FnOnce(&mut App) + Send + 'static,
    ) -> Self {
        Self { key: None, cells: cells.map(str::to_owned).into(), effect: Some(Box::new(effect)) }
    }

    pub(in crate::tui) fn keyed(
        key: char,
        label: &str,
        effect: impl FnOnce(&mut App) + Send + 'static,
    ) -> Self {
        Self { key: Some(key), ..Self::new([&key.to_string(), label], effect) }
    }

    pub(in crate::tui) fn heading(text: &str) -> Self {
        Self { key: None, cells: vec![text.to_owned()], effect: None }
    }
}

pub(in crate::tui) struct Menu {
    items: Vec<Item>,
    selected: usize,
    scroll: Scroll,
}

impl Menu {
    pub(in crate::tui) fn new(items: impl IntoIterator<Item = Item>) -> Self {
        Self { items: items.into_iter().collect(), selected: 0, scroll: Scroll::default() }
            .selecting(0)
    }

    /// Selects this item, or the first after it that can be chosen.
    pub(in crate::tui) fn selecting(mut self, index: usize) -> Self {
        self.selected =
            (index..self.items.len()).find(|&at| self.items[at].effect.is_some()).unwrap_or(0);
        self
    }

    pub(super) fn handle(&mut self, command: Command) {
        let target = self.scroll.moved(self.selected, command, self.items.len());
        let can_choose = |at: &usize| self.items[*at].effect.is_some();
        let later = (target..self.items.len()).find(can_choose);
        let earlier = (0..=target).rfind(can_choose);
        let found = if target < self.selected { earlier.or(later) } else { later.or(earlier) };
        self.selected = found.unwrap_or(self.selected);
    }

    /// Says whether there is such an item to choose.
    pub(super) fn select(&mut self, index: usize) -> bool {
        let can_choose = self.items.get(index).is_some_and(|item| item.effect.is_some());
        if can_choose {
            self.selected = index;
        }
        can_choose
    }

    /// Selects the item with this key, and says whether there is one.
    pub(in crate::tui) fn select_key(&mut self, key: char) -> bool {
        self.items
            .iter()
            .position(|item| item.key == Some(key))
            .map(|at| self.selected = at)
            .is_some()
    }

    pub(super) fn choose(self) -> Option<Effect> {
        self.items.into_iter().nth(self.selected)?.effect
    }

    pub(super) fn has_choice(&self) -> bool {
        self.items.iter().any(|item| item.effect.is_some())
    }

    /// The width of each column. A row's last cell may run on, and counts only in the last.
    fn columns(&self, theme: Theme) -> Vec<usize> {
        let count = self.items.iter().map(|item| item.cells.len()).max().unwrap_or(0);
        let column = |at: usize| {
            let items = self.items.iter().filter(|item| item.cells.len() == count);
            items.map(|item| theme.width(&item.cells[at])).max().unwrap_or(0)
        };
        (0..count).map(column).collect()
    }

    pub(super) fn width(&self, theme: Theme) -> usize {
        self.columns(theme).iter().map(|width| width + 2).sum()
    }

    /// A row that is cut short, in full, to go below the list.
    fn detail(&self, theme: Theme, width: u16, index: usize) -> Vec<Line<'static>> {
        let columns = self.columns(theme);
        let is_cut = |item: &&Item| {
            let before =
                columns.iter().take(item.cells.len() - 1).map(|column| column + 2).sum::<usize>();
            let halved = item.cells.len() > 1
                && item
                    .cells
                    .iter()
                    .rev()
                    .skip(1)
                    .any(|cell| theme.width(cell) > usize::from(width) / 2);
            halved
                || 2 + before + item.cells.last().map_or(0, |cell| theme.width(cell)) > width.into()
        };
        match self.items.get(index).filter(is_cut) {
            Some(item) => [Line::default()]
                .into_iter()
                .chain(theme.wrap(Role::Text, item.cells.join("  "), width))
                .collect(),
            None => Vec::new(),
        }
    }

    fn detail_height(&self, theme: Theme, width: u16) -> usize {
        let widest = self.items.iter().position_max_by_key(|item| {
            item.cells.iter().map(|cell| theme.width(cell)).sum::<usize>()
        });
        self.detail(theme, width, widest.unwrap_or(0)).len().min(7)
    }

    pub(super) fn height(&self, theme: Theme, width: u16) -> usize {
        self.items.len() + self.detail_height(theme, width)
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, pane: Rect, area: Rect) {
        let theme = canvas.theme;
        let width = usize::from(area.width);
        let height = usize::from(area.height);
        let detail = self.detail(theme, area.width, self.selected);
        let [list, below] = rows(area, height - detail.len().min(height / 2));
        canvas.lines(below, detail);
        let columns = self.columns(theme);
        let row = |index: usize| {
            let item = &self.items[index];
            if item.effect.is_none() {
                return theme.line(Role::Key, &item.cells[0]);
            }
            let mut line = theme.line(Role::Text, if index == self.selected { "› " } else { "  " });
            for (at, cell) in item.cells.iter().enumerate() {
                let text = theme
                    .line(if at == 0 && item.key.is_some() { Role::Key } else { Role::Text }, cell);
                let last = at + 1 == item.cells.len();
                line.extend(if last {
                    text
                } else {
                    theme.fit(theme.clip(text, width / 2), columns[at].min(width / 2) + 2)
                });
            }
            let line = theme.fit(line, width);
            if index == self.selected { theme.line(Role::Selected, line.to_string()) } else { line }
        };
        // Reaching the first choice brings the heading above it into view.
        let wanted = if self.items[..self.selected].iter().all(|item| item.effect.is_none())
            && list.height > 1
        {
            0
        } else {
            self.selected
        };
        self.scroll.draw(canvas, [pane, list], self.items.len(), Some(wanted), row);
        for (row, index) in list.rows().zip(self.scroll.top..) {
            canvas.on_click(row, Command::pick("menu", index));
        }
    }
}

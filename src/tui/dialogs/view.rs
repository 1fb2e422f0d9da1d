//! Drawing a dialog over a tab.

use itertools::Itertools;
use ratatui::layout::{Constraint, Rect};
use ratatui::widgets::{Clear, Widget};

use super::{Body, Dialog, page};
use crate::tui::keys::Command;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Canvas, Regions, TextBox, columns, rows};

/// Prose is easier to read in lines no longer than this.
const WIDTH: usize = 76;
/// A search keeps one height, however much it finds.
const SEARCH_HEIGHT: usize = 36;

impl Dialog {
    pub(in crate::tui) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        // It is sized for all its bodies, so that it stays put from one to the next.
        let bodies = || self.bodies.iter().map(|(_, body)| body);
        let has_labels = self.bodies.len() > 1;
        let labels = self.bodies.iter().map(|(label, _)| theme.width(label) + 3).sum();
        let least = if self.text.is_empty() { 36 } else { 60 };
        let wanted = bodies().map(|body| body.width(theme)).fold(least.max(labels), usize::max);
        let width = wanted.min(usize::from(area.width).saturating_sub(4)) as u16;

        let paragraphs = self.text.iter().flat_map(|text| theme.wrap(Role::Text, text, width));
        let text = paragraphs.take(usize::from(area.height) / 2).collect_vec();
        let heading = text.len() + usize::from(has_labels);
        let above = heading + usize::from(heading > 0 && area.height > 10);
        let below = bodies().map(|body| body.height(theme, width)).max().unwrap_or(0);

        let pane = open_pane(canvas, area, &self.title, width, above + below);
        let [top, inside] = rows(Canvas::inside(pane), above);
        let [prose, labels] = rows(top, text.len());
        canvas.lines(prose, text);
        if has_labels {
            self.draw_labels(canvas, pane, rows(labels, 1)[0]);
        }
        self.body().draw(canvas, pane, inside);
    }

    fn draw_labels(&self, canvas: &mut Canvas, pane: Rect, mut row: Rect) {
        let theme = canvas.theme;
        for (index, (label, _)) in self.bodies.iter().enumerate() {
            let label = match index == self.current {
                true => theme.line(Role::Selected, format!("[{label}]")),
                false => theme.line(Role::Text, format!(" {label} ")),
            };
            let own;
            [own, row] = columns(row, label.width() + 1);
            canvas.on_click(own, Command::Tab(index));
            canvas.line(own, label);
        }
        let (next, _) = &self.bodies[(self.current + 1) % self.bodies.len()];
        let hint = vec![theme.span(Role::Key, "Tab "), theme.span(Role::Text, next)];
        canvas.footer(pane, hint.into());
    }
}

impl Body {
    fn width(&self, theme: Theme) -> usize {
        match self {
            Self::Menu(menu) => menu.width(theme),
            Self::Prompt(..) => 60,
            Self::Search(..) | Self::Page(..) => WIDTH,
        }
    }

    fn height(&self, theme: Theme, width: u16) -> usize {
        match self {
            Self::Menu(menu) => menu.height(theme, width),
            Self::Prompt(..) => 1,
            Self::Search(..) => SEARCH_HEIGHT,
            Self::Page(entries, _) => page::lines(theme, entries, width).len(),
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, pane: Rect, area: Rect) {
        match self {
            Self::Menu(menu) => menu.draw(canvas, pane, area),
            Self::Prompt(field, _) => draw_field(canvas, area, field),
            Self::Search(field, menu, _) => {
                let [entry, list] = rows(area, 1 + usize::from(area.height > 10));
                draw_field(canvas, rows(entry, 1)[0], field);
                if field.text().is_empty() {
                    let tip = canvas.theme.line(Role::Muted, "type part of a name, or a path");
                    canvas.line(columns(entry, 3)[1], tip);
                }
                menu.draw(canvas, pane, list);
            }
            Self::Page(entries, scroll) => {
                let lines = page::lines(canvas.theme, entries, area.width);
                scroll.draw(canvas, [pane, area], lines.len(), None, |at| lines[at].clone());
            }
        }
    }
}

/// Draws a pane with so much room inside it over the middle of an area, and takes the mouse.
pub(in crate::tui) fn open_pane(
    canvas: &mut Canvas,
    area: Rect,
    title: &str,
    width: u16,
    height: usize,
) -> Rect {
    let height = (height + 2).min(area.height.into()) as u16;
    let pane = area.centered(Constraint::Length(width + 4), Constraint::Length(height));
    canvas.dim(area);
    canvas.cursor = None;
    canvas.regions = Regions::default();
    // A margin keeps it apart from what is behind, and from half of a wide character.
    let with_margin = Rect { x: pane.x.saturating_sub(1), width: pane.width + 2, ..pane };
    Clear.render(with_margin.intersection(area), canvas.buffer);
    canvas.pane_in(Role::Key, pane, title);
    pane
}

pub(in crate::tui) fn draw_field(canvas: &mut Canvas, row: Rect, field: &mut TextBox) {
    let [lead, rest] = columns(row, 2);
    canvas.line(lead, canvas.theme.line(Role::Key, "›"));
    field.draw(canvas, rest, &[]);
}

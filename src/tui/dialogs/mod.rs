//! What opens over a tab: a menu, a question with a typed answer, or a page to read.

mod menu;

use itertools::Itertools;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};

pub(super) use self::menu::{Item, Menu};
use super::app::App;
use super::keys::{Command, ENDS, ENTER, ESC, Mode, PAGING, Scope, UP_DOWN, bind};
use super::theme::Role;
use super::widgets::{Canvas, Regions, Scroll, TextBox, columns, rows};

/// What happens when a dialog is answered.
pub(super) type Effect = Box<dyn FnOnce(&mut App) + Send>;

/// Prose is easier to read in lines no longer than this.
const WIDTH: usize = 76;

pub(super) const MENU: Mode = Mode {
    name: "Menu",
    scope: Scope::Typing,
    main_keys: &[
        bind(UP_DOWN, "select", "Select"),
        bind(ENTER, "choose", "Choose"),
        bind(&[(Command::Close, "Esc q")], "close", "Close"),
    ],
    more_keys: &[bind(ENDS, "", "First and last"), PAGING],
};

pub(super) const PROMPT: Mode = Mode {
    name: "Prompt",
    scope: Scope::Typing,
    main_keys: &[bind(ENTER, "confirm", "Confirm"), bind(ESC, "cancel", "Close")],
    more_keys: &[],
};

pub(super) const PAGE: Mode = Mode {
    name: "Page",
    scope: Scope::Typing,
    main_keys: &[
        bind(UP_DOWN, "scroll", "Scroll"),
        bind(&[(Command::Close, "Esc q ? Enter")], "close", "Close"),
    ],
    more_keys: &[bind(ENDS, "", "First and last"), PAGING],
};

pub(super) struct Dialog {
    title: String,
    /// Paragraphs above the body.
    text: Vec<String>,
    pub(super) body: Body,
}

pub(super) enum Body {
    Menu(Menu),
    Prompt(Box<TextBox>, Box<dyn FnOnce(String) -> Effect + Send>),
    /// Paragraphs, each with a term that hangs to its left if it has one.
    Page(Vec<(String, String)>, Scroll),
}

impl Dialog {
    pub(super) fn menu(title: impl Into<String>, menu: Menu) -> Self {
        Self { title: title.into(), text: Vec::new(), body: Body::Menu(menu) }
    }

    pub(super) fn prompt(
        title: &str,
        start: &str,
        then: impl FnOnce(&mut App, String) + Send + 'static,
    ) -> Self {
        let effect = |text| -> Effect { Box::new(|app| then(app, text)) };
        let body = Body::Prompt(Box::new(TextBox::field(start)), Box::new(effect));
        Self { title: title.into(), text: Vec::new(), body }
    }

    pub(super) fn page(title: impl Into<String>, entries: Vec<(String, String)>) -> Self {
        Self { title: title.into(), text: Vec::new(), body: Body::Page(entries, Scroll::default()) }
    }

    pub(super) fn saying(mut self, paragraph: impl Into<String>) -> Self {
        self.text.push(paragraph.into());
        self
    }

    pub(super) fn title(&self) -> &str {
        &self.title
    }

    pub(super) fn mode(&self) -> &'static Mode {
        match self.body {
            Body::Menu(_) => &MENU,
            Body::Prompt(..) => &PROMPT,
            Body::Page(..) => &PAGE,
        }
    }

    pub(super) fn handle(&mut self, command: Command) {
        match &mut self.body {
            Body::Menu(menu) => menu.handle(command),
            Body::Page(_, scroll) => scroll.handle(command),
            Body::Prompt(..) => {}
        }
    }

    /// Selects a row of a menu, and says whether that can be chosen.
    pub(super) fn select(&mut self, row: usize) -> bool {
        match &mut self.body {
            Body::Menu(menu) => menu.select(row),
            _ => false,
        }
    }

    /// What the answer as it stands asks for.
    pub(super) fn confirm(self) -> Option<Effect> {
        match self.body {
            Body::Menu(menu) => menu.choose(),
            Body::Prompt(field, then) => Some(then(field.text())),
            Body::Page(..) => None,
        }
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        let wanted = match &self.body {
            Body::Menu(menu) => menu.width(theme).max(if self.text.is_empty() { 36 } else { 60 }),
            Body::Prompt(..) => 60,
            Body::Page(..) => WIDTH,
        };
        let width = wanted.min(usize::from(area.width).saturating_sub(4)) as u16;
        let mut text = self
            .text
            .iter()
            .flat_map(|paragraph| theme.wrap(Role::Text, paragraph, width))
            .collect_vec();
        text.truncate(usize::from(area.height) / 2);
        let above = text.len() + usize::from(!text.is_empty() && area.height > 10);
        let page = if let Body::Page(entries, _) = &self.body {
            page_lines(canvas, entries, width)
        } else {
            Vec::new()
        };
        let below = match &self.body {
            Body::Menu(menu) => menu.height(theme, width),
            Body::Prompt(..) => 1,
            Body::Page(..) => page.len(),
        };
        let height = (above + below + 2).min(area.height.into()) as u16;
        let pane = area.centered(Constraint::Length(width + 4), Constraint::Length(height));
        canvas.dim(area);
        canvas.regions = Regions::default();
        // A margin keeps it apart from what is behind, and from half of a wide character.
        Clear.render(
            Rect { x: pane.x.saturating_sub(1), width: pane.width + 2, ..pane }.intersection(area),
            canvas.buffer,
        );
        let [top, inside] = rows(canvas.pane_in(Role::Key, pane, &self.title), above);
        canvas.lines(top, text);
        canvas.cursor = None;
        match &mut self.body {
            Body::Menu(menu) => menu.draw(canvas, pane, inside),
            Body::Page(_, scroll) => {
                scroll.draw(canvas, [pane, inside], page.len(), None, |at| page[at].clone())
            }
            Body::Prompt(field, _) => {
                let [lead, rest] = columns(inside, 2);
                canvas.line(lead, theme.line(Role::Key, "›"));
                field.draw(canvas, rest, &[]);
            }
        }
    }
}

fn page_lines<'a>(
    canvas: &Canvas,
    entries: &'a [(String, String)],
    width: u16,
) -> Vec<Line<'static>> {
    let theme = canvas.theme;
    let most = (usize::from(width) / 2).min(22);
    let column = entries
        .iter()
        .map(|(term, _)| theme.width(term))
        .filter(|&term| term <= most)
        .max()
        .unwrap_or(0);
    let hang = |term: &str, text| {
        theme.hang(theme.fit(theme.line(Role::Key, term), column + 2), Role::Text, text, width)
    };
    let entry = |(term, text): &'a (String, String)| match (term.is_empty(), text.is_empty()) {
        (true, _) => theme.wrap(Role::Text, text, width),
        (false, true) => vec![theme.line(Role::Strong, term)],
        (false, false) if theme.width(term) > column => {
            [theme.line(Role::Key, term)].into_iter().chain(hang("", text)).collect()
        }
        (false, false) => hang(term, text),
    };
    entries.iter().flat_map(entry).collect()
}

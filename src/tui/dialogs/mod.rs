//! What opens over a tab: a menu, a question with a typed answer, or a page to read.

mod menu;
mod page;
mod view;

pub(super) use self::menu::{Item, Menu};
pub(super) use self::view::{draw_field, open_pane};
use super::app::App;
use super::keys::{
    Binding, Command, ENDS, ENTER, ESC, Mode, PAGING, Scope, UNDO_IN_LINE, UP_DOWN, UP_DOWN_ARROWS,
    bind,
};
use super::widgets::{Scroll, TextBox, Typing};

/// What happens when a dialog is answered.
pub(super) type Effect = Box<dyn FnOnce(&mut App) + Send>;

const TURNING: Binding = bind(
    &[(Command::NextTab, "Tab Right"), (Command::PreviousTab, "Shift-Tab Left")],
    "",
    "Next and previous page",
);

pub(super) const MENU: Mode = Mode {
    name: "Menu",
    scope: Scope::Typing,
    main_keys: &[
        bind(UP_DOWN, "select", "Select"),
        bind(ENTER, "choose", "Choose"),
        bind(&[(Command::Close, "Esc q")], "close", "Close"),
    ],
    more_keys: &[bind(ENDS, "", "First and last"), PAGING, TURNING],
};

pub(super) const PROMPT: Mode = Mode {
    name: "Prompt",
    scope: Scope::Typing,
    main_keys: &[bind(ENTER, "confirm", "Confirm"), bind(ESC, "cancel", "Close")],
    more_keys: &[UNDO_IN_LINE],
};

pub(super) const SEARCH: Mode = Mode {
    name: "Search",
    scope: Scope::Typing,
    main_keys: &[
        bind(UP_DOWN_ARROWS, "select", "Select"),
        bind(&[(Command::Confirm, "Enter Tab")], "choose", "Choose"),
        bind(ESC, "close", "Close"),
    ],
    more_keys: &[PAGING, UNDO_IN_LINE],
};

pub(super) const PAGE: Mode = Mode {
    name: "Page",
    scope: Scope::Typing,
    main_keys: &[
        bind(UP_DOWN, "scroll", "Scroll"),
        bind(&[(Command::Close, "Esc q ? Enter")], "close", "Close"),
    ],
    more_keys: &[bind(ENDS, "", "First and last"), PAGING, TURNING],
};

pub(super) struct Dialog {
    title: String,
    /// Paragraphs above the body.
    text: Vec<String>,
    /// At least one, of which one is shown at a time. Several have a label each.
    bodies: Vec<(String, Body)>,
    current: usize,
}

pub(super) enum Body {
    Menu(Menu),
    Prompt(Box<TextBox>, Box<dyn FnOnce(String) -> Effect + Send>),
    /// A menu that is made afresh from what is typed above it.
    Search(Box<TextBox>, Menu, Box<dyn Fn(&str) -> Menu + Send>),
    Page(Vec<(String, String)>, Scroll),
}

impl Body {
    pub(super) fn page(entries: Vec<(String, String)>) -> Self {
        Self::Page(entries, Scroll::default())
    }
}

impl Dialog {
    fn new(title: impl Into<String>, body: Body) -> Self {
        Self::labelled(title, "", body)
    }

    /// A dialog to which [`Self::or`] adds further bodies.
    pub(super) fn labelled(title: impl Into<String>, label: &str, body: Body) -> Self {
        let bodies = vec![(label.to_owned(), body)];
        Self { title: title.into(), text: Vec::new(), bodies, current: 0 }
    }

    pub(super) fn or(mut self, label: &str, body: Body) -> Self {
        self.bodies.push((label.to_owned(), body));
        self
    }

    pub(super) fn menu(title: impl Into<String>, menu: Menu) -> Self {
        Self::new(title, Body::Menu(menu))
    }

    pub(super) fn prompt(
        title: &str,
        start: &str,
        then: impl FnOnce(&mut App, String) + Send + 'static,
    ) -> Self {
        let effect = |text| -> Effect { Box::new(|app| then(app, text)) };
        Self::new(title, Body::Prompt(Box::new(TextBox::field(start)), Box::new(effect)))
    }

    pub(super) fn search(
        title: &str,
        start: &str,
        find: impl Fn(&str) -> Menu + Send + 'static,
    ) -> Self {
        Self::new(title, Body::Search(Box::new(TextBox::line(start)), find(start), Box::new(find)))
    }

    pub(super) fn page(title: impl Into<String>, entries: Vec<(String, String)>) -> Self {
        Self::new(title, Body::page(entries))
    }

    pub(super) fn saying(mut self, paragraph: impl Into<String>) -> Self {
        self.text.push(paragraph.into());
        self
    }

    pub(super) fn title(&self) -> &str {
        &self.title
    }

    fn body(&mut self) -> &mut Body {
        &mut self.bodies[self.current].1
    }

    pub(super) fn mode(&self) -> &'static Mode {
        match self.bodies[self.current].1 {
            Body::Menu(_) => &MENU,
            Body::Prompt(..) => &PROMPT,
            Body::Search(..) => &SEARCH,
            Body::Page(..) => &PAGE,
        }
    }

    /// Says whether the command answers the dialog.
    pub(super) fn handle(&mut self, command: Command) -> bool {
        let bodies = self.bodies.len();
        match (command, self.body()) {
            (Command::Confirm, Body::Search(_, menu, _)) => return menu.has_choice(),
            (Command::Confirm, _) => return true,
            (Command::NextTab, _) => self.current = (self.current + 1) % bodies,
            (Command::PreviousTab, _) => self.current = (self.current + bodies - 1) % bodies,
            (Command::Tab(index), _) => self.current = index.min(bodies - 1),
            (Command::Pick { row, .. }, Body::Menu(menu) | Body::Search(_, menu, _)) => {
                return menu.select(row);
            }
            (Command::Undo, Body::Search(field, menu, find)) => {
                field.handle(command);
                *menu = find(&field.text());
            }
            (_, Body::Menu(menu) | Body::Search(_, menu, _)) => menu.handle(command),
            (_, Body::Page(_, scroll)) => scroll.handle(command),
            (_, Body::Prompt(field, _)) => _ = field.handle(command),
        }
        false
    }

    /// Says whether the typing answers the dialog.
    pub(super) fn typed(&mut self, typing: Typing) -> bool {
        match (self.body(), typing) {
            (Body::Prompt(field, _), typing) => _ = field.typed(typing),
            (Body::Search(field, menu, find), typing) => {
                // A key that only moves the cursor keeps the selection.
                let has_changed = field.typed(typing);
                if has_changed {
                    *menu = find(&field.text());
                }
            }
            (Body::Menu(menu), Typing::Key(key)) => {
                let plain = key.code.as_char().filter(|_| key.modifiers.is_empty());
                return plain.is_some_and(|c| menu.select_key(c));
            }
            _ => {}
        }
        false
    }

    /// What the answer as it stands asks for.
    pub(super) fn confirm(mut self) -> Option<Effect> {
        match self.bodies.swap_remove(self.current).1 {
            Body::Menu(menu) | Body::Search(_, menu, _) => menu.choose(),
            Body::Prompt(field, then) => Some(then(field.text())),
            Body::Page(..) => None,
        }
    }
}

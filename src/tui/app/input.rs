//! From the terminal's events to commands and typing.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::saving::After;
use super::{App, browsing};
use crate::tui::Mouse;
use crate::tui::keys::Scope;
use crate::tui::widgets::{Gesture, Regions, Typing};

impl App {
    pub(in crate::tui) fn handle(&mut self, event: Event) {
        match event {
            // Windows reports releases too.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Paste(text) => self.typed(Typing::Paste(text)),
            Event::Mouse(mouse) => self.point(mouse),
            _ => {}
        }
    }

    fn point(&mut self, MouseEvent { kind, column, row, .. }: MouseEvent) {
        let gesture = match kind {
            MouseEventKind::Down(MouseButton::Left) => Gesture::Click,
            MouseEventKind::ScrollUp => Gesture::WheelUp,
            MouseEventKind::ScrollDown => Gesture::WheelDown,
            _ => return,
        };
        self.message = None;
        if let Some(command) = self.regions.command(gesture, Position::new(column, row)) {
            // A second click before the next frame must not answer a dialog that nobody has seen.
            if gesture == Gesture::Click {
                self.regions = Regions::default();
            }
            self.run(command);
        }
    }

    pub(super) fn toggle_mouse(&mut self) {
        let (mouse, message) = match self.mouse {
            Mouse::Captured => (Mouse::Released, "The mouse selects text now. M takes it back."),
            Mouse::Released => (Mouse::Captured, "The mouse clicks and scrolls now."),
        };
        self.mouse = mouse;
        self.say(message);
    }

    fn press(&mut self, mut key: KeyEvent) {
        const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);
        self.message = None;
        self.regions = Regions::default();
        match (key.code, key.modifiers - KeyModifiers::SHIFT) {
            (KeyCode::Char('h'), KeyModifiers::CONTROL) => key = KeyCode::Backspace.into(),
            // A line feed, as in a paste that the terminal did not bracket.
            (KeyCode::Char('j'), KeyModifiers::CONTROL) => key = KeyCode::Enter.into(),
            (KeyCode::Char(c), ALT_GR) if !c.is_ascii_lowercase() => key.modifiers -= ALT_GR,
            // On a slow link, Esc and the key after it arrive together and look like Alt.
            (KeyCode::Char(_) | KeyCode::Enter | KeyCode::Tab, held)
                if held.contains(KeyModifiers::ALT) =>
            {
                self.press(KeyCode::Esc.into());
                key.modifiers -= KeyModifiers::ALT;
            }
            _ => {}
        }
        match self.mode().command(key) {
            Some(command) => self.run(command),
            None => self.typed(Typing::Key(key)),
        }
    }

    fn typed(&mut self, typing: Typing) {
        let is_typing = self.mode().scope == Scope::Typing;
        let is_browsing = self.is_asking(&[browsing::OPEN]);
        match (self.dialog.as_mut(), typing) {
            (Some(_), Typing::Paste(text)) if is_browsing && browsing::looks_like_rules(&text) => {
                self.dialog = None;
                self.leave_document(After::Begin(text));
            }
            (Some(dialog), typing) => {
                if dialog.typed(typing) {
                    self.answer_dialog();
                }
            }
            (None, typing) if self.words.is_open() => self.words.typed(typing),
            (None, typing) if self.editing => self.edit(|editor| editor.typed(typing)),
            (None, typing) if is_typing => self.views.get(self.tab).typed(typing),
            // With no grammar yet, pasted text can only be one.
            (None, paste @ Typing::Paste(_)) if self.document.text().is_empty() => {
                self.editing = true;
                self.typed(paste);
            }
            (None, Typing::Paste(_)) => {
                self.say("To paste, first press e for the grammar or w for words.")
            }
            (None, Typing::Key(_)) => {}
        }
    }
}

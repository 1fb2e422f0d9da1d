//! The list of words that were tried, each with its verdict, over a line to type the next.

mod verdicts;
mod view;

use itertools::Itertools;

use self::verdicts::Verdicts;
use super::keys::{Command, ENTER, ESC, Mode, PAGES, Scope, UNDO_IN_LINE, UP_DOWN_ARROWS, bind};
use super::widgets::{Scroll, TextBox, Typing};

const ADD: Command = Command::Own("add word");
const REMOVE: Command = Command::Own("remove word");
/// What a click on a word picks from.
const WORD: &str = "listed word";

pub(super) const MODE: Mode = Mode {
    name: "Words",
    scope: Scope::Typing,
    main_keys: &[
        bind(ENTER, "parse", "Parse this word"),
        bind(&[(ADD, "Tab")], "next word", "Keep it in the list, and type another"),
        bind(UP_DOWN_ARROWS, "recall", "Take a word from the list"),
        bind(&[(REMOVE, "Ctrl-D")], "remove", "Remove it from the list"),
        bind(ESC, "close", "Close; the word stays in the list"),
    ],
    more_keys: &[bind(PAGES, "", "Move by a page"), UNDO_IN_LINE],
};

/// It outlasts the grammar, so that one list can be tried on many.
pub(super) struct WordList {
    is_open: bool,
    /// Oldest first, each once.
    words: Vec<String>,
    field: TextBox,
    verdicts: Verdicts,
    scroll: Scroll,
}

impl WordList {
    pub(super) fn new() -> Self {
        Self {
            is_open: false,
            words: Vec::new(),
            field: TextBox::field(""),
            verdicts: Verdicts::default(),
            scroll: Scroll::default(),
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_open
    }

    pub(super) fn words(&self) -> &[String] {
        &self.words
    }

    pub(super) fn open(&mut self, current: Option<&str>) {
        self.is_open = true;
        self.field = TextBox::field(current.unwrap_or_default());
        self.keep_unless_blank();
    }

    pub(super) fn forget_verdicts(&mut self) {
        self.verdicts = Verdicts::default();
    }

    /// Gives the word to parse, if the command chooses one.
    pub(super) fn handle(&mut self, command: Command) -> Option<String> {
        match command {
            Command::Confirm => {
                self.keep();
                self.close();
                return Some(self.field.text());
            }
            Command::Close => {
                self.keep_unless_blank();
                self.close();
            }
            ADD => {
                self.keep();
                self.recall(self.words.len());
            }
            REMOVE => {
                if let Some(index) = self.selected() {
                    self.words.remove(index);
                    self.recall(index);
                }
            }
            Command::Pick { list: WORD, row, .. } if self.selected() == Some(row) => {
                return self.handle(Command::Confirm);
            }
            Command::Pick { list: WORD, row, .. } => {
                self.keep_unless_blank();
                self.recall(row);
            }
            Command::Up | Command::Down | Command::PageUp | Command::PageDown => {
                // The line to type on comes after the last word.
                let from = self.selected().unwrap_or(self.words.len());
                self.keep_unless_blank();
                self.recall(self.scroll.moved(from, command, self.words.len() + 1));
            }
            _ => _ = self.field.handle(command),
        }
        None
    }

    pub(super) fn typed(&mut self, typing: Typing) {
        match typing {
            Typing::Paste(text) if text.trim().contains(['\r', '\n']) => {
                self.keep_unless_blank();
                let mut lines = text.split(['\r', '\n']).map(str::trim).filter(|it| !it.is_empty());
                self.words.extend(lines.clone().map(str::to_owned));
                self.words = std::mem::take(&mut self.words).into_iter().unique().collect();
                self.field = TextBox::field(lines.next_back().unwrap_or_default());
            }
            typing => _ = self.field.typed(typing),
        }
    }

    /// Where the list has the word that is on the line.
    fn selected(&self) -> Option<usize> {
        let typed = self.field.text();
        self.words.iter().position(|word| *word == typed)
    }

    /// The empty word is listed as `ε`, since a blank line stands for no word of the list.
    fn keep(&mut self) {
        let typed = self.field.text();
        let word = if typed.is_empty() { "ε".to_owned() } else { typed };
        if !self.words.contains(&word) {
            self.words.push(word);
        }
    }

    fn keep_unless_blank(&mut self) {
        if !self.field.text().is_empty() {
            self.keep();
        }
    }

    /// Puts a word of the list on the line, or past the last one clears it.
    fn recall(&mut self, index: usize) {
        self.field = TextBox::field(self.words.get(index).map_or("", String::as_str));
    }

    fn close(&mut self) {
        self.is_open = false;
        self.verdicts.rest();
    }
}

//! The keys of practice.

use crate::tui::keys::{
    Binding, Command, ENTER, ESC, Mode, PAGES, REDO, Scope, UNDO, UNDO_IN_LINE, UP_DOWN, bind,
};

pub(super) const HINT: Command = Command::Own("hint");
pub(super) const CLEAR: Command = Command::Own("clear");
pub(super) const RESUME: Command = Command::Own("resume");

const HINT_HELP: &str = "The next hint, and after the last one the answer";
const HINT_WHILE_TYPING: Binding = bind(&[(HINT, "Ctrl-T Tab")], "hint", HINT_HELP);
const CHECK_TEXT: Binding = bind(&[(Command::Confirm, "Ctrl-D")], "check", "Check your answer");
const CLEAR_TEXT: Binding =
    bind(&[(CLEAR, "Ctrl-L")], "clear", "Clear the answer, to write it afresh");
const SAVE: Binding = bind(&[(Command::Save, "Ctrl-S")], "save", "Save your working");
const SCROLL: Binding = bind(UP_DOWN, "", "Scroll the feedback");

pub(super) const TEXT: Mode = Mode {
    name: "Typing a grammar in practice",
    scope: Scope::Typing,
    main_keys: &[
        CHECK_TEXT,
        HINT_WHILE_TYPING,
        bind(ESC, "pause", "Stop typing; the text is kept"),
        UNDO,
        CLEAR_TEXT,
        SAVE,
    ],
    more_keys: &[REDO, bind(PAGES, "", "Scroll the feedback, or the grammar you start from")],
};

pub(super) const LIST: Mode = Mode {
    name: "Typing a state in practice",
    scope: Scope::Typing,
    main_keys: &[
        CHECK_TEXT,
        HINT_WHILE_TYPING,
        bind(&[(Command::Practise, "Esc")], "stop", "Leave the practice; t on that state goes on"),
        UNDO,
        CLEAR_TEXT,
    ],
    more_keys: &[REDO, bind(PAGES, "", "Scroll the feedback")],
};

pub(super) const PAUSED: Mode = Mode {
    name: "Practice, after Esc",
    scope: Scope::Tab,
    main_keys: &[
        bind(&[(Command::Confirm, "Enter Ctrl-D")], "check", "Check your answer"),
        bind(&[(HINT, "i Ctrl-T")], "hint", HINT_HELP),
        bind(&[(RESUME, "e")], "answer", "Go on typing your answer"),
        bind(&[(Command::Practise, "t Esc")], "stop", "Leave the practice; your answer is kept"),
        SAVE,
    ],
    more_keys: &[SCROLL],
};

pub(super) const LINE: Mode = Mode {
    name: "Typing one line in practice",
    scope: Scope::Typing,
    main_keys: &[
        bind(ENTER, "check", "Check your answer"),
        HINT_WHILE_TYPING,
        bind(&[(Command::Practise, "Esc")], "stop", "End the practice"),
    ],
    more_keys: &[UNDO_IN_LINE],
};

pub(super) const FINISHED: Mode = Mode {
    name: "Practice, at its end",
    scope: Scope::Tab,
    main_keys: &[bind(&[(Command::Practise, "Esc t Enter")], "back", "Leave the practice")],
    more_keys: &[SCROLL],
};

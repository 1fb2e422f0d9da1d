//! The keys of practice.

use crate::tui::keys::{
    Binding, Command, ENTER, Mode, PAGES, REDO, STOP_TYPING, Scope, UNDO, UP_DOWN, bind,
};

pub(super) const HINT: Command = Command::Own("hint");
pub(super) const RESUME: Command = Command::Own("resume");

const HINT_HELP: &str = "The next hint; the last is the answer";
const HINT_WHILE_TYPING: Binding = bind(&[(HINT, "Ctrl-T Tab")], "hint", HINT_HELP);
const SCROLL: Binding = bind(UP_DOWN, "", "Scroll the feedback");

pub(super) const TEXT: Mode = Mode {
    name: "Typing a grammar in practice",
    scope: Scope::Typing,
    main_keys: &[
        bind(&[(Command::Confirm, "Ctrl-D")], "check", "Check your answer"),
        HINT_WHILE_TYPING,
        STOP_TYPING,
        UNDO,
        REDO,
    ],
    more_keys: &[bind(PAGES, "", "Scroll the grammar you start from")],
};

pub(super) const PAUSED: Mode = Mode {
    name: "Practice, after Esc",
    scope: Scope::Tab,
    main_keys: &[
        bind(&[(Command::Confirm, "Enter Ctrl-D")], "check", "Check your answer"),
        bind(&[(HINT, "i Ctrl-T")], "hint", HINT_HELP),
        bind(&[(RESUME, "e")], "answer", "Go on typing your answer"),
        bind(&[(Command::Practise, "t Esc")], "stop", "Leave the practice; your answer is kept"),
    ],
    more_keys: &[SCROLL],
};

pub(super) const LINE: Mode = Mode {
    name: "Typing a cell in practice",
    scope: Scope::Typing,
    main_keys: &[
        bind(ENTER, "check", "Check your answer"),
        HINT_WHILE_TYPING,
        bind(&[(Command::Practise, "Esc")], "stop", "End the practice"),
    ],
    more_keys: &[],
};

pub(super) const FINISHED: Mode = Mode {
    name: "Practice, at its end",
    scope: Scope::Tab,
    main_keys: &[bind(&[(Command::Practise, "Esc t Enter")], "back", "Leave the practice")],
    more_keys: &[SCROLL],
};

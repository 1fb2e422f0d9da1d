//! The keys of the Tables tab.

use crate::tui::keys::{
    ARROWS, Command, ENDS, ENTER, JUMP, Mode, NEXT, PRACTISE, Scope, VIEW, bind,
};

pub(super) const NEXT_CONFLICT: Command = Command::Own("next conflict");
pub(super) const PREVIOUS_CONFLICT: Command = Command::Own("previous conflict");
pub(super) const NEXT_KIND: Command = Command::Own("next kind");
pub(super) const PREVIOUS_KIND: Command = Command::Own("previous kind");
pub(super) const PREVIOUS_VIEW: Command = Command::Own("previous view");
pub(super) const REWRITE: Command = Command::Own("rewrite");

/// The lists of a [`Command::Pick`] for a kind of table, and for a view.
pub(super) const KIND: &str = "kind";
pub(super) const PAGE: &str = "page";

pub(super) const MODE: Mode = Mode {
    name: "Tables",
    scope: Scope::Tab,
    main_keys: &[
        bind(VIEW, "view", "The next view: classes, sets, states, the table, the parser's run"),
        bind(&[(PREVIOUS_KIND, "<"), (NEXT_KIND, ">")], "table", "Previous and next kind of table"),
        bind(NEXT, "step", "One step forward or back"),
        bind(ENTER, "why", "Say why the entry or set is what it is; in a state, follow the goto"),
        bind(
            &[(NEXT_CONFLICT, "c"), (PREVIOUS_CONFLICT, "C")],
            "conflict",
            "Explain the next and the previous conflict",
        ),
    ],
    more_keys: &[
        PRACTISE,
        bind(ARROWS, "move", "Move the cursor, or scroll"),
        bind(JUMP, "jump", "A whole round, state or row; in a run, up to the next letter"),
        bind(ENDS, "start/end", "Before the first step, and after the last"),
        bind(&[(PREVIOUS_VIEW, "V")], "", "The previous view"),
        bind(&[(REWRITE, "r")], "rewrite", "Step through the rewrite that helps an LL(1) conflict"),
    ],
};

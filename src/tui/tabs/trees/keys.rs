//! The keys of the Trees tab.

use crate::tui::keys::{
    ARROWS, Binding, Command, ENDS, JUMP, Mode, NEXT, Scope, UP_DOWN, VIEW, bind,
};

pub(super) const IN_CNF: Command = Command::Own("in CNF");
pub(super) const OUTLINE: Command = Command::Own("outline");

const WHOSE: Binding =
    bind(&[(IN_CNF, "c")], "CNF", "The tree in the charted CNF, or in your own rules");

pub(super) const MODE: Mode = Mode {
    name: "Trees",
    scope: Scope::Tab,
    main_keys: &[
        bind(JUMP, "tree", "Next and previous tree"),
        bind(NEXT, "derive", "Next and previous step of the derivation"),
        bind(VIEW, "side", "Leftmost or rightmost derivation"),
        WHOSE,
        bind(&[(OUTLINE, "z")], "outline", "The tree as an outline, or top-down"),
    ],
    more_keys: &[
        bind(ENDS, "", "First and last step of the derivation"),
        bind(ARROWS, "scroll", "Scroll the tree"),
    ],
};

pub(super) const REJECTED: Mode = Mode {
    name: "Trees, for a rejected word",
    scope: Scope::Tab,
    main_keys: &[bind(UP_DOWN, "scroll", "Scroll"), WHOSE],
    more_keys: &[],
};

//! The keys of the Trees tab.

use crate::tui::keys::{
    ARROWS, Binding, Command, ENDS, JUMP, Mode, NEXT, Scope, UP_DOWN, VIEW, bind,
};

pub(super) const IN_CNF: Command = Command::Own("in CNF");
pub(super) const OUTLINE: Command = Command::Own("outline");
pub(super) const DERIVATIONS: Command = Command::Own("derivations");
pub(super) const FORMS_UP: Command = Command::Own("forms up");
pub(super) const FORMS_DOWN: Command = Command::Own("forms down");
/// The list of a click on a derivation. Its row is the step, and its column the tree on the page.
pub(super) const FORM: &str = "form";

const WHOSE: Binding =
    bind(&[(IN_CNF, "c")], "CNF", "The tree in the charted CNF, or in your own rules");

pub(super) const MODE: Mode = Mode {
    name: "Trees",
    scope: Scope::Tab,
    main_keys: &[
        bind(JUMP, "tree", "Next and previous tree"),
        bind(NEXT, "derive", "Next and previous step of the derivation"),
        bind(&[(DERIVATIONS, "d")], "derivations", "The whole derivations, or their trees"),
        bind(VIEW, "side", "Leftmost or rightmost derivation"),
        WHOSE,
    ],
    more_keys: &[
        bind(&[(OUTLINE, "z")], "outline", "The tree as an outline, or top-down"),
        bind(ENDS, "", "First and last step of the derivation"),
        bind(ARROWS, "scroll", "Scroll the trees or the derivations"),
    ],
};

pub(super) const REJECTED: Mode = Mode {
    name: "Trees, for a rejected word",
    scope: Scope::Tab,
    main_keys: &[bind(UP_DOWN, "scroll", "Scroll"), WHOSE],
    more_keys: &[],
};

//! The keys of the Steps tab.

use crate::tui::keys::{Command, ENDS, JUMP, Mode, PRACTISE, Scope, UP_DOWN, VIEW, bind};

pub(super) const HISTORY: Command = Command::Own("history");

/// What a click on the line of stages picks from.
pub(super) const STAGE: &str = "stage";
/// The wheel, over the panes that the arrow keys don't move.
pub(super) const BEFORE_UP: Command = Command::Own("before up");
pub(super) const BEFORE_DOWN: Command = Command::Own("before down");
pub(super) const CHANGES_UP: Command = Command::Own("changes up");
pub(super) const CHANGES_DOWN: Command = Command::Own("changes down");

pub(super) const MODE: Mode = Mode {
    name: "Steps",
    scope: Scope::Tab,
    main_keys: &[
        bind(
            &[(Command::Next, "n Space Right l"), (Command::Previous, "p Backspace Left h")],
            "step",
            "Next and previous step",
        ),
        bind(JUMP, "stage", "Next and previous stage"),
        bind(&[(HISTORY, "b Enter")], "history", "Where the selected rule came from"),
    ],
    more_keys: &[
        bind(UP_DOWN, "select", "Select a rule"),
        bind(ENDS, "first/last", "The grammar you wrote, and the result"),
        bind(VIEW, "view", "Side by side or unified"),
        PRACTISE,
    ],
};

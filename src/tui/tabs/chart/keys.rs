//! The keys of the Chart tab.

use crate::tui::keys::{
    ARROWS, Command, ENDS, ENTER, JUMP, Mode, NEXT, PRACTISE, Scope, VIEW, bind,
};

pub(super) const NEXT_SPLIT: Command = Command::Own("next split");
pub(super) const PREVIOUS_SPLIT: Command = Command::Own("previous split");
pub(super) const OTHER_HALF: Command = Command::Own("other half");
pub(super) const ASCEND: Command = Command::Own("ascend");
pub(super) const OPEN_TREE: Command = Command::Own("open tree");
pub(super) const RULES_UP: Command = Command::Own("rules up");
pub(super) const RULES_DOWN: Command = Command::Own("rules down");
/// The list of a click on a split, whose row is the position of the cut.
pub(super) const SPLIT: &str = "split";

pub(super) const MODE: Mode = Mode {
    name: "Chart",
    scope: Scope::Tab,
    main_keys: &[
        bind(ARROWS, "move", "Move from cell to cell"),
        bind(NEXT, "fill", "Fill or empty one cell; in Savage's layout, one power"),
        bind(
            &[(NEXT_SPLIT, "s"), (PREVIOUS_SPLIT, "S")],
            "split",
            "Next and previous split of the cell",
        ),
        bind(ENTER, "descend", "Go down into the split, and see its tree"),
    ],
    more_keys: &[
        bind(VIEW, "layout", "Pyramid, Meduna's matrix or Savage's matrix"),
        bind(ENDS, "empty/full", "Empty the chart, or fill it all"),
        bind(JUMP, "", "Fill or empty all the cells of one length"),
        PRACTISE,
        bind(
            &[(OTHER_HALF, "r")],
            "other half",
            "Cross to the other half of the split you went into",
        ),
        bind(&[(ASCEND, "u")], "up", "Come back up"),
        bind(&[(OPEN_TREE, "c")], "tree", "Open the split's tree on the Trees tab"),
    ],
};

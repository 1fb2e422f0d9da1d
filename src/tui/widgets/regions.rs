//! What the mouse does where. Each frame says so afresh while it is drawn.

use ratatui::layout::{Position, Rect};

use super::Canvas;
use crate::tui::keys::Command;

/// What was done with the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Gesture {
    Click,
    WheelUp,
    WheelDown,
}

/// In the order of their drawing, so a later one covers an earlier one.
#[derive(Default)]
pub(in crate::tui) struct Regions(Vec<(Rect, Gesture, Action)>);

#[derive(Clone, Copy)]
enum Action {
    Run(Command),
    /// Pick the row and the column of the region where it happened.
    Locate(&'static str),
}

impl Regions {
    /// Outside every region, the wheel does what the arrow keys do.
    pub(in crate::tui) fn command(&self, gesture: Gesture, at: Position) -> Option<Command> {
        let found = self.0.iter().rfind(|(area, own, _)| *own == gesture && area.contains(at));
        let command = |&(area, _, action): &(Rect, _, _)| match action {
            Action::Run(command) => command,
            Action::Locate(list) => {
                Command::Pick { list, row: (at.y - area.y).into(), column: (at.x - area.x).into() }
            }
        };
        found.map(command).or(match gesture {
            Gesture::Click => None,
            Gesture::WheelUp => Some(Command::Up),
            Gesture::WheelDown => Some(Command::Down),
        })
    }
}

impl Canvas<'_> {
    pub(in crate::tui) fn on_click(&mut self, area: Rect, command: Command) {
        self.regions.0.push((area, Gesture::Click, Action::Run(command)));
    }

    /// A click picks its own place in the area.
    pub(in crate::tui) fn on_click_within(&mut self, area: Rect, list: &'static str) {
        self.regions.0.push((area, Gesture::Click, Action::Locate(list)));
    }

    pub(in crate::tui) fn on_wheel(&mut self, area: Rect, [up, down]: [Command; 2]) {
        self.regions.0.push((area, Gesture::WheelUp, Action::Run(up)));
        self.regions.0.push((area, Gesture::WheelDown, Action::Run(down)));
    }
}

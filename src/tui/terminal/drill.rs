//! A panic on request, to test what follows one. Release builds have none of this.

use crossterm::event::{Event, KeyCode};

/// With `GRAMSTEP_DRILL` set to `main` or `worker`, F12 panics on a thread of that kind.
#[expect(clippy::panic)]
pub(super) fn panic_if_asked(input: &Event) {
    if *input == Event::Key(KeyCode::F(12).into()) {
        match std::env::var("GRAMSTEP_DRILL").as_deref() {
            Ok("main") => panic!("this is a drill"),
            Ok("worker") => drop(std::thread::spawn(|| panic!("this is a drill"))),
            _ => {}
        }
    }
}

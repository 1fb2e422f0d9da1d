//! Asking the terminal for clicks and the wheel.

use std::fmt;

use crossterm::Command;

use crate::tui::Mouse;

/// crossterm's own command also asks for every movement, which would flood a slow link.
pub(super) struct ReportMouse(pub(super) Mouse);

impl Command for ReportMouse {
    /// Mode 1000 reports the buttons, and 1006 allows columns past 223.
    fn write_ansi(&self, out: &mut impl fmt::Write) -> fmt::Result {
        out.write_str(match self.0 {
            Mouse::Captured => "\x1b[?1000h\x1b[?1006h",
            Mouse::Released => "\x1b[?1006l\x1b[?1000l",
        })
    }

    #[cfg(windows)]
    fn execute_winapi(&self) -> std::io::Result<()> {
        match self.0 {
            Mouse::Captured => crossterm::event::EnableMouseCapture.execute_winapi(),
            Mouse::Released => crossterm::event::DisableMouseCapture.execute_winapi(),
        }
    }

    /// On Windows, crossterm reads the mouse from the console and never from escape codes.
    #[cfg(windows)]
    fn is_ansi_code_supported(&self) -> bool {
        false
    }
}

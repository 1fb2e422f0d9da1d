//! Taking the terminal from the shell, and putting it back.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::{Frame, Terminal};

use super::mouse::ReportMouse;
use super::output::Output;
#[cfg(unix)]
use super::signals;
use crate::tui::Mouse;

/// Whether the terminal is ours. Any thread may put it back, so this goes with the lock on stdout.
static TAKEN: AtomicBool = AtomicBool::new(false);

pub(super) enum Screen {
    /// It is taken as soon as this process is in the foreground.
    Wanted,
    Taken(Box<Taken>),
    #[cfg(unix)]
    Suspended,
}

impl Screen {
    /// Draws a frame, if the terminal can be had. Says whether to try again soon without an event,
    /// as `render` does.
    pub(super) fn draw(
        &mut self,
        mouse: Mouse,
        render: impl FnOnce(&mut Frame) -> bool,
    ) -> io::Result<bool> {
        if let Self::Wanted = self {
            // A shell sends no signal when it brings a running job to the foreground.
            #[cfg(unix)]
            if signals::in_background() {
                return Ok(true);
            }
            *self = Self::Taken(Box::new(Taken::new()?));
        }
        let mut again = false;
        if let Self::Taken(taken) = self {
            taken.set_mouse(mouse);
            taken.terminal.draw(|frame| again = render(frame))?;
        }
        Ok(again)
    }

    /// Puts the terminal back and stops, unless no shell is there to continue the process.
    pub(super) fn suspend(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        if signals::has_job_control() {
            *self = Self::Suspended;
            signals::stop_job()?;
        }
        Ok(())
    }
}

/// The terminal in raw mode on its alternate screen, until this is dropped.
pub(super) struct Taken {
    terminal: Terminal<Output<WhileTaken>>,
    mouse: Mouse,
}

impl Taken {
    fn new() -> io::Result<Self> {
        let terminal = Terminal::new(Output::new(WhileTaken))?;
        let taken = Self { terminal, mouse: Mouse::Released };
        let mut out = io::stdout().lock();
        terminal::enable_raw_mode()?;
        TAKEN.store(true, Relaxed);
        execute!(out, EnterAlternateScreen, Clear(ClearType::All))?;
        // Old Windows consoles have no bracketed paste, and can do without.
        execute!(out, EnableBracketedPaste).ok();
        Ok(taken)
    }

    fn set_mouse(&mut self, mouse: Mouse) {
        if std::mem::replace(&mut self.mouse, mouse) != mouse {
            // Nothing needs the mouse, so a terminal without one is no error.
            execute!(WhileTaken, ReportMouse(mouse)).ok();
        }
    }
}

impl Drop for Taken {
    fn drop(&mut self) {
        put_back();
    }
}

/// Errors are ignored, since the terminal may be gone.
pub(super) fn put_back() {
    let mut out = io::stdout().lock();
    if TAKEN.swap(false, Relaxed) {
        execute!(out, ReportMouse(Mouse::Released)).ok();
        execute!(out, DisableBracketedPaste).ok();
        // The Linux console and GNU screen may have no alternate screen, and so no old text to
        // show.
        execute!(out, cursor::MoveTo(0, 0), Clear(ClearType::FromCursorDown)).ok();
        execute!(out, LeaveAlternateScreen, cursor::Show).ok();
        terminal::disable_raw_mode().ok();
    }
}

/// Standard output, which drops a frame that would land on the report of a worker's panic.
struct WhileTaken;

impl Write for WhileTaken {
    fn write(&mut self, frame: &[u8]) -> io::Result<usize> {
        let mut out = io::stdout().lock();
        if TAKEN.load(Relaxed) {
            out.write_all(frame)?;
        }
        Ok(frame.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

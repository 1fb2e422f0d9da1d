//! Signals, and the loss of the terminal, as events.

use std::io;
use std::sync::mpsc::Sender;

use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

use super::Event;
use crate::tui::app::Exit;

pub(super) fn watch(events: &Sender<Event>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    let sender = events.clone();
    std::thread::Builder::new().spawn(move || {
        signals.forever().try_for_each(|signal| {
            sender.send(match signal {
                SIGTSTP => Event::Exit(Exit::Suspend),
                SIGCONT => Event::Continued,
                _ => Event::Exit(Exit::Signal(signal)),
            })
        })
    })?;

    // SIGHUP does not always come, and crossterm spins on a lost terminal instead of failing.
    let sender = events.clone();
    std::thread::Builder::new().spawn(move || {
        let terminal = io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
            sender.send(Event::Exit(Exit::Signal(SIGHUP))).ok();
        }
    })?;
    Ok(())
}

/// Stops the process, and returns when the shell continues it.
pub(super) fn stop() -> io::Result<()> {
    signal_hook::low_level::raise(SIGSTOP)
}

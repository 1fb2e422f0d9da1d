//! Signals and the loss of the terminal as events, and the shell's job control.

use std::io::{self, IsTerminal};
use std::sync::mpsc::Sender;
use std::thread;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::retry_on_intr;
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use rustix::stdio::{stdin, stdout};
use rustix::termios::tcgetpgrp;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

use super::Event;
use crate::tui::app::Exit;

pub(super) fn watch(events: &Sender<Event>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    let sender = events.clone();
    thread::Builder::new().spawn(move || {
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
    thread::Builder::new().spawn(move || {
        if wait_for_hang_up() {
            sender.send(Event::Exit(Exit::Signal(SIGHUP))).ok();
        }
    })?;
    Ok(())
}

/// Returns false at once on a system that can't poll a terminal.
fn wait_for_hang_up() -> bool {
    let terminals = [stdin(), stdout()].into_iter().filter(IsTerminal::is_terminal);
    let mut watched: Vec<_> =
        terminals.map(|fd| PollFd::from_borrowed_fd(fd, PollFlags::empty())).collect();
    // One that is lost already no longer counts as a terminal.
    if !stdout().is_terminal() {
        return true;
    }
    retry_on_intr(|| poll(&mut watched, None)).ok();
    watched.iter().any(|fd| fd.revents().intersects(PollFlags::HUP | PollFlags::ERR))
}

/// A shell with job control gives each job a process group. Under `ssh -t HOST gramstep` there is
/// only the group that the session began with, and nobody would continue it.
pub(super) fn has_job_control() -> bool {
    getsid(None).is_ok_and(|session| session != getpgrp())
}

pub(super) fn in_background() -> bool {
    tcgetpgrp(stdout()).is_ok_and(|foreground| foreground != getpgrp())
}

/// Stops the whole job, since the shell may be waiting for a script that started this process.
pub(super) fn stop_job() -> io::Result<()> {
    Ok(kill_current_process_group(Signal::STOP)?)
}

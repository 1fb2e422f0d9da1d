//! The event loop, and the terminal that it runs on.

#[cfg(debug_assertions)]
mod drill;
mod mouse;
mod output;
mod screen;
#[cfg(unix)]
mod signals;

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{io, thread};

use crossterm::event;

use self::screen::Screen;
use super::app::{App, Exit};
use super::job::Workers;

/// A job that has not ended this long after a key is drawn as work in progress.
const PATIENCE: Duration = Duration::from_millis(5);
/// How often to look at what sends no event. With nothing of that kind there is no timer.
const TICK: Duration = Duration::from_millis(100);

/// What wakes the event loop.
enum Event {
    Input(io::Result<event::Event>),
    JobEnded,
    /// A thread has panicked, and that has been reported.
    Panicked,
    /// The process is to end or to suspend.
    #[cfg(unix)]
    Exit(Exit),
    /// The process was stopped and runs again, on a screen that others have used.
    #[cfg(unix)]
    Continued,
}

/// The queue of the event loop.
pub(super) struct Events {
    sender: Sender<Event>,
    receiver: Receiver<Event>,
    pub(super) workers: Workers,
}

impl Events {
    pub(super) fn new() -> Self {
        let (sender, receiver) = mpsc::channel();
        let waker = sender.clone();
        let workers = Workers::new(move || drop(waker.send(Event::JobEnded)));
        Self { sender, receiver, workers }
    }

    /// Runs the explorer until it ends. However that happens, the terminal is put back and unsaved
    /// text is left as a draft.
    pub(super) fn run(self, app: &mut App) -> io::Result<()> {
        self.watch_panics();
        #[cfg(unix)]
        signals::watch(&self.sender)?;
        self.watch_input()?;
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.serve(app)));
        app.keep_draft();
        match outcome.unwrap_or_else(|panic| panic::resume_unwind(panic))? {
            #[cfg(unix)]
            Exit::Signal(signal) => signal_hook::low_level::emulate_default_handler(signal),
            _ => Ok(()),
        }
    }

    /// Has a panic of any thread reported on the shell's screen, where it can be read.
    fn watch_panics(&self) {
        let report = panic::take_hook();
        let sender = self.sender.clone();
        panic::set_hook(Box::new(move |panic| {
            screen::put_back();
            report(panic);
            sender.send(Event::Panicked).ok();
        }));
    }

    fn watch_input(&self) -> io::Result<()> {
        // crossterm hears of resizes from its first poll on, so that must come before the first
        // frame.
        event::poll(Duration::ZERO).ok();
        let sender = self.sender.clone();
        let forward = move || {
            let input = event::read();
            let readable = input.is_ok();
            sender.send(Event::Input(input)).is_ok() && readable
        };
        thread::Builder::new().spawn(move || while forward() {}).map(drop)
    }

    fn serve(&self, app: &mut App) -> io::Result<Exit> {
        let mut screen = Screen::Wanted;
        self.workers.allow(PATIENCE);
        loop {
            let again = screen.draw(app.mouse, |frame| app.draw(frame))?;
            let tick = again.then(|| Instant::now() + TICK);
            let first = self.next_before(tick.into_iter().chain(app.draft_due()).min());
            // Keys that piled up on a slow link are all applied, and then drawn once.
            for event in first.into_iter().chain(self.receiver.try_iter()) {
                self.workers.allow(PATIENCE);
                match event {
                    Event::Input(input) => {
                        let input = input?;
                        #[cfg(debug_assertions)]
                        drill::panic_if_asked(&input);
                        app.handle(input);
                    }
                    Event::JobEnded => {}
                    Event::Panicked => panic::resume_unwind(Box::new(())),
                    #[cfg(unix)]
                    Event::Exit(exit) => app.exit = Some(exit),
                    #[cfg(unix)]
                    Event::Continued => screen = Screen::Wanted,
                }
                match app.exit.take() {
                    None => {}
                    Some(Exit::Suspend) => {
                        app.keep_draft();
                        screen.suspend()?;
                    }
                    Some(exit) => return Ok(exit),
                }
            }
            app.catch_up();
            if app.draft_due().is_some_and(|due| due <= Instant::now()) {
                app.keep_draft();
            }
            if app.exit == Some(Exit::Quit) {
                return Ok(Exit::Quit);
            }
        }
    }

    fn next_before(&self, due: Option<Instant>) -> Option<Event> {
        let wait = due.map_or(Duration::MAX, |due| due.saturating_duration_since(Instant::now()));
        self.receiver.recv_timeout(wait).ok()
    }
}

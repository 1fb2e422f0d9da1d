//! Taking over the terminal, the event loop, and putting the terminal back.

#[cfg(unix)]
mod signals;

use std::io::{self, BufWriter, Stdout};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use crossterm::event::{self, DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;

use super::app::{App, Exit};
use super::job::Workers;

type Terminal = ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>;

/// A job that takes longer than this is drawn as work in progress.
const PATIENCE: Duration = Duration::from_millis(4);
/// How often a progress bar moves. With none on the screen there is no timer.
const PROGRESS_TICK: Duration = Duration::from_millis(100);

/// What wakes the event loop.
enum Event {
    Input(event::Event),
    JobEnded,
    /// The process is to end or to suspend.
    Exit(Exit),
    /// The process was stopped and runs again, on a screen that others have used.
    #[cfg(unix)]
    Continued,
}

/// The queue of the event loop.
pub(super) struct Events {
    sender: Sender<Event>,
    receiver: Receiver<Event>,
}

impl Events {
    pub(super) fn new() -> Self {
        let (sender, receiver) = mpsc::channel();
        Self { sender, receiver }
    }

    pub(super) fn workers(&self) -> Workers {
        let sender = self.sender.clone();
        Workers::new(move || drop(sender.send(Event::JobEnded)), PATIENCE)
    }

    /// Runs the explorer until it ends. However that happens, the terminal is put back.
    pub(super) fn run(self, app: &mut App) -> io::Result<()> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            leave();
            report(panic);
            // The panic may be a worker's, and the event loop must not draw over its report.
            std::process::exit(101);
        }));
        #[cfg(unix)]
        signals::watch(&self.sender)?;
        let outcome = enter().and_then(|terminal| self.run_on(terminal, app));
        app.keep_draft();
        leave();
        #[cfg(unix)]
        if let Ok(Exit::Signal(signal)) = outcome {
            signal_hook::low_level::emulate_default_handler(signal)?;
        }
        outcome.map(drop)
    }

    fn run_on(&self, mut terminal: Terminal, app: &mut App) -> io::Result<Exit> {
        let sender = self.sender.clone();
        std::thread::Builder::new().spawn(move || {
            while event::read().is_ok_and(|input| sender.send(Event::Input(input)).is_ok()) {}
            sender.send(Event::Exit(Exit::Quit))
        })?;
        loop {
            let mut working = false;
            terminal.draw(|frame| working = app.draw(frame))?;
            let tick = working.then(|| Instant::now() + PROGRESS_TICK);
            let first = match tick.into_iter().chain(app.draft_due()).min() {
                Some(due) => {
                    self.receiver.recv_timeout(due.saturating_duration_since(Instant::now())).ok()
                }
                None => self.receiver.recv().ok(),
            };
            // Keys that piled up on a slow link are all applied, and then drawn once.
            for event in first.into_iter().chain(self.receiver.try_iter()) {
                match event {
                    Event::Input(input) => app.handle(input),
                    Event::JobEnded => {}
                    Event::Exit(exit) => app.exit = Some(exit),
                    #[cfg(unix)]
                    Event::Continued => replace(&mut terminal)?,
                }
                match app.exit.take() {
                    None => {}
                    Some(Exit::Suspend) => suspend(&mut terminal, app)?,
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
}

fn enter() -> io::Result<Terminal> {
    // The theme decides about colour. crossterm's own handling of NO_COLOR also resets bold.
    crossterm::style::force_color_output(true);
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All))?;
    // Old Windows consoles have no bracketed paste, and can do without.
    execute!(io::stdout(), EnableBracketedPaste).ok();
    Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())))
}

/// Errors are ignored, since the terminal may be gone.
fn leave() {
    execute!(io::stdout(), DisableBracketedPaste).ok();
    execute!(io::stdout(), LeaveAlternateScreen, cursor::Show).ok();
    terminal::disable_raw_mode().ok();
}

/// Starts afresh. `Terminal::clear` would ask for the cursor's position, which not all answer.
#[cfg(unix)]
fn replace(terminal: &mut Terminal) -> io::Result<()> {
    terminal::disable_raw_mode()?;
    *terminal = enter()?;
    Ok(())
}

#[cfg(unix)]
fn suspend(terminal: &mut Terminal, app: &mut App) -> io::Result<()> {
    app.keep_draft();
    leave();
    signals::stop()?;
    replace(terminal)
}

#[cfg(not(unix))]
fn suspend(_: &mut Terminal, _: &mut App) -> io::Result<()> {
    Ok(())
}

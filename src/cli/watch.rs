//! Progress bars. One appears only on a terminal, and only once its work has proved slow.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::work::Progress;

const PATIENCE: Duration = Duration::from_millis(400);
const FRAME: Duration = Duration::from_millis(100);

/// What a bar measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gauge {
    /// The share of one job that its [`Progress`] reports.
    Share,
    /// The items of a batch that are done, of so many if that is known.
    Items(Option<usize>),
    /// How long another program has been at work.
    Time,
}

/// What a job reports to, and the bar that shows it.
pub(super) struct Watch {
    pub(super) progress: Progress,
    bar: ProgressBar,
}

impl Watch {
    /// Counts an item of a batch as done.
    pub(super) fn advance(&self) {
        self.bar.inc(1);
    }

    /// Takes the bar off the screen while something else is written.
    pub(super) fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }
}

/// Does one job under a bar.
pub(super) fn watched<T>(label: &'static str, work: impl FnOnce(&Progress) -> T) -> T {
    gauged(label, Gauge::Share, |watch| work(&watch.progress))
}

pub(super) fn gauged<T>(label: &'static str, gauge: Gauge, work: impl FnOnce(&Watch) -> T) -> T {
    let watch = Watch { progress: Progress::default(), bar: ProgressBar::hidden() };
    if !io::stderr().is_terminal() {
        return work(&watch);
    }
    let Watch { progress, bar } = &watch;
    thread::scope(|scope| {
        // Nothing is ever sent: the watcher hears of the end when the sender is dropped.
        let (_working, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            let goes_on = |wait| ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if goes_on(PATIENCE) {
                reveal(bar, label, gauge);
                while goes_on(FRAME) {
                    match gauge {
                        Gauge::Share => bar.set_position(progress.percent().into()),
                        Gauge::Items(_) | Gauge::Time => bar.tick(),
                    }
                }
                bar.finish_and_clear();
            }
        });
        work(&watch)
    })
}

fn reveal(bar: &ProgressBar, label: &'static str, gauge: Gauge) {
    let (length, template) = match gauge {
        Gauge::Share => (100, "{msg} [{bar:30}] {percent}%"),
        Gauge::Items(Some(total)) => (total, "{msg} [{bar:30}] {human_pos} of {human_len}"),
        Gauge::Items(None) => (usize::MAX, "{msg}: {human_pos} done"),
        Gauge::Time => (usize::MAX, "{msg}: {elapsed}"),
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.set_length(length as u64);
    bar.set_message(label);
    bar.set_draw_target(ProgressDrawTarget::stderr());
}

//! The explorer: key → command → state → view.

mod app;
mod dialogs;
mod document;
mod editor;
mod errors;
mod exports;
mod job;
mod keys;
mod study;
mod tabs;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod words;

use std::io;

pub(crate) use theme::Palette;

use self::app::App;
use crate::convert::Choice;
use crate::files::{Drafts, Place};
use crate::present::layout::Layout;
use crate::read::Options;
use crate::text::Charset;

/// What the command line asks the explorer for.
pub(crate) struct Launch {
    /// With none, it offers a list of grammars.
    pub(crate) place: Option<Place>,
    pub(crate) word: Option<String>,
    /// Whether the word is also the name of a grammar file.
    pub(crate) word_is_file: bool,
    /// The grammar to compare with.
    pub(crate) against: Option<Place>,
    pub(crate) options: Options,
    pub(crate) choice: Choice,
    pub(crate) layout: Layout,
    pub(crate) charset: Charset,
    pub(crate) palette: Palette,
    pub(crate) mouse: Mouse,
}

/// Who gets the clicks and the wheel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mouse {
    Captured,
    /// The terminal has them, to select text with.
    Released,
}

#[derive(Debug)]
pub(crate) enum Failure {
    /// The file can't be opened, for this reason.
    User(String),
    Terminal(io::Error),
}

/// Runs the explorer until the user quits.
pub(crate) fn run(launch: Launch) -> Result<(), Failure> {
    let events = terminal::Events::new();
    let mut app =
        App::new(launch, events.workers.clone(), Drafts::of_user()).map_err(Failure::User)?;
    events.run(&mut app).map_err(Failure::Terminal)
}

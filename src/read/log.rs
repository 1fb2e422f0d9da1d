//! The errors and notes that reading a file gathers.

use std::fmt::Display;
use std::panic::Location;

use super::{Diagnostic, Notation, Note, Precedence, Reading, Switch};
use crate::grammar::Grammar;
use crate::text;

/// How many errors are kept. A file with more is not a grammar.
const ERRORS: usize = 1000;

#[derive(Default)]
pub(super) struct Log {
    errors: Vec<Diagnostic>,
    notes: Vec<(&'static Location<'static>, Note)>,
}

impl Log {
    pub(super) fn error(&mut self, error: Diagnostic) {
        if self.errors.len() < ERRORS {
            self.errors.push(error);
        }
    }

    pub(super) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Adds a note. Each place in the code adds only its first, so a large file has few.
    #[track_caller]
    pub(super) fn note(&mut self, text: impl Display) {
        self.once(Location::caller(), || Note::new(text));
    }

    /// Adds a note that offers the other reading, also only once.
    #[track_caller]
    pub(super) fn offer(&mut self, taken: impl Display, otherwise: impl Display, switch: Switch) {
        self.once(Location::caller(), || Note::offering(taken, otherwise, switch));
    }

    fn once(&mut self, kind: &'static Location<'static>, note: impl FnOnce() -> Note) {
        if self.notes.iter().all(|&(seen, _)| seen != kind) {
            self.notes.push((kind, note()));
        }
    }

    /// Adds notes of a kind that has only a few.
    #[track_caller]
    pub(super) fn notes(&mut self, notes: impl IntoIterator<Item = Note>) {
        let kind = Location::caller();
        self.notes.extend(notes.into_iter().map(|note| (kind, note)));
    }

    /// The reading, or else the errors in the order of the text.
    pub(super) fn finish(mut self, grammar: Option<Grammar>) -> Result<Reading, Vec<Diagnostic>> {
        if let Some(grammar) = grammar.filter(|_| self.errors.is_empty()) {
            let notes = self.notes.into_iter().map(|(_, note)| note).collect();
            return Ok(Reading {
                grammar,
                notation: Notation::Plain,
                notes,
                origins: Vec::new(),
                parts: Vec::new(),
                precedence: Precedence::default(),
            });
        }
        self.errors.sort_by_key(|error| error.span.as_ref().map_or(usize::MAX, |span| span.start));
        if self.errors.len() == ERRORS {
            let errors = text::count(ERRORS, "error");
            self.errors.push(Diagnostic::new(format!("reading stopped after {errors}")));
        }
        if self.errors.is_empty() {
            let error = Diagnostic::new("the file has no rules");
            self.errors.push(error.help("write one rule on each line, such as S -> aSb | ε"));
        }
        Err(self.errors)
    }
}

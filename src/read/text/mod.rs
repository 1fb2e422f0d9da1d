//! Grammars written as text: from clean text to rules as written, and from those to symbols.

mod automata;
mod names;
mod symbols;
mod transitions;
mod written;

pub(super) use written::{Prose, is_commentary};

use super::clean::Clean;
use super::draft::Draft;
use super::log::Log;
use super::{Diagnostic, Options, Reading};

/// What every step needs: the text, the user's choices, and somewhere to report.
struct Context<'a> {
    clean: &'a Clean<'a>,
    options: &'a Options,
    prose: Prose,
    log: Log,
}

impl Context<'_> {
    /// Reports an error at a piece of the clean text.
    fn error(&mut self, piece: &str, error: Diagnostic) {
        self.log.error(error.at(self.clean.span(piece)));
    }
}

pub(super) fn read(
    text: &str,
    options: &Options,
    prose: Prose,
) -> Result<Reading, Vec<Diagnostic>> {
    let clean = Clean::new(text);
    let mut context = Context { clean: &clean, options, prose, log: Log::default() };
    clean.errors.iter().for_each(|error| context.log.error(error.clone()));
    context.log.notes(clean.notes.iter().cloned());
    if automata::is_automaton(clean.text()) {
        return automata::read(context);
    }
    let mut draft = Draft::default();
    let (document, names) = written::read(&mut draft.symbols, &mut context);
    let grammar = symbols::read(&document, names, draft, &mut context);
    context.log.finish(grammar)
}

/// The heads that begin the lines of a text, each with its arrow.
pub(super) fn heads(text: &str) -> Vec<(String, String)> {
    let clean = Clean::new(text);
    let lines = written::lines(clean.text(), Prose::Commentary);
    let starts = lines.iter().filter_map(|line| line.start);
    starts.map(|start| (start.head.to_owned(), start.arrow.to_owned())).collect()
}

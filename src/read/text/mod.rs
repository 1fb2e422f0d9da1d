//! Grammars written as text: from clean text to rules as written, and from those to symbols.

mod assembly;
mod context_free;
mod cut;
mod declarations;
mod doubts;
mod ebnf;
mod endings;
mod extras;
mod line;
mod names;
mod outline;
mod prose;
mod spacing;
mod survey;
mod tokens;
mod transitions;

pub(super) use prose::{Prose, is_sentence};

use super::clean::Clean;
use super::draft::{self, Draft};
use super::log::Log;
use super::{Diagnostic, Options, Reading};
use crate::grammar::Grammar;
use names::Names;
use survey::Survey;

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
    if transitions::is_automaton(clean.text()) {
        return transitions::read(context);
    }
    let grammar = grammar(&mut context);
    context.log.finish(grammar)
}

/// The heads that begin the lines of a text, with their arrows.
pub(super) fn heads(text: &str) -> Vec<(String, String)> {
    let clean = Clean::new(text);
    let lines = line::lines(clean.text(), Prose::Commentary);
    let starts = lines.iter().filter_map(|line| line.start);
    starts.map(|start| (start.head.to_owned(), start.arrow.to_owned())).collect()
}

fn grammar(context: &mut Context<'_>) -> Option<Grammar> {
    let lines = line::lines(context.clean.text(), context.prose);
    let survey = Survey::new(&lines);
    let (mut written, others) = outline::read(&lines, &survey, context);
    endings::remove(&mut written, context);

    let mut draft = Draft::default();
    let mut names = Names::of_heads(&written, &mut draft.symbols);
    let (declared, unexplained) = declarations::read(&others, &names, &survey);
    prose::skip(&unexplained, &names, &survey, context);
    let start = declared.apply(&mut names, &mut draft.symbols, context);

    let rules = tokens::read(&written, &mut names, context);
    let verdict = spacing::decide(&rules, &names, context);
    let bare = assembly::build(&rules, &names, verdict.spacing, &mut draft, context);
    context_free::check(&written, verdict, &draft, context);

    let grammar = draft.finish(start, context.options, &mut context.log)?;
    if !context.log.has_errors() {
        draft::note_ruleless(&grammar, &mut context.log);
        draft::note_lone_signs(
            &grammar,
            |terminal| bare.contains(terminal.index()),
            &mut context.log,
        );
        doubts::note_terminals(&grammar, &bare, &rules, &declared, context);
        if start.is_none() && context.options.start.is_none() {
            doubts::note_start(&grammar, &mut context.log);
        }
    }
    Some(grammar)
}

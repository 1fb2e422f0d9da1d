//! Symbols: where each begins and ends in a right side, and whether it is a variable.

mod assembly;
mod builder;
mod context_free;
mod cut;
mod doubts;
mod ebnf;
mod extras;
mod look;
mod spacing;
mod splitter;
mod tokens;

use super::Context;
use super::names::Names;
use super::written::Document;
use crate::grammar::Grammar;
use crate::read::draft::{self, Draft};

/// The grammar, if it has a start. It only counts if the log has no errors.
pub(super) fn read(
    document: &Document<'_>,
    mut names: Names<'_>,
    mut draft: Draft,
    context: &mut Context<'_>,
) -> Option<Grammar> {
    let rules = tokens::read(&document.rules, &mut names, context);
    let verdict = spacing::decide(&rules, &names, context);
    let bare = assembly::build(&rules, &names, verdict.spacing, &mut draft, context);
    context_free::check(&document.rules, verdict, &draft, context);

    let (options, log) = (context.options, &mut context.log);
    let grammar = draft.finish(document.start, options, log).filter(|_| !log.has_errors())?;
    draft::note_ruleless(&grammar, log);
    draft::note_lone_signs(&grammar, |terminal| bare.contains(terminal.index()), log);
    doubts::Doubts::new(&grammar, &bare, &rules).note(document, options, log);
    Some(grammar)
}

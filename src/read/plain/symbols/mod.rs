//! Where each symbol begins and ends in a right side, and whether it is a variable.
//!
//! This is the part that is run again for each answer to a doubt. Each pass makes the tokens more
//! definite: first what ends rules and separates alternatives, then what the bare text between is.

mod assembly;
mod context_free;
mod cut;
mod endings;
mod extras;
mod lexer;
mod operators;
mod separators;
mod spacing;
mod tokens;

use super::Context;
use super::layout::Document;
use super::score::{Built, Score};
use super::search::Candidate;
use crate::read::{Diagnostic, Notation, Reading, draft, slips};

/// The grammar under the context's answers to the doubts.
pub(super) fn read(
    document: &Document<'_>,
    mut context: Context<'_>,
) -> Result<Candidate, Vec<Diagnostic>> {
    let (names, setting) = (&document.names, context.setting);
    let mut sides = lexer::read(&document.rules, names, &mut context);
    endings::remove(&mut sides, &mut context);
    separators::mark(&mut sides, document, &mut context);
    extras::remove(&mut sides, names, &mut context);
    separators::remove_commas(&mut sides, names, &mut context);
    let is_ebnf = operators::mark(&mut sides, names, &mut context);
    let cutter = spacing::decide(&sides, names, &mut context);
    let (draft, bare, helpers) = assembly::build(&sides, &cutter, &mut context);
    context_free::check(&document.rules, &cutter, &draft, &mut context);

    let grammar = draft.finish(document.start, setting.options, &mut context.log);
    let Some(grammar) = grammar.filter(|_| !context.log.has_errors()) else {
        return Err(context.log.errors());
    };
    let built = Built { grammar: &grammar, bare: &bare, helpers };
    extras::doubt_lone_signs(&sides, &built, &mut context);
    let expected = match (document.declares_terminals, tokens::has(&sides, tokens::Kind::Quoted)) {
        (true, _) => slips::Terminals::Declared,
        (_, true) => slips::Terminals::Quoted,
        _ => slips::Terminals::Bare,
    };
    draft::note_ruleless(&grammar, &mut context.log);
    slips::note(&grammar, &bare, expected, &mut context.log);

    let score = Score::new(&built, document, setting.exercise);
    let notation = if is_ebnf { Notation::Ebnf } else { Notation::Plain };
    let reading = Reading { notation, ..context.log.finish(Some(grammar))? };
    Ok(Candidate { reading, score, doubts: context.doubts.raised })
}

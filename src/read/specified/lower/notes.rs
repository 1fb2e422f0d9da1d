//! Says where the grammar differs from its text.

use itertools::Itertools;

use super::tokens::Tokens;
use crate::grammar::Symbols;
use crate::read::Note;
use crate::read::diagnostic::excerpt;
use crate::read::helpers::Helpers;
use crate::text::{agree, all_of};

pub(super) fn of(tokens: &Tokens<'_>, helpers: &Helpers, symbols: &Symbols) -> Vec<Note> {
    let helpers = helpers.rules.iter().map(|rule| rule.head).dedup();
    let notes = [
        about(
            tokens.undeclared.iter().map(|&it| symbols.name(it)).collect(),
            "has no rules, so it was read as a terminal",
            "have no rules, so they were read as terminals",
        ),
        about(
            tokens.dropped.iter().copied().collect(),
            "was read as the empty word",
            "were read as the empty word",
        ),
        about(
            helpers.map(|it| symbols.name(it)).collect(),
            "was added, for a choice, an option or a repetition",
            "were added, for choices, options and repetitions",
        ),
    ];
    notes.into_iter().flatten().collect()
}

/// A sentence about some names, if there are any.
fn about(names: Vec<&str>, one: &str, many: &str) -> Option<Note> {
    let predicate = agree(names.len(), one, many);
    let subject = all_of(names.iter().map(|name| excerpt(name)));
    (!names.is_empty()).then(|| Note::new(format!("{subject} {predicate}.")))
}

//! A rejection in sentences.

use std::mem::discriminant;

use super::{Edit, Nearest, NoNearest, Rejection};
use crate::grammar::{Letter, Symbols};
use crate::text::{Sentence, agree, all_of, count, number, one_of, sentence};

impl Rejection {
    /// What is foreign in `word`, where reading it fails, and what would mend it.
    pub(crate) fn explain(&self, symbols: &Symbols, word: &[Letter]) -> Vec<Sentence> {
        let mending = match &self.nearest {
            Ok(nearest) => nearest.explain(symbols),
            Err(NoNearest::OverBudget) => {
                "Finding a nearest word of the language needs more work than the budget allows."
                    .into()
            }
            Err(NoNearest::EmptyLanguage) => {
                return vec![
                    "The language is empty: no derivation from the start variable ever comes to \
                     terminals alone, so every word is rejected."
                        .into(),
                ];
            }
        };
        let foreign = (!self.foreign.is_empty()).then(|| {
            let names = all_of(self.foreign.chunks(1).map(|letter| quoted(letter, symbols)));
            let verb = agree(self.foreign.len(), "is not a terminal", "are not terminals");
            sentence!("{names} {verb} of the grammar.", names, verb)
        });
        foreign.into_iter().chain([self.reading(symbols, word), mending]).collect()
    }

    fn reading(&self, symbols: &Symbols, word: &[Letter]) -> Sentence {
        let (read, unread) = word.split_at(self.prefix_length);
        let expected = one_of(self.expected.iter().map(|&next| quoted(&[next.into()], symbols)));
        let prefix = quoted(read, symbols);
        let stuck = unread.get(..1).map(|letter| quoted(letter, symbols));
        match (read, stuck) {
            ([], None) => {
                sentence!("The word is empty, but it must begin with {expected}.", expected)
            }
            ([], Some(_)) if self.expected.is_empty() => {
                "The word must be empty, since the language has only ε.".into()
            }
            ([], Some(stuck)) => {
                let or_empty = if self.could_end { ", or be empty" } else { "" };
                sentence!(
                    "The word begins with {stuck}, but it must begin with {expected}{or_empty}.",
                    stuck,
                    expected,
                    or_empty
                )
            }
            (_, None) => sentence!(
                "The word ends too soon: after {prefix} must come {expected}.",
                prefix,
                expected
            ),
            (_, Some(stuck)) => {
                let instead = match (self.expected.is_empty(), self.could_end) {
                    (true, _) => "The word must end there".into(),
                    (false, true) => {
                        sentence!("The word must end there or go on with {expected}", expected)
                    }
                    (false, false) => sentence!("The word must go on with {expected}", expected),
                };
                sentence!(
                    "The word can be read as far as {prefix}, but {stuck} at position {position} cannot \
                     follow that. {instead}.",
                    prefix,
                    stuck,
                    position = number(read.len() + 1),
                    instead
                )
            }
        }
    }
}

impl Nearest {
    fn explain(&self, symbols: &Symbols) -> Sentence {
        let length = self.edits.iter().filter_map(Edit::before).count();
        let mut faults = Vec::new();
        let mut read = 0;
        for run in self.edits.chunk_by(|a, b| discriminant(a) == discriminant(b)) {
            let old: Vec<_> = run.iter().filter_map(Edit::before).collect();
            let new: Vec<_> = run.iter().filter_map(Edit::after).collect();
            let place = match old.len() {
                _ if length == 0 => String::new(),
                0 if read == length => " at the end".to_owned(),
                0 if read == 0 => " at the beginning".to_owned(),
                0 => format!(" after position {}", number(read)),
                1 => format!(" at position {}", number(read + 1)),
                many => format!(" at positions {} to {}", number(read + 1), number(read + many)),
            };
            read += old.len();
            let old = quoted(&old, symbols);
            let new = quoted(&new, symbols);
            faults.extend(match run[0] {
                Edit::Keep(_) => None,
                Edit::Insert(_) => Some(sentence!("is missing {new}{place}", new, place)),
                Edit::Delete(_) => Some(sentence!("has an extra {old}{place}", old, place)),
                Edit::Replace(..) => {
                    Some(sentence!("has {old} in place of {new}{place}", old, new, place))
                }
            });
        }
        sentence!(
            "It {faults}: a nearest word of the language is {nearest}, {distance} away.",
            faults = all_of(faults),
            nearest = quoted(&self.word, symbols),
            distance = count(self.distance(), "edit")
        )
    }
}

/// In quotes, since terminals are often punctuation.
fn quoted(word: &[Letter], symbols: &Symbols) -> Sentence {
    match symbols.show_word(word) {
        text if word.is_empty() => text.into(),
        text if text.contains('"') => Sentence::quotation(&text, '\''),
        text => Sentence::quotation(&text, '"'),
    }
}

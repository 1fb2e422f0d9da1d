//! A rejection in sentences.

use std::mem::discriminant;

use super::{Edit, Nearest, NoNearest, Piece, Rejection};
use crate::grammar::{Letter, Symbols};
use crate::text::{Sentence, agree, all_of, article, count, number, one_of, sentence};

/// With more pieces than this, naming them explains nothing.
const NAMED_PIECES: usize = 6;

impl Rejection {
    /// What is foreign in `word`, which of its pieces parse, where reading it fails, and what
    /// would mend it.
    pub(crate) fn explain(&self, symbols: &Symbols, word: &[Letter]) -> Vec<Sentence> {
        // Whoever typed a sentential form has no use for the word that is nearest to it.
        if !self.variables.is_empty() {
            return vec![sentence!(
                "{names} {verb}, and a word has only terminals.",
                names = all_of(self.variables.iter().map(|&variable| symbols.show(variable))),
                verb = agree(self.variables.len(), "is a variable", "are variables")
            )];
        }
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
        let pieces = self.unjoined(symbols, word);
        let opening = self.foreign(symbols).into_iter().chain(pieces);
        opening.chain([self.reading(symbols, word), mending]).collect()
    }

    fn foreign(&self, symbols: &Symbols) -> Option<Sentence> {
        (!self.foreign.is_empty()).then(|| {
            let names = all_of(self.foreign.chunks(1).map(|letter| quoted(letter, symbols)));
            let verb = agree(self.foreign.len(), "is not a terminal", "are not terminals");
            sentence!("{names} {verb} of the grammar.", names, verb)
        })
    }

    /// `"ab" and "ba" are each an S, and no rule joins them.`
    fn unjoined(&self, symbols: &Symbols, word: &[Letter]) -> Option<Sentence> {
        let covered: usize = self.pieces.iter().map(|piece| piece.span.len()).sum();
        let is_covered = covered == word.len();
        // Single letters among loose ones say less than the reading from the left does.
        let is_telling = is_covered || covered > self.pieces.len();
        if !is_telling || !(1..=NAMED_PIECES).contains(&self.pieces.len()) {
            return None;
        }
        let claim = |run: &[Piece]| {
            let text = |piece: &Piece| quoted(&word[piece.span.from..piece.span.to], symbols);
            let variable = symbols.show(run[0].variable);
            sentence!(
                "{pieces} {verb} {a} {variable}",
                pieces = all_of(run.iter().map(text)),
                verb = agree(run.len(), "is", "are each"),
                a = article(&variable),
                variable
            )
        };
        let runs = self.pieces.chunk_by(|a, b| a.variable == b.variable);
        let outcome = match (self.pieces.len(), is_covered) {
            (1, true) => "but the start variable does not derive it",
            (1, false) => "and no rule joins it to the rest of the word",
            (_, true) => "and no rule joins them",
            (_, false) => "and no rule joins them with the rest of the word",
        };
        Some(sentence!(
            "{claims}, {outcome}.",
            claims = Sentence::join(runs.map(claim), ", "),
            outcome
        ))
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
            "It {faults}: a nearest {kind} is {nearest}, {distance} away.",
            faults = all_of(faults),
            kind = if symbols.has_stand_ins() { "sentential form" } else { "word of the language" },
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

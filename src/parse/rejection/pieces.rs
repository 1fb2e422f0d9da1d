//! The pieces of a rejected word that the user's own variables do derive.
//!
//! The word is cut into as few parts as can be, where a part is such a piece or one loose letter.
//! Under `S → aSb | bSa | ε`, `abba` comes to `ab · ba`. If a rule joined those parts, its head
//! would derive the whole word, and that would be one part.

use crate::grammar::{Grammar, Variable};
use crate::parse::cyk::{Chart, Span};

/// A piece of a word, and the first of the grammar's variables that derives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub(crate) span: Span,
    pub(crate) variable: Variable,
}

/// The best way to cut the rest of the word, from some position.
#[derive(Clone, Copy, Default)]
struct Cut {
    parts: usize,
    loose_letters: usize,
    /// The first part. With none, that is a loose letter.
    first: Option<Piece>,
}

/// From left to right. The chart has the grammar's variables, and may have others.
pub(super) fn fewest(grammar: &Grammar, chart: &Chart) -> Vec<Piece> {
    let length = chart.word().len();
    let variables = grammar.variables();
    let mut best = vec![Cut::default(); length + 1];
    for from in (0..length).rev() {
        let Cut { parts, loose_letters, .. } = best[from + 1];
        let loose = Cut { parts: parts + 1, loose_letters: loose_letters + 1, first: None };
        let pieces = variables.iter().flat_map(|&variable| {
            chart.ends(variable, from).map(move |to| Piece { span: Span { from, to }, variable })
        });
        let cuts = pieces.map(|piece| {
            let rest = best[piece.span.to];
            Cut { parts: rest.parts + 1, first: Some(piece), ..rest }
        });
        let cuts = cuts.chain([loose]);
        best[from] = cuts.min_by_key(|cut| (cut.parts, cut.loose_letters)).unwrap_or(loose);
    }
    let mut pieces = Vec::new();
    let mut at = 0;
    while at < length {
        pieces.extend(best[at].first);
        at = best[at].first.map_or(at + 1, |piece| piece.span.to);
    }
    pieces
}

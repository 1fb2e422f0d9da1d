//! Listing words, comparing grammars, finding ambiguity.
//!
//! Nothing here parses words one by one. A grammar is cut into [`pairs`], and [`sets`] finds the
//! words of each piece one length after another, as nodes of a shared [`diagram`]. That serves any
//! alphabet: a set costs as much as the smallest automaton that accepts it, however many words it
//! has.

mod ambiguity;
mod combine;
mod compare;
mod components;
mod diagram;
mod extent;
mod nodes;
mod pairs;
mod sets;
mod size;
mod words;

pub(crate) use ambiguity::{Ambiguity, ambiguity};
pub(crate) use combine::{Combination, Operation, combine};
pub(crate) use compare::{Comparison, EmptyWord, Reference, Side, compare};
pub(crate) use extent::{Extent, Stop};
pub(crate) use size::{Size, size};
pub(crate) use words::{Ending, Listing, words};

use crate::grammar::{Letter, Symbols};

/// A word as a sentence names it: `"aabb"`, or `the empty word`.
pub(crate) fn quote(symbols: &Symbols, word: &[Letter]) -> String {
    match word {
        [] => "the empty word".to_owned(),
        _ => format!("\"{}\"", symbols.show_word(word)),
    }
}

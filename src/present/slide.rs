//! One frame of a build-up: work that a lecturer shows a step at a time.

use super::Table;
use crate::convert::Change;
use crate::grammar::{Rule, Symbols};
use crate::parse::Derivation;
use crate::text::Sentence;

/// It holds little enough to be read from the back of a room.
pub(crate) struct Slide<'a, 't> {
    pub(crate) title: Sentence,
    pub(crate) caption: Sentence,
    /// Under the caption. With two they stand side by side, and the first has more room.
    pub(crate) figures: Vec<Figure<'a, 't>>,
}

pub(crate) enum Figure<'a, 't> {
    /// Rules listed by head, and those of them that the slide is about.
    Rules {
        symbols: &'a Symbols,
        rules: &'a [Rule],
        marked: &'a [Rule],
    },
    Changes(&'a Symbols, &'a [Change]),
    /// A grid, and how the cell in each row and column appears.
    Grid(&'a Table<'t>, &'a dyn Fn(usize, usize) -> Look),
    /// As much of a tree as so many steps of its derivation have built.
    Tree(&'a Symbols, &'a Derivation, usize),
}

/// How a cell appears on one slide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Plain,
    /// It is still to come. It keeps its room, so that nothing moves from slide to slide.
    Hidden,
    /// The slide is about it.
    Focus,
    /// The cell in focus is made from it.
    Source,
}

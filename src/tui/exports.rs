//! What each tab has to export, held so that a worker can write it.

use std::sync::Arc;

use super::study::Converted;
use crate::export::{Format, Settings};
use crate::grammar::{Grammar, Word};
use crate::language::Listing;
use crate::parse::cyk::Chart;
use crate::parse::{Derivation, Side, Tree};
use crate::present::layout::Layout;
use crate::present::{Document, Fill, report};
use crate::read::Reading;

#[derive(Clone)]
pub(super) enum Exportable {
    Grammar(Arc<Reading>),
    Steps(Arc<Converted>),
    Chart(Arc<Chart>, Layout),
    Worksheet(Arc<Chart>, Layout),
    Trees(Grammar, Arc<Vec<Tree>>),
    Derivation(Grammar, Tree, Side),
    Words(Grammar, Arc<Listing>),
}

impl Exportable {
    /// One word, which also goes into the file's name.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Grammar(_) => "grammar",
            Self::Steps(_) => "steps",
            Self::Chart(..) => "chart",
            Self::Worksheet(..) => "worksheet",
            Self::Trees(..) => "trees",
            Self::Derivation(..) => "derivation",
            Self::Words(..) => "words",
        }
    }

    /// It, and what else the same view offers.
    pub(super) fn with_variants(self) -> Vec<Self> {
        match &self {
            Self::Chart(chart, layout) => {
                vec![self.clone(), Self::Worksheet(chart.clone(), *layout)]
            }
            _ => vec![self],
        }
    }

    pub(super) fn formats(&self) -> Vec<Format> {
        self.with_document(|document| document.formats())
    }

    pub(super) fn render(&self, format: Format, settings: &Settings) -> Result<String, String> {
        self.with_document(|document| document.render(format, settings))
    }

    fn with_document<T>(&self, use_it: impl FnOnce(Document) -> T) -> T {
        match self {
            Self::Grammar(reading) => use_it(report::grammar(reading)),
            Self::Steps(converted) => use_it(report::steps(&converted.conversion)),
            Self::Chart(chart, layout) => use_it(report::chart(chart, *layout, Fill::Filled)),
            Self::Worksheet(chart, layout) => use_it(report::chart(chart, *layout, Fill::Blank)),
            Self::Trees(grammar, trees) => {
                use_it(report::trees(grammar, &leaves(&trees[0]), trees))
            }
            Self::Derivation(grammar, tree, side) => use_it(report::derivation(
                grammar,
                &leaves(tree),
                &Derivation::new(tree, *side),
                *side,
            )),
            Self::Words(grammar, listing) => use_it(report::words(grammar, &listing.words)),
        }
    }
}

/// The word of a tree, which for a split's tree is only a piece of the user's.
fn leaves(tree: &Tree) -> Word {
    tree.nodes().iter().filter_map(|node| node.symbol.terminal()).map(Into::into).collect()
}

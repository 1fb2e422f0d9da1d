//! The derivations of trees.

use super::slides;
use crate::grammar::{Grammar, Letter, Symbols};
use crate::parse::{Derivation, Side, Tree};
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::json::Json;
use crate::present::{Content, Document, Page};

/// One derivation of a word, or one for each of its trees.
pub(crate) fn derivations<'a>(
    grammar: &'a Grammar,
    word: &'a [Letter],
    all: &'a [Derivation],
    side: Side,
) -> Document<'a> {
    let symbols = &**grammar.symbols();
    let describe = move |page: &mut Page| {
        let plural = if all.len() == 1 { "" } else { "s" };
        page.put(Block::Title(&format!("{}{plural} of {}", name(side), symbols.show_word(word))))?;
        match all {
            [only] => page.put(Block::Derivation(symbols, only)),
            _ => numbered(page, symbols, all.iter().cloned(), side),
        }
    };
    let data = move || {
        let forms = move |derivation: &Derivation| forms(symbols, derivation.clone());
        Json::Object(vec![
            ("word", Json::word(symbols, word)),
            ("derivation", all.first().map(forms).into()),
            ("derivations", Json::list(all.iter().map(forms))),
        ])
    };
    Document::new(Content::Steps, describe, data).about(grammar).with_build_up(move |page| {
        all.iter().try_for_each(|derivation| slides::derivation(page, symbols, derivation, side))
    })
}

pub(super) fn name(side: Side) -> &'static str {
    match side {
        Side::Leftmost => "Leftmost derivation",
        Side::Rightmost => "Rightmost derivation",
    }
}

/// The derivation of each tree, under a heading.
pub(super) fn describe(page: &mut Page, symbols: &Symbols, trees: &[Tree], side: Side) -> Written {
    numbered(page, symbols, trees.iter().map(|tree| Derivation::new(tree, side)), side)
}

fn numbered(
    page: &mut Page,
    symbols: &Symbols,
    all: impl ExactSizeIterator<Item = Derivation>,
    side: Side,
) -> Written {
    let are_several = all.len() > 1;
    for (index, derivation) in all.enumerate() {
        let which = if are_several { format!(" of tree {}", index + 1) } else { String::new() };
        page.put(Block::Heading(&format!("{}{which}", name(side))))?;
        page.put(Block::Derivation(symbols, &derivation))?;
    }
    Ok(())
}

/// The forms of each tree's derivation.
pub(super) fn data<'a>(symbols: &'a Symbols, trees: &'a [Tree], side: Side) -> Json<'a> {
    Json::list(trees.iter().map(move |tree| forms(symbols, Derivation::new(tree, side))))
}

pub(super) fn forms(symbols: &Symbols, derivation: Derivation) -> Json<'_> {
    let steps = 0..=derivation.steps();
    Json::list(steps.map(move |steps| Json::body(symbols, derivation.form(steps).symbols)))
}

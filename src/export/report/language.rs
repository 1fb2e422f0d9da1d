//! The words of a language, an ambiguous word, and the difference between two languages.

use super::whole_word;
use crate::export::block::{Block, Column, Mark, Row};
use crate::export::json::Json;
use crate::export::{Content, Document, Printer};
use crate::grammar::{Grammar, Word};
use crate::language::{Ambiguity, Comparison, Side, Stop};
use crate::parse::Tree;

/// As text, one word on each line and nothing else.
pub(crate) fn words<'a>(grammar: &'a Grammar, words: &'a [Word]) -> Document<'a> {
    const COLUMNS: &[Column] =
        &[Column { name: "Length", share: 12 }, Column { name: "Word", share: 88 }];
    let symbols = grammar.symbols();
    let describe = move |page: &mut Printer| {
        words.iter().try_for_each(|word| {
            let line = &whole_word(symbols, word);
            let fields = &[&word.len().to_string(), line.as_str()];
            page.put(Block::Row(Row { columns: COLUMNS, fields, line, mark: None, detail: "" }))
        })
    };
    let data = || Json::lines(words.iter().map(|word| Json::word(symbols, word)));
    Document::new(Content::Table, describe, data)
}

/// `trees` are two trees of the ambiguous word, if there is one.
pub(crate) fn ambiguity<'a>(
    of: &'a Grammar,
    found: &'a Ambiguity,
    trees: &'a [Tree],
) -> Document<'a> {
    let symbols = of.symbols();
    let describe = move |page: &mut Printer| {
        page.put(Block::Verdict(Mark::good_if(found.word.is_none()), &found.explain()))?;
        if trees.is_empty() { Ok(()) } else { page.put(Block::Trees(symbols, trees)) }
    };
    let data = move || {
        Json::Object(vec![
            ("word", found.word.as_ref().map(|word| Json::word(symbols, word)).into()),
            ("trees", Json::trees(symbols, trees)),
            ("checked_length", found.extent.checked_length.into()),
            ("exhaustive", (found.extent.stop == Stop::Exhausted).into()),
        ])
    };
    Document::new(Content::Trees, describe, data)
}

/// `names` are what the two grammars are called.
pub(crate) fn comparison<'a>(comparison: &'a Comparison, names: [&'a str; 2]) -> Document<'a> {
    let describe = move |page: &mut Printer| {
        let mark = Mark::good_if(comparison.witness().is_none());
        page.put(Block::Verdict(mark, &comparison.explain(names)))
    };
    let witness = |(side, word): (Side, &'a Word)| {
        let name = if side == Side::First { "first" } else { "second" };
        let word = Json::word(comparison.grammar(side).symbols(), word);
        Json::Object(vec![("word", word), ("in", name.into())])
    };
    let data = move || {
        Json::Object(vec![
            ("witness", comparison.witness().map(witness).into()),
            ("checked_length", comparison.extent.checked_length.into()),
            ("exhaustive", (comparison.extent.stop == Stop::Exhausted).into()),
        ])
    };
    Document::new(Content::Mixed, describe, data)
}

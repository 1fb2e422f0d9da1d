//! The words of a language, an ambiguous word, and the difference between two languages.

use super::whole_word;
use crate::grammar::{Grammar, Symbols, Word};
use crate::language::{Ambiguity, Comparison, Side, Stop};
use crate::parse::Tree;
use crate::present::Table;
use crate::present::block::{Block, Mark};
use crate::present::json::Json;
use crate::present::table::{Cell, Column, Style, Summary};
use crate::present::{Content, Document, Page};

/// As text, one word on each line and nothing else.
pub(crate) fn words<'a>(grammar: &'a Grammar, words: &'a [Word]) -> Document<'a> {
    let symbols = grammar.symbols();
    let describe = move |page: &mut Page| page.put(Block::Table(&word_table(symbols, words)));
    let data = || Json::lines(words.iter().map(|word| Json::word(symbols, word)));
    Document::new(Content::Table, describe, data)
}

pub(crate) fn word_table<'a>(symbols: &'a Symbols, words: &'a [Word]) -> Table<'a> {
    const COLUMNS: &[Column] = &[Column::new("Length", 12), Column::new("Word", 88)];
    let spelled = move |row: usize| whole_word(symbols, &words[row]);
    let summary = move |row| Summary { mark: None, line: spelled(row).into(), detail: "".into() };
    Table::new(Style::Records(Box::new(summary)), COLUMNS, words.len(), move |row, column| {
        if column == 0 { Cell::Number(words[row].len()) } else { spelled(row).into() }
    })
}

/// `trees` are two trees of the ambiguous word, if there is one.
pub(crate) fn ambiguity<'a>(
    of: &'a Grammar,
    found: &'a Ambiguity,
    trees: &'a [Tree],
) -> Document<'a> {
    let symbols = of.symbols();
    let describe = move |page: &mut Page| {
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
    let describe = move |page: &mut Page| {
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

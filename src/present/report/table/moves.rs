//! The moves of an LL or LR parser on a word.

use super::{data, slides};
use crate::parse::table::Run;
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::json::Json;
use crate::present::{Content, Document, Page, tabular};

pub(in crate::present::report) use super::data::run as fields;
pub(in crate::present::report) use super::slides::run as build_up;

pub(crate) fn run(run: &Run) -> Document<'_> {
    let basis = run.table().basis();
    let describe = move |page: &mut Page| {
        page.put(Block::Title(&format!(
            "{} on {}",
            title(run),
            basis.symbols().show_word(run.word())
        )))?;
        describe(page, run)
    };
    let data = move || {
        let word = [
            ("word", Json::word(basis.symbols(), run.word())),
            ("accepted", run.is_accepted().into()),
        ];
        Json::Object(word.into_iter().chain(data::run(run)).collect())
    };
    Document::new(Content::Chart, describe, data)
        .with_build_up(move |page| slides::run(page, run))
        .about(&basis.grammar)
}

pub(in crate::present::report) fn title(run: &Run) -> String {
    format!("The {} parser", run.table().kind().title())
}

pub(in crate::present::report) fn describe(page: &mut Page, run: &Run) -> Written {
    page.put(Block::Table(&tabular::moves(run)))?;
    page.say([run.explain(run.moves().len() - 1)])
}

//! The chart of a word.

use std::collections::BTreeMap;

use super::size_of;
use crate::grammar::Variable;
use crate::language::quote;
use crate::parse::cyk::{Chart, Span};
use crate::parse::largest_pieces;
use crate::present::block::{Block, Role};
use crate::present::chart::table;
use crate::present::document::Written;
use crate::present::json::Json;
use crate::present::layout::Layout;
use crate::present::table::Cell;
use crate::present::{Content, Document, Fill, Page};
use crate::text::{Sentence, all_of, sentence};

/// A grammar with more rules than this is not listed over a filled chart.
const FEW_RULES: usize = 200;

/// A chart under the grammar that it charts. A blank one is a worksheet, and gives nothing away.
pub(crate) fn chart(chart: &Chart, layout: Layout, fill: Fill) -> Document<'_> {
    let symbols = &**chart.grammar().symbols();
    let word = chart.word();
    let description = move |page: &mut Page| {
        page.admit_chart(word.len())?;
        page.put(Block::Title(&format!("CYK chart of {}", symbols.show_word(word))))?;
        describe(page, chart, layout, fill)
    };
    let object = move || {
        let accepted = (fill == Fill::Filled).then(|| ("accepted", chart.accepted().into()));
        let fields = [("word", Json::word(symbols, word))].into_iter().chain(accepted);
        Json::Object(fields.chain([("chart", data(chart, fill))]).collect())
    };
    Document::new(Content::Table, description, object).about(chart.grammar())
}

pub(super) fn describe(page: &mut Page, chart: &Chart, layout: Layout, fill: Fill) -> Written {
    let grammar = chart.grammar();
    let word = chart.word();
    let start = grammar.symbols().show(grammar.start());
    let legend = layout.legend();
    if word.is_empty() {
        return page.say([sentence!(
            "The empty word has no cells to fill. It is in the language if the start variable, \
             {start}, can derive ε in the grammar as it was written.",
            start
        )]);
    }
    page.admit_chart(word.len())?;
    if fill == Fill::Blank || grammar.rules().len() <= FEW_RULES {
        page.say(["The chart uses this grammar in Chomsky normal form:"])?;
        page.put(Block::Grammar(grammar, Role::Illustration))?;
    } else {
        page.say([format!("The chart uses a Chomsky normal form with {}.", size_of(grammar))])?;
    }
    if grammar.symbols().has_stand_ins() {
        page.say([
            "A variable of the form is charted as a terminal, which is its name in quotes.",
        ])?;
    }
    let cells = "the variables that derive its piece of the word";
    page.say([match fill {
        Fill::Filled => format!("Each cell holds {cells} ({legend})."),
        Fill::Blank => format!("Fill each cell with {cells} ({legend})."),
    }])?;
    let cell = |span| match fill {
        Fill::Filled => Cell::Set(grammar.symbols(), chart.cell(span).into()),
        Fill::Blank => Cell::Blank,
    };
    page.put(Block::Table(&table(chart, layout, cell)))?;
    let whole =
        sentence!("{cell}, the cell of the whole word", cell = layout.cell_name(chart.whole()));
    match (fill, chart.accepted()) {
        (Fill::Blank, _) => page.say([sentence!(
            "Is {word} in the language? Why?",
            word = quote(grammar.symbols(), word)
        )]),
        (Fill::Filled, true) => {
            page.say([sentence!("The start variable {start} is in {whole}.", start, whole)])
        }
        (Fill::Filled, false) => page.say([
            sentence!("The start variable {start} is not in {whole}.", start, whole),
            pieces(chart),
        ]),
    }
}

fn pieces(chart: &Chart) -> Sentence {
    let symbols = chart.grammar().symbols();
    let piece = |span: Span| {
        let by = all_of(chart.cell(span).into_iter().map(|variable| symbols.show(variable)));
        sentence!(
            "{piece} (from {by})",
            piece = quote(symbols, &chart.word()[span.from..span.to]),
            by
        )
    };
    match largest_pieces(chart).as_slice() {
        [] => "No variable derives any piece of it.".into(),
        &[only] => sentence!("The largest piece that did parse is {piece}.", piece = piece(only)),
        spans => {
            let pieces = all_of(spans.iter().copied().map(piece));
            sentence!("From left to right, the largest pieces that did parse are {pieces}.", pieces)
        }
    }
}

/// The cells that are not empty, found at a cost in proportion to what they hold.
pub(super) fn data(chart: &Chart, fill: Fill) -> Json<'_> {
    let grammar = chart.grammar();
    let variables = chart.grammar().variables();
    let starts = if fill == Fill::Filled { chart.word().len() } else { 0 };
    let cells = (0..starts).flat_map(move |from| {
        let mut row = BTreeMap::<usize, Vec<Variable>>::new();
        for &variable in &variables {
            chart.ends(variable, from).for_each(|to| row.entry(to).or_default().push(variable));
        }
        row.into_iter().map(move |(to, cell)| {
            let cell = Json::names(grammar.symbols(), cell);
            Json::Object(vec![("from", from.into()), ("to", to.into()), ("variables", cell)])
        })
    });
    Json::Object(vec![("grammar", Json::grammar(grammar)), ("cells", Json::list(cells))])
}

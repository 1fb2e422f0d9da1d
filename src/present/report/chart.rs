//! The chart of a word.

use std::collections::BTreeMap;

use super::{size_of, slides};
use crate::grammar::{Variable, quote};
use crate::parse::cyk::{Chart, Span};
use crate::parse::largest_pieces;
use crate::present::block::{Block, Role};
use crate::present::chart::table;
use crate::present::document::Written;
use crate::present::json::Json;
use crate::present::layout::Layout;
use crate::present::table::Cell;
use crate::present::{Content, Document, Fill, Filling, Page};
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
        let is_complete = fill.is_complete(filling(chart));
        let accepted = is_complete.then(|| ("accepted", chart.accepted().into()));
        let fields = [("word", Json::word(symbols, word))].into_iter().chain(accepted);
        Json::Object(fields.chain([("chart", data(chart, fill))]).collect())
    };
    Document::new(Content::Chart, description, object)
        .with_build_up(move |page| slides::chart(page, chart, layout, fill))
        .about(chart.grammar())
}

pub(super) fn filling(chart: &Chart) -> Filling {
    Filling { word_length: chart.word().len() }
}

/// The grammar, and the cells under it.
pub(super) fn describe(page: &mut Page, chart: &Chart, layout: Layout, fill: Fill) -> Written {
    let grammar = chart.grammar();
    if chart.word().is_empty() {
        return page.say([conclusion(chart, layout)]);
    }
    page.admit_chart(chart.word().len())?;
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
    cells(page, chart, layout, fill)
}

/// The table, between how to read it and what it shows.
pub(super) fn cells(page: &mut Page, chart: &Chart, layout: Layout, fill: Fill) -> Written {
    let symbols = chart.grammar().symbols();
    let filling = filling(chart);
    let filled = fill.position(filling);
    let is_complete = fill.is_complete(filling);
    let opening = match filled {
        _ if is_complete => "Each cell holds",
        0 => "Fill each cell with",
        _ => "Fill each cell that is left with",
    };
    page.say([legend(opening, layout)])?;
    let cell = |span| match filling.position_of(span) <= filled {
        true => Cell::Set(symbols, chart.cell(span).into()),
        false => Cell::Blank,
    };
    page.put(Block::Table(&table(chart, layout, cell)))?;
    page.say([match is_complete {
        true => conclusion(chart, layout),
        false => sentence!("Is {word} in the language? Why?", word = quote(symbols, chart.word())),
    }])
}

pub(super) fn legend(opening: &str, layout: Layout) -> String {
    format!("{opening} the variables that derive its piece of the word ({}).", layout.legend())
}

/// What the finished chart says of the word.
pub(super) fn conclusion(chart: &Chart, layout: Layout) -> Sentence {
    let start = chart.grammar().symbols().show(chart.grammar().start());
    if chart.word().is_empty() {
        return sentence!(
            "The empty word has no cells to fill. It is in the language if the start variable, \
             {start}, can derive ε in the grammar as it was written.",
            start
        );
    }
    let whole =
        sentence!("{cell}, the cell of the whole word", cell = layout.cell_name(chart.whole()));
    if chart.accepted() {
        sentence!("The start variable {start} is in {whole}.", start, whole)
    } else {
        sentence!("The start variable {start} is not in {whole}. ", start, whole) + pieces(chart)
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
    let filling = filling(chart);
    let filled = fill.position(filling);
    let cells = (0..chart.word().len()).flat_map(move |from| {
        let mut row = BTreeMap::<usize, Vec<Variable>>::new();
        for &variable in &variables {
            chart.ends(variable, from).for_each(|to| row.entry(to).or_default().push(variable));
        }
        row.retain(|&to, _| filling.position_of(Span { from, to }) <= filled);
        row.into_iter().map(move |(to, cell)| {
            let cell = Json::names(grammar.symbols(), cell);
            Json::Object(vec![("from", from.into()), ("to", to.into()), ("variables", cell)])
        })
    });
    Json::Object(vec![("grammar", Json::grammar(grammar)), ("cells", Json::list(cells))])
}

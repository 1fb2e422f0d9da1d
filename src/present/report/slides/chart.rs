//! A chart on slides: one more cell on each, with the cells and the rules that it comes from.

use itertools::Itertools;

use super::{beside, show};
use crate::grammar::RuleIndex;
use crate::parse::cyk::{Chart, Span, Split};
use crate::present::chart::table;
use crate::present::document::Written;
use crate::present::layout::Layout;
use crate::present::report::chart::{conclusion, filling, legend};
use crate::present::slide::{Figure, Look};
use crate::present::table::Cell;
use crate::present::{Fill, Page};
use crate::text::{Sentence, count, sentence};

/// The longest word whose chart leaves room for the grammar beside it.
const SHORT_WORD: usize = 7;
/// How many splits a caption spells out.
const SPLITS: usize = 3;

/// Why a cell holds what it does.
#[derive(Default)]
struct Account {
    sentences: Sentence,
    /// The cells and the rules that the sentences name.
    sources: Vec<Span>,
    rules: Vec<RuleIndex>,
}

pub(crate) fn chart(page: &mut Page, chart: &Chart, layout: Layout, fill: Fill) -> Written {
    let grammar = chart.grammar();
    let symbols = grammar.symbols();
    let length = chart.word().len();
    if length == 0 {
        return show(page, "CYK chart", conclusion(chart, layout), Vec::new());
    }
    page.admit_chart(length)?;
    let filling = filling(chart);
    let last = fill.position(filling);
    // A hidden cell keeps its room, so one that is never shown must not be there at all.
    let table = table(chart, layout, |span| match filling.position_of(span) <= last {
        true => Cell::Set(symbols, chart.cell(span).into()),
        false => Cell::Blank,
    });
    let mut slide = |title: Sentence, position, focus: Option<Span>, account: Account| {
        let look = |row, column: usize| match column
            .checked_sub(1)
            .and_then(|column| layout.span(length, row, column))
        {
            Some(span) if filling.position_of(span) > position => Look::Hidden,
            Some(span) if focus == Some(span) => Look::Focus,
            Some(span) if account.sources.contains(&span) => Look::Source,
            _ => Look::Plain,
        };
        let used = account.rules.iter().map(|&index| grammar[index].clone()).collect_vec();
        let rules = beside(symbols, grammar.rules(), &used).filter(|_| length <= SHORT_WORD);
        let figures = [Figure::Grid(&table, &look)].into_iter().chain(rules);
        show(page, title, account.sentences, figures.collect())
    };
    let saying = |sentences| Account { sentences, ..Account::default() };

    let title = sentence!("CYK chart of {word}", word = chart.quote(chart.whole()));
    slide(title, 0, None, saying(legend("Fill each cell with", layout).into()))?;
    for span in (1..=last).filter_map(|position| filling.last_cell(position)) {
        let title = sentence!(
            "Cell {name}{place}: {piece}",
            name = layout.cell_name(span),
            place = layout.coordinates(span).map(|place| format!(" ({place})")),
            piece = chart.quote(span)
        );
        slide(title, filling.position_of(span), Some(span), account(chart, span))?;
    }
    if fill.is_complete(filling) {
        let title = if chart.accepted() { "The word is accepted" } else { "The word is rejected" };
        slide(title.into(), last, Some(chart.whole()), saying(conclusion(chart, layout)))?;
    }
    Ok(())
}

fn account(chart: &Chart, span: Span) -> Account {
    if span.len() == 1 {
        let sentences = chart.explain_letter(span.from);
        return Account { sentences, sources: Vec::new(), rules: chart.terminal_rules(span.from) };
    }
    // Each variable is accounted for by the first split that gives it.
    let reasons = chart.reasons(span).into_iter();
    let reasons = reasons.unique_by(|&(_, rule)| chart.grammar()[rule].head).collect_vec();
    let mut splits = reasons
        .chunk_by(|a, b| a.0 == b.0)
        .map(|run| Split { at: run[0].0, rules: run.iter().map(|&(_, rule)| rule).collect() })
        .collect_vec();
    if splits.is_empty() && span.len() > 2 {
        let sentences = format!(
            "The piece has {}. At none of them is there a rule whose body is a variable of the \
             left part and then one of the right part, so the cell is empty.",
            count(span.len() - 1, "split")
        );
        return Account { sentences: sentences.into(), ..Account::default() };
    }
    if splits.is_empty() {
        splits.push(Split { at: span.from + 1, rules: Vec::new() });
    }
    let rest = (splits.len() > SPLITS).then_some(" The other variables come from other splits.");
    splits.truncate(SPLITS);
    let sentences = splits.iter().map(|split| chart.explain_split(span, split));
    Account {
        sentences: Sentence::join(sentences, " ") + rest,
        sources: splits.iter().flat_map(|split| span.halves(split.at)).collect(),
        rules: splits.into_iter().flat_map(|split| split.rules).collect(),
    }
}

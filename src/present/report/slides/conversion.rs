//! A conversion on slides: each step's changes, beside the grammar that they lead to.

use itertools::Itertools;

use super::{beside, continued, listing, show};
use crate::convert::Conversion;
use crate::present::Page;
use crate::present::document::Written;
use crate::present::report::conversion::{
    By, FEW_RULES, Run, explain, heading, outcome, plan, runs,
};
use crate::present::slide::Figure;
use crate::text::Sentence;

/// How many changes go on one slide. The reason of each may take two lines.
const CHANGES: usize = 9;

pub(crate) fn conversion(page: &mut Page, conversion: &Conversion, by: By) -> Written {
    let symbols = conversion.symbols();
    let title = conversion.target().heading;
    listing(page, title, &plan(conversion).into(), symbols, conversion.grammar_at(0).rules())?;
    for (index, steps) in runs(conversion, by).iter().enumerate() {
        run(page, conversion, by, index + 1, steps)?;
    }
    let sentences = [outcome(conversion).into()].into_iter().chain(conversion.remarks());
    listing(page, "Result", &Sentence::join(sentences, " "), symbols, conversion.result().rules())
}

/// The slides of one step or stage, which has this number.
pub(crate) fn run(
    page: &mut Page,
    conversion: &Conversion,
    by: By,
    number: usize,
    run: &Run,
) -> Written {
    let symbols = conversion.symbols();
    let title = heading(conversion, by, number, run);
    let caption = explain(conversion, run);
    // Listing a large grammar after every step would take quadratic time.
    let after = (conversion.listing().len() <= FEW_RULES).then(|| conversion.grammar_at(run.end));
    let added = conversion.net_added(run.clone()).cloned().collect_vec();
    let grammar = || after.as_ref().and_then(|after| beside(symbols, after.rules(), &added));

    let changes = conversion.net_changes(run.clone()).collect_vec();
    if changes.is_empty() {
        return show(page, title, caption, grammar().into_iter().collect());
    }
    // Slides of about equal length leave no single line for the last.
    let per_slide = changes.len().div_ceil(changes.len().div_ceil(CHANGES));
    for (index, changes) in changes.chunks(per_slide).enumerate() {
        let figures = [Figure::Changes(symbols, changes)].into_iter().chain(grammar());
        show(page, continued(&title, index), caption.clone(), figures.collect())?;
    }
    Ok(())
}

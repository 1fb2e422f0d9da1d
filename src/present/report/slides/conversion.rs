//! A conversion on slides: each step's changes, beside the grammar that they lead to.

use itertools::Itertools;

use super::{beside, continued, listing, show, spread};
use crate::convert::{Change, Conversion};
use crate::present::Page;
use crate::present::document::Written;
use crate::present::report::conversion::{
    By, FEW_RULES, Run, explain, heading, outcome, plan, runs,
};
use crate::present::slide::Figure;
use crate::text::Sentence;

/// The longest change that leaves room for the grammar beside it, in characters.
const SHORT_CHANGE: usize = 72;
/// About how many characters of a change's subject, and of its reason, go on a line.
const SUBJECT_LINE: usize = 26;
const REASON_LINE: usize = 34;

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
    let changes = conversion.net_changes(run.clone()).collect_vec();
    let widths = |change: &Change| [&change.subject, &change.reason].map(|it| it.chars().count());
    let has_room =
        changes.iter().map(widths).all(|[subject, reason]| subject + reason <= SHORT_CHANGE);

    let mut lines = Vec::new();
    let mut total = 0;
    for [subject, reason] in changes.iter().map(widths) {
        lines.push(total);
        total += subject.div_ceil(SUBJECT_LINE).max(reason.div_ceil(REASON_LINE));
    }
    for (index, changes) in spread(&changes, &lines, total).into_iter().enumerate() {
        let changes = (!changes.is_empty()).then_some(Figure::Changes(symbols, changes));
        let after = after.as_ref().filter(|_| has_room);
        let grammar = after.and_then(|after| beside(symbols, after.rules(), &added));
        let figures = changes.into_iter().chain(grammar).collect();
        show(page, continued(&title, index), caption.clone(), figures)?;
    }
    Ok(())
}

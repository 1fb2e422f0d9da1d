//! A conversion: its result alone, or every step.

use super::size_of;
use crate::convert::{Conversion, Step};
use crate::present::block::{Block, Role};
use crate::present::document::Written;
use crate::present::json::{Fields, Json};
use crate::present::{Content, Document, Page};
use crate::text::count;

/// With more rules than this in a conversion, the whole grammar follows each stage and not each
/// step. That keeps the output linear in the conversion.
const FEW_RULES: usize = 200;

/// The result of a conversion.
pub(crate) fn normal_form(conversion: &Conversion) -> Document<'_> {
    let describe = |page: &mut Page| {
        page.say(conversion.fallback())?;
        result(page, conversion)
    };
    let document = Document::new(Content::Grammar, describe, || Json::Object(fields(conversion)));
    document.about(conversion.result()).grammar_file()
}

/// Every step, with its reason and its changes. As Markdown it is a worked solution.
pub(crate) fn steps(conversion: &Conversion) -> Document<'_> {
    let describe = |page: &mut Page| {
        let stages = conversion.method().stages().iter().map(|stage| stage.goal());
        let (name, stages) = (conversion.method().name(), stages.collect::<Vec<_>>().join(", "));
        page.put(Block::Title("Conversion to Chomsky normal form"))?;
        page.say(conversion.fallback())?;
        page.say([
            format!("The {name} method takes these stages in turn: {stages}."),
            format!("The grammar has {}.", size_of(conversion.input())),
        ])?;
        page.put(Block::Grammar(&conversion.grammar_at(0), Role::Illustration))?;
        (0..conversion.steps().len()).try_for_each(|index| step(page, conversion, index))?;
        page.put(Block::Heading("Result"))?;
        result(page, conversion)
    };
    let data = || {
        let mut fields = fields(conversion);
        let steps = (0..conversion.steps().len()).map(|index| step_data(conversion, index));
        fields.push(("steps", Json::list(steps)));
        Json::Object(fields)
    };
    Document::new(Content::Mixed, describe, data).about(conversion.result()).grammar_file()
}

fn step(page: &mut Page, conversion: &Conversion, index: usize) -> Written {
    let (steps, position) = (conversion.steps(), index + 1);
    let step = &steps[index];
    page.put(Block::Heading(&format!("Step {position}: {}", step.stage.goal())))?;
    page.say([conversion.explain(index)])?;
    if conversion.change_count(step) > 0 {
        page.put(Block::Changes(conversion, step))?;
    }
    let changes = |step: &Step| conversion.added(step).len() + conversion.removed(step).len() > 0;
    let stage = conversion.steps_of(step.stage_index);
    let shows_grammar = match conversion.listing().len() <= FEW_RULES {
        true => changes(step),
        // The result follows the last stage.
        false => {
            position == stage.end && position < steps.len() && steps[stage].iter().any(changes)
        }
    };
    if shows_grammar {
        page.put(Block::Grammar(&conversion.grammar_at(position), Role::Illustration))?;
    }
    Ok(())
}

fn result(page: &mut Page, conversion: &Conversion) -> Written {
    let (method, steps) = (conversion.method().name(), count(conversion.steps().len(), "step"));
    let what = match conversion.reaches_cnf() {
        true => "Chomsky normal form",
        false => "Short of Chomsky normal form",
    };
    let size = size_of(conversion.result());
    page.say([format!("{what}, by the {method} method in {steps}: {size}.")])?;
    page.put(Block::Grammar(conversion.result(), Role::Subject))?;
    conversion.remarks().iter().try_for_each(|remark| page.say([remark]))
}

fn fields(conversion: &Conversion) -> Fields<'_> {
    let fallback = conversion.fallback().map(str::to_owned);
    vec![
        ("method", conversion.method().name().into()),
        ("input", Json::grammar(conversion.input())),
        ("result", Json::grammar(conversion.result())),
        ("drops_empty_word", conversion.drops_empty_word().into()),
        ("is_cnf", conversion.reaches_cnf().into()),
        ("notes", Json::list(fallback.into_iter().chain(conversion.remarks()))),
    ]
}

fn step_data(conversion: &Conversion, index: usize) -> Json<'_> {
    let (symbols, step) = (conversion.symbols(), &conversion.steps()[index]);
    let removed = conversion.removed(step).iter().map(|&id| conversion.rule(id));
    Json::Object(vec![
        ("stage", step.stage.name().into()),
        ("explanation", conversion.explain(index).into()),
        ("removed", Json::rules(symbols, removed)),
        ("added", Json::rules(symbols, conversion.added(step).map(|id| conversion.rule(id)))),
        ("start", symbols.name(step.start).into()),
    ])
}

//! A conversion: its result alone, or every step.

use super::size_of;
use crate::convert::{Conversion, Step};
use crate::present::block::{Block, Role};
use crate::present::document::Written;
use crate::present::json::{Fields, Json};
use crate::present::{Content, Document, Page};
use crate::text::{Sentence, count};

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
        let method = conversion.method();
        let stages = stages.collect::<Vec<_>>().join(", ");
        let plan = if method.is_for_cnf() {
            format!("The {} method takes these stages in turn: {stages}.", method.name())
        } else {
            format!("{} The plan: {stages}.", conversion.target().definition(method))
        };
        page.put(Block::Title(conversion.target().heading))?;
        page.say(conversion.fallback())?;
        page.say([plan, format!("The grammar has {}.", size_of(conversion.input()))])?;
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
    let steps = conversion.steps();
    let position = index + 1;
    let step = &steps[index];
    page.put(Block::Heading(&format!("Step {position}: {}", step.stage.goal())))?;
    page.say([conversion.explain(index)])?;
    if conversion.change_count(step) > 0 {
        page.put(Block::Changes(conversion, step))?;
    }
    let stage = conversion.steps_of(step.stage_index);
    let shows_grammar = if conversion.listing().len() <= FEW_RULES {
        step.changes_rules()
    } else {
        // The result follows the last stage.
        let ends_a_stage = position == stage.end && position < steps.len();
        ends_a_stage && steps[stage].iter().any(Step::changes_rules)
    };
    if shows_grammar {
        page.put(Block::Grammar(&conversion.grammar_at(position), Role::Illustration))?;
    }
    Ok(())
}

fn result(page: &mut Page, conversion: &Conversion) -> Written {
    let method = conversion.method();
    let steps = count(conversion.steps().len(), "step");
    let short_of = if conversion.reaches_target() { "" } else { "Short of " };
    let by = if method.is_for_cnf() {
        format!("by the {} method ", method.name())
    } else {
        String::new()
    };
    let form = conversion.target().title;
    let size = size_of(conversion.result());
    page.say([format!("{short_of}{form}, {by}in {steps}: {size}.")])?;
    page.put(Block::Grammar(conversion.result(), Role::Subject))?;
    conversion.remarks().iter().try_for_each(|remark| page.say([remark]))
}

fn fields(conversion: &Conversion) -> Fields<'_> {
    let method = conversion.method();
    let mut fields = Fields::new();
    if !method.is_for_cnf() {
        fields.push(("target", conversion.target().name.into()));
    }
    fields.extend([
        ("method", method.name().into()),
        ("input", Json::grammar(conversion.input())),
        ("result", Json::grammar(conversion.result())),
    ]);
    if method.is_for_cnf() {
        fields.push(("drops_empty_word", conversion.drops_empty_word().into()));
        fields.push(("is_cnf", conversion.reaches_target().into()));
    }
    let notes = conversion.fallback().map(Sentence::from).into_iter().chain(conversion.remarks());
    fields.push(("notes", Json::list(notes)));
    fields
}

fn step_data(conversion: &Conversion, index: usize) -> Json<'_> {
    let symbols = conversion.symbols();
    let step = &conversion.steps()[index];
    let removed = conversion.removed(step).iter().map(|&id| conversion.rule(id));
    Json::Object(vec![
        ("stage", step.stage.name().into()),
        ("explanation", conversion.explain(index).into()),
        ("removed", Json::rules(symbols, removed)),
        ("added", Json::rules(symbols, conversion.added(step).map(|id| conversion.rule(id)))),
        ("start", symbols.name(step.start).into()),
    ])
}

//! Build-ups: a conversion, a chart or a derivation, with a slide for each step.

mod chart;
mod conversion;

pub(super) use chart::chart;
pub(super) use conversion::{conversion, run};

use super::derivation::name;
use crate::grammar::{Rule, Symbols};
use crate::parse::{Derivation, Side};
use crate::present::Page;
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::slide::{Figure, Slide};
use crate::text::{Sentence, sentence};

/// How many lines can be read on a slide, and about how many characters of rules on a line.
const LINES: usize = 12;
const LINE: usize = 40;

pub(super) fn show(
    page: &mut Page,
    title: impl Into<Sentence>,
    caption: impl Into<Sentence>,
    figures: Vec<Figure>,
) -> Written {
    page.put(Block::Slide(&Slide { title: title.into(), caption: caption.into(), figures }))
}

/// The tree as it grows, under the step that has just been taken.
pub(super) fn derivation(
    page: &mut Page,
    symbols: &Symbols,
    derivation: &Derivation,
    side: Side,
) -> Written {
    let mut before = Sentence::default();
    for steps in 0..=derivation.steps() {
        let form = derivation.form(steps);
        let after = symbols.show_body(&form.symbols);
        let caption = match &form.rule {
            None => sentence!("Start with {after}.", after),
            Some(rule) => {
                let rule = symbols.show_rule(rule);
                sentence!("{before} ⇒ {after}, by {rule}.", before, after, rule)
            }
        };
        show(page, name(side), caption, vec![Figure::Tree(symbols, derivation, steps)])?;
        before = after;
    }
    Ok(())
}

/// Items spread evenly over as few slides as hold them. Each begins on the line that `lines` gives,
/// of `total` lines in all. With no items there is still one slide.
fn spread<'a, T>(items: &'a [T], lines: &[usize], total: usize) -> Vec<&'a [T]> {
    let slides = total.div_ceil(LINES).max(1);
    let per_slide = total.div_ceil(slides);
    let first_of = |slide: usize| lines.partition_point(|&line| line < slide * per_slide);
    let slidefuls = (0..slides).map(|slide| &items[first_of(slide)..first_of(slide + 1)]);
    slidefuls.filter(|slideful| !slideful.is_empty() || items.is_empty()).collect()
}

/// Rules in listing order, as many at a time as go on a slide.
fn slidefuls<'a>(symbols: &Symbols, rules: &'a [Rule]) -> Vec<&'a [Rule]> {
    let mut lines = Vec::new();
    let mut characters = 0_usize;
    for alternatives in rules.chunk_by(|a, b| a.head == b.head) {
        for rule in alternatives {
            lines.push(characters / LINE);
            characters += symbols.show_body(&rule.body).chars().count() + " | ".len();
        }
        // The next head begins a new line.
        characters = characters.next_multiple_of(LINE);
    }
    spread(rules, &lines, characters / LINE)
}

/// The rules as a figure to stand beside another, if they are few enough for that.
fn beside<'a, 't>(
    symbols: &'a Symbols,
    rules: &'a [Rule],
    marked: &'a [Rule],
) -> Option<Figure<'a, 't>> {
    let fits = rules.len() <= LINES * LINE && slidefuls(symbols, rules).len() == 1;
    fits.then_some(Figure::Rules { symbols, rules, marked })
}

/// A whole grammar, on as many slides as it takes.
fn listing(
    page: &mut Page,
    title: &str,
    caption: &Sentence,
    symbols: &Symbols,
    rules: &[Rule],
) -> Written {
    for (index, rules) in slidefuls(symbols, rules).into_iter().enumerate() {
        let figure = Figure::Rules { symbols, rules, marked: &[] };
        show(page, continued(title, index), caption.clone(), vec![figure])?;
    }
    Ok(())
}

fn continued(title: &str, index: usize) -> String {
    if index == 0 { title.to_owned() } else { format!("{title} (continued)") }
}

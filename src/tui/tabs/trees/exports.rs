//! What the Trees tab exports. That which is on the screen comes first.

use std::sync::Arc;

use itertools::Itertools;

use super::{Answer, Display, TreesTab};
use crate::grammar::Grammar;
use crate::parse::{Derivation, Side, Tree};
use crate::present::report;
use crate::tui::exports::Exportable;
use crate::tui::job::Missing;
use crate::tui::study::Study;

pub(super) fn exportables(
    tab: &mut TreesTab,
    study: &mut Study,
) -> Result<Vec<Exportable>, Missing> {
    let page = tab.page(study)?;
    let grammar = tab.grammar(study)?;
    let Some(first) = page.first() else { return rejection(tab, study, grammar) };
    // The tree of a split has only a piece of the user's word.
    let subject = (grammar.clone(), first.leaves(grammar.symbols()), Arc::clone(&page));
    let trees = Exportable::new("trees", subject, |(grammar, word, trees)| {
        report::trees(grammar, word, trees)
    });
    let side = tab.preferences.side;
    let name = if page.len() == 1 { "derivation" } else { "derivations" };
    let whole = derivations(name, &grammar, &page, side);

    let derivation = Derivation::new(first, side);
    Ok(match (tab.stepper.stepped(&derivation), tab.preferences.display) {
        (Some(step), _) if step < derivation.steps() || page.len() > 1 => {
            let so_far = derivations("steps so far", &grammar, &[derivation.grown(step)], side);
            vec![so_far, whole, trees]
        }
        (None, Display::Trees) => vec![trees, whole],
        _ => vec![whole, trees],
    })
}

fn derivations(name: &'static str, grammar: &Grammar, trees: &[Tree], side: Side) -> Exportable {
    let all = trees.iter().map(|tree| Derivation::new(tree, side)).collect_vec();
    let subject = (grammar.clone(), trees[0].leaves(grammar.symbols()), all, side);
    Exportable::new(name, subject, |(grammar, word, all, side)| {
        report::derivations(grammar, word, all, *side)
    })
}

fn rejection(
    tab: &mut TreesTab,
    study: &mut Study,
    grammar: Grammar,
) -> Result<Vec<Exportable>, Missing> {
    let Answer::Rejected(why) = &*tab.answer(study)? else { return Ok(Vec::new()) };
    let answer = report::Answer {
        run: None,
        word: study.word()?.to_vec(),
        rejection: Some(why.clone()),
        chart: None,
        count: None,
        // With none at all, the answer would be one row of a table.
        trees: Some(Vec::new()),
        derived: None,
    };
    let subject = (grammar, answer);
    Ok(vec![Exportable::new("rejection", subject, |(grammar, answer)| {
        report::answer(grammar, answer)
    })])
}

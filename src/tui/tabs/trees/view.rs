//! Drawing the Trees tab: one tree or two, with their derivations where there is room for them.

use ratatui::layout::Rect;

use super::{Answer, Display, Shown, Subject, TreesTab, keys, rejection};
use crate::grammar::{Grammar, Symbols};
use crate::text::{Sentence, number, sentence};
use crate::tui::job::Missing;
use crate::tui::keys::Command;
use crate::tui::study::Study;
use crate::tui::theme::Role;
use crate::tui::widgets::derivation::DerivationPane;
use crate::tui::widgets::trees::TreePanes;
use crate::tui::widgets::{Canvas, columns, rows};

/// A derivation in a narrower pane is of no use.
const LEAST_DERIVATION: usize = 28;
/// From this height on, each of two trees may have its derivation beside it.
const FOUR_PANES_HEIGHT: u16 = 30;

/// Where a tree and its derivation go. Either may be empty.
#[derive(Clone, Copy)]
struct Panes {
    derivation: Rect,
    tree: Rect,
}

pub(super) fn draw(
    tab: &mut TreesTab,
    canvas: &mut Canvas,
    area: Rect,
    study: &mut Study,
) -> Result<(), Missing> {
    let page = tab.page(study)?;
    let grammar = tab.grammar(study)?;
    if page.is_empty() {
        if let Answer::Rejected(why) = &*tab.answer(study)? {
            rejection::draw(canvas, area, why, &grammar, &study.word()?, &mut tab.scroll);
        }
        return Ok(());
    }
    let count = count(tab, canvas, study, &grammar)?;
    let theme = canvas.theme;
    let symbols = grammar.symbols();
    let preferences = tab.preferences;
    let shown =
        tab.shown.get_or_insert_with(|| Shown::new(&page, symbols, theme.charset, preferences));
    let step = tab.stepper.stepped(&shown.derivations[0].derivation);

    let heading = match (step, preferences.display) {
        (Some(step), _) => shown.derivations[0].explain(step, symbols),
        (None, Display::Trees) => {
            Sentence::join([count].into_iter().chain(shown.trees.explain()), " ")
        }
        (None, Display::Derivations) => {
            let parting = shown.derivations[0].explain_parting();
            Sentence::join([count].into_iter().chain(parting), " ")
        }
    };
    let mut lines = theme.wrap(Role::Text, &heading, area.width.saturating_sub(2));
    lines.truncate(usize::from(area.height) / 4);
    // While stepping, the panes keep their place whether the sentence takes one line or two.
    let least = if step.is_some() && area.height > 12 { 2 } else { 1 };
    let [top, area] = rows(area, lines.len().max(least));
    if !canvas.zoom.is_on() {
        canvas.lines(columns(top, 1)[1], lines);
    }

    let panes = match (step, preferences.display) {
        (Some(_), _) => vec![beside(&shown.trees, area, usize::from(area.width) * 2 / 5)],
        (None, Display::Trees) => for_trees(&shown.trees, page.len(), area),
        (None, Display::Derivations) => for_derivations(shown, symbols, area),
    };
    shown.has_derivation_in_view = panes.iter().any(|panes| !panes.derivation.is_empty());
    let whose = if matches!(tab.subject, Subject::Own) { "" } else { " in CNF" };
    for (offset, panes) in panes.iter().enumerate() {
        let name = format!("{}{whose}", number(tab.index + 1 + offset));
        let derivation = &mut shown.derivations[offset];
        let pane = canvas.place(panes.tree);
        canvas.pane(pane, &format!("Tree {name}"));
        match step {
            _ if pane.is_empty() => {}
            Some(step) => derivation.draw_tree(canvas, pane, step, symbols, preferences.style),
            None => shown.trees.draw(canvas, pane, offset),
        }

        let is_last = offset > 0 || page.len() == 1 || step.is_some();
        let hints: &[_] = match (shown.trees.fits(pane), is_last) {
            (false, _) if offset == 0 => {
                &[Command::Left, keys::OUTLINE, Command::Zoom, Command::Report]
            }
            (_, true) => &[Command::Export, Command::Report],
            (_, false) => &[],
        };
        canvas.footer_hints(pane, hints);

        let pane = canvas.place(panes.derivation);
        let which =
            if page.len() > 1 && step.is_none() { format!(" {name}") } else { String::new() };
        canvas.pane(pane, &format!("{}{which}", derivation.title()));
        derivation.draw(canvas, pane, symbols, step);
        take_mouse(canvas, pane, derivation, offset);
    }
    Ok(())
}

fn take_mouse(canvas: &mut Canvas, pane: Rect, derivation: &DerivationPane, column: usize) {
    canvas.on_wheel(pane, [keys::FORMS_UP, keys::FORMS_DOWN]);
    for (area, row) in Canvas::inside(pane).rows().zip(derivation.steps_in_view()) {
        canvas.on_click(area, Command::Pick { list: keys::FORM, row, column });
    }
}

/// The derivation gets the width that the tree can spare, or `least` if that is too little.
fn beside(trees: &TreePanes, area: Rect, least: usize) -> Panes {
    let width = usize::from(area.width);
    let for_derivation = match width.saturating_sub(trees.width()) {
        room @ LEAST_DERIVATION.. => room.min(width / 2),
        _ => least,
    };
    let [derivation, tree] = columns(area, for_derivation);
    Panes { derivation, tree }
}

fn for_trees(trees: &TreePanes, count: usize, area: Rect) -> Vec<Panes> {
    if count == 1 {
        return vec![beside(trees, area, 0)];
    }
    if area.height < FOUR_PANES_HEIGHT {
        return trees.halves(area).map(|tree| Panes { derivation: Rect::ZERO, tree }).into();
    }
    let [side_by_side, stacked] =
        [columns(area, usize::from(area.width) / 2), rows(area, usize::from(area.height) / 2)]
            .map(|halves| halves.map(|half| beside(trees, half, 0)));
    let merit = |[first, _]: [Panes; 2]| (trees.visible(first.tree), first.derivation.width);
    if merit(stacked) > merit(side_by_side) { stacked } else { side_by_side }.into()
}

/// Two derivations stand side by side, unless that would cut their last line, the word, short.
fn for_derivations(shown: &Shown, symbols: &Symbols, area: Rect) -> Vec<Panes> {
    let half_width = usize::from(area.width) / 2;
    let areas = match &shown.derivations[..] {
        [first, _] if first.word_width(symbols) <= half_width => columns(area, half_width).into(),
        [_, _] => rows(area, usize::from(area.height) / 2).into(),
        _ => vec![area],
    };
    areas.into_iter().map(|derivation| Panes { derivation, tree: Rect::ZERO }).collect()
}

/// Says how many trees there are, once that is known.
fn count(
    tab: &mut TreesTab,
    canvas: &mut Canvas,
    study: &mut Study,
    grammar: &Grammar,
) -> Result<Sentence, Missing> {
    const SPLIT: &str =
        "The tree of the chart's split. Press c for the word's trees in your own rules.";
    let lead = match tab.subject {
        Subject::Own => "",
        Subject::Charted => "In the charted CNF: ",
        Subject::Split(_) => return Ok(SPLIT.into()),
    };
    let answer = tab.answer(study)?;
    let symbols = grammar.symbols().clone();
    let work = move |progress: &_| {
        answer.with_forest(|forest| Ok(forest.count(progress)?.explain(&symbols)))
    };
    Ok(match tab.count.need(&study.workers, work) {
        Ok(sentence) => sentence!("{lead}{sentence}", lead, sentence),
        Err(Missing::Failed(halt)) => format!("{lead}Can't count the trees: {halt}.").into(),
        Err(Missing::Working { percent }) => {
            canvas.working = true;
            format!("{lead}Counting the trees… {percent}%").into()
        }
        Err(missing) => return Err(missing),
    })
}

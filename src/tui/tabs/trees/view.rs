//! Drawing the Trees tab: two trees side by side, or one beside its derivation.

use ratatui::layout::Rect;

use super::derivation::DerivationPane;
use super::{Answer, Subject, TreesTab, keys, rejection};
use crate::grammar::Grammar;
use crate::present::drawing::Drawing;
use crate::text::{Sentence, number, sentence};
use crate::tui::job::Missing;
use crate::tui::keys::Command;
use crate::tui::study::Study;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, columns, rows};

pub(super) fn draw(
    tab: &mut TreesTab,
    canvas: &mut Canvas,
    area: Rect,
    study: &mut Study,
) -> Result<(), Missing> {
    let page = tab.page(study)?;
    let grammar = tab.grammar(study)?;
    let theme = canvas.theme;
    let Some(first) = page.first() else {
        if let Answer::Rejected(why) = &*tab.answer(study)? {
            rejection::draw(canvas, area, why, &grammar, &study.word()?, &mut tab.scroll);
        }
        return Ok(());
    };
    let heading = heading(tab, canvas, study, &grammar)?;
    let symbols = grammar.symbols();
    let preferences = tab.preferences;
    if tab.drawings.is_empty() {
        let draw = |tree| Drawing::new(tree, symbols, theme.charset, preferences.style);
        tab.drawings = page.iter().map(draw).collect();
    }
    let derivation =
        tab.derivation.get_or_insert_with(|| DerivationPane::new(first, preferences.side));
    let step = tab.stepper.stepped(&derivation.derivation);

    let heading = match step {
        Some(step) => derivation.explain(step, symbols, theme, preferences.style),
        None => heading,
    };
    let mut lines = theme.wrap(Role::Text, &heading, area.width.saturating_sub(2));
    lines.truncate(usize::from(area.height) / 4);
    let [top, area] =
        rows(area, lines.len().max(if step.is_some() && area.height > 12 { 2 } else { 1 }));
    canvas.lines(columns(top, 1)[1], lines);

    let width = usize::from(area.width);
    let whose = if matches!(tab.subject, Subject::Own) { "" } else { " in CNF" };
    let title = |offset: usize| format!("Tree {}{whose}", number(tab.index + 1 + offset));
    if step.is_none()
        && page.len() == 2
        && tab.drawings.iter().all(|drawing| drawing.width() + 4 <= width / 2)
    {
        for (offset, pane) in columns(area, width / 2).into_iter().enumerate() {
            canvas.pane(pane, &title(offset));
            tab.panes[offset].draw(canvas, pane, &tab.drawings[offset], 0, |_| None);
        }
        return Ok(());
    }

    // The finished tree gets the whole width if it needs it.
    let for_tree = tab.drawings[0].width() + 4;
    let for_derivation = match width.saturating_sub(for_tree) {
        room @ 28.. => room.min(width / 2),
        _ if step.is_some() => width * 2 / 5,
        _ => 0,
    };
    let [left, right] = columns(area, for_derivation);
    derivation.draw(canvas, left, symbols, step);
    canvas.pane(right, &title(0));
    if for_tree > right.width.into() || tab.drawings[0].height() + 2 > right.height.into() {
        canvas.footer_hints(right, &[Command::Left, keys::OUTLINE]);
    }
    match step {
        Some(step) => {
            derivation.draw_tree(canvas, right, &mut tab.panes[0], step, symbols, preferences.style)
        }
        None => tab.panes[0].draw(canvas, right, &tab.drawings[0], 0, |_| None),
    }
    Ok(())
}

/// Says how many trees there are, once that is known.
fn heading(
    tab: &mut TreesTab,
    canvas: &mut Canvas,
    study: &mut Study,
    grammar: &Grammar,
) -> Result<Sentence, Missing> {
    let lead =
        match tab.subject {
            Subject::Own => "",
            Subject::Charted => "In the charted CNF: ",
            Subject::Split(_) => return Ok(
                "The tree of the chart's split. Press c for the word's trees in your own rules."
                    .into(),
            ),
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

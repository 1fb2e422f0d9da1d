//! Drawing the Language tab: the words beside the trees of an ambiguous one.

use ratatui::layout::Rect;

use super::{AMBIGUOUS_WORD, LanguageTab};
use crate::grammar::Grammar;
use crate::language;
use crate::present::drawing::{Drawing, Style};
use crate::present::report;
use crate::tui::job::Missing;
use crate::tui::study::Study;
use crate::tui::theme::Role;
use crate::tui::widgets::table::Marks;
use crate::tui::widgets::tree::TreePane;
use crate::tui::widgets::{Canvas, columns, rows};

/// The list is as wide as this many of its first words need.
const MEASURED: usize = 50;

pub(super) fn draw(
    tab: &mut LanguageTab,
    canvas: &mut Canvas,
    area: Rect,
    study: &Study,
) -> Result<(), Missing> {
    let grammar = study.grammar()?;
    let theme = canvas.theme;
    let measured = grammar.clone();
    let work = move |_: &_| Ok(language::size(&measured).explain(&measured));
    let size = tab.size.need(&study.workers, work)?;
    let lines = theme.wrap(Role::Text, size, area.width.saturating_sub(2));
    let [top, area] = rows(area, lines.len().min(usize::from(area.height) / 4));
    canvas.lines(columns(top, 1)[1], lines);

    let listing = tab.words(study);
    let first_words = listing.iter().flat_map(|listing| listing.words.iter().take(MEASURED));
    let widest = first_words.map(|word| theme.width(&grammar.symbols().show_word(word))).max();
    let [left, right] =
        columns(area, (widest.unwrap_or(0) + 10).max(22).min(usize::from(area.width) / 2));
    let inside = canvas.pane(left, "Words, by length");
    match listing {
        Ok(listing) => {
            let caption = &listing.explain();
            let marks = Marks { cursor: Some((tab.selected, 1)), caption, ..Marks::default() };
            let table = report::word_table(grammar.symbols(), &listing.words);
            tab.list.draw(canvas, left, &table, &marks);
        }
        Err(missing) => canvas.missing(inside, "list the words", &missing),
    }
    draw_ambiguity(tab, canvas, right, study, &grammar);
    Ok(())
}

fn draw_ambiguity(
    tab: &mut LanguageTab,
    canvas: &mut Canvas,
    area: Rect,
    study: &Study,
    grammar: &Grammar,
) {
    let theme = canvas.theme;
    tab.ambiguity(study).ok();
    let found = match tab.ambiguity.poll() {
        Ok(found) => found,
        Err(missing) => {
            let inside = canvas.pane(area, "Ambiguity");
            return canvas.missing(inside, "look for a word with two trees", &missing);
        }
    };
    if tab.drawings.is_empty() {
        let draw = |tree| Drawing::new(tree, grammar.symbols(), theme.charset, Style::TopDown);
        tab.drawings = found.trees.iter().map(draw).collect();
    }
    let lines = theme.wrap(Role::Text, found.explain(), Canvas::inside(area).width);
    let [top, below] =
        rows(area, if found.trees.is_empty() { usize::MAX } else { lines.len() + 2 });
    let inside = canvas.pane(top, "Ambiguity");
    canvas.lines(inside, lines);
    let half_width = usize::from(below.width) / 2;
    let half_height = usize::from(below.height) / 2;
    let narrow = tab.drawings.iter().all(|drawing| drawing.width() + 4 <= half_width);
    let low = tab.drawings.iter().all(|drawing| drawing.height() + 2 <= half_height);
    // The trees stand side by side, unless they fit only one above the other.
    let panes = if low && !narrow { rows(below, half_height) } else { columns(below, half_width) };
    for ((pane, drawing), title) in panes.into_iter().zip(&tab.drawings).zip(["Tree 1", "Tree 2"]) {
        canvas.pane(pane, title);
        TreePane::default().draw(canvas, pane, drawing, 0, |_| None);
    }
    if found.word.is_some() {
        canvas.footer_hints(top, &[AMBIGUOUS_WORD]);
    }
}

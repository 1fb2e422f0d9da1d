//! Drawing the cell under the cursor: its set, its splits, and what the selected one adds.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Arrangement, Walk, keys, splits};

use crate::text::{Sentence, all_of, number, sentence};
use crate::tui::keys::Command;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Canvas, columns, rows};

/// Below the chart, the explanation stands beside the splits if they leave it this much width.
const LEAST_TEXT: u16 = 32;
/// The most lines for the cell's set, unless its pane has the whole screen.
const SET_LINES: usize = 3;

/// Takes at least `least_height` rows, and gives the room that is left below.
pub(super) fn draw(
    walk: &mut Walk,
    canvas: &mut Canvas,
    area: Rect,
    least_height: usize,
    arrangement: &Arrangement,
) -> Rect {
    if area.is_empty() {
        return area;
    }
    let theme = canvas.theme;
    let span = walk.cell.span;
    let height = usize::from(area.height);
    let inside = Canvas::inside(area);
    let layout = arrangement.screen.layout;
    let for_splits = (inside.width / 2).max(arrangement.split_width);
    let is_zoomed = arrangement.screen.is_zoomed;
    let is_strip = least_height > 0 && !is_zoomed;
    let is_wide = is_strip && inside.width.saturating_sub(for_splits) >= LEAST_TEXT;
    let list_width = if is_wide { for_splits } else { inside.width };
    let text_width = if is_wide { inside.width - list_width - 2 } else { inside.width };
    let (set, text, splits) = match walk.is_filled(span) {
        true => {
            let most = if is_zoomed { height / 2 } else { (height / 6).min(SET_LINES) };
            let set = set_lines(walk, theme, list_width, most.max(1));
            (set, explanation(walk, theme, text_width), span.len() - 1)
        }
        false => {
            let text = "This cell is not filled yet. Press n to fill the next one.";
            (theme.wrap(Role::Text, text, list_width), Vec::new(), 0)
        }
    };

    // The pane keeps its usual height as the cursor moves, but gives way to a split's tree, and
    // takes all the room where too little would be left below it.
    let fixed = set.len() + if is_wide { 0 } else { text.len() } + 2;
    let needed = fixed + splits.min((height / 3).max(3));
    let usual = if walk.trail.is_empty() { (height / 2).min(walk.length() + 7) } else { 0 };
    let own = if needed + 4 > height { height } else { needed.max(usual).max(least_height) };
    let [pane, rest] = rows(area, own);
    let axes = layout.coordinates(span).map(|axes| format!(": {axes}")).unwrap_or_default();
    let title = format!("Cell {}{axes}", layout.cell_name(span));
    let inside = canvas.pane(pane, &title);
    canvas.corner(pane, &title, theme.sentence(Role::Text, walk.chart.quote(span)));
    if !walk.trail.is_empty() {
        canvas.footer_hints(pane, &[keys::OTHER_HALF, keys::ASCEND, keys::OPEN_TREE]);
    }

    let [left, right] = columns(inside, list_width.into());
    let [top, left] = rows(left, set.len());
    // The selected split always shows, even if that cuts its explanation short.
    let [list, bottom] = rows(left, splits.min(own.saturating_sub(fixed).max(1)));
    canvas.lines(top, set);
    canvas.lines(if is_wide { columns(right, 2)[1] } else { bottom }, text);
    let mut scroll = walk.cell.scroll;
    let selected = walk.cell.at.map(|at| at - span.from - 1);
    let row =
        |index| splits::row(walk, theme, arrangement, span.from + 1 + index, list.width.into());
    scroll.draw(canvas, [pane, list], splits, selected, row);
    walk.cell.scroll = scroll;
    canvas.on_wheel(pane, [keys::PREVIOUS_SPLIT, keys::NEXT_SPLIT]);
    for (area, at) in list.rows().zip(span.from + 1 + scroll.top..span.to) {
        // A second click goes down into the split.
        let is_selected = walk.cell.at == Some(at);
        canvas.on_click(
            area,
            if is_selected { Command::Confirm } else { Command::pick(keys::SPLIT, at) },
        );
    }
    rest
}

/// `{S, A, C}` with the names in full, or as many of them as fit and a count of the others.
fn set_lines(walk: &Walk, theme: Theme, width: u16, height: usize) -> Vec<Line<'static>> {
    let symbols = walk.chart.grammar().symbols();
    let set = walk.set_led_by(walk.cell.span, walk.cell.explained(&walk.chart));
    let lines = |shown: usize| {
        let names = Sentence::join(set[..shown].iter().map(|&it| symbols.show(it)), ", ");
        let text = match set.len() - shown {
            0 => symbols.show_set(set.iter().copied()).into(),
            others => format!("{{{names} and {} more}}", number(others)),
        };
        theme.wrap(Role::Strong, text, width)
    };
    let counts: Vec<_> = (1..=set.len().min(usize::from(width) * height / 3)).collect();
    let whole = (counts.len() == set.len()).then(|| lines(set.len()));
    whole.filter(|lines| lines.len() <= height).unwrap_or_else(|| {
        let fitting = counts.partition_point(|&shown| lines(shown).len() <= height);
        lines(fitting.max(1).min(set.len()))
    })
}

fn explanation(walk: &Walk, theme: Theme, width: u16) -> Vec<Line<'static>> {
    let chart = &walk.chart;
    let cell = &walk.cell;
    let reason = match cell.at {
        Some(at) => chart.explain_split(cell.span, &cell.split(at)),
        None => chart.explain_letter(cell.span.from),
    };
    let mut lines = theme.wrap(Role::Text, &reason, width);
    if cell.span == chart.whole() {
        let start = chart.grammar().symbols().show(chart.grammar().start());
        if chart.accepted() {
            lines.extend(theme.wrap(
                Role::Good,
                format!("The start {start} is in this cell, so the word is accepted."),
                width,
            ));
        } else {
            lines.extend(theme.wrap(
                Role::Bad,
                format!("The start {start} is not in this cell, so the word is rejected."),
                width,
            ));
            let pieces = match all_of(walk.pieces.iter().map(|&span| chart.quote(span))) {
                pieces if pieces.is_empty() || walk.pieces == [cell.span] => Sentence::default(),
                pieces => sentence!("Largest pieces that parse: {pieces}. ", pieces),
            };
            lines.extend(theme.wrap(
                Role::Text,
                &sentence!("{pieces}Press 4 to see why.", pieces),
                width,
            ));
        }
    }
    lines
}

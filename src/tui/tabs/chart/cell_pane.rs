//! Drawing the cell under the cursor: its set, its splits, and what the selected one adds.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Walk, keys};
use crate::parse::cyk::Span;
use crate::present::layout::Layout;
use crate::text::{Sentence, all_of, count, sentence};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::table::set_text;
use crate::tui::widgets::{Canvas, rows};

/// Gives the room that is left below the cell's pane.
pub(super) fn draw(walk: &mut Walk, canvas: &mut Canvas, area: Rect, layout: Layout) -> Rect {
    let theme = canvas.theme;
    let chart = walk.chart.clone();
    let span = walk.cell.span;
    let width = Canvas::inside(area).width;
    let height = usize::from(area.height);
    let filled = walk.is_filled(span);
    let (above, below) = match filled {
        true => (heading(walk, theme, width), explanation(walk, theme, width)),
        false => (
            theme.wrap(
                Role::Text,
                "This cell is not filled yet. Press n to fill the next one.",
                width,
            ),
            Vec::new(),
        ),
    };
    // The pane keeps its usual height as the cursor moves, but gives way to a split's tree, and
    // takes all the room where too little would be left below it.
    let splits = if filled { span.len() - 1 } else { 0 };
    let fixed = above.len() + below.len() + 2;
    let needed = fixed + splits.min((height / 4).max(3));
    let usual = (height / 2).min(walk.length() + 7);
    let own = if needed + 4 > height {
        height
    } else {
        needed.max(if walk.trail.is_empty() { usual } else { 0 })
    };
    let [pane, rest] = rows(area, own);
    let inside =
        canvas.pane(pane, &format!("Cell {} {}", layout.cell_name(span), chart.quote(span)));
    if !walk.trail.is_empty() {
        canvas.footer_hints(pane, &[keys::OTHER_HALF, keys::ASCEND]);
    }

    let [top, inside] = rows(inside, above.len());
    let [list, bottom] = rows(inside, splits.min(own.saturating_sub(fixed)));
    canvas.lines(top, above);
    canvas.lines(bottom, below);
    let mut scroll = walk.cell.scroll;
    let selected = walk.cell.at.map(|at| at - span.from - 1);
    let row = |index| split_row(walk, theme, span.from + 1 + index, width.into());
    scroll.draw(canvas, [pane, list], splits, selected, row);
    walk.cell.scroll = scroll;
    rest
}

fn heading(walk: &Walk, theme: Theme, width: u16) -> Vec<Line<'static>> {
    let symbols = walk.chart.grammar().symbols();
    let set = &walk.cell.variables;
    let mut lines =
        theme.wrap(Role::Strong, symbols.show_set(set.iter().copied().take(width.into())), width);
    if lines.len() > 3 || set.len() > width.into() {
        let text = set_text(theme, symbols, set, usize::from(width).saturating_sub(2));
        lines = vec![theme.line(Role::Strong, format!("{{{text}}}"))];
    }
    lines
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

/// `› ab|c  {A}×{B} ✓`
fn split_row(walk: &Walk, theme: Theme, at: usize, width: usize) -> Line<'static> {
    let chart = &walk.chart;
    let span = walk.cell.span;
    let symbols = chart.grammar().symbols();
    let halves = span.halves(at);
    let spelled = |half: Span| symbols.show_word(&chart.word()[half.from..half.to]);
    let bar = if width < 44 { "|" } else { " | " };
    // A short piece is spelled out, and a long one is given by its positions.
    let cut = match span.len() <= 20 && theme.width(&spelled(span)) <= width / 3 {
        true => halves.map(spelled).join(bar),
        false => {
            let positions = |half: Span| format!("{}-{}", half.from + 1, half.to);
            format!("{:1$}", halves.map(positions).join(bar), 2 * positions(span).len() + bar.len())
        }
    };
    let rules = walk.cell.split(at).rules;
    let room = width.saturating_sub(theme.width(&cut) + 6);
    let set = |half: Span| match &*walk.set(half) {
        [] => "∅".to_owned(),
        set => {
            format!("{{{}}}", set_text(theme, symbols, set, (room.saturating_sub(5) / 2).min(24)))
        }
    };
    let selected = walk.cell.at == Some(at);
    let role = if selected { Role::Source } else { Role::Text };
    let text = format!("{} {cut}  {}", if selected { "›" } else { " " }, halves.map(set).join("×"));
    let mut line = theme.line(role, text);
    // The rules by name, or else their number, or else only a tick.
    if !rules.is_empty() {
        let grammar = chart.grammar();
        let named = rules.iter().take(8).map(|&rule| symbols.show_rule(&grammar[rule])).join(", ");
        let choices = [format!("  {named}"), format!(" ✓ {}", count(rules.len(), "rule"))];
        let fitting = choices
            .into_iter()
            .find(|text| rules.len() <= 8 && line.width() + theme.width(text) <= width);
        line.push_span(
            theme.span(Role::Good, fitting.filter(|_| width >= 44).unwrap_or(" ✓".to_owned())),
        );
    }
    line
}

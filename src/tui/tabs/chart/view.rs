//! Drawing the Chart tab: the grid, the cell under the cursor, and the rules or the tree.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Walk;
use super::grid::set_text;
use crate::grammar::{Grammar, Rule, RuleIndex, Symbols};
use crate::parse::cyk::Span;
use crate::present::drawing::{Drawing, Style};
use crate::present::layout::Layout;
use crate::text::{all_of, count};
use crate::tui::keys::Command;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::rules::{Listing, Look, Target};
use crate::tui::widgets::tree::TreePane;
use crate::tui::widgets::{Canvas, columns, rows};

/// `whose` says where the charted rules come from.
pub(super) fn draw(
    walk: &mut Walk,
    canvas: &mut Canvas,
    mut area: Rect,
    layout: Layout,
    whose: &str,
) {
    let theme = canvas.theme;
    if walk.length() == 0 {
        let start = walk.chart.grammar().symbols().show(walk.chart.grammar().start());
        let verdict = match walk.chart.accepted() {
            true => "It is accepted, since the start variable can derive ε.".to_owned(),
            false => format!("It is rejected, since {start} has no rule {start} → ε."),
        };
        let inside = canvas.pane(area, "CYK");
        canvas.text(
            inside,
            Role::Text,
            &format!("The empty word has no pieces, so its chart has no cells. {verdict}"),
        );
        return;
    }
    if let Some(filled) = walk
        .filled
        .filter(|_| layout == Layout::Savage && walk.practice.is_none() && area.height > 14)
    {
        let text = explain_power(filled.last().map_or(0, Span::len), walk.length());
        let power;
        [power, area] = rows(area, if area.width < 110 { 5 } else { 4 });
        let inside = canvas.pane(power, "Set-matrix powers");
        canvas.text(inside, Role::Text, &text);
    }

    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let [left, right] = match width {
        ..60 => rows(area, height * 3 / 5 + 1),
        _ => columns(
            area,
            walk.natural_width(theme, layout).max(width / 2).min(width - (width / 3).clamp(33, 52)),
        ),
    };
    let title = format!("CYK: {}", layout.name());
    canvas.pane(left, &title);

    canvas.footer_hints(left, &[Command::First, Command::View, Command::Practise]);
    walk.draw_grid(canvas, left, layout);

    let lower = match walk.practice {
        Some(_) => walk.draw_practice(canvas, right, layout),
        None => draw_cell(walk, canvas, right, layout),
    };
    let symbols = walk.chart.grammar().symbols();
    if let Some(descent) = walk.trail.last_mut()
        && let Some(tree) = &descent.tree
    {
        canvas.pane(lower, &format!("Tree of {}", layout.cell_name(descent.span)));
        canvas.footer_hints(lower, &[Command::CnfTree]);
        let drawing = descent
            .drawing
            .get_or_insert_with(|| Drawing::new(tree, symbols, theme.charset, Style::TopDown));
        TreePane::default().draw(canvas, lower, drawing, 0, |_| None);
        return;
    }
    canvas.pane(lower, whose);
    canvas.footer_hints(lower, &[Command::Method, Command::Export]);
    let used = match walk.cell.at {
        _ if !walk.is_filled(walk.cell.span) => Vec::new(),
        Some(at) => walk.cell.split(at).rules,
        None => walk.chart.terminal_rules(walk.cell.span.from),
    };
    let target = used.first().map(|rule| Target::Shown(rule.index()));
    let mut applying = FixedBitSet::with_capacity(walk.chart.grammar().rules().len());
    applying.extend(used.into_iter().map(RuleIndex::index));
    walk.rules.draw(canvas, lower, &Applying(walk.chart.grammar(), applying), target);
}

/// The charted rules, with those that apply marked.
struct Applying<'a>(&'a Grammar, FixedBitSet);

impl Listing for Applying<'_> {
    fn symbols(&self) -> &Symbols {
        self.0.symbols()
    }

    fn len(&self) -> usize {
        self.0.rules().len()
    }

    fn rule(&self, index: usize) -> &Rule {
        &self.0.rules()[index]
    }

    fn look(&self, index: usize) -> Look {
        if self.1.contains(index) {
            Look::signed(Role::Source, "›")
        } else {
            Look::new(Role::Text)
        }
    }
}

/// Gives the room that is left below the cell's pane.
fn draw_cell(walk: &mut Walk, canvas: &mut Canvas, area: Rect, layout: Layout) -> Rect {
    let (theme, chart, span) = (canvas.theme, walk.chart.clone(), walk.cell.span);
    let (width, height) = (Canvas::inside(area).width, usize::from(area.height));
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
        canvas.footer_hints(pane, &[Command::OtherHalf, Command::Ascend]);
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
    let (symbols, set) = (walk.chart.grammar().symbols(), &walk.cell.variables);
    let mut lines =
        theme.wrap(Role::Strong, &symbols.show_set(set.iter().copied().take(width.into())), width);
    if lines.len() > 3 || set.len() > width.into() {
        let text = set_text(theme, symbols, set, usize::from(width).saturating_sub(2));
        lines = vec![theme.line(Role::Strong, format!("{{{text}}}"))];
    }
    lines
}

fn explanation(walk: &Walk, theme: Theme, width: u16) -> Vec<Line<'static>> {
    let (chart, cell) = (&walk.chart, &walk.cell);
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
                &format!("The start {start} is in this cell, so the word is accepted."),
                width,
            ));
        } else {
            lines.extend(theme.wrap(
                Role::Bad,
                &format!("The start {start} is not in this cell, so the word is rejected."),
                width,
            ));
            let pieces = match all_of(
                walk.pieces
                    .iter()
                    .map(|&span| std::fmt::from_fn(move |f| f.write_str(&chart.quote(span)))),
            ) {
                pieces if pieces.is_empty() || walk.pieces == [cell.span] => String::new(),
                pieces => format!("Largest pieces that parse: {pieces}. "),
            };
            lines.extend(theme.wrap(Role::Text, &format!("{pieces}Press 4 to see why."), width));
        }
    }
    lines
}

/// `› ab|c  {A}×{B} ✓`
fn split_row(walk: &Walk, theme: Theme, at: usize, width: usize) -> Line<'static> {
    let (chart, span) = (&walk.chart, walk.cell.span);
    let (symbols, halves) = (chart.grammar().symbols(), span.halves(at));
    let spelled = |half: Span| symbols.show_word(&chart.word()[half.from..half.to]);
    let bar = if width < 44 { "|" } else { " | " };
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

/// What Savage's B(s) is.
fn explain_power(power: usize, length: usize) -> String {
    let product = |r: usize| format!("B({r})×B({})", power - r);
    let sum = match power {
        0 => return "The chart is the union of the powers B(1), B(2) and so on. Press n for B(1).".to_owned(),
        1 => return "B(1) has, just above the diagonal, the variables that give each single terminal.".to_owned(),
        2..=4 => (1..power).map(product).join(" ∪ "),
        _ => format!("{} ∪ … ∪ {}", product(1), product(power - 1)),
    };
    let rest = match power == length {
        true => format!("The chart is the union of B(1) to B({length})."),
        false => format!("It fills the cells {power} above the diagonal."),
    };
    format!(
        "B({power}) = {sum}. The product of two sets is every A with a rule A → BC, B in the first and C in the second. {rest}"
    )
}

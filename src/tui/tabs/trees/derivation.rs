//! A derivation, form by form, and the tree that grows with it.

use std::collections::BTreeMap;

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::grammar::Symbols;
use crate::parse::{Derivation, Form, Side, Tree};
use crate::present::drawing::{Drawing, Style};
use crate::text::{Sentence, number, sentence};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::tree::TreePane;
use crate::tui::widgets::{Canvas, Scroll};

pub(super) struct DerivationPane {
    pub(super) derivation: Derivation,
    side: Side,
    scroll: Scroll,
    /// The rows on the screen by step and width, since each costs a pass over the tree.
    rows: BTreeMap<(usize, u16), Line<'static>>,
    current: Option<(usize, Form, Drawing)>,
}

impl DerivationPane {
    pub(super) fn new(tree: &Tree, side: Side) -> Self {
        Self {
            derivation: Derivation::new(tree, side),
            side,
            scroll: Scroll::default(),
            rows: BTreeMap::new(),
            current: None,
        }
    }

    fn side_name(&self) -> &'static str {
        if self.side == Side::Leftmost { "leftmost" } else { "rightmost" }
    }

    fn at(
        &mut self,
        step: usize,
        symbols: &Symbols,
        theme: Theme,
        style: Style,
    ) -> &(usize, Form, Drawing) {
        self.current.take_if(|current| current.0 != step);
        self.current.get_or_insert_with(|| {
            let form = self.derivation.form(step);
            let drawing = Drawing::new(&form.tree, symbols, theme.charset, style);
            (step, form, drawing)
        })
    }

    /// What the last step did, and what the next will replace.
    pub(super) fn explain(
        &mut self,
        step: usize,
        symbols: &Symbols,
        theme: Theme,
        style: Style,
    ) -> Sentence {
        let side = self.side_name();
        let steps = number(self.derivation.steps());
        let (_, form, _) = self.at(step, symbols, theme, style);
        let done = match &form.rule {
            None => "The derivation begins with the root alone.".into(),
            Some(rule) => {
                sentence!(
                    "Step {step} of {steps} uses {rule}.",
                    step = number(step),
                    steps,
                    rule = symbols.show_rule(rule)
                )
            }
        };
        match form.next {
            Some(at) => sentence!(
                "{done} The {side} variable, {variable}, is replaced next.",
                done,
                side,
                variable = symbols.show(form.symbols[at])
            ),
            None => sentence!("{done} Only terminals are left, so the word is derived.", done),
        }
    }

    /// Draws the forms up to a step, or all of them.
    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        symbols: &Symbols,
        step: Option<usize>,
    ) {
        let title = if self.side == Side::Leftmost {
            "Leftmost derivation"
        } else {
            "Rightmost derivation"
        };
        let theme = canvas.theme;
        let inside = canvas.pane(pane, title);
        let mut old = std::mem::take(&mut self.rows);
        let row = |index| {
            let key = (index, inside.width);
            let line = old.remove(&key).unwrap_or_else(|| {
                form_row(theme, symbols, &self.derivation.form(index), inside.width.into())
            });
            self.rows.insert(key, line.clone());
            line
        };
        self.scroll.draw(
            canvas,
            [pane, inside],
            step.unwrap_or(self.derivation.steps()) + 1,
            step,
            row,
        );
    }

    pub(super) fn draw_tree(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        view: &mut TreePane,
        step: usize,
        symbols: &Symbols,
        style: Style,
    ) {
        let (_, form, drawing) = self.at(step, symbols, canvas.theme, style);
        let next = form.next.map(|at| form.leaves[at]);
        let added = &form.leaves[form.added.clone()];
        let mark = |node| match next == Some(node) {
            true => Some(Role::Focus),
            false => added.binary_search(&node).ok().map(|_| Role::Added),
        };
        view.draw(canvas, pane, drawing, next.or(added.first().copied()).unwrap_or(0), mark);
    }
}

/// `⇒ a+E   E → a`. A form that is too wide is cut so that the place of the action shows.
fn form_row(theme: Theme, symbols: &Symbols, form: &Form, width: usize) -> Line<'static> {
    let span = |at: usize| {
        let role = match form.symbols[at] {
            _ if form.next == Some(at) => Role::Focus,
            _ if form.added.contains(&at) => Role::Added,
            symbol if symbol.terminal().is_some() => Role::Terminal,
            _ => Role::Text,
        };
        [theme.span(role, symbols.show(form.symbols[at])), symbols.gap().into()]
    };
    let width_of = |at| span(at).iter().map(|span| span.width()).sum::<usize>();
    let arrow = theme.span(Role::Muted, "⇒ ");
    let room = width.saturating_sub(arrow.width() + 2);
    // What follows the focus gets up to two thirds of the room, and what precedes it the rest.
    let focus = form.next.unwrap_or(form.added.start).min(form.symbols.len());
    let after: usize = (focus..form.symbols.len()).take(width).map(width_of).sum();
    let mut used = after.min(room * 2 / 3);
    let fits = |&at: &usize| {
        used += width_of(at);
        used <= room
    };
    let first = (0..focus).rev().take_while(fits).last().unwrap_or(focus);

    let mut line =
        Line::from(if form.rule.is_some() { arrow } else { " ".repeat(arrow.width()).into() });
    line.extend((first > 0).then(|| theme.span(Role::Muted, "…")));
    line.extend((first..form.symbols.len()).take(width).flat_map(span));
    line.extend(form.symbols.is_empty().then(|| theme.span(Role::Text, "ε")));
    if let Some(rule) = form.rule.as_ref().map(|rule| symbols.show_rule(rule))
        && let Some(gap @ 2..) = width.checked_sub(line.width() + theme.width(&rule))
    {
        line.push_span(theme.span(Role::Muted, " ".repeat(gap) + &rule));
    }
    line
}

//! Which rules go on which row of the screen.
//!
//! Alternatives share a row and long bodies take several, so a row's number is unknown until all
//! before it are laid out. The place is therefore a rule, and rows are laid out from there.

use std::ops::Range;

use ratatui::text::{Line, Span};

use super::{Listing, Look};
use crate::grammar::{Rule, Symbol};
use crate::tui::theme::{Role, Theme};

/// A head's alternatives start a new row at least this often, which bounds the cost of a layout.
const RUN: usize = 256;
/// How many symbols of one body are shown.
const BODY_SYMBOLS: usize = 400;
/// Longer heads are not lined up with the others.
const ALIGNED_HEAD: usize = 14;

pub(super) struct ScreenRow {
    pub(super) line: Line<'static>,
    /// The rules on it, and how many earlier rows hold parts of the first.
    pub(super) rules: Range<usize>,
    pub(super) part: usize,
    /// How many rules begin on it.
    pub(super) shown: usize,
    /// Each rule with the column from which the row is its.
    pub(super) starts: Vec<(usize, usize)>,
}

pub(super) struct Window {
    pub(super) rows: Vec<ScreenRow>,
    pub(super) more_above: bool,
    pub(super) more_below: bool,
}

pub(super) struct Layout<'a> {
    listing: &'a dyn Listing,
    theme: Theme,
    width: usize,
    head_width: usize,
    selected: Option<usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(
        listing: &'a dyn Listing,
        theme: Theme,
        width: usize,
        selected: Option<usize>,
    ) -> Self {
        // A sample of the heads, so that the arrows line up and stay put while it scrolls.
        let sample = (0..listing.len()).step_by(listing.len() / 500 + 1);
        let heads =
            sample.map(|index| theme.width(&listing.symbols().show(listing.rule(index).head)));
        let head_width = heads.max().unwrap_or(0).min(ALIGNED_HEAD).min(width / 3);
        Self { listing, theme, width, head_width, selected }
    }

    /// `height` rows, from `shift` rows below row number `part` of the rule `anchor`.
    pub(super) fn window(
        &self,
        (anchor, part): (usize, usize),
        shift: isize,
        height: usize,
    ) -> Window {
        let length = self.listing.len();
        let shown = |index: &usize| self.listing.is_shown(*index);
        let begin = if anchor < length { self.run_of(anchor).start } else { length };
        let mut rows = Vec::<ScreenRow>::new();
        let mut laid_out_to = begin;
        // Lays out the next run of rules, and says whether there was one.
        let mut grow_down = |rows: &mut Vec<ScreenRow>| {
            let Some(next) = (laid_out_to..length).find(shown) else {
                laid_out_to = length;
                return false;
            };
            let run = self.run_of(next);
            laid_out_to = run.end;
            rows.extend(self.rows(run));
            true
        };
        // Find the anchor's row, and count from there to the top of the window.
        grow_down(&mut rows);
        let holder = rows.iter().position(|row| row.rules.end > anchor).unwrap_or(rows.len());
        let parts = rows[holder..].iter().take_while(|row| row.rules.start <= anchor).count();
        let mut top = (holder + part.min(parts.saturating_sub(1))) as isize + shift;
        // Lay out downwards until the window is full. At the end of the rules, it moves back up.
        while rows.len() as isize <= top.max(0) + height as isize && grow_down(&mut rows) {}
        top = top.min(rows.len() as isize - height as isize);
        // Lay out upwards for as long as the top lies above the first row.
        let mut earlier = (0..begin).rfind(shown);
        while let Some(index) = earlier.filter(|_| top < 0) {
            let run = self.run_of(index);
            earlier = (0..run.start).rfind(shown);
            let new = self.rows(run);
            top += new.len() as isize;
            rows.splice(..0, new);
        }
        let top = top.max(0) as usize;
        let more_above = top > 0 || earlier.is_some();
        let more_below = rows.len() > top + height;
        Window { rows: rows.into_iter().skip(top).take(height).collect(), more_above, more_below }
    }

    /// The neighbours of a rule that are laid out together with it.
    fn run_of(&self, index: usize) -> Range<usize> {
        let head = self.listing.rule(index).head;
        let differs = |other: &usize| self.listing.rule(*other).head != head;
        let least = index - index % RUN;
        let most = (least + RUN).min(self.listing.len());
        let start = (least..index).rfind(differs).map_or(least, |other| other + 1);
        let end = (index..most).find(differs).unwrap_or(most);
        start..end
    }

    /// Lays out alternatives of one head, as many to a row as fit.
    fn rows(&self, run: Range<usize>) -> Vec<ScreenRow> {
        let theme = self.theme;
        let mut rows = Vec::<ScreenRow>::new();
        let mut after_lone_rule = true;
        let mut after_dead_rule = false;
        for index in run.filter(|&index| self.listing.is_shown(index)) {
            let rule = self.listing.rule(index);
            let look = self.listing.look(index);
            let body = self.body(rule, &look, self.selected == Some(index));
            let dead = look.sign == Look::DEAD.sign;
            let width = body.iter().map(Span::width).sum::<usize>();
            let new_row = |line, part| ScreenRow {
                line,
                rules: index..index + 1,
                part,
                shown: usize::from(part == 0),
                starts: vec![(index, 0)],
            };
            match rows.last_mut() {
                // The margin's sign for dead rules must hold for the whole row.
                _ if after_lone_rule || look.alone.is_some() || dead != after_dead_rule => {
                    rows.push(new_row(self.head(rule), 0))
                }
                Some(row) if row.line.width() + 3 + width <= self.width => {
                    row.line.push_span(theme.span(Role::Muted, " | "));
                    row.starts.push((index, row.line.width()));
                    row.rules.end = index + 1;
                    row.shown += 1;
                }
                _ => rows.push(new_row(self.indent("|"), 0)),
            }
            // A row has one sign, and that of a change wins over that of a source.
            if let (Some(sign), Some(row)) = (look.sign, rows.last_mut())
                && (row.line.spans[0].content == " " || look.role != Role::Source)
            {
                let role = if look.role == Role::Removed { Role::Bad } else { look.role };
                row.line.spans[0] = theme.span(role, sign);
            }
            let note = look.alone.iter().filter(|note| !note.is_empty());
            let note = note.map(|note| theme.span(Role::Muted, format!("   {note}")));
            // A body that is too long for its row goes on in further ones.
            let mut part = 0;
            for span in body.into_iter().chain(note) {
                if rows.last().is_some_and(|row| row.line.width() + span.width() > self.width) {
                    part += 1;
                    rows.push(new_row(self.indent(" "), part));
                }
                if let Some(row) = rows.last_mut() {
                    row.line.push_span(span);
                }
            }
            after_lone_rule = look.alone.is_some();
            after_dead_rule = dead;
        }
        rows
    }

    fn head(&self, rule: &Rule) -> Line<'static> {
        let head = self.theme.span(Role::Strong, self.listing.symbols().show(rule.head));
        let padding = " ".repeat(self.head_width.saturating_sub(head.width()));
        Line::from(vec![" ".into(), head, self.theme.span(Role::Muted, padding + " → ")])
    }

    /// The beginning of a row that goes on from the one above, with a sign below the arrow.
    fn indent(&self, sign: &str) -> Line<'static> {
        let padding = " ".repeat(self.head_width + self.theme.width("→"));
        Line::from(vec![" ".into(), self.theme.span(Role::Muted, format!("{padding}{sign} "))])
    }

    /// A span for each symbol.
    fn body(&self, rule: &Rule, look: &Look, selected: bool) -> Vec<Span<'static>> {
        let symbols = self.listing.symbols();
        let role = look.role;
        let span = |role, text: &str| {
            let mut span = self.theme.span(role, text);
            if look.flawed {
                span = span.patch_style(self.theme.style(Role::Flawed));
            }
            if selected {
                span = span.patch_style(self.theme.style(Role::Selected));
            }
            span
        };
        let spell = |(at, &symbol): (usize, &Symbol)| {
            let gap = if at + 1 < rule.body.len() { symbols.gap() } else { "" };
            // A selected rule is reversed, which would turn a terminal's colour into a patch.
            let is_coloured = role == Role::Text && !selected && symbol.terminal().is_some();
            let role = if is_coloured { Role::Terminal } else { role };
            span(role, &format!("{}{gap}", symbols.show(symbol)))
        };
        let mut spans: Vec<_> =
            rule.body.iter().enumerate().take(BODY_SYMBOLS).map(spell).collect();
        match rule.body.len() {
            0 => spans.push(span(role, "ε")),
            length if length > BODY_SYMBOLS => {
                spans.push(span(role, &format!("… ({length} symbols)")))
            }
            _ => {}
        }
        spans
    }
}

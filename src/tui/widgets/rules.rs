//! A pane of rules. Only the rows that show are laid out, so 100,000 rules scroll like 10.

use std::ops::Range;

use ratatui::layout::Rect;

use ratatui::text::{Line, Span};

use super::Canvas;
use crate::grammar::{Grammar, Rule, Symbol, Symbols};
use crate::tui::keys::Command;
use crate::tui::theme::{Role, Theme};

/// A head's alternatives start a new row at least this often, which bounds the cost of a layout.
const RUN: usize = 256;
/// How many symbols of one body are shown.
const BODY_SYMBOLS: usize = 400;
/// Longer heads are not lined up with the others.
const ALIGNED_HEAD: usize = 14;

/// How one rule is marked.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Look {
    pub(in crate::tui) role: Role,
    /// What goes in the margin beside its row.
    pub(in crate::tui) sign: Option<&'static str>,
    /// Whether it breaks CNF, which underlines it.
    pub(in crate::tui) flawed: bool,
    /// Puts it on a row of its own, followed by this text.
    pub(in crate::tui) alone: Option<String>,
}

impl Look {
    /// A rule that is in no word's tree.
    pub(in crate::tui) const DEAD: Self = Self::signed(Role::Muted, "✗");

    pub(in crate::tui) const fn new(role: Role) -> Self {
        Self { role, sign: None, flawed: false, alone: None }
    }

    pub(in crate::tui) const fn signed(role: Role, sign: &'static str) -> Self {
        Self { role, sign: Some(sign), flawed: false, alone: None }
    }
}

/// Rules in listing order, of which some may be hidden.
pub(in crate::tui) trait Listing {
    fn symbols(&self) -> &Symbols;
    fn len(&self) -> usize;
    fn rule(&self, index: usize) -> &Rule;

    fn is_shown(&self, _index: usize) -> bool {
        true
    }

    fn look(&self, _index: usize) -> Look {
        Look::new(Role::Text)
    }
}

impl Listing for Grammar {
    fn symbols(&self) -> &Symbols {
        self.symbols()
    }

    fn len(&self) -> usize {
        self.rules().len()
    }

    fn rule(&self, index: usize) -> &Rule {
        &self.rules()[index]
    }
}

/// A rule that the pane must show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Target {
    Shown(usize),
    Selected(usize),
}

/// Where a pane of rules is scrolled to.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct RulesPane {
    /// The first rule of the top row, and how many rows of that rule are above it.
    top: (usize, usize),
    /// Rows to scroll by at the next drawing, when the width is known.
    owed: isize,
    height: usize,
    /// How many rules were shown last.
    pub(in crate::tui) page: usize,
}

struct Row {
    line: Line<'static>,
    /// The rules on it, and how many earlier rows hold parts of the first.
    rules: Range<usize>,
    part: usize,
    shown: usize,
}

impl RulesPane {
    pub(in crate::tui) fn handle(&mut self, command: Command) {
        let page = self.height.saturating_sub(1).max(1) as isize;
        match command {
            Command::Up => self.owed -= 1,
            Command::Down => self.owed += 1,
            Command::PageUp => self.owed -= page,
            Command::PageDown => self.owed += page,
            Command::First => (self.top, self.owed) = ((0, 0), 0),
            Command::Last => (self.top, self.owed) = ((usize::MAX, 0), 0),
            _ => {}
        }
    }

    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        listing: &dyn Listing,
        target: Option<Target>,
    ) {
        // The margin takes the place of the pane's left padding.
        let inside = Canvas::inside(pane);
        let area = Rect { x: inside.x.saturating_sub(1), width: inside.width + 1, ..inside };
        let selected =
            target.and_then(|t| if let Target::Selected(index) = t { Some(index) } else { None });
        let layout = Layout::new(listing, canvas.theme, area.width.into(), selected);
        self.height = area.height.into();
        let mut window = layout.window(self.top, std::mem::take(&mut self.owed), self.height);
        if let Some(Target::Shown(index) | Target::Selected(index)) = target
            && !window.rows.iter().any(|row| row.rules.contains(&index))
        {
            window = layout.window((index, 0), -(self.height as isize / 3), self.height);
        }
        self.top = window.rows.first().map_or((0, 0), |row| (row.rules.start, row.part));
        self.page = window.rows.iter().map(|row| row.shown).sum();
        canvas.more(pane, window.more_above, window.more_below);
        if window.rows.is_empty() {
            canvas.text(inside, Role::Muted, "No rules.");
        }
        canvas.lines(area, window.rows.into_iter().map(|row| row.line));
    }
}

struct Window {
    rows: Vec<Row>,
    more_above: bool,
    more_below: bool,
}

struct Layout<'a> {
    listing: &'a dyn Listing,
    theme: Theme,
    width: usize,
    head_width: usize,
    selected: Option<usize>,
}

impl<'a> Layout<'a> {
    fn new(listing: &'a dyn Listing, theme: Theme, width: usize, selected: Option<usize>) -> Self {
        // A sample of the heads, so that the arrows line up and stay put while it scrolls.
        let sample = (0..listing.len()).step_by(listing.len() / 500 + 1);
        let heads =
            sample.map(|index| theme.width(&listing.symbols().show(listing.rule(index).head)));
        let head_width = heads.max().unwrap_or(0).min(ALIGNED_HEAD).min(width / 3);
        Self { listing, theme, width, head_width, selected }
    }

    /// `height` rows, from `shift` rows below the one that holds a part of a rule.
    fn window(&self, (anchor, part): (usize, usize), shift: isize, height: usize) -> Window {
        let length = self.listing.len();
        let shown = |index: &usize| self.listing.is_shown(*index);
        let begin = if anchor < length { self.run_of(anchor).start } else { length };
        let (mut rows, mut laid_out) = (Vec::<Row>::new(), begin..begin);
        let mut grow_down = |rows: &mut Vec<Row>| {
            let run = (laid_out.end..length).find(shown).map(|index| self.run_of(index));
            laid_out.end = run.as_ref().map_or(length, |run| run.end);
            run.map(|run| rows.extend(self.rows(run))).is_some()
        };
        grow_down(&mut rows);
        let holder = rows.iter().position(|row| row.rules.end > anchor).unwrap_or(rows.len());
        let parts = rows[holder..].iter().take_while(|row| row.rules.start <= anchor).count();
        let mut top = (holder + part.min(parts.saturating_sub(1))) as isize + shift;
        while rows.len() as isize <= top.max(0) + height as isize && grow_down(&mut rows) {}
        top = top.min(rows.len() as isize - height as isize);
        let mut earlier = (0..begin).rfind(shown);
        while let Some(index) = earlier.filter(|_| top < 0) {
            let run = self.run_of(index);
            earlier = (0..run.start).rfind(shown);
            let new = self.rows(run);
            top += new.len() as isize;
            rows.splice(..0, new);
        }
        let top = top.max(0) as usize;
        let (more_above, more_below) = (top > 0 || earlier.is_some(), rows.len() > top + height);
        Window { rows: rows.into_iter().skip(top).take(height).collect(), more_above, more_below }
    }

    /// The neighbours of a rule that are laid out together with it.
    fn run_of(&self, index: usize) -> Range<usize> {
        let head = self.listing.rule(index).head;
        let differs = |other: &usize| self.listing.rule(*other).head != head;
        let (least, most) =
            (index - index % RUN, (index - index % RUN + RUN).min(self.listing.len()));
        (least..index).rfind(differs).map_or(least, |other| other + 1)
            ..(index..most).find(differs).unwrap_or(most)
    }

    fn rows(&self, run: Range<usize>) -> Vec<Row> {
        let theme = self.theme;
        let mut rows = Vec::<Row>::new();
        let (mut after_lone_rule, mut after_dead_rule) = (true, false);
        for index in run.filter(|&index| self.listing.is_shown(index)) {
            let (rule, look) = (self.listing.rule(index), self.listing.look(index));
            let body = self.body(rule, &look, self.selected == Some(index));
            let dead = look.sign == Look::DEAD.sign;
            let width = body.iter().map(Span::width).sum::<usize>();
            let new_row = |line, part| Row {
                line,
                rules: index..index + 1,
                part,
                shown: usize::from(part == 0),
            };
            match rows.last_mut() {
                // The margin's sign for dead rules must hold for the whole row.
                _ if after_lone_rule || look.alone.is_some() || dead != after_dead_rule => {
                    rows.push(new_row(self.head(rule), 0))
                }
                Some(row) if row.line.width() + 3 + width <= self.width => {
                    row.line.push_span(theme.span(Role::Muted, " | "));
                    (row.rules.end, row.shown) = (index + 1, row.shown + 1);
                }
                _ => rows.push(new_row(self.indent("|"), 0)),
            }
            if let (Some(sign), Some(row)) = (look.sign, rows.last_mut())
                && (row.line.spans[0].content == " " || look.role != Role::Source)
            {
                row.line.spans[0] = theme
                    .span(if look.role == Role::Removed { Role::Bad } else { look.role }, sign);
            }
            let note = look.alone.iter().filter(|note| !note.is_empty());
            let note = note.map(|note| theme.span(Role::Muted, format!("   {note}")));
            let mut part = 0;
            for span in body.into_iter().chain(note) {
                if rows.last().is_some_and(|row| row.line.width() + span.width() > self.width) {
                    part += 1;
                    rows.push(new_row(self.indent(" "), part));
                }
                rows.last_mut().into_iter().for_each(|row| row.line.push_span(span.clone()));
            }
            (after_lone_rule, after_dead_rule) = (look.alone.is_some(), dead);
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
            let span = self.theme.span(role, text);
            let span =
                if look.flawed { span.patch_style(self.theme.style(Role::Flawed)) } else { span };
            if selected { span.patch_style(self.theme.style(Role::Selected)) } else { span }
        };
        let spell = |(at, &symbol): (usize, &Symbol)| {
            let gap = if at + 1 < rule.body.len() { symbols.gap() } else { "" };
            let role = if role == Role::Text && symbol.terminal().is_some() {
                Role::Terminal
            } else {
                role
            };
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

//! Where the user is in one chart: the cursor, how much is filled, and the splits gone down into.

use std::rc::Rc;
use std::sync::Arc;

use super::cell::Cell;
use super::keys;
use super::sets::Sets;
use crate::grammar::Variable;
use crate::parse::cyk::{Chart, Span};
use crate::parse::{Tree, cnf_tree, largest_pieces};
use crate::present::Filling;
use crate::present::drawing::Drawing;
use crate::present::layout::Layout;
use crate::tui::keys::Command;
use crate::tui::tabs::{Link, Request, trees};
use crate::tui::widgets::{Stepper, table};

/// Cells that one page key moves by.
const PAGE: usize = 10;

pub(super) struct Walk {
    pub(super) chart: Arc<Chart>,
    sets: Sets,
    /// Under the cursor.
    pub(super) cell: Cell,
    pub(super) stepper: Stepper,
    /// The splits that the user went down into, outermost first.
    pub(super) trail: Vec<Descent>,
    /// The largest pieces of a rejected word that do parse.
    pub(super) pieces: Vec<Span>,
}

/// A split that was gone down into.
pub(super) struct Descent {
    pub(super) span: Span,
    at: usize,
    /// The rule that was followed, if one applies there.
    rule: Option<[Variable; 3]>,
    pub(super) tree: Option<Tree>,
    pub(super) drawing: Option<Drawing>,
}

impl Walk {
    pub(super) fn new(chart: Arc<Chart>) -> Self {
        Self {
            sets: Sets::default(),
            cell: Cell::new(&chart, chart.whole(), None),
            stepper: Stepper::Idle,
            trail: Vec::new(),
            pieces: if chart.accepted() { Vec::new() } else { largest_pieces(&chart) },
            chart,
        }
    }

    pub(super) fn length(&self) -> usize {
        self.chart.word().len()
    }

    pub(super) fn filling(&self) -> Filling {
        Filling { word_length: self.length() }
    }

    pub(super) fn set(&self, span: Span) -> Rc<[Variable]> {
        self.sets.of(&self.chart, span)
    }

    /// A set with one of its variables first, so that a box that is too small still shows that one.
    pub(super) fn set_led_by(&self, span: Span, leader: Option<Variable>) -> Rc<[Variable]> {
        let set = self.set(span);
        let Some(at) = set.iter().position(|&variable| Some(variable) == leader) else {
            return set;
        };
        let mut led = set.to_vec();
        led[..=at].rotate_right(1);
        led.into()
    }

    pub(super) fn is_filled(&self, span: Span) -> bool {
        let filling = self.filling();
        span.len() == 0 || filling.position_of(span) <= self.stepper.position(&filling)
    }

    /// The length of the cell that was filled last, once the user has stepped. It is 0 for none.
    pub(super) fn filled_length(&self) -> Option<usize> {
        let position = self.stepper.stepped(&self.filling())?;
        Some(self.filling().last_cell(position).map_or(0, Span::len))
    }

    /// The cell that is filled next. In a full chart it is the first one again.
    pub(super) fn next_cell(&self) -> Span {
        let filling = self.filling();
        filling.last_cell(self.stepper.position(&filling) + 1).unwrap_or(Span { from: 0, to: 1 })
    }

    /// Puts the cursor on a cell, and fills just those that come before it.
    pub(super) fn fill_up_to(&mut self, span: Span) {
        self.stepper = Stepper::At(self.filling().position_of(span) - 1);
        if self.cell.span != span || !self.trail.is_empty() {
            self.go_to(span);
        }
    }

    pub(super) fn handle(&mut self, command: Command, layout: Layout) -> Option<Request> {
        // Savage fills all the cells of one length at once, as a power of a matrix.
        let command = match (layout, command) {
            (Layout::Savage, Command::Next) => Command::NextGroup,
            (Layout::Savage, Command::Previous) => Command::PreviousGroup,
            _ => command,
        };
        let filling = self.filling();
        if self.stepper.handle(command, &filling) {
            let last = filling.last_cell(self.stepper.position(&filling));
            self.go_to(last.unwrap_or_else(|| self.next_cell()));
            return None;
        }
        match command {
            Command::Up => self.move_cursor(layout, (-1, 0), 1),
            Command::Down => self.move_cursor(layout, (1, 0), 1),
            Command::Left => self.move_cursor(layout, (0, -1), 1),
            Command::Right => self.move_cursor(layout, (0, 1), 1),
            Command::PageUp => self.move_cursor(layout, (-1, 0), PAGE),
            Command::PageDown => self.move_cursor(layout, (1, 0), PAGE),
            Command::Pick { list: table::CELL, row, column } => {
                // The table's first column has the labels.
                self.go_to(layout.span(self.length(), row, column.checked_sub(1)?)?);
            }
            _ if !self.is_filled(self.cell.span) => {}
            Command::Pick { list: keys::SPLIT, row: at, .. } => self.cell.select(at),
            keys::NEXT_SPLIT => self.cell.next_split(1),
            keys::PREVIOUS_SPLIT => self.cell.next_split(-1),
            Command::Confirm => return self.descend(),
            keys::OPEN_TREE => return self.open_tree(),
            keys::OTHER_HALF => {
                let in_left = self.trail.last()?.at == self.cell.span.to;
                self.enter_half(usize::from(in_left));
            }
            keys::ASCEND | Command::Close => {
                let Descent { span, at, rule, .. } = self.trail.pop()?;
                self.cell = Cell::new(&self.chart, span, rule.map(|[head, ..]| head));
                self.cell.at = Some(at);
            }
            _ => {}
        }
        None
    }

    fn go_to(&mut self, span: Span) {
        self.trail.clear();
        self.cell = Cell::new(&self.chart, span, None);
    }

    /// Moves on the screen, sliding along the chart's edge where it meets it.
    fn move_cursor(&mut self, layout: Layout, (down, right): (isize, isize), times: usize) {
        let length = self.length();
        let next = |span: &Span| {
            let (row, column) = layout.place(length, *span);
            // Straight on, or else also one cell to either side of that direction.
            [0, -1, 1].into_iter().find_map(|slide| {
                let row = row.checked_add_signed(down + slide * right)?;
                let column = column.checked_add_signed(right + slide * down)?;
                layout.span(length, row, column)
            })
        };
        let path = std::iter::successors(Some(self.cell.span), next);
        if let Some(span) = path.take(times + 1).last() {
            self.go_to(span);
        }
    }

    fn descend(&mut self) -> Option<Request> {
        let Some(at) = self.cell.at else { return self.open_tree() };
        let span = self.cell.span;
        let rule = self.cell.followed_rule(&self.chart);
        let tree = rule.and_then(|[head, ..]| cnf_tree(&self.chart, head, span, Some(at)));
        self.trail.push(Descent { span, at, rule, tree, drawing: None });
        self.enter_half(0);
        None
    }

    fn enter_half(&mut self, half: usize) {
        if let Some(descent) = self.trail.last() {
            let variable = descent.rule.map(|rule| rule[1 + half]);
            self.cell = Cell::new(&self.chart, descent.span.halves(descent.at)[half], variable);
        }
    }

    /// The tree of the outermost split that was entered, or else of the selected one.
    fn open_tree(&self) -> Option<Request> {
        let own = || {
            cnf_tree(&self.chart, self.cell.explained(&self.chart)?, self.cell.span, self.cell.at)
        };
        let tree = self.trail.first().and_then(|descent| descent.tree.clone()).or_else(own);
        Some(tree.map_or_else(
            || Request::Say("No rule applies here, so there is no tree.".into()),
            |tree| Request::Follow(&trees::TAB, Link::Split(tree)),
        ))
    }
}

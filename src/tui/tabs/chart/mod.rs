//! The Chart tab: the CYK chart of the word, with a cursor to walk around in it.

mod cell;
mod filling;
mod grid;
mod practice;
mod sets;
mod view;

use std::rc::Rc;
use std::sync::Arc;

use ratatui::layout::Rect;

use self::cell::Cell;
use self::filling::Filled;
use self::grid::Viewport;
use self::practice::Practice;
use self::sets::Sets;
use super::{Handled, Request, View};
use crate::grammar::Variable;
use crate::parse::cyk::{Chart, Span};
use crate::parse::{Tree, cnf_tree, largest_pieces};
use crate::present::drawing::Drawing;
use crate::present::layout::Layout;
use crate::tui::exports::Exportable;
use crate::tui::job::Missing;
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::rules::RulesPane;
use crate::tui::widgets::{Canvas, Typing};

/// Cells that one page key moves by.
const PAGE: usize = 10;

pub(in crate::tui) struct ChartTab {
    layout: Layout,
    walk: Option<Walk>,
}

/// Where the user is in one chart.
struct Walk {
    chart: Arc<Chart>,
    sets: Sets,
    cell: Cell,
    /// None until the user empties or fills it.
    filled: Option<Filled>,
    /// The splits that the user went down into, outermost first.
    trail: Vec<Descent>,
    /// Of a rejected word.
    pieces: Vec<Span>,
    practice: Option<Practice>,
    viewport: Viewport,
    rules: RulesPane,
}

/// A split that was gone down into.
struct Descent {
    span: Span,
    at: usize,
    /// The rule that was followed, if one applies there.
    rule: Option<[Variable; 3]>,
    tree: Option<Tree>,
    drawing: Option<Drawing>,
}

impl ChartTab {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, walk: None }
    }

    fn walk(&mut self, study: &mut Study) -> Result<&mut Walk, Missing> {
        let chart = study.chart()?;
        Ok(self.walk.get_or_insert_with(|| Walk {
            cell: Cell::new(&chart, chart.whole(), None),
            sets: Sets::default(),
            filled: None,
            trail: Vec::new(),
            pieces: if chart.accepted() { Vec::new() } else { largest_pieces(&chart) },
            practice: None,
            viewport: Viewport::default(),
            rules: RulesPane::default(),
            chart,
        }))
    }
}

impl Walk {
    fn length(&self) -> usize {
        self.chart.word().len()
    }

    fn set(&self, span: Span) -> Rc<[Variable]> {
        self.sets.of(&self.chart, span)
    }

    fn is_filled(&self, span: Span) -> bool {
        self.filled.is_none_or(|filled| filled.holds(span))
    }

    fn go_to(&mut self, span: Span) {
        self.trail.clear();
        self.cell = Cell::new(&self.chart, span, None);
    }

    fn fill(&mut self, filled: Filled) {
        self.filled = Some(filled);
        self.go_to(filled.last().unwrap_or(Span { from: 0, to: 1 }));
    }

    /// Moves on the screen, sliding along the chart's edge where it meets it.
    fn step(&mut self, layout: Layout, (down, right): (isize, isize), times: usize) {
        let length = self.length();
        let next = |span: &Span| {
            let (row, column) = layout.place(length, *span);
            let moves = [0, -1, 1].map(|slide| (down + slide * right, right + slide * down));
            moves.into_iter().find_map(|(down, right)| {
                layout.span(
                    length,
                    row.checked_add_signed(down)?,
                    column.checked_add_signed(right)?,
                )
            })
        };
        if let Some(span) = std::iter::successors(Some(self.cell.span), next).take(times + 1).last()
        {
            self.go_to(span);
        }
    }

    fn descend(&mut self) -> Option<Request> {
        let Some(at) = self.cell.at else { return self.open_tree() };
        let (span, rule) = (self.cell.span, self.cell.followed_rule(&self.chart));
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
            Request::CnfTree,
        ))
    }

    fn handle(&mut self, command: Command, layout: Layout) -> Option<Request> {
        let length = self.length();
        let filled = self.filled.unwrap_or(Filled::all(length));
        // On a chart that opened full, going forwards starts over.
        let onwards = self.filled.unwrap_or(Filled::none(length));
        let by_rows = layout == Layout::Savage;
        match command {
            Command::Up => self.step(layout, (-1, 0), 1),
            Command::Down => self.step(layout, (1, 0), 1),
            Command::Left => self.step(layout, (0, -1), 1),
            Command::Right => self.step(layout, (0, 1), 1),
            Command::PageUp => self.step(layout, (-1, 0), PAGE),
            Command::PageDown => self.step(layout, (1, 0), PAGE),
            Command::Next if !by_rows => self.fill(onwards.next_cell()),
            Command::Previous if !by_rows => self.fill(filled.previous_cell()),
            Command::Next | Command::NextGroup => self.fill(onwards.next_row()),
            Command::Previous | Command::PreviousGroup => self.fill(filled.previous_row()),
            Command::First => self.fill(Filled::none(length)),
            Command::Last => self.fill(Filled::all(length)),
            Command::Practise => {
                let unfinished = self.filled.filter(|&filled| filled != Filled::all(length));
                self.practice = Some(Practice::new());
                self.ask(unfinished.unwrap_or(Filled::none(length)));
            }
            _ if !self.is_filled(self.cell.span) => {}
            Command::NextSplit => self.cell.next_split(1),
            Command::PreviousSplit => self.cell.next_split(-1),
            Command::Confirm => return self.descend(),
            Command::CnfTree => return self.open_tree(),
            Command::OtherHalf => {
                let in_left =
                    self.trail.last().is_some_and(|descent| descent.at == self.cell.span.to);
                self.enter_half(usize::from(in_left));
            }
            Command::Ascend | Command::Close => {
                let Descent { span, at, rule, .. } = self.trail.pop()?;
                self.cell = Cell::new(&self.chart, span, rule.map(|[head, ..]| head));
                self.cell.at = Some(at);
            }
            _ => {}
        }
        None
    }
}

impl View for ChartTab {
    fn mode(&self) -> Mode {
        let practising = self.walk.as_ref().is_some_and(|walk| walk.practice.is_some());
        if practising { Mode::CellAnswer } else { Mode::Chart }
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        let layout = self.layout;
        if command == Command::View {
            let position = Layout::ALL.iter().position(|&other| other == layout).unwrap_or(0);
            self.layout = Layout::ALL[(position + 1) % Layout::ALL.len()];
            return Ok(None);
        }
        Ok(match self.walk(study)? {
            walk if walk.length() == 0 => None,
            walk if walk.practice.is_some() => walk.practise(command),
            walk => walk.handle(command, layout),
        })
    }

    fn typed(&mut self, typing: Typing) {
        if let Some(practice) = self.walk.as_mut().and_then(|walk| walk.practice.as_mut()) {
            practice.answer.typed(typing);
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        let layout = self.layout;
        self.walk(study)?;
        let whose = match study.parser_as_written()? {
            Some(_) => "Your rules".to_owned(),
            None => format!("CNF by {}", study.method_name()),
        };
        view::draw(self.walk(study)?, canvas, area, layout, &whose);
        Ok(())
    }

    fn accepted(&mut self) -> Option<bool> {
        let walk = self.walk.as_ref()?;
        walk.is_filled(walk.chart.whole()).then(|| walk.chart.accepted())
    }

    fn reset(&mut self, _: Changed) {
        self.walk = None;
    }

    fn exportable(&mut self, study: &mut Study) -> Result<Exportable, Missing> {
        Ok(Exportable::Chart(study.chart()?, self.layout))
    }
}

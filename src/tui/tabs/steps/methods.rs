//! The pane that compares the five methods, and the conversions that it runs to do so.

use ratatui::layout::Rect;

use crate::convert::{Conversion, Method};
use crate::grammar::Grammar;
use crate::present::methods::{self, Figures, MethodRow};
use crate::tui::job::{Job, Missing, Workers};
use crate::tui::theme::Role;
use crate::tui::widgets::Canvas;
use crate::tui::widgets::table::{Highlight, Marks, Outline, TablePane};

/// The least width at which no heading needs an abbreviation.
const FULL_HEADINGS_WIDTH: u16 = 48;

/// A job for each of [`Method::ALL`].
#[derive(Default)]
pub(super) struct Methods([Job<Figures>; Method::COUNT]);

impl Methods {
    /// A row for each method, the headings and two borders.
    pub(super) const HEIGHT: usize = Method::COUNT + 3;

    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        current: &Conversion,
        workers: &Workers,
    ) {
        let rows = self.rows(current.input(), workers);
        canvas.working |= self.0.iter().any(|job| !matches!(job, Job::Ended(_)));

        let inside = canvas.pane(pane, "The five methods");
        let variables = if inside.width < FULL_HEADINGS_WIDTH { "vars" } else { "variables" };
        let highlight = |row: usize, _| {
            let is_current = Method::ALL[row] == *current.method();
            is_current.then_some(Highlight { role: Role::Key, brackets: None })
        };
        let marks = Marks { highlight: &highlight, outline: Outline::None, ..Marks::default() };
        TablePane::default().draw(canvas, pane, &methods::table(&rows, variables), &marks);
    }

    /// Runs one conversion at a time, since each may need as much memory as the limits allow.
    fn rows(&mut self, grammar: &Grammar, workers: &Workers) -> Vec<MethodRow> {
        let mut rows = Vec::new();
        let mut is_busy = false;
        for (job, method) in self.0.iter_mut().zip(Method::ALL) {
            let name = method.name();
            let grammar = grammar.clone();
            let work =
                move |progress: &_| Ok(Figures::of(&Conversion::new(&grammar, &method, progress)?));
            let outcome = if is_busy { job.poll() } else { job.need(workers, work) };
            let figures = match outcome {
                Ok(figures) => Ok(*figures),
                Err(Missing::Working { percent }) => {
                    is_busy = true;
                    Err(format!("working, {percent}%"))
                }
                Err(_) => Err("past the limits".to_owned()),
            };
            rows.push((name, figures));
        }
        rows
    }
}

//! The five methods side by side, by the size of their results and the number of their steps.

use ratatui::layout::Rect;

use crate::convert::{Conversion, Method};
use crate::text::number;
use crate::tui::job::{Job, Missing, Workers};
use crate::tui::theme::Role;
use crate::tui::widgets::Canvas;

/// For each method its rules, variables and steps.
#[derive(Default)]
pub(super) struct Methods(Vec<Job<[usize; 3]>>);

impl Methods {
    pub(super) fn height() -> usize {
        Method::ALL.len() + 3
    }

    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        current: &Conversion,
        workers: &Workers,
    ) {
        let theme = canvas.theme;
        let inside = canvas.pane(pane, "The five methods");
        let figure_width = (usize::from(inside.width).saturating_sub(18) / 3).clamp(6, 12);
        let variables = if figure_width > 9 { "variables" } else { "vars" };
        let row = |name: &str, figures: [String; 3]| {
            figures.iter().fold(format!("{name:15}"), |row, figure| {
                format!("{row} {figure:>0$}", figure_width)
            })
        };
        let mut lines =
            vec![theme.line(Role::Muted, row("", ["rules", variables, "steps"].map(String::from)))];
        // One at a time, since each may need as much memory as the limits allow.
        let mut busy = false;
        self.0.resize_with(Method::ALL.len(), Job::default);
        for (job, method) in self.0.iter_mut().zip(Method::ALL) {
            let name = method.name();
            let grammar = current.input().clone();
            let role = if method == *current.method() { Role::Key } else { Role::Text };
            let work = move |progress: &_| {
                let conversion = Conversion::new(&grammar, &method, progress)?;
                let result = conversion.result();
                Ok([result.rules().len(), result.variables().len(), conversion.steps().len()])
            };
            let text = match if busy { job.poll() } else { job.need(workers, work) } {
                Ok(figures) if figures.iter().any(|&n| number(n).len() > figure_width) => {
                    row(name, figures.map(|n| n.to_string()))
                }
                Ok(figures) => row(name, figures.map(number)),
                Err(Missing::Working { percent }) => {
                    busy = true;
                    format!("{name:15}  working, {percent}%")
                }
                Err(_) => format!("{name:15}  past the limits"),
            };
            lines.push(theme.line(role, text));
        }
        canvas.working |= busy;
        canvas.lines(inside, lines);
    }
}

//! Drawing practice: a line under its question, or a text over its task.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Entry, Practice};
use crate::teach::Task;
use crate::tui::job::Missing;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, TextBox, columns, rows};

/// Below this width, an answer of many lines has nothing beside it.
const SIDE_BY_SIDE_WIDTH: u16 = 60;

impl<T: Task> Practice<T> {
    /// Gives the room that is left for what the task is about.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
    ) -> Result<Rect, Missing> {
        let round = self.round()?;
        let width = Canvas::inside(area).width;
        let question =
            if self.is_finished() { self.tally.summary(T::NOUN) } else { round.question.clone() };
        let feedback = self.feedback.lines(canvas.theme, width);
        let rest = match self.entry {
            Entry::Line => {
                let question = canvas.theme.wrap(Role::Text, &question, width);
                self.draw_line(canvas, area, title, question, &feedback)
            }
            Entry::Text => {
                let question = canvas.theme.wrap(Role::Strong, &question, width);
                self.draw_text(canvas, area, title, &[feedback, question].concat())
            }
        };
        canvas.cursor = canvas.cursor.filter(|_| self.is_typing());
        Ok(rest)
    }

    fn draw_line(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
        question: Vec<Line<'static>>,
        feedback: &[Line<'static>],
    ) -> Rect {
        let height = usize::from(area.height);
        let needed = (question.len() + feedback.len() + 3).max(height * 2 / 5);
        // Less than three rows is of no use to the pane below.
        let [pane, rest] = rows(area, if needed + 3 > height { height } else { needed });
        let inside = canvas.pane(pane, title);
        let [top, inside] =
            rows(inside, question.len().min(usize::from(inside.height).saturating_sub(1)));
        let [entry, bottom] = rows(inside, 1);
        canvas.lines(top, question);
        if self.is_typing() {
            let [lead, field] = columns(entry, 2);
            canvas.line(lead, canvas.theme.line(Role::Key, "›"));
            self.answer.draw(canvas, field, &self.mistakes);
        }
        self.draw_feedback(canvas, [pane, bottom], feedback);
        rest
    }

    fn draw_text(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
        task: &[Line<'static>],
    ) -> Rect {
        let theme = canvas.theme;
        let height = usize::from(area.height);
        let task_height = (task.len() + 2).max(height / 3).min(height * 3 / 5);
        let [upper, lower] = rows(area, height - task_height);
        let inside = canvas.pane(lower, title);
        self.draw_feedback(canvas, [lower, inside], task);
        if task.len() > inside.height.into() {
            let keys = if self.is_typing() { "Esc, then ↑/↓ scroll" } else { "↑/↓ scroll" };
            canvas.footer(lower, theme.line(Role::Text, keys));
        }

        let is_narrow = area.width < SIDE_BY_SIDE_WIDTH;
        let [rest, pane] =
            columns(upper, if is_narrow { 0 } else { usize::from(area.width) * 9 / 20 });
        let inside = canvas.pane(pane, "Your answer");
        canvas.footer(pane, TextBox::tip(theme));
        self.answer.draw(canvas, inside, &self.mistakes);
        rest
    }

    /// While a check is at work, its progress takes the place of the lines.
    fn draw_feedback(
        &mut self,
        canvas: &mut Canvas,
        [pane, area]: [Rect; 2],
        lines: &[Line<'static>],
    ) {
        match self.check.poll().err() {
            Some(working) if !self.check.is_idle() => {
                canvas.missing(area, "check your answer", &working)
            }
            _ => self.scroll.draw(canvas, [pane, area], lines.len(), None, |at| lines[at].clone()),
        }
    }
}

//! Drawing practice: a line under its question, or a text beside its task.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Entry, Practice, Round};
use crate::teach::Task;
use crate::text::{Sentence, sentence};
use crate::tui::job::Missing;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, TextBox, columns, rows};

/// Below this width, an answer of many lines has nothing beside it.
const SIDE_BY_SIDE_WIDTH: u16 = 60;
/// From this width, the task is beside the answer and not below it.
const LARGE_WIDTH: u16 = 120;
/// The fewest rows that a pane of text is of use with.
const LEAST_HEIGHT: usize = 3;

impl<T: Task> Practice<T> {
    /// Gives the room that is left for what the task is about.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
    ) -> Result<Rect, Missing> {
        let round = self.round()?;
        let question = self.question(&round);
        let rest = match self.entry {
            Entry::Line => self.draw_line(canvas, area, title, &question),
            Entry::List | Entry::Text => self.draw_text(canvas, area, title, &question),
        };
        canvas.cursor = canvas.cursor.filter(|_| self.is_typing());
        Ok(rest)
    }

    fn question(&self, round: &Round<T>) -> Sentence {
        if self.is_finished() {
            let summary = (!self.tally.is_empty()).then(|| self.tally.summary(T::NOUN));
            let farewell = (!self.farewell.is_empty()).then(|| self.farewell.into());
            Sentence::join(summary.into_iter().chain(farewell), " ")
        } else if self.feedback.is_praise() {
            sentence!("Next: {question}", question = round.question)
        } else {
            round.question.clone()
        }
    }

    /// Praise is for the task before, so it goes above the question. All else goes below the answer.
    fn draw_line(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
        question: &Sentence,
    ) -> Rect {
        let theme = canvas.theme;
        let is_praise = self.feedback.is_praise();
        let lay_out = |pane: Rect| {
            let width = Canvas::inside(pane).width;
            let question = theme.wrap(Role::Text, question, width);
            let feedback = self.feedback.lines(theme, width);
            let fits = feedback.len() + question.len() + 4 <= pane.height.into();
            match is_praise && fits {
                true => ([feedback, vec![Line::default()], question].concat(), Vec::new()),
                false => (question, feedback),
            }
        };
        let (above, below) = lay_out(area);
        let height = usize::from(area.height);
        let needed = (above.len() + below.len() + 3).max(height * 2 / 5);
        // A wide, low strip has its other pane beside it.
        let takes_all = needed + LEAST_HEIGHT > height || area.width / 4 >= area.height;
        let [pane, rest] = rows(area, if takes_all { height } else { needed });
        let pane = canvas.place(pane);
        let (above, below) = lay_out(pane);

        let inside = canvas.pane(pane, title);
        let [top, inside] =
            rows(inside, above.len().min(usize::from(inside.height).saturating_sub(1)));
        let [entry, bottom] = rows(inside, 1);
        canvas.lines(top, above);
        if self.is_typing() {
            let [lead, field] = columns(entry, 2);
            canvas.line(lead, theme.line(Role::Key, "›"));
            self.answer.draw(canvas, field, &self.mistakes);
        }
        self.draw_feedback(canvas, [pane, bottom], &below);
        rest
    }

    fn draw_text(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
        question: &Sentence,
    ) -> Rect {
        let theme = canvas.theme;
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let needed = |pane: Rect| {
            let width = Canvas::inside(pane).width;
            theme.wrap(Role::Text, question, width).len() + 2 + self.feedback_height(canvas, width)
        };
        let [rest, answer, talk] = if area.width >= LARGE_WIDTH {
            let [left, talk] = columns(area, width * 13 / 20);
            let [rest, answer] = columns(left, width * 6 / 20);
            [rest, answer, talk]
        } else {
            let [upper, talk] = rows(area, height - needed(area).min(height * 3 / 5));
            let is_narrow = area.width < SIDE_BY_SIDE_WIDTH;
            let [rest, answer] = columns(upper, if is_narrow { 0 } else { width * 9 / 20 });
            [rest, answer, talk]
        };
        let [answer, talk] = [answer, talk].map(|pane| canvas.place(pane));
        self.draw_talk(canvas, talk, title, question);
        let inside = canvas.pane(answer, "Your answer");
        if !self.is_finished() {
            canvas.footer(answer, TextBox::tip(theme));
        }
        self.answer.draw(canvas, inside, &self.mistakes);
        rest
    }

    /// The feedback in a pane of its own, over the task.
    fn draw_talk(&mut self, canvas: &mut Canvas, area: Rect, title: &str, question: &Sentence) {
        let theme = canvas.theme;
        let width = Canvas::inside(area).width;
        let height = usize::from(area.height);
        let question = theme.wrap(Role::Strong, question, width);
        // Where both don't fit, the task gives way, since it has been read already.
        let wanted = self.feedback_height(canvas, width);
        let room = height.saturating_sub(question.len() + 2);
        let [pane, task] = match wanted.min(room) {
            too_few if too_few < wanted.min(2 * LEAST_HEIGHT) => rows(area, height),
            enough => rows(area, enough),
        };
        let inside = canvas.pane(task, title);
        canvas.lines(inside, question);

        let lines = self.feedback.lines(theme, width);
        let role = if self.check.is_idle() { self.feedback.role() } else { Role::Border };
        let inside = canvas.pane_in(role, pane, "");
        self.draw_feedback(canvas, [pane, inside], &lines);
        if lines.len() > inside.height.into() {
            let keys = if self.is_typing() { "PgUp/PgDn scroll" } else { "↑/↓ scroll" };
            canvas.footer(pane, theme.line(Role::Text, keys));
        }
    }

    /// The height of a pane for all of the feedback, or for the progress of a check.
    fn feedback_height(&self, canvas: &Canvas, width: u16) -> usize {
        match self.feedback.lines(canvas.theme, width).len() {
            _ if !self.check.is_idle() => 4,
            0 => 0,
            lines => lines + 2,
        }
    }

    /// While a check is at work, its progress takes the place of the lines.
    fn draw_feedback(
        &mut self,
        canvas: &mut Canvas,
        [pane, area]: [Rect; 2],
        lines: &[Line<'static>],
    ) {
        self.overflows = lines.len() > area.height.into();
        match self.check.poll().err() {
            Some(working) if !self.check.is_idle() => {
                canvas.missing(area, "check your answer", &working)
            }
            _ => self.scroll.draw(canvas, [pane, area], lines.len(), None, |at| lines[at].clone()),
        }
    }
}

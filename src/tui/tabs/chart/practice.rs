//! Practice on the Chart tab: the student types each cell's set.

use ratatui::layout::Rect;

use super::Walk;
use super::filling::Filled;
use crate::present::layout::Layout;
use crate::teach::{CellTask, Mark, Tally};
use crate::tui::keys::Command;
use crate::tui::tabs::Request;
use crate::tui::tabs::feedback::Feedback;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, Scroll, TextBox, columns, rows};

pub(super) struct Practice {
    pub(super) answer: TextBox,
    feedback: Feedback,
    tally: Tally,
}

impl Practice {
    pub(super) fn new() -> Self {
        Self { answer: TextBox::field(""), feedback: Feedback::default(), tally: Tally::default() }
    }
}

impl Walk {
    /// Asks for the cell that comes after the filled ones.
    pub(super) fn ask(&mut self, filled: Filled) {
        self.fill(filled.next_cell());
        self.filled = Some(filled);
    }

    pub(super) fn practise(&mut self, command: Command) -> Option<Request> {
        let (practice, filled) = (self.practice.as_mut()?, self.filled?.next_cell());
        let task = CellTask::new(&self.chart, self.cell.span);
        match command {
            Command::Hint => {
                practice.feedback = Feedback::hint(practice.tally.next_hint(&task.hints()))
            }
            Command::Close => {
                return Some(Request::Say(self.practice.take()?.tally.summary("cell")));
            }
            Command::Confirm => {
                let judgement = task.judge(&practice.answer.text());
                practice.tally.record(&task.name(), &judgement);
                practice.feedback = Feedback::of(&judgement);
                if judgement.mark == Mark::Right {
                    practice.answer = TextBox::field("");
                    if filled == Filled::all(self.chart.word().len()) {
                        self.fill(filled);
                        return Some(Request::Page(
                            "The chart is complete",
                            vec![(String::new(), self.practice.take()?.tally.summary("cell"))],
                        ));
                    }
                    self.ask(filled);
                }
            }
            _ => {}
        }
        None
    }

    /// Gives the room that is left below the question.
    pub(super) fn draw_practice(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        layout: Layout,
    ) -> Rect {
        let Some(practice) = &mut self.practice else { return area };
        let (theme, width, height) =
            (canvas.theme, Canvas::inside(area).width, usize::from(area.height));
        let question =
            theme.wrap(Role::Text, &CellTask::new(&self.chart, self.cell.span).question(), width);
        let feedback = practice.feedback.lines(theme, width);
        let needed = (question.len() + feedback.len() + 3).max(height * 2 / 5);
        let [pane, rest] = rows(area, if needed + 3 > height { height } else { needed });
        let inside =
            canvas.pane(pane, &format!("Practice: cell {}", layout.cell_name(self.cell.span)));
        let [top, inside] =
            rows(inside, question.len().min(usize::from(inside.height).saturating_sub(1)));
        let [entry, bottom] = rows(inside, 1);
        let [lead, field] = columns(entry, 2);
        canvas.lines(top, question);
        canvas.line(lead, theme.line(Role::Key, "›"));
        practice.answer.draw(canvas, field, &[]);
        Scroll::default()
            .draw(canvas, [pane, bottom], feedback.len(), None, |at| feedback[at].clone());
        rest
    }
}

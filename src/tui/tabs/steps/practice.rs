//! Practice on the Steps tab: the student edits the grammar into the result of the next stage.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::stage_bar;
use crate::convert::Conversion;
use crate::export::source;
use crate::teach::StepTask;
use crate::text::Charset;
use crate::tui::job::{Missing, Workers};
use crate::tui::keys::Command;
use crate::tui::study::{Converted, Study};
use crate::tui::widgets::practice::{Entry, Practice};
use crate::tui::widgets::rules::RulesPane;
use crate::tui::widgets::{Canvas, rows};

pub(super) struct StagePractice {
    pub(super) widget: Practice<StepTask>,
    first_stage: usize,
    given: RulesPane,
}

impl StagePractice {
    pub(super) fn start(converted: Arc<Converted>, stage: usize, workers: &Workers) -> Self {
        let widget = Practice::start(Entry::Text, workers, move |progress| {
            let conversion = &converted.conversion;
            // Converted afresh, so that the names which later stages took are still free.
            let earlier =
                Conversion::new(conversion.input(), &conversion.method().before(stage), progress)?;
            let task = StepTask::new(earlier.result(), conversion.method(), stage, progress)?;
            let text = source::lines(task.given(), Charset::Unicode).join("\n") + "\n";
            Ok((task, text))
        });
        Self { widget, first_stage: stage, given: RulesPane::default() }
    }

    /// Whether asking for practice at this stage means going on with this one.
    pub(super) fn resumes(&self, stage: usize) -> bool {
        self.first_stage == stage && !self.widget.is_finished()
    }

    pub(super) fn handle(&mut self, command: Command) {
        match command {
            Command::PageUp | Command::PageDown if self.widget.is_typing() => {
                self.given.handle(command)
            }
            _ => self.widget.handle(command),
        }
    }

    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        study: &mut Study,
    ) -> Result<(), Missing> {
        let round = self.widget.round()?;
        let converted = study.stepped()?;
        let is_finished = self.widget.is_finished();
        let [bar, area] = rows(area, 1);
        let stage = round.task.stage_index() + usize::from(is_finished);
        stage_bar::draw(canvas, bar, converted.conversion.method(), Some(stage), "", "practice");

        let pane = self.widget.draw(canvas, area, if is_finished { "Done" } else { "Task" })?;
        canvas.pane(pane, "Before");
        self.given.draw(canvas, pane, round.task.given(), None);
        Ok(())
    }
}

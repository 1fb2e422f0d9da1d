//! Practice on the Steps tab: the student edits the grammar into the result of the next stage.
//!
//! It keeps its own question and method, so nothing that is done to the study can lose it.

use ratatui::layout::Rect;

use super::{keys, stage_bar};
use crate::export::source;
use crate::files::{Section, Solution};
use crate::teach::{Books, StepTask};
use crate::text::Charset;
use crate::tui::job::{Missing, Workers};
use crate::tui::keys::Command;
use crate::tui::widgets::practice::{Entry, Practice, Transcript};
use crate::tui::widgets::rules::RulesPane;
use crate::tui::widgets::{Canvas, rows};

/// What the student has done so far.
#[derive(Clone)]
pub(in crate::tui) struct Working {
    pub(in crate::tui) solution: Solution,
    pub(in crate::tui) is_finished: bool,
}

pub(super) struct StagePractice {
    pub(super) widget: Practice<StepTask>,
    /// What it began with, which is blank unless it goes on from an earlier one.
    start: Solution,
    given: RulesPane,
}

impl StagePractice {
    pub(super) fn start(start: Solution, books: Books, workers: &Workers) -> Self {
        let Solution { question, plan, first_stage, done, open } = start.clone();
        let farewell = match plan.rewrite {
            None => {
                "The chart now uses your CNF: press w to try a word. Ctrl-S saves your working, \
                 and R writes it up as a report."
            }
            Some(_) => "Ctrl-S saves your working.",
        };
        let widget = Practice::start(Entry::Text, workers, move |progress| {
            let task = plan.task(&question, first_stage, books, progress)?;
            let text = source::lines(task.given(), Charset::Unicode).join("\n") + "\n";
            Ok((task, text))
        });
        let text = |section: Section| section.text;
        let earlier =
            Transcript { done: done.into_iter().map(text).collect(), open: open.map(text) };
        let widget = widget.replaying(earlier).ending_with(farewell);
        Self { widget, start, given: RulesPane::default() }
    }

    pub(super) fn working(&mut self) -> Working {
        let round = self.widget.round();
        let is_finished = self.widget.is_finished();
        let mut solution = self.start.clone();
        if let (Ok(round), Some(Transcript { done, open })) = (round, self.widget.transcript()) {
            let method = round.task.method();
            let goals = method.stages().iter().skip(solution.first_stage).map(|stage| stage.goal());
            let mut sections = done.iter().chain(&open).zip(goals).map(|(text, goal)| Section {
                goal: goal.to_owned(),
                text: text.trim_end().to_owned(),
            });
            solution.done = sections.by_ref().take(done.len()).collect();
            solution.open = sections.next();
            let has_skipped = solution.first_stage + done.len() < method.stages().len();
            if let Some(last) = solution.done.last_mut().filter(|_| is_finished && has_skipped) {
                last.goal = format!("go on to {}", method.target().title);
            }
        }
        Working { solution, is_finished }
    }

    pub(super) fn handle(&mut self, command: Command) {
        match command {
            Command::PageUp | Command::PageDown if !self.widget.overflows => {
                self.given.handle(command)
            }
            keys::BEFORE_UP => self.given.handle(Command::Up),
            keys::BEFORE_DOWN => self.given.handle(Command::Down),
            _ => self.widget.handle(command),
        }
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) -> Result<(), Missing> {
        let round = self.widget.round()?;
        let method = round.task.method();
        let stages = method.stages().len();
        let (stage, title) = match round.task.stage_index() {
            _ if self.widget.is_finished() => (stages, "Done".to_owned()),
            index => (index, format!("Stage {} of {stages}", index + 1)),
        };
        let [bar, area] = rows(area, 1);
        stage_bar::draw(canvas, bar, method, Some(stage), "", "practice");

        let pane = self.widget.draw(canvas, area, &title)?;
        let pane = canvas.place(pane);
        canvas.pane(pane, "Before");
        canvas.on_wheel(pane, [keys::BEFORE_UP, keys::BEFORE_DOWN]);
        self.given.draw(canvas, pane, round.task.given(), None);
        Ok(())
    }
}

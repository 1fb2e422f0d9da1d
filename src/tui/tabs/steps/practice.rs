//! Practice on the Steps tab: the student edits the grammar into the result of the next stage.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::view::draw_stages;
use crate::convert::Conversion;
use crate::export::source;
use crate::read::{Options, Source};
use crate::teach::{Judgement, Mark, StepTask, Tally};
use crate::text::Charset;
use crate::tui::editor::{describe, typing_tip};
use crate::tui::job::{Job, Missing};
use crate::tui::keys::{Command, Mode};
use crate::tui::study::Study;
use crate::tui::tabs::feedback::Feedback;
use crate::tui::theme::Role;
use crate::tui::widgets::rules::RulesPane;
use crate::tui::widgets::{Canvas, Scroll, TextBox, Typing, columns, rows};
use crate::work::{Halt, Progress};

pub(super) struct Practice {
    first_stage: usize,
    first: Job<Arc<Round>>,
    /// The round after the first, once there is one.
    later: Option<Arc<Round>>,
    /// Made when its round is ready. What is typed before then waits.
    answer: Option<TextBox>,
    early: Vec<Typing>,
    typing: bool,
    check: Job<Checked>,
    mistakes: Vec<Range<usize>>,
    feedback: Feedback,
    tally: Tally,
    finished: bool,
    given: RulesPane,
    scroll: Scroll,
}

/// One stage, with all that takes a pass over its grammar.
struct Round {
    task: StepTask,
    question: String,
    hints: Vec<String>,
    /// The given grammar, to edit.
    text: String,
}

impl Round {
    fn new(task: StepTask) -> Arc<Self> {
        let text = source::lines(task.given(), Charset::Unicode).join("\n") + "\n";
        Arc::new(Self { question: task.question(), hints: task.hints(), text, task })
    }

    fn check(&self, text: String, progress: &Progress) -> Result<Checked, Halt> {
        let source = Source::from_text(text);
        let (answer, notes) = match source.read(&Options::default()) {
            Ok(reading) => (reading.grammar, reading.notes),
            Err(errors) => {
                let sentences = errors.iter().map(|error| describe(error, source.text())).collect();
                let mistakes = errors.into_iter().filter_map(|error| error.span).collect();
                return Ok(Checked {
                    judgement: Judgement { mark: Mark::Unclear, sentences },
                    mistakes,
                    next: None,
                });
            }
        };
        let mut judgement = self.task.judge(&answer, progress)?;
        let mut next = None;
        if judgement.mark == Mark::Right {
            next = self.task.next(&answer, progress)?.map(Self::new);
        } else {
            judgement
                .sentences
                .extend(notes.into_iter().map(|note| format!("Note: {}", note.text)));
        }
        Ok(Checked { judgement, mistakes: Vec::new(), next })
    }
}

struct Checked {
    judgement: Judgement,
    mistakes: Vec<Range<usize>>,
    /// After a right answer, unless that was the last stage.
    next: Option<Arc<Round>>,
}

impl Practice {
    pub(super) fn new(first_stage: usize) -> Self {
        let (first, check, mistakes, early, feedback, tally, given, scroll) = Default::default();
        let (later, answer, typing, finished) = (None, None, true, false);
        Self {
            first_stage,
            first,
            later,
            answer,
            early,
            typing,
            check,
            mistakes,
            feedback,
            tally,
            finished,
            given,
            scroll,
        }
    }

    /// Whether asking for practice at this stage means going on with this one.
    pub(super) fn resumes(&self, stage: usize) -> bool {
        self.first_stage == stage && !self.finished
    }

    pub(super) fn start_typing(&mut self) {
        self.typing = !self.finished;
    }

    pub(super) fn mode(&self) -> Mode {
        if self.typing { Mode::Answer } else { Mode::Practice }
    }

    /// How it has gone, if a stage is done and the screen does not say so already.
    pub(super) fn summary(&self) -> Option<String> {
        (self.later.is_some() && !self.finished).then(|| self.tally.summary("stage"))
    }

    /// The open round, after taking in a check that has ended.
    fn round(&mut self, study: &mut Study) -> Result<Arc<Round>, Missing> {
        let (converted, stage) = (study.converted()?, self.first_stage);
        let first = self.first.need(&study.workers, move |progress| {
            let conversion = &converted.conversion;
            // Converted afresh, so that the names which later stages took are still free.
            let earlier =
                Conversion::new(conversion.input(), &conversion.method().before(stage), progress)?;
            StepTask::new(earlier.result(), conversion.method(), stage, progress).map(Round::new)
        });
        let mut round = self.later.clone().unwrap_or(first?.clone());
        if let Some(outcome) = self.check.take() {
            let checked = outcome.unwrap_or_else(|halt| {
                let sentences = vec![format!("Can't check this answer: {halt}.")];
                Checked {
                    judgement: Judgement { mark: Mark::Unclear, sentences },
                    mistakes: Vec::new(),
                    next: None,
                }
            });
            self.tally.record(round.task.stage().name(), &checked.judgement);
            (self.feedback, self.mistakes) = (Feedback::of(&checked.judgement), checked.mistakes);
            self.scroll = Scroll::default();
            if let Some(next) = checked.next {
                // The student's own text is the best start for the next stage.
                (self.later, round) = (Some(next.clone()), next);
            } else if checked.judgement.mark == Mark::Right {
                (self.finished, self.typing) = (true, false);
            }
        }
        let answer = self.answer.get_or_insert_with(|| TextBox::new(&round.text));
        self.early.drain(..).for_each(|typing| _ = answer.typed(typing));
        Ok(round)
    }

    pub(super) fn typed(&mut self, typing: Typing) {
        match &mut self.answer {
            Some(answer) => _ = answer.typed(typing),
            None => self.early.push(typing),
        }
        self.mistakes.clear();
    }

    pub(super) fn handle(&mut self, command: Command, study: &mut Study) -> Result<(), Missing> {
        match command {
            Command::Close => self.typing = false,
            Command::Edit => self.start_typing(),
            Command::PageUp | Command::PageDown if self.typing => self.given.handle(command),
            Command::Up | Command::Down | Command::PageUp | Command::PageDown => {
                self.scroll.handle(command)
            }
            _ if self.finished => {}
            _ => {
                let round = self.round(study)?;
                if !self.check.is_idle() {
                    return Err(Missing::Working { percent: 0 });
                }
                let Some(answer) = &mut self.answer else { return Ok(()) };
                match command {
                    Command::Hint => {
                        (self.feedback, self.scroll) =
                            (Feedback::hint(self.tally.next_hint(&round.hints)), Scroll::default());
                    }
                    Command::Confirm => {
                        let text = answer.text();
                        self.check
                            .need(&study.workers, move |progress| round.check(text, progress))
                            .ok();
                    }
                    _ => _ = answer.handle(command),
                }
            }
        }
        Ok(())
    }

    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        study: &mut Study,
    ) -> Result<(), Missing> {
        let (round, converted, theme) = (self.round(study)?, study.converted()?, canvas.theme);
        let [bar, area] = rows(area, 1);
        let stage = round.task.stage_index() + usize::from(self.finished);
        draw_stages(canvas, bar, converted.conversion.method(), Some(stage), "", "practice");

        let width = Canvas::inside(area).width;
        let mut lines = self.feedback.lines(theme, width);
        let closing =
            if self.finished { self.tally.summary("stage") } else { round.question.clone() };
        lines.extend(theme.wrap(Role::Strong, &closing, width));
        let height = usize::from(area.height);
        let [upper, lower] =
            rows(area, height - (lines.len() + 2).max(height / 3).min(height * 3 / 5));
        let inside = canvas.pane(lower, if self.finished { "Done" } else { "Task" });
        match self.check.poll().err() {
            Some(working) if !self.check.is_idle() => {
                canvas.missing(inside, "check your answer", &working)
            }
            _ => self.scroll.draw_lines(canvas, lower, &lines),
        }
        if lines.len() > inside.height.into() {
            canvas.footer(
                lower,
                theme.line(
                    Role::Text,
                    if self.typing { "Esc, then ↑/↓ scroll" } else { "↑/↓ scroll" },
                ),
            );
        }

        let [left, right] =
            columns(upper, if area.width < 60 { 0 } else { usize::from(area.width) * 9 / 20 });
        canvas.pane(left, "Before");
        self.given.draw(canvas, left, round.task.given(), None);
        let inside = canvas.pane(right, "Your answer");
        canvas.footer(right, typing_tip(theme));
        if let Some(answer) = &mut self.answer {
            answer.draw(canvas, inside, &self.mistakes);
        }
        canvas.cursor = canvas.cursor.filter(|_| self.typing);
        Ok(())
    }
}

//! Practice at any kind of [`Task`]: the question, the typed answer, hints, checks and a tally.
//!
//! A tab starts it, passes it every command but [`Command::Practise`], which leaves, and draws what
//! the task is about in the room that it leaves free.

mod feedback;
mod keys;
mod transcript;
mod view;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use self::feedback::Feedback;
pub(in crate::tui) use self::transcript::Transcript;
use super::{Scroll, TextBox, Typing};
use crate::teach::{Attempt, Mark, Tally, Task, Unreadable};
use crate::text::Sentence;
use crate::tui::job::{Job, Missing, Workers};
use crate::tui::keys::{Command, Mode};
use crate::work::{Halt, Progress};

#[cfg(test)]
pub(in crate::tui) const MODES: [&Mode; 5] =
    [&keys::TEXT, &keys::PAUSED, &keys::LIST, &keys::LINE, &keys::FINISHED];

/// What an answer is typed into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Entry {
    /// One line, which is cleared for each task.
    Line,
    /// Any number of lines, which are cleared for each task.
    List,
    /// Any number of lines. The student's own text is the start for the next task.
    Text,
}

pub(in crate::tui) struct Practice<T> {
    entry: Entry,
    workers: Workers,
    /// The first round, and the text to start from.
    first: Job<(Arc<Round<T>>, String)>,
    /// None until the first is ready.
    round: Option<Arc<Round<T>>>,
    state: State,
    answer: TextBox,
    /// The text that the first task began with.
    given: String,
    /// The answers that were right.
    done: Vec<String>,
    /// What is left of an earlier practice, whose answers are being checked again.
    replay: Option<Transcript>,
    /// What to do next, for when the last task is done.
    farewell: &'static str,
    /// What has come from the keyboard and must wait for the first round or for a check.
    waiting: VecDeque<Input>,
    check: Job<Attempt<Round<T>>>,
    /// The answer as it was when its check began.
    checked: String,
    /// The bytes of the answer that could not be read.
    mistakes: Vec<Range<usize>>,
    feedback: Feedback,
    scroll: Scroll,
    /// Whether the feedback was longer than its pane, so that the page keys are for it.
    pub(in crate::tui) overflows: bool,
    tally: Tally,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Typing,
    /// The answer is put down, so that keys are commands again.
    Paused,
    Finished,
}

enum Input {
    Typing(Typing),
    Command(Command),
}

/// A task, with what is too slow to work out between two frames.
pub(in crate::tui) struct Round<T> {
    pub(in crate::tui) task: T,
    question: Sentence,
    hints: Vec<Sentence>,
}

impl<T: Task> Round<T> {
    fn new(task: T) -> Self {
        Self { question: task.question(), hints: task.hints(), task }
    }
}

impl<T: Task> Practice<T> {
    /// `prepare` makes the first task and the text to start from, off the UI thread.
    pub(in crate::tui) fn start(
        entry: Entry,
        workers: &Workers,
        prepare: impl FnOnce(&Progress) -> Result<(T, String), Halt> + Send + 'static,
    ) -> Self {
        let first = Job::start(workers, |progress| {
            prepare(progress).map(|(task, text)| (Round::new(task).into(), text))
        });
        Self {
            entry,
            workers: workers.clone(),
            first,
            round: None,
            state: State::Typing,
            answer: TextBox::field(""),
            given: String::new(),
            done: Vec::new(),
            replay: None,
            farewell: "",
            waiting: VecDeque::new(),
            check: Job::Idle,
            checked: String::new(),
            mistakes: Vec::new(),
            feedback: Feedback::default(),
            scroll: Scroll::default(),
            overflows: false,
            tally: Tally::default(),
        }
    }

    pub(in crate::tui) fn ending_with(self, farewell: &'static str) -> Self {
        Self { farewell, ..self }
    }

    pub(in crate::tui) fn mode(&self) -> &'static Mode {
        match (self.state, self.entry) {
            (State::Typing, Entry::Line) => &keys::LINE,
            (State::Typing, Entry::List) => &keys::LIST,
            (State::Typing, Entry::Text) => &keys::TEXT,
            (State::Paused, _) => &keys::PAUSED,
            (State::Finished, _) => &keys::FINISHED,
        }
    }

    pub(in crate::tui) fn is_typing(&self) -> bool {
        self.state == State::Typing
    }

    pub(in crate::tui) fn is_finished(&self) -> bool {
        self.state == State::Finished
    }

    pub(in crate::tui) fn resume(&mut self) {
        if self.state == State::Paused {
            self.state = State::Typing;
        }
    }

    /// How it has gone, if a task is done and the screen does not say so already.
    pub(in crate::tui) fn summary(&self) -> Option<String> {
        (!self.tally.is_empty() && !self.is_finished()).then(|| self.tally.summary(T::NOUN).into())
    }

    pub(in crate::tui) fn typed(&mut self, typing: Typing) {
        self.waiting.push_back(Input::Typing(typing));
        self.round().ok();
    }

    pub(in crate::tui) fn handle(&mut self, command: Command) {
        match command {
            Command::Close if self.is_typing() => self.state = State::Paused,
            keys::RESUME => self.resume(),
            Command::Up | Command::Down | Command::PageUp | Command::PageDown => {
                self.scroll.handle(command);
            }
            _ => self.waiting.push_back(Input::Command(command)),
        }
        self.round().ok();
    }

    /// The open round, after taking in the work that has ended and the input that waited for it.
    pub(in crate::tui) fn round(&mut self) -> Result<Arc<Round<T>>, Missing> {
        let mut round = match self.round.take() {
            Some(round) => round,
            None => {
                let (round, text) = self.first.poll()?;
                self.answer = self.entry.text_box(text);
                self.given = text.clone();
                round.clone()
            }
        };
        loop {
            if let Some(outcome) = self.check.take() {
                self.conclude(&mut round, outcome);
            }
            if self.replay.is_some() {
                if !self.check.is_idle() {
                    break;
                }
                self.replay_next(&round);
                continue;
            }
            // A text can be edited during its check, but a line is about to be cleared.
            let is_free = self.check.is_idle();
            let can_go = |input: &mut Input| {
                is_free || (self.entry != Entry::Line && matches!(input, Input::Typing(_)))
            };
            let Some(input) = self.waiting.pop_front_if(can_go) else { break };
            self.apply(input, &round);
        }
        Ok(self.round.insert(round).clone())
    }

    fn apply(&mut self, input: Input, round: &Arc<Round<T>>) {
        match input {
            _ if self.is_finished() => {}
            Input::Typing(typing) => {
                self.answer.typed(typing);
                self.mistakes.clear();
            }
            Input::Command(keys::HINT) => {
                if let Some(index) = self.tally.next_hint(round.hints.len()) {
                    self.say(Feedback::hint(&round.hints, index));
                }
            }
            Input::Command(keys::CLEAR) => {
                self.answer.replace("");
                self.mistakes.clear();
            }
            Input::Command(Command::Confirm) => self.start_check(round),
            Input::Command(command) => {
                if self.answer.handle(command) {
                    self.mistakes.clear();
                }
            }
        }
    }

    fn start_check(&mut self, round: &Arc<Round<T>>) {
        self.checked = self.answer.text();
        let (round, text) = (round.clone(), self.checked.clone());
        self.check = Job::start(&self.workers, move |progress| {
            let Attempt { judgement, places, next } = round.task.attempt(&text, progress)?;
            Ok(Attempt { judgement, places, next: next.map(Round::new) })
        });
    }

    /// Shows what a check found, and after a right answer moves on.
    fn conclude(&mut self, round: &mut Arc<Round<T>>, outcome: Result<Attempt<Round<T>>, Halt>) {
        let Attempt { judgement, places, next } = outcome.unwrap_or_else(|halt| {
            Unreadable::from(format!("Can't check this answer: {halt}.")).into()
        });
        let is_right = judgement.mark == Mark::Right;
        let tell = if self.tally.is_first_try() { Feedback::for_first_try } else { Feedback::of };
        // Nobody knows how much help an earlier practice took.
        if self.replay.is_none() {
            self.tally.record(round.task.name(), &judgement);
        }
        self.mistakes = places;
        self.say(tell(judgement));
        if !is_right {
            return self.abandon_replay();
        }
        self.done.push(std::mem::take(&mut self.checked));
        if self.entry != Entry::Text {
            self.answer = self.entry.text_box("");
        }
        match next {
            Some(next) => *round = next.into(),
            None => {
                self.state = State::Finished;
                self.replay = None;
            }
        }
    }

    fn say(&mut self, feedback: Feedback) {
        self.feedback = feedback;
        self.scroll = Scroll::default();
    }
}

impl Entry {
    fn text_box(self, text: &str) -> TextBox {
        match self {
            Self::Line => TextBox::field(text),
            Self::List | Self::Text => TextBox::new(text),
        }
    }
}

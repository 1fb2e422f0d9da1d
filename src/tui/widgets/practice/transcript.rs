//! What the student has typed, and taking it up again.

use std::collections::VecDeque;
use std::sync::Arc;

use itertools::Itertools;

use super::{Practice, Round};
use crate::teach::Task;

pub(in crate::tui) struct Transcript {
    /// The answers that were right, in order.
    pub(in crate::tui) done: VecDeque<String>,
    /// The answer to the next task, if it has been begun.
    pub(in crate::tui) open: Option<String>,
}

impl<T: Task> Practice<T> {
    /// Goes on from an earlier practice. Its answers are checked again, since a file can be edited.
    pub(in crate::tui) fn replaying(self, transcript: Transcript) -> Self {
        Self { replay: Some(transcript), ..self }
    }

    /// None until all of an earlier practice has been taken in.
    pub(in crate::tui) fn transcript(&self) -> Option<Transcript> {
        if self.replay.is_some() {
            return None;
        }
        let text = self.answer.text();
        let is_begun = text.trim_end() != self.done.last().unwrap_or(&self.given).trim_end();
        let open = (is_begun && !self.is_finished()).then_some(text);
        Some(Transcript { done: self.done.iter().cloned().collect(), open })
    }

    pub(super) fn replay_next(&mut self, round: &Arc<Round<T>>) {
        let Some(replay) = &mut self.replay else { return };
        if let Some(answer) = replay.done.pop_front() {
            self.answer = self.entry.text_box(&(answer + "\n"));
            self.start_check(round);
        } else if let Some(open) = self.replay.take().and_then(|replay| replay.open) {
            self.answer.replace(&open);
        }
    }

    /// Puts the later answers below the one that is wrong, so that none is lost.
    pub(super) fn abandon_replay(&mut self) {
        if let Some(Transcript { done, open }) = self.replay.take() {
            let text = [self.answer.text()].into_iter().chain(done).chain(open).join("\n");
            self.answer = self.entry.text_box(&text);
        }
    }
}

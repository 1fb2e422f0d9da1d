//! What every kind of practice has in common.

use std::ops::Range;

use super::{Judgement, Mark};
use crate::text::Sentence;
use crate::work::{Halt, Progress};

/// One question of an exercise. A right answer leads to the next, until there is none.
pub(crate) trait Task: Sized + Send + Sync + 'static {
    /// What a typed answer is read as.
    type Answer;

    /// What a summary calls one of these: "You finished 3 cells".
    const NOUN: &'static str;

    /// What a summary calls this one.
    fn name(&self) -> Sentence;

    /// What the student is to do.
    fn question(&self) -> Sentence;

    /// Each gives away more than the one before, and the last is the answer.
    fn hints(&self) -> Vec<Sentence>;

    fn read(&self, text: &str) -> Result<Self::Answer, Unreadable>;

    fn judge(&self, answer: &Self::Answer, progress: &Progress) -> Result<Judgement, Halt>;

    /// The task that follows from a right answer to this one.
    fn next(&self, answer: &Self::Answer, progress: &Progress) -> Result<Option<Self>, Halt>;

    /// Reads a typed answer, judges it, and moves on if it is right.
    fn attempt(&self, text: &str, progress: &Progress) -> Result<Attempt<Self>, Halt> {
        let answer = match self.read(text) {
            Ok(answer) => answer,
            Err(unreadable) => return Ok(unreadable.into()),
        };
        let judgement = self.judge(&answer, progress)?;
        let next = if judgement.mark == Mark::Right { self.next(&answer, progress)? } else { None };
        Ok(Attempt { judgement, places: Vec::new(), next })
    }
}

/// Why a text is no answer at all. That is not held against the student.
#[derive(Debug)]
pub(crate) struct Unreadable {
    pub(crate) sentences: Vec<Sentence>,
    /// The bytes of the text that are at fault.
    pub(crate) places: Vec<Range<usize>>,
}

/// What came of one try.
pub(crate) struct Attempt<T> {
    pub(crate) judgement: Judgement,
    /// The bytes of the text that could not be read.
    pub(crate) places: Vec<Range<usize>>,
    /// After a right answer, unless that was the last.
    pub(crate) next: Option<T>,
}

impl From<String> for Unreadable {
    fn from(sentence: String) -> Self {
        Self { sentences: vec![sentence.into()], places: Vec::new() }
    }
}

impl<T> From<Unreadable> for Attempt<T> {
    fn from(Unreadable { sentences, places }: Unreadable) -> Self {
        Self { judgement: Judgement::new(Mark::Unclear, sentences), places, next: None }
    }
}

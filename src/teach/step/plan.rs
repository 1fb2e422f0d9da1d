//! Which conversion is practised, and its first task.

use super::StepTask;
use crate::convert::{Conversion, Method, Rewrite};
use crate::grammar::Grammar;
use crate::work::{Halt, Progress};

/// A method's way to CNF, or a rewrite that follows its book.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) method: Method,
    pub(crate) rewrite: Option<&'static Rewrite>,
}

/// Whose definition of CNF a finished answer may follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Books {
    /// That of the method.
    Own,
    /// Nobody chose the method, so the student's course may use another book.
    Any,
}

impl Plan {
    /// What it leads to, as a heading.
    pub(crate) fn heading(&self) -> &'static str {
        self.rewrite.map_or(self.method.target().heading, |rewrite| rewrite.target.heading)
    }

    /// The task of one stage, with those before it done by the book.
    pub(crate) fn task(
        &self,
        question: &Grammar,
        stage: usize,
        books: Books,
        progress: &Progress,
    ) -> Result<StepTask, Halt> {
        let method = match self.rewrite {
            Some(rewrite) => rewrite.convert(question, &self.method, progress)?.method().clone(),
            None => self.method.clone(),
        };
        // A saved solution may have been edited to name a stage that there is not.
        let stage = stage.min(method.stages().len().saturating_sub(1));
        // Converted only this far, so that the names which later stages take are still free.
        let earlier = Conversion::new(question, &method.before(stage), progress)?;
        let task = StepTask::up_to_length(None, earlier.result(), &method, stage, progress)?;
        Ok(StepTask { question: question.clone(), books, ..task })
    }
}

impl PartialEq for Plan {
    fn eq(&self, other: &Self) -> bool {
        self.method == other.method && self.heading() == other.heading()
    }
}

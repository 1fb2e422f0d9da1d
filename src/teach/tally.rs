//! The outcome of one try, and the record of a whole exercise.

use crate::text::{Sentence, all_of, count, number, sentence};

/// What a try came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Right,
    Wrong,
    /// What was typed could not be understood. This is not held against the student.
    Unclear,
}

/// A mark, and the reasons for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Judgement {
    pub(crate) mark: Mark,
    pub(crate) sentences: Vec<Sentence>,
    /// What a first wrong try hears in place of the reasons, where those give the answer away.
    pub(crate) nudges: Vec<Sentence>,
}

impl Judgement {
    pub(super) fn new(mark: Mark, sentences: Vec<Sentence>) -> Self {
        Self { mark, sentences, nudges: Vec::new() }
    }

    /// Wrong for these causes, or right if there are none.
    pub(super) fn of(causes: Vec<Sentence>, praise: impl FnOnce() -> Sentence) -> Self {
        if causes.is_empty() {
            Self::new(Mark::Right, vec![praise()])
        } else {
            Self::new(Mark::Wrong, causes)
        }
    }

    pub(super) fn nudging(self, nudges: Vec<Sentence>) -> Self {
        if self.mark == Mark::Wrong && nudges != self.sentences {
            Self { nudges, ..self }
        } else {
            self
        }
    }
}

/// How much help a task took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Help {
    #[default]
    None,
    /// A hint, or the cause of a wrong answer.
    Some,
    Answer,
}

/// How a student did on the tasks of one exercise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    finished: Vec<(Sentence, Help)>,
    /// The help on the open task, and how many of its hints were taken.
    help: Help,
    hints: usize,
}

impl Tally {
    /// Which of the open task's hints comes next. The last one, which is the answer, repeats.
    pub(crate) fn next_hint(&mut self, hints: usize) -> Option<usize> {
        self.hints = (self.hints + 1).min(hints);
        self.help = if self.hints == hints { Help::Answer } else { Help::Some };
        self.hints.checked_sub(1)
    }

    /// Whether the open task has had neither a hint nor a wrong answer.
    pub(crate) fn is_first_try(&self) -> bool {
        self.help == Help::None
    }

    /// Counts a try at the open task, called `name`. A right one finishes it.
    pub(crate) fn record(&mut self, name: impl Into<Sentence>, judgement: &Judgement) {
        match judgement.mark {
            Mark::Right => {
                self.finished.push((name.into(), std::mem::take(&mut self.help)));
                self.hints = 0;
            }
            Mark::Wrong => self.help = self.help.max(Help::Some),
            Mark::Unclear => {}
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.finished.is_empty()
    }

    /// Sums up the finished tasks, each of which is a `noun`: a stage or a cell.
    pub(crate) fn summary(&self, noun: &str) -> Sentence {
        let done = count(self.finished.len(), noun);
        let ways = [
            (Help::None, "at the first try"),
            (Help::Some, "after a hint or a wrong answer"),
            (Help::Answer, "after seeing the answer"),
        ];
        let shares = ways.into_iter().filter_map(|(help, how)| {
            let tasks = self.finished.iter().filter(|(_, taken)| *taken == help).count();
            (tasks > 0).then(|| format!("{} {how}", number(tasks)))
        });
        let hard = self.finished.iter().filter(|(_, help)| *help != Help::None);
        match all_of(hard.map(|(name, _)| name)) {
            _ if self.finished.is_empty() => sentence!("You finished {done}.", done),
            hard if hard.is_empty() => {
                sentence!("You finished {done} with no mistake and no hint.", done)
            }
            hard => sentence!(
                "You finished {done}: {shares}. Worth another look: {hard}.",
                done,
                shares = all_of(shares),
                hard
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_summary_names_the_tasks_that_took_help() {
        let judged = |mark| Judgement::new(mark, Vec::new());
        let mut tally = Tally::default();
        tally.record("start", &judged(Mark::Unclear));
        tally.record("start", &judged(Mark::Right));
        assert_eq!(tally.summary("stage"), "You finished 1 stage with no mistake and no hint.");

        tally.record("del", &judged(Mark::Wrong));
        tally.record("del", &judged(Mark::Right));
        let taken = [(); 3].map(|()| tally.next_hint(2).unwrap());
        assert_eq!(taken, [0, 1, 1]);
        tally.record("unit", &judged(Mark::Right));
        assert_eq!(
            tally.summary("stage"),
            "You finished 3 stages: 1 at the first try, 1 after a hint or a wrong answer and 1 after \
             seeing the answer. Worth another look: del and unit."
        );
    }
}

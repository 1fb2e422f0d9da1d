//! How far a search by length went, and why it went no further.

use std::ops::ControlFlow;

use crate::english::number;
use crate::limits::WORD_TERMINALS;
use crate::work::Halt;

/// The work for a search with no length given: well under a second.
const USUAL_WORK: usize = 150_000_000;
/// The work for a search that was asked to reach a length: some seconds.
const ASKED_WORK: usize = 1_500_000_000;

/// The work that a search may do, given the length that it was asked to reach.
pub(super) fn allowance(max_length: Option<usize>) -> usize {
    if max_length.is_some() { ASKED_WORK } else { USUAL_WORK }
}

/// Why a search by length ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// There are no longer words, so what the search found holds for the whole language.
    Exhausted,
    /// It found what it looked for.
    Found,
    /// It reached the length that was asked for, or did its work where none was.
    Done,
    /// Its work ran out before the length that was asked for.
    Short { asked: usize },
}

/// How far a search went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    /// Every word up to this length was checked.
    pub(crate) checked_length: usize,
    pub(crate) stop: Stop,
}

impl Extent {
    /// Checks one length after another, up to the `longest` word there is.
    pub(super) fn search(
        max_length: Option<usize>,
        longest: usize,
        mut check: impl FnMut(usize) -> Result<ControlFlow<()>, Halt>,
    ) -> Result<Self, Halt> {
        let last = max_length.unwrap_or(usize::MAX).min(longest).min(WORD_TERMINALS);
        let mut checked_length = 0;
        for length in 0..=last {
            match check(length) {
                Ok(ControlFlow::Continue(())) => checked_length = length,
                Ok(ControlFlow::Break(())) => {
                    return Ok(Self { checked_length: length, stop: Stop::Found });
                }
                Err(Halt::OutOfWork) if length > 0 => break,
                Err(halt) => return Err(halt),
            }
        }
        Ok(match max_length {
            _ if checked_length == longest => {
                Self { checked_length: max_length.unwrap_or(longest), stop: Stop::Exhausted }
            }
            Some(asked) if checked_length < asked => {
                Self { checked_length, stop: Stop::Short { asked } }
            }
            _ => Self { checked_length, stop: Stop::Done },
        })
    }

    /// Whether the search gave up before the length that was asked for.
    pub(crate) fn fell_short(self) -> bool {
        matches!(self.stop, Stop::Short { .. })
    }

    /// The end of a sentence that says that nothing was found: `up to length 20.`
    pub(crate) fn bound(self) -> String {
        let length = number(self.checked_length);
        match self.stop {
            Stop::Short { asked } => format!(
                "up to length {length}. The search reached its limit there, before length {}.",
                number(asked)
            ),
            _ => format!("up to length {length}."),
        }
    }
}

//! What a typed text leaves open. Each doubt is a choice between two switches.

use crate::read::diagnostic::excerpt;
use crate::read::{Note, Options, Switch};

/// What it takes to overturn the usual answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Confidence {
    /// Any evidence.
    Low,
    /// A declaration or the exercise.
    High,
    /// As `High`, and the usual answer needs no note.
    Sure,
}

/// A doubt, with the answer that one reading gives it.
#[derive(Clone, Debug)]
pub(super) struct Doubt {
    /// The text that raised it.
    place: String,
    taken: Switch,
    other: Switch,
    /// With none, the answer has already overturned the usual one.
    pub(super) confidence: Option<Confidence>,
}

impl Doubt {
    pub(super) fn overturned(&self) -> Self {
        let (taken, other) = (self.other.clone(), self.taken.clone());
        Self { place: self.place.clone(), taken, other, confidence: None }
    }

    pub(super) fn note(&self) -> Note {
        Note::choosing(&self.place, &self.taken, self.other.clone())
    }

    /// Whether the answer makes a bar of another sign, which is always worth a note.
    pub(super) fn adds_bars(&self) -> bool {
        matches!(&self.taken, Switch::Or(sign) if sign != "|")
    }

    fn is_between(&self, [no, yes]: &[Switch; 2]) -> bool {
        [(no, yes), (yes, no)].contains(&(&self.taken, &self.other))
    }
}

/// Answers the doubts of one reading, and remembers them for the search.
#[derive(Clone)]
pub(super) struct Doubts<'a> {
    pub(super) options: &'a Options,
    /// The answers that this reading takes in place of the usual ones.
    pub(super) overturned: &'a [Doubt],
    pub(super) raised: Vec<Doubt>,
}

impl Doubts<'_> {
    /// Whether the second switch holds: by the user's word, by the search's, or else as is usual.
    pub(super) fn ask(
        &mut self,
        place: &str,
        switches: [Switch; 2],
        usual: bool,
        confidence: Confidence,
    ) -> bool {
        self.settled(&switches).unwrap_or_else(|| {
            if !self.raised.iter().any(|it| it.is_between(&switches)) {
                let [no, yes] = switches;
                let (taken, other) = if usual { (yes, no) } else { (no, yes) };
                let place = excerpt(place.trim()).to_string();
                self.raised.push(Doubt { place, taken, other, confidence: Some(confidence) });
            }
            usual
        })
    }

    /// The user's answer or the search's, if there is one.
    pub(super) fn settled(&mut self, switches: &[Switch; 2]) -> Option<bool> {
        if let Some(given) = switches.iter().rposition(|switch| self.options.has(switch)) {
            return Some(given == 1);
        }
        let doubt = self.overturned.iter().find(|doubt| doubt.is_between(switches))?;
        if !self.raised.iter().any(|it| it.is_between(switches)) {
            self.raised.push(doubt.clone());
        }
        Some(doubt.taken == switches[1])
    }
}

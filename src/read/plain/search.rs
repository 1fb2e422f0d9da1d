//! Finds the best reading by changing one answer at a time.

use super::doubt::{Confidence, Doubt};
use super::score::Score;
use crate::read::notation::Outcome;
use crate::read::{Diagnostic, Reading};

/// The most readings of a small text. A larger one gets fewer, which keeps the time linear.
const READINGS: usize = 64;
/// The most bytes that are read again.
const REREAD: usize = 2 << 20;

/// One way to read the text.
pub(super) struct Candidate {
    pub(super) reading: Reading,
    pub(super) score: Score,
    pub(super) doubts: Vec<Doubt>,
}

/// `read` builds the candidate that overturns some usual answers.
///
/// An error in the usual reading stands, since another reading would only hide the mistake.
pub(super) fn best(
    bytes: usize,
    read: impl Fn(&[Doubt]) -> Result<Candidate, Vec<Diagnostic>>,
) -> Outcome {
    let mut budget = READINGS.min(REREAD / bytes.max(1));
    let (mut best, mut overturned) = (read(&[])?, Vec::new());
    loop {
        let (mut better, mut notes) = (Vec::new(), Vec::new());
        for doubt in &best.doubts {
            let is_quiet = doubt.confidence == Some(Confidence::Sure);
            if is_quiet && best.score.respects_declarations() {
                continue;
            }
            // An overturned answer always gets its note, and so does one that can't be tested.
            let Some(confidence) = doubt.confidence.filter(|_| budget > 0) else {
                notes.extend((!is_quiet).then(|| doubt.note()));
                continue;
            };
            budget -= 1;
            let answers = [&overturned[..], &[doubt.overturned()]].concat();
            let Ok(rival) = read(&answers) else { continue };
            let differs = || !rival.reading.grammar.has_same_rules(&best.reading.grammar);
            if rival.score.beats(&best.score, confidence) {
                better.push((rival, answers));
            } else if doubt.adds_bars()
                || (!is_quiet && rival.score.is_close_to(&best.score) && differs())
            {
                notes.push(doubt.note());
            }
        }
        let Some(next) = better.into_iter().min_by_key(|(rival, _)| rival.score) else {
            best.reading.notes.append(&mut notes);
            return Ok(best.reading);
        };
        (best, overturned) = next;
    }
}

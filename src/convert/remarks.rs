//! What there is to say about a conversion's result.

use itertools::Itertools;

use super::{Conversion, RuleId, Stage};
use crate::convert::Flaw;
use crate::text::{agree, all_of, count};

impl Conversion {
    /// Why `compact` was used in place of the default method, if it was.
    pub(crate) fn fallback(&self) -> Option<&str> {
        self.fallback.as_deref()
    }

    /// Whether the result is in the method's CNF. A custom order of stages may not get there.
    pub(crate) fn reaches_cnf(&self) -> bool {
        self.flaws_at(self.steps().len()).next().is_none()
    }

    /// The result's rules that are in no word's tree, in listing order.
    pub(crate) fn dead_rules(&self) -> Vec<RuleId> {
        let last = self.steps().len();
        let current = self.listing.iter().copied().filter(|&id| self.record(id).exists_at(last));
        current
            .zip(self.result.useful_rules())
            .filter(|(_, useful)| !useful)
            .map(|(id, _)| id)
            .collect()
    }

    /// Sentences about the result: flaws left, a lost empty word, an empty language, dead rules.
    pub(crate) fn remarks(&self) -> Vec<String> {
        let mut remarks = self.remaining_flaws();
        let start = self.symbols().show(self.input.start());
        let derives_nothing = !self.result.generating().contains(self.result.start());
        if self.drops_empty_word() {
            let rest = match derives_nothing {
                true => "That was its only word, so the result's language is empty.",
                false => "The result derives every other word.",
            };
            remarks.push(format!("ε is in the language, and this method drops it. {rest}"));
        } else if derives_nothing {
            remarks.push(format!("The language is empty: no derivation from {start} ever ends."));
        }
        let dead = self.dead_rules();
        if !dead.is_empty() {
            remarks.push(format!(
                "{} {} dead, since no derivation of a word can use {}: {}.",
                count(dead.len(), "rule"),
                agree(dead.len(), "is", "are"),
                agree(dead.len(), "it", "them"),
                self.show_all(&dead),
            ));
        }
        remarks
    }

    /// A sentence for each kind of flaw that is left, and each stage that is to blame.
    fn remaining_flaws(&self) -> Vec<String> {
        let flaws = self.flaws_at(self.steps().len());
        let blamed =
            flaws.map(|(id, flaw)| ((flaw, self.brought_back_by(id, flaw)), id)).collect_vec();
        let mut kinds = Vec::new();
        for (kind, _) in &blamed {
            if !kinds.contains(kind) {
                kinds.push(*kind);
            }
        }
        let sentence = |kind @ (flaw, culprit): (Flaw, Option<Stage>)| {
            let ids =
                blamed.iter().filter(|(other, _)| *other == kind).map(|(_, id)| *id).collect_vec();
            let rules = all_of(ids.iter().map(|&id| self.show(id)));
            let (each, it) = (agree(ids.len(), "", "each of "), agree(ids.len(), "it", "them"));
            let mender = Stage::mending(flaw).name();
            let why = match culprit {
                Some(stage) => {
                    format!("The {} stage brought {it} back after {mender} had run.", stage.name())
                }
                None => format!("This order has no {mender} stage."),
            };
            format!("Not in CNF: {each}{rules} {}. {why}", flaw.complaint())
        };
        kinds.into_iter().map(sentence).collect()
    }

    /// The stage that undid the work of the one that mends this flaw, if that one ran.
    fn brought_back_by(&self, mut id: RuleId, flaw: Flaw) -> Option<Stage> {
        let mended = self.steps().iter().rposition(|step| step.stage == Stage::mending(flaw))? + 1;
        // A later stage may only have copied the flaw, so look for the oldest rule that has it.
        let last = self.steps().len();
        while let Some(source) = self.record(id).origin.sources().next()
            && self.flaw(source, last) == Some(flaw)
        {
            id = source;
        }
        let stage = match self.record(id).added_at() {
            position if position > mended && flaw != Flaw::Empty => {
                self.steps()[position - 1].stage
            }
            // The old start's ε-rule became a flaw when it stopped being the start.
            _ => Stage::Start,
        };
        Some(stage)
    }
}

//! What went wrong in the user's own order of stages, when its result is not in CNF.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::stages::START;
use super::targets::chomsky::Flaw;
use super::{Conversion, RuleId, Stage};
use crate::text::{Sentence, agree, all_of, sentence};

impl Conversion {
    /// A sentence for each kind of flaw that is left, and each stage that is to blame.
    pub(super) fn blame_order(&self) -> Vec<Sentence> {
        let mut blamed = IndexMap::<_, Vec<RuleId>, FxBuildHasher>::default();
        for (id, _) in self.flaws_at(self.steps().len()) {
            let Some(flaw) = self.final_flaw(id) else { continue };
            let culprit = self.brought_back_by(id, flaw).map(Stage::name);
            blamed.entry((flaw, culprit)).or_default().push(id);
        }
        blamed.into_iter().map(|((flaw, culprit), ids)| self.blame(flaw, culprit, &ids)).collect()
    }

    fn blame(&self, flaw: Flaw, culprit: Option<&str>, ids: &[RuleId]) -> Sentence {
        let mender = flaw.mender().name();
        let it = agree(ids.len(), "it", "them");
        let why = match culprit {
            Some(culprit) => {
                format!("The {culprit} stage brought {it} back after {mender} had run.")
            }
            None => format!("This order has no {mender} stage."),
        };
        sentence!(
            "Not in CNF: {each}{rules} {complaint}. {why}",
            each = agree(ids.len(), "", "each of "),
            rules = all_of(ids.iter().map(|&id| self.show(id))),
            complaint = flaw.complaint(),
            why,
        )
    }

    fn final_flaw(&self, id: RuleId) -> Option<Flaw> {
        Flaw::under(&self.method, self.rule(id), self.result.start())
    }

    /// The stage that undid the work of the one that mends this flaw, if that one ran.
    fn brought_back_by(&self, mut id: RuleId, flaw: Flaw) -> Option<&'static dyn Stage> {
        let mended = self.steps().iter().rposition(|step| step.stage == flaw.mender())? + 1;
        // A later stage may only have copied the flaw, so look for the oldest rule that has it.
        while let Some(source) = self.record(id).sources().next()
            && self.final_flaw(source) == Some(flaw)
        {
            id = source;
        }
        let added_at = self.record(id).added_at();
        if added_at > mended && flaw != Flaw::Empty {
            Some(self.steps()[added_at - 1].stage)
        } else {
            // The old start's ε-rule became a flaw when it stopped being the start.
            Some(START)
        }
    }
}

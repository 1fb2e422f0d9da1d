//! What there is to say about a conversion's result.

use super::{Conversion, RuleId};
use crate::text::{Sentence, agree, count, sentence};

impl Conversion {
    /// Why another construction stood in for the one that was tried first, if one did.
    pub(crate) fn fallback(&self) -> Option<&str> {
        self.fallback.as_deref()
    }

    /// Whether the result has the form that was aimed for. A custom order of stages may not.
    pub(crate) fn reaches_target(&self) -> bool {
        self.flaws_at(self.steps().len()).is_empty()
    }

    /// The result's rules that are in no word's tree, in listing order.
    pub(crate) fn dead_rules(&self) -> Vec<RuleId> {
        let rules = self.ids_at(self.steps().len()).zip(self.result.useful_rules());
        rules.filter(|(_, useful)| !useful).map(|(id, _)| id).collect()
    }

    /// Sentences about the result: flaws left, a lost empty word, an empty language, dead rules.
    pub(crate) fn remarks(&self) -> Vec<Sentence> {
        let mut remarks = self.blame_order();
        let derives_nothing = !self.result.generating().contains(self.result.start());
        if self.drops_empty_word() {
            let rest = if derives_nothing {
                "That was its only word, so the result's language is empty."
            } else {
                "The result derives every other word."
            };
            remarks.push(sentence!("ε is in the language, and this method drops it. {rest}", rest));
        } else if derives_nothing {
            remarks.push(sentence!(
                "The language is empty: no derivation from {start} ever ends.",
                start = self.symbols().show(self.input.start()),
            ));
        }
        let dead = self.dead_rules();
        if !dead.is_empty() {
            remarks.push(sentence!(
                "{so_many} {are} dead, since no derivation of a word can use {them}: {rules}.",
                so_many = count(dead.len(), "rule"),
                are = agree(dead.len(), "is", "are"),
                them = agree(dead.len(), "it", "them"),
                rules = self.show_all(&dead),
            ));
        }
        remarks
    }
}

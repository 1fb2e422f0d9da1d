//! The length of each variable's shortest word, by Knuth's extension of Dijkstra's algorithm.
//!
//! A rule whose variables are all settled offers its head a length: one for each terminal, plus the
//! lengths of those variables. The least offer is final, since a rule is never shorter than one of
//! its parts. With `S → AA | abc` and `A → a`, the first offers are 3 for S and 1 for A. Settling A
//! lets `S → AA` offer 2, which settles S.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, Groups};

/// The length for a variable that has no word, or none short enough to count.
pub(crate) const NO_WORD: usize = usize::MAX;

/// What is known of a rule's shortest word.
struct Offer {
    length: usize,
    unsettled: usize,
}

impl Grammar {
    /// For each variable, the length of its shortest word.
    pub(crate) fn shortest_lengths(&self) -> Vec<usize> {
        let variables = self.symbols().variable_count();
        let uses = self
            .indexed_rules()
            .flat_map(|(index, rule)| rule.variables().map(move |used| (used.index(), index)));
        let uses = Groups::new(variables, uses);

        let mut offers = Vec::with_capacity(self.rules().len());
        let mut queue = BinaryHeap::new();
        for rule in self.rules() {
            let unsettled = rule.variables().count();
            let length = rule.body.len() - unsettled;
            if unsettled == 0 {
                queue.push(Reverse((length, rule.head)));
            }
            offers.push(Offer { length, unsettled });
        }

        let mut lengths = vec![NO_WORD; variables];
        while let Some(Reverse((length, variable))) = queue.pop() {
            if length >= lengths[variable.index()] {
                continue;
            }
            lengths[variable.index()] = length;
            for &index in &uses[variable.index()] {
                let offer = &mut offers[index.index()];
                offer.length = offer.length.saturating_add(length);
                offer.unsettled -= 1;
                if offer.unsettled == 0 {
                    queue.push(Reverse((offer.length, self[index].head)));
                }
            }
        }
        lengths
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::testing::{grammar, grammar_texts, languages, seeded};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn the_lengths_agree_with_the_short_words(text in grammar_texts()) {
            let grammar = grammar(&text);
            for (length, words) in grammar.shortest_lengths().into_iter().zip(languages(&grammar, 4)) {
                let seen = words.iter().map(String::len).min();
                prop_assert_eq!(seen, (length <= 4).then_some(length));
            }
        }
    }
}

//! The length of each variable's shortest word, by Knuth's extension of Dijkstra's algorithm.
//!
//! A rule whose variables are all settled offers its head a length: one for each terminal, plus the
//! lengths of those variables. The least offer is final, since a rule is never shorter than one of
//! its parts. With `S → AA | abc` and `A → a`, the first offers are 3 for S and 1 for A. Settling A
//! lets `S → AA` offer 2, which settles S.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, Groups, RuleIndex, Symbol, Terminal};

/// The length for a variable that has no word, or none short enough to count.
pub(crate) const NO_WORD: usize = usize::MAX;

/// What is known of a rule's shortest word.
struct Offer {
    length: usize,
    unsettled: usize,
}

/// For each variable, its shortest word.
pub(crate) struct Shortest {
    pub(crate) lengths: Vec<usize>,
    /// The rule at the root of that word's tree. Following these rules never goes in a circle.
    pub(crate) rules: Vec<Option<RuleIndex>>,
}

impl Shortest {
    /// The length of the shortest word that a string of symbols derives.
    pub(crate) fn length_of(&self, symbols: &[Symbol]) -> usize {
        let length = |it: &Symbol| it.variable().map_or(1, |it| self.lengths[it.index()]);
        symbols.iter().map(length).fold(0, usize::saturating_add)
    }

    /// That word itself, unless its tree has more than `most_nodes`.
    pub(crate) fn word_of(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        most_nodes: usize,
    ) -> Option<Vec<Terminal>> {
        let mut word = Vec::new();
        let mut pending: Vec<_> = symbols.iter().rev().collect();
        for _ in 0..=most_nodes {
            match pending.pop() {
                None => return Some(word),
                Some(&Symbol::Terminal(terminal)) => word.push(terminal),
                Some(&Symbol::Variable(variable)) if self.lengths[variable.index()] > 0 => {
                    pending.extend(grammar[self.rules[variable.index()]?].body.iter().rev());
                }
                Some(_) => {}
            }
        }
        None
    }
}

impl Grammar {
    pub(crate) fn shortest(&self) -> Shortest {
        let variables = self.symbols().variable_count();
        let uses = self
            .indexed_rules()
            .flat_map(|(index, rule)| rule.variables().map(move |used| (used.index(), index)));
        let uses = Groups::new(variables, uses);

        let mut offers = Vec::with_capacity(self.rules().len());
        let mut queue = BinaryHeap::new();
        for (index, rule) in self.indexed_rules() {
            let unsettled = rule.variables().count();
            let length = rule.body.len() - unsettled;
            if unsettled == 0 {
                queue.push(Reverse((length, index)));
            }
            offers.push(Offer { length, unsettled });
        }

        let mut lengths = vec![NO_WORD; variables];
        let mut rules = vec![None; variables];
        while let Some(Reverse((length, settling))) = queue.pop() {
            let variable = self[settling].head;
            if length >= lengths[variable.index()] {
                continue;
            }
            lengths[variable.index()] = length;
            rules[variable.index()] = Some(settling);
            for &index in &uses[variable.index()] {
                let offer = &mut offers[index.index()];
                offer.length = offer.length.saturating_add(length);
                offer.unsettled -= 1;
                if offer.unsettled == 0 {
                    queue.push(Reverse((offer.length, index)));
                }
            }
        }
        Shortest { lengths, rules }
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
            for (length, words) in grammar.shortest().lengths.into_iter().zip(languages(&grammar, 4)) {
                let seen = words.iter().map(String::len).min();
                prop_assert_eq!(seen, (length <= 4).then_some(length));
            }
        }
    }
}

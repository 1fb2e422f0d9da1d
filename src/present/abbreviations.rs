//! Short names for variables, for where their own don't fit.
//!
//! A name is cut into words, and their initials are tried first: `NounPhrase` is `NP`. Names with
//! the same initials all take more letters, so `Noun` and `Nominal` are `Nou` and `Nom`, and neither
//! is `N` or `No`. Those that letters can't tell apart are numbered.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Symbols, Variable, is_suffix};

/// A name of this many characters is short enough.
const SHORT: usize = 3;
/// How many words of a name count.
const WORDS: usize = 4;
/// How many letters to take of the first word and of the last, in the order of trying.
const LETTERS: [(usize, usize); 7] = [(1, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3), (2, 3)];

/// No two are the same, and none is the name of a variable. The default has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Abbreviations(FxHashMap<Variable, String>);

impl Abbreviations {
    /// Shortens the long names among `variables`, which has each once.
    pub(crate) fn new(symbols: &Symbols, variables: impl IntoIterator<Item = Variable>) -> Self {
        let length = |variable| symbols.show(variable).chars().count();
        let long = variables.into_iter().filter(|&variable| length(variable) > SHORT);
        let mut waiting = long.map(|it| (it, words(symbols.name(it)))).collect_vec();
        let mut chosen = FxHashMap::default();
        // It also holds what was refused for fitting two names, so that no third gets it.
        let mut tried = FxHashSet::default();
        for letters in LETTERS {
            let candidates = waiting.iter().map(|(_, words)| shorten(words, letters)).counts();
            waiting.retain(|(variable, words)| {
                let short = shorten(words, letters);
                let is_good = candidates[&short] == 1
                    && !tried.contains(&short)
                    && symbols.find_variable(&short).is_none();
                if is_good {
                    chosen.insert(*variable, short);
                }
                !is_good
            });
            tried.extend(candidates.into_keys());
        }

        let mut numbers = FxHashMap::<String, usize>::default();
        for (variable, words) in waiting {
            let initials = shorten(&words, LETTERS[0]);
            let stem = initials.trim_end_matches(is_suffix);
            let number = numbers.entry(stem.to_owned()).or_default();
            let short = loop {
                *number += 1;
                let short = format!("{stem}{number}");
                if symbols.find_variable(&short).is_none() && tried.insert(short.clone()) {
                    break short;
                }
            };
            chosen.insert(variable, short);
        }
        chosen.retain(|&variable, short| short.chars().count() < length(variable));
        Self(chosen)
    }

    pub(crate) fn get(&self, variable: Variable) -> Option<&str> {
        self.0.get(&variable).map(String::as_str)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// `NounPhrase2`, `noun_phrase2` and `NOUN-PHRASE-2` each have three. There is at least one.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::<String>::new();
    let mut before = ' ';
    for c in name.chars() {
        let goes_on = match is_suffix(c) {
            true => is_suffix(before),
            false => before.is_alphabetic() && !(before.is_lowercase() && c.is_uppercase()),
        };
        match words.last_mut() {
            _ if !c.is_alphabetic() && !is_suffix(c) => {}
            Some(word) if goes_on => word.push(c),
            _ => words.push(c.into()),
        }
        before = c;
    }
    // A short name begins with a letter, so that it can't be taken for a count.
    if words.first().is_none_or(|word| word.starts_with(is_suffix)) {
        words.insert(0, "V".to_owned());
    }
    words.truncate(WORDS);
    words
}

/// The beginning of each word, with a capital. Numbers stay whole.
fn shorten(words: &[String], (of_first, of_last): (usize, usize)) -> String {
    let mut short = String::new();
    for (index, word) in words.iter().enumerate() {
        let letters = match index {
            _ if word.starts_with(is_suffix) => word.len(),
            0 => of_first,
            _ if index + 1 == words.len() => of_last,
            _ => 1,
        };
        let mut chars = word.chars().take(letters);
        short.extend(chars.next().into_iter().flat_map(char::to_uppercase));
        short.extend(chars.flat_map(char::to_lowercase));
    }
    short
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn shortened<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
        let mut symbols = Symbols::default();
        let variables = names.into_iter().map(|name| symbols.variable(name)).collect_vec();
        let abbreviations = Abbreviations::new(&symbols, variables.iter().copied());
        let short = |&it| abbreviations.get(it).unwrap_or(symbols.name(it)).to_owned();
        variables.iter().map(short).collect()
    }

    #[test]
    fn initials_come_first() {
        let names = ["Noun", "NounPhrase", "verb_phrase", "PREP-PHRASE", "Expr'", "Term12", "Det"];
        assert_eq!(shortened(names), ["N", "NP", "VP", "PP", "E'", "T12", "Det"]);
    }

    #[test]
    fn no_abbreviation_could_stand_for_another_name() {
        assert_eq!(shortened(["Noun", "Nominal"]), ["Nou", "Nom"]);
        assert_eq!(shortened(["NounPhrase", "NounPlural"]), ["NPh", "NPl"]);
        assert_eq!(shortened(["S", "Sentence"]), ["S", "Se"]);
        assert_eq!(shortened(["Expression", "Exponent", "E1"]), ["E2", "E3", "E1"]);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn different_names_stay_different(
            names in prop::collection::btree_set("[aAbB1_'ß]{1,6}", 1..40),
        ) {
            let short = shortened(names.iter().map(String::as_str));
            prop_assert!(short.iter().all_unique(), "{:?}", short);
            for (name, short) in names.iter().zip(&short) {
                prop_assert!(short.chars().count() <= name.chars().count());
            }
        }
    }
}

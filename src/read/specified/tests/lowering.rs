//! Random expressions derive the words that a naive matcher accepts.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::testing::{language, seeded, strings};

const LONGEST: usize = 5;

#[derive(Clone, Debug)]
enum Pattern {
    Letter(char),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Repeat(Box<Self>, usize, Option<usize>),
    Except(Box<Self>, Box<Self>),
}

impl Pattern {
    fn matches(&self, word: &str) -> bool {
        match self {
            Self::Letter(letter) => word.chars().eq([*letter]),
            Self::Sequence(parts) => Self::match_in_turn(&parts.iter().collect_vec(), word),
            Self::Choice(options) => options.iter().any(|option| option.matches(word)),
            Self::Repeat(part, min, max) => (*min..=max.unwrap_or(word.len().max(*min)))
                .any(|times| Self::match_in_turn(&vec![&**part; times], word)),
            Self::Except(kept, removed) => kept.matches(word) && !removed.matches(word),
        }
    }

    fn match_in_turn(parts: &[&Self], word: &str) -> bool {
        let Some((first, others)) = parts.split_first() else { return word.is_empty() };
        (0..=word.len())
            .any(|cut| first.matches(&word[..cut]) && Self::match_in_turn(others, &word[cut..]))
    }

    fn abnf(&self) -> String {
        match self {
            Self::Letter(letter) => format!("%s\"{letter}\""),
            Self::Sequence(parts) => format!("(\"\" {})", parts.iter().map(Self::abnf).join(" ")),
            Self::Choice(options) => format!("({})", options.iter().map(Self::abnf).join(" / ")),
            Self::Repeat(part, min, max) => {
                format!("({min}*{}{})", max.iter().join(""), part.abnf())
            }
            Self::Except(..) => unreachable!("ABNF has no exceptions"),
        }
    }

    fn iso(&self) -> String {
        match self {
            Self::Letter(letter) => format!("'{letter}'"),
            Self::Sequence(parts) => format!("({})", parts.iter().map(Self::iso).join(", ")),
            Self::Choice(options) => format!("({})", options.iter().map(Self::iso).join(" | ")),
            Self::Repeat(part, min, None) => format!("({min} * {0}, {{{0}}})", part.iso()),
            Self::Repeat(part, min, Some(max)) => {
                format!("({min} * {0}, {1} * [{0}])", part.iso(), max - min)
            }
            Self::Except(kept, removed) => format!("({} - {})", kept.iso(), removed.iso()),
        }
    }
}

fn letters() -> impl Strategy<Value = Pattern> {
    prop::char::range('a', 'b').prop_map(Pattern::Letter)
}

fn joined(part: BoxedStrategy<Pattern>) -> impl Strategy<Value = Pattern> {
    prop_oneof![
        prop::collection::vec(part.clone(), 0..=3).prop_map(Pattern::Sequence),
        prop::collection::vec(part, 1..=3).prop_map(Pattern::Choice),
    ]
}

/// Finite sets and their differences.
fn finite() -> impl Strategy<Value = Pattern> {
    letters().prop_recursive(3, 12, 3, |part| {
        let except = |(kept, removed)| Pattern::Except(Box::new(kept), Box::new(removed));
        prop_oneof![joined(part.clone()), (part.clone(), part).prop_map(except)]
    })
}

fn repeated(leaf: impl Strategy<Value = Pattern> + 'static) -> impl Strategy<Value = Pattern> {
    leaf.prop_recursive(3, 10, 3, |part| {
        let repeat = (part.clone(), 0..3_usize, prop::option::of(0..3_usize));
        let repeat = repeat.prop_map(|(part, min, more)| {
            Pattern::Repeat(Box::new(part), min, more.map(|it| min + it))
        });
        prop_oneof![joined(part), repeat]
    })
}

fn matched(pattern: &Pattern) -> BTreeSet<String> {
    strings(LONGEST).into_iter().filter(|word| pattern.matches(word)).collect()
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn counts_keep_their_words(pattern in repeated(letters())) {
        let grammar = reading(Notation::Abnf, &format!("s = {}", pattern.abnf())).grammar;
        prop_assert_eq!(language(&grammar, LONGEST), matched(&pattern));
    }

    #[test]
    fn exceptions_keep_their_words(pattern in repeated(finite())) {
        let grammar = reading(Notation::Ebnf, &format!("s = '', {} ;", pattern.iso())).grammar;
        prop_assert_eq!(language(&grammar, LONGEST), matched(&pattern));
    }
}

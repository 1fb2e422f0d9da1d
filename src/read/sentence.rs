//! Tells an English sentence from a row of symbols.

use super::lex;

/// Words that sentences about grammars have and rules rarely do.
#[rustfmt::skip]
const COMMON_WORDS: &[&str] = &[
    "is", "are", "was", "were", "has", "have", "be", "the", "this", "that", "these", "we", "it",
    "so", "since", "because", "which", "where", "with", "without", "for", "of", "to", "from", "by",
    "as", "grammar", "start", "symbol", "variable", "variables",
];

/// Words that only commentary has.
#[rustfmt::skip]
const COMMENTARY_WORDS: &[&str] = &[
    "rule", "rules", "production", "productions", "becomes", "gives", "removed", "added",
    "replaced", "nullable", "unit", "useless",
];

/// Whether the text reads as an English sentence does.
pub(super) fn is_sentence(text: &str) -> bool {
    let common = count(text, COMMON_WORDS) + count(text, COMMENTARY_WORDS);
    common > 1 && !text.contains(['|', '"', '<'])
}

/// Whether a right side is the end of a sentence, as in `B → ε is removed`.
pub(super) fn is_commentary(body: &str) -> bool {
    is_sentence(body) && count(body, COMMENTARY_WORDS) > 0
}

fn count(text: &str, words: &[&str]) -> usize {
    let is_listed = |name: &&str| words.iter().any(|word| word.eq_ignore_ascii_case(name));
    lex::names(text).take(40).filter(is_listed).count()
}

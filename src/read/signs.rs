//! The signs that many notations share.

/// Whether this is one of the usual ways to write the empty word.
pub(super) fn is_empty_word(text: &str) -> bool {
    const WORDS: [&str; 3] = ["eps", "epsilon", "lambda"];
    matches!(text, "ε" | "ϵ" | "λ" | "Λ" | "\"\"" | "''")
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

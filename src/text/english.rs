//! The small segments of English that explanations are built from.

use std::borrow::Cow;
use std::fmt::Display;

use itertools::Itertools;

use super::{Phrase, Sentence};

/// How many items a sentence names before it counts the rest.
const NAMED: usize = 6;

/// `12,345`.
pub(crate) fn number(value: impl Display) -> String {
    let digits = value.to_string();
    let groups = digits.as_bytes().rchunks(3).rev();
    groups.map(String::from_utf8_lossy).join(",")
}

/// `no rules`, `1 rule`, `1,200 rules`.
pub(crate) fn count(how_many: usize, noun: &str) -> String {
    match how_many {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{} {noun}s", number(how_many)),
    }
}

/// The form that agrees with a count: `agree(n, "is", "are")`.
pub(crate) fn agree<'a>(how_many: usize, one: &'a str, many: &'a str) -> &'a str {
    if how_many == 1 { one } else { many }
}

/// `a` or `an`, as the name is spoken: `an S`, `an NP`, `a Noun`, `an Expr`.
pub(crate) fn article(name: &str) -> &'static str {
    let mut letters = name.chars().skip_while(|c| !c.is_alphanumeric());
    let first = letters.next().unwrap_or_default().to_ascii_uppercase();
    let is_spelled_out = letters.take_while(|c| c.is_alphabetic()).enumerate().all(
        // Up to three capitals are read one by one, and more make a word.
        |(index, c)| c.is_uppercase() && index < 2,
    );
    let begins_with_vowel = if is_spelled_out { "AEFHILMNORSX" } else { "AEIO" }.contains(first);
    if begins_with_vowel { "an" } else { "a" }
}

/// At most so many characters of a text, and `…` if there were more.
pub(crate) fn truncate(text: &str, characters: usize) -> Cow<'_, str> {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// `A, B and C`. A long list ends in `and 12 more`.
pub(crate) fn all_of(items: impl IntoIterator<Item = impl Phrase>) -> Sentence {
    list(items, "and")
}

/// `A, B or C`. A long list ends in `or 12 more`.
pub(crate) fn one_of(items: impl IntoIterator<Item = impl Phrase>) -> Sentence {
    list(items, "or")
}

fn list(items: impl IntoIterator<Item = impl Phrase>, conjunction: &str) -> Sentence {
    let mut items = items.into_iter();
    let mut named = items.by_ref().take(NAMED + 1).collect_vec();
    // Items that are not named need not be made.
    let unnamed = items.try_len().unwrap_or_else(|_| items.count());
    let last = named.pop();
    if named.is_empty() {
        return Sentence::default() + last;
    }
    let all_but_last = Sentence::join(named, ", ") + " " + conjunction + " ";
    if unnamed == 0 { all_but_last + last } else { all_but_last + number(unnamed + 1) + " more" }
}

/// `first` for 0, `second` for 1, `21st` for 20.
pub(crate) fn ordinal(index: usize) -> String {
    const WORDS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];
    let place = index + 1;
    let suffix = match (place % 100, place % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    WORDS.get(index).map_or_else(|| format!("{place}{suffix}"), |&word| word.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_name_a_few_and_count_the_rest() {
        assert_eq!(all_of(["A"]), "A");
        assert_eq!(one_of(["A", "B", "C"]), "A, B or C");
        assert_eq!(all_of((1..=7).map(number)), "1, 2, 3, 4, 5, 6 and 7");
        assert_eq!(all_of((1..=2000).map(number)), "1, 2, 3, 4, 5, 6 and 1,994 more");
        let unnamed_are_never_made = (0..100).map(|n| ["A"; 7][n]);
        assert!(all_of(unnamed_are_never_made).ends_with("and 94 more"));
    }

    #[test]
    fn the_article_follows_the_sound() {
        assert_eq!(["S", "NP", "S0", "Expr", "<item list>"].map(article), ["an"; 5]);
        assert_eq!(["T", "U", "Noun", "STMT", "VP"].map(article), ["a"; 5]);
    }

    #[test]
    fn numbers_read_as_in_a_sentence() {
        assert_eq!([0, 1, 1200].map(|n| count(n, "rule")), ["no rules", "1 rule", "1,200 rules"]);
        assert_eq!([1, 10, 20, 21].map(ordinal), ["second", "11th", "21st", "22nd"]);
    }
}

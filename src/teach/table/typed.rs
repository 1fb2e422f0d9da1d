//! Finding the names of symbols in what a student types. A name may be any text, also a comma or a
//! brace, so names are tried before anything counts as punctuation.

use rustc_hash::FxHashMap;

use crate::analysis::Lookahead;
use crate::parse::table::Basis;
use crate::text::truncate;

/// How many characters of what can't be read a sentence repeats.
const QUOTED: usize = 30;

/// Things by the ways to spell them.
pub(super) struct Spellings<T> {
    things: FxHashMap<String, T>,
    longest: usize,
}

impl<T: Copy> Spellings<T> {
    /// Of two things with one spelling, the later gets it.
    pub(super) fn new(spelled: impl IntoIterator<Item = (String, T)>) -> Self {
        let things: FxHashMap<_, _> = spelled.into_iter().collect();
        Self { longest: things.keys().map(String::len).max().unwrap_or(0), things }
    }

    /// The things that a text begins with, longest first, each with the text after it.
    pub(super) fn starting<'t>(&self, text: &'t str) -> impl Iterator<Item = (T, &'t str)> {
        let ends = (1..=text.len().min(self.longest)).rev();
        ends.filter_map(|end| Some((*self.things.get(text.get(..end)?)?, &text[end..])))
    }
}

/// Each lookahead as it is shown, by its bare name, and in quotes.
pub(super) fn lookaheads(basis: &Basis) -> impl Iterator<Item = (String, Lookahead)> {
    let symbols = basis.symbols();
    let quoted = basis.lookaheads.iter().filter_map(|&it| Some((symbols.name(it.terminal()?), it)));
    let quoted = quoted.flat_map(|(name, it)| {
        [format!("'{name}'"), format!("\"{name}\""), name.to_owned()].map(|text| (text, it))
    });
    quoted.chain(basis.lookaheads.iter().map(|&it| (symbols.show_lookahead(it).into_owned(), it)))
}

/// The members of `{a, b}`, `a b`, `a/b` or `ab`, or the text that is none.
pub(super) fn set<'t, T: Copy>(text: &'t str, spellings: &Spellings<T>) -> Result<Vec<T>, &'t str> {
    let text = text.trim();
    // `{ }` could be the two braces themselves, if they are terminals.
    let is_wrapping = |inside: &&str| !inside.trim().is_empty() || inside.is_empty();
    let mut rest = text
        .strip_prefix('{')
        .and_then(|it| it.strip_suffix('}'))
        .filter(is_wrapping)
        .unwrap_or(text);
    let mut members = Vec::new();
    while let Some(first) = rest.chars().next() {
        rest = match spellings.starting(rest).next() {
            // A comma that touches a member separates it from the next.
            Some((member, after)) => {
                members.push(member);
                after.strip_prefix(',').unwrap_or(after)
            }
            None if first.is_whitespace() || ",;/|{}∅".contains(first) => {
                &rest[first.len_utf8()..]
            }
            None => return Err(rest),
        };
    }
    Ok(members)
}

/// The first word of a text, to name in a complaint.
pub(super) fn first_word(text: &str) -> String {
    let word = text.split([' ', ',', '}']).find(|word| !word.is_empty()).unwrap_or(text);
    shortened(word)
}

pub(super) fn shortened(text: &str) -> String {
    truncate(text, QUOTED).into_owned()
}

//! Cuts a word of bare text into symbols.

use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use crate::read::plain::names::Names;
use crate::read::{lex, signs};

/// How one reading cuts its words.
#[derive(Clone)]
pub(super) struct Cutter<'c> {
    pub(super) names: &'c Names<'c>,
    pub(super) is_spaced: bool,
    /// Whether the user chose the spacing, and so means it to the letter.
    pub(super) is_chosen: bool,
    /// Whether some terminals are ordinary words.
    pub(super) has_words: bool,
    /// Whether it is compact because the user said so or because symbols do touch.
    pub(super) is_surely_compact: bool,
    /// The characters that somewhere are a symbol on their own.
    pub(super) solo: FxHashSet<char>,
    /// The runs of a spaced file that are cut as in a compact one.
    pub(super) touching: FxHashSet<&'c str>,
    /// The heads such as `S0` that on a right side are S and 0.
    pub(super) split_heads: Vec<&'c str>,
}

impl<'c> Cutter<'c> {
    /// The usual compact reading of some bare texts.
    pub(super) fn compact<'t>(names: &'c Names<'c>, texts: impl Iterator<Item = &'t str>) -> Self {
        // The digit in `0S` is a symbol as surely as one that stands alone.
        let is_solo = |run: &&str| {
            run.parse::<char>().is_ok()
                || (run.starts_with(char::is_numeric) && run.contains(char::is_uppercase))
        };
        let runs = texts.flat_map(lex::names).filter(is_solo);
        Self {
            names,
            is_spaced: false,
            is_chosen: false,
            has_words: false,
            is_surely_compact: false,
            solo: runs.filter_map(|run| run.chars().next()).collect(),
            touching: FxHashSet::default(),
            split_heads: Vec::new(),
        }
    }

    /// Whether each character of a text is known as a symbol.
    pub(super) fn spells(&self, text: &str) -> bool {
        let is_symbol =
            |it: &str| it.starts_with(|c| self.solo.contains(&c)) || self.names.get(it).is_some();
        lex::letters(text).all(is_symbol)
    }

    pub(super) fn symbols<'t>(&self, word: &'t str) -> Vec<&'t str> {
        let mut symbols = Vec::new();
        self.cut(word, &mut symbols);
        symbols
    }

    pub(super) fn cut<'t>(&self, word: &'t str, symbols: &mut Vec<&'t str>) {
        if self.is_whole(word) {
            return symbols.push(word);
        }
        // Up to the first offset the word is cut as compact, and up to the second at its hyphens.
        let (mut at, mut compact_until, mut joined_until) =
            (0, if self.is_spaced { 0 } else { word.len() }, 0);
        while at < word.len() {
            let (before, rest) = word.split_at(at);
            if at >= compact_until
                && !self.touching.is_empty()
                && let Ok((_, run)) = lex::simple_name(rest)
                && self.touching.contains(run)
            {
                compact_until = at + run.len();
            }
            let length = if at >= compact_until {
                self.spaced(at, rest, &mut joined_until)
            } else if self.names.is_capital(rest) {
                self.variable(rest)
            } else {
                self.small(before, rest)
            };
            symbols.push(&rest[..length]);
            at += length;
        }
    }

    fn is_whole(&self, word: &str) -> bool {
        let by_spacing = || match (self.is_spaced, self.is_chosen) {
            (false, true) => false,
            (false, false) => word == "..." || (signs::may_be_empty(word) && !self.spells(word)),
            (true, true) => !lex::names(word).any(|name| self.names.is_variable(name)),
            (true, false) => {
                word.chars().all(|c| "+-*/%=<>!&|^~:.?@#$\\".contains(c))
                    || word.strip_prefix('\'').is_some_and(|rest| lex::is(lex::simple_name, rest))
            }
        };
        word.len() == 1
            || (self.names.get(word).is_some() && !self.split_heads.contains(&word))
            || signs::is_empty_word(word)
            || by_spacing()
    }

    /// The length of the longest head or declared symbol that the text starts with.
    fn known(&self, text: &str) -> usize {
        let mut names = self.names.prefixes(text).map(|(name, _)| name);
        names.find(|name| !self.split_heads.contains(name)).map_or(0, str::len)
    }

    /// **In a compact file** the next symbol is the longest of a head, a capital with its marks, a
    /// usual token name, and one character.
    fn small(&self, before: &str, rest: &str) -> usize {
        let is_small = |c: char| c.is_ascii_lowercase();
        let run =
            rest.split(|c| before.ends_with(is_small) || !is_small(c)).next().unwrap_or_default();
        let is_spelled = || lex::letters(run).all(|letter| self.names.get(letter).is_some());
        let is_token = !self.is_chosen && signs::is_token_name(run) && !is_spelled();
        let word = if is_token || signs::is_empty_word(run) { run.len() } else { 0 };
        let arrow = lex::arrow(rest).map_or(0, |(_, arrow)| arrow.len());
        self.known(rest).max(word).max(arrow).max(first_character(rest))
    }

    /// A capital takes its primes and subscripts, and its digits if it is no head without them.
    fn variable(&self, rest: &str) -> usize {
        let (known, letter) = (self.known(rest), first_character(rest));
        let takes_digits = known == 0 && !rest[letter..].starts_with(|c| self.solo.contains(&c));
        let after = match lex::capital(rest) {
            Ok((after, _)) if takes_digits => after,
            _ if known > letter => rest[known..].trim_start_matches('\''),
            _ => lex::marks(&rest[letter..]).map_or(&rest[letter..], |(after, _)| after),
        };
        rest.len() - after.len()
    }

    /// **In a spaced file** a word is cut between names and signs, so `(Expr),` is four symbols.
    fn spaced(&self, at: usize, rest: &str, joined_until: &mut usize) -> usize {
        let known = self.names.whole_prefix(rest).map_or(0, |(name, _)| name.len());
        let Ok((_, simple)) = lex::simple_name(rest) else {
            return known
                .max(signs::operator(rest).map_or_else(|| first_character(rest), str::len));
        };
        if at < *joined_until || known > simple.len() {
            return known.max(simple.len());
        }
        // `e-mail` and `p.m.` are words, but `Expr-Term` is a difference.
        let (after, name) = lex::name(rest).unwrap_or(("", simple));
        let may_split = name.contains('.') || !self.names.heads.some_hyphenated;
        if may_split && lex::names(name).any(|part| self.names.get(part).is_some()) {
            *joined_until = at + name.len();
            return simple.len();
        }
        name.len() + usize::from(name.contains('.') && after.starts_with('.'))
    }
}

/// The length of the first character with its accents.
fn first_character(text: &str) -> usize {
    text.graphemes(true).next().map_or(0, str::len)
}

//! Cuts a word of bare text into symbols.

use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use super::look;
use super::tokens::Rules;
use crate::grammar::Variable;
use crate::read::signs::{self, Empty};
use crate::read::text::names::{Meaning, Names};
use crate::read::{Options, Spacing, lex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Variable(Variable),
    /// A capital letter with no rules.
    Ruleless,
    Declared,
    Terminal,
    Empty(Empty),
}

pub(super) struct Cutter<'c> {
    pub(super) names: &'c Names<'c>,
    pub(super) spacing: Spacing,
    /// Whether the user chose the spacing, and so means it to the letter.
    is_chosen: bool,
    solo: FxHashSet<char>,
}

impl<'c> Cutter<'c> {
    pub(super) fn new(
        rules: &Rules<'_>,
        names: &'c Names<'c>,
        spacing: Spacing,
        options: &Options,
    ) -> Self {
        let solo = (spacing == Spacing::Compact).then(|| look::solo_characters(rules));
        Self {
            names,
            spacing,
            is_chosen: options.symbols.is_some(),
            solo: solo.unwrap_or_default(),
        }
    }

    pub(super) fn cut<'t>(&self, word: &'t str, pieces: &mut Vec<&'t str>) {
        if self.is_whole(word) {
            return pieces.push(word);
        }
        let (mut at, mut joined_until) = (0, 0);
        while at < word.len() {
            let (before, rest) = word.split_at(at);
            let length = match self.spacing {
                Spacing::Compact if rest.starts_with(|c| self.is_capital(c)) => self.variable(rest),
                Spacing::Compact => self.compact(before, rest),
                Spacing::Spaced => self.spaced(at, rest, &mut joined_until),
            };
            pieces.push(&rest[..length]);
            at += length;
        }
    }

    /// **Variable or terminal.** Heads are variables, and so are capital letters with their digits
    /// and primes, unless they are declared terminals or all variables are angled.
    pub(super) fn class(&self, piece: &str) -> Class {
        match (self.names.get(piece), signs::empty(piece)) {
            (Some(Meaning::Variable(variable)), _) => Class::Variable(variable),
            (Some(Meaning::Terminal), _) => Class::Declared,
            (None, Some(sign)) => Class::Empty(sign),
            _ if !self.names.all_angled && lex::is(lex::capital, piece) => Class::Ruleless,
            _ => Class::Terminal,
        }
    }

    fn is_capital(&self, c: char) -> bool {
        c.is_uppercase() && !self.names.all_angled
    }

    fn is_whole(&self, word: &str) -> bool {
        let by_spacing = || match (self.spacing, self.is_chosen) {
            (Spacing::Compact, true) => false,
            (Spacing::Compact, false) => signs::may_be_empty(word) || word == "...",
            (Spacing::Spaced, true) => !lex::names(word).any(|name| self.names.is_variable(name)),
            (Spacing::Spaced, false) => word.chars().all(|c| "+-*/%=<>!&|^~:.?@#$\\".contains(c)),
        };
        word.len() == 1
            || self.names.get(word).is_some()
            || signs::is_empty_word(word)
            || by_spacing()
    }

    fn known(&self, text: &str) -> usize {
        self.names.prefixes(text).next().map_or(0, |(name, _)| name.len())
    }

    /// **In a compact file** the next symbol is the longest of a head, a capital with its marks, a
    /// usual token name, and one character.
    fn compact(&self, before: &str, rest: &str) -> usize {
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

//! Cuts a word of bare text into symbols.

use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use super::names::{Meaning, Names};
use crate::grammar::Variable;
use crate::read::signs::{self, Empty};
use crate::read::{Spacing, lex};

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
    pub(super) is_chosen: bool,
    pub(super) solo: FxHashSet<char>,
}

impl Cutter<'_> {
    pub(super) fn cut<'t>(&self, word: &'t str, pieces: &mut Vec<&'t str>) {
        let has_variable = || lex::names(word).any(|name| self.names.is_variable(name));
        let is_whole = word.len() == 1
            || self.names.get(word).is_some()
            || signs::empty(word).is_some()
            || (!self.is_chosen && (signs::may_be_empty(word) || word == "..."))
            || (self.is_chosen && self.spacing == Spacing::Spaced && !has_variable())
            || (self.spacing == Spacing::Spaced
                && word.chars().all(|c| "+-*/%=<>!&|^~:.?@#$\\".contains(c)));
        if is_whole {
            return pieces.push(word);
        }
        let (mut at, mut joined_until) = (0, 0);
        while at < word.len() {
            let (before, rest) = word.split_at(at);
            let length = match self.spacing {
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
        match self.names.get(piece) {
            Some(Meaning::Variable(variable)) => Class::Variable(variable),
            Some(Meaning::Terminal) => Class::Declared,
            None if let Some(sign) = signs::empty(piece) => Class::Empty(sign),
            None if !self.names.all_angled && lex::is(lex::capital, piece) => Class::Ruleless,
            None => Class::Terminal,
        }
    }

    /// **In a compact file** the next symbol is the longest of a head, a usual token name, a capital
    /// with its marks, and one character.
    fn compact(&self, before: &str, rest: &str) -> usize {
        let known = self.names.prefixes(rest).next().map_or(0, |(name, _)| name.len());
        let letter = rest.graphemes(true).next().map_or(1, str::len);
        let primes = |from: usize| rest.len() - rest[from..].trim_start_matches('\'').len();
        if rest.starts_with(char::is_uppercase) && !self.names.all_angled {
            let is_index = known == 0 && !rest[letter..].starts_with(|c| self.solo.contains(&c));
            let marked = match lex::capital(rest) {
                Ok((_, name)) if is_index => name.len(),
                _ if known > letter => primes(known),
                _ => lex::marks(&rest[letter..]).map_or(letter, |(_, marks)| letter + marks.len()),
            };
            return marked.max(known);
        }
        let is_small = |c: char| c.is_ascii_lowercase();
        let run = if before.ends_with(is_small) {
            ""
        } else {
            rest.split(|c| !is_small(c)).next().unwrap_or_default()
        };
        let is_token = !self.is_chosen
            && signs::is_token_name(run)
            && !run.matches(is_small).all(|it| self.names.get(it).is_some());
        let word = if is_token || signs::empty(run).is_some() { run.len() } else { 0 };
        let arrow = lex::arrow(rest).map_or(0, |(_, arrow)| arrow.len());
        known.max(word).max(arrow).max(letter)
    }

    /// **In a spaced file** a word is cut between names and signs, so `(Expr),` is four symbols.
    fn spaced(&self, at: usize, rest: &str, joined_until: &mut usize) -> usize {
        let known = self.names.whole_prefix(rest).map_or(0, |(name, _)| name.len());
        let Ok((_, simple)) = lex::simple_name(rest) else {
            let sign = signs::operator(rest).or(rest.graphemes(true).next());
            return known.max(sign.map_or(1, str::len));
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

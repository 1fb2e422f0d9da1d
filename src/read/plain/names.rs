//! The names whose meaning is settled before the right sides are read: heads and declared symbols.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::layout::Written;
use crate::grammar::{Symbols, Variable};
use crate::read::draft::plain_index;
use crate::read::lex::{self, plain};
use crate::read::signs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Variable(Variable),
    Terminal,
}

#[derive(Clone, Copy)]
struct Entry {
    meaning: Meaning,
    is_head: bool,
    /// Whether it is known without angle brackets too.
    is_bare: bool,
    /// Whether all its rules have it in angle brackets.
    is_angled: bool,
}

impl Entry {
    fn new(meaning: Meaning) -> Self {
        Self { meaning, is_head: false, is_bare: true, is_angled: false }
    }
}

pub(super) struct Names<'a> {
    /// The variables so far, the heads first.
    pub(super) symbols: Symbols,
    entries: FxHashMap<Cow<'a, str>, Entry>,
    /// For each first byte, a bit for each length of a name. Longer names are only found whole.
    lengths: Box<[u64; 256]>,
    pub(super) heads: Heads,
    /// Every variable is written in angle brackets, so a bare capital is a terminal.
    pub(super) all_angled: bool,
}

/// How the heads are written.
#[derive(Clone, Copy, Default)]
pub(super) struct Heads {
    pub(super) count: usize,
    pub(super) some_angled: bool,
    pub(super) some_bare: bool,
    /// `< expr >`.
    pub(super) some_padded: bool,
    pub(super) some_hyphenated: bool,
    /// `noun phrase` or `[p X q]`.
    pub(super) some_phrase: bool,
    /// `S` or `A1`.
    pub(super) some_capital: bool,
    /// `Expr` or `<NOUN>`.
    pub(super) some_long: bool,
}

impl<'a> Names<'a> {
    pub(super) fn of_heads(rules: &[Written<'a>]) -> Self {
        let mut names = Self {
            symbols: Symbols::default(),
            entries: FxHashMap::default(),
            lengths: Box::new([0; 256]),
            heads: Heads::default(),
            all_angled: false,
        };
        for rule in rules.chunk_by(|a, b| a.head == b.head).map(|same| &same[0]) {
            let inside = lex::angled(rule.head).ok().map(|(_, inside)| inside);
            let heads = &mut names.heads;
            heads.some_angled |= inside.is_some();
            heads.some_bare |= inside.is_none();
            heads.some_padded |= inside.is_some_and(|it| it.starts_with(' '));
            heads.some_hyphenated |= rule.head.contains('-');
            heads.some_phrase |= inside.is_none() && rule.head.contains(' ');
            heads.some_capital |= lex::is(lex::capital, rule.head);
            // Brackets show that `<NOUN>` is one word.
            heads.some_long = heads.some_long
                || lex::names(&inside.map_or(rule.head.into(), str::to_lowercase))
                    .any(lex::is_long_word);
            let name = plain(rule.head);
            let meaning = Meaning::Variable(names.symbols.variable(&name));
            let is_bare = inside.is_none() || signs::empty(&name).is_none();
            let entry =
                names.entry(name, Entry { meaning, is_head: true, is_bare, is_angled: true });
            entry.is_angled &= inside.is_some();
        }
        names.heads.count = names.entries.len();
        names.add_other_spellings();
        let mut lines = rules.iter().flat_map(|rule| &rule.lines);
        if names.heads.some_angled && lines.any(|line| lex::has_angled_name(line)) {
            // An angled head then needs its brackets, so `<if> ::= if <x>` has a terminal.
            names.all_angled = !names.heads.some_bare;
            names.entries.values_mut().for_each(|entry| entry.is_bare &= !entry.is_angled);
        }
        names
    }

    /// `S0`, `S_0` and `S₀` are one variable, unless `S0` could be S and a 0.
    fn add_other_spellings(&mut self) {
        let variables = (0..self.symbols.variable_count()).map(Variable::new);
        let is_indexed = |name: &str| {
            name.len() < 12
                && plain_index(name).ends_with(|c: char| c.is_ascii_digit())
                && lex::is(lex::capital, name)
        };
        let indexed = variables.filter(|&it| is_indexed(self.symbols.name(it)));
        // Thousands of numbered variables are a program's work, and a program spells them alike.
        for variable in indexed.take(1000).collect::<Vec<_>>() {
            let flat = plain_index(self.symbols.name(variable));
            let (letter, digits) = flat.split_at(flat.ceil_char_boundary(1));
            let lowered = |c: char| char::from_u32(u32::from('₀') + c.to_digit(10)?);
            let subscript = letter.chars().chain(digits.chars().filter_map(lowered)).collect();
            let plain = (!self.entries.contains_key(letter)).then(|| flat.clone());
            let entry = Entry { is_head: true, ..Entry::new(Meaning::Variable(variable)) };
            for spelling in [format!("{letter}_{digits}"), subscript].into_iter().chain(plain) {
                self.entry(spelling.into(), entry);
            }
        }
    }

    /// The first meaning of a name stays.
    fn entry(&mut self, name: Cow<'a, str>, entry: Entry) -> &mut Entry {
        if let Some((&first, bit)) =
            name.as_bytes().first().zip(1_u64.checked_shl(name.len() as u32))
        {
            self.lengths[usize::from(first)] |= bit;
        }
        self.entries.entry(name).or_insert(entry)
    }

    pub(super) fn declare_terminal(&mut self, name: Cow<'a, str>) {
        self.entry(name, Entry::new(Meaning::Terminal));
    }

    pub(super) fn declare_variable(&mut self, name: Cow<'a, str>) {
        if self.find(&name).is_none() {
            let meaning = Meaning::Variable(self.symbols.variable(&name));
            self.entry(name, Entry::new(meaning));
        }
    }

    /// The meaning of a name that is written bare.
    pub(super) fn get(&self, name: &str) -> Option<Meaning> {
        self.entries.get(name).filter(|entry| entry.is_bare).map(|entry| entry.meaning)
    }

    /// The meaning of a name, however it is written.
    pub(super) fn find(&self, name: &str) -> Option<Meaning> {
        self.entries.get(name).map(|entry| entry.meaning)
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        matches!(self.get(name), Some(Meaning::Variable(_)))
    }

    pub(super) fn is_head(&self, written: &str) -> bool {
        self.entries.get(&plain(written)).is_some_and(|entry| entry.is_head)
    }

    /// Whether a run is a head, or has one among its symbols as `aSb` does.
    pub(super) fn hides_head(&self, run: &str) -> bool {
        self.is_head(run)
            || (!lex::is_long_word(run)
                && lex::letters(run).any(|it| self.is_capital(it) && self.is_head(it)))
    }

    /// Whether the text begins with a letter that is a variable even with no rules.
    pub(super) fn is_capital(&self, text: &str) -> bool {
        !self.all_angled && text.starts_with(char::is_uppercase)
    }

    /// The names that the text starts with, the longest first.
    pub(super) fn prefixes<'t>(&self, text: &'t str) -> impl Iterator<Item = (&'t str, Meaning)> {
        let mut lengths = text.bytes().next().map_or(0, |first| self.lengths[usize::from(first)]);
        let longest = std::iter::from_fn(move || {
            let length = lengths.checked_ilog2()?;
            lengths ^= 1 << length;
            Some(length as usize)
        });
        longest
            .filter_map(|length| text.get(..length))
            .filter_map(|name| Some((name, self.get(name)?)))
    }

    /// The longest name that the text starts with and that does not end in the middle of a word.
    pub(super) fn whole_prefix<'t>(&self, text: &'t str) -> Option<(&'t str, Meaning)> {
        let goes_on = lex::is_name_part;
        self.prefixes(text)
            .find(|(name, _)| !(name.ends_with(goes_on) && text[name.len()..].starts_with(goes_on)))
    }
}

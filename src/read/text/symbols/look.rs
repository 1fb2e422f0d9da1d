//! What one run of letters and digits suggests about a file's spacing.

use rustc_hash::FxHashSet;

use super::tokens::{Kind, Rules};
use crate::read::text::names::{Meaning, Names};
use crate::read::{Spacing, lex, signs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    /// It reads the same either way: `a`, `S`, `eps`.
    Plain,
    /// A variable follows a terminal, as in no word: `aSb`.
    Embedded,
    /// It is made of the file's own symbols: `AB`, `Sa`, and `ab` where `a` and `b` occur alone.
    Glued,
    /// It could be either, and is drawn from a small alphabet: `ab`.
    Formal,
    /// It is an ordinary word: `dog`, `Sam`.
    Word,
    /// It reads the same either way, but is at home in a spaced file: `Expr`, `if`.
    Name,
}

impl Look {
    pub(super) const COUNT: usize = Self::Name as usize + 1;
}

/// The characters that are surely symbols: those that stand alone, and the digit in `0S`.
pub(super) fn solo_characters(rules: &Rules<'_>) -> FxHashSet<char> {
    let solo = |run: &str| {
        let mut chars = run.chars();
        let first = chars.next()?;
        let is_solo =
            chars.as_str().is_empty() || (first.is_ascii_digit() && chars.any(char::is_uppercase));
        is_solo.then_some(first)
    };
    rules.texts(Kind::Bare).flat_map(lex::names).filter_map(solo).collect()
}

pub(super) struct Judge<'j> {
    names: &'j Names<'j>,
    solo: FxHashSet<char>,
    /// Whether any alternative has a space between two symbols.
    pub(super) has_spaces: bool,
    pub(super) has_long_head: bool,
}

/// What a run would be made of in a compact file.
#[derive(Clone, Copy, Default)]
struct Parts {
    heads: usize,
    /// Capitals that are not heads.
    strays: usize,
    /// Stretches of other characters.
    others: usize,
    /// Whether one of those stretches is too like a word to be a row of terminals.
    has_word: bool,
    /// Whether a capital follows one of them.
    is_embedded: bool,
}

impl<'j> Judge<'j> {
    pub(super) fn new(rules: &Rules<'_>, names: &'j Names<'j>, has_spaces: bool) -> Self {
        // Brackets show that `<NOUN>` is one word.
        let is_long =
            |name: &str| is_long(name) || (names.all_angled && is_long(&name.to_lowercase()));
        let has_long_head = rules.iter().any(|(rule, _)| lex::names(rule.head).any(is_long));
        Self { names, solo: solo_characters(rules), has_spaces, has_long_head }
    }

    /// Whether nothing but its runs could make the file spaced.
    pub(super) fn is_terse(&self) -> bool {
        !self.has_spaces && !self.has_long_head
    }

    /// The look of a head or a declared symbol, in an alternative that is spaced or is not.
    pub(super) fn name(&self, name: &str, around: Spacing) -> Look {
        let is_short = name.parse::<char>().is_ok() || lex::is(lex::capital, name);
        if !is_short && (around == Spacing::Spaced || is_long(name)) {
            Look::Name
        } else {
            Look::Plain
        }
    }

    /// The look of any other run.
    pub(super) fn run(&self, run: &str, around: Spacing) -> Look {
        let rest = &run[run.ceil_char_boundary(1)..];
        let is_sign = signs::is_empty_word(run) || signs::may_be_empty(run) || run == "...";
        if is_sign || lex::is(lex::marks, rest) {
            Look::Plain
        } else if signs::is_operator(run) {
            Look::Name
        } else if signs::is_token_name(run) {
            if around == Spacing::Spaced || self.has_long_head { Look::Name } else { Look::Plain }
        } else if lex::is(lex::capital, run) && !self.names.all_angled {
            // `S0` beside a head S is S and 0, unless spaces show that it is a name.
            let is_index = self.has_spaces && !rest.starts_with(|c| self.solo.contains(&c));
            match self.names.prefixes(run).next() {
                None => Look::Plain,
                Some(_) if is_index => Look::Word,
                Some(_) => Look::Glued,
            }
        } else {
            match self.parts(run) {
                parts if parts.strays > 0 && signs::is_token_name(&run.to_lowercase()) => {
                    Look::Word
                }
                parts if parts.others == 0 => Self::capitals(run, parts, around),
                parts => self.mixture(run, parts),
            }
        }
    }

    fn capitals(run: &str, parts: Parts, around: Spacing) -> Look {
        let is_acronym = run.len() > 2 && is_spoken(&run[run.ceil_char_boundary(1)..]);
        match parts {
            Parts { heads, strays, .. } if heads >= strays => Look::Glued,
            _ if (is_acronym || around == Spacing::Spaced) && !lex::is_formal(run) => Look::Word,
            Parts { heads: 0, .. } => Look::Formal,
            _ => Look::Glued,
        }
    }

    fn mixture(&self, run: &str, parts: Parts) -> Look {
        let is_solo = |c| self.solo.contains(&c);
        match parts {
            Parts { is_embedded: true, heads: 1.., .. } => Look::Embedded,
            Parts { has_word: true, heads: 0, strays: 0, .. }
                if self.is_terse() && !is_spoken(run) =>
            {
                Look::Formal
            }
            Parts { has_word: true, .. } => Look::Word,
            Parts { is_embedded: true, .. } => Look::Embedded,
            Parts { heads: 1.., .. } => Look::Glued,
            Parts { strays: 0, .. } if run.chars().all(is_solo) => Look::Glued,
            Parts { strays: 0, .. } => Look::Formal,
            // `Ab` is two symbols, but `He` is a word.
            _ if run.ends_with(|c| "abc01".contains(c) || is_solo(c)) => Look::Glued,
            _ => Look::Word,
        }
    }

    fn parts(&self, run: &str) -> Parts {
        let is_capital = |c: char| c.is_uppercase() && !self.names.all_angled;
        let head = |text| self.names.prefixes(text).next().filter(|it| it.1 != Meaning::Terminal);
        let (mut parts, mut rest) = (Parts::default(), run);
        while !rest.is_empty() {
            let is_variable =
                |&(at, c): &(usize, char)| is_capital(c) || head(&rest[at..]).is_some();
            let end = rest.char_indices().find(is_variable).map_or(rest.len(), |(at, _)| at);
            let (other, variable) = (rest[..end].trim_matches('\''), &rest[end..]);
            if !other.is_empty() {
                parts.others += 1;
                parts.is_embedded |= variable.starts_with(is_capital) && !other.ends_with('_');
                parts.has_word |= !self.may_be_terminals(other);
            }
            let name = head(variable).map(|(name, _)| name);
            parts.heads += usize::from(name.is_some());
            parts.strays += usize::from(name.is_none() && !variable.is_empty());
            rest = &variable[name.map_or_else(|| variable.ceil_char_boundary(1), str::len)..];
        }
        parts
    }

    fn may_be_terminals(&self, text: &str) -> bool {
        let is_symbol =
            |it: &str| it.starts_with(|c| self.solo.contains(&c)) || self.names.get(it).is_some();
        lex::is_formal(text) || signs::is_token_name(text) || lex::letters(text).all(is_symbol)
    }
}

/// Whether it has a vowel, or is in a script where that cannot be told.
fn is_spoken(run: &str) -> bool {
    run.contains(|c: char| !c.is_ascii() || "aeiouAEIOU".contains(c))
}

fn is_long(name: &str) -> bool {
    name.len() > 2 && lex::is_wordlike(name)
}

//! Whether a file is compact or spaced.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::names::{Meaning, Names};
use super::tokens::{Kind, Rules, Token};
use crate::read::diagnostic::excerpt;
use crate::read::{Note, Spacing, Switch, lex, signs};

#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub(super) spacing: Spacing,
    /// Whether it is compact because the user said so or because symbols do touch.
    pub(super) is_surely_compact: bool,
}

/// What a run of letters and digits suggests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Look {
    /// It reads the same either way: `a`, `S`, `eps`.
    Plain,
    /// A variable follows a terminal, which no word does: `aSb`.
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

/// **Compact or spaced.** A file is compact if the runs in which symbols touch (`aSb`, `AB`) weigh
/// at least as much as its words (`dog`, `if`, `Expr`); with neither, it is compact unless it has
/// long or quoted names, or spaces between its symbols and no run such as `ab`.
pub(super) fn decide(
    rules: &Rules<'_, '_>,
    names: &Names<'_>,
    context: &mut Context<'_>,
) -> Verdict {
    if let Some(spacing) = context.options.symbols {
        return Verdict { spacing, is_surely_compact: spacing == Spacing::Compact };
    }
    let has_spaces = rules.alternatives().any(has_spaces);
    let is_long = |head: &str| head.len() > 2 && lex::names(head).any(lex::is_wordlike);
    let has_long_head = rules.iter().any(|(rule, _)| is_long(rule.head));
    let judge = Judge { names, solo: solo_characters(rules), has_spaces, has_long_head };
    let (mut compact, mut spaced) = (0_usize, 0_usize);
    let mut first = [None; 6];
    let mut looks = FxHashMap::default();
    for alternative in rules.alternatives() {
        let is_apart = self::has_spaces(alternative);
        for text in alternative.iter().filter(|it| it.kind == Kind::Bare).map(|it| it.text) {
            for run in runs(text, names) {
                let look = match names.get(run) {
                    Some(_) => judge.look_of_name(run, is_apart),
                    None => {
                        *looks.entry((run, is_apart)).or_insert_with(|| judge.look(run, is_apart))
                    }
                };
                first[look as usize].get_or_insert(run);
                compact +=
                    usize::from(look == Look::Glued) + 3 * usize::from(look == Look::Embedded);
                spaced += usize::from(matches!(look, Look::Word | Look::Name));
            }
        }
    }
    let example = |looks: &[Look]| looks.iter().find_map(|&look| first[look as usize]);
    let is_spaced = if compact + spaced > 0 {
        spaced > compact
    } else {
        has_long_head || rules.has_quotes() || (has_spaces && example(&[Look::Formal]).is_none())
    };
    let doubt = if is_spaced {
        let is_settled = example(&[Look::Word]).is_some();
        example(&[Look::Embedded]).or(example(&[Look::Glued, Look::Formal]).filter(|_| !is_settled))
    } else {
        let is_settled = example(&[Look::Embedded]).is_some()
            || (compact > 0 && !has_spaces && example(&[Look::Name]).is_none());
        example(&[Look::Word]).or(example(&[Look::Formal, Look::Glued]).filter(|_| !is_settled))
    };
    if let Some(run) = doubt.map(excerpt) {
        let (taken, otherwise, other) = match is_spaced {
            true => ("one symbol", "each character is a symbol", Spacing::Compact),
            false => ("several symbols", "each word is a symbol", Spacing::Spaced),
        };
        context.log.note(|| {
            Note::offering(format!("{run} was read as {taken}."), otherwise, Switch::Symbols(other))
        });
    }
    let spacing = if is_spaced { Spacing::Spaced } else { Spacing::Compact };
    Verdict { spacing, is_surely_compact: !is_spaced && compact > 0 }
}

fn has_spaces(alternative: &[Token<'_>]) -> bool {
    alternative.iter().enumerate().filter(|(_, token)| token.kind == Kind::Bare).any(
        |(at, token)| {
            let text = if at == 0 { token.text.trim_start() } else { token.text };
            let text = if at + 1 == alternative.len() { text.trim_end() } else { text };
            text.contains(char::is_whitespace)
        },
    )
}

/// The runs of letters and digits in bare text, and the operators that stand alone.
fn runs<'t>(text: &'t str, names: &Names<'_>) -> impl Iterator<Item = &'t str> {
    text.split_whitespace().flat_map(|word| {
        let is_whole = word.len() == 1
            || names.get(word).is_some()
            || signs::operator(word) == Some(word)
            || word == "%empty";
        let parts = (!is_whole).then(|| lex::names(word)).into_iter().flatten();
        parts.chain(is_whole.then_some(word))
    })
}

/// The characters that are surely symbols: those that stand alone, and digits that begin a run.
pub(super) fn solo_characters(rules: &Rules<'_, '_>) -> FxHashSet<char> {
    let solo = |run: &str| {
        run.parse().ok().or(run.chars().next().filter(|c: &char| {
            c.is_ascii_digit() && !run.ends_with(|c: char| c.is_ascii_digit())
                || run.contains(char::is_uppercase) && c.is_ascii_digit()
        }))
    };
    rules.texts(Kind::Bare).flat_map(lex::names).filter_map(solo).collect()
}

struct Judge<'j> {
    names: &'j Names<'j>,
    solo: FxHashSet<char>,
    has_spaces: bool,
    has_long_head: bool,
}

impl Judge<'_> {
    fn look_of_name(&self, name: &str, is_apart: bool) -> Look {
        let is_short = name.chars().nth(1).is_none() || lex::is(lex::capital, name);
        let is_word = name.len() > 2 && lex::is_wordlike(name);
        if !is_short && (is_apart || is_word) { Look::Name } else { Look::Plain }
    }

    fn look(&self, run: &str, is_apart: bool) -> Look {
        let Some(initial) = run.chars().next() else { return Look::Plain };
        let rest = &run[initial.len_utf8()..];
        if lex::is(lex::marks, rest) || signs::empty(run).is_some() || signs::may_be_empty(run) {
            return Look::Plain;
        }
        if signs::operator(run) == Some(run) {
            return if run.starts_with('.') { Look::Plain } else { Look::Name };
        }
        if signs::is_token_name(run) {
            return if is_apart || self.has_long_head { Look::Name } else { Look::Plain };
        }
        if lex::is(lex::capital, run) && !self.names.all_angled {
            // `S0` beside a head S is S and 0, unless spaces show that it is a name.
            let is_index = self.has_spaces && !rest.starts_with(|c| self.solo.contains(&c));
            return match self.names.prefixes(run).next() {
                None => Look::Plain,
                Some(_) if is_index => Look::Word,
                Some(_) => Look::Glued,
            };
        }
        self.look_of_parts(run, &Parts::new(run, self), is_apart)
    }

    fn look_of_parts(&self, run: &str, parts: &Parts, is_apart: bool) -> Look {
        let is_acronym = run.len() > 2 && run.chars().skip(1).any(|c| "AEIOU".contains(c));
        let is_keyword = parts.strays > 0 && signs::is_token_name(&run.to_lowercase());
        match *parts {
            _ if is_keyword => Look::Word,
            Parts { others: 0, heads, strays, .. } if heads >= strays => Look::Glued,
            Parts { others: 0, .. } if (is_acronym || is_apart) && !lex::is_formal(run) => {
                Look::Word
            }
            Parts { others: 0, heads: 0, .. } => Look::Formal,
            Parts { others: 0, .. } => Look::Glued,
            Parts { is_embedded: true, heads, is_formal, .. } if heads > 0 || is_formal => {
                Look::Embedded
            }
            Parts { is_formal: false, .. } => Look::Word,
            Parts { heads: 0, strays: 0, .. } if run.chars().all(|c| self.solo.contains(&c)) => {
                Look::Glued
            }
            Parts { heads: 0, strays: 0, .. } => Look::Formal,
            // `Ed` is a name, but `Ab` is two symbols.
            Parts { heads: 0, .. }
                if !run.ends_with(|c| {
                    "abcd01".contains(c) && !run.starts_with('E') || self.solo.contains(&c)
                }) =>
            {
                Look::Word
            }
            Parts { .. } => Look::Glued,
        }
    }
}

/// What a run would be made of in a compact file.
#[derive(Clone, Copy, Default)]
struct Parts {
    heads: usize,
    /// Capitals that are not heads.
    strays: usize,
    /// Stretches of other characters.
    others: usize,
    /// Whether each of those stretches could be a row of terminals.
    is_formal: bool,
    /// Whether a capital follows one of them.
    is_embedded: bool,
}

impl Parts {
    fn new(run: &str, judge: &Judge<'_>) -> Self {
        let mut parts = Self { is_formal: true, ..Self::default() };
        let (mut at, mut stretch) = (0, 0);
        loop {
            let next = run[at..].chars().next();
            let known =
                judge.names.prefixes(&run[at..]).next().filter(|it| it.1 != Meaning::Terminal);
            let is_capital = next.is_some_and(char::is_uppercase) && !judge.names.all_angled;
            if let Some(c) = next.filter(|_| known.is_none() && !is_capital) {
                at += c.len_utf8();
                continue;
            }
            let other = run[stretch..at].trim_matches('\'');
            if !other.is_empty() {
                parts.others += 1;
                parts.is_embedded |= is_capital && !other.ends_with('_');
                let is_solo = other.chars().all(|c| {
                    judge.solo.contains(&c) || judge.names.get(c.encode_utf8(&mut [0; 4])).is_some()
                });
                parts.is_formal &= is_solo || lex::is_formal(other) || signs::is_token_name(other);
            }
            let Some(c) = next else { return parts };
            *(if known.is_some() { &mut parts.heads } else { &mut parts.strays }) += 1;
            at += known.map_or(c.len_utf8(), |(name, _)| name.len());
            stretch = at;
        }
    }
}

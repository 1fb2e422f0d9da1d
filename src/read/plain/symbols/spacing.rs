//! Whether a file is compact (`aSb`) or spaced (`if E then S`), from the look of its runs.
//!
//! A run is two or more letters and digits with nothing between them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cut::Cutter;
use super::tokens::{self, Kind, Side, Token};
use crate::read::plain::Context;
use crate::read::plain::doubt::Confidence;
use crate::read::plain::names::Names;
use crate::read::{Spacing, Switch, lex, signs};
use Look::{Embedded, Name, Neutral, Touching, Unclear, Word};

/// How many heads such as `S0` are suspected of being S and 0.
const INDEXED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Look {
    /// It reads the same either way: `S0`, `eps`.
    Neutral,
    /// A variable follows a terminal, as in no word: `aSb`.
    Embedded,
    /// It is made of the file's own symbols: `AB`, `Sa`, and `ab` where `a` and `b` occur alone.
    Touching,
    /// It is drawn from a small alphabet, but nothing shows that its letters are symbols: `ab`.
    Unclear,
    /// `dog`, `Sam`.
    Word,
    /// It reads the same either way, but is at home in a spaced file: `Expr`, `if`.
    Name,
}

/// A file's runs, and the compact reading that they are judged by.
struct Runs<'a, 'n> {
    compact: Cutter<'n>,
    /// Whether any alternative has a space between two symbols.
    has_spaces: bool,
    all: Vec<(Look, &'a str)>,
}

pub(super) fn decide<'n>(
    sides: &[Side<'n>],
    names: &'n Names<'n>,
    context: &mut Context<'_>,
) -> Cutter<'n> {
    let runs = Runs::new(sides, names);
    let chosen = context.setting.options.symbols;
    let is_spaced =
        chosen.map_or_else(|| runs.are_spaced(sides, context), |it| it != Spacing::Compact);
    let mut cutter = Cutter {
        is_spaced,
        is_chosen: chosen.is_some_and(|it| it != Spacing::Mixed),
        has_words: is_spaced && runs.count(Word) > 0,
        is_surely_compact: !is_spaced
            && (chosen.is_some() || runs.first(&[Embedded, Touching]).is_some()),
        ..runs.compact.clone()
    };
    if is_spaced {
        // Beside words, `NV` is usually two variables only where no spaces could have shown it.
        let touching = runs
            .of(Embedded)
            .chain(runs.of(Touching).filter(|run| runs.is_spelled(run)))
            .collect_vec();
        let usual = !runs.has_spaces || touching.len() == runs.count(Embedded);
        let switches = [Spacing::Spaced, Spacing::Mixed].map(Switch::Symbols);
        if touching
            .first()
            .is_some_and(|run| context.doubts.ask(run, switches, usual, Confidence::Low))
        {
            cutter.touching.extend(touching);
        }
    } else if cutter.solo.iter().any(char::is_ascii_digit) {
        let halves =
            |head: &'n str| head.split_at_checked(head.find(|c: char| c.is_ascii_digit())?);
        let heads = sides
            .iter()
            .map(|side| side.rule.head)
            .dedup()
            .filter_map(|it| Some((it, halves(it)?)));
        for (head, (_, digits)) in
            heads.filter(|(_, (stem, _))| names.is_variable(stem)).take(INDEXED)
        {
            let switches = [Switch::Variable(head.into()), Switch::Terminal(digits[..1].into())];
            let run = tokens::texts(sides, Kind::Bare).find(|text| text.contains(head));
            if run.is_some_and(|run| context.doubts.ask(run, switches, false, Confidence::Low)) {
                cutter.split_heads.push(head);
            }
        }
    }
    cutter
}

/// Whether there is a space between two of its symbols.
fn has_spaces(alternative: &[Token<'_>]) -> bool {
    alternative.iter().enumerate().any(|(at, token)| {
        let text = if at == 0 { token.text.trim_start() } else { token.text };
        let text = if at + 1 == alternative.len() { text.trim_end() } else { text };
        token.kind == Kind::Bare && text.contains(char::is_whitespace)
    })
}

impl<'a, 'n> Runs<'a, 'n> {
    fn new(sides: &[Side<'a>], names: &'n Names<'n>) -> Self {
        let compact = Cutter::compact(names, tokens::texts(sides, Kind::Bare));
        let is_any_spaced = tokens::alternatives(sides).any(has_spaces);
        let mut runs = Self { compact, has_spaces: is_any_spaced, all: Vec::new() };
        let mut looks = FxHashMap::default();
        for alternative in tokens::alternatives(sides) {
            let is_spaced = has_spaces(alternative);
            let texts = alternative.iter().filter(|it| it.kind == Kind::Bare).map(|it| it.text);
            for word in texts.flat_map(str::split_whitespace).filter(|word| word.len() > 1) {
                let is_whole = names.get(word).is_some() || signs::is_operator(word);
                for run in
                    lex::names(if is_whole { "" } else { word }).chain(is_whole.then_some(word))
                {
                    let look =
                        *looks.entry((run, is_spaced)).or_insert_with(|| runs.look(run, is_spaced));
                    runs.all.push((look, run));
                }
            }
        }
        runs
    }

    fn of(&self, look: Look) -> impl Iterator<Item = &'a str> {
        self.all.iter().filter(move |it| it.0 == look).map(|it| it.1)
    }

    fn count(&self, look: Look) -> usize {
        self.of(look).count()
    }

    fn first(&self, looks: &[Look]) -> Option<&'a str> {
        looks.iter().find_map(|&look| self.of(look).next())
    }

    /// Whether nothing but its runs could make the file spaced.
    fn is_terse(&self) -> bool {
        !self.has_spaces && !self.compact.names.heads.some_long
    }

    /// **Compact or spaced.** A file is usually spaced if it has more words than runs in which
    /// symbols touch. With neither, it is if it has long or quoted names, or only spaces.
    fn are_spaced(&self, sides: &[Side<'_>], context: &mut Context<'_>) -> bool {
        let (embedded, unclear) = (self.count(Embedded), self.count(Unclear));
        let (touching, words) =
            (embedded + self.count(Touching), self.count(Word) + self.count(Name));
        let has_long_heads = self.compact.names.heads.some_long;
        let usual = match touching + words {
            0 => {
                has_long_heads
                    || tokens::has(sides, Kind::Quoted)
                    || (self.has_spaces && unclear == 0)
            }
            _ => words > touching && (!self.is_terse() || (embedded == 0 && words >= unclear)),
        };
        // The runs that speak against the usual answer, or that nothing has settled.
        let against: &[Look] = match usual {
            true if self.count(Word) == 0 && !has_long_heads => &[Unclear, Touching],
            true if self.is_terse() => &[Word],
            true => &[],
            false if embedded > 0 || (touching > 0 && words == 0 && !self.has_spaces) => &[Word],
            false => &[Word, Unclear, Touching],
        };
        let has_capitals = || self.of(Unclear).any(|run| run.chars().all(char::is_uppercase));
        let is_open =
            if usual { words <= touching + unclear } else { touching == 0 && !has_capitals() };
        let (run, confidence) = match self.first(against) {
            Some(run) => (Some(run), if is_open { Confidence::Low } else { Confidence::High }),
            None => (self.first(&[Word, Unclear, Touching, Embedded]), Confidence::Sure),
        };
        let switches = [Spacing::Compact, Spacing::Spaced].map(Switch::Symbols);
        run.map_or(usual, |run| context.doubts.ask(run, switches, usual, confidence))
    }

    /// The look of a run in an alternative that has spaces, or has none.
    fn look(&self, run: &str, is_spaced: bool) -> Look {
        let (names, rest) = (self.compact.names, &run[run.ceil_char_boundary(1)..]);
        let name_if = |is_at_home| if is_at_home { Name } else { Neutral };
        let is_capital = lex::is(lex::capital, run);
        if lex::is(lex::marks, rest) || run == "..." {
            Neutral
        } else if names.get(run).is_some() {
            name_if(!is_capital && (is_spaced || lex::is_long_word(run)))
        } else if signs::is_empty_word(run) || signs::may_be_empty(run) {
            Neutral
        } else if signs::is_operator(run) || signs::is_token_name(run) {
            name_if(is_spaced || names.heads.some_long || signs::is_operator(run))
        } else if is_capital && !names.all_angled && names.prefixes(run).next().is_none() {
            Neutral
        } else if self.has_spaces
            && !self.compact.spells(run.trim_start_matches(char::is_uppercase))
            && (is_capital || lex::is_long_word(run))
        {
            // Spaces show that `S1` and `Sam` are names, even beside a head S.
            Word
        } else {
            self.look_if_compact(run, is_spaced)
        }
    }

    /// The look of a run by what it would be made of in a compact file.
    fn look_if_compact(&self, run: &str, is_spaced: bool) -> Look {
        let (names, symbols) = (self.compact.names, self.compact.symbols(run));
        let is_variable = |symbol: &&str| names.is_variable(symbol) || names.is_capital(symbol);
        let heads = symbols.iter().filter(|symbol| names.is_variable(symbol)).count();
        let ruleless = symbols.iter().copied().filter(is_variable).count() - heads;
        let others =
            symbols.split(is_variable).map(<[_]>::concat).filter(|it| !it.is_empty()).collect_vec();
        let is_embedded = symbols.array_windows().any(|[a, b]| {
            !is_variable(a)
                && is_variable(b)
                && (names.is_capital(b) || a.starts_with(char::is_numeric))
        }) && !run.contains('_');
        let is_word = |text: &String| {
            let is_formal = match text.chars().all(|c| c.is_ascii_digit()) {
                true => self.is_terse() || heads > 0 || text.chars().all(|c| c.is_digit(2)),
                false => lex::is_formal(text) || signs::is_token_name(text),
            };
            !is_formal && !self.compact.spells(text)
        };
        let is_acronym = ruleless > heads
            && others.is_empty()
            && (is_spaced || run.len() > 2)
            && !lex::is_formal(run);
        let is_token = ruleless > 0 && signs::is_token_name(&run.to_lowercase());
        let is_spelled = !others.is_empty() && others.iter().all(|it| self.compact.spells(it));
        match (is_embedded, others.iter().any(is_word) || is_acronym || is_token) {
            (true, is_word) if heads > 0 || !is_word => Embedded,
            (_, true) => Word,
            _ if heads > 0 || (ruleless > 0 && self.is_terse()) || is_spelled => Touching,
            _ => Unclear,
        }
    }

    /// Whether a run is heads and known terminals, and is not a small word such as `an`.
    fn is_spelled(&self, run: &str) -> bool {
        let (names, symbols) = (self.compact.names, self.compact.symbols(run));
        symbols.iter().all(|it| names.is_variable(it) || self.compact.spells(it))
            && symbols
                .iter()
                .any(|it| names.is_variable(it) && (it.len() > 2 || names.is_capital(it)))
    }
}

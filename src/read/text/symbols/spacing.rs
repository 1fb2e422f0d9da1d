//! Whether a file is compact or spaced.

use rustc_hash::FxHashMap;

use super::look::{Judge, Look};
use super::tokens::{self, Kind, Rules, Token};
use crate::read::diagnostic::excerpt;
use crate::read::text::Context;
use crate::read::text::names::Names;
use crate::read::{Spacing, Switch, lex, signs};

#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub(super) spacing: Spacing,
    /// Whether it is compact because the user said so or because symbols do touch.
    pub(super) is_surely_compact: bool,
}

/// For each look, how many runs have it and the first of them.
#[derive(Default)]
struct Tally<'a>([(usize, Option<&'a str>); Look::COUNT]);

impl<'a> Tally<'a> {
    fn count(&self, look: Look) -> usize {
        self.0[look as usize].0
    }

    fn example(&self, look: Look) -> Option<&'a str> {
        self.0[look as usize].1
    }
}

/// **Compact or spaced.** A file is compact if the runs in which symbols touch (`aSb`, `AB`) weigh
/// at least as much as its words (`dog`, `if`, `Expr`); with neither, it is compact unless it has
/// long or quoted names, or has spaces between its symbols and no run such as `ab`.
pub(super) fn decide(rules: &Rules<'_>, names: &Names<'_>, context: &mut Context<'_>) -> Verdict {
    if let Some(spacing) = context.options.symbols {
        return Verdict { spacing, is_surely_compact: spacing == Spacing::Compact };
    }
    let judge = Judge::new(rules, names, rules.alternatives().any(has_spaces));
    let tally = tally(rules, names, &judge);
    let touching = 3 * tally.count(Look::Embedded) + tally.count(Look::Glued);
    let words = tally.count(Look::Word) + tally.count(Look::Name);
    let is_spaced = if touching + words > 0 {
        words > touching
    } else {
        let is_all_spaced = judge.has_spaces && tally.count(Look::Formal) == 0;
        judge.has_long_head || rules.has(Kind::Quoted) || is_all_spaced
    };

    // A run that speaks against the verdict is named, and so is one that nothing has settled.
    let unsettled = tally.example(Look::Formal).or(tally.example(Look::Glued));
    let (doubt, taken, otherwise, spacing, other) = if is_spaced {
        let word = tally.example(Look::Word);
        let doubt = word.map_or(unsettled, |word| judge.is_terse().then_some(word));
        let doubt = tally.example(Look::Embedded).or(doubt);
        (doubt, "one symbol", "each character is a symbol", Spacing::Spaced, Spacing::Compact)
    } else {
        let is_settled =
            tally.count(Look::Embedded) > 0 || (touching > 0 && words == 0 && !judge.has_spaces);
        let doubt = tally.example(Look::Word).or(unsettled.filter(|_| !is_settled));
        (doubt, "several symbols", "each word is a symbol", Spacing::Compact, Spacing::Spaced)
    };
    if let Some(run) = doubt.map(excerpt) {
        context.log.offer(
            format_args!("\"{run}\" was read as {taken}."),
            otherwise,
            Switch::Symbols(other),
        );
    }
    Verdict { spacing, is_surely_compact: !is_spaced && touching > 0 }
}

fn tally<'a>(rules: &Rules<'a>, names: &Names<'_>, judge: &Judge<'_>) -> Tally<'a> {
    let (mut tally, mut looks) = (Tally::default(), FxHashMap::default());
    for alternative in rules.alternatives() {
        let spacing = if has_spaces(alternative) { Spacing::Spaced } else { Spacing::Compact };
        for run in tokens::texts(alternative, Kind::Bare).flat_map(|text| runs(text, names)) {
            let look = match names.get(run) {
                Some(_) => judge.name(run, spacing),
                None => *looks.entry((run, spacing)).or_insert_with(|| judge.run(run, spacing)),
            };
            let (count, example) = &mut tally.0[look as usize];
            *count += 1;
            example.get_or_insert(run);
        }
    }
    tally
}

/// Whether there is a space between two of its symbols.
fn has_spaces(alternative: &[Token<'_>]) -> bool {
    alternative.iter().enumerate().any(|(at, token)| {
        let text = if at == 0 { token.text.trim_start() } else { token.text };
        let text = if at + 1 == alternative.len() { text.trim_end() } else { text };
        token.kind == Kind::Bare && text.contains(char::is_whitespace)
    })
}

/// The runs of two or more letters and digits in bare text, and the operators that stand alone.
fn runs<'t>(text: &'t str, names: &Names<'_>) -> impl Iterator<Item = &'t str> {
    text.split_whitespace().filter(|word| word.len() > 1).flat_map(|word| {
        let is_whole =
            names.get(word).is_some() || signs::is_operator(word) || signs::is_empty_word(word);
        lex::names(if is_whole { "" } else { word }).chain(is_whole.then_some(word))
    })
}

//! What some courses write between alternatives in place of a bar, and between symbols.

use itertools::Itertools;

use super::tokens::{self, Kind, Side};
use crate::read::plain::Context;
use crate::read::plain::doubt::Confidence;
use crate::read::plain::layout::Document;
use crate::read::plain::names::Names;
use crate::read::{Spacing, Switch, lex, signs};

/// **`/`, `,` and their like** are usually terminals. They are usually bars if they stand in several
/// rules of a file that has no other way to give a variable a choice. Where symbols touch, so is a space.
pub(super) fn mark(sides: &mut Vec<Side<'_>>, document: &Document<'_>, context: &mut Context<'_>) {
    if let Some(sign) = context.setting.options.or_sign() {
        return *sides = split(sides, sign);
    }
    let (names, has_bars) = (&document.names, tokens::has(sides, Kind::Bar));
    if has_bars && !document.declares_terminals && context.setting.exercise.is_none() {
        return;
    }
    let rare = signs::RARE_MARKS.into_iter().filter(|_| document.declares_terminals);
    for sign in signs::MAY_BE_OR.into_iter().chain(rare).chain([signs::SPACE]) {
        let has_choice = tokens::has(sides, Kind::Bar) || sides.len() > names.heads.count;
        let is_compact = |word: &str| names.get(word).is_none() && names.hides_head(word);
        let texts = || tokens::texts(sides, Kind::Bare);
        let (may_separate, kept) = match sign {
            signs::SPACE => (
                !has_choice && texts().flat_map(str::split_whitespace).any(is_compact),
                Switch::Symbols(Spacing::Compact),
            ),
            _ => (names.get(sign).is_none(), Switch::Terminal(sign.into())),
        };
        let is_place = |text: &&str| may_separate && find(text, sign).is_some();
        let Some(place) = texts().find(is_place) else { continue };
        // `E + T` is not E or T, and `a ,` has nothing on one side.
        let other = split(sides, sign);
        if pointless(&other) > pointless(sides) {
            continue;
        }
        let changed = sides.iter().zip(&other).filter(|(a, b)| a.tokens.len() != b.tokens.len());
        let usual = !has_choice && changed.count() > 1;
        let confidence = if has_bars { Confidence::Sure } else { Confidence::Low };
        if context.doubts.ask(place, [kept, Switch::Or(sign.into())], usual, confidence) {
            *sides = other;
        }
    }
}

/// **Commas between all symbols** are usually no terminals, if three rules of two heads have them.
pub(super) fn remove_commas(sides: &mut [Side<'_>], names: &Names<'_>, context: &mut Context<'_>) {
    let lists = || tokens::texts(sides, Kind::Bare).filter(|text| text.contains(','));
    let Some(place) = lists().next() else { return };
    let is_word = |it: &str| it.len() == 1 || (lex::is(lex::name, it) && !names.hides_head(it));
    let is_list =
        |it: &str| it.split(',').map(str::trim).all(|it| names.is_head(it) || is_word(it));
    let bodies = || tokens::alternatives(sides).filter(|it| !it.is_empty());
    let is_chosen = context.setting.options.symbols == Some(Spacing::Commas);
    let is_open = is_chosen || bodies().all(|it| tokens::lone_text(it).is_some_and(is_list));
    let users = sides.iter().filter(|side| side.tokens.iter().any(|it| it.text.contains(',')));
    let is_habit = lists().count() > 2 && !users.map(|side| side.rule.head).all_equal();
    let usual = is_habit && !context.setting.has_terminal(",");
    let switches = [Switch::Terminal(",".into()), Switch::Symbols(Spacing::Commas)];
    if is_open && context.doubts.ask(place, switches, usual, Confidence::High) {
        for side in sides {
            *side = side.split(&Kind::Operator, |text| find(text, ","));
            side.tokens.retain(|it| it.kind != Kind::Operator);
        }
    }
}

fn split<'a>(sides: &[Side<'a>], sign: &str) -> Vec<Side<'a>> {
    sides.iter().map(|side| side.split(&Kind::Bar, |text| find(text, sign))).collect()
}

/// The first place of a sign. A word such as `or` must stand apart.
fn find<'a>(text: &'a str, sign: &str) -> Option<&'a str> {
    if sign == signs::SPACE {
        return text.trim().matches(char::is_whitespace).next();
    }
    let touches = |at: usize| {
        text[..at].ends_with(lex::is_name_char)
            || text[at + sign.len()..].starts_with(lex::is_name_char)
    };
    let mut places = text.match_indices(sign);
    places.find(|&(at, _)| !sign.starts_with(lex::is_name_char) || !touches(at)).map(|it| it.1)
}

/// How many alternatives are nothing, or only their own head.
fn pointless(sides: &[Side<'_>]) -> usize {
    let count = |side: &Side<'_>| {
        let head = side.rule.head.trim_matches(lex::ANGLES);
        side.alternatives()
            .filter(|it| it.len() < 2 && it.iter().all(|it| it.text.trim() == head))
            .count()
    };
    sides.iter().map(count).sum()
}

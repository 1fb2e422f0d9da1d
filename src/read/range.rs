//! Ranges of letters or digits: `[a-z_]`, `'0'..'9'`, `0 | 1 | ... | 9`.

use std::ops::RangeInclusive;

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{anychar, char, none_of, one_of, satisfy, space0};
use nom::combinator::{map_opt, verify};
use nom::multi::{many_m_n, many1};
use nom::sequence::{delimited, separated_pair};

use super::lex::Parsed;

/// The characters from `low` to `high`, if both are digits, small letters or capitals.
pub(super) fn between(low: char, high: char) -> Option<String> {
    let classes = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (low < high && classes.iter().any(|is| is(&low) && is(&high))).then(|| (low..=high).collect())
}

/// `[a-z0-9_]`. `[E-T]` and `[a-b]` are more likely differences.
pub(super) fn class(input: &str) -> Parsed<'_, String> {
    let range = map_opt(separated_pair(anychar, char('-'), anychar), |(a, z)| between(a, z));
    let single = satisfy(|c| c.is_ascii_graphic() && !"[]^\\'\"|".contains(c)).map(String::from);
    let opens =
        |it: &String| it == "01" || (it.len() > 2 && !it.starts_with(|c| matches!(c, 'B'..='Z')));
    let items = verify(many_m_n(1, 16, alt((range, single))), |it: &[String]| it.iter().any(opens));
    delimited(char('['), items, char(']'))
        .map(|it| it.concat().chars().unique().collect())
        .parse(input)
}

/// The characters that may stand in one position of a label.
pub(super) type Ranges = Vec<RangeInclusive<char>>;

/// `[a-b]` or `[!-/x]` in an automaton's label, where a hyphen is never a difference.
pub(super) fn in_label(input: &str) -> Parsed<'_, Ranges> {
    let range = separated_pair(anychar, char('-'), anychar).map(|(low, high)| (low..=high, true));
    let single = none_of("[]").map(|c| (c..=c, false));
    let items = many_m_n(1, 16, alt((range, single)));
    let has_range = |items: &[(_, bool)]| items.iter().any(|&(_, is_range)| is_range);
    delimited(char('['), verify(items, has_range), char(']'))
        .map(|items| items.into_iter().map(|(range, _)| range).collect())
        .parse(input)
}

/// What may stand in each position of a label such as `x[0-9]`, if it has a range.
pub(super) fn positions(label: &str) -> Option<Vec<Ranges>> {
    label.match_indices('[').find(|&(at, _)| in_label(&label[at..]).is_ok())?;
    let position = alt((in_label, anychar.map(|c| vec![c..=c])));
    let (_, positions) = many1(delimited(space0, position, space0)).parse(label).ok()?;
    Some(positions)
}

/// `'a'..'z'`.
pub(super) fn quoted(input: &str) -> Parsed<'_, String> {
    let end = || delimited(one_of("'\""), anychar, one_of("'\""));
    let dots = (space0, alt((tag("..."), tag(".."))), space0);
    map_opt(separated_pair(end(), dots, end()), |(low, high)| between(low, high)).parse(input)
}

/// A whole alternative such as `0-9` or `a...z`. With a hyphen it must end its alphabet.
pub(super) fn bare(text: &str) -> Option<String> {
    let dots = delimited(space0::<_, ()>, alt((tag("..."), tag(".."), tag("-"))), space0);
    let (rest, (low, dots, high)) = (anychar, dots, anychar).parse(text).ok()?;
    let is_range = dots != "-" || matches!((low, high), ('0' | '1', '9') | ('a', 'z') | ('A', 'Z'));
    (rest.is_empty() && is_range).then(|| between(low, high))?
}

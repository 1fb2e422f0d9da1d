//! How each dialect of EBNF spells the items of a right side.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_while1};
use nom::character::complete::{char, hex_digit1, none_of, one_of, satisfy};
use nom::combinator::{eof, map_opt, not, opt, peek, recognize, value, verify};
use nom::multi::{many1, many1_count};
use nom::sequence::{delimited, preceded, separated_pair, terminated};

use super::Dialect;
use crate::read::lex;
use crate::read::specified::expression::{Bracket, Item, group_bracket, option_bracket};
use crate::read::specified::fault::Parsed;
use crate::read::specified::scan::{
    balanced, blank, block_comment, character_code, escape, escaped, identifier, is_word_char,
    line_comment, number, quantifier, range, raw_string, skip, spaces,
};
use crate::read::specified::syntax::{Count, Feature, Kind};

type Ranges = Vec<RangeInclusive<char>>;

pub(super) fn item(input: &str, dialect: Dialect) -> Parsed<'_, Item<'_>> {
    let own = |text| match dialect {
        Dialect::Iso => iso_item(text),
        Dialect::W3c => w3c_item(text),
        Dialect::Wirth => wirth_item(text),
    };
    let operand = alt((
        (|text| name(text, dialect)).map(Kind::name),
        quoted_range.map(|range| Kind::Class(vec![range])),
        string.map(Kind::literal),
        code.map(|c| Kind::literal(c.to_string())),
        value(Kind::Unsupported(Feature::Prose), angled_prose),
    ));
    alt((
        operand.map(Item::Operand),
        own,
        group_bracket,
        value(Item::Bar, char('|')),
        value(Item::Minus, char('-')),
        value(Item::Prefix(Kind::Not), one_of("¬~")),
    ))
    .parse(input)
}

fn iso_item(input: &str) -> Parsed<'_, Item<'_>> {
    let special = delimited(char('?'), is_not("?"), char('?'));
    let count = terminated(number, (gap, char('*')));
    alt((
        value(Item::Operand(Kind::Unsupported(Feature::Prose)), special),
        count.map(|times| Item::Prefix(Kind::Repeat(1, Count::exactly(times)))),
        preceded(peek(plain_class), class).map(Item::Operand),
        // The standard has a second spelling for the signs that old keyboards lacked.
        value(Item::Open(Bracket::Square), tag("(/")),
        value(Item::Close(Bracket::Square, Some(Count::OPTIONAL)), tag("/)")),
        value(Item::Open(Bracket::Curly), tag("(:")),
        value(Item::Close(Bracket::Curly, Some(Count::ANY)), tag(":)")),
        value(Item::Bar, one_of("/!")),
        value(Item::Ignored, char(',')),
        option_bracket,
        repetition_bracket,
    ))
    .parse(input)
}

fn w3c_item(input: &str) -> Parsed<'_, Item<'_>> {
    alt((class.map(Item::Operand), quantifier.map(Item::Suffix))).parse(input)
}

fn wirth_item(input: &str) -> Parsed<'_, Item<'_>> {
    // In `a? b?` the marks touch their operands.
    let is_padded = |text: &str| text.starts_with(' ') && text.ends_with(' ');
    let special = delimited(char('?'), verify(is_not("?\n"), is_padded), char('?'));
    alt((
        value(Item::Operand(Kind::Unsupported(Feature::Prose)), special),
        preceded(peek(plain_class), class).map(Item::Operand),
        quantifier.map(Item::Suffix),
        value(Item::Ignored, char(',')),
        option_bracket,
        repetition_bracket,
    ))
    .parse(input)
}

/// `{` or `}`. A repetition less the empty word, `{a}-`, has at least one copy, as has `{a}+`.
fn repetition_bracket(input: &str) -> Parsed<'_, Item<'_>> {
    let less_nothing = recognize((gap, char('-'), peek((gap, one_of(",;.|)]}")))));
    let count = opt(alt((tag("+"), less_nothing))).map(|it| it.map_or(Count::ANY, |_| Count::SOME));
    let close = preceded(char('}'), count).map(|it| Item::Close(Bracket::Curly, Some(it)));
    alt((value(Item::Open(Bracket::Curly), char('{')), close)).parse(input)
}

/// Words with hyphens between them. In ISO's dialect, spaces may be between them too.
pub(super) fn name(input: &str, dialect: Dialect) -> Parsed<'_, Cow<'_, str>> {
    let joint = |text| match dialect {
        Dialect::Iso => alt((tag("-"), blank)).parse(text),
        Dialect::W3c | Dialect::Wirth => tag("-")(text),
    };
    let words = recognize((identifier, skip((joint, take_while1(is_word_char)))));
    let tidy = |name| match str::contains(name, char::is_whitespace) {
        true => name.split_whitespace().join(" ").into(),
        false => Cow::from(name),
    };
    words.map(tidy).parse(input)
}

/// No dialect has escapes, but many files use them, so a backslash is itself only in `'\'`.
fn string(input: &str) -> Parsed<'_, Cow<'_, str>> {
    let quoted = |quote| {
        let follower = peek(alt((blank, eof, recognize(one_of(",;|)]}")))));
        let lone = recognize(alt((char('\\'), char(quote))));
        let lone = delimited(char(quote), lone, (char(quote), follower));
        alt((lone.map(Cow::from), escaped(quote, quote).map(lex::unescape)))
    };
    alt((quoted('"'), quoted('\''), raw_string('`').map(Cow::from))).parse(input)
}

/// `"a" … "z"` or `'a'..'z'`.
fn quoted_range(input: &str) -> Parsed<'_, RangeInclusive<char>> {
    let end = || map_opt(string, |text| text.parse().ok());
    let dots = (opt(spaces), alt((tag("..."), tag(".."), tag("…"))), opt(spaces));
    range(separated_pair(end(), dots, end())).parse(input)
}

/// `<any letter>`. One word in angle brackets is a name of BNF, which `plain` reads.
fn angled_prose(input: &str) -> Parsed<'_> {
    recognize((char('<'), identifier, spaces, is_not("<>\n"), char('>'))).parse(input)
}

/// `#x41`.
fn code(input: &str) -> Parsed<'_, char> {
    preceded(tag("#x"), character_code(16)).parse(input)
}

/// `[a-z_#x80]` or `[^"]`.
fn class(input: &str) -> Parsed<'_, Kind<'_>> {
    let negated = value(Kind::Unsupported(Feature::Negation), (char('^'), is_not("]\n")));
    delimited(char('['), alt((negated, members.map(Kind::Class))), char(']')).parse(input)
}

fn members(input: &str) -> Parsed<'_, Ranges> {
    let member = || alt((code, escape, none_of("]\n")));
    let single = member().map(|c| c..=c);
    many1(alt((range(separated_pair(member(), char('-'), member())), single))).parse(input)
}

/// A class that cannot be an option: it is negated, or has ranges or codes and no other letters.
pub(super) fn plain_class(input: &str) -> Parsed<'_> {
    let letters = (satisfy(char::is_alphanumeric), char('-'), satisfy(char::is_alphanumeric));
    let letters = verify(letters, |(low, _, high)| low < high);
    let telling = alt((recognize(letters), recognize((tag("#x"), hex_digit1))));
    let signs = || skip(satisfy(|c| c.is_ascii_punctuation() && !"[]'\"#".contains(c)));
    let members = recognize((many1_count((signs(), telling)), signs()));
    let negated = recognize((char('^'), is_not("]\n")));
    delimited(char('['), alt((negated, members)), char(']')).parse(input)
}

pub(super) fn gap(input: &str) -> Parsed<'_> {
    let nested = balanced(["(*", "*)"], "comment", is_not("(*"));
    let hash = preceded(not((tag("#x"), hex_digit1)), line_comment("#"));
    // The W3C notes a constraint beside the rule that it bears on.
    let label = alt((tag_no_case("wfc:"), tag_no_case("vc:")));
    let constraint = recognize((char('['), opt(spaces), label, is_not("]"), char(']')));
    // Its grammars may also mark where the tokens begin, and what may stand between them.
    let section = alt((tag("@terminals"), tag("<?TOKENS?>"), line_comment("@pass")));
    let comment = alt((nested, block_comment, line_comment("//"), hash));
    skip(alt((blank, comment, constraint, section))).parse(input)
}

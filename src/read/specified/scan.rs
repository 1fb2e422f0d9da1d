//! The small parsers that several notations share: comments, strings, numbers and code.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use nom::branch::alt;
use nom::bytes::complete::{
    is_not, tag, take_till, take_until, take_while, take_while_m_n, take_while1,
};
use nom::character::complete::{anychar, char, digit1, hex_digit1, none_of, one_of, satisfy};
use nom::combinator::{iterator, map_opt, not, opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};
use nom::{Offset, Parser};

use super::fault::{Fault, Parsed, Problem};
use super::syntax::Count;

/// A parser of a grammar's text.
pub(super) trait Scan<'a, T>: Parser<&'a str, Output = T, Error = Fault<'a>> {}

impl<'a, T, P: Parser<&'a str, Output = T, Error = Fault<'a>>> Scan<'a, T> for P {}

/// The part of `input` that comes before `rest`.
pub(super) fn before<'a>(input: &'a str, rest: &str) -> &'a str {
    &input[..input.offset(rest)]
}

/// White space with line breaks.
pub(super) fn blank(input: &str) -> Parsed<'_> {
    alt((take_while1(char::is_whitespace), zero_width)).parse(input)
}

/// White space within a line.
pub(super) fn spaces(input: &str) -> Parsed<'_> {
    alt((take_while1(|c: char| c.is_whitespace() && c != '\n'), zero_width)).parse(input)
}

/// What a word processor leaves beside a name. Within one, it would cut the name in two.
fn zero_width(input: &str) -> Parsed<'_> {
    let marks = take_while1(|c| matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}'));
    terminated(marks, not(satisfy(is_word_char))).parse(input)
}

/// Any number of `item`s, as one slice.
pub(super) fn skip<'a, T>(item: impl Scan<'a, T>) -> impl Scan<'a, &'a str> {
    recognize(many0_count(item))
}

/// From `sign` to the end of its line.
pub(super) fn line_comment<'a>(sign: &'static str) -> impl Scan<'a, &'a str> {
    recognize((tag(sign), take_till(|c| c == '\n')))
}

/// `/* … */`.
pub(super) fn block_comment(input: &str) -> Parsed<'_> {
    let (rest, _) = tag("/*")(input)?;
    let end: Parsed<'_> = terminated(take_until("*/"), tag("*/")).parse(rest);
    end.map_err(|_| Problem::Unclosed("comment").at(input))
}

/// White space and the comments of C.
pub(super) fn c_gap(input: &str) -> Parsed<'_> {
    skip(alt((blank, block_comment, line_comment("//")))).parse(input)
}

pub(super) fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A letter or `_`, then letters, digits and `_`.
pub(super) fn identifier(input: &str) -> Parsed<'_> {
    recognize((satisfy(|c| c.is_alphabetic() || c == '_'), take_while(is_word_char))).parse(input)
}

/// A whole word.
pub(super) fn keyword<'a>(word: &'static str) -> impl Scan<'a, &'a str> {
    terminated(tag(word), not(satisfy(is_word_char)))
}

/// A decimal number. One that is too large to hold is still too large for any limit.
pub(super) fn number(input: &str) -> Parsed<'_, usize> {
    digit1.map(|digits: &str| digits.parse().unwrap_or(usize::MAX)).parse(input)
}

/// `?`, `*` or `+`.
pub(super) fn quantifier(input: &str) -> Parsed<'_, Count> {
    let (optional, any) = (value(Count::OPTIONAL, char('?')), value(Count::ANY, char('*')));
    alt((optional, any, value(Count::SOME, char('+')))).parse(input)
}

/// A character, given by its code in a radix.
pub(super) fn character_code<'a>(radix: u32) -> impl Scan<'a, char> {
    move |input: &'a str| {
        let (rest, digits) = take_while1(|c: char| c.is_digit(radix))(input)?;
        let character = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
        Ok((rest, character.ok_or(Problem::NoSuchCharacter.at(input))?))
    }
}

/// The range that `ends` gives the two ends of.
pub(super) fn range<'a>(
    mut ends: impl Scan<'a, (char, char)>,
) -> impl Scan<'a, RangeInclusive<char>> {
    move |input: &'a str| match ends.parse(input)? {
        (rest, (low, high)) if low <= high => Ok((rest, low..=high)),
        _ => Err(Problem::BackwardRange.at(input)),
    }
}

/// The text between two `quote`s on one line, where a backslash is like any other character.
pub(super) fn raw_string<'a>(quote: char) -> impl Scan<'a, &'a str> {
    enclosed(quote, quote, take_till(move |c| c == quote || c == '\n'))
}

/// The text between two signs on one line, where a backslash hides the character after it.
pub(super) fn escaped<'a>(open: char, close: char) -> impl Scan<'a, &'a str> {
    let plain = take_while1(move |c| c != close && c != '\\' && c != '\n');
    enclosed(open, close, skip(alt((plain, recognize((char('\\'), none_of("\n")))))))
}

fn enclosed<'a>(
    open: char,
    close: char,
    mut inside: impl Scan<'a, &'a str>,
) -> impl Scan<'a, &'a str> {
    move |input: &'a str| {
        let (rest, _) = char(open)(input)?;
        let (rest, text) = inside.parse(rest)?;
        let what = if open == close { "quote" } else { "bracket" };
        Ok((rest.strip_prefix(close).ok_or(Problem::Unclosed(what).at(input))?, text))
    }
}

/// A string between two `quote`s, with the escapes of C and its relatives.
pub(super) fn string<'a>(quote: char) -> impl Scan<'a, Cow<'a, str>> {
    escaped(quote, quote).map(unescape)
}

/// A backslash that starts no escape stands for itself.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    iterator(text, alt((escape, anychar))).collect::<String>().into()
}

/// `\n`, `\"`, `\101`, `\x41`, `\u0041` or `\u{41}`.
pub(super) fn escape(input: &str) -> Parsed<'_, char> {
    const LETTERS: &str = "abtnvfr";
    // They are the codes 7 to 13, in this order.
    let control = map_opt(anychar, |c| char::from_u32(7 + LETTERS.find(c)? as u32));
    let decode = |digits, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    let hex = |length| take_while_m_n(length, length, |c: char| c.is_ascii_hexdigit());
    let hex = alt((
        delimited(tag("u{"), hex_digit1, char('}')),
        preceded(char('x'), hex(2)),
        preceded(char('u'), hex(4)),
        preceded(char('U'), hex(8)),
    ));
    let hex = map_opt(hex, |digits| decode(digits, 16));
    let octal = map_opt(take_while_m_n(1, 3, |c: char| c.is_digit(8)), |digits| decode(digits, 8));
    preceded(char('\\'), alt((one_of("\\'\"`"), control, hex, octal))).parse(input)
}

/// From `open` to the `close` that matches it. Brackets within what `opaque` takes do not count.
pub(super) fn balanced<'a>(
    [open, close]: [&'static str; 2],
    what: &'static str,
    mut opaque: impl Scan<'a, &'a str>,
) -> impl Scan<'a, &'a str> {
    move |input: &'a str| {
        let (mut rest, _) = tag(open)(input)?;
        let mut depth = 1_usize;
        while depth > 0 {
            rest = if let Some(after) = rest.strip_prefix(close) {
                depth -= 1;
                after
            } else if let Some(after) = rest.strip_prefix(open) {
                depth += 1;
                after
            } else if rest.is_empty() {
                return Err(Problem::Unclosed(what).at(input));
            } else {
                alt((|text| opaque.parse(text), recognize(anychar))).parse(rest)?.0
            };
        }
        Ok((rest, before(input, rest)))
    }
}

/// Code in braces, in C or a language like it.
pub(super) fn action(input: &str) -> Parsed<'_> {
    balanced(["{", "}"], "action", code).parse(input)
}

/// Code in which a bracket means nothing.
pub(super) fn code(input: &str) -> Parsed<'_> {
    let hidden = || recognize((char('\\'), anychar));
    // The language is unknown, so a lone quote is no mistake: it may be a lifetime or a prime.
    let string = (char('"'), skip(alt((is_not("\"\\\n"), hidden()))), opt(char('"')));
    let character = (char('\''), alt((hidden(), recognize(none_of("'\n")))), char('\''));
    let comment = alt((block_comment, line_comment("//")));
    alt((take_while1(is_word_char), blank, recognize(string), recognize(character), comment))
        .parse(input)
}

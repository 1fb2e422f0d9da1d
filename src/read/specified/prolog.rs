//! Prolog's grammar rules. The other clauses of a program are skipped.
//!
//! ```text
//! order --> [a], size, ([tea] ; [cocoa]).
//! size --> [] | "xl".
//! ```

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_a, is_not, tag, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, one_of, satisfy};
use nom::combinator::{consumed, eof, not, opt, peek, recognize, value};
use nom::multi::separated_list0;
use nom::sequence::{delimited, preceded, terminated};

use super::expression::{Item, expression, group_bracket};
use super::fault::{Parsed, Problem, expect};
use super::scan::{
    Scan, balanced, blank, block_comment, escape, is_word_char, line_comment, skip, unescape,
};
use super::syntax::{Case, Definition, Evidence, Feature, Kind, Node, Syntax, Undefined};

const ARROW: &str = "-->";
/// The characters that run together into one atom, such as `=<`.
const SIGNS: &str = "+-*/\\^<>=~:.?@#&$";

pub(super) fn parse<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    syntax.undefined = Undefined::Variable;
    let (mut input, _) = gap(text)?;
    while !input.is_empty() {
        // A clause is a grammar rule if an arrow comes before its end.
        let (rest, _) = skip((not(alt((end, tag(ARROW)))), term, gap)).parse(input)?;
        let rest = if rest.starts_with(ARROW) { rule(input, syntax)?.0 } else { rest };
        (input, _) = (expect("a comma or a full stop", end), gap).parse(rest)?;
    }
    Ok((input, ()))
}

fn rule<'a>(input: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let (rest, (place, (head, arguments))) =
        expect("a name", consumed((atom, opt(arguments))))(input)?;
    let pushback = opt(delimited((char(','), gap), term, gap));
    let (rest, pushback) = delimited(gap, pushback, expect(ARROW, tag(ARROW))).parse(rest)?;
    let (rest, mut body) = expression(rest, gap, item)?;

    // Typed text has the same arrow, but does not put its terminals in lists.
    let has_list = body.iter().any(|node| node.place.starts_with('['));
    let is_ended = end(rest).is_ok();
    syntax.observe(if has_list && is_ended { Evidence::Certain } else { Evidence::Possible });
    let unsupported = |feature, place| Node { kind: Kind::Unsupported(feature), place };
    let in_head = [
        arguments.map(|_| unsupported(Feature::Arguments, place)),
        pushback.map(|place| unsupported(Feature::Pushback, place)),
    ];
    body.splice(..0, in_head.into_iter().flatten());
    syntax.definitions.push(Definition { head, place, body });
    Ok((rest, ()))
}

fn item(input: &str) -> Parsed<'_, Item<'_>> {
    let unsupported = Kind::Unsupported;
    let module = opt((plain_atom, char(':')));
    let text = alt((quoted('"'), quoted('`')));
    let operand = alt((
        value(unsupported(Feature::Arguments), (module, atom, arguments)),
        value(unsupported(Feature::Arguments), variable),
        atom.map(Kind::name),
        list,
        value(unsupported(Feature::Arguments), bracketed(["[", "]"])),
        text.map(|text| Kind::Characters(text.into(), Case::Exact)),
        value(unsupported(Feature::Goal), alt((bracketed(["{", "}"]), tag("!")))),
    ));
    // Two operands need an operator between them.
    let follower =
        expect("a comma or a full stop", alt((recognize(one_of(",;|).")), tag("->"), tag("*->"))));
    alt((
        terminated(operand, peek((gap, follower))).map(Item::Operand),
        value(Item::Operand(unsupported(Feature::Goal)), alt((tag("->"), tag("*->")))),
        value(Item::Prefix(Kind::Not), tag("\\+")),
        value(Item::Ignored, char(',')),
        value(Item::Bar, one_of(";|")),
        group_bracket,
    ))
    .parse(input)
}

/// `[the, 'New York', 3, +]`. A list with a variable or a compound term in it is not one.
fn list(input: &str) -> Parsed<'_, Kind<'_>> {
    let character = character_code.map(|c| c.to_string().into());
    let number = recognize((opt(char('-')), digit1, opt((char('.'), digit1))));
    let sign = alt((number, is_a(SIGNS), tag("!"), tag(";"))).map(Cow::from);
    let element = delimited(gap, alt((character, atom, quoted('"'), sign)), gap);
    let elements = separated_list0(char(','), element);
    delimited(char('['), elements, (gap, char(']'))).map(Kind::Literals).parse(input)
}

fn atom(input: &str) -> Parsed<'_, Cow<'_, str>> {
    alt((plain_atom.map(Cow::from), quoted('\''))).parse(input)
}

fn plain_atom(input: &str) -> Parsed<'_> {
    let first = satisfy(|c| c.is_alphabetic() && !c.is_uppercase());
    recognize((first, take_while(is_word_char))).parse(input)
}

fn variable(input: &str) -> Parsed<'_> {
    recognize((satisfy(|c| c.is_uppercase() || c == '_'), take_while(is_word_char))).parse(input)
}

/// Text between two `quote`s, in which a doubled quote is one.
fn quoted<'a>(quote: char) -> impl Scan<'a, Cow<'a, str>> {
    move |input: &'a str| {
        let plain = take_while1(|c| c != quote && c != '\\');
        let pair = recognize(alt(((char(quote), char(quote)), (char('\\'), anychar))));
        let (rest, text) = preceded(char(quote), skip(alt((plain, pair)))).parse(input)?;
        let rest = rest.strip_prefix(quote).ok_or(Problem::Unclosed("quote").at(input))?;
        let (single, doubled) = (String::from(quote), String::from_iter([quote; 2]));
        let text = unescape(text);
        Ok((
            rest,
            if text.contains(&doubled) { text.replace(&doubled, &single).into() } else { text },
        ))
    }
}

/// `0'a`, the code of `a`.
fn character_code(input: &str) -> Parsed<'_, char> {
    preceded(tag("0'"), alt((value('\'', tag("''")), escape, anychar))).parse(input)
}

fn arguments(input: &str) -> Parsed<'_> {
    bracketed(["(", ")"]).parse(input)
}

fn bracketed<'a>(brackets: [&'static str; 2]) -> impl Scan<'a, &'a str> {
    balanced(brackets, "bracket", alt((comment, token)))
}

/// A token, or all that a pair of brackets holds.
fn term(input: &str) -> Parsed<'_> {
    let nested = alt((arguments, bracketed(["[", "]"]), bracketed(["{", "}"])));
    alt((nested, token, recognize(anychar))).parse(input)
}

/// A token that may be longer than one character.
fn token(input: &str) -> Parsed<'_> {
    let text = alt((quoted('\''), quoted('"'), quoted('`')));
    let radix = recognize((digit1, char('\''), is_not(" \t\n,.()[]{}'")));
    let word = take_while1(is_word_char);
    alt((recognize(character_code), radix, word, recognize(text), is_a(SIGNS))).parse(input)
}

/// The full stop that ends a clause.
fn end(input: &str) -> Parsed<'_> {
    terminated(tag("."), peek(alt((blank, tag("%"), eof)))).parse(input)
}

fn gap(input: &str) -> Parsed<'_> {
    skip(alt((blank, comment))).parse(input)
}

fn comment(input: &str) -> Parsed<'_> {
    alt((line_comment("%"), block_comment)).parse(input)
}

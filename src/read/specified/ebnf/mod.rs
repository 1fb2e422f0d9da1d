//! EBNF in its three dialects. They spell rules alike, so a text is in the first one that fits.
//!
//! ```text
//! ISO 14977   whole number = ["-"], 3 * digit, {digit} ;
//! W3C         Number ::= '-'? [0-9]+ (#x20 | Letter - 'e')*
//! Wirth       number = ["-"] digit {digit} .
//! ```

mod evidence;
mod items;

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alphanumeric1, char, digit1, one_of};
use nom::combinator::{consumed, eof, not, opt, recognize};
use nom::sequence::{delimited, preceded};

use self::items::{gap, item, name};
use super::expression::{Item, expression};
use super::fault::{Parsed, Problem, expect};
use super::scan::before;
use super::syntax::{Definition, Evidence, Syntax};
use crate::read::Note;
use crate::read::diagnostic::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialect {
    Iso,
    W3c,
    /// Also what people mix with it: commas, `::=`, `?*+` and ranges.
    Wirth,
}

/// How the rules of a text are punctuated.
#[derive(Default)]
struct Punctuation {
    /// How many rules end in `;` or `.`.
    ended: usize,
    has_commas: bool,
}

pub(super) fn parse<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let mut mistake = Problem::Unexpected.at(text);
    for dialect in [Dialect::Iso, Dialect::W3c, Dialect::Wirth] {
        let mut attempt = Syntax::default();
        match rules(text, dialect, &mut attempt) {
            Ok((rest, punctuation)) if evidence::fits(text, dialect, &attempt, &punctuation) => {
                attempt.evidence = evidence::weigh(text, &attempt, &punctuation);
                attempt.start = declared_start(&attempt);
                *syntax = attempt;
                return Ok((rest, ()));
            }
            // Most texts that stop parsing are in a looser EBNF, which `plain` reads. If this
            // one is not, the dialect that got the furthest names the mistake.
            Err(error)
                if attempt.definitions.len() > syntax.definitions.len()
                    && evidence::is_formal(&attempt)
                    && !evidence::has_suffixes(text, &attempt) =>
            {
                (*syntax, mistake) = (Syntax { evidence: Evidence::Certain, ..attempt }, error);
            }
            _ => {}
        }
    }
    Err(mistake)
}

/// A later rule `start = name` that no rule uses is there to say where to start.
fn declared_start<'a>(syntax: &Syntax<'a>) -> Option<&'a str> {
    let rule =
        syntax.definitions.iter().skip(1).find(|it| it.head.eq_ignore_ascii_case("start"))?;
    let is_used = syntax.nodes().any(|node| node.name() == Some(&rule.head));
    match &rule.body[..] {
        [only, _] if !is_used && only.name().is_some() => Some(rule.place),
        _ => None,
    }
}

fn rules<'a>(text: &'a str, dialect: Dialect, syntax: &mut Syntax<'a>) -> Parsed<'a, Punctuation> {
    let mut punctuation = Punctuation::default();
    let (mut input, _) = gap(text)?;
    while !input.is_empty() {
        let (body_text, (place, head)) = expect("a rule", |it| head(it, dialect))(input)?;
        // A bar that opens the next line is layout, and not an empty alternative.
        let (start, space) = gap(body_text)?;
        let start = start.strip_prefix('|').filter(|_| space.contains('\n')).unwrap_or(start);

        let next_rule = || |text| self::head(text, dialect);
        let item = (|text| item(text, dialect)).map(|item| {
            punctuation.has_commas |= matches!(item, Item::Ignored);
            item
        });
        let (rest, body) = match dialect {
            Dialect::Iso => expression(start, gap, item)?,
            _ => expression(start, gap, preceded(not(next_rule()), item))?,
        };
        let is_comment = body.len() == 1 && !before(body_text, rest).trim().is_empty();
        if is_comment && syntax.notes.is_empty() {
            let head = excerpt(&head);
            let text = format!("{head} has only a comment, which was read as the empty word.");
            syntax.notes.push(Note::new(text));
        }
        syntax.definitions.push(Definition { head, place, body });

        let (rest, end) = opt(one_of(";.")).parse(rest)?;
        punctuation.ended += usize::from(end.is_some());
        (input, _) = gap(rest)?;
        if end.is_none() {
            expect("a symbol or the end of the rule", alt((eof, recognize(next_rule()))))(input)?;
        }
    }
    Ok((input, punctuation))
}

/// A name as written and as it is meant, with the number before it and the sign after it.
fn head(input: &str, dialect: Dialect) -> Parsed<'_, (&str, Cow<'_, str>)> {
    let number = opt((char('['), digit1, opt(alphanumeric1), char(']'), gap));
    let sign = |text| match dialect {
        Dialect::W3c => tag("::=")(text),
        Dialect::Iso | Dialect::Wirth => alt((tag("="), tag("::="))).parse(text),
    };
    delimited(number, consumed(|text| name(text, dialect)), (gap, sign)).parse(input)
}

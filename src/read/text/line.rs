//! The shape of one line: its number or bullet, its head and its arrow.

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_while_m_n};
use nom::character::complete::{
    char, digit1, multispace0, none_of, one_of, satisfy, space0, space1,
};
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::{many_m_n, many1_count};
use nom::sequence::{preceded, terminated};
use nom::{Offset, Parser};

use super::Prose;
use super::prose::is_sentence;
use crate::read::label::{self, Label};
use crate::read::lex::{self, Parsed};

/// The signs that are arrows only in some files, the likeliest first. The last two are what the
/// arrows of the Symbol and Wingdings fonts become when they are pasted.
pub(super) const WEAK_ARROWS: [&str; 6] = [":=", "=", ":", ">", "®", "à"];

/// The beginning of what may be a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start<'a> {
    /// With its angle brackets, if it has any.
    pub(super) head: &'a str,
    pub(super) arrow: &'a str,
    pub(super) body: &'a str,
}

impl Start<'_> {
    pub(super) fn is_strong(&self) -> bool {
        !WEAK_ARROWS.contains(&self.arrow)
    }
}

/// A line that is not blank.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    pub(super) indent: usize,
    pub(super) after_blank: bool,
    pub(super) start: Option<Start<'a>>,
}

pub(super) fn lines(text: &str, prose: Prose) -> Vec<Line<'_>> {
    let mut lines: Vec<Line<'_>> = Vec::new();
    let (mut after_blank, mut after_rule) = (true, false);
    for raw in text.split('\n') {
        let mut line = Line { text: raw.trim(), indent: 0, after_blank, start: None };
        after_blank = line.text.is_empty();
        if after_blank {
            continue;
        }
        line.indent =
            raw[..raw.offset(line.text)].chars().map(|c| if c == '\t' { 8 } else { 1 }).sum();
        // Yacc puts the head on a line of its own.
        if any_arrow(line.text).is_ok()
            && let Some(above) = lines.pop_if(|above| lex::is(head, above.text))
        {
            let end = text.offset(line.text) + line.text.len();
            line = Line { text: &text[text.offset(above.text)..end], ..above };
        }
        let first = !after_rule && prose == Prose::Titles;
        line.start = marked_start(line.text, |label, rule| is_lead_in(label, rule, first));
        if prose == Prose::Commentary {
            line.start = line.start.filter(|start| !is_sentence(start.body));
        }
        after_rule |= line.start.is_some_and(|start| start.is_strong());
        lines.push(line);
    }
    lines
}

/// `Rules: S → a` is a rule, and so is `Palindromes: S → a` if no rule came before.
fn is_lead_in(label: &str, rule: &Start<'_>, first: bool) -> bool {
    let is_variable = lex::is(lex::capital, rule.head) || lex::is(lex::angled, rule.head);
    match Label::of(label) {
        Some(label) => label == Label::Rules,
        None => first && is_variable,
    }
}

fn marked_start<'a>(
    text: &'a str,
    leads_in: impl Fn(&str, &Start<'_>) -> bool,
) -> Option<Start<'a>> {
    let strong = |text| start(text).filter(Start::is_strong);
    let plain = unmarked(text);
    let led_in = || {
        let (label, rest) = label::split(plain).or_else(|| after_introduction(plain))?;
        strong(rest).filter(|rule| leads_in(label, rule))
    };
    strong(plain).or_else(led_in).or_else(|| start(plain).or_else(|| start(text)))
}

/// Splits `Consider the grammar S → a` before its head.
fn after_introduction(text: &str) -> Option<(&str, &str)> {
    let left = text[..text.offset(lex::arrows(text).next()?)].trim_end();
    let (words, head) = left.rsplit_once(' ')?;
    let (_, noun) = words.rsplit_once(' ')?;
    (Label::of_words(noun) == Some(Label::Rules)).then(|| (words, &text[text.offset(head)..]))
}

/// The text without its rule numbers and bullets.
pub(super) fn unmarked(text: &str) -> &str {
    let before_text = not(any_arrow);
    let mut markers = many_m_n(0, 3, (marker, space0, before_text).map(|_| ()));
    markers.parse(text).map_or(text, |(rest, _)| rest)
}

fn marker(input: &str) -> Parsed<'_> {
    let number =
        || recognize((digit1, opt((char('.'), digit1)), opt(satisfy(|c| c.is_ascii_lowercase()))));
    let roman = || take_while_m_n(2, 4, |c| "ivxIVX".contains(c));
    let letter = || alt((roman(), recognize((satisfy(char::is_alphabetic), opt(digit1)))));
    let named = (alt((tag_no_case("rule "), recognize(one_of("RrPp")))), digit1, char(':'), space1);
    alt((
        recognize((one_of("-*+>"), space1)),
        recognize(satisfy(|c| "•◦▪▫■□●○‣·►▶➢❖✓".contains(c) || ('①'..='⒛').contains(&c))),
        recognize((one_of("(["), space0, alt((number(), letter())), space0, one_of(")]"))),
        recognize((number(), one_of(".):、"), not(char(':')))),
        recognize((digit1, opt((char('.'), digit1)), space1)),
        recognize((letter(), alt((tag(")"), tag(". "))))),
        recognize(named),
    ))
    .parse(input)
}

pub(super) fn any_arrow(input: &str) -> Parsed<'_> {
    let [a, b, c, d, e, f] = WEAK_ARROWS.map(tag);
    alt((lex::arrow, a, b, c, d, e, f)).parse(input)
}

/// `S`, `noun-phrase`, `<NOUN PHRASE>` or `[p,X,q]`.
fn head(input: &str) -> Parsed<'_> {
    let square = recognize((char('['), is_not("[]| \t\n"), char(']'), opt(lex::simple_name)));
    alt((recognize(lex::angled), square, lex::name)).parse(input)
}

/// A name with signs in it, which only a clear arrow can follow: `X_+`, `PRP$`, `S/NP`.
fn odd_head(input: &str) -> Parsed<'_> {
    let (rest, name) = lex::name(input)?;
    let stops = if name.contains('_') { " \t\n|" } else { " \t\n|:=,;\"" };
    let (rest, _) = many_m_n(1, 24, preceded(not(lex::arrow), none_of(stops))).parse(rest)?;
    Ok((rest, &input[..input.offset(rest)]))
}

/// ISO EBNF lets a name be several words.
fn phrase(input: &str) -> Parsed<'_> {
    let word = || verify(lex::name, |word: &str| word.starts_with(char::is_lowercase));
    recognize((word(), many1_count((char(' '), word())))).parse(input)
}

pub(super) fn start(text: &str) -> Option<Start<'_>> {
    let is_iso = |body: &str| body.contains(['"', '\'', ';', '|', '[', '{']);
    let (body, (head, arrow)) = alt((
        (terminated(head, multispace0), any_arrow),
        (terminated(odd_head, space0), lex::arrow),
        (
            terminated(phrase, space0),
            terminated(tag("="), verify(nom::combinator::peek(nom::combinator::rest), is_iso)),
        ),
    ))
    .parse(text)
    .ok()?;
    Some(Start { head, arrow, body })
}

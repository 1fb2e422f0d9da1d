//! The shape of one line: its number or bullet, its head and its arrow.

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_while_m_n};
use nom::character::complete::{
    char, digit1, multispace0, none_of, one_of, satisfy, space0, space1,
};
use nom::combinator::{not, opt, peek, recognize, rest, verify};
use nom::multi::{fold_many_m_n, many1_count};
use nom::sequence::{preceded, terminated};
use nom::{Offset, Parser};

use super::prose::{Prose, is_commentary};
use crate::read::label::{self, Label};
use crate::read::lex::{self, Parsed};

/// The signs that are arrows only in some files, the likeliest first. The last two are what the
/// arrows of the Symbol and Wingdings fonts become when they are pasted.
pub(super) const WEAK_ARROWS: [&str; 6] = [":=", "=", ":", ">", "®", "à"];

/// The beginning of what may be a rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Start<'a> {
    /// With its angle brackets, if it has any.
    pub(crate) head: &'a str,
    pub(crate) arrow: &'a str,
    pub(crate) body: &'a str,
}

impl Start<'_> {
    pub(crate) fn is_strong(&self) -> bool {
        !WEAK_ARROWS.contains(&self.arrow)
    }

    /// `S ⇒ aSb ⇒ ab` and `S ⇒* ab`.
    pub(super) fn is_derivation(&self) -> bool {
        let second = self.body.split_once(self.arrow);
        let goes_on = second.is_some_and(|(form, _)| !form.contains(['|', ',', ';']));
        matches!(self.arrow, "⇒" | "=>") && (goes_on || self.body.starts_with("* "))
    }
}

/// A line that is not blank.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub(super) text: &'a str,
    pub(super) indent: usize,
    pub(super) after_blank: bool,
    pub(crate) start: Option<Start<'a>>,
}

impl Line<'_> {
    pub(super) fn is_numbered(&self) -> bool {
        unmarked(self.text).len() < self.text.len()
    }
}

pub(crate) fn lines(text: &str, prose: Prose) -> Vec<Line<'_>> {
    let mut lines: Vec<Line<'_>> = Vec::new();
    let (mut after_blank, mut has_rules) = (true, false);
    for raw in text.split('\n') {
        let margin = raw.chars().take_while(|c| c.is_whitespace());
        let indent = margin.map(|c| if c == '\t' { 8 } else { 1 }).sum();
        let mut line = Line { text: raw.trim(), indent, after_blank, start: None };
        after_blank = line.text.is_empty();
        if after_blank {
            continue;
        }
        // Yacc puts the head on a line of its own.
        if any_arrow(line.text).is_ok()
            && !is_decoration(line.text)
            && let Some(above) = lines.pop_if(|above| lex::is(head, above.text))
        {
            let end = text.offset(line.text) + line.text.len();
            line = Line { text: &text[text.offset(above.text)..end], ..above };
        }
        let takes_title = !has_rules && prose == Prose::Titles;
        line.start = marked_start(line.text, |title, rule| match Label::of(title) {
            Some(label) => label == Label::Rules,
            None => takes_title && lex::is_variable(rule.head),
        });
        line.start.take_if(|start| prose == Prose::Commentary && is_commentary(start.body));
        has_rules |= line.start.is_some_and(|start| start.is_strong());
        lines.push(line);
    }
    lines
}

/// The rule after a line's number, or after words that may lead in to it, as in `Rules: S → a`.
fn marked_start<'a>(
    text: &'a str,
    leads_in: impl Fn(&str, &Start<'_>) -> bool,
) -> Option<Start<'a>> {
    let plain = unmarked(text);
    let direct = start(plain);
    let led_in = || {
        let (title, rest) = label::split(plain).or_else(|| after_introduction(plain))?;
        start(rest).filter(|rule| rule.is_strong() && leads_in(title, rule))
    };
    direct.filter(Start::is_strong).or_else(led_in).or(direct).or_else(|| start(text))
}

/// Splits `Consider the grammar S → a` before its head.
fn after_introduction(text: &str) -> Option<(&str, &str)> {
    let left = lex::before_arrow(text)?.trim_end();
    let (words, head) = left.rsplit_once(' ')?;
    let (_, noun) = words.rsplit_once(' ')?;
    (Label::of_words(noun) == Some(Label::Rules)).then(|| (words, &text[text.offset(head)..]))
}

/// The text without its rule numbers and bullets.
pub(crate) fn unmarked(text: &str) -> &str {
    let mut markers = fold_many_m_n(0, 3, (marker, space0, not(any_arrow)), || (), |(), _| ());
    markers.parse(text).map_or(text, |(rest, ())| rest)
}

fn marker(input: &str) -> Parsed<'_> {
    let decimal = || recognize((digit1, opt((char('.'), digit1))));
    let number = || recognize((decimal(), opt(satisfy(|c| c.is_ascii_lowercase()))));
    let roman = || take_while_m_n(2, 4, |c| "ivxIVX".contains(c));
    let letter = || alt((roman(), recognize((satisfy(char::is_alphabetic), opt(digit1)))));
    let is_bullet =
        |c: char| !c.is_ascii() && ("•◦▪▫■□●○‣·►▶➢❖✓".contains(c) || matches!(c, '①'..='⒛'));
    alt((
        recognize((one_of("-*+>"), space1)),
        recognize(satisfy(is_bullet)),
        recognize((one_of("(["), space0, alt((number(), letter())), space0, one_of(")]"))),
        recognize((number(), one_of(".):、"), not(char(':')))),
        recognize((decimal(), space1)),
        recognize((letter(), alt((tag(")"), tag(". "))))),
        recognize((alt((tag_no_case("rule "), recognize(one_of("RrPp")))), digit1, tag(": "))),
    ))
    .parse(input)
}

/// A line that only draws: `-----`, `***`, `}`.
pub(crate) fn is_decoration(text: &str) -> bool {
    let is_line = text.len() >= 3 && text.chars().all(|c| "-=*_~+. ━═".contains(c));
    is_line || matches!(text, "{" | "}" | ")" | ")." | "," | "." | "};" | "$")
}

pub(super) fn any_arrow(input: &str) -> Parsed<'_> {
    alt((lex::arrow, alt(WEAK_ARROWS.map(tag)))).parse(input)
}

/// `S`, `noun-phrase`, `<NOUN PHRASE>` or `[p,X,q]`.
pub(super) fn head(input: &str) -> Parsed<'_> {
    let square = recognize((char('['), is_not("[]| \t\n"), char(']'), opt(lex::simple_name)));
    alt((lex::name, recognize(lex::angled), square)).parse(input)
}

/// A name with signs in it, which only a clear arrow can follow: `X_+`, `PRP$`, `S/NP`.
fn odd_head(input: &str) -> Parsed<'_> {
    let (rest, name) = lex::name(input)?;
    let stops = if name.contains('_') { " \t\n|" } else { " \t\n|:=,;\"" };
    let sign = preceded(not(lex::arrow), none_of(stops));
    let (rest, ()) = fold_many_m_n(1, 24, sign, || (), |(), _| ()).parse(rest)?;
    Ok((rest, &input[..input.offset(rest)]))
}

/// ISO EBNF lets a name be several words.
fn phrase(input: &str) -> Parsed<'_> {
    let word = || verify(lex::name, |word: &str| word.starts_with(char::is_lowercase));
    recognize((word(), many1_count((char(' '), word())))).parse(input)
}

pub(crate) fn start(text: &str) -> Option<Start<'_>> {
    let iso_body = verify(peek(rest), |body: &str| body.contains(['"', '\'', ';', '|', '[']));
    let mut head_and_arrow = alt((
        (terminated(head, multispace0), any_arrow),
        (terminated(odd_head, space0), lex::arrow),
        (terminated(phrase, space0), terminated(tag("="), iso_body)),
    ));
    let (body, (head, arrow)) = head_and_arrow.parse(text).ok()?;
    Some(Start { head, arrow, body })
}

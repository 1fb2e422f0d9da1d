//! The ways to write a transition: `q0 -a-> q1`, `δ(q0, a) = q1`, `q0, a -> q1` and `q0 a q1`.

use nom::branch::alt;
use nom::bytes::complete::{is_a, is_not, tag};
use nom::character::complete::{char, space0, space1};
use nom::combinator::{opt, rest, verify};
use nom::sequence::{delimited, preceded, terminated};
use nom::{Offset, Parser};

use crate::read::lex::{self, Parsed, simple_name as state};
use crate::read::signs;

#[derive(Clone, Copy)]
pub(super) struct Transition<'a> {
    pub(super) from: &'a str,
    pub(super) label: &'a str,
    /// The rest of the line: a state, a list of states, or a chain of further transitions.
    pub(super) to: &'a str,
}

type Parts<'a> = Parsed<'a, (&'a str, &'a str, &'a str)>;

impl<'a> Transition<'a> {
    pub(super) fn of(text: &'a str) -> Option<Self> {
        Self::by(|text| alt((drawn, function, listed, columns)).parse(text), text)
    }

    /// The forms that no rule of a grammar has.
    pub(super) fn unmistakable(text: &'a str) -> Option<Self> {
        let is_clear = |it: &Self| {
            let has_gap = text[it.from.len()..].starts_with([' ', '\t']);
            has_gap && !it.label.is_empty() && state(it.to).is_ok() && !it.to.contains('|')
        };
        Self::drawn(text).filter(is_clear).or_else(|| Self::by(function, text))
    }

    pub(super) fn drawn(text: &'a str) -> Option<Self> {
        Self::by(drawn, text)
    }

    fn by(parser: impl Fn(&'a str) -> Parts<'a>, text: &'a str) -> Option<Self> {
        let (_, (from, label, to)) = parser(text).ok()?;
        Some(Self { from, label: label.trim(), to: to.trim_start() })
    }

    /// `a, Z/AZ`, `a, Z → AZ` and `δ(p, a, Z) = (q, AZ)`.
    pub(super) fn uses_stack(&self) -> bool {
        let replaces =
            |top: &str| top.trim().len() > 1 && (top.contains(['/', ';']) || lex::has_arrow(top));
        self.label.split(',').skip(1).any(replaces)
            || self.to.starts_with('(')
            || self.to.starts_with("{(")
    }
}

/// `q0 -a-> q1`, `q0 --a,b--> q1`, and `q0 --> q1` for an ε-move.
fn drawn(input: &str) -> Parts<'_> {
    let (shaft, from) = terminated(state, space0).parse(input)?;
    let is_alone = |to: &str| lex::is(state, to.trim());
    let (text, _) = match lex::arrow(shaft) {
        Ok((to, "-->" | "--->")) if is_alone(to) => return Ok(("", (from, "", to))),
        Ok(_) => return Err(nom::Err::Error(())),
        Err(_) => is_a("-").parse(shaft)?,
    };
    let halves = |arrow: &str| text.split_at(text.offset(arrow));
    // A pushdown automaton's label has an arrow of its own, and the real one follows at once.
    let is_last = |arrow: &&str| {
        let next =
            preceded(space0, terminated(state, space0)).parse(&halves(arrow).1[arrow.len()..]);
        !next.is_ok_and(|(after, _)| lex::arrow(after).is_ok())
    };
    let arrow = lex::arrows(text).take(2).find(is_last).ok_or(nom::Err::Error(()))?;
    let (label, to) = halves(arrow);
    Ok(("", (from, label, &to[arrow.len()..])))
}

/// `δ(q0, a) = {q1, q2}`.
fn function(input: &str) -> Parts<'_> {
    let opening = (alt((tag("δ"), tag("delta"), tag("d"), tag(""))), space0, char('('), space0);
    let label = delimited((space0, char(',')), is_not(")"), (char(')'), space0));
    (preceded(opening, state), label, preceded(alt((lex::arrow, tag("="))), rest)).parse(input)
}

/// `q0, a -> q1`.
fn listed(input: &str) -> Parts<'_> {
    (state, delimited((space0, char(',')), is_not("-→="), lex::arrow), rest).parse(input)
}

/// `q0 a q1`.
fn columns(input: &str) -> Parts<'_> {
    let is_label = |label: &str| {
        let is_shaft = label.len() > 1 && label.starts_with(['-', '=']) || lex::has_arrow(label);
        !is_shaft
            && !matches!(label, "=" | ":")
            && (!lex::is_wordlike(label) || signs::is_empty_word(label))
    };
    let gap = || (opt(char(',')), space1);
    let label = delimited(gap(), verify(is_not(" \t,"), is_label), gap());
    (state, label, verify(rest, |to: &str| lex::is(state, to))).parse(input)
}

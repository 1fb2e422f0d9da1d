//! Why a parser stopped, and where.

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Parser};

use crate::limits::NESTING;
use crate::read::diagnostic::excerpt;

pub(super) type Parsed<'a, T = &'a str> = IResult<&'a str, T, Fault<'a>>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Fault<'a> {
    /// The text from the place on.
    rest: &'a str,
    problem: Problem,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Problem {
    Unexpected,
    Expected(&'static str),
    Unclosed(&'static str),
    Unopened,
    NoOperand,
    TooDeep,
    NoSuchCharacter,
    BackwardRange,
}

impl Problem {
    /// An error that no other alternative of a parser can mend.
    pub(super) fn at(self, rest: &str) -> nom::Err<Fault<'_>> {
        nom::Err::Failure(Fault { rest, problem: self })
    }
}

impl<'a> Fault<'a> {
    /// The word or the sign at which the parser stopped. It is empty at the end of a line.
    pub(super) fn place(&self) -> &'a str {
        let rest = self.rest.trim_start_matches([' ', '\t']);
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let sign = rest.chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8);
        &rest[..word.max(sign)]
    }

    pub(super) fn message(&self) -> String {
        let found = match self.place() {
            "" if self.rest.trim_start().is_empty() => "the end of the text".to_owned(),
            "" => "the end of the line".to_owned(),
            place => excerpt(place).to_string(),
        };
        match self.problem {
            Problem::Unexpected => format!("did not expect {found}"),
            Problem::Expected(wanted) => format!("expected {wanted}, but found {found}"),
            Problem::Unclosed(what) => format!("this {what} is never closed"),
            Problem::Unopened => format!("this {found} closes no bracket"),
            Problem::NoOperand => format!("this {found} has nothing to apply to"),
            Problem::TooDeep => {
                format!("the brackets are nested deeper than the limit of {NESTING}")
            }
            Problem::NoSuchCharacter => format!("no character has the code {found}"),
            Problem::BackwardRange => "this range ends before it starts".to_owned(),
        }
    }
}

impl<'a> ParseError<&'a str> for Fault<'a> {
    fn from_error_kind(rest: &'a str, _: ErrorKind) -> Self {
        Self { rest, problem: Problem::Unexpected }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// Makes it a mistake for `parser` not to match, and says what was `wanted`.
pub(super) fn expect<'a, T>(
    wanted: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Fault<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => Err(Problem::Expected(wanted).at(input)),
        result => result,
    }
}

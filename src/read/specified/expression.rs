//! Puts the items of a right side into postfix order, with a stack of open brackets.
//!
//! A notation only says how its items are spelled. They bind in the same order in all of them:
//! prefixes, then suffixes, exceptions, sequences and alternatives.

use std::mem;

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::char;
use nom::combinator::{opt, value};

use super::fault::{Fault, Parsed, Problem};
use super::scan::{Scan, before};
use super::syntax::{Count, Kind, Node};
use crate::limits::NESTING;

/// One token of a right side.
#[derive(Clone, Debug)]
pub(super) enum Item<'a> {
    Operand(Kind<'a>),
    /// An operator on the next operand.
    Prefix(Kind<'a>),
    Suffix(Count),
    Minus,
    Bar,
    Open(Bracket),
    /// The end of a group, or of a repetition if it has a count.
    Close(Bracket, Option<Count>),
    /// A comma, a label or an action.
    Ignored,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

/// `(` or `)`.
pub(super) fn group_bracket(input: &str) -> Parsed<'_, Item<'_>> {
    let close = Item::Close(Bracket::Round, None);
    alt((value(Item::Open(Bracket::Round), char('(')), value(close, char(')')))).parse(input)
}

/// The `[` or `]` of an option.
pub(super) fn option_bracket(input: &str) -> Parsed<'_, Item<'_>> {
    let close = Item::Close(Bracket::Square, Some(Count::OPTIONAL));
    alt((value(Item::Open(Bracket::Square), char('[')), value(close, char(']')))).parse(input)
}

/// Reads a right side: as many `item`s as there are, with a `gap` before each and after the last.
pub(super) fn expression<'a>(
    mut input: &'a str,
    mut gap: impl Scan<'a, &'a str>,
    item: impl Scan<'a, Item<'a>>,
) -> Parsed<'a, Vec<Node<'a>>> {
    let (mut builder, mut item) = (Builder::default(), opt(item));
    loop {
        (input, _) = gap.parse(input)?;
        let (rest, Some(item)) = item.parse(input)? else {
            return Ok((input, builder.finish(input)?));
        };
        builder.add(item, before(input, rest))?;
        input = rest;
    }
}

type Built<'a, T = ()> = Result<T, nom::Err<Fault<'a>>>;

#[derive(Default)]
struct Builder<'a> {
    nodes: Vec<Node<'a>>,
    level: Level<'a>,
    outer: Vec<Level<'a>>,
}

/// What has been read since a bracket opened, or since the right side began.
#[derive(Default)]
struct Level<'a> {
    bracket: Option<Bracket>,
    /// How many alternatives are complete.
    alternatives: usize,
    /// How many operands the current alternative has.
    operands: usize,
    /// A prefix that waits for its operand, and the index of that operand's first node.
    prefix: Option<(Node<'a>, usize)>,
    /// A minus that waits for its right operand, and how many operands came before it.
    minus: Option<(&'a str, usize)>,
}

impl<'a> Builder<'a> {
    fn add(&mut self, item: Item<'a>, place: &'a str) -> Built<'a> {
        if !matches!(item, Item::Suffix(_)) {
            self.apply_minus();
        }
        match item {
            Item::Operand(kind) => self.operand(kind, place),
            Item::Prefix(kind) => {
                self.check_prefix()?;
                self.level.prefix = Some((Node { kind, place }, self.nodes.len()));
            }
            Item::Suffix(count) => {
                self.check_operand(place)?;
                self.nodes.push(Node { kind: Kind::Repeat(1, count), place });
            }
            Item::Minus => {
                self.check_operand(place)?;
                self.level.minus = Some((place, self.level.operands));
            }
            Item::Bar => self.end_alternative(place)?,
            Item::Open(_) if self.outer.len() == NESTING => return Err(Problem::TooDeep.at(place)),
            Item::Open(bracket) => {
                let inner = Level { bracket: Some(bracket), ..Level::default() };
                self.outer.push(mem::replace(&mut self.level, inner));
            }
            Item::Close(bracket, count) => self.close(bracket, count, place)?,
            Item::Ignored => {}
        }
        Ok(())
    }

    /// Adds the node that completes an operand.
    fn operand(&mut self, kind: Kind<'a>, place: &'a str) {
        self.nodes.push(Node { kind, place });
        self.level.operands += 1;
        let Some((prefix, start)) = self.level.prefix.take() else { return };
        if prefix.kind == Kind::Repeat(1, Count::exactly(0)) {
            // No copies are the empty word, even of prose: URIs are defined with `0<pchar>`.
            self.nodes.truncate(start);
            self.nodes.push(Node { kind: Kind::EMPTY, ..prefix });
        } else {
            self.nodes.push(prefix);
        }
    }

    fn apply_minus(&mut self) {
        let operands = self.level.operands;
        if let Some((place, _)) = self.level.minus.take_if(|(_, before)| *before < operands) {
            self.nodes.push(Node { kind: Kind::Except, place });
            self.level.operands -= 1;
        }
    }

    fn check_prefix(&self) -> Built<'a> {
        match &self.level.prefix {
            Some((prefix, _)) => Err(Problem::NoOperand.at(prefix.place)),
            None => Ok(()),
        }
    }

    /// Checks that an operand has just ended.
    fn check_operand(&self, place: &'a str) -> Built<'a> {
        self.check_prefix()?;
        let before_minus = self.level.minus.map_or(0, |(_, before)| before);
        if self.level.operands > before_minus { Ok(()) } else { Err(Problem::NoOperand.at(place)) }
    }

    fn end_alternative(&mut self, place: &'a str) -> Built<'a> {
        self.check_prefix()?;
        if let Some((minus, _)) = self.level.minus {
            return Err(Problem::NoOperand.at(minus));
        }
        self.level.alternatives += 1;
        match (self.level.bracket, mem::take(&mut self.level.operands)) {
            (None, _) => self.nodes.push(Node { kind: Kind::Bar, place }),
            (Some(_), 1) => {}
            (Some(_), length) => self.nodes.push(Node { kind: Kind::Sequence(length), place }),
        }
        Ok(())
    }

    fn close(&mut self, bracket: Bracket, count: Option<Count>, place: &'a str) -> Built<'a> {
        self.end_alternative(place)?;
        let outer = self.outer.pop().filter(|_| self.level.bracket == Some(bracket));
        let inner = mem::replace(&mut self.level, outer.ok_or(Problem::Unopened.at(place))?);
        let kind = match count {
            Some(count) => Kind::Repeat(inner.alternatives, count),
            None => Kind::Group(inner.alternatives),
        };
        self.operand(kind, place);
        Ok(())
    }

    fn finish(mut self, rest: &'a str) -> Built<'a, Vec<Node<'a>>> {
        let closer = match self.level.bracket {
            Some(Bracket::Round) => ")",
            Some(Bracket::Square) => "]",
            Some(Bracket::Curly) => "}",
            None => {
                self.apply_minus();
                self.end_alternative(&rest[..0])?;
                return Ok(self.nodes);
            }
        };
        Err(Problem::Expected(closer).at(rest))
    }
}

//! The commands that a LaTeX document defines for itself.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alpha1, char, one_of};
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use rustc_hash::FxHashMap;

use super::Edits;
use crate::read::lex::Parsed;

/// The most bytes in a command's definition or argument.
const LONGEST: usize = 400;
/// How many times its own size a text may grow by.
const GROWTH: usize = 4;

/// Writes out each use of a command from `\newcommand` or `\def`. A use within a definition needs
/// another pass, so a command that calls itself can't run on.
pub(super) fn expand(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains("newcommand") && !text.contains("\\def") {
        return;
    }
    let (mut macros, mut room, mut rest) = (FxHashMap::default(), text.len() * GROWTH, text);
    while let Some(at) = rest.find('\\') {
        let here = &rest[at..];
        rest = &here[here.ceil_char_boundary(2)..];
        if let Ok((after, (name, arity, body))) = definition(here) {
            macros.insert(name, (arity, body));
            rest = after;
        } else if let Ok((after, name)) = name(here)
            && let Some(&(arity, body)) = macros.get(name)
            && let Some((after, written)) = call(after, arity, body)
            && let Some(left) = room.checked_sub(written.len())
        {
            edits.replace(&here[..here.len() - after.len()], &written);
            (rest, room) = (after, left);
        }
    }
}

fn name(input: &str) -> Parsed<'_> {
    preceded(char('\\'), alpha1).parse(input)
}

/// `\newcommand{\nt}[1]{\mathit{#1}}` or `\def\eps{\varepsilon}`: the name, the arity and the body.
fn definition(input: &str) -> Parsed<'_, (&str, u32, &str)> {
    let keyword = alt((tag("\\newcommand"), tag("\\renewcommand"), tag("\\def")));
    let named = alt((delimited(char('{'), name, char('}')), name));
    let arity = opt(alt((
        delimited(char('['), one_of("123456789"), char(']')),
        preceded(char('#'), char('1')),
    )));
    let (rest, (name, arity)) = preceded((keyword, opt(char('*'))), (named, arity)).parse(input)?;
    let (after, body) = group(rest).ok_or(nom::Err::Error(()))?;
    Ok((after, (name, arity.and_then(|it| it.to_digit(10)).unwrap_or(0), body)))
}

/// The text after a command's arguments, and its body with those in their places.
fn call<'a>(mut rest: &'a str, arity: u32, body: &str) -> Option<(&'a str, String)> {
    let mut arguments = Vec::new();
    for _ in 0..arity {
        let argument;
        (rest, argument) = group(rest)?;
        arguments.push(argument);
    }
    let mut chunks = body.split('#');
    let mut written = chunks.next()?.to_owned();
    for chunk in chunks {
        let number = chunk.get(..1).and_then(|digit| digit.parse::<usize>().ok());
        match number.and_then(|number| arguments.get(number.checked_sub(1)?)) {
            Some(argument) => written.extend([argument, &chunk[1..]]),
            None => written.extend(["#", chunk]),
        }
    }
    Some((rest, written))
}

/// The text after a pair of braces, and between them.
fn group(text: &str) -> Option<(&str, &str)> {
    let (inside, mut depth, mut is_escaped) = (text.strip_prefix('{')?, 1, false);
    let end = inside.bytes().take(LONGEST).position(|byte| {
        if !is_escaped {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        }
        is_escaped = !is_escaped && byte == b'\\';
        depth == 0
    })?;
    Some((&inside[end + 1..], &inside[..end]))
}

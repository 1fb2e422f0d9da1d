//! A grammar as a program's dictionary: `{'S': ['aSb', ''], 'T': [['id', '+', 'T']]}`.

use itertools::Itertools;
use nom::branch::alt;
use nom::character::complete::{char, multispace0, one_of};
use nom::combinator::opt;
use nom::multi::separated_list0;
use nom::sequence::delimited;
use nom::{Offset, Parser};

use super::Edits;
use crate::read::Note;
use crate::read::lex::{self, Parsed, Scan};

/// Where no line has an arrow, makes a rule of each entry whose value is a list, and drops the rest.
/// A string in the list is an alternative, and so is an inner list of symbols.
pub(super) fn dictionaries(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains('{') || !text.contains(['\'', '"']) || lex::has_arrow(text) {
        return;
    }
    let (mut scan, mut copied) = (Scan::new(text), 0);
    while let Some((at, sign)) = scan.find(|&(_, c)| c == '{' || c == ',') {
        let rest = text[at + 1..].trim_start();
        let Ok((after, (head, alternatives))) = entry(rest) else { continue };
        // Dashes keep two dictionaries apart.
        let gap = if sign == '{' && copied > 0 { "\n---\n" } else { "\n" };
        edits.replace(&text[copied..text.offset(rest)], gap);
        edits.replace(
            &rest[..rest.offset(after)],
            &format!("{head} → {}", alternatives.join(" | ")),
        );
        copied = text.offset(after);
        scan.skip_to(copied);
    }
    if copied > 0 {
        edits.replace(&text[copied..], "");
        edits.note = Some(Note::new(
            "The rules were read from a dictionary, with a list of alternatives for each head.",
        ));
    }
}

fn entry(input: &str) -> Parsed<'_, (&str, Vec<String>)> {
    let symbols = list(string).map(|symbols| symbols.into_iter().map(symbol).join(" "));
    let alternative = alt((symbols, string.map(|text| text.replace('|', " \"|\" "))));
    let alternatives =
        list(alternative.map(|it| if it.trim().is_empty() { "ε".into() } else { it }));
    let colon = (multispace0, char(':'), multispace0);
    (string, colon, alternatives).map(|(head, _, body)| (head, body)).parse(input)
}

fn list<'a, T>(
    item: impl Parser<&'a str, Output = T, Error = ()>,
) -> impl Parser<&'a str, Output = Vec<T>, Error = ()> {
    let comma = || (multispace0, char(','), multispace0);
    let close = (opt(comma()), multispace0, one_of("])}"));
    delimited((one_of("[({"), multispace0), separated_list0(comma(), item), close)
}

fn string(input: &str) -> Parsed<'_> {
    lex::quoted(None, input)
}

/// A symbol as typed text has it: a sign that could be a mark is quoted.
fn symbol(text: &str) -> String {
    match text.contains(['|', ' ', '#', '\'', '"']) && text != "#" && !lex::is(lex::name, text) {
        true if text.contains('"') => format!("'{text}'"),
        true => format!("\"{text}\""),
        false => text.to_owned(),
    }
}

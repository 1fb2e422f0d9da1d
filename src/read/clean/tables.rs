//! A grammar as a program's data: `{'S': ['aSb', ''], 'T': [['id', '+', 'T']]}`, or a list of pairs.

use itertools::Itertools;
use nom::branch::alt;
use nom::character::complete::{char, multispace0, one_of};
use nom::combinator::opt;
use nom::multi::separated_list0;
use nom::sequence::delimited;
use nom::{Offset, Parser};

use super::Edits;
use crate::read::Note;
use crate::read::label::Label;
use crate::read::lex::{self, Parsed, Scan};

/// Where no line has an arrow, makes a rule of each entry whose value is a list, and drops the rest.
/// A string in the list is an alternative, and so is an inner list of symbols. Beside an entry
/// that holds the rules, such as `"productions": {…}`, the other entries are declarations or data.
pub(super) fn dictionaries(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains('{') || !text.contains(['\'', '"']) || lex::has_arrow(text) {
        return;
    }
    let is_sign = |&(_, c): &(usize, char)| c == '{' || c == ',';
    let has_fields = Scan::new(text).filter(is_sign).any(|(at, _)| holds_rules(&text[at + 1..]));
    let (mut scan, mut copied) = (Scan::new(text), 0);
    while let Some((at, sign)) = scan.find(is_sign) {
        let rest = text[at + 1..].trim_start();
        let Ok((after, lines)) = (if has_fields { field(rest) } else { entry(rest) }) else {
            continue;
        };
        // Dashes keep two dictionaries apart.
        let gap = if sign == '{' && copied > 0 && !has_fields { "\n---\n" } else { "\n" };
        edits.replace(&text[copied..text.offset(rest)], gap);
        edits.replace(&rest[..rest.offset(after)], &lines);
        copied = text.offset(after);
        scan.skip_to(copied);
    }
    if copied > 0 {
        edits.replace(&text[copied..], "");
        edits.note = Some(Note::new("The rules were read from a dictionary."));
    }
}

/// Where no line has an arrow, makes a rule of each pair in a list such as `[["S", "aSb"], ["S", ""]]`.
pub(super) fn pairs(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains('[') || !text.contains(['\'', '"']) || lex::has_arrow(text) {
        return;
    }
    let pair = (one_of("[("), multispace0, string, comma, alternative, multispace0, one_of("])"));
    let mut pairs = list(pair.map(|(_, _, head, _, body, _, _)| (head, body)));
    let found = Scan::new(text).filter(|&(_, c)| c == '[').find_map(|(at, _)| {
        let (after, rules) = pairs.parse(&text[at..]).ok()?;
        let is_grammar = rules.len() > 1 && rules.iter().all(|it| lex::is_variable(it.0));
        is_grammar.then_some((at, after, rules))
    });
    let Some((at, after, rules)) = found else { return };
    let rules = rules.iter().map(|(head, body)| format!("{head} → {body}")).join("\n");
    edits.replace(&text[..at], "");
    edits.replace(&text[at..text.offset(after)], &rules);
    edits.replace(after, "");
    edits.note = Some(Note::new("The rules were read from a list of pairs of a head and a body."));
}

fn key(input: &str) -> Parsed<'_> {
    delimited(multispace0, string, (multispace0, char(':'), multispace0)).parse(input)
}

fn entry(input: &str) -> Parsed<'_, String> {
    (key, list(alternative))
        .map(|(head, alternatives)| format!("{head} → {}", alternatives.join(" | ")))
        .parse(input)
}

fn entries(input: &str) -> Parsed<'_, String> {
    list(entry).map(|rules| rules.join("\n")).parse(input)
}

/// Whether an entry is headed like `"productions"`, and has a dictionary or a list of them.
fn holds_rules(input: &str) -> bool {
    key(input).is_ok_and(|(value, key)| {
        let inside = value.strip_prefix('[').unwrap_or(value).trim_start();
        Label::of_words(key) == Some(Label::Rules) && inside.starts_with('{')
    })
}

/// A declaration, or a list of rules, as typed text has it.
fn field(input: &str) -> Parsed<'_, String> {
    let (value, key) = key(input)?;
    // Programmers cut the word short, as in `start_var`.
    let words =
        key.split('_').map(|it| if ["var", "vars"].contains(&it) { "variables" } else { it });
    let key = words.collect_vec().join(" ");
    let names = list(string).map(|names| names.into_iter().map(symbol).join(" "));
    match Label::of(&key) {
        Some(Label::Start) => string.map(|name| format!("Start: {name}")).parse(value),
        Some(Label::Variables) => names.map(|names| format!("Variables: {names}")).parse(value),
        Some(Label::Terminals) => names.map(|names| format!("Terminals: {names}")).parse(value),
        Some(Label::Rules) => records(value).or_else(|_| entries(value)),
        _ => Err(nom::Err::Error(())),
    }
}

/// `[{"head": "S", "body": ["a", "S"]}, …]`. The lists are of symbols if a head comes twice, and
/// otherwise of alternatives.
fn records(input: &str) -> Parsed<'_, String> {
    let record = |body| {
        (char('{'), key, string, comma, key, body, multispace0, char('}'))
            .map(|(_, _, head, _, _, body, _, _)| (head, body))
    };
    let alternatives: fn(&str) -> Parsed<'_, String> =
        |input| list(alternative).map(|all| all.join(" | ")).parse(input);
    let (after, rules) = list(record(alternatives))
        .parse(input)
        .ok()
        .filter(|(_, rules)| rules.iter().map(|(head, _)| head).all_unique())
        .map_or_else(|| list(record(alternative)).parse(input), Ok)?;
    Ok((after, rules.iter().map(|(head, body)| format!("{head} → {body}")).join("\n")))
}

fn alternative(input: &str) -> Parsed<'_, String> {
    let symbols = list(string).map(|symbols| symbols.into_iter().map(symbol).join(" "));
    let (rest, text) = alt((symbols, string.map(|it| it.replace('|', " \"|\" ")))).parse(input)?;
    Ok((rest, if text.trim().is_empty() { "ε".into() } else { text }))
}

fn comma(input: &str) -> Parsed<'_, char> {
    delimited(multispace0, char(','), multispace0).parse(input)
}

fn list<'a, T>(
    item: impl Parser<&'a str, Output = T, Error = ()>,
) -> impl Parser<&'a str, Output = Vec<T>, Error = ()> {
    let close = (opt(comma), multispace0, one_of("])}"));
    delimited((one_of("[({"), multispace0), separated_list0(comma, item), close)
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

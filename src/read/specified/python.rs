//! NLTK's grammars in the strings of a Python program.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_until};
use nom::character::complete::anychar;
use nom::combinator::{iterator, recognize};
use nom::sequence::delimited;

use super::fault::Parsed;
use super::scan::{escaped, line_comment};
use super::{Attempt, nltk};
use crate::read::notation::Outcome;
use crate::read::{Diagnostic, Notation, Note, Options, Reading, Switch};
use crate::text;

/// The functions that take a grammar, in NLTK 3 and in NLTK 2.
const CALLS: [&str; 4] = ["CFG.fromstring", "Grammar.fromstring", "parse_cfg", "parse_pcfg"];

/// Reads the grammar that `--part` names, or else the first. Gives nothing if there is none.
pub(super) fn read(text: &str, options: &Options) -> Option<Outcome> {
    if !CALLS.iter().any(|call| text.contains(call)) {
        return None;
    }
    let strings = iterator(text, token).flatten();
    let (grammars, first_rules): (Vec<_>, Vec<_>) =
        strings.filter_map(|string| Some((string, nltk::first_rule(string)?))).unzip();
    if grammars.len() <= 1 {
        return Some(Attempt::new(Notation::Nltk, grammars.first()?)?.finish(text, options));
    }

    let part = options.part.unwrap_or(1);
    let held = format!("file holds {}", text::count(grammars.len(), "grammar"));
    let Some(grammar) = part.checked_sub(1).and_then(|index| grammars.get(index)) else {
        return Some(Err(vec![Diagnostic::new(format!("there is no part {part}: the {held}"))]));
    };
    let mut attempt = Attempt::new(Notation::Nltk, grammar)?;
    if options.part.is_none() {
        let taken = format!("The {held}, and the first was read.");
        attempt.syntax.notes.push(Note::offering(taken, "you want the next", Switch::Part(2)));
    }
    let parts = first_rules.into_iter().map(str::to_owned).collect();
    Some(attempt.finish(text, options).map(|reading| Reading { parts, ..reading }))
}

/// The next token of a program, and its content if it is a string.
fn token(input: &str) -> Parsed<'_, Option<&str>> {
    let long = |quotes| delimited(tag(quotes), take_until(quotes), tag(quotes));
    let string = alt((long("\"\"\""), long("'''"), escaped('"', '"'), escaped('\'', '\'')));
    let other = alt((line_comment("#"), is_not("\"'#"), recognize(anychar)));
    let token = alt((string.map(Some), other.map(|_| None))).parse(input);
    // A quote that its line does not close is an apostrophe, as in the prose of a notebook.
    token.or_else(|_| is_not("\n").map(|_| None).parse(input))
}

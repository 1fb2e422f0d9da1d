//! What homework programs take in place of arrows: `S-aSb`, `{ S > a, S }` and `[ S ] > [ a ] [ S ]`.

use itertools::Itertools;
use nom::Parser;
use nom::character::complete::{char, space0};
use nom::combinator::{opt, recognize};
use nom::multi::many1_count;
use nom::sequence::delimited;

use super::Edits;
use crate::read::lex::{self, Parsed};
use crate::read::{Note, line};

/// The lines of a text that has no arrow.
fn lines(text: &str) -> Vec<&str> {
    let text = if lex::has_arrow(text) { "" } else { text };
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect()
}

/// **Another sign is the arrow** if it follows a variable at the start of most lines.
pub(super) fn own_arrow(edits: &mut Edits<'_>) {
    const SIGNS: [&str; 11] = ["-", ",", ";", "|", "~", "#", "@", ">>", "_>", "<-", "←"];
    let lines = lines(edits.old);
    let after_heads = lines.iter().filter_map(|it| lex::capital(it).or(lex::angled(it)).ok());
    let after_heads = after_heads.map(|(rest, _)| rest.trim_start()).collect_vec();
    for sign in SIGNS {
        let places = after_heads.iter().filter(|it| it.starts_with(sign)).collect_vec();
        if places.len() > 1 && places.len() * 2 > lines.len() {
            places.into_iter().for_each(|rest| edits.replace(&rest[..sign.len()], " → "));
            edits.note =
                Some(Note::new(format!("The {sign} after each head was read as its arrow.")));
        }
    }
}

/// Takes away the braces around a whole rule.
pub(super) fn braces(edits: &mut Edits<'_>) {
    for line in lines(edits.old) {
        let braced = line.trim_end_matches([';', ' ', '\t']);
        let inside = braced.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
        if let Some(rule) = inside.map(str::trim)
            && line::start(rule).is_some_and(|start| start.arrow == ">")
        {
            edits.replace(&line[..1], "");
            edits.replace(&line[braced.len() - 1..], "");
        }
    }
}

/// Takes away the square brackets, where every symbol of every rule has them.
pub(super) fn brackets(edits: &mut Edits<'_>) {
    fn symbol(input: &str) -> Parsed<'_> {
        delimited((char('['), space0), lex::name, (space0, char(']'), space0)).parse(input)
    }
    fn rule(input: &str) -> Parsed<'_> {
        recognize((symbol, line::any_arrow, space0, many1_count(symbol), opt(char(';'))))
            .parse(input)
    }
    let lines = lines(edits.old);
    let mut rules = lines.iter().filter(|text| line::start(text).is_some()).peekable();
    if rules.peek().is_some() && rules.all(|text| lex::is(rule, text)) {
        edits.old.matches(['[', ']']).for_each(|bracket| edits.replace(bracket, " "));
    }
}

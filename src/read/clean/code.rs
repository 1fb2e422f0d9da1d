//! A grammar in the strings of a program.

use itertools::Itertools;
use nom::Offset;

use super::Edits;
use crate::read::lex::{self, Met, Scan};
use crate::read::line;

/// Where strings of several lines hold rules, as in `rules = """…"""`, keeps only those.
pub(super) fn long_strings(edits: &mut Edits<'_>) {
    let text = edits.old;
    let Some(quotes) = ["\"\"\"", "'''"].into_iter().find(|it| text.contains(it)) else { return };
    let mut copied = 0;
    for (code, string) in text.split(quotes).tuples() {
        let line = code.rsplit('\n').next().unwrap_or_default();
        let is_value =
            line.trim_end_matches([' ', 'r']).ends_with(['=', '(']) && !lex::has_arrow(line);
        if is_value && string.lines().any(begins_rule) {
            edits
                .replace(&text[copied..text.offset(string)], if copied == 0 { "" } else { "\n\n" });
            copied = text.offset(string) + string.len();
        }
    }
    if copied > 0 {
        edits.replace(&text[copied..], "");
    }
}

fn begins_rule(text: &str) -> bool {
    line::start(text.trim_start()).is_some_and(|start| start.is_strong())
}

/// Where every arrow is in quotes, as in `add("S -> aSb");`, keeps the strings that are rules.
pub(super) fn short_strings(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains(['"', '\'']) || lex::has_arrow(text) {
        return;
    }
    for line in text.lines() {
        let (mut scan, mut copied) = (Scan::new(line), 0);
        while let Some((_, met)) = scan.step() {
            let Met::Quoted(rule) = met else { continue };
            if begins_rule(rule) {
                edits
                    .replace(&line[copied..line.offset(rule)], if copied == 0 { "" } else { "\n" });
                rule.matches("\\n").for_each(|line_end| edits.replace(line_end, "\n"));
                copied = line.offset(rule) + rule.len();
            }
        }
        if copied > 0 {
            edits.replace(&line[copied..], "");
        }
    }
}

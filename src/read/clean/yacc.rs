//! The C code and the settings in a file for Yacc or Bison.

use nom::Offset;

use super::{Edits, after_line};
use crate::read::label::Label;
use crate::read::lex::{self, Scan};

/// Keeps the rules without their actions, and the declarations of tokens and of the start.
pub(super) fn code(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains("%%") && !text.contains("$$ =") {
        return;
    }
    let mut dividers = text.lines().filter(|line| line.trim() == "%%");
    let start = dividers.next().map_or(0, |line| text.offset(line) + line.len());
    let end = dividers.next().map_or(text.len(), |line| text.offset(line));
    let rules = &text[start..end];
    if !begins_with_rule(rules) {
        return;
    }
    for line in text[..start].lines().filter(|line| !is_declaration(line)) {
        edits.replace(line, "");
    }
    let mut scan = Scan::new(rules);
    while let Some((at, c)) = scan.next() {
        let rest = &rules[at..];
        let end = match c {
            '/' if rest.starts_with("//") => rest.offset(after_line(rest)),
            '/' if rest.starts_with("/*") => rest.find("*/").map_or(rest.len(), |end| end + 2),
            '{' => closing_brace(rest).map_or(rest.len(), |end| end + 1),
            '%' if rest.starts_with("%prec") => rest
                .split_whitespace()
                .nth(1)
                .map_or(rest.len(), |it| rest.offset(it) + it.trim_end_matches(';').len()),
            _ => continue,
        };
        if end == rest.len() && !rest.ends_with('}') {
            break;
        }
        edits.replace(&rest[..end], " ");
        scan.skip_to(at + end);
    }
    edits.replace(&text[end..], "");
}

fn begins_with_rule(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim_start);
    lines.find(|line| line.starts_with(lex::is_name_char)).is_some_and(|line| {
        lex::name(&text[text.offset(line)..]).is_ok_and(|(rest, _)| {
            rest.trim_start().starts_with(':') && !rest.trim_start().starts_with("::")
        })
    })
}

fn is_declaration(line: &str) -> bool {
    line.starts_with('%') && Label::leading(line).is_some()
}

/// Where the brace that the text starts with is closed.
pub(super) fn closing_brace(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(_, c): &(usize, char)| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    };
    Scan::new(text).find(closes).map(|(at, _)| at)
}

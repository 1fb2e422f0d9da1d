//! The braces of a formal definition.

use super::Edits;
use crate::read::lex::{self, Scan};

/// Gives the rules in `R = {S → a, S → b}` lines of their own, and puts any other set on one line.
pub(super) fn of_rules(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains('{') || !lex::has_arrow(text) {
        return;
    }
    let (mut scan, mut in_rule) = (Scan::new(text), false);
    while let Some((at, c)) = scan.next() {
        let (before, rest) = text.split_at(at);
        match c {
            '\n' => in_rule = false,
            '|' => in_rule = true,
            '{' if !in_rule => {
                let Some(end) = closing_brace(rest) else { return };
                let inside = &rest[1..end];
                let first_line = inside.trim_start().lines().next().unwrap_or_default();
                if lex::has_arrow(first_line)
                    && first_line.contains(lex::is_name_char)
                    && !is_list(first_line)
                {
                    edits.replace(&rest[..1], "\n");
                    edits.replace(&rest[end..=end], "\n");
                } else if before.trim_end().ends_with(['=', ':'])
                    && !inside.lines().skip(1).any(lex::has_arrow)
                {
                    inside.matches('\n').for_each(|line_end| edits.replace(line_end, " "));
                }
                scan.skip_to(at + end + 1);
            }
            _ => in_rule |= lex::arrow(rest).is_ok(),
        }
    }
}

/// Whether the first arrow is an item, as in `{p, q, →}`.
fn is_list(line: &str) -> bool {
    let before = lex::before_arrow(line).unwrap_or_default();
    before.trim().is_empty() || before.trim_end().ends_with(',')
}

/// Where the brace that the text starts with is closed.
fn closing_brace(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(_, c): &(usize, char)| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    };
    Scan::new(text).find(closes).map(|(at, _)| at)
}

//! Several rules on one line.

use nom::Offset;

use super::outline::Written;
use crate::read::diagnostic::excerpt;
use crate::read::lex::Scan;
use crate::read::line::{self, Line, Start};
use crate::read::log::Log;
use crate::read::signs;

/// How far into the text after a separator a head and its arrow are looked for.
const HEAD_BYTES: usize = 100;

/// Adds text to the last rule, and begins a rule for each further head in it.
pub(super) fn extend<'a>(
    rules: &mut Vec<Written<'a>>,
    mut text: &'a str,
    line: &Line<'a>,
    log: &mut Log,
) {
    while let Some(rule) = rules.last_mut() {
        let Some(joint) = joints(text, rule, line).find(|joint| joint.divides(rule, line)) else {
            return rule.lines.push(text.trim());
        };
        if joint.gap == " " {
            log.doubt(format_args!(
                "\"{} {}\" begins a new rule. If that arrow is a terminal, put it in quotes.",
                excerpt(joint.next.head),
                joint.next.arrow
            ));
        }
        rule.lines.push(joint.body.trim_end_matches(" and").trim_end_matches(" -"));
        rule.is_ended = true;
        rules.push(Written::new(&joint.next));
        text = joint.next.body;
    }
}

/// A place in a right side where something like a rule follows.
struct Joint<'a> {
    body: &'a str,
    /// The sign or the spaces between the two.
    gap: &'a str,
    next: Start<'a>,
    open_brackets: usize,
}

fn joints<'a>(
    text: &'a str,
    rule: &Written<'_>,
    line: &Line<'_>,
) -> impl Iterator<Item = Joint<'a>> {
    let may_have_any =
        !rule.arrow.is_empty() && [rule.arrow, "→", "->"].iter().any(|arrow| text.contains(arrow));
    let is_numbered = may_have_any && line.is_numbered();
    let mut open_brackets = 0_usize;
    Scan::new(if may_have_any { text } else { "" }).filter_map(move |(at, c)| {
        match c {
            '(' | '[' | '{' => open_brackets += 1,
            ')' | ']' | '}' => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        let (body, rest) = text.split_at(at);
        let begins_gap = c.is_whitespace() && !body.ends_with(char::is_whitespace);
        if !begins_gap && !signs::ENDINGS.iter().any(|sign| sign.starts_with(c)) {
            return None;
        }
        let after = rest[c.len_utf8()..].trim_start();
        let near = &after[..after.floor_char_boundary(HEAD_BYTES)];
        let next = line::start(if is_numbered { line::unmarked(near) } else { near })?;
        let next = Start { body: &text[text.offset(next.body)..], ..next };
        Some(Joint { body: body.trim(), gap: &rest[..rest.offset(after)], next, open_brackets })
    })
}

impl Joint<'_> {
    /// **Several rules on a line.** A head and an arrow begin a new rule after `;`, `,` or `.`, or
    /// after a space that follows a finished alternative outside brackets.
    fn divides(&self, rule: &Written<'_>, line: &Line<'_>) -> bool {
        let Self { body, gap, next, .. } = *self;
        let is_drawn = |arrow| matches!(arrow, "->" | "→");
        let is_variable = next.head.starts_with(|c: char| c.is_uppercase() || "<⟨".contains(c));
        // In `L → (, R → )` the bracket is the whole body.
        let is_outside = self.open_brackets == 0 || (body.len() == 1 && next.head != rule.head);
        let fits = match gap.trim() {
            "," => is_outside && !body.is_empty() && (next.is_strong() || is_variable),
            "" => {
                let is_finished = is_outside && !body.is_empty() && !body.ends_with('|');
                let follows_quote = body.ends_with(['"', '\'']);
                // `S>AB A>a` has no other spaces.
                let touches =
                    !next.body.starts_with(' ') && !body.trim_end_matches(" -").contains(' ');
                let is_tight = is_variable && (touches || body.ends_with(" -"));
                let is_clear = next.is_strong() && (is_variable || gap != " " || follows_quote);
                is_finished && !next.is_phrase() && (is_clear || is_tight)
            }
            sign => next.is_strong() || is_variable || line.text.ends_with(sign),
        };
        fits && (next.arrow == rule.arrow || (is_drawn(next.arrow) && is_drawn(rule.arrow)))
    }
}

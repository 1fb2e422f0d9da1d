//! Lines to rules as written: which lines begin a rule, which continue one, and which are neither.

use nom::Offset;
use smallvec::{SmallVec, smallvec};

use super::Context;
use super::line::{self, Line, Start};
use super::survey::Survey;
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::lex::{self, Scan};
use crate::read::{Note, signs};

/// How far into the text after a separator a head and its arrow are looked for.
const HEAD_BYTES: usize = 100;

/// A head and all that stands to the right of its arrow.
#[derive(Debug)]
pub(super) struct Written<'a> {
    pub(super) head: &'a str,
    pub(super) arrow: &'a str,
    /// The right side, one piece for each line.
    pub(super) pieces: SmallVec<[&'a str; 1]>,
    /// Whether another rule follows on its line.
    pub(super) is_ended: bool,
}

/// A line that is no part of a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Other<'a> {
    pub(super) text: &'a str,
    pub(super) rules_before: usize,
    pub(super) has_rules_after: bool,
    /// Whether it is on the very next line after a rule, and is no word to try on the grammar.
    pub(super) touches_rule: bool,
}

pub(super) fn read<'a>(
    lines: &[Line<'a>],
    survey: &Survey<'a, '_>,
    context: &mut Context<'_>,
) -> (Vec<Written<'a>>, Vec<Other<'a>>) {
    let (mut rules, mut others) = (Vec::<Written<'a>>::new(), Vec::<Other<'a>>::new());
    let leads_to_end = leading_to_semicolons(lines);
    // The line on which the rule began that the next line may continue.
    let mut open: Option<&Line<'a>> = None;
    for (index, line) in lines.iter().enumerate() {
        let start =
            line.start.filter(|it| survey.is_rule(it, lines.get(index + 1)) && !is_derivation(it));
        let above = open.zip(rules.last_mut());
        let is_own = start.is_some_and(|start| survey.has_own_arrow(&start));
        let more = above.filter(|_| !is_own).and_then(|(first, rule)| {
            continuation(line, first, rule, leads_to_end[index], context)
        });
        if let Some((text, first)) = more.zip(open) {
            extend(&mut rules, text, first, context);
        } else if let Some(start) =
            start.or_else(|| repeated_head(line, open?, rules.last()?, context))
        {
            if !is_own && line.start.is_some() {
                let text = excerpt(line.text);
                context.log.note(|| {
                    Note::new(format!("\"{text}\" was read as a rule, though its arrow differs."))
                });
            }
            rules.push(Written {
                head: start.head,
                arrow: start.arrow,
                pieces: smallvec![],
                is_ended: false,
            });
            extend(&mut rules, start.body, line, context);
            open = if line.start.is_some() { Some(line) } else { open };
        } else {
            let may_be_wrapped = |first: &Line<'_>| {
                line.indent > first.indent
                    || !line.text.chars().all(|c| c.is_ascii() && !c.is_uppercase())
            };
            let touches_rule = open.take().is_some_and(may_be_wrapped) && !line.after_blank;
            others.push(Other {
                text: line.text,
                rules_before: rules.len(),
                has_rules_after: false,
                touches_rule,
            });
        }
    }
    others.iter_mut().for_each(|other| other.has_rules_after = other.rules_before < rules.len());
    (rules, others)
}

/// `S ⇒ aSb ⇒ ab`.
pub(super) fn is_derivation(start: &Start<'_>) -> bool {
    let again =
        || start.body.split_once(start.arrow).filter(|(form, _)| !form.contains(['|', ',', ';']));
    matches!(start.arrow, "⇒" | "=>") && (again().is_some() || start.body.starts_with("* "))
}

/// For each line, whether a line that ends in `;` comes before the next rule or blank line.
fn leading_to_semicolons(lines: &[Line<'_>]) -> Vec<bool> {
    let mut below = false;
    let leads = |line: &Line<'_>| {
        let leads = line.text.ends_with(';') || below;
        below = leads && line.start.is_none() && !line.after_blank;
        leads
    };
    let mut leading: Vec<bool> = lines.iter().rev().map(leads).collect();
    leading.reverse();
    leading
}

/// **A line continues a rule** if a bar stands between them, or if it is indented further and the
/// rule is plainly unfinished or is written with quotes or angle brackets.
fn continuation<'a>(
    line: &Line<'a>,
    first: &Line<'a>,
    rule: &mut Written<'a>,
    leads_to_end: bool,
    context: &mut Context<'_>,
) -> Option<&'a str> {
    let (text, is_first) = (line.text, rule.pieces.len() == 1);
    let last = rule.pieces.last_mut()?;
    let or = context.options.or.as_deref().filter(|or| !or.is_empty()).unwrap_or("|");
    let is_deeper = line.indent > first.indent;
    if let Some(rest) = last.strip_suffix(" \\").filter(|rest| is_deeper || !rest.ends_with('|')) {
        *last = rest.trim_end();
        return Some(text);
    }
    if text.starts_with('|') || text.starts_with(or) {
        return Some(text);
    }
    if line::any_arrow(text).is_ok_and(|(_, arrow)| arrow == rule.arrow) || text.starts_with('%') {
        return None;
    }
    if last.ends_with('|') || last.ends_with(or) {
        let is_apart =
            line.start.is_some() || Label::leading(text).is_some() || super::is_sentence(text);
        let is_heading =
            line.after_blank && !lex::has_bar(text) && lex::names(text).any(lex::is_wordlike);
        return (is_deeper || !(is_apart || is_heading || is_decoration(text))).then_some(text);
    }

    let is_numbered = line::unmarked(first.text).len() < first.text.len();
    if is_numbered && line::unmarked(text).starts_with('|') {
        return Some(line::unmarked(text));
    }
    if last.ends_with(';') || line.start.is_some() {
        return None;
    }
    let is_unfinished = (is_first && last.is_empty()) || leads_to_end || text.ends_with(" .");
    if matches!(text, ";" | ".") || (is_deeper && is_unfinished) {
        return Some(text);
    }
    let is_marked_up =
        text.starts_with(['<', '⟨']) || lex::has_quotes(text) || lex::has_quotes(last);
    (is_deeper && is_marked_up && !line.after_blank).then(|| {
        let note = || format!("\"{}\" was joined to the line above. If it is another alternative, begin it with |.", excerpt(text));
        context.log.note(|| Note::new(note()));
        text
    })
}

/// A line that only draws: `-----`, `***`, `}`.
pub(super) fn is_decoration(text: &str) -> bool {
    let is_line = text.len() >= 3 && text.chars().all(|c| "-=*_~+. ━═".contains(c));
    is_line || matches!(text, "{" | "}" | ")" | ")." | "," | "." | "};" | "$")
}

/// Slides leave the head out and set the arrow under the one above.
fn repeated_head<'a>(
    line: &Line<'a>,
    first: &Line<'a>,
    above: &Written<'a>,
    context: &mut Context<'_>,
) -> Option<Start<'a>> {
    let (body, arrow) = line::any_arrow(line.text).ok()?;
    (line.indent > first.indent && arrow == above.arrow && !is_decoration(line.text)).then(|| {
        let (text, head) = (line.text, above.head);
        context.log.note(|| {
            Note::new(format!("\"{}\" was read as a rule for {}.", excerpt(text), excerpt(head)))
        });
        Start { head, arrow, body }
    })
}

/// Adds a line's text to the last rule, and begins a rule for each further head in it.
///
/// **Several rules on a line.** A head and an arrow begin a new rule after `;`, `,` or `.`, or
/// after a space that follows a finished alternative outside brackets.
fn extend<'a>(
    rules: &mut Vec<Written<'a>>,
    text: &'a str,
    line: &Line<'a>,
    context: &mut Context<'_>,
) {
    let mut rest = text;
    while let Some(rule) = rules.last_mut() {
        let Some((body, next)) = next_rule(rest, rule, line, context) else {
            rule.pieces.push(rest.trim());
            return;
        };
        rule.pieces.push(body.trim());
        rule.is_ended = true;
        rules.push(Written {
            head: next.head,
            arrow: next.arrow,
            pieces: smallvec![],
            is_ended: false,
        });
        rest = next.body;
    }
}

fn next_rule<'a>(
    text: &'a str,
    rule: &Written<'a>,
    line: &Line<'a>,
    context: &mut Context<'_>,
) -> Option<(&'a str, Start<'a>)> {
    let is_strong = lex::arrow(rule.arrow).is_ok();
    if !text.contains(rule.arrow) && (!is_strong || !text.contains(['→', '>'])) {
        return None;
    }
    let is_numbered = line::unmarked(line.text).len() < line.text.len();
    let mut depth = 0_usize;
    for (at, c) in Scan::new(text) {
        depth =
            (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        let (body, is_sign) = (&text[..at], signs::ENDINGS.contains(&c));
        if !is_sign && (!c.is_whitespace() || body.ends_with(char::is_whitespace)) {
            continue;
        }
        let after = text[at + c.len_utf8()..].trim_start();
        let near = &after[..after.floor_char_boundary(HEAD_BYTES)];
        let Some(mut next) = line::start(if is_numbered { line::unmarked(near) } else { near })
        else {
            continue;
        };
        next.body = &text[text.offset(next.body)..];
        let is_same = next.arrow == rule.arrow
            || matches!((next.arrow, rule.arrow), ("->", "→") | ("→", "->"));
        let is_variable = next.head.starts_with(|c: char| c.is_uppercase() || "<⟨".contains(c));
        let is_wide = &text[at..text.offset(after)] != " ";
        let body = body.trim();
        let is_outside = depth == 0 || body.len() == 1;
        let splits = match c {
            ',' => is_outside && !body.is_empty() && (is_strong || is_variable),
            _ if is_sign => is_strong || is_variable || line.text.ends_with(c),
            _ => {
                let is_finished = !body.is_empty()
                    && !body.ends_with('|')
                    && (is_outside && (is_wide || depth == 0 || next.head != rule.head));
                is_strong
                    && is_finished
                    && (is_variable
                        || is_wide
                        || rule.head.starts_with(char::is_lowercase) && lex::has_quotes(body))
            }
        };
        if is_same && splits {
            if !is_sign && !is_wide {
                let note = || {
                    format!(
                        "\"{} {}\" begins a new rule. If that arrow is a terminal, put it in quotes.",
                        excerpt(next.head),
                        next.arrow
                    )
                };
                context.log.note(|| Note::new(note()));
            }
            return Some((
                if is_sign { body } else { body.strip_suffix(" and").unwrap_or(body) },
                next,
            ));
        }
    }
    None
}

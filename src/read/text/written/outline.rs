//! Lines to rules: which lines begin a rule, which continue one, and which are neither.

use super::continuation::{self, Candidate};
use super::inline;
use super::line::{self, Line, Start};
use super::survey::Survey;
use crate::read::diagnostic::excerpt;
use crate::read::text::Context;

/// A head and all that stands to the right of its arrow.
#[derive(Debug)]
pub(crate) struct Written<'a> {
    pub(crate) head: &'a str,
    pub(crate) arrow: &'a str,
    /// The right side, one piece for each line.
    pub(crate) pieces: Vec<&'a str>,
    /// Whether a sign ended it, or another rule on its line.
    pub(crate) is_ended: bool,
}

impl<'a> Written<'a> {
    pub(super) fn new(start: &Start<'a>) -> Self {
        Self {
            head: start.head,
            arrow: start.arrow,
            pieces: Vec::with_capacity(1),
            is_ended: false,
        }
    }
}

/// A line that is no part of a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Other<'a> {
    pub(super) text: &'a str,
    pub(super) rules_before: usize,
    pub(super) is_between_rules: bool,
    /// Whether it is on the very next line after a rule, and is no word to try on the grammar.
    pub(super) touches_rule: bool,
}

pub(super) fn read<'a>(
    lines: &[Line<'a>],
    survey: &Survey<'a, '_>,
    context: &mut Context<'_>,
) -> (Vec<Written<'a>>, Vec<Other<'a>>) {
    let (mut rules, mut others) = (Vec::<Written<'a>>::new(), Vec::new());
    // The first line of the rule that the next line may continue.
    let mut open: Option<&Line<'a>> = None;
    for (index, (line, nears_end)) in lines.iter().zip(continuation::near_ends(lines)).enumerate() {
        let below = lines.get(index + 1).and_then(|line| line.start.as_ref());
        let start = line.start.filter(|start| survey.is_rule(start, below));
        let has_own_arrow = start.is_some_and(|start| survey.has_own_arrow(&start));
        if let Some((first, rule)) = open.zip(rules.last_mut()).filter(|_| !has_own_arrow) {
            if let Some(text) = (Candidate { line, first, nears_end }).continuing(rule, context) {
                inline::extend(&mut rules, text, first, &mut context.log);
                continue;
            }
            if let Some(start) = repeated_head(line, first, rule) {
                let (text, head) = (excerpt(line.text), excerpt(start.head));
                context.log.note(format_args!("\"{text}\" was read as a rule for {head}."));
                rules.push(Written::new(&start));
                inline::extend(&mut rules, start.body, first, &mut context.log);
                continue;
            }
        }
        if let Some(start) = start {
            if !has_own_arrow {
                let text = excerpt(line.text);
                context
                    .log
                    .note(format_args!("\"{text}\" was read as a rule, though its arrow differs."));
            }
            rules.push(Written::new(&start));
            inline::extend(&mut rules, start.body, line, &mut context.log);
            open = Some(line);
        } else {
            let touches_rule = open.take().is_some_and(|first| touches(line, first));
            let (text, rules_before) = (line.text, rules.len());
            others.push(Other { text, rules_before, is_between_rules: false, touches_rule });
        }
    }
    for other in &mut others {
        other.is_between_rules = (1..rules.len()).contains(&other.rules_before);
    }
    (rules, others)
}

/// Slides leave the head out and set the arrow under the one above.
fn repeated_head<'a>(line: &Line<'a>, first: &Line<'a>, above: &Written<'a>) -> Option<Start<'a>> {
    let (body, arrow) = line::any_arrow(line.text).ok()?;
    let is_aligned = line.indent > first.indent && arrow == above.arrow;
    (is_aligned && !line::is_decoration(line.text)).then_some(Start {
        head: above.head,
        arrow,
        body,
    })
}

fn touches(line: &Line<'_>, first: &Line<'_>) -> bool {
    let is_word = line.text.chars().all(|c| c.is_ascii() && !c.is_uppercase());
    !line.after_blank && (line.indent > first.indent || !is_word)
}

//! Finite automata written as text: `q0 -a-> q1`, `δ(q0, a) = q1`, `q0, a -> q1` or `q0 a q1`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_a, is_not, tag};
use nom::character::complete::{char, space0, space1};
use nom::combinator::{opt, recognize, rest, verify};
use nom::sequence::{delimited, preceded, terminated};

use super::declarations::items;
use super::outline::is_decoration;
use super::{Context, line};
use crate::english;
use crate::read::automaton::{self, Automaton};
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::lex::{self, Parsed};
use crate::read::{Diagnostic, Note, Reading, Spacing, signs};

/// A state, a label, and the text that names the states it leads to.
type Transition<'a> = (&'a str, &'a str, &'a str);

/// **Automaton or grammar.** A text is an automaton if a line is a transition with a labelled arrow
/// or δ, or if it lists accepting states and has no line that can only be a rule.
pub(super) fn is_automaton(text: &str) -> bool {
    let lines = || text.lines().map(|line| line::unmarked(line.trim()));
    let is_drawn = |line: &str| {
        drawn(line).is_ok_and(|(_, (from, label, to))| {
            !label.is_empty()
                && line[from.len()..].starts_with([' ', '\t'])
                && state(to).is_ok()
                && !to.contains('|')
        })
    };
    let accepts = |line: &str| {
        line.contains([':', '='])
            && matches!(Label::leading(line), Some((Label::Accepting, list)) if !list.contains('|'))
    };
    let is_rule =
        |line: &str| line::start(line).is_some_and(|it| it.is_strong()) && drawn(line).is_err();
    // The first rule settles it, so a large grammar is not read twice.
    let is_transition = |line: &&str| is_drawn(line) || function(line).is_ok();
    let first_rule = lines().position(is_rule);
    lines().take(first_rule.map_or(usize::MAX, |at| at + 50)).any(|line| is_transition(&line))
        || (first_rule.is_none()
            && lines().any(accepts)
            && lines().any(|it| !it.contains([':', '=']) && transition(it).is_some()))
}

pub(super) fn read(context: Context<'_>) -> Result<Reading, Vec<Diagnostic>> {
    let Context { clean, options, log, .. } = context;
    let mut automaton = Automaton::new(options);
    automaton.log = log;
    let (mut first, mut has_start, mut has_accepting, mut skipped) =
        (None, false, false, Vec::new());
    let mut heading = None;
    for text in
        clean.text().lines().map(str::trim).filter(|it| !it.is_empty() && !is_decoration(it))
    {
        let plain = line::unmarked(text);
        let found = transition(text).filter(|_| {
            !text.contains(['{', ':']) || lex::has_arrow(text) || function(text).is_ok()
        });
        let listed = Label::leading(plain)
            .or_else(|| without_colon(plain))
            .or(heading.take().filter(|_| !lex::has_arrow(text)).map(|it| (it, text)));
        if let Some((label, list)) = listed {
            heading = (list.is_empty() && label != Label::Rules).then_some(label);
            has_accepting |= label == Label::Accepting;
            for name in states(list).filter(|_| matches!(label, Label::Start | Label::Accepting)) {
                let state = automaton.state(name);
                has_start |= label == Label::Start;
                if label == Label::Start { automaton.start(state) } else { automaton.accept(state) }
            }
        } else if let Some(transition) = found.or_else(|| transition(plain)) {
            first = first.or(Some(transition.0));
            if let Err(error) = add(&mut automaton, transition) {
                automaton.log.error(error.at(clean.span(text)));
            }
        } else if lex::has_arrow(text)
            || state(text).is_ok_and(|(_, name)| automaton.has_state(name) && name != "A")
            || text.starts_with("δ(")
        {
            let error = Diagnostic::new("this line is not a transition")
                .help("write a transition as q0 -a-> q1");
            automaton.log.error(error.at(clean.span(text)));
        } else {
            skipped.push(format!("\"{}\"", excerpt(text)));
        }
    }
    if !skipped.is_empty() {
        automaton.log.note(|| {
            Note::new(format!("{} had no transition to read.", english::all_of(&skipped)))
        });
    }
    if let Some(first) = first.filter(|_| !has_start) {
        let state = automaton.state(first);
        automaton.start(state);
        automaton.log.note(|| {
            Note::new(format!(
                "No start state is named, so it is {}, the first. --start names another.",
                excerpt(first)
            ))
        });
    }
    if let Some(first) = first.filter(|_| !has_accepting) {
        let error =
            Diagnostic::new("the text has transitions, but does not say which states accept");
        automaton.log.error(error.at(clean.span(first)).help("add a line such as accept: q1 q2"));
    }
    automaton.finish()
}

/// Adds a transition, and those that follow it in a chain: `p -a-> q -b-> r`.
fn add<'a>(
    automaton: &mut Automaton<'_>,
    mut transition: Transition<'a>,
) -> Result<(), Diagnostic> {
    loop {
        let (from, label, targets) = transition;
        let is_stack =
            |text: &str| text.contains(',') && (text.contains(['/', ';']) || lex::has_arrow(text));
        if (is_stack(label) && label.len() > 4 && !label.contains(",/") && !label.contains("/,"))
            || targets.contains('(')
            || lex::has_arrow(targets) && targets.contains(",") && drawn(targets).is_err()
        {
            return Err(automaton::pushdown());
        }
        let next = drawn(targets).ok().map(|(_, next)| next);
        let is_words = label.split(',').any(|it| {
            it.trim().len() > 2 && lex::is_wordlike(it.trim()) && signs::empty(it.trim()).is_none()
        });
        let from = automaton.state(from);
        let targets = next.map_or(targets, |(only, ..)| only);
        if targets.trim().is_empty()
            || states(targets).any(|name| !lex::is(state, name))
            || (!targets.contains(',') && states(targets).count() > 1)
        {
            return Err(Diagnostic::new("this transition does not end in a state")
                .help("write a transition as q0 -a-> q1"));
        }
        for to in states(targets) {
            let to = automaton.state(to);
            automaton.transition(
                from,
                label,
                to,
                if is_words { Spacing::Spaced } else { Spacing::Compact },
            )?;
        }
        let Some(next) = next else { return Ok(()) };
        transition = next;
    }
}

fn states(list: &str) -> impl Iterator<Item = &str> {
    items(list).into_iter().filter(|name| !matches!(*name, "∅" | "{}" | "none"))
}

/// `start q0`.
fn without_colon(text: &str) -> Option<(Label, &str)> {
    let (heading, list) = text.split_once([' ', '\t']).filter(|_| !lex::has_arrow(text))?;
    Some((Label::of_words(heading)?, list))
}

fn transition(text: &str) -> Option<Transition<'_>> {
    let listed = (state, delimited((space0, char(','), space0), is_not("-→="), lex::arrow), rest);
    let short = verify(is_not(" \t"), |label: &str| {
        let is_shaft = label.len() > 1 && label.starts_with(['-', '=']);
        !is_shaft && (!lex::is_wordlike(label) || signs::empty(label).is_some())
    });
    let columns =
        (state, delimited(space1, short, space1), verify(rest, |to: &str| lex::is(state, to)));
    let is_plain = !lex::has_arrow(text);
    alt((drawn, function, listed, verify(columns, |_: &Transition<'_>| is_plain)))
        .parse(text)
        .ok()
        .map(|(_, it)| it)
}

fn state(input: &str) -> Parsed<'_> {
    lex::simple_name(input)
}

/// `q0 -a-> q1`, `q0 --a,b--> q1`, and `q0 --> q1` for an ε-move.
fn drawn(input: &str) -> Parsed<'_, Transition<'_>> {
    let (shaft, from) = terminated(state, space0).parse(input)?;
    if let Ok((to, "-->" | "--->")) = lex::arrow(shaft)
        && lex::is(state, to.trim())
    {
        return Ok(("", (from, "", to.trim_start())));
    }
    let (label, _) = verify(is_a("-"), |_: &str| lex::arrow(shaft).is_err()).parse(shaft)?;
    // A pushdown automaton's label has an arrow of its own, which a space or a comma gives away.
    let ends_label = |arrow: &&str| {
        state(label[nom::Offset::offset(label, *arrow) + arrow.len()..].trim_start()).is_ok_and(
            |(after, _)| {
                !after.trim_start().starts_with("->") && !after.trim_start().starts_with("-->")
            },
        )
    };
    let arrow = lex::arrows(label)
        .take(2)
        .find(ends_label)
        .or(lex::arrows(label).next())
        .ok_or(nom::Err::Error(()))?;
    let (label, to) = label.split_at(nom::Offset::offset(label, arrow));
    Ok(("", (from, label.trim(), to[arrow.len()..].trim_start())))
}

/// `δ(q0, a) = {q1, q2}`.
fn function(input: &str) -> Parsed<'_, Transition<'_>> {
    let opening = (opt(alt((tag("δ"), tag("delta"), tag("d")))), space0, char('('), space0);
    let label = delimited((space0, char(',')), is_not(")"), (char(')'), space0));
    (preceded(opening, state), label, preceded(alt((lex::arrow, recognize(char('=')))), rest))
        .parse(input)
}

//! NLTK's grammars, as `nltk/grammar.py` reads them and as it prints them.
//!
//! ```text
//! % start S
//! S -> NP^<S> 'runs' [1.0]
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_a, is_not, tag, take_while1};
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{consumed, eof, not, opt, recognize, value};
use nom::sequence::{delimited, preceded, terminated};

use super::expression::{Item, expression};
use super::fault::{Parsed, expect};
use super::scan::{balanced, blank, is_word_char, line_comment, raw_string, skip, spaces};
use super::syntax::{Evidence, Feature, Kind, Node, Syntax, Undefined};
use crate::read::Note;
use crate::read::diagnostic::excerpt;

/// What sets a file of NLTK's apart from typed rules with quoted terminals.
pub(super) const SIGNS: [&str; 6] = ["%", "[", "\\", "^", "/", "Grammar with"];

pub(super) fn parse<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    syntax.undefined = Undefined::Variable;
    let (mut input, heading) = delimited(lines, opt(heading), lines).parse(text)?;
    syntax.start = heading;
    let mut first_weight = None;
    while !input.is_empty() {
        if let (rest, Some(start)) = opt(start_directive).parse(input)? {
            (input, syntax.start) = (rest, Some(start));
        } else {
            (input, ()) = rule(input, syntax, &mut first_weight)?;
        }
        let line_end = alt((tag("\n"), eof));
        (input, _) = (expect("a symbol or the end of the line", line_end), lines).parse(input)?;
    }
    let note = |weight| format!("The weights, such as {}, were ignored.", excerpt(weight));
    syntax.notes.extend(first_weight.map(note).map(Note::new));
    let is_marked = syntax.start.is_some() || first_weight.is_some() || text.contains("\\\n");
    syntax.observe(if heading.is_some() { Evidence::Likely } else { weigh(syntax, is_marked) });
    Ok((input, ()))
}

/// The line of the first rule, if the text opens as a grammar does.
pub(super) fn first_rule(text: &str) -> Option<&str> {
    let (rest, _) = (lines, opt((start_directive, lines))).parse(text).ok()?;
    (category, gap, tag("->")).parse(rest).ok()?;
    rest.lines().next().map(str::trim_end)
}

/// Typed text looks the same, but in it a name with no rules is a terminal, and `\n` an escape.
fn weigh(syntax: &Syntax<'_>, is_marked: bool) -> Evidence {
    let is_category = |node: &Node<'_>| matches!(node.kind, Kind::Unsupported(_));
    let has_features = |node: &Node<'_>| is_category(node) && node.place.contains('=');
    let has_own_names = || syntax.definitions.iter().any(|it| it.head.contains(['^', '/']));
    let reads_alike = || {
        syntax.undefined_names().next().is_none()
            && !syntax.nodes().any(|node| is_category(node) || node.place.contains('\\'))
    };
    if !syntax.has_literal() {
        Evidence::Against
    } else if syntax.nodes().any(has_features) || has_own_names() || (is_marked && reads_alike()) {
        Evidence::Likely
    } else {
        Evidence::Possible
    }
}

fn rule<'a>(
    input: &'a str,
    syntax: &mut Syntax<'a>,
    first_weight: &mut Option<&'a str>,
) -> Parsed<'a, ()> {
    let (rest, (head, kind)) = expect("a rule", consumed(category))(input)?;
    let (rest, _) = (gap, expect("->", tag("->"))).parse(rest)?;
    let weight = weight.map(|weight| {
        first_weight.get_or_insert(weight);
        Item::Ignored
    });
    let terminal = preceded(opt(char('u')), alt((raw_string('\''), raw_string('"'))));
    let operand = alt((terminal.map(Kind::literal), category)).map(Item::Operand);
    let (rest, mut body) =
        expression(rest, gap, alt((operand, value(Item::Bar, char('|')), weight)))?;
    if let Kind::Unsupported(_) = kind {
        body.insert(0, Node { kind, place: head });
    }
    if body
        .iter()
        .any(|node| matches!(node.kind, Kind::Unsupported(_)) && node.place.contains("=?"))
    {
        syntax.observe(Evidence::Certain);
    }
    syntax.define(head, body);
    Ok((rest, ()))
}

/// A variable, or a category of a feature grammar such as `VP[NUM=?n]/?x`.
fn category(input: &str) -> Parsed<'_, Kind<'_>> {
    let features = || preceded(not(weight), balanced(["[", "]"], "bracket", is_not("[]")));
    let slash = || recognize((opt(char('/')), char('?'), name));
    let more = skip(alt((features(), slash(), name)));
    let (rest, (name, features)) = (name, opt((alt((features(), slash())), more))).parse(input)?;
    Ok((rest, features.map_or(Kind::name(name), |_| Kind::Unsupported(Feature::Features))))
}

fn name(input: &str) -> Parsed<'_> {
    let first = satisfy(|c| is_word_char(c) || c == '/');
    let sign = preceded(not(tag("->")), one_of("/^<>-"));
    recognize((first, skip(alt((take_while1(is_word_char), recognize(sign)))))).parse(input)
}

/// `[0.25]`, or `[1e-05]` as Python prints it.
fn weight(input: &str) -> Parsed<'_> {
    recognize((char('['), is_a("0123456789."), opt((tag("e-"), digit1)), char(']'))).parse(input)
}

fn start_directive(input: &str) -> Parsed<'_> {
    delimited((char('%'), gap, tag("start"), spaces), recognize(category), gap).parse(input)
}

/// The start variable in `Grammar with 14 productions (start state = S)`.
fn heading(input: &str) -> Parsed<'_> {
    let opening = (tag("Grammar with "), digit1, tag(" productions (start state = "));
    preceded(opening, terminated(name, char(')'))).parse(input)
}

/// White space within a rule, which a backslash continues on the next line.
fn gap(input: &str) -> Parsed<'_> {
    skip(alt((spaces, recognize((char('\\'), opt(spaces), char('\n')))))).parse(input)
}

/// What comes between rules: comments, and the prompts of an interactive session.
fn lines(input: &str) -> Parsed<'_> {
    skip(alt((blank, line_comment("#"), tag("..."), tag("\\\n")))).parse(input)
}

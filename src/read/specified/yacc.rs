//! Yacc and Bison.
//!
//! ```text
//! %token NUM
//! %token PLUS "+"
//! %left PLUS
//! %%
//! sum[total] : sum "+" sum { $total = $1 + $3; } | NUM ;
//! ```

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_until, take_while, take_while1};
use nom::character::complete::{alphanumeric1, char, digit1, one_of, satisfy};
use nom::combinator::{consumed, eof, not, opt, peek, recognize, value};
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};

use super::expression::{Item, expression};
use super::fault::{Parsed, expect};
use super::scan::{
    action, balanced, before, c_gap, is_word_char, keyword, line_comment, skip, string,
};
use super::syntax::{Atom, Evidence, Kind, Syntax};
use crate::read::Note;
use crate::read::diagnostic::excerpt;
use crate::read::precedence::Associativity;

/// What Bison heeds and the rules leave out.
#[derive(Default)]
struct Dropped<'a> {
    has_predicate: bool,
    /// The first head with an action before the end of an alternative.
    inner_action: Option<&'a str>,
}

pub(super) fn parse<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let (mut input, _) = gap(text)?;
    syntax.observe(weigh(input));
    while input.starts_with(['%', ';']) && !input.starts_with("%%") {
        (input, _) = declaration(input, syntax)?;
    }
    // Rules are often quoted without the rest of their file, so the `%%` may be missing.
    (input, _) = (opt(tag("%%")), gap).parse(input)?;
    let mut dropped = Dropped::default();
    while !input.is_empty() && !input.starts_with("%%") {
        (input, ()) = if input.starts_with(['%', ';']) {
            declaration(input, syntax)?
        } else {
            rule(input, syntax, &mut dropped)?
        };
    }
    if dropped.has_predicate {
        syntax.notes.push(Note::new(super::PREDICATES_DROPPED));
    }
    if let Some(head) = dropped.inner_action {
        syntax.notes.push(Note::new(format!(
            "Actions in the middle of a rule were dropped, the first in {}. Bison makes a variable \
             of each, so its tables may have other conflicts. The language is the same.",
            excerpt(head)
        )));
    }
    // Every parser has this token.
    syntax.tokens.entry("error").or_default();
    Ok((input, ()))
}

/// A line of `%%` is also a comment in LaTeX and in typed text, but no rule with a colon follows it.
fn weigh(text: &str) -> Evidence {
    let rules = text.strip_prefix("%%").or_else(|| Some(text.split_once("\n%%")?.1));
    let has_rules = rules.is_some_and(|rules| preceded(gap, head).parse(rules).is_ok());
    match directive(text) {
        Ok(_) if has_rules => Evidence::Certain,
        _ if has_rules && text.starts_with("%{") => Evidence::Certain,
        _ if rules.is_some() && text.starts_with('%') => Evidence::Likely,
        _ => Evidence::Against,
    }
}

fn declaration<'a>(input: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let prologue = delimited(tag("%{"), expect("code and %}", take_until("%}")), tag("%}"));
    let other = alt((prologue, tag(";"))).map(|_| "");
    let (rest, word) =
        terminated(expect("a declaration", alt((directive, other))), gap).parse(input)?;
    let rest = match (word, associativity(word)) {
        ("", _) => rest,
        ("start", _) => {
            let (rest, start) = expect("a name", name)(rest)?;
            syntax.start = Some(start);
            settings(rest)?.0
        }
        ("token" | "term", _) => tokens(rest, syntax)?.0,
        (_, Some(associativity)) => {
            let (rest, level) = many0(delimited(decoration, atom, decoration)).parse(rest)?;
            for atom in &level {
                if let Atom::Name(Cow::Borrowed(name)) = atom {
                    syntax.tokens.entry(name).or_default();
                }
            }
            syntax.levels.push((associativity, level));
            rest
        }
        (_, None) => settings(rest)?.0,
    };
    gap.map(drop).parse(rest)
}

fn directive(input: &str) -> Parsed<'_> {
    preceded(char('%'), take_while1(|c| is_word_char(c) || c == '-')).parse(input)
}

fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "nonassoc" | "binary" => Some(Associativity::NonAssociative),
        "precedence" => Some(Associativity::Undeclared),
        _ => None,
    }
}

/// `<type> NUM 258 "number" PLUS _("plus") '-'`.
fn tokens<'a>(input: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let translated = delimited((tag("_("), gap), string('"'), (gap, char(')')));
    let alias = opt(alt((translated, string('"'))));
    let named = (terminated(used_name, decoration), alias).map(Some);
    let token = terminated(alt((named, atom.map(|_| None))), decoration);
    let (rest, tokens) = preceded(decoration, many0(token)).parse(input)?;
    for (name, alias) in tokens.into_iter().flatten() {
        let literal = syntax.tokens.entry(name).or_default();
        *literal = alias.or(literal.take());
    }
    Ok((rest, ()))
}

/// The types, numbers and commas among declared tokens.
fn decoration(input: &str) -> Parsed<'_> {
    let number = recognize((digit1, opt(alphanumeric1)));
    preceded(gap, skip((alt((type_tag, number, tag(","))), gap))).parse(input)
}

/// The arguments of a declaration that does not bear on the grammar.
fn settings(input: &str) -> Parsed<'_> {
    let sign = recognize(one_of("=,*()"));
    preceded(gap, skip((alt((action, type_tag, recognize(atom), alphanumeric1, sign)), gap)))
        .parse(input)
}

fn rule<'a>(input: &'a str, syntax: &mut Syntax<'a>, dropped: &mut Dropped<'a>) -> Parsed<'a, ()> {
    let (body_text, head) = expect("a rule such as name : …", head)(input)?;
    let predicate = (tag("%?"), gap, action).map(|_| {
        dropped.has_predicate = true;
        Item::Ignored
    });
    let mut follows_action = false;
    let item = consumed(item).map(|(text, item): (&str, _)| {
        let is_action = matches!(item, Item::Ignored) && text.contains('{');
        if follows_action && (is_action || matches!(item, Item::Operand(Kind::Atom(_)))) {
            dropped.inner_action.get_or_insert(head);
        }
        follows_action = is_action;
        item
    });
    let (rest, body) = expression(body_text, gap, alt((item, predicate)))?;
    let is_own = ["$$", "%prec"].iter().any(|sign| before(body_text, rest).contains(sign));
    syntax.observe(if is_own { Evidence::Likely } else { Evidence::Possible });
    syntax.define(head, body);
    let end = alt((tag(";"), eof, peek(alt((tag("%"), self::head)))));
    (expect("a symbol or the end of the rule", end), gap).map(drop).parse(rest)
}

fn head(input: &str) -> Parsed<'_> {
    let colon = (char(':'), not(one_of(":=")));
    terminated(name, (gap, opt((reference, gap)), colon)).parse(input)
}

fn item(input: &str) -> Parsed<'_, Item<'_>> {
    let precedence = preceded((keyword("%prec"), gap), expect("a token", atom));
    let precedence = precedence.map(|token| Kind::Precedence(Box::new(token)));
    let operand = alt((atom.map(Kind::Atom), precedence));
    // A semicolon does not end a rule that goes on with a bar.
    let bar = (opt((char(';'), gap)), char('|'));
    let code = recognize((opt((alt((type_tag, tag("="))), gap)), action));
    let option = alt((tag("%dprec"), tag("%merge"), tag("%expect-rr"), tag("%expect")));
    let option = recognize((option, gap, alt((digit1, type_tag))));
    let ignored = alt((code, option, keyword("%empty")));
    // Only a symbol or an action can be named, so `a : [b] c` is not Yacc.
    let named = alt((operand.map(Item::Operand), value(Item::Ignored, ignored)));
    alt((terminated(named, opt((gap, reference))), value(Item::Bar, bar))).parse(input)
}

fn atom(input: &str) -> Parsed<'_, Atom<'_>> {
    let literal = alt((string('\''), string('"'))).map(Atom::Literal);
    alt((used_name.map(|name| Atom::Name(name.into())), literal)).parse(input)
}

/// A name that does not start the next rule.
fn used_name(input: &str) -> Parsed<'_> {
    preceded(not(head), name).parse(input)
}

fn name(input: &str) -> Parsed<'_> {
    let first = satisfy(|c| c.is_ascii_alphabetic() || matches!(c, '_' | '.'));
    let rest = take_while(|c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-'));
    recognize((first, rest)).parse(input)
}

/// `[left]`, by which an action may call a symbol.
fn reference(input: &str) -> Parsed<'_> {
    delimited((char('['), gap), name, (gap, char(']'))).parse(input)
}

/// `<std::vector<int>>`.
fn type_tag(input: &str) -> Parsed<'_> {
    balanced(["<", ">"], "type", alt((tag("->"), is_not("<>-")))).parse(input)
}

/// White space, comments, and what a build leaves in a file or has yet to fill in.
fn gap(input: &str) -> Parsed<'_> {
    let placeholder = delimited(char('@'), take_while1(is_word_char), char('@'));
    recognize((c_gap, skip((alt((line_comment("#line "), placeholder)), c_gap)))).parse(input)
}

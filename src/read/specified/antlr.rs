//! ANTLR 4. The parser rules are the grammar, and each lexer rule is one terminal.
//!
//! ```text
//! grammar Sum;
//! top : left=NUM ('+' NUM)* EOF # Add ;
//! NUM : [0-9]+ ;
//! WS  : ' ' -> skip ;
//! ```

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{char, none_of};
use nom::combinator::{not, opt, recognize, value, verify};
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};
use rustc_hash::FxHashSet;

use super::expression::{Bracket, Item, expression, group_bracket};
use super::fault::{Parsed, Problem, expect};
use super::scan::{
    Scan, action, balanced, c_gap, code, escaped, identifier, keyword, quantifier, skip, string,
};
use super::syntax::{Definition, Evidence, Kind, Node, Syntax};
use crate::read::{Note, Switch};

const END_OF_FILE: &str = "EOF";

pub(super) fn parse<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let (mut input, header) = preceded(c_gap, opt(header)).parse(text)?;
    if let Some(kind) = header {
        syntax.observe(Evidence::Certain);
        syntax.has_all_tokens = kind.is_none();
        if let Some(lexer @ "lexer") = kind {
            return Err(Problem::Expected("a parser grammar or a combined one").at(lexer));
        }
    }
    let mut has_predicate = false;
    while !input.is_empty() {
        (input, ()) = match prequel(input, syntax) {
            Err(nom::Err::Error(_)) => rule(input, syntax, &mut has_predicate)?,
            result => result?,
        };
    }
    if has_predicate {
        syntax.notes.push(Note::new(super::PREDICATES_DROPPED));
    }
    // Without a header, a rule such as `S : 'a' S ;` may well be typed text.
    if syntax.definitions.is_empty() && header.is_none() {
        syntax.evidence = Evidence::Against;
    }
    choose_start(syntax);
    resolve_tokens(syntax);
    Ok((input, ()))
}

/// ANTLR can start from any rule. The one that is meant reads to the end of the file.
fn choose_start(syntax: &mut Syntax<'_>) {
    let used: FxHashSet<&str> = syntax.nodes().filter_map(Node::name).collect();
    let is_entry = |rule: &Definition<'_>| {
        !used.contains(rule.place) && rule.body.iter().any(|it| it.name() == Some(END_OF_FILE))
    };
    let mut entries = syntax.definitions.iter().filter(|rule| is_entry(rule)).map(|it| it.place);
    let Some(start) = entries.next() else { return };
    let first = syntax.definitions.first().map(|rule| rule.place).filter(|&first| first != start);
    if let Some(other) = entries.next().or(first) {
        let taken = format!("The start is {start}, the first rule that reads to {END_OF_FILE}.");
        let switch = Switch::Start(other.to_owned());
        syntax.notes.push(Note::offering(taken, format_args!("it is {other}"), switch));
    }
    syntax.start = Some(start);
}

/// A name with a capital is a token, even if its lexer is in another file.
fn resolve_tokens(syntax: &mut Syntax<'_>) {
    for node in syntax.definitions.iter_mut().flat_map(|rule| &mut rule.body) {
        match node.name() {
            Some(END_OF_FILE) => node.kind = Kind::EMPTY,
            Some(name) if is_token(name) => _ = syntax.tokens.entry(node.place).or_default(),
            _ => {}
        }
    }
}

fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// `grammar Name;`, with the `lexer` or `parser` before it.
fn header(input: &str) -> Parsed<'_, Option<&str>> {
    let kind = opt(alt((word("lexer"), word("parser"))));
    terminated(kind, (word("grammar"), spaced(identifier), sign(";"))).parse(input)
}

/// What stands between rules: options, imports, lists of tokens, named actions and modes.
fn prequel<'a>(input: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let names = many0(terminated(spaced(identifier), opt(sign(","))));
    let mut tokens = opt(delimited((word("tokens"), sign("{")), names, expect("}", sign("}"))));
    if let (rest, Some(names)) = tokens.parse(input)? {
        names.into_iter().for_each(|name| _ = syntax.tokens.entry(name).or_default());
        return Ok((rest, ()));
    }
    let import = recognize((word("import"), identifier, opt(is_not(";")), sign(";")));
    let channels = recognize((word("channels"), spaced(action)));
    let mode = recognize((word("mode"), spaced(identifier), sign(";")));
    let (rest, text) = alt((import, options, channels, named_action, mode)).parse(input)?;
    if text.starts_with("import") || text.contains("tokenVocab") {
        syntax.has_all_tokens = false;
    }
    Ok((rest, ()))
}

fn rule<'a>(input: &'a str, syntax: &mut Syntax<'a>, has_predicate: &mut bool) -> Parsed<'a, ()> {
    let modifier = alt((word("fragment"), word("public"), word("private"), word("protected")));
    let (rest, modifier) = opt(terminated(modifier, not(char(':')))).parse(input)?;
    let (rest, head) = expect("a rule such as name : … ;", spaced(identifier))(rest)?;
    let (rest, _) = (rule_settings, expect(":", sign(":"))).parse(rest)?;
    syntax.observe(Evidence::Possible);
    if is_token(head) {
        let (rest, (literal, is_skipped)) = lexer_rule(rest)?;
        if is_skipped {
            syntax.observe(Evidence::Likely);
            syntax.skipped.insert(head);
        } else if modifier != Some("fragment") {
            syntax.tokens.insert(head, literal);
        }
        return Ok((rest, ()));
    }
    let predicate = (spaced(action), char('?')).map(|_| {
        *has_predicate = true;
        Item::Ignored
    });
    let (rest, body) = expression(rest, c_gap, alt((predicate, item)))?;
    syntax.define(head, body);
    let catch = recognize((word("catch"), spaced(arguments), spaced(action)));
    let finally = recognize((word("finally"), spaced(action)));
    (expect("an element or ;", sign(";")), skip(alt((catch, finally)))).map(drop).parse(rest)
}

/// What may stand between a rule's name and its colon. Only actions can see it.
fn rule_settings(input: &str) -> Parsed<'_> {
    let values = recognize((opt(alt((word("returns"), word("locals")))), spaced(arguments)));
    let throws =
        recognize((word("throws"), skip((spaced(identifier), sign(","))), spaced(identifier)));
    skip(alt((values, throws, options, named_action))).parse(input)
}

/// The literal of a token that is nothing more, and whether the parser never sees the token.
fn lexer_rule(input: &str) -> Parsed<'_, (Option<Cow<'_, str>>, bool)> {
    let alone = terminated(spaced(string('\'')), (opt(spaced(action)), alt((tag(";"), tag("->")))));
    let (_, literal) = opt(alone).parse(input)?;
    let other = recognize((not(tag("->")), none_of(";:")));
    let pattern = skip(spaced(alt((escaped('\'', '\''), escaped('[', ']'), action, other))));
    let command = (spaced(identifier), opt(delimited(sign("("), is_not(")"), sign(")"))));
    let commands = preceded(sign("->"), many0(terminated(command, opt(sign(",")))));

    // Each alternative may end in commands of its own.
    let (mut rest, mut is_skipped) = (input, true);
    let mut alternative = preceded(pattern, opt(commands));
    loop {
        let (after, commands) = alternative.parse(rest)?;
        is_skipped &= commands.iter().flatten().any(|&(command, argument)| match command {
            "channel" => !matches!(argument, Some("0" | "DEFAULT_TOKEN_CHANNEL")),
            _ => matches!(command, "skip" | "more"),
        });
        rest = after;
        if !rest.starts_with('|') {
            return value((literal, is_skipped), expect(";", sign(";"))).parse(rest);
        }
    }
}

fn item(input: &str) -> Parsed<'_, Item<'_>> {
    let label = recognize((spaced(identifier), alt((tag("="), tag("+=")))));
    let alternative_label = recognize((sign("#"), identifier));
    let element_options = recognize((char('<'), is_not(">"), char('>')));
    // `( options {…} : a | b )` has settings of its own, as a rule has.
    let block = (sign("("), skip(alt((options, named_action))), char(':'));
    let ignored = alt((label, alternative_label, element_options, action));

    let call = terminated(verify(identifier, |it| !is_token(it)), opt((c_gap, arguments)));
    let name = alt((call, identifier)).map(Kind::name);
    let operand = alt((name, string('\'').map(Kind::literal), value(Kind::Wildcard, char('.'))));
    // A second `?` asks for the shortest match, which changes no language.
    let suffix = terminated(quantifier, opt(char('?')));
    alt((
        value(Item::Ignored, ignored),
        operand.map(Item::Operand),
        suffix.map(Item::Suffix),
        value(Item::Prefix(Kind::Not), char('~')),
        value(Item::Bar, char('|')),
        value(Item::Open(Bracket::Round), block),
        group_bracket,
    ))
    .parse(input)
}

fn options(input: &str) -> Parsed<'_> {
    recognize((word("options"), spaced(action))).parse(input)
}

/// `@init {…}` or `@parser::members {…}`.
fn named_action(input: &str) -> Parsed<'_> {
    let scoped = opt((sign("::"), spaced(identifier)));
    recognize((sign("@"), spaced(identifier), scoped, spaced(action))).parse(input)
}

fn arguments(input: &str) -> Parsed<'_> {
    balanced(["[", "]"], "bracket", code).parse(input)
}

/// `parser`, and the gap after it.
fn spaced<'a, T>(parser: impl Scan<'a, T>) -> impl Scan<'a, T> {
    terminated(parser, c_gap)
}

fn word<'a>(text: &'static str) -> impl Scan<'a, &'a str> {
    spaced(keyword(text))
}

fn sign<'a>(text: &'static str) -> impl Scan<'a, &'a str> {
    spaced(tag(text))
}

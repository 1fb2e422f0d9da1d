//! Lark. The rules in small letters are the grammar, and each name in capitals is one terminal.
//!
//! ```text
//! ?start: NUM ("+" NUM)~0..3 -> sum
//! NUM: /[0-9]+/
//! %ignore " "
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_a, is_not, tag};
use nom::character::complete::{anychar, char, digit1, one_of};
use nom::combinator::{consumed, eof, map_opt, not, opt, peek, recognize, value, verify};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use rustc_hash::FxHashMap;

use super::expression::{Item, expression, group_bracket, option_bracket};
use super::fault::{Parsed, expect};
use super::scan::{
    Scan, balanced, blank, identifier, keyword, line_comment, number, quantifier, range, skip,
    spaces, string,
};
use super::syntax::{Atom, Count, Definition, Evidence, Feature, Kind, Node, Syntax};

const START: &str = "start";

pub(super) fn parse<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let result = statements(text, syntax);
    // If the file is also named for Lark, a mistake among rules with quotes is worth an error.
    if result.is_err() && syntax.evidence == Evidence::Possible && text.contains('"') {
        syntax.observe(Evidence::Likely);
    }
    result
}

fn statements<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let (mut input, _) = lines(text)?;
    // The index of the first definition that counts, for each head that is overridden.
    let mut overrides = FxHashMap::default();
    while !input.is_empty() {
        let (rest, directive) = opt(delimited(char('%'), identifier, gap)).parse(input)?;
        let (rest, ()) = match directive {
            None | Some("extend") => definition(rest, syntax)?,
            Some("override") => {
                overrides.insert(head(rest)?.1.name, syntax.definitions.len());
                definition(rest, syntax)?
            }
            Some("ignore") => ignore(rest, syntax)?,
            Some("import") => value((), import).parse(rest)?,
            Some("declare") => value((), skip((name, gap))).parse(rest)?,
            Some(_) => expect("a rule or a directive", value((), head))(input)?,
        };
        let line_end = expect("an item or the end of the line", alt((tag("\n"), eof)));
        (input, _) = (gap, line_end, lines).parse(rest)?;
        if directive.is_some() {
            syntax.observe(Evidence::Likely);
        }
    }
    let mut index = 0..;
    syntax.definitions.retain(|rule| index.next() >= overrides.get(rule.place).copied());

    let names = syntax.definitions.iter().flat_map(|rule| &rule.body);
    for token in names.filter(|node| node.name().is_some_and(is_token)) {
        syntax.tokens.entry(token.place).or_default();
    }
    syntax.start = syntax.heads().contains(START).then_some(START);
    syntax.evidence = weigh(syntax);
    Ok((input, ()))
}

/// What a whole file shows, beyond what its statements did.
fn weigh(syntax: &Syntax<'_>) -> Evidence {
    // In typed text, `start: s` declares the start, and heads are often capitals.
    let is_start_rule = |rule: &Definition<'_>| rule.head == START && rule.body.len() > 2;
    match syntax.evidence {
        Evidence::Possible if syntax.definitions.is_empty() => Evidence::Against,
        Evidence::Likely if syntax.definitions.is_empty() => Evidence::Possible,
        Evidence::Possible
            if syntax.definitions.iter().any(is_start_rule) && syntax.has_literal() =>
        {
            Evidence::Likely
        }
        evidence => evidence,
    }
}

#[derive(Clone)]
struct Head<'a> {
    /// Whether it has a `?` or a `!`, which shape Lark's trees.
    is_marked: bool,
    name: &'a str,
    /// The parameters of a template.
    parameters: Option<&'a str>,
}

fn head(input: &str) -> Parsed<'_, Head<'_>> {
    let priority = opt((char('.'), opt(one_of("+-")), digit1));
    let colon = (gap, priority, gap, char(':'), not(one_of(":=")));
    terminated((opt(is_a("?!")), name, opt(arguments)), colon)
        .map(|(mark, name, parameters)| Head { is_marked: mark.is_some(), name, parameters })
        .parse(input)
}

fn definition<'a>(input: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let (rest, head) = expect("a rule such as name: …", head)(input)?;
    if syntax.evidence == Evidence::Against {
        let has_directive = ["\n%import ", "\n%ignore "].iter().any(|it| rest.contains(it));
        syntax.observe(if has_directive { Evidence::Certain } else { Evidence::Possible });
    }
    let (rest, mut body) = expression(rest, gap, item)?;
    // `s: a/b/c` is typed text, so only a token's pattern counts.
    let is_pattern =
        is_token(head.name) && body.first().is_some_and(|it| it.place.starts_with('/'));
    if head.is_marked || is_pattern {
        syntax.observe(Evidence::Likely);
    }
    if is_token(head.name) {
        let literal = match &body[..] {
            [Node { kind: Kind::Atom(Atom::Literal(text)), .. }, _] if !is_pattern => {
                Some(text.clone())
            }
            _ => None,
        };
        syntax.tokens.entry(head.name).and_modify(|it| *it = None).or_insert(literal);
    } else {
        if let Some(place) = head.parameters {
            body.insert(0, Node { kind: Kind::Unsupported(Feature::Arguments), place });
        }
        syntax.define(head.name, body);
    }
    Ok((rest, ()))
}

fn ignore<'a>(input: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let (rest, body) = expression(input, gap, item)?;
    if let [token, _] = &body[..]
        && token.name().is_some()
    {
        syntax.skipped.insert(token.place);
    }
    Ok((rest, ()))
}

/// `common.WS`, `.other.NAME -> ALIAS` or `common (INT, WS)`.
fn import(input: &str) -> Parsed<'_> {
    let path = (opt(is_a(".")), separated_list1(char('.'), identifier), gap);
    let list = delimited(char('('), is_not(")"), char(')'));
    expect("a name to import", recognize((path, opt(alt((alias, list))))))(input)
}

fn item(input: &str) -> Parsed<'_, Item<'_>> {
    let character = || map_opt(string('"'), |text| text.parse().ok());
    let class = range(separated_pair(character(), padded(".."), character()));
    let operand = alt((
        value(Kind::Unsupported(Feature::Arguments), (name, arguments)),
        name.map(Kind::name),
        class.map(|range| Kind::Class(vec![range])),
        terminated(string('"'), opt(keyword("i"))).map(Kind::literal),
        // A pattern in a rule is a token with no name but its text.
        pattern.map(Kind::literal),
    ));
    alt((
        operand.map(Item::Operand),
        alt((quantifier, count)).map(Item::Suffix),
        value(Item::Ignored, alias),
        value(Item::Bar, char('|')),
        group_bracket,
        option_bracket,
    ))
    .parse(input)
}

/// `~3` or `~2..5`.
fn count(input: &str) -> Parsed<'_, Count> {
    let bounds = preceded(padded("~"), (number, opt(preceded(padded(".."), number))));
    bounds.map(|(min, max)| Count { min, max: max.or(Some(min)) }).parse(input)
}

/// `/[a-z]+/i`. With the flag `x`, it may span lines.
fn pattern(input: &str) -> Parsed<'_> {
    let inside = skip(alt((is_not("/\\"), recognize((char('\\'), anychar)))));
    let pattern = consumed(preceded((char('/'), inside, char('/')), opt(is_a("imslux"))));
    let is_whole = |(text, flags): &(&str, Option<&str>)| {
        !text.contains('\n') || flags.is_some_and(|it| it.contains('x'))
    };
    verify(pattern, is_whole).map(|(text, _)| text).parse(input)
}

fn alias(input: &str) -> Parsed<'_> {
    preceded(padded("->"), name).parse(input)
}

fn arguments(input: &str) -> Parsed<'_> {
    balanced(["{", "}"], "bracket", recognize(string('"'))).parse(input)
}

/// A name is all in small letters or all in capitals.
fn name(input: &str) -> Parsed<'_> {
    let is_mixed = |it: &str| it.contains(char::is_lowercase) && it.contains(char::is_uppercase);
    verify(identifier, |it: &str| it.is_ascii() && !is_mixed(it)).parse(input)
}

fn is_token(name: &str) -> bool {
    name.contains(char::is_uppercase)
}

fn padded<'a>(sign: &'static str) -> impl Scan<'a, &'a str> {
    delimited(opt(spaces), tag(sign), opt(spaces))
}

/// White space within a rule, which goes on after a backslash, or on a line that starts with a bar.
fn gap(input: &str) -> Parsed<'_> {
    let continued = recognize((char('\\'), opt(spaces), char('\n')));
    let before_bar = opt((lines, peek(char('|'))));
    recognize((skip(alt((spaces, comment, continued))), before_bar)).parse(input)
}

fn lines(input: &str) -> Parsed<'_> {
    skip(alt((blank, comment))).parse(input)
}

fn comment(input: &str) -> Parsed<'_> {
    alt((line_comment("//"), line_comment("#"))).parse(input)
}

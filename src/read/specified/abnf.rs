//! ABNF, as in RFC 5234 and RFC 7405.
//!
//! ```text
//! reply = ("yes" / %s"no") *2mark   ; a comment
//! mark  = %x21
//! mark  =/ "?"
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_while};
use nom::character::complete::{char, satisfy};
use nom::combinator::{eof, not, opt, recognize, value};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use rustc_hash::FxHashMap;

use super::expression::{Item, expression, group_bracket, option_bracket};
use super::fault::{Parsed, expect};
use super::scan::{
    self, blank, character_code, line_comment, number, range, raw_string, skip, spaces,
};
use super::syntax::{Case, Count, Definition, Evidence, Feature, Kind, Node, Syntax};

/// The rules that every grammar may use, from appendix B.1 of RFC 5234.
const CORE: [(&str, &str); 16] = [
    ("ALPHA", "%x41-5A / %x61-7A"),
    ("BIT", "%x30-31"),
    ("CHAR", "%x01-7F"),
    ("CR", "%x0D"),
    ("CRLF", "CR LF"),
    ("CTL", "%x00-1F / %x7F"),
    ("DIGIT", "%x30-39"),
    ("DQUOTE", "%x22"),
    ("HEXDIG", "DIGIT / %x41-46 / %x61-66"),
    ("HTAB", "%x09"),
    ("LF", "%x0A"),
    ("LWSP", "*(WSP / CRLF WSP)"),
    ("OCTET", "%x00-FF"),
    ("SP", "%x20"),
    ("VCHAR", "%x21-7E"),
    ("WSP", "SP / HTAB"),
];

pub(super) fn parse<'a>(text: &'a str, syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let (mut input, _) = lines(text)?;
    while !input.is_empty() {
        let (rest, head) = expect("a rule such as name = …", head)(input)?;
        if syntax.definitions.is_empty() && ["%x", "%d", "=/"].iter().any(|it| text.contains(it)) {
            syntax.observe(Evidence::Likely);
        }
        let (rest, body) = expression(rest, gap, item)?;
        syntax.observe(Evidence::Possible);
        if body.iter().any(|node| node.place.starts_with('%')) {
            syntax.observe(Evidence::Certain);
        }
        syntax.define(head, body);
        let line_end = expect("an element or the end of the rule", alt((tag("\n"), eof)));
        (input, _) = (line_end, lines).parse(rest)?;
    }
    let has_operators = syntax.nodes().any(is_own_operator);
    let written = syntax.definitions.len();
    resolve_names(syntax)?;

    // In typed text, such as `E = E*T / t`, the short names with no rules are terminals.
    let has_terminals = syntax.definitions.len() > written
        || (text.contains('\'') && ["= *", " *("].iter().any(|it| text.contains(it)))
        || syntax.nodes().any(|node| matches!(node.kind, Kind::Characters(..)));
    if has_operators && has_terminals && syntax.undefined_names().all(|name| name.len() > 2) {
        syntax.observe(Evidence::Likely);
    }
    Ok((input, ()))
}

/// Whether it is an operator that EBNF spells otherwise.
fn is_own_operator(node: &Node<'_>) -> bool {
    match node.kind {
        Kind::Bar => node.place == "/",
        Kind::Group(alternatives) => alternatives > 1,
        Kind::Repeat(alternatives, _) => alternatives > 1 || node.place != "]",
        _ => false,
    }
}

/// Spells each name as its first definition does, whatever its case, and adds the core rules
/// that are used and not defined.
fn resolve_names<'a>(syntax: &mut Syntax<'a>) -> Parsed<'a, ()> {
    let mut spellings = FxHashMap::default();
    for definition in &mut syntax.definitions {
        let place = definition.place;
        definition.head = (*spellings.entry(place.to_ascii_uppercase()).or_insert(place)).into();
    }
    // A core rule joins the end of the list, where its own names are resolved in turn.
    let mut next = 0;
    while let Some(definition) = syntax.definitions.get_mut(next) {
        let mut needed = Vec::new();
        for node in &mut definition.body {
            let Some(name) = node.name() else { continue };
            let spelling = spellings.entry(name.to_ascii_uppercase()).or_insert_with_key(|key| {
                let core = CORE.iter().find(|(name, _)| name == key);
                needed.extend(core.map(|core| (core, node.place)));
                core.map_or(node.place, |(name, _)| name)
            });
            node.kind = Kind::name(*spelling);
        }
        for (&(name, source), place) in needed {
            // The rule is not in the file, so an error in it points at its first use.
            let (_, mut body) = expression(source, gap, item)?;
            body.iter_mut().for_each(|node| node.place = place);
            syntax.definitions.push(Definition { head: name.into(), place, body });
        }
        next += 1;
    }
    Ok(("", ()))
}

fn head(input: &str) -> Parsed<'_> {
    terminated(name, (opt(blank), char('='), opt(char('/')))).parse(input)
}

fn name(input: &str) -> Parsed<'_> {
    let rest = take_while(|c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
    recognize((satisfy(|c| c.is_ascii_alphabetic()), rest)).parse(input)
}

fn item(input: &str) -> Parsed<'_, Item<'_>> {
    let prose = delimited(char('<'), is_not(">"), char('>'));
    let prose = value(Kind::Unsupported(Feature::Prose), prose);
    // Outside RFCs, people also write a terminal in single quotes, as in EBNF.
    let token = scan::string('\'').map(Kind::literal);
    let operand = alt((name.map(Kind::name), string, numeric_value, prose, token));
    let repeat = terminated(repeat, not(blank)).map(|count| Item::Prefix(Kind::Repeat(1, count)));
    // Some RFCs leave out the name before a further `=/`.
    let bar = value(Item::Bar, alt((tag("/"), tag("=/"))));
    alt((operand.map(Item::Operand), repeat, bar, group_bracket, option_bracket)).parse(input)
}

/// `3`, `1*`, `*4` or `2*3`.
fn repeat(input: &str) -> Parsed<'_, Count> {
    let bounds = separated_pair(opt(number), char('*'), opt(number));
    let bounds = bounds.map(|(min, max)| Count { min: min.unwrap_or(0), max });
    alt((bounds, number.map(Count::exactly))).parse(input)
}

fn string(input: &str) -> Parsed<'_, Kind<'_>> {
    let exact = value(Case::Exact, tag_no_case("%s"));
    let case = alt((exact, value(Case::Either, opt(tag_no_case("%i")))));
    (case, raw_string('"')).map(|(case, text)| Kind::Characters(text.into(), case)).parse(input)
}

/// `%x41`, `%d13.10` or `%b0-1`.
fn numeric_value(input: &str) -> Parsed<'_, Kind<'_>> {
    let base = |letter, radix| value(radix, tag_no_case(letter));
    let (rest, radix) =
        preceded(char('%'), alt((base("x", 16), base("d", 10), base("b", 2)))).parse(input)?;
    let code = || character_code(radix);
    let class = range(separated_pair(code(), char('-'), code())).map(|it| Kind::Class(vec![it]));
    let series = separated_list1(char('.'), code());
    let series = series.map(|codes| Kind::Characters(codes.into_iter().collect(), Case::Exact));
    expect("the code of a character", alt((class, series)))(rest)
}

/// White space within a rule. A rule goes on over indented lines, until one starts a rule itself:
/// the rules that are copied from an RFC are all indented.
fn gap(input: &str) -> Parsed<'_> {
    let (rest, _) = skip(alt((spaces, line_comment(";")))).parse(input)?;
    let (next, between) = lines(rest)?;
    let is_new = head(next).is_ok() || (between.ends_with('\n') && name(next).is_ok());
    Ok((if !between.is_empty() && is_new { rest } else { next }, ""))
}

fn lines(input: &str) -> Parsed<'_> {
    skip(alt((blank, line_comment(";")))).parse(input)
}

//! LaTeX, as a fragment or as a whole document.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1};
use nom::character::complete::{alpha1, anychar, char, digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use super::commands::{Command, command};
use super::{Edits, after_line};
use crate::read::lex::{self, Parsed, Scan};

pub(super) fn markup(edits: &mut Edits<'_>) {
    let text = edits.old;
    if text.contains(['\\', '$', '{']) {
        let mut latex = Latex::new(text);
        edits.outside_quotes(|before, rest| latex.edit(before, rest));
    }
}

struct Latex {
    /// The text has LaTeX's arrows or environments, and not only a stray `\epsilon`.
    is_source: bool,
    has_math: bool,
    has_columns: bool,
    /// For each open brace, what its closing brace becomes.
    groups: Vec<&'static str>,
}

impl Latex {
    /// **Markup or terminal.** Commands are always markup; `$` is if the first one comes before an
    /// arrow or a command, `&` is in a text with rows, and `~` and `%` are beside LaTeX's arrows.
    fn new(text: &str) -> Self {
        let from = |sign| {
            Scan::new(text).filter(move |&(_, c)| c == sign).map(|(at, _)| text.split_at(at))
        };
        let names = || from('\\').filter_map(|(_, rest)| name(rest).ok()).map(|(_, name)| name);
        let is_arrow =
            |name: &str| matches!(command(name), Some(Command::Prints("→" | "⇒" | "::=")));
        let ends_row = |(before, rest): (&str, &str)| {
            let after = rest.strip_prefix("\\\\").map(|it| it.trim_start_matches(' '));
            after.is_some_and(|after| after.starts_with('\n')) && !before.ends_with("| ")
        };
        let has_rows = from('\\').any(ends_row) || names().any(|name| name == "begin");
        let is_display = text.contains("\\[") && names().any(|name| command(name).is_some());
        let is_source = has_rows || is_display || names().any(is_arrow);

        let opens_math = |(before, rest): (&str, &str)| {
            let (before, inside) = (before.rsplit('\n').next().unwrap_or_default(), &rest[1..]);
            let mut words = before.split(|c: char| !c.is_ascii_alphabetic());
            let is_early = !(lex::has_arrow(before)
                || before.trim_start().starts_with('|')
                || before.contains('\\') && words.any(is_arrow));
            // The rule is on the line of its `$`, unless that stands alone: `Σ = a $` opens nothing.
            let math = inside.split_once('$').map_or("", |(math, _)| math);
            let first_line = math.lines().next().unwrap_or_default();
            let holds_rule =
                lex::has_arrow(if before.trim().is_empty() { math } else { first_line });
            (is_early && (is_source || holds_rule || inside.starts_with('$')))
                || name(inside).is_ok()
        };
        let mut dollars = from('$').filter(|(before, _)| !before.ends_with('\\'));
        let has_math = dollars.next().is_some_and(opens_math) && dollars.next().is_some();
        let aligns =
            |(_, rest): (&str, &str)| name(rest[1..].trim_start()).is_ok_and(|it| is_arrow(it.1));
        Self {
            is_source: is_source || (has_math && text.contains('\\')),
            has_math,
            has_columns: has_rows || from('&').any(aligns),
            groups: Vec::new(),
        }
    }

    fn edit<'a>(&mut self, before: &str, rest: &'a str) -> Option<(&'a str, Cow<'a, str>)> {
        let (after, c) = anychar::<_, ()>(rest).ok()?;
        let is_raised_sign =
            || after.strip_prefix('{').unwrap_or(after).starts_with(['*', '+', '\'', '\\']);
        let (after, with) = match c {
            '\\' => return self.backslash(before, rest),
            '$' if self.has_math => (after, ""),
            '&' if self.has_columns => (after, " "),
            '~' if self.is_source => (after, " "),
            '%' if self.is_source && !after.starts_with("start") => (after_line(rest), ""),
            '`' if self.is_source => {
                let (after, inside) = quotation(rest).ok()?;
                return Some((after, format!("\"{inside}\"").into()));
            }
            '_' if before.ends_with(lex::is_name_part) => (self.open(after, "")?, "_"),
            '^' if self.is_source && is_raised_sign() => {
                (self.open(after, "").unwrap_or(after), "")
            }
            '{' if self.is_source && after.starts_with(['\\', '}', '|']) => {
                (self.open(rest, "")?, "")
            }
            // Any other braces are terminals, or the braces of a set.
            '{' => (self.open(rest, "}")?, "{"),
            '}' => (after, self.groups.pop()?),
            _ => return None,
        };
        Some((after, with.into()))
    }

    /// Enters the group that the text starts with.
    fn open<'a>(&mut self, text: &'a str, closing: &'static str) -> Option<&'a str> {
        text.strip_prefix('{').inspect(|_| self.groups.push(closing))
    }

    fn backslash<'a>(&mut self, before: &str, rest: &'a str) -> Option<(&'a str, Cow<'a, str>)> {
        let Ok((after, name)) = name(rest) else {
            let (after, sign) = anychar::<_, ()>(&rest[1..]).ok()?;
            if !self.is_source {
                // Markdown escapes these.
                return "[]*_".contains(sign).then(|| (after, sign.to_string().into()));
            }
            return Some(match sign {
                '\\' => (row_gap(after).map_or(after, |(after, _)| after), "\n".into()),
                '[' | ']' | '\n' => (after, "\n".into()),
                '(' | ')' | '!' => (after, "".into()),
                ' ' | ',' | ';' | ':' => (after, " ".into()),
                _ => (after, sign.to_string().into()),
            });
        };
        let (after, with) = match command(name)? {
            Command::Prints(sign) => (after, sign),
            Command::Swallows(with) => (arguments(after).map_or(after, |(after, _)| after), with),
            Command::Frames => (after_line(after), ""),
            Command::Wraps(accent) => {
                // A wrapped word is a symbol of its own, whatever it touches.
                let next = word(after).ok().filter(|(_, it)| lex::is_wordlike(it)).map(|it| it.0);
                let joins_next = next.is_some_and(|next| next.starts_with(char::is_alphanumeric));
                let joins_last =
                    next.is_some() && before.ends_with(|c: char| c.is_alphanumeric() || c == '}');
                let inside = self.open(after, if joins_next { " " } else { accent })?;
                (inside, if joins_last { " " } else { "" })
            }
        };
        Some((after, with.into()))
    }
}

fn name(input: &str) -> Parsed<'_> {
    preceded(char('\\'), alpha1).parse(input)
}

fn word(input: &str) -> Parsed<'_> {
    delimited(char('{'), lex::simple_name, char('}')).parse(input)
}

/// A command's arguments, which may hold one more level of braces, as in `{r@{}l}`.
fn arguments(input: &str) -> Parsed<'_> {
    let is_bracket = |c| "{}[]\n".contains(c);
    let inner = recognize((char('{'), take_till(is_bracket), char('}')));
    let argument = (one_of("{["), many0_count(alt((take_till1(is_bracket), inner))), one_of("}]"));
    recognize((opt(char('*')), many0_count(argument))).parse(input)
}

/// The `[2pt]` after `\\`.
fn row_gap(input: &str) -> Parsed<'_> {
    let length = (opt(char('-')), opt(char('.')), digit1, opt((char('.'), digit1)), alpha1);
    recognize((char('['), length, char(']'))).parse(input)
}

fn quotation(input: &str) -> Parsed<'_> {
    let between =
        |open, close| delimited(tag(open), take_till1(|c| "`'\"\n".contains(c)), tag(close));
    alt((between("``", "''"), between("`", "'"))).parse(input)
}

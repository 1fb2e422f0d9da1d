//! The lexemes of a grammar: names, quotes, angle brackets and arrows.

use std::borrow::Cow;

use itertools::Itertools;
use nom::branch::alt;
use nom::bytes::complete::{is_a, tag, take_till1, take_while, take_while_m_n, take_while1};
use nom::character::complete::{anychar, char, digit1, none_of, one_of, satisfy};
use nom::combinator::{map_opt, opt, recognize, value, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Offset, Parser};
use unicode_normalization::char::is_combining_mark;

use super::diagnostic::{Diagnostic, Fault};

pub(crate) type Parsed<'a, T = &'a str> = IResult<&'a str, T, ()>;

pub(super) const ANGLES: [char; 4] = ['<', '>', '⟨', '⟩'];

/// Whether a character can be part of a name.
pub(super) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || (!c.is_ascii() && is_combining_mark(c))
}

/// Whether a character can be part of a name that has begun.
pub(super) fn is_name_part(c: char) -> bool {
    is_name_char(c) || c == '\''
}

/// Each character of a text, as a text.
pub(crate) fn letters(text: &str) -> impl Iterator<Item = &str> {
    text.matches(|_| true)
}

/// `Expr`, `S_0` or `E'`.
pub(super) fn simple_name(input: &str) -> Parsed<'_> {
    recognize((satisfy(is_name_char), take_while(is_name_part))).parse(input)
}

/// Simple names joined by hyphens or dots: `noun-phrase`.
pub(crate) fn name(input: &str) -> Parsed<'_> {
    recognize((simple_name, many0_count((one_of("-."), simple_name)))).parse(input)
}

/// The simple names in a text.
pub(crate) fn names(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|c| !is_name_part(c));
    runs.map(|run| run.trim_start_matches('\'')).filter(|run| !run.is_empty())
}

/// Primes, accents and subscripts: what follows the letter in `S'`, `S₀`, `S_0` and `X_a`.
pub(super) fn marks(input: &str) -> Parsed<'_> {
    let small = |c| matches!(c, '\'' | '₀'..='ₜ' | 'ᵢ'..='ᵥ') || is_combining_mark(c);
    let index = alt((digit1, recognize(satisfy(char::is_lowercase))));
    recognize(many0_count(alt((take_while1(small), preceded(char('_'), index))))).parse(input)
}

/// A capital with its digits and marks: `C`, `C1` or `C'`.
pub(crate) fn capital(input: &str) -> Parsed<'_> {
    recognize((satisfy(char::is_uppercase), opt(digit1), marks)).parse(input)
}

/// Whether a parser takes the whole text.
pub(crate) fn is<'a, T>(parser: impl Fn(&'a str) -> Parsed<'a, T>, text: &'a str) -> bool {
    matches!(parser(text), Ok(("", _)))
}

/// Whether a name is a variable by its shape alone: `S`, `A1` or `<expr>`.
pub(super) fn is_variable(name: &str) -> bool {
    is(capital, name) || is(angled, name)
}

/// An arrow that is nothing else in a line of prose.
pub(super) fn arrow(input: &str) -> Parsed<'_> {
    let shaft = |sign| take_while_m_n(1, 4, move |c| c == sign);
    let drawn = alt((recognize((shaft('-'), one_of(">→"))), recognize((shaft('='), one_of(">⇒")))));
    alt((tag("→"), drawn, tag("⇒"), tag("::=="), tag("::="))).parse(input)
}

/// Where the arrows outside quotes are.
pub(super) fn arrows(text: &str) -> impl Iterator<Item = &str> {
    let mut scan = Scan::new(text);
    std::iter::from_fn(move || {
        let mut candidates =
            scan.by_ref().filter(|&(_, c)| matches!(c, '-' | '=' | ':' | '→' | '⇒'));
        let (_, found) = candidates.find_map(|(at, _)| arrow(&text[at..]).ok())?;
        scan.skip_to(text.offset(found) + found.len());
        Some(found)
    })
}

/// The text before the first arrow outside quotes.
pub(super) fn before_arrow(text: &str) -> Option<&str> {
    arrows(text).next().map(|arrow| &text[..text.offset(arrow)])
}

pub(crate) fn has_arrow(text: &str) -> bool {
    arrows(text).next().is_some()
}

/// The text between angle brackets.
pub(super) fn angled(input: &str) -> Parsed<'_> {
    let inside = take_till1(|c| matches!(c, '<' | '>' | '⟨' | '⟩' | '|' | '"' | '→' | '\n'));
    let is_name = |text: &str| {
        let text = text.trim_start();
        (text.starts_with(is_name_char) || text.starts_with("\\u{")) && !text.ends_with('-')
    };
    delimited(one_of("<⟨"), verify(inside, is_name), one_of(">⟩")).parse(input)
}

/// The name that the text between angle brackets stands for.
pub(super) fn angled_name(inside: &str) -> Cow<'_, str> {
    if !inside.contains(char::is_whitespace) {
        return unescape(inside);
    }
    unescape(&inside.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned().into()
}

/// A name as it is written, without its angle brackets or quotes.
pub(super) fn plain(written: &str) -> Cow<'_, str> {
    match (angled(written), quoted(None, written)) {
        (Ok(("", inside)), _) => angled_name(inside),
        (_, Ok(("", inside))) => unescape(inside),
        _ => written.into(),
    }
}

pub(super) fn has_angled_name(text: &str) -> bool {
    Scan::new(text).any(|(at, c)| matches!(c, '<' | '⟨') && angled(&text[at..]).is_ok())
}

fn closers(opener: char) -> Option<&'static str> {
    Some(match opener {
        '\'' => "'",
        '"' => "\"",
        '‘' | '’' | '‚' => "’‘'",
        '“' | '”' | '„' => "”“\"",
        '«' => "»",
        _ => return None,
    })
}

/// The text between quotes, given the character before them.
///
/// **Quote or prime.** A quote opens a terminal if its line closes it, but one that touches a name
/// is a prime unless it encloses only signs (`E'+'T`) or, after a capital, no capital (`S'b'`).
pub(super) fn quoted(before: Option<char>, input: &str) -> Parsed<'_> {
    let (rest, opener) = anychar(input)?;
    let closers = closers(opener).filter(|_| before != Some('\\')).ok_or(nom::Err::Error(()))?;
    let plain = take_till1(|c| matches!(c, '\\' | '\n') || c == opener || closers.contains(c));
    let escaped = recognize((char('\\'), none_of("\n")));
    // `'''` and `'\'` are how a quote and a backslash are written where there are no escapes.
    let lone = |(after, _): &(&str, _)| after.chars().next().is_none_or(|c| " \t\n|".contains(c));
    let odd = alt((recognize(char(opener)), tag("\\")));
    let odd = (odd, one_of::<_, _, ()>(closers)).parse(rest).ok().filter(lone);
    let usual = || (recognize(many0_count(alt((plain, escaped)))), one_of(closers)).parse(rest);
    let (after, (inside, _)) = odd.map_or_else(usual, Ok)?;

    let is_single = closers.contains('\'');
    let touched = before.filter(|&c| is_single && (is_name_char(c) || matches!(c, '\'' | '’')));
    let is_prime = touched.is_some_and(|name| {
        let excluded = if name.is_uppercase() { char::is_uppercase } else { char::is_alphanumeric };
        inside.is_empty() || inside.contains(|c| excluded(c) || " \t|'→>".contains(c))
    });
    let follows_group = is_single && before == Some('}') && inside.trim().contains([' ', '\\']);
    // In `'a | 'b'` the second quote opens a terminal too.
    let runs_on = inside.contains('|') && inside.ends_with(' ') && after.starts_with(is_name_char);
    if is_prime || follows_group || runs_on {
        Err(nom::Err::Error(()))
    } else {
        Ok((after, inside))
    }
}

/// A quote that begins a word in bare text.
pub(super) fn unclosed_quote(text: &str) -> Option<Fault<'_>> {
    let opens = |&(at, quote): &(usize, &str)| {
        text[at + quote.len()..].starts_with(is_name_char) && !text[..at].ends_with(is_name_part)
    };
    let (_, quote) = text.match_indices(['\'', '"', '“', '„']).find(opens)?;
    let help = "close it on its line, or write a quote that is a terminal as \"'\" or '\"'";
    Some((quote, Diagnostic::new("this quote is never closed").help(help)))
}

/// Replaces `\"`, `\\`, `\n`, `\u{1b}` and their like. Any other backslash is itself.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    fn escape(input: &str) -> Parsed<'_, char> {
        let digits = delimited(tag("u{"), is_a("0123456789abcdefABCDEF"), char('}'));
        let code = map_opt(digits, |it| char::from_u32(u32::from_str_radix(it, 16).ok()?));
        let named = alt((value('\n', char('n')), value('\t', char('t')), value('\r', char('r'))));
        preceded(char('\\'), alt((one_of("\\'\""), named, code))).parse(input)
    }
    if !text.contains('\\') {
        return text.into();
    }
    nom::combinator::iterator(text, alt((escape, anychar))).collect::<String>().into()
}

/// The characters of a text that are outside quotes, with their offsets.
pub(super) struct Scan<'a> {
    text: &'a str,
    at: usize,
    before: Option<char>,
}

/// What a [`Scan`] meets next.
pub(super) enum Met<'a> {
    Char(char),
    Quoted(&'a str),
}

impl<'a> Scan<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0, before: None }
    }

    /// Goes on from a later offset.
    pub(super) fn skip_to(&mut self, at: usize) {
        self.at = at;
        self.before = self.text[..at].chars().next_back();
    }

    /// The offset of what comes next.
    pub(super) fn offset(&self) -> usize {
        self.at
    }

    #[inline]
    pub(super) fn step(&mut self) -> Option<(usize, Met<'a>)> {
        let (at, rest) = (self.at, &self.text[self.at..]);
        let c = rest.chars().next()?;
        if closers(c).is_some()
            && let Ok((after, inside)) = quoted(self.before, rest)
        {
            (self.at, self.before) = (self.text.len() - after.len(), None);
            return Some((at, Met::Quoted(inside)));
        }
        (self.at, self.before) = (at + c.len_utf8(), Some(c));
        Some((at, Met::Char(c)))
    }
}

impl Iterator for Scan<'_> {
    type Item = (usize, char);

    #[inline]
    fn next(&mut self) -> Option<(usize, char)> {
        loop {
            if let (at, Met::Char(c)) = self.step()? {
                return Some((at, c));
            }
        }
    }
}

pub(super) fn has_quotes(text: &str) -> bool {
    let mut scan = Scan::new(text);
    std::iter::from_fn(|| scan.step()).any(|(_, met)| matches!(met, Met::Quoted(_)))
}

pub(super) fn has_bar(text: &str) -> bool {
    Scan::new(text).any(|(_, c)| c == '|')
}

/// Whether a name is spelled like a word (`dog`, `Sam`), not like symbols (`abba`, `aSb`).
pub(super) fn is_wordlike(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(char::is_alphabetic)
        && letters.all(|c| is_name_char(c) && !c.is_uppercase() && !c.is_numeric())
        && !is_formal(name.trim_start_matches(char::is_uppercase))
}

/// A word of three letters or more, which is rarely a row of symbols.
pub(crate) fn is_long_word(name: &str) -> bool {
    name.len() > 2 && is_wordlike(name)
}

/// Whether a capital follows a small letter or a digit, as in `aSb`.
pub(crate) fn embeds_capital(text: &str) -> bool {
    text.chars()
        .tuple_windows()
        .any(|(a, b)| (a.is_lowercase() || a.is_numeric()) && b.is_uppercase())
}

/// Whether the characters could come from a textbook's alphabet, which is a few neighbouring
/// letters: `abba` and `prq` could, and so could `abcdefg`.
pub(crate) fn is_formal(text: &str) -> bool {
    const ALPHABET: u32 = 5;
    let codes = || text.chars().map(u32::from);
    let Some((low, high)) = codes().minmax().into_option() else { return true };
    high - low < ALPHABET || codes().dedup().tuple_windows().all(|(a, b)| a + 1 == b)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quotes(text: &str) -> Vec<String> {
        let mut scan = Scan::new(text);
        let inside = |(_, met)| match met {
            Met::Quoted(inside) => Some(unescape(inside).into_owned()),
            Met::Char(_) => None,
        };
        std::iter::from_fn(|| scan.step()).filter_map(inside).collect()
    }

    #[test]
    fn primes_are_not_quotes() {
        for text in ["E' -> +TE' | E''", "A'B'", "S'aS'", "l'eau d'or", "E'->E'", "don't|can't"] {
            assert_eq!(quotes(text), [""; 0], "{text}");
        }
    }

    #[test]
    fn quotes_may_touch_names_and_hold_each_other() {
        assert_eq!(quotes("'a'S'b''c' term'+'term"), ["a", "b", "c", "+"]);
        assert_eq!(
            quotes(r#""'" ''' '\' "\"" '\\' “a” ‘b’"#),
            ["'", "'", "\\", "\"", "\\", "a", "b"]
        );
        assert_eq!(quotes(r"'\u{1b}\n\d'"), ["\x1b\n\\d"]);
    }
}

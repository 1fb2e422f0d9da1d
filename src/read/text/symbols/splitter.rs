//! Splits a right side into tokens.

use nom::Offset;

use super::tokens::{Kind, Token};
use crate::read::diagnostic::excerpt;
use crate::read::lex::{self, Met, Scan};
use crate::read::log::Log;
use crate::read::text::names::Names;
use crate::read::text::written::Written;
use crate::read::{Options, range};

/// What `<` and `>` around a name are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Angles {
    Names,
    Terminals,
}

/// A token and the text after it.
type Found<'a> = Option<(Token<'a>, &'a str)>;

pub(super) struct Splitter<'s> {
    names: &'s Names<'s>,
    angles: Angles,
    or: Option<&'s str>,
    has_and: bool,
    log: &'s mut Log,
}

impl<'s> Splitter<'s> {
    pub(super) fn new(
        rules: &[Written<'_>],
        names: &'s Names<'s>,
        angles: Angles,
        options: &'s Options,
        log: &'s mut Log,
    ) -> Self {
        let has_and = rules.iter().flat_map(|rule| &rule.pieces).any(|piece| piece.contains("&&"));
        Self { names, angles, or: options.or_sign(), has_and, log }
    }

    pub(super) fn split<'a>(&mut self, rule: &Written<'a>, tokens: &mut Vec<Token<'a>>) {
        let start = tokens.len();
        for (index, &piece) in rule.pieces.iter().enumerate() {
            // A bar at the end of one line and at the start of the next is one bar.
            let is_needless = match tokens[start..].last() {
                Some(token) => token.is_bar(),
                None => index == 1 && piece.starts_with('|') && self.has_leading_bar(rule),
            };
            let piece = piece.strip_prefix('|').filter(|_| is_needless).unwrap_or(piece);
            self.split_line(piece, rule.head, tokens);
        }
    }

    /// In the BNF of language manuals every alternative has a bar before it, the first too.
    fn has_leading_bar(&mut self, rule: &Written<'_>) -> bool {
        let is_manual = rule.arrow.ends_with('=') && rule.pieces.len() > 2;
        if rule.arrow != ":" {
            let taken =
                if is_manual { "no alternative. If it is one, write ε" } else { "the empty word" };
            let head = excerpt(rule.head);
            self.log
                .note(format_args!("The gap before the first | of {head} was read as {taken}."));
        }
        is_manual
    }

    fn split_line<'a>(&mut self, text: &'a str, head: &str, tokens: &mut Vec<Token<'a>>) {
        let bare =
            |text: &'a str| (!text.trim().is_empty()).then_some(Token { kind: Kind::Bare, text });
        let (mut scan, mut from) = (Scan::new(text), 0);
        while let Some((at, met)) = scan.step() {
            let (before, rest) = text.split_at(at);
            let as_range = |(after, range): (&'a str, String)| {
                (
                    Token { kind: Kind::Range(range.into()), text: &rest[..rest.offset(after)] },
                    after,
                )
            };
            let found = match met {
                Met::Quoted(inside) => Some(range::quoted(rest).map_or_else(
                    |_| (Token { kind: Kind::Quoted, text: inside }, &text[scan.offset()..]),
                    as_range,
                )),
                Met::Char('|')
                    if rest.starts_with("||") && self.is_operator(&text[from..at], head) =>
                {
                    scan.skip_to(at + "||".len());
                    None
                }
                Met::Char('|') => bar(rest, "|"),
                Met::Char('[') => {
                    range::class(rest).ok().map(as_range).or_else(|| self.or(before, rest))
                }
                Met::Char(_) => self.or(before, rest).or_else(|| self.name(before, rest)),
            };
            if let Some((token, after)) = found {
                tokens.extend(bare(&text[from..at]).into_iter().chain([token]));
                from = text.len() - after.len();
                if from != scan.offset() {
                    scan.skip_to(from);
                }
            }
        }
        tokens.extend(bare(&text[from..]));
    }

    /// **`||`** is a terminal in a file that also has `&&`, and in `E → E || T`.
    fn is_operator(&mut self, operand: &str, head: &str) -> bool {
        let is_operator = self.has_and || (operand.ends_with(' ') && operand.trim() == head);
        let taken =
            if is_operator { "a terminal" } else { "two bars with the empty word between them" };
        self.log.note(format_args!("|| was read as {taken}."));
        is_operator
    }

    fn or<'a>(&self, before: &str, rest: &'a str) -> Found<'a> {
        let (token, after) = bar(rest, self.or?)?;
        let touches = before.ends_with(lex::is_name_char) || after.starts_with(lex::is_name_char);
        (!touches || !token.text.starts_with(lex::is_name_char)).then_some((token, after))
    }

    fn name<'a>(&self, before: &str, rest: &'a str) -> Found<'a> {
        let named = |text, after| (Token { kind: Kind::Named, text }, after);
        let heads = self.names.heads;
        if heads.some_phrase
            && !before.ends_with(lex::is_name_char)
            && let Some((name, _)) = self.names.whole_prefix(rest)
        {
            return Some(named(name, &rest[name.len()..]));
        }
        if self.angles == Angles::Terminals || !rest.starts_with(['<', '⟨']) {
            return None;
        }
        let (after, inside) = lex::angled(rest).ok()?;
        let is_name = if inside.trim() == inside || rest.starts_with('⟨') {
            heads.some_angled
                || inside.chars().all(|c| lex::is_name_part(c) || " -.\\{}".contains(c))
        } else {
            heads.some_padded || (heads.some_angled && self.names.is_head(inside.trim()))
        };
        is_name.then(|| named(inside, after))
    }
}

fn bar<'a>(rest: &'a str, sign: &str) -> Found<'a> {
    let after = rest.strip_prefix(sign)?;
    Some((Token { kind: Kind::Bar, text: &rest[..sign.len()] }, after))
}

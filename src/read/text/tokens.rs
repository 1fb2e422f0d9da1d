//! A right side as bars, quoted terminals, angled names, ranges, and the bare text between them.

use std::ops::Range;

use nom::Offset;

use super::Context;
use super::names::Names;
use super::outline::Written;
use crate::read::diagnostic::excerpt;
use crate::read::lex::{self, Met, Scan};
use crate::read::{Diagnostic, Note, Spacing, Switch, range};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Text that is still to be cut into symbols. It keeps the spaces around it.
    Bare,
    Quoted,
    /// A variable's name, from between angle brackets or of several words.
    Named,
    /// Any one of these characters.
    Range(Box<str>),
    Bar,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    /// Without quotes or angle brackets.
    pub(super) text: &'a str,
}

/// The tokens of every rule.
pub(super) struct Rules<'a, 'w> {
    written: &'w [Written<'a>],
    pub(super) tokens: Vec<Token<'a>>,
    spans: Vec<Range<usize>>,
}

impl<'a, 'w> Rules<'a, 'w> {
    pub(super) fn iter(&self) -> impl Iterator<Item = (&'w Written<'a>, &[Token<'a>])> {
        self.written.iter().zip(self.spans.iter().map(|span| &self.tokens[span.clone()]))
    }

    pub(super) fn alternatives(&self) -> impl Iterator<Item = &[Token<'a>]> {
        self.iter().flat_map(|(_, tokens)| tokens.split(|token| token.kind == Kind::Bar))
    }

    pub(super) fn alternatives_mut(&mut self) -> impl Iterator<Item = &mut [Token<'a>]> {
        let mut rest = &mut self.tokens[..];
        let rules = self.spans.iter().filter_map(move |span| rest.split_off_mut(..span.len()));
        rules.flat_map(|tokens| tokens.split_mut(|token| token.kind == Kind::Bar))
    }

    pub(super) fn texts(&self, kind: Kind) -> impl Iterator<Item = &'a str> {
        self.tokens.iter().filter(move |token| token.kind == kind).map(|token| token.text)
    }

    /// Whether some terminal is quoted. `""` is no terminal.
    pub(super) fn has_quotes(&self) -> bool {
        self.texts(Kind::Quoted).any(|text| !text.is_empty())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Angles {
    Names,
    Terminals,
}

pub(super) fn read<'a, 'w>(
    written: &'w [Written<'a>],
    names: &mut Names<'_>,
    context: &mut Context<'_>,
) -> Rules<'a, 'w> {
    let mut rules = split(written, names, Angles::Names, context);
    if !names.heads.some_angled && angles(&rules, names, context) == Angles::Terminals {
        rules = split(written, names, Angles::Terminals, context);
    } else if names.heads.some_angled && rules.texts(Kind::Named).next().is_some() {
        names.require_angles();
    }
    super::extras::remove(&mut rules, context);
    rules.texts(Kind::Bare).for_each(|text| check(text, context));
    rules
}

/// **Name or brackets.** `<X>` is a variable, unless no head is angled and either the file is compact
/// by request or X is a head and the file also has `<>`, a head without brackets, or `X → <X>`.
fn angles(rules: &Rules<'_, '_>, names: &Names<'_>, context: &mut Context<'_>) -> Angles {
    let head = rules.texts(Kind::Named).find(|name| names.is_head(name) && !name.contains(' '));
    let head = match (context.options.symbols, head) {
        (Some(Spacing::Compact), _) => return Angles::Terminals,
        (None, Some(head)) => excerpt(head),
        _ => return Angles::Names,
    };
    let has_head = |name: &str| {
        names.is_head(name)
            || (!lex::is_wordlike(name)
                && name.matches(char::is_uppercase).any(|it| names.is_head(it)))
    };
    let is_loop = |(rule, tokens): (&Written<'_>, &[Token<'_>])| {
        tokens
            .split(|it| it.kind == Kind::Bar)
            .any(|it| matches!(it, [only] if only.kind == Kind::Named && only.text == rule.head))
    };
    let is_mixed =
        rules.texts(Kind::Bare).any(|it| it.contains("<>") || lex::names(it).any(has_head));
    let (angles, taken, otherwise, spacing) = if is_mixed || rules.iter().any(is_loop) {
        (Angles::Terminals, "were read as terminals", "they mark variables", Spacing::Spaced)
    } else {
        (Angles::Names, "mark a variable", "they are terminals", Spacing::Compact)
    };
    context.log.note(|| {
        Note::offering(
            format!("The brackets of <{head}> {taken}."),
            otherwise,
            Switch::Symbols(spacing),
        )
    });
    angles
}

fn split<'a, 'w>(
    written: &'w [Written<'a>],
    names: &Names<'_>,
    angles: Angles,
    context: &mut Context<'_>,
) -> Rules<'a, 'w> {
    let or = context.options.or.as_deref().filter(|or| !or.is_empty());
    let has_and = written.iter().flat_map(|rule| &rule.pieces).any(|piece| piece.contains("&&"));
    let mut rules = Rules { written, tokens: Vec::new(), spans: Vec::with_capacity(written.len()) };
    for rule in written {
        let start = rules.tokens.len();
        let splitter = Splitter { names, angles, or, head: rule.head, has_and };
        for (index, &piece) in rule.pieces.iter().enumerate() {
            let so_far = &rules.tokens[start..];
            let is_repeat = so_far.last().is_some_and(|it| it.kind == Kind::Bar);
            let is_skipped = piece.starts_with('|')
                && (is_repeat || (index == 1 && so_far.is_empty() && is_ornament(rule, context)));
            splitter.split(&piece[usize::from(is_skipped)..], &mut rules.tokens, context);
        }
        super::extras::join_ranges(&mut rules.tokens, start);
        rules.spans.push(start..rules.tokens.len());
    }
    rules
}

/// In the BNF of language manuals every alternative has a bar before it, the first too.
fn is_ornament(rule: &Written<'_>, context: &mut Context<'_>) -> bool {
    let is_ornament = rule.arrow.ends_with('=') && rule.pieces.len() > 2;
    let taken = if is_ornament {
        "no alternative. If it is the empty word, write ε there"
    } else {
        "the empty word"
    };
    if rule.arrow != ":" {
        context.log.note(|| {
            Note::new(format!(
                "The gap before the first | of {} was read as {taken}.",
                excerpt(rule.head)
            ))
        });
    }
    is_ornament
}

struct Splitter<'s> {
    names: &'s Names<'s>,
    angles: Angles,
    or: Option<&'s str>,
    head: &'s str,
    has_and: bool,
}

impl Splitter<'_> {
    fn split<'a>(&self, text: &'a str, tokens: &mut Vec<Token<'a>>, context: &mut Context<'_>) {
        let bare =
            |text: &'a str| (!text.trim().is_empty()).then_some(Token { kind: Kind::Bare, text });
        let (mut scan, mut from) = (Scan::new(text), 0);
        while let Some((at, met)) = scan.step() {
            let (before, rest) = text.split_at(at);
            let ranged = |(after, range): (&'a str, String)| {
                (Kind::Range(range.into()), &rest[..rest.offset(after)], after)
            };
            let found = match met {
                Met::Quoted(inside) => Some(
                    range::quoted(rest)
                        .map_or((Kind::Quoted, inside, &text[scan.offset()..]), ranged),
                ),
                Met::Char('|')
                    if rest.starts_with("||") && self.is_operator(before, &rest[2..], context) =>
                {
                    scan.skip_to(at + 2);
                    None
                }
                Met::Char('|') => Some((Kind::Bar, &rest[..1], &rest[1..])),
                Met::Char('[') if let Ok(class) = range::class(rest) => Some(ranged(class)),
                Met::Char(_) => self.or_sign(before, rest).or_else(|| self.name(before, rest)),
            };
            if let Some((kind, inside, after)) = found {
                tokens.extend(bare(&text[from..at]));
                tokens.push(Token { kind, text: inside });
                from = text.len() - after.len();
                if from != scan.offset() {
                    scan.skip_to(from);
                }
            }
        }
        tokens.extend(bare(&text[from..]));
    }

    /// `||` is an operator in a file that also has `&&`, and in `E → E || T`.
    fn is_operator(&self, before: &str, after: &str, context: &mut Context<'_>) -> bool {
        let is_operator = self.has_and
            || (before.trim_end().ends_with(self.head)
                && before.trim_end().rsplit('|').next().map(str::trim) == Some(self.head)
                && after.starts_with(' '));
        let taken = if is_operator {
            "a terminal"
        } else {
            "an empty alternative between two bars. If it is a terminal, put it in quotes"
        };
        context.log.note(|| Note::new(format!("|| was read as {taken}.")));
        is_operator
    }

    fn or_sign<'a>(&self, before: &str, rest: &'a str) -> Option<(Kind, &'a str, &'a str)> {
        let (sign, after) = rest.split_at(self.or.filter(|or| rest.starts_with(or))?.len());
        let in_word = sign.starts_with(lex::is_name_char)
            && (before.ends_with(lex::is_name_char) || after.starts_with(lex::is_name_char));
        (!in_word).then_some((Kind::Bar, sign, after))
    }

    fn name<'a>(&self, before: &str, rest: &'a str) -> Option<(Kind, &'a str, &'a str)> {
        let heads = self.names.heads;
        if heads.some_phrase
            && !before.ends_with(lex::is_name_char)
            && let Some((name, _)) = self.names.whole_prefix(rest)
        {
            return Some((Kind::Named, name, &rest[name.len()..]));
        }
        if self.angles == Angles::Terminals || !rest.starts_with(['<', '⟨']) {
            return None;
        }
        let (after, inside) = lex::angled(rest).ok()?;
        let is_tight = inside.trim() == inside || rest.starts_with('⟨');
        let is_simple = inside.chars().all(|c| lex::is_name_char(c) || " -.'\\{}".contains(c));
        let is_name = (is_tight && (is_simple || heads.some_angled))
            || (heads.some_angled && (heads.some_padded || self.names.is_head(inside.trim())));
        is_name.then_some((Kind::Named, inside, after))
    }
}

/// Finds what cannot be meant as a terminal in bare text.
fn check(text: &str, context: &mut Context<'_>) {
    for (at, c) in text.char_indices().filter(|&(_, c)| !c.is_ascii_alphanumeric() && c != ' ') {
        let (before, rest) = text.split_at(at);
        let (sign, after) = rest.split_at(c.len_utf8());
        let (place, message, help) = match c {
            '\'' | '"' | '“' | '„'
                if after.starts_with(lex::is_name_char)
                    && !before.ends_with(|c| lex::is_name_char(c) || c == '\'') =>
            {
                (
                    sign,
                    "this quote is never closed".to_owned(),
                    "close it on the same line, or write a quote that is a terminal as \"'\" or '\"'",
                )
            }
            '\\' if let Ok((_, name)) = lex::simple_name(after)
                && name.chars().take_while(char::is_ascii_alphabetic).count() > 1 =>
            {
                (
                    &rest[..=name.len()],
                    format!("\\{} is no LaTeX command that gramstep knows", excerpt(name)),
                    "write the symbol itself, or put this in quotes if it is a terminal",
                )
            }
            '\u{FFFD}' | '\u{E000}'..='\u{F8FF}' => (
                sign,
                format!(
                    "the character {} stands for one that was lost in copying",
                    c.escape_unicode()
                ),
                "type the symbol again",
            ),
            _ if c.is_control() && !c.is_whitespace() => (
                sign,
                format!("{} is a control character", c.escape_unicode()),
                "if it was ε before it was copied, type eps; if it is a terminal, put it in quotes",
            ),
            _ => continue,
        };
        return context.error(place, Diagnostic::new(message).help(help));
    }
}

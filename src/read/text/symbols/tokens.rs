//! A right side as bars, quoted terminals, angled names, ranges, and the bare text between them.

use std::ops::Range;

use super::extras;
use super::splitter::{Angles, Splitter};
use crate::read::diagnostic::excerpt;
use crate::read::text::Context;
use crate::read::text::names::Names;
use crate::read::text::written::Written;
use crate::read::{Diagnostic, Spacing, Switch, lex};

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

impl Token<'_> {
    pub(super) fn is_bar(&self) -> bool {
        self.kind == Kind::Bar
    }
}

/// The texts of the tokens of one kind.
pub(super) fn texts<'a>(tokens: &[Token<'a>], kind: Kind) -> impl Iterator<Item = &'a str> {
    tokens.iter().filter(move |token| token.kind == kind).map(|token| token.text)
}

/// The tokens of every rule.
pub(super) struct Rules<'a> {
    written: &'a [Written<'a>],
    pub(super) tokens: Vec<Token<'a>>,
    spans: Vec<Range<usize>>,
}

impl<'a> Rules<'a> {
    fn new(written: &'a [Written<'a>], mut splitter: Splitter<'_>) -> Self {
        let mut tokens = Vec::new();
        let span = |rule| {
            let start = tokens.len();
            splitter.split(rule, &mut tokens);
            extras::join_ranges(&mut tokens, start);
            start..tokens.len()
        };
        let spans = written.iter().map(span).collect();
        Self { written, tokens, spans }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&'a Written<'a>, &[Token<'a>])> {
        self.written.iter().zip(self.spans.iter().map(|span| &self.tokens[span.clone()]))
    }

    pub(super) fn alternatives(&self) -> impl Iterator<Item = &[Token<'a>]> {
        self.iter().flat_map(|(_, tokens)| tokens.split(Token::is_bar))
    }

    pub(super) fn alternatives_mut(&mut self) -> impl Iterator<Item = &mut [Token<'a>]> {
        let mut rest = &mut self.tokens[..];
        let rules = self.spans.iter().filter_map(move |span| rest.split_off_mut(..span.len()));
        rules.flat_map(|tokens| tokens.split_mut(Token::is_bar))
    }

    pub(super) fn texts(&self, kind: Kind) -> impl Iterator<Item = &'a str> {
        texts(&self.tokens, kind)
    }

    pub(super) fn has(&self, kind: Kind) -> bool {
        self.texts(kind).any(|text| !text.is_empty())
    }
}

pub(super) fn read<'a>(
    written: &'a [Written<'a>],
    names: &mut Names<'_>,
    context: &mut Context<'_>,
) -> Rules<'a> {
    let split = |angles, context: &mut Context<'_>| {
        Rules::new(
            written,
            Splitter::new(written, names, angles, context.options, &mut context.log),
        )
    };
    let mut rules = split(Angles::Names, context);
    if names.heads.some_angled && rules.has(Kind::Named) {
        names.require_angles();
    } else if !names.heads.some_angled && angles(&rules, names, context) == Angles::Terminals {
        rules = split(Angles::Terminals, context);
    }
    extras::remove(&mut rules, context);
    for (place, error) in rules.texts(Kind::Bare).filter_map(first_fault) {
        context.error(place, error);
    }
    rules
}

/// **Name or brackets.** `<X>` is a variable, unless no head is angled and either the file is
/// compact by request or X is a head and the file also has `<>`, a bare head, or `X → <X>`.
fn angles(rules: &Rules<'_>, names: &Names<'_>, context: &mut Context<'_>) -> Angles {
    let head =
        rules.texts(Kind::Named).find(|name| names.is_head(name) && !names.heads.some_phrase);
    let head = match (context.options.symbols, head) {
        (Some(Spacing::Compact), _) => return Angles::Terminals,
        (None, Some(head)) => excerpt(head),
        _ => return Angles::Names,
    };
    let has_head = |run: &str| {
        names.is_head(run)
            || (!lex::is_wordlike(run) && lex::letters(run).any(|it| names.is_head(it)))
    };
    let has_loop = |(rule, tokens): (&Written<'_>, &[Token<'_>])| {
        let is_own = |token: &Token<'_>| token.kind == Kind::Named && token.text == rule.head;
        tokens.split(Token::is_bar).any(|body| matches!(body, [only] if is_own(only)))
    };
    let is_mixed =
        rules.texts(Kind::Bare).any(|it| it.contains("<>") || lex::names(it).any(has_head));
    let (angles, taken, otherwise, other) = if is_mixed || rules.iter().any(has_loop) {
        (Angles::Terminals, "were read as terminals", "they mark variables", Spacing::Spaced)
    } else {
        (Angles::Names, "mark a variable", "they are terminals", Spacing::Compact)
    };
    context.log.offer(
        format_args!("The brackets of <{head}> {taken}."),
        otherwise,
        Switch::Symbols(other),
    );
    angles
}

/// What cannot be meant as a terminal in bare text.
fn first_fault(text: &str) -> Option<(&str, Diagnostic)> {
    text.match_indices(|c: char| !c.is_ascii_alphanumeric() && c != ' ').find_map(|(at, sign)| {
        let (before, after) = (&text[..at], &text[at + sign.len()..]);
        let c = sign.chars().next()?;
        let opens_word =
            after.starts_with(lex::is_name_char) && !before.ends_with(lex::is_name_part);
        let command = after.split(|c: char| !c.is_ascii_alphabetic()).next()?;
        Some(match c {
            '\'' | '"' | '“' | '„' if opens_word => {
                let help =
                    "close it on its line, or write a quote that is a terminal as \"'\" or '\"'";
                (sign, Diagnostic::new("this quote is never closed").help(help))
            }
            '\\' if command.len() > 1 => {
                let message =
                    format!("\\{} is no LaTeX command that gramstep knows", excerpt(command));
                let help = "write the symbol itself, or put this in quotes if it is a terminal";
                (&text[at..=at + command.len()], Diagnostic::new(message).help(help))
            }
            '\u{FFFD}' | '\u{E000}'..='\u{F8FF}' => {
                let message =
                    format!("{} stands for a character that was lost", c.escape_unicode());
                (sign, Diagnostic::new(message).help("type the symbol again"))
            }
            _ if c.is_control() && !c.is_whitespace() => {
                let message = format!("{} is a control character", c.escape_unicode());
                let help = "if it was ε in a PDF, type eps; if it is a terminal, put it in quotes";
                (sign, Diagnostic::new(message).help(help))
            }
            _ => return None,
        })
    })
}

//! A right side as bars, quoted terminals, angled names, ranges, and the bare text between them.

use nom::Offset;

use crate::read::plain::layout::Written;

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
    /// A bracket or a sign of EBNF.
    Operator,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    /// Without quotes or angle brackets.
    pub(super) text: &'a str,
}

impl<'a> Token<'a> {
    /// A token for bare text, unless it is only spaces.
    pub(super) fn bare(text: &'a str) -> Option<Self> {
        (!text.trim().is_empty()).then_some(Self { kind: Kind::Bare, text })
    }

    pub(super) fn is_bar(&self) -> bool {
        self.kind == Kind::Bar
    }
}

/// The right side of one rule.
#[derive(Clone)]
pub(super) struct Side<'a> {
    pub(super) rule: &'a Written<'a>,
    pub(super) tokens: Vec<Token<'a>>,
    /// Whether a sign ended it, or another rule on its line.
    pub(super) is_ended: bool,
}

impl<'a> Side<'a> {
    pub(super) fn alternatives(&self) -> impl Iterator<Item = &[Token<'a>]> {
        self.tokens.split(Token::is_bar)
    }

    /// The same side with a token of its own for each slice that `find` gives of some bare text.
    pub(super) fn split(&self, kind: &Kind, find: impl Fn(&'a str) -> Option<&'a str>) -> Self {
        let mut tokens = Vec::with_capacity(self.tokens.len());
        for token in &self.tokens {
            if token.kind != Kind::Bare {
                tokens.push(token.clone());
                continue;
            }
            let mut rest = token.text;
            while let Some(text) = find(rest) {
                let (before, found) = rest.split_at(rest.offset(text));
                tokens.extend(Token::bare(before));
                tokens.push(Token { kind: kind.clone(), text });
                rest = &found[text.len()..];
            }
            tokens.extend(Token::bare(rest));
        }
        Self { tokens, ..*self }
    }
}

pub(super) fn alternatives<'a, 's>(sides: &'s [Side<'a>]) -> impl Iterator<Item = &'s [Token<'a>]> {
    sides.iter().flat_map(Side::alternatives)
}

/// The texts of the tokens of one kind.
pub(super) fn texts<'a>(sides: &[Side<'a>], kind: Kind) -> impl Iterator<Item = &'a str> {
    let tokens = sides.iter().flat_map(|side| &side.tokens);
    tokens.filter(move |token| token.kind == kind).map(|token| token.text)
}

pub(super) fn has(sides: &[Side<'_>], kind: Kind) -> bool {
    texts(sides, kind).any(|text| !text.is_empty())
}

/// The text of an alternative that is all bare.
pub(super) fn lone_text<'a>(alternative: &[Token<'a>]) -> Option<&'a str> {
    match alternative {
        [Token { kind: Kind::Bare, text }] => Some(text.trim()),
        _ => None,
    }
}

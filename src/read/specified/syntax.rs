//! The syntax tree that every notation is parsed into.
//!
//! A right side is a flat list in postfix order, so nothing that walks it needs recursion:
//! `a (b c | d)* | e` is `a b c Sequence(2) d Group(2) Repeat(1) Bar e`.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::read::Note;
use crate::read::precedence::Associativity;

/// A file as it was written. Each `place` in it is a slice of the file's text.
#[derive(Default)]
pub(super) struct Syntax<'a> {
    pub(super) definitions: Vec<Definition<'a>>,
    pub(super) start: Option<&'a str>,
    pub(super) undefined: Undefined,
    /// The names that are known to be tokens, each with its literal if it has one.
    pub(super) tokens: IndexMap<&'a str, Option<Cow<'a, str>>, FxBuildHasher>,
    /// The tokens that never reach the parser.
    pub(super) skipped: FxHashSet<&'a str>,
    /// Whether the file shows every token there is, which gives "any token" a meaning.
    pub(super) has_all_tokens: bool,
    /// The levels of precedence, the loosest first.
    pub(super) levels: Vec<(Associativity, Vec<Atom<'a>>)>,
    pub(super) notes: Vec<Note>,
    pub(super) evidence: Evidence,
}

/// How strongly a text shows that it is in the notation which parsed it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// It is something else, whatever the file is called.
    #[default]
    Against,
    /// It could as well be typed text.
    Possible,
    /// It is in the notation if all of it parses.
    Likely,
    /// Where it does not parse, it has a mistake.
    Certain,
}

/// What a name with no definition stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Undefined {
    #[default]
    Terminal,
    Variable,
}

/// A head and its alternatives. A repeated head adds to them.
pub(super) struct Definition<'a> {
    pub(super) head: Cow<'a, str>,
    pub(super) place: &'a str,
    pub(super) body: Vec<Node<'a>>,
}

#[derive(Clone, Debug)]
pub(super) struct Node<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) place: &'a str,
}

/// An operand, or an operator on the operands before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    Atom(Atom<'a>),
    /// Several terminals in a row.
    Literals(Vec<Cow<'a, str>>),
    /// A terminal for each character.
    Characters(Box<str>, Case),
    /// Any one character of these.
    Class(Vec<RangeInclusive<char>>),
    /// Any one token.
    Wildcard,
    /// Yacc's `%prec`, which stands for no symbol.
    Precedence(Box<Atom<'a>>),
    /// Something that has no context-free meaning.
    Unsupported(Feature),
    /// So many operands in a row.
    Sequence(usize),
    /// One of so many operands.
    Group(usize),
    /// One of so many operands, a number of times.
    Repeat(usize, Count),
    /// The words of one operand that are not words of the next.
    Except,
    /// Any token but those of the operand.
    Not,
    /// The end of one of the definition's own alternatives.
    Bar,
}

/// One symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Atom<'a> {
    Name(Cow<'a, str>),
    /// A terminal, or the empty word if it has no text.
    Literal(Cow<'a, str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Exact,
    Either,
}

/// How often an operand stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Count {
    pub(super) min: usize,
    pub(super) max: Option<usize>,
}

/// What a notation can say and a context-free grammar cannot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feature {
    Arguments,
    Features,
    Prose,
    Negation,
    Wildcard,
    Goal,
    Pushback,
}

impl<'a> Syntax<'a> {
    pub(super) fn define(&mut self, head: &'a str, body: Vec<Node<'a>>) {
        self.definitions.push(Definition { head: head.into(), place: head, body });
    }

    /// Records a sign of the notation. The strongest one counts.
    pub(super) fn observe(&mut self, evidence: Evidence) {
        self.evidence = self.evidence.max(evidence);
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = &Node<'a>> {
        self.definitions.iter().flat_map(|definition| &definition.body)
    }

    pub(super) fn heads(&self) -> FxHashSet<&str> {
        self.definitions.iter().map(|definition| &*definition.head).collect()
    }

    /// Each use of a name that has no definition.
    pub(super) fn undefined_names(&self) -> impl Iterator<Item = &str> {
        let heads = self.heads();
        self.nodes().filter_map(Node::name).filter(move |name| !heads.contains(name))
    }

    pub(super) fn has_literal(&self) -> bool {
        self.nodes().any(|node| matches!(node.kind, Kind::Atom(Atom::Literal(_))))
    }
}

impl Node<'_> {
    pub(super) fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Atom(Atom::Name(name)) => Some(name),
            _ => None,
        }
    }
}

impl<'a> Kind<'a> {
    pub(super) const EMPTY: Self = Self::Sequence(0);

    pub(super) fn name(name: impl Into<Cow<'a, str>>) -> Self {
        Self::Atom(Atom::Name(name.into()))
    }

    pub(super) fn literal(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Atom(Atom::Literal(text.into()))
    }
}

impl Count {
    pub(super) const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub(super) const ANY: Self = Self { min: 0, max: None };
    pub(super) const SOME: Self = Self { min: 1, max: None };

    pub(super) fn exactly(times: usize) -> Self {
        Self { min: times, max: Some(times) }
    }
}

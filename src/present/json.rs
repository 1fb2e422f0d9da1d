//! A document's data. Lists are made while they are written, and trees stay flat, so neither the
//! size nor the depth of a result is bounded by memory or the stack.

use std::borrow::Cow;

use crate::grammar::{Grammar, Letter, Rule, Symbol, Symbols, Variable};
use crate::parse::Tree;
use crate::text::Sentence;

pub(crate) type Fields<'a> = Vec<(&'static str, Json<'a>)>;

pub(crate) enum Json<'a> {
    Null,
    Bool(bool),
    Number(usize),
    Text(Cow<'a, str>),
    Symbol(&'a Symbols, Symbol),
    Tree(&'a Symbols, &'a Tree),
    List(Box<dyn Iterator<Item = Self> + 'a>),
    Object(Fields<'a>),
    /// An object whose keys are the user's names.
    Map(Vec<(&'a str, Self)>),
    /// Any number of values, one on each line.
    Lines(Box<dyn Iterator<Item = Self> + 'a>),
}

impl<'a> Json<'a> {
    pub(crate) fn list(items: impl IntoIterator<Item = impl Into<Self> + 'a> + 'a) -> Self {
        Self::List(Box::new(items.into_iter().map(Into::into)))
    }

    pub(crate) fn lines(items: impl IntoIterator<Item = Self> + 'a) -> Self {
        Self::Lines(Box::new(items.into_iter()))
    }

    pub(crate) fn body(symbols: &'a Symbols, body: impl IntoIterator<Item = Symbol> + 'a) -> Self {
        Self::list(body.into_iter().map(|symbol| Self::Symbol(symbols, symbol)))
    }

    pub(crate) fn rules(
        symbols: &'a Symbols,
        rules: impl IntoIterator<Item = &'a Rule> + 'a,
    ) -> Self {
        Self::list(rules.into_iter().map(|rule| {
            let body = Self::body(symbols, rule.body.iter().copied());
            Self::Object(vec![("head", symbols.name(rule.head).into()), ("body", body)])
        }))
    }

    pub(crate) fn grammar(grammar: &'a Grammar) -> Self {
        Self::Object(Self::grammar_fields(grammar))
    }

    pub(crate) fn grammar_fields(grammar: &'a Grammar) -> Fields<'a> {
        let symbols = grammar.symbols();
        let rules = Self::rules(symbols, grammar.rules());
        vec![("start", symbols.name(grammar.start()).into()), ("rules", rules)]
    }

    pub(crate) fn names(
        symbols: &'a Symbols,
        variables: impl IntoIterator<Item = Variable> + 'a,
    ) -> Self {
        Self::list(variables.into_iter().map(|variable| symbols.name(variable)))
    }

    pub(crate) fn word(symbols: &'a Symbols, word: &'a [Letter]) -> Self {
        Self::list(word.iter().map(|letter| letter.name(symbols)))
    }

    pub(crate) fn trees(symbols: &'a Symbols, trees: &'a [Tree]) -> Self {
        Self::list(trees.iter().map(|tree| Self::Tree(symbols, tree)))
    }
}

impl From<bool> for Json<'_> {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl From<usize> for Json<'_> {
    fn from(value: usize) -> Self {
        Self::Number(value)
    }
}

impl<'a> From<&'a str> for Json<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Json<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<Sentence> for Json<'_> {
    fn from(sentence: Sentence) -> Self {
        String::from(sentence).into()
    }
}

impl<T: Into<Self>> From<Option<T>> for Json<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

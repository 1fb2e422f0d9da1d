//! Which symbol a name or a literal stands for.
//!
//! A token with both a name and a literal is one terminal. It is called as the rules first call
//! it, and its other spelling becomes an alias.

use std::borrow::Cow;
use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_normalization::UnicodeNormalization;

use crate::grammar::{Rule, Symbol, Symbols, Terminal};
use crate::read::precedence::{Level, Precedence};
use crate::read::signs;
use crate::read::specified::syntax::{Atom, Kind, Syntax};

pub(super) struct Tokens<'s> {
    syntax: &'s Syntax<'s>,
    /// How many variables the file itself has. The later ones are helpers.
    own_variables: usize,
    /// For each literal of a declared token, the index of the first token that has it.
    owners: FxHashMap<&'s str, usize>,
    /// The terminal of each declared token, once a rule has used it.
    terminals: Vec<Option<Terminal>>,
    all: Option<Vec<Terminal>>,
    /// The names that have neither rules nor a declaration.
    pub(super) undeclared: IndexSet<Terminal, FxBuildHasher>,
    /// The names that were read as the empty word.
    pub(super) dropped: IndexSet<&'s str, FxBuildHasher>,
}

impl<'s> Tokens<'s> {
    pub(super) fn new(syntax: &'s Syntax<'s>, own_variables: usize) -> Self {
        let literals = syntax.tokens.values().enumerate().rev();
        Self {
            syntax,
            own_variables,
            owners: literals.filter_map(|(index, it)| Some((it.as_deref()?, index))).collect(),
            terminals: vec![None; syntax.tokens.len()],
            all: None,
            undeclared: IndexSet::default(),
            dropped: IndexSet::default(),
        }
    }

    /// Gives nothing for the empty word.
    pub(super) fn symbol(&mut self, atom: &'s Atom<'s>, symbols: &mut Symbols) -> Option<Symbol> {
        match atom {
            Atom::Literal(text) if text.is_empty() => None,
            Atom::Literal(_) => Some(self.terminal(atom, symbols).into()),
            Atom::Name(name) => {
                let variable = symbols.find_variable(name);
                if let Some(variable) = variable.filter(|it| it.index() < self.own_variables) {
                    return Some(variable.into());
                }
                let is_declared = self.declared(atom).is_some();
                if self.syntax.skipped.contains(&**name)
                    || (!is_declared && signs::is_empty_word(name))
                {
                    self.dropped.insert(name);
                    return None;
                }
                let terminal = self.terminal(atom, symbols);
                self.undeclared.extend((!is_declared).then_some(terminal));
                Some(terminal.into())
            }
        }
    }

    /// The index of the declared token that an atom spells.
    fn declared(&self, atom: &Atom<'_>) -> Option<usize> {
        match atom {
            Atom::Name(name) => self.syntax.tokens.get_index_of(&**name),
            Atom::Literal(text) => self.owners.get(&**text).copied(),
        }
    }

    fn terminal(&mut self, atom: &Atom<'_>, symbols: &mut Symbols) -> Terminal {
        let Some(index) = self.declared(atom) else {
            return symbols.terminal(&self.spelling(atom));
        };
        let terminal =
            self.terminals[index].unwrap_or_else(|| symbols.terminal(&self.spelling(atom)));
        *self.terminals[index].insert(terminal)
    }

    /// The name that an atom gives its terminal.
    fn spelling<'a>(&self, atom: &'a Atom<'_>) -> Cow<'a, str> {
        match atom {
            // The keyword `'NUMBER'` is not the token `NUMBER`, so it keeps its quotes.
            Atom::Literal(text) if self.names_another(text) => format!("'{text}'").into(),
            Atom::Literal(text) if !text.is_ascii() => text.nfc().collect::<String>().into(),
            Atom::Literal(text) | Atom::Name(text) => Cow::Borrowed(text),
        }
    }

    fn names_another(&self, literal: &str) -> bool {
        let named = self.syntax.tokens.get_index_of(literal);
        named.is_some() && named != self.owners.get(literal).copied()
    }

    /// Every token that can reach the parser.
    pub(super) fn all(&mut self, symbols: &mut Symbols) -> &[Terminal] {
        let all = self.all.take().unwrap_or_else(|| {
            let syntax = self.syntax;
            let literals = syntax.nodes().filter_map(|node| match &node.kind {
                Kind::Atom(atom @ Atom::Literal(text)) if !text.is_empty() => Some(atom.clone()),
                _ => None,
            });
            let names = syntax.tokens.keys().filter(|&name| !syntax.skipped.contains(name));
            let atoms = literals.chain(names.map(|&name| Atom::Name(name.into())));
            atoms.map(|atom| self.terminal(&atom, symbols)).unique().collect()
        });
        self.all.insert(all)
    }

    pub(super) fn add_aliases(&self, symbols: &mut Symbols) {
        for ((name, literal), terminal) in self.syntax.tokens.iter().zip(&self.terminals) {
            if let (Some(literal), Some(terminal)) = (literal, *terminal) {
                symbols.add_alias(name, terminal);
                symbols.add_alias(literal, terminal);
            }
        }
    }

    /// The declared levels and the rules' own, with each token called as its terminal is.
    pub(super) fn precedence(
        &self,
        overrides: Vec<(Rule, &Atom<'_>)>,
        symbols: &Symbols,
    ) -> Precedence {
        let used = self.terminals.iter().map(|it| it.map(|it| Arc::<str>::from(symbols.name(it))));
        let mut names = used.collect_vec();
        let mut name = |atom: &Atom<'_>| match self.declared(atom) {
            Some(index) => names[index].get_or_insert_with(|| self.spelling(atom).into()).clone(),
            None => Arc::from(self.spelling(atom)),
        };
        let levels = self.syntax.levels.iter().map(|(associativity, tokens)| Level {
            associativity: *associativity,
            tokens: tokens.iter().map(&mut name).collect(),
        });
        let levels = levels.collect();
        let overrides = overrides.into_iter().map(|(rule, token)| (rule, name(token))).collect();
        Precedence { levels, overrides }
    }
}

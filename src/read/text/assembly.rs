//! Tokens to rules over variables and terminals.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cut::{Class, Cutter};
use super::ebnf::{self, Builder, Dialect};
use super::names::{Meaning, Names, plain};
use super::outline::Written;
use super::tokens::{Kind, Rules, Token};
use super::{Context, spacing};
use crate::english::{self, agree};
use crate::grammar::{Body, Rule, Symbol};
use crate::limits::CONVERSION_RULES;
use crate::read::diagnostic::excerpt;
use crate::read::draft::{self, Draft};
use crate::read::signs::{self, Empty};
use crate::read::{Diagnostic, Note, Spacing, Switch, lex};

/// A mistake and the text that it is in.
type Fault<'a> = (&'a str, Diagnostic);

struct Assembly<'a, 'b, 'c> {
    cutter: Cutter<'b>,
    dialect: Dialect,
    builder: Builder<'a>,
    draft: &'b mut Draft,
    context: &'b mut Context<'c>,
    /// The signs for the empty word that somewhere are a whole alternative.
    lone_signs: FxHashSet<&'a str>,
    bare: FixedBitSet,
    pieces: Vec<&'a str>,
}

/// Adds the rules to the draft, and gives the terminals that were neither quoted nor declared.
pub(super) fn build(
    rules: &Rules<'_, '_>,
    names: &Names<'_>,
    spacing: Spacing,
    draft: &mut Draft,
    context: &mut Context<'_>,
) -> FixedBitSet {
    let solo =
        if spacing == Spacing::Compact { spacing::solo_characters(rules) } else { <_>::default() };
    let cutter = Cutter { names, spacing, is_chosen: context.options.symbols.is_some(), solo };
    let lone_signs = rules
        .alternatives()
        .filter_map(lone_text)
        .filter(|it| signs::empty(it).is_some())
        .collect();
    let dialect = ebnf::dialect(rules, names);
    let (builder, bare, pieces) = Default::default();
    let mut assembly =
        Assembly { cutter, dialect, builder, draft, context, lone_signs, bare, pieces };
    if dialect == Dialect::Ebnf {
        // A helper must not take the name of a variable that is still to come.
        rules.texts(Kind::Named).for_each(|name| _ = assembly.named(name));
    }
    for (rule, tokens) in rules.iter() {
        if let Err((place, error)) = assembly.rule(rule, tokens) {
            _ = assembly.builder.finish();
            assembly.context.error(place, error);
        }
    }
    assembly.note();
    assembly.draft.rules.append(&mut assembly.builder.helpers);
    assembly.bare
}

fn lone_text<'a>(alternative: &[Token<'a>]) -> Option<&'a str> {
    matches!(alternative, [only] if only.kind == Kind::Bare).then(|| alternative[0].text.trim())
}

impl<'a> Assembly<'a, '_, '_> {
    fn rule(&mut self, rule: &Written<'a>, tokens: &[Token<'a>]) -> Result<(), Fault<'a>> {
        let name = plain(rule.head);
        let (head, helpers) = (self.draft.symbols.variable(&name), self.builder.helpers.len());
        self.builder.stem.clear();
        self.builder
            .stem
            .extend(name.chars().take(30).map(|c| if lex::is_name_char(c) { c } else { '_' }));
        let is_edge = |at: usize| tokens.get(at).is_none_or(|token| token.kind == Kind::Bar);
        for (at, token) in tokens.iter().enumerate() {
            self.token(token, is_edge(at.wrapping_sub(1)) && is_edge(at + 1))?;
            if self.draft.rules.len() + self.builder.size() > CONVERSION_RULES * 4 {
                let limit = english::number(CONVERSION_RULES * 4);
                return Err((
                    token.text,
                    Diagnostic::new(format!("the grammar has more than {limit} rules")),
                ));
            }
        }
        let unclosed = |opener: &'a str| {
            let error = Diagnostic::new(format!("this {opener} is never closed"));
            (opener, error.help(format!("close it, or write \"{opener}\" if it is a terminal")))
        };
        let first = self.draft.rules.len();
        self.draft
            .rules
            .extend(self.builder.finish().map_err(unclosed)?.map(|body| Rule { head, body }));
        let mut added = self.draft.rules[first..].iter().chain(&self.builder.helpers[helpers..]);
        added
            .try_for_each(|it| draft::check_length(it.body.len()))
            .map_err(|error| (rule.head, error))
    }

    fn token(&mut self, token: &Token<'a>, is_alone: bool) -> Result<(), Fault<'a>> {
        let symbols = &mut self.draft.symbols;
        match &token.kind {
            Kind::Bar => self.builder.bar(),
            Kind::Quoted => {
                let name = lex::unescape(token.text);
                self.builder.push((!name.is_empty()).then(|| symbols.terminal(&name).into()));
            }
            Kind::Named => {
                let symbol = self.named(token.text);
                self.builder.push(symbol);
            }
            Kind::Range(letters) => {
                let terminals = letters
                    .matches(|_| true)
                    .map(|it| Body::from_elem(symbols.terminal(it).into(), 1))
                    .collect_vec();
                if is_alone {
                    self.builder.alternatives(terminals)
                } else {
                    self.builder.choice(terminals, symbols)
                }
            }
            Kind::Bare if self.dialect == Dialect::Ebnf => self.with_operators(token.text)?,
            Kind::Bare => self.bare(token.text, is_alone),
        }
        Ok(())
    }

    /// Algol's `<empty>` is the empty word, unless it has rules.
    fn named(&mut self, inside: &str) -> Option<Symbol> {
        let (name, symbols) = (lex::angled_name(inside), &mut self.draft.symbols);
        match self.cutter.names.find(&name) {
            Some(Meaning::Terminal) => Some(symbols.terminal(&name).into()),
            None if inside.eq_ignore_ascii_case("empty") || signs::empty(inside).is_some() => {
                self.context
                    .log
                    .note(|| Note::new(format!("<{inside}> was read as the empty word.")));
                None
            }
            _ => Some(symbols.variable(&name).into()),
        }
    }

    fn with_operators(&mut self, mut text: &'a str) -> Result<(), Fault<'a>> {
        loop {
            let (words, rest) = text.split_at(text.find(ebnf::OPERATORS).unwrap_or(text.len()));
            for word in words.split_whitespace() {
                // Other dialects have these for exceptions, negations, wildcards and choices.
                let is_foreign = word.starts_with(['-', '~', '!', '^', '.', '/', '\\']);
                if is_foreign && self.cutter.class(word) == Class::Terminal {
                    let error = Diagnostic::new(format!(
                        "{} is not a name, a quoted terminal or an operator of EBNF",
                        excerpt(word)
                    ));
                    return Err((word, error.help("put a terminal in quotes; exceptions and negations must be spelled out as rules")));
                }
                self.bare(word, true);
            }
            if rest.is_empty() {
                return Ok(());
            }
            // `{x}+` is one or more.
            let (sign, after) = rest.split_at(if rest.starts_with("}+") { 2 } else { 1 });
            self.builder.operator(sign, &mut self.draft.symbols).map_err(|error| (sign, error))?;
            text = after;
        }
    }

    fn bare(&mut self, text: &'a str, is_alone: bool) {
        let mut pieces = std::mem::take(&mut self.pieces);
        text.split_whitespace().for_each(|word| self.cutter.cut(word, &mut pieces));
        let is_alone = is_alone && pieces.len() == 1;
        for piece in pieces.drain(..) {
            let symbol = match self.cutter.class(piece) {
                Class::Variable(variable) => Some(variable.into()),
                Class::Ruleless => Some(self.draft.symbols.variable(piece).into()),
                Class::Declared => Some(self.draft.symbols.terminal(piece).into()),
                Class::Empty(sign) if self.is_empty(piece, sign, is_alone) => None,
                Class::Empty(_) | Class::Terminal => {
                    let terminal = self.draft.symbols.terminal(piece);
                    self.bare.grow_and_insert(terminal.index());
                    Some(terminal.into())
                }
            };
            self.builder.push(symbol);
        }
        self.pieces = pieces;
    }

    /// **Empty word or terminal.** A bare `ε` is always the empty word, `λ` is if it is a whole
    /// alternative somewhere, and a look-alike is where it stands alone.
    fn is_empty(&mut self, text: &str, sign: Empty, is_alone: bool) -> bool {
        let is_empty = is_alone
            || sign == Empty::Always
            || (sign == Empty::Alone && self.lone_signs.contains(text));
        let log = &mut self.context.log;
        if !is_empty {
            log.note(|| {
                Note::new(format!(
                    "{text} stands beside other symbols, so it was read as a terminal."
                ))
            });
        } else if !is_alone || sign == Empty::LookAlike {
            log.note(|| {
                Note::new(format!(
                    "{text} was read as the empty word. If it is a terminal, put it in quotes."
                ))
            });
        }
        is_empty
    }

    fn note(&mut self) {
        let (symbols, log) = (&self.draft.symbols, &mut self.context.log);
        let bare = || {
            symbols
                .terminals()
                .filter(|it| self.bare.contains(it.index()))
                .map(|it| symbols.name(it))
        };
        let whole = bare()
            .filter(|name| self.cutter.spacing == Spacing::Compact && signs::is_token_name(name))
            .collect_vec();
        if !whole.is_empty() {
            let taken = format!(
                "{} {}.",
                english::all_of(&whole),
                agree(whole.len(), "was read as one terminal", "were each read as one terminal")
            );
            log.note(|| {
                Note::offering(taken, "each letter is a symbol", Switch::Symbols(Spacing::Compact))
            });
        }
        let helpers =
            self.builder.helpers.iter().map(|rule| rule.head).dedup().map(|it| symbols.name(it));
        let note = match (self.dialect, english::all_of(helpers)) {
            (Dialect::Textbook, _) => return,
            (Dialect::Mixed, _) => "Bare brackets, ?, * and + were read as terminals, as other terminals are bare too. If they are EBNF, put every terminal in quotes.".to_owned(),
            (Dialect::Ebnf, helpers) if helpers.is_empty() => "Bare brackets and commas were read as EBNF. If they are terminals, put them in quotes.".to_owned(),
            (Dialect::Ebnf, helpers) => format!("Bare brackets, ?, * and + were read as EBNF, and became {helpers}."),
        };
        log.note(|| Note::new(note));
    }
}

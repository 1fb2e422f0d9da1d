//! Tokens to rules over variables and terminals.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::cut::{Class, Cutter};
use super::ebnf::{self, Dialect};
use super::tokens::{Kind, Rules, Token};
use crate::grammar::{Body, Rule, Symbol};
use crate::read::diagnostic::{Fault, excerpt};
use crate::read::draft::{self, Draft};
use crate::read::log::Log;
use crate::read::signs::{self, Empty};
use crate::read::text::Context;
use crate::read::text::names::{Meaning, Names, plain};
use crate::read::text::written::Written;
use crate::read::{Diagnostic, Spacing, Switch, lex};
use crate::text::{self, agree};

/// Whether a token is a whole alternative.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Company {
    Alone,
    WithOthers,
}

struct Assembly<'a, 'b> {
    cutter: Cutter<'b>,
    dialect: Dialect,
    builder: Builder<'a>,
    draft: &'b mut Draft,
    log: &'b mut Log,
    /// The signs for the empty word that somewhere are a whole alternative.
    lone_signs: FxHashSet<&'a str>,
    bare: FixedBitSet,
    /// Room for the symbols of one token.
    pieces: Vec<&'a str>,
}

/// Adds the rules to the draft, and gives the terminals that were neither quoted nor declared.
pub(super) fn build<'a>(
    rules: &Rules<'a>,
    names: &Names<'_>,
    spacing: Spacing,
    draft: &mut Draft,
    context: &mut Context<'_>,
) -> FixedBitSet {
    let lone_sign = |alternative: &[Token<'a>]| match alternative {
        [Token { kind: Kind::Bare, text }] => {
            Some(text.trim()).filter(|it| signs::is_empty_word(it))
        }
        _ => None,
    };
    let mut assembly = Assembly {
        cutter: Cutter::new(rules, names, spacing, context.options),
        dialect: ebnf::dialect(rules, names),
        builder: Builder::default(),
        draft,
        log: &mut context.log,
        lone_signs: rules.alternatives().filter_map(lone_sign).collect(),
        bare: FixedBitSet::new(),
        pieces: Vec::new(),
    };
    // A helper must not take the name of a variable that is still to come.
    for name in rules.texts(Kind::Named).filter(|name| name.contains('_')) {
        assembly.named(name);
    }
    for (rule, tokens) in rules.iter() {
        if let Err((place, error)) = assembly.rule(rule, tokens) {
            assembly.log.error(error.at(context.clean.span(place)));
        }
    }
    assembly.note_token_names();
    assembly.note_dialect();
    assembly.draft.rules.append(&mut assembly.builder.helpers.rules);
    assembly.bare
}

impl<'a> Assembly<'a, '_> {
    fn rule(&mut self, rule: &Written<'a>, tokens: &[Token<'a>]) -> Result<(), Fault<'a>> {
        let at_head = |error| (rule.head, error);
        let (rules, helpers) = (self.draft.rules.len(), self.builder.helpers.rules.len());
        let is_edge = |at: usize| tokens.get(at).is_none_or(Token::is_bar);
        self.builder.begin(rule.head);
        for (at, token) in tokens.iter().enumerate() {
            draft::check_count(rules + self.builder.size()).map_err(at_head)?;
            let is_alone = is_edge(at.wrapping_sub(1)) && is_edge(at + 1);
            self.token(token, if is_alone { Company::Alone } else { Company::WithOthers })?;
        }
        let head = self.draft.symbols.variable(&plain(rule.head));
        self.draft.rules.extend(self.builder.finish()?.into_iter().map(|body| Rule { head, body }));
        let mut added =
            self.draft.rules[rules..].iter().chain(&self.builder.helpers.rules[helpers..]);
        added.try_for_each(|rule| draft::check_length(rule.body.len())).map_err(at_head)
    }

    fn token(&mut self, token: &Token<'a>, company: Company) -> Result<(), Fault<'a>> {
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
            Kind::Range(range) => {
                let body = |letter| Body::from_elem(symbols.terminal(letter).into(), 1);
                let bodies = lex::letters(range).map(body).collect();
                match company {
                    Company::Alone => self.builder.alternatives(bodies),
                    Company::WithOthers => self.builder.choice(bodies, symbols),
                }
            }
            Kind::Bare if self.dialect == Dialect::Ebnf => self.with_operators(token.text)?,
            Kind::Bare => self.bare(token.text, company),
        }
        Ok(())
    }

    /// Algol's `<empty>` is the empty word, unless it has rules.
    fn named(&mut self, inside: &str) -> Option<Symbol> {
        let (name, symbols) = (lex::angled_name(inside), &mut self.draft.symbols);
        match self.cutter.names.find(&name) {
            Some(Meaning::Variable(variable)) => Some(variable.into()),
            Some(Meaning::Terminal) => Some(symbols.terminal(&name).into()),
            None if inside.eq_ignore_ascii_case("empty") || signs::is_empty_word(inside) => {
                self.log.note(format_args!("<{inside}> was read as the empty word."));
                None
            }
            None => Some(symbols.variable(&name).into()),
        }
    }

    fn with_operators(&mut self, mut text: &'a str) -> Result<(), Fault<'a>> {
        loop {
            let (words, rest) = text.split_at(text.find(ebnf::OPERATORS).unwrap_or(text.len()));
            for word in words.split_whitespace() {
                // Other dialects have these for counts, exceptions, negations and wildcards.
                let is_count = word.parse::<usize>().is_ok() && rest.starts_with(['*', ',', '}']);
                let is_foreign = is_count || word.starts_with(['-', '~', '!', '^', '.', '/', '\\']);
                if is_foreign && self.cutter.class(word) == Class::Terminal {
                    let message =
                        format!("{} is no name, quoted terminal or operator", excerpt(word));
                    let help = "put a terminal in quotes, and spell out a count or an exception";
                    return Err((word, Diagnostic::new(message).help(help)));
                }
                self.bare(word, Company::Alone);
            }
            if rest.is_empty() {
                return Ok(());
            }
            let (sign, after) = rest.split_at(if rest.starts_with("}+") { 2 } else { 1 });
            self.builder.operator(sign, &mut self.draft.symbols)?;
            text = after;
        }
    }

    fn bare(&mut self, text: &'a str, company: Company) {
        let mut pieces = std::mem::take(&mut self.pieces);
        text.split_whitespace().for_each(|word| self.cutter.cut(word, &mut pieces));
        let company = if pieces.len() > 1 { Company::WithOthers } else { company };
        for piece in pieces.drain(..) {
            let symbol = match self.cutter.class(piece) {
                Class::Variable(variable) => Some(variable.into()),
                Class::Ruleless => Some(self.draft.symbols.variable(piece).into()),
                Class::Declared => Some(self.draft.symbols.terminal(piece).into()),
                Class::Empty(sign) if self.is_empty(piece, sign, company) => None,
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
    fn is_empty(&mut self, text: &str, sign: Empty, company: Company) -> bool {
        let is_empty = match (company, sign) {
            (Company::Alone, Empty::Always | Empty::Alone) => return true,
            (Company::Alone, Empty::LookAlike) | (_, Empty::Always) => true,
            (Company::WithOthers, Empty::Alone) => self.lone_signs.contains(text),
            (Company::WithOthers, Empty::LookAlike) => false,
        };
        if is_empty {
            self.log.note(format_args!(
                "{text} was read as the empty word. If it is a terminal, put it in quotes."
            ));
        } else {
            self.log.note(format_args!(
                "{text} stands beside other symbols, so it was read as a terminal."
            ));
        }
        is_empty
    }

    fn note_token_names(&mut self) {
        let symbols = &self.draft.symbols;
        let bare = symbols.terminals().filter(|terminal| self.bare.contains(terminal.index()));
        let whole =
            bare.map(|it| symbols.name(it)).filter(|it| signs::is_token_name(it)).collect_vec();
        if self.cutter.spacing == Spacing::Compact && !whole.is_empty() {
            let (names, verb) = (text::all_of(&whole), agree(whole.len(), "was", "were each"));
            let taken = format_args!("{names} {verb} read as one terminal.");
            self.log.offer(taken, "each letter is a symbol", Switch::Symbols(Spacing::Compact));
        }
    }

    fn note_dialect(&mut self) {
        let helpers = self.builder.helpers.rules.iter().map(|rule| rule.head).dedup();
        match (self.dialect, text::all_of(helpers.map(|it| self.draft.symbols.name(it)))) {
            (Dialect::Textbook, _) => {}
            (Dialect::Mixed, _) => self.log.note(
                "Bare brackets, ?, * and + were read as terminals, as other terminals are bare \
                 too. If they are EBNF, put every terminal in quotes.",
            ),
            (Dialect::Ebnf, helpers) if helpers.is_empty() => self.log.note(
                "Bare brackets and commas were read as EBNF. \
                 If they are terminals, put them in quotes.",
            ),
            (Dialect::Ebnf, helpers) => self.log.note(format_args!(
                "Bare brackets, ?, * and + were read as EBNF, and became {helpers}."
            )),
        }
    }
}

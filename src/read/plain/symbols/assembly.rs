//! Tokens to rules over variables and terminals.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cut::Cutter;
use super::tokens::{self, Kind, Side, Token};
use crate::grammar::{Body, Rule, Symbol, Variable};
use crate::read::brackets::{self, Builder};
use crate::read::diagnostic::Fault;
use crate::read::draft::{self, Draft};
use crate::read::plain::Context;
use crate::read::plain::doubt::Confidence;
use crate::read::plain::names::Meaning;
use crate::read::signs::{self, Empty};
use crate::read::{Note, Spacing, Switch, lex};
use crate::text::{self, agree};

/// Whether a token is a whole alternative.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Company {
    Alone,
    WithOthers,
}

struct Assembly<'a, 'b, 'c> {
    cutter: &'b Cutter<'b>,
    context: &'b mut Context<'c>,
    builder: Builder<'a>,
    draft: Draft,
    /// The signs for the empty word that somewhere are a whole alternative.
    lone_signs: FxHashSet<&'a str>,
    /// Whether the file quotes its terminals and has operators.
    is_formal: bool,
    /// Whether capitals with no rules are terminals, once that has been asked.
    has_capital_terminals: Option<bool>,
    bare: FixedBitSet,
    /// Room for the symbols of one token.
    spellings: Vec<&'a str>,
}

/// The rules, the terminals that were neither quoted nor declared, and the helpers of EBNF.
pub(super) fn build<'a>(
    sides: &[Side<'a>],
    cutter: &Cutter<'_>,
    context: &mut Context<'_>,
) -> (Draft, FixedBitSet, FxHashSet<Variable>) {
    let lone_texts = tokens::alternatives(sides).filter_map(tokens::lone_text);
    let mut assembly = Assembly {
        cutter,
        context,
        builder: Builder::default(),
        draft: Draft { symbols: cutter.names.symbols.clone(), rules: Vec::new() },
        lone_signs: lone_texts.filter(|it| signs::is_empty_word(it)).collect(),
        is_formal: tokens::has(sides, Kind::Operator) && tokens::has(sides, Kind::Quoted),
        has_capital_terminals: None,
        bare: FixedBitSet::new(),
        spellings: Vec::new(),
    };
    // A helper must not take the name of a variable that is still to come.
    for name in tokens::texts(sides, Kind::Named).filter(|name| name.contains('_')) {
        assembly.named(name);
    }
    for side in sides {
        assembly.rule(side).unwrap_or_else(|fault| assembly.context.error(fault));
    }
    assembly.note_token_names();

    let Assembly { mut draft, builder, bare, context, .. } = assembly;
    let helpers = builder.helpers.rules.iter().map(|rule| rule.head).dedup().collect_vec();
    if !helpers.is_empty() {
        let names = text::all_of(helpers.iter().map(|&it| draft.symbols.name(it)));
        context.log.note(format_args!("The EBNF became {names}."));
    }
    draft.rules.extend(builder.helpers.rules);
    (draft, bare, helpers.into_iter().collect())
}

impl<'a> Assembly<'a, '_, '_> {
    fn rule(&mut self, Side { rule, tokens, .. }: &Side<'a>) -> Result<(), Fault<'a>> {
        let at_head = |error| (rule.head, error);
        let (rules, helpers) = (self.draft.rules.len(), self.builder.helpers.rules.len());
        let is_edge = |at: usize| tokens.get(at).is_none_or(Token::is_bar);
        self.builder.begin(rule.head);
        for (at, token) in tokens.iter().enumerate() {
            draft::check_count(rules + self.builder.size()).map_err(at_head)?;
            if self.is_formal && token.kind == Kind::Bare {
                let mut words =
                    token.text.split_whitespace().filter(|it| self.cutter.names.get(it).is_none());
                let next = tokens.get(at + 1).map_or("", |next| next.text);
                words.try_for_each(|word| brackets::check_operand(word, next))?;
            }
            let is_alone = is_edge(at.wrapping_sub(1)) && is_edge(at + 1);
            self.token(token, if is_alone { Company::Alone } else { Company::WithOthers })?;
        }
        let head = self.draft.symbols.variable(&lex::plain(rule.head));
        self.draft.rules.extend(self.builder.finish()?.into_iter().map(|body| Rule { head, body }));
        let mut added =
            self.draft.rules[rules..].iter().chain(&self.builder.helpers.rules[helpers..]);
        added.try_for_each(|rule| draft::check_length(rule.body.len())).map_err(at_head)
    }

    fn token(&mut self, token: &Token<'a>, company: Company) -> Result<(), Fault<'a>> {
        let symbols = &mut self.draft.symbols;
        match &token.kind {
            Kind::Bar => self.builder.bar(),
            Kind::Operator => self.builder.operator(token.text, symbols)?,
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
                self.context.log.note(format_args!("<{inside}> was read as the empty word."));
                None
            }
            None => Some(symbols.variable(&name).into()),
        }
    }

    /// **Variable or terminal.** Heads are variables, and so are capital letters with their digits
    /// and primes, unless they are declared terminals or all variables are angled.
    fn bare(&mut self, text: &'a str, company: Company) {
        let mut spellings = std::mem::take(&mut self.spellings);
        text.split_whitespace().for_each(|word| self.cutter.cut(word, &mut spellings));
        let company = if spellings.len() > 1 { Company::WithOthers } else { company };
        for name in spellings.drain(..) {
            let symbol = match self.cutter.names.get(name) {
                Some(Meaning::Variable(variable)) => Some(variable.into()),
                Some(Meaning::Terminal) => Some(self.draft.symbols.terminal(name).into()),
                None if self.is_empty(name, company) => None,
                None if self.is_ruleless(name, company) => {
                    Some(self.draft.symbols.variable(name).into())
                }
                None => {
                    let terminal = self.draft.symbols.terminal(name);
                    self.bare.grow_and_insert(terminal.index());
                    Some(terminal.into())
                }
            };
            self.builder.push(symbol);
        }
        self.spellings = spellings;
    }

    /// **A capital with no rules** may be a terminal where it stands alone among words, as `I` does,
    /// and where no head is a capital.
    fn is_ruleless(&mut self, name: &'a str, company: Company) -> bool {
        let names = self.cutter.names;
        if names.all_angled || !lex::is(lex::capital, name) || signs::is_empty_word(name) {
            return false;
        }
        let is_in_doubt =
            !names.heads.some_capital || (self.cutter.has_words && company == Company::Alone);
        let switches = || [Switch::Variable(name.into()), Switch::Terminal(name.into())];
        let ask = || self.context.doubts.ask(name, switches(), false, Confidence::Low);
        !(is_in_doubt
            && name.parse::<char>().is_ok()
            && *self.has_capital_terminals.get_or_insert_with(ask))
    }

    /// **Empty word or terminal.** A bare `ε` is always the empty word, `λ` is if it is a whole
    /// alternative somewhere, and a look-alike is where it stands alone.
    fn is_empty(&mut self, text: &str, company: Company) -> bool {
        let is_empty = match (company, signs::empty(text)) {
            (_, None) => return false,
            (Company::Alone, Some(Empty::Always | Empty::Alone)) => return true,
            (Company::Alone, _) | (_, Some(Empty::Always)) => true,
            (Company::WithOthers, Some(Empty::Alone)) => {
                self.is_formal || self.lone_signs.contains(text)
            }
            (Company::WithOthers, Some(Empty::LookAlike)) => false,
        };
        let (log, terminal) = (&mut self.context.log, Switch::Terminal(text.into()));
        match is_empty {
            true => log.choice(Note::choosing(text, &Switch::Empty(text.into()), terminal)),
            false => {
                log.doubt(format_args!("{text} stands beside other symbols, so it is a terminal."))
            }
        }
        is_empty
    }

    fn note_token_names(&mut self) {
        let symbols = &self.draft.symbols;
        let bare = symbols.terminals().filter(|terminal| self.bare.contains(terminal.index()));
        let whole =
            bare.map(|it| symbols.name(it)).filter(|it| signs::is_token_name(it)).collect_vec();
        if !self.cutter.is_spaced && !whole.is_empty() {
            let (names, verb) = (text::all_of(&whole), agree(whole.len(), "was", "were each"));
            let taken = format_args!("{names} {verb} read as one terminal.");
            let compact = Switch::Symbols(Spacing::Compact);
            self.context.log.offer(taken, "each letter is a symbol", compact);
        }
    }
}

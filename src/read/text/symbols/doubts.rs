//! Notes on a finished grammar, where its text may have meant something else.

use std::cell::LazyCell;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::tokens::{self, Kind, Rules, Token};
use crate::grammar::{Grammar, Rule};
use crate::read::diagnostic::excerpt;
use crate::read::log::Log;
use crate::read::text::written::Document;
use crate::read::{Note, Options, Switch, lex, signs};
use crate::text::{self, agree};

/// How many pairs of a terminal and a head are compared in search of a typo.
const COMPARISONS: usize = 200_000;

/// A terminal that was neither quoted nor declared, and the longest rule that uses it.
#[derive(Clone, Copy)]
struct Use<'g> {
    name: &'g str,
    rule: &'g Rule,
}

pub(super) struct Doubts<'g> {
    grammar: &'g Grammar,
    rules: &'g Rules<'g>,
    uses: Vec<Use<'g>>,
}

impl<'g> Doubts<'g> {
    pub(super) fn new(grammar: &'g Grammar, bare: &FixedBitSet, rules: &'g Rules<'g>) -> Self {
        let symbols = grammar.symbols();
        let mut uses: Vec<Option<Use<'g>>> = vec![None; symbols.terminal_count()];
        for rule in grammar.rules() {
            for terminal in rule.body.iter().filter_map(|symbol| symbol.terminal()) {
                let longest = &mut uses[terminal.index()];
                if longest.is_none_or(|it| it.rule.body.len() < rule.body.len()) {
                    *longest = Some(Use { name: symbols.name(terminal), rule });
                }
            }
        }
        Self { grammar, rules, uses: bare.ones().filter_map(|index| uses[index]).collect() }
    }

    pub(super) fn note(&self, document: &Document<'_>, options: &Options, log: &mut Log) {
        if !self.rules.has(Kind::Bar) && options.or.is_none() {
            self.separators(log);
        }
        self.odd_terminals(log);
        self.unquoted_ebnf(log);
        if document.declares_terminals {
            self.undeclared(log);
        } else {
            self.lost_variables(log);
        }
        if document.start.is_none() && options.start.is_none() {
            self.start(log);
        }
    }

    /// **`/` and `+`** are terminals, and in a file with no bar a note offers them as separators.
    fn separators(&self, log: &mut Log) {
        let is_between = |it: &Use<'_>| it.rule.body.len() > if it.name == "/" { 1 } else { 2 };
        let is_used = |&sign: &&str| self.uses.iter().any(|it| it.name == sign && is_between(it));
        log.notes(signs::MAY_BE_OR.into_iter().filter(is_used).take(2).map(|sign| {
            let taken = format_args!("{sign} was read as a terminal.");
            Note::offering(taken, "it separates alternatives", Switch::Or(sign.into()))
        }));
    }

    fn odd_terminals(&self, log: &mut Log) {
        let symbols = self.grammar.symbols();
        let rule_with = |is_odd: fn(&str) -> bool| {
            self.uses.iter().find(|it| is_odd(it.name)).map(|it| symbols.show_rule(it.rule))
        };
        if let Some(rule) = rule_with(|name| lex::is(lex::arrow, name)) {
            log.note(format_args!(
                "The second arrow in {} was read as a terminal. \
                 If a new rule begins there, give it a line of its own.",
                excerpt(&rule)
            ));
        }
        if let Some(rule) = rule_with(|name| name == "...") {
            log.note(format_args!(
                "The dots in {} were read as a terminal. If they stand for more, write it out.",
                excerpt(&rule)
            ));
        }
        let is_padded = |text: &&str| text.starts_with(' ') && text.ends_with(' ');
        let mut padded = self.rules.texts(Kind::Quoted).filter(is_padded);
        if let Some(text) = padded.find(|text| symbols.find_variable(text.trim()).is_some()) {
            log.note(format_args!(
                "\"{}\" was read as one terminal. \
                 If its quotes are terminals, write '\"' or \"'\".",
                excerpt(text)
            ));
        }
    }

    /// A bar between brackets, or `<item>*`, is EBNF in some books even where nothing is quoted.
    fn unquoted_ebnf(&self, log: &mut Log) {
        let has_operators =
            self.uses.iter().any(|it| it.name.starts_with(['(', '[', '{', '*', '?', '+']));
        let is_split = |alternative: &[Token<'_>]| {
            let has = |signs: [char; 3]| {
                tokens::texts(alternative, Kind::Bare).any(|it| it.contains(signs))
            };
            let is_long =
                alternative.len() > 1 || alternative.iter().any(|it| it.text.trim().len() > 1);
            is_long && has(['(', '[', '{']) && !has([')', ']', '}'])
        };
        let repeats = |alternative: &[Token<'_>]| match alternative {
            [.., Token { kind: Kind::Named, .. }, sign] => {
                matches!(sign.text.trim_end(), "*" | "+" | "?")
            }
            _ => false,
        };
        let has_bars = self.rules.has(Kind::Bar);
        let is_like_ebnf =
            |alternative| repeats(alternative) || (has_bars && is_split(alternative));
        if has_operators
            && !self.rules.has(Kind::Quoted)
            && self.rules.alternatives().any(is_like_ebnf)
        {
            log.note(
                "Brackets, ?, * and + were read as terminals, as no terminal is quoted. \
                 If they are EBNF, put every terminal in quotes.",
            );
        }
    }

    fn undeclared(&self, log: &mut Log) {
        if !self.uses.is_empty() {
            let names = text::all_of(self.uses.iter().map(|it| excerpt(it.name)));
            let one = "is not declared, and was read as a terminal";
            let many = "are not declared, and were read as terminals";
            log.note(format_args!("{names} {}.", agree(self.uses.len(), one, many)));
        }
    }

    /// **A longer name with no rules** is a terminal, with a note if the file quotes its terminals,
    /// if it is one slip away from a head, or if it is capitalised and is no word on its own.
    fn lost_variables(&self, log: &mut Log) {
        let symbols = self.grammar.symbols();
        let heads = self.grammar.by_head().map(|rules| symbols.name(rules[0].head));
        let heads = heads.filter(|head| head.len() > 2).collect_vec();
        let has_quotes = self.rules.has(Kind::Quoted);
        let describe = |(index, &Use { name, rule }): (usize, &Use<'_>)| {
            let own = symbols.name(rule.head);
            // `Noun → noun` is no slip.
            let compares = name.len() > 2
                && index * heads.len() < COMPARISONS
                && !own.eq_ignore_ascii_case(name);
            if let Some(head) =
                heads.iter().take_while(|_| compares).find(|head| is_slip(name, head))
            {
                return Some(format!("{} (close to {})", excerpt(name), excerpt(head)));
            }
            let is_word = rule.body.len() == 1
                && !name
                    .chars()
                    .skip(1)
                    .any(|c| c.is_uppercase() || "abc01".contains(c) && name.len() == 2);
            let is_like_heads = (name.starts_with(char::is_uppercase) && !is_word)
                || (name.contains('_') && own.contains('_'));
            (is_like_heads || (has_quotes && name.parse::<char>().is_err()))
                .then(|| excerpt(name).to_string())
        };
        let is_name =
            |name: &str| name.starts_with(char::is_alphabetic) && !signs::may_be_empty(name);
        let names = self.uses.iter().filter(|it| is_name(it.name));
        let lost = names.enumerate().filter_map(describe).collect_vec();
        if !lost.is_empty() {
            let one = "has no rules, so it was read as a terminal";
            let many = "have no rules, so they were read as terminals";
            log.note(format_args!("{} {}.", text::all_of(&lost), agree(lost.len(), one, many)));
        }
    }

    /// Offers another start where the first head does not look like one.
    fn start(&self, log: &mut Log) {
        let (symbols, start) = (self.grammar.symbols(), self.grammar.start());
        let rank = |variable| match symbols.name(variable) {
            "S0" | "S_0" | "S₀" | "S'" => 2,
            "S" | "Start" | "start" | "START" => 1,
            _ => 0,
        };
        let reachable = self.grammar.reachable();
        let is_likelier = |rules: &&[Rule]| {
            let uses_start = rules.iter().flat_map(Rule::variables).contains(&start);
            match (rank(start), rank(rules[0].head)) {
                (0, 0) => uses_start || reachable.members().len() == 1,
                (own, other) => own < other && (own == 0 || uses_start),
            }
        };
        let unreached = self.grammar.by_head().filter(|rules| !reachable.contains(rules[0].head));
        let used = LazyCell::new(|| {
            let rules = self.grammar.rules().iter();
            let uses = rules.flat_map(|rule| rule.variables().filter(|&it| it != rule.head));
            uses.collect::<FxHashSet<_>>()
        });
        // The top of a grammar that is written bottom-up is a variable that no other uses.
        let other = unreached.filter(is_likelier).min_by_key(|rules| used.contains(&rules[0].head));
        if let Some(other) = other.map(|rules| symbols.name(rules[0].head)) {
            let first = excerpt(symbols.name(start));
            let taken = format_args!("{first} is the start variable, as its rule comes first.");
            log.offer(taken, format_args!("{} is", excerpt(other)), Switch::Start(other.into()));
        }
    }
}

/// Whether two names differ only in case, or in one letter added, changed or swapped.
fn is_slip(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    if a.len().abs_diff(b.len()) > 1 || a.len() > 64 {
        return false;
    }
    let same = |(x, y): &(&u8, &u8)| x.eq_ignore_ascii_case(y);
    let start = a.iter().zip(b).take_while(same).count();
    let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(same).count();
    match (&a[start..a.len() - end], &b[start..b.len() - end]) {
        ([], []) => true,
        ([] | [_], [] | [_]) => a.len().max(b.len()) > 3,
        ([p, q], [r, s]) => p == s && q == r,
        _ => false,
    }
}

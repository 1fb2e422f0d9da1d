//! Notes on the bare terminals of a finished grammar that may be slips.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::diagnostic::excerpt;
use super::log::Log;
use super::{draft, lex, signs};
use crate::grammar::{Grammar, Rule};
use crate::text::{self, agree};

/// How a file gives its terminals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Terminals {
    Declared,
    Quoted,
    Bare,
}

/// How many pairs of a terminal and a head are compared in search of a typo.
const COMPARISONS: usize = 200_000;

/// A terminal that was neither quoted nor declared, and the longest rule that uses it.
type Use<'g> = (&'g str, &'g Rule);

pub(super) fn note(grammar: &Grammar, bare: &FixedBitSet, terminals: Terminals, log: &mut Log) {
    let symbols = grammar.symbols();
    let mut longest: Vec<Option<Use<'_>>> = vec![None; symbols.terminal_count()];
    for rule in grammar.rules() {
        for terminal in rule.body.iter().filter_map(|symbol| symbol.terminal()) {
            let slot = &mut longest[terminal.index()];
            if slot.is_none_or(|(_, other)| other.body.len() < rule.body.len()) {
                *slot = Some((symbols.name(terminal), rule));
            }
        }
    }
    let uses = bare.ones().filter_map(|index| longest[index]).collect_vec();

    let rule_with = |is_odd: fn(&str) -> bool| {
        uses.iter().find(|it| is_odd(it.0)).map(|it| symbols.show_rule(it.1))
    };
    if let Some(rule) = rule_with(|name| lex::is(lex::arrow, name)) {
        log.doubt(format_args!(
            "The second arrow in {} was read as a terminal. \
             If a new rule begins there, give it a line of its own.",
            excerpt(&rule)
        ));
    }
    if let Some(rule) = rule_with(|name| name == "...") {
        log.doubt(format_args!(
            "The dots in {} were read as a terminal. If they stand for more, write it out.",
            excerpt(&rule)
        ));
    }

    // Some programs list their word for ε among the terminals.
    if terminals == Terminals::Declared {
        let is_name = |it| signs::is_name_for_empty(symbols.name(it));
        draft::note_lone_signs(grammar, |it| is_name(it) && !bare.contains(it.index()), log);
    }

    let (names, verbs) = if terminals == Terminals::Declared {
        let verbs = [
            "is not declared, and was read as a terminal",
            "are not declared, and were read as terminals",
        ];
        (uses.iter().map(|it| excerpt(it.0).to_string()).collect(), verbs)
    } else {
        let verbs = [
            "has no rules, so it was read as a terminal",
            "have no rules, so they were read as terminals",
        ];
        (lost_variables(grammar, &uses, terminals == Terminals::Quoted), verbs)
    };
    if !names.is_empty() {
        log.note(format_args!(
            "{} {}.",
            text::all_of(&names),
            agree(names.len(), verbs[0], verbs[1])
        ));
    }
}

/// **A longer name with no rules** is a terminal, with a note if the file quotes its terminals,
/// if it is one slip away from a head, or if it is capitalised and is no word on its own.
fn lost_variables(grammar: &Grammar, uses: &[Use<'_>], has_quotes: bool) -> Vec<String> {
    let symbols = grammar.symbols();
    let heads = grammar.by_head().map(|rules| symbols.name(rules[0].head));
    let heads = heads
        .filter(|head| (3..64).contains(&head.len()))
        .map(|it| (it, it.to_lowercase()))
        .collect_vec();
    let describe = |(index, &(name, rule)): (usize, &Use<'_>)| {
        let (own, lower) = (symbols.name(rule.head), name.to_lowercase());
        // `Noun → noun` is no slip, and nor is every pair of short words.
        let compares = index * heads.len() < COMPARISONS && !own.eq_ignore_ascii_case(name);
        let is_slip = |head: &str| match head.len().abs_diff(lower.len()) {
            0 | 1 => {
                strsim::osa_distance(&lower, head) <= usize::from(lower.len().max(head.len()) > 3)
            }
            _ => false,
        };
        if let Some((head, _)) = heads.iter().take_while(|_| compares).find(|it| is_slip(&it.1)) {
            return Some(format!("{} (close to {})", excerpt(name), excerpt(head)));
        }
        let is_word = rule.body.len() == 1 && !name.chars().skip(1).any(char::is_uppercase);
        let is_like_heads = (name.starts_with(char::is_uppercase) && !is_word)
            || (name.contains('_') && own.contains('_'));
        (is_like_heads || has_quotes).then(|| excerpt(name).to_string())
    };
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.parse::<char>().is_err()
            && !signs::may_be_empty(name)
    };
    uses.iter().filter(|it| is_name(it.0)).enumerate().filter_map(describe).collect()
}

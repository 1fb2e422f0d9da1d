//! How well a grammar fits the text that it was read from.
//!
//! The score only chooses among the answers to a doubt. A text that raises none reads as it is
//! written, however empty its language.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::doubt::Confidence;
use super::layout::Document;
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};
use crate::read::{draft, signs};

/// What speaks against a reading. Less is better, and an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    declarations: Declarations,
    outcome: Outcome,
    /// How many of the file's habits it breaks.
    habits: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Declarations {
    /// The text states the grammar's size, as gramstep's own output does, and this is not it.
    has_other_size: bool,
    /// The characters of the terminals that the declared alphabet lacks.
    undeclared: usize,
    /// The characters of the terminals that the exercise lacks.
    foreign: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Outcome {
    is_empty: bool,
    /// The variables that derive nothing, and those that are not reached.
    useless: usize,
    /// The brackets that do not close within their alternative.
    unmatched: usize,
}

/// A grammar, and where its symbols came from.
pub(super) struct Built<'g> {
    pub(super) grammar: &'g Grammar,
    /// The terminals that were neither quoted nor declared.
    pub(super) bare: &'g FixedBitSet,
    /// The variables that EBNF became.
    pub(super) helpers: FxHashSet<Variable>,
}

impl Score {
    pub(super) fn new(
        built: &Built<'_>,
        document: &Document<'_>,
        exercise: Option<&Grammar>,
    ) -> Self {
        let grammar = built.grammar;
        let is_bare = |terminal: Terminal| built.bare.contains(terminal.index());
        let lacks = |exercise: &Grammar, terminal| {
            exercise.symbols().find_terminal(grammar.symbols().name(terminal)).is_none()
        };
        let size = || [grammar.variables().len(), grammar.terminals().len(), grammar.rules().len()];
        let declarations = Declarations {
            has_other_size: document.size.is_some_and(|stated| stated != size()),
            undeclared: if document.declares_terminals { characters(grammar, is_bare) } else { 0 },
            foreign: exercise.map_or(0, |exercise| characters(grammar, |it| lacks(exercise, it))),
        };

        let (generating, reachable) = (grammar.generating(), grammar.reachable());
        let faults =
            |it| usize::from(!generating.contains(it)) + usize::from(!reachable.contains(it));
        let written = grammar.variables().into_iter().filter(|it| !built.helpers.contains(it));
        let outcome = Outcome {
            is_empty: !generating.contains(grammar.start()),
            useless: written.map(faults).sum(),
            unmatched: grammar.rules().iter().map(|rule| unmatched(grammar, rule)).sum(),
        };

        let mut lone_signs = draft::lone_signs(grammar, is_bare);
        let habits = [uses_new_start(grammar), lone_signs.any(|it| is_used_as_empty(grammar, it))];
        Self { declarations, outcome, habits: habits.into_iter().filter(|&it| it).count() }
    }

    pub(super) fn respects_declarations(&self) -> bool {
        self.declarations == Declarations::default()
    }

    /// Whether it is enough to overturn an answer that was given with this confidence.
    pub(super) fn beats(&self, other: &Self, confidence: Confidence) -> bool {
        match confidence {
            Confidence::Low => self < other,
            Confidence::High | Confidence::Sure => self.declarations < other.declarations,
        }
    }

    /// Whether nothing but habits puts it behind the winner.
    pub(super) fn is_close_to(&self, winner: &Self) -> bool {
        (self.declarations, self.outcome) <= (winner.declarations, winner.outcome)
    }
}

/// How much of the text some terminals cover. Unlike their number, it favours no way of cutting.
fn characters(grammar: &Grammar, counts: impl Fn(Terminal) -> bool) -> usize {
    let terminals =
        grammar.rules().iter().flat_map(|rule| &rule.body).filter_map(|it| it.terminal());
    terminals.filter(|&it| counts(it)).map(|it| grammar.symbols().name(it).chars().count()).sum()
}

fn unmatched(grammar: &Grammar, rule: &Rule) -> usize {
    let (mut open, mut stray) = (0, 0);
    for terminal in rule.body.iter().filter_map(|symbol| symbol.terminal()) {
        match grammar.symbols().name(terminal) {
            "(" | "[" | "{" => open += 1,
            ")" | "]" | "}" if open > 0 => open -= 1,
            ")" | "]" | "}" => stray += 1,
            _ => {}
        }
    }
    open + stray
}

/// A start such as S0 that only repeats S, or leads to it, was added to be on no right side.
fn uses_new_start(grammar: &Grammar) -> bool {
    let (symbols, start) = (grammar.symbols(), grammar.start());
    let stem = symbols.name(start).trim_end_matches(char::is_numeric);
    let Some(old) = symbols.find_variable(stem).filter(|&old| old != start) else { return false };
    let bodies: FxHashSet<_> = grammar.rules_of(old).iter().map(|rule| &rule.body).collect();
    let repeats = |rule: &Rule| {
        rule.body.is_empty() || rule.unit_target() == Some(old) || bodies.contains(&rule.body)
    };
    grammar.rules_of(start).iter().all(repeats)
        && grammar.rules().iter().flat_map(Rule::variables).contains(&start)
}

/// A sign plays the part of ε if it ends a list, if two variables use it alike, if it names ε, or if it
/// is the only word among letters. But in CNF every terminal stands alone, and `e` may follow `d`.
fn is_used_as_empty(grammar: &Grammar, sign: Terminal) -> bool {
    let (symbols, rules) = (grammar.symbols(), grammar.rules());
    let (name, body) = (symbols.name(sign), [Symbol::from(sign)]);
    let users = || grammar.by_head().filter(|rules| rules.iter().any(|it| it.body[..] == body));
    let ends_recursion = users().flatten().any(|rule| rule.variables().next().is_some());
    // A new start repeats the old one.
    let choices = users().map(|rules| rules.iter().map(|it| &it.body).collect_vec()).unique();
    let choices = choices.filter(|it| it.len() > 1).count();
    let words = symbols.terminals().filter(|&it| symbols.name(it).len() > 2);
    let is_used = draft::ends_list(grammar, sign)
        || (ends_recursion && (choices > 1 || signs::is_name_for_empty(name)))
        || (words.eq([sign]) && choices > 0)
        || users().filter(|it| it.len() == 1).count() > 1;
    let is_mixed = |rule: &Rule| rule.body.len() > rule.variables().count().max(1);
    let is_next = signs::neighbours(name).any(|it| symbols.find_terminal(&it).is_some());
    is_used && !is_next && rules.iter().any(is_mixed) && rules.iter().all(|it| !it.body.is_empty())
}

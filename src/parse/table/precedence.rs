//! Yacc's way to settle a conflict between a shift and a reduction.
//!
//! A rule has the level of its `%prec` token, or else of its last terminal. If both the rule and
//! the lookahead have a level, the higher one wins, and on a tie the level's associativity decides.
//! As in Bison, the reductions meet the shift in the order of their rules, and once the shift has
//! lost it meets no more of them. Precedence never chooses between two reductions.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Action, Actions, Basis};
use crate::grammar::{Grammar, Rule, RuleIndex, Terminal};
use crate::read::{Associativity, Precedence};
use crate::text::{Kind, Name, Sentence, sentence};

/// The levels of a grammar's terminals and rules.
#[derive(Debug, Default)]
pub(super) struct Ranking {
    terminals: FxHashMap<Terminal, Rank>,
    rules: FxHashMap<RuleIndex, Rank>,
}

#[derive(Clone, Debug)]
struct Rank {
    /// A higher one binds tighter.
    level: usize,
    associativity: Associativity,
    token: Arc<str>,
}

/// How precedence decided between one reduction and the shift of a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ruling {
    rule: RuleIndex,
    terminal: Terminal,
    pub(super) winner: Winner,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Winner {
    Shift,
    Reduce,
    Neither,
}

impl Ranking {
    pub(super) fn new(precedence: &Precedence, grammar: &Grammar) -> Self {
        if precedence.is_empty() {
            return Self::default();
        }
        let symbols = grammar.symbols();
        let mut ranks = FxHashMap::default();
        for (level, declared) in precedence.levels.iter().enumerate() {
            for token in &declared.tokens {
                let associativity = declared.associativity;
                ranks.insert(&**token, Rank { level, associativity, token: token.clone() });
            }
        }
        let overrides: FxHashMap<_, _> =
            precedence.overrides.iter().map(|(rule, token)| (rule, &**token)).collect();
        let of_rule = |rule: &Rule| {
            let last = rule.body.iter().rev().find_map(|symbol| symbol.terminal());
            let token = overrides.get(rule).copied().or(last.map(|it| symbols.name(it)))?;
            ranks.get(token).cloned()
        };
        let of_terminal = |terminal| Some((terminal, ranks.get(symbols.name(terminal))?.clone()));
        let rules = grammar.indexed_rules().filter_map(|(at, rule)| Some((at, of_rule(rule)?)));
        Self {
            terminals: symbols.terminals().filter_map(of_terminal).collect(),
            rules: rules.collect(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.terminals.is_empty() && self.rules.is_empty()
    }

    /// Takes out of the actions on a terminal those that lose. A shift comes first among them.
    pub(super) fn settle(&self, actions: &mut Actions, terminal: Terminal) -> Vec<Ruling> {
        let mut rulings = Vec::new();
        let mut index = 1;
        while let (Some(Action::Shift(_)), Some(&Action::Reduce(rule))) =
            (actions.first(), actions.get(index))
        {
            let Some(winner) = self.winner(rule, terminal) else {
                index += 1;
                continue;
            };
            rulings.push(Ruling { rule, terminal, winner });
            if winner != Winner::Reduce {
                actions.remove(index);
            }
            if winner != Winner::Shift {
                actions.remove(0);
            }
            // The error that %nonassoc asks for overrides one other reduction, but hides no conflict.
            if winner == Winner::Neither && actions.len() == 1 {
                actions.clear();
            }
        }
        rulings
    }

    fn winner(&self, rule: RuleIndex, terminal: Terminal) -> Option<Winner> {
        let (rule, next) = (self.rules.get(&rule)?, self.terminals.get(&terminal)?);
        match (rule.level.cmp(&next.level), next.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
            (Ordering::Equal, Associativity::NonAssociative) => Some(Winner::Neither),
            (Ordering::Equal, Associativity::Undeclared) => None,
        }
    }

    /// Why precedence leaves a reduction and a shift in conflict, if the file declares any.
    pub(super) fn explain_silence(
        &self,
        basis: &Basis,
        rule: RuleIndex,
        terminal: Terminal,
    ) -> Option<Sentence> {
        if self.is_empty() || self.winner(rule, terminal).is_some() {
            return None;
        }
        let (shown, next) = (basis.show_rule(rule), basis.symbols().show(terminal));
        let why = match (self.rules.contains_key(&rule), self.terminals.contains_key(&terminal)) {
            (false, false) => sentence!("neither {shown} nor {next} has a level", shown, next),
            (false, true) => sentence!("{shown} has no level", shown),
            (true, false) => sentence!("{next} has no level", next),
            (true, true) => {
                sentence!("{shown} and {next} share a level with no associativity", shown, next)
            }
        };
        Some(sentence!("Precedence does not decide, since {why}.", why))
    }
}

impl Ruling {
    pub(crate) fn explain(self, basis: &Basis) -> Sentence {
        let (own, next) =
            (&basis.ranking.rules[&self.rule], &basis.ranking.terminals[&self.terminal]);
        let terminal = basis.symbols().show(self.terminal);
        let sign = next.associativity.name();
        let relation = match own.level.cmp(&next.level) {
            Ordering::Greater => sentence!("binds tighter than {terminal}", terminal),
            Ordering::Less => sentence!("binds less tightly than {terminal}", terminal),
            Ordering::Equal if own.token == next.token => sentence!("is %{sign}", sign),
            Ordering::Equal => sentence!("shares a %{sign} level with {terminal}", sign, terminal),
        };
        sentence!(
            "Precedence chooses {outcome}: {rule} has the level of {token}, which {relation}.",
            outcome = match self.winner {
                Winner::Shift => "the shift",
                Winner::Reduce => "the reduction",
                Winner::Neither => "an error",
            },
            rule = basis.show_rule(self.rule),
            token = Name::new(&*own.token, Kind::Terminal),
            relation
        )
    }
}

//! FIRST and FOLLOW, round by round.
//!
//! FIRST(A) holds the terminals that can begin something that A derives, and never ε. FOLLOW(A)
//! holds those that can come just after A, and the end marker if nothing need come after it.
//!
//! | Set | Round 1 | Each later round |
//! |---|---|---|
//! | FIRST | `A → αaβ` with α nullable puts a in FIRST(A) | `A → αBβ` with α nullable copies FIRST(B) to FIRST(A) |
//! | FOLLOW | The start gets the end marker. `A → αBβ` puts FIRST(β) in FOLLOW(B) | `A → αBβ` with β nullable copies FOLLOW(A) to FOLLOW(B) |
//!
//! A round sees the sets as the round before left them, so the order of the rules does not matter.
//! With `E → TX`, `X → +E | ε` and `T → a`, FIRST(E) gets a in round 2. FOLLOW(T) gets + in round 1,
//! and the end marker in round 2.
//!
//! The books read every rule in every round. Here a round copies only what the round before added.

mod explain;
mod growth;
mod steps;
#[cfg(test)]
mod tests;

use itertools::Itertools;

pub(crate) use self::growth::{Addition, GrowingSets};
pub(crate) use self::steps::SetStep;
use super::{FixedPoint, Lookahead, Lookaheads};
use crate::grammar::{Grammar, Item, Symbol, Variable};
use crate::limits::LOOKAHEAD_BITS;
use crate::text::number;
use crate::work::{Halt, Progress};

/// One of a variable's two sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetKind {
    First,
    Follow,
}

impl SetKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::First => "FIRST",
            Self::Follow => "FOLLOW",
        }
    }
}

/// The nullable variables of a grammar, and each variable's FIRST and FOLLOW.
#[derive(Debug)]
pub(crate) struct FirstFollow {
    grammar: Grammar,
    nullable: FixedPoint,
    first: GrowingSets,
    follow: GrowingSets,
}

impl FirstFollow {
    pub(crate) fn new(grammar: &Grammar, progress: &Progress) -> Result<Self, Halt> {
        let symbols = grammar.symbols();
        if symbols.variable_count().saturating_mul(symbols.terminal_count()) > LOOKAHEAD_BITS {
            return Err(Halt::Limit(format!(
                "FIRST and FOLLOW of {} variables over {} terminals need more than the limit of {} MiB",
                number(symbols.variable_count()),
                number(symbols.terminal_count()),
                LOOKAHEAD_BITS >> 23
            )));
        }
        let mut sets = Self {
            grammar: grammar.clone(),
            nullable: grammar.nullable(),
            first: GrowingSets::default(),
            follow: GrowingSets::default(),
        };
        sets.first = sets.grow_first(progress)?;
        sets.follow = sets.grow_follow(progress)?;
        Ok(sets)
    }

    fn grow_first(&self, progress: &Progress) -> Result<GrowingSets, Halt> {
        let mut first = GrowingSets::empty(self.grammar.symbols());
        let mut copies = Vec::new();
        for (index, rule) in self.grammar.indexed_rules() {
            for (dot, &symbol) in self.leading(&rule.body).iter().enumerate() {
                let cause = Item::new(index, dot);
                match symbol {
                    Symbol::Terminal(it) => {
                        first.add(rule.head, [Lookahead::Terminal(it)], Some(cause))?;
                    }
                    Symbol::Variable(from) => copies.push((from, rule.head, cause)),
                }
            }
        }
        first.spread(copies, progress)
    }

    fn grow_follow(&self, progress: &Progress) -> Result<GrowingSets, Halt> {
        let mut follow = GrowingSets::empty(self.grammar.symbols());
        follow.add(self.grammar.start(), [Lookahead::End], None)?;
        let mut copies = Vec::new();
        for (cause, symbol) in self.grammar.items() {
            let Symbol::Variable(variable) = symbol else { continue };
            progress.check()?;
            let rest = self.grammar.after(cause.advanced());
            let new = self.first_of(rest).difference(&follow[variable]).collect_vec();
            follow.add(variable, new, Some(cause))?;
            if self.is_nullable(rest) {
                copies.push((self.grammar[cause.rule].head, variable, cause));
            }
        }
        follow.spread(copies, progress)
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub(crate) fn nullable(&self) -> &FixedPoint {
        &self.nullable
    }

    pub(crate) fn sets(&self, kind: SetKind) -> &GrowingSets {
        match kind {
            SetKind::First => &self.first,
            SetKind::Follow => &self.follow,
        }
    }

    pub(crate) fn first(&self, variable: Variable) -> &Lookaheads {
        &self.first[variable]
    }

    pub(crate) fn follow(&self, variable: Variable) -> &Lookaheads {
        &self.follow[variable]
    }

    /// Whether all of these symbols can vanish.
    pub(crate) fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|it| it.variable().is_some_and(|it| self.nullable.contains(it)))
    }

    /// The symbols that can come first: the nullable ones at the front, and one more.
    pub(crate) fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let last = symbols.iter().position(|&symbol| !self.is_nullable(&[symbol]));
        last.map_or(symbols, |last| &symbols[..=last])
    }

    /// FIRST of a string of symbols.
    pub(crate) fn first_of(&self, symbols: &[Symbol]) -> Lookaheads {
        let mut set = Lookaheads::new(self.grammar.symbols(), []);
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Terminal(terminal) => _ = set.insert(Lookahead::Terminal(terminal)),
                Symbol::Variable(variable) => set.union_with(self.first(variable)),
            }
        }
        set
    }

    /// The first symbol of a string that puts a lookahead in FIRST of that string, if one does.
    pub(crate) fn source_in(&self, symbols: &[Symbol], lookahead: Lookahead) -> Option<Symbol> {
        self.leading(symbols).iter().copied().find(|&symbol| match symbol {
            Symbol::Terminal(terminal) => lookahead == Lookahead::Terminal(terminal),
            Symbol::Variable(variable) => self.first(variable).contains(lookahead),
        })
    }
}

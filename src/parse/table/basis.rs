//! What all five tables of a grammar are made from.

use std::sync::Arc;

use itertools::Itertools;

use super::precedence::Ranking;
use crate::analysis::{FirstFollow, Lookahead};
use crate::grammar::{Grammar, Rule, RuleIndex, Symbols, Variable};
use crate::limits::TABLE_ENTRIES;
use crate::read::Precedence;
use crate::text::{Sentence, agree, all_of, sentence};
use crate::work::{Halt, Progress};

/// The rule `S' → S`.
pub(crate) const START_RULE: RuleIndex = RuleIndex::new(0);

#[derive(Debug)]
pub(crate) struct Basis {
    /// The user's grammar with [`START_RULE`] in front, so that a rule's index is its number.
    pub(crate) grammar: Grammar,
    /// These are of the user's own grammar, whose symbols have the same indices.
    pub(crate) sets: FirstFollow,
    /// The user's variables, the start first.
    pub(crate) variables: Vec<Variable>,
    /// The terminals that the rules use, and the end marker, rising.
    pub(crate) lookaheads: Vec<Lookahead>,
    pub(super) ranking: Ranking,
    useless: Vec<Variable>,
    /// The limit on the entries of a table, or on the items and transitions of its automaton.
    pub(super) most_entries: usize,
}

impl Basis {
    pub(crate) fn new(
        own: &Grammar,
        precedence: &Precedence,
        progress: &Progress,
    ) -> Result<Arc<Self>, Halt> {
        Self::limited(own, precedence, TABLE_ENTRIES, progress)
    }

    /// For tables that nobody asked for, which are given up far sooner and know no precedence.
    pub(crate) fn for_search(own: &Grammar, progress: &Progress) -> Result<Arc<Self>, Halt> {
        Self::limited(own, &Precedence::default(), TABLE_ENTRIES / 20, progress)
    }

    fn limited(
        own: &Grammar,
        precedence: &Precedence,
        most_entries: usize,
        progress: &Progress,
    ) -> Result<Arc<Self>, Halt> {
        let grammar = augmented(own);
        let terminals = own.terminals().into_iter().sorted_unstable().map(Lookahead::Terminal);
        let variables = own.variables();
        let trimmed = own.trimmed();
        let useless = variables.iter().copied().filter(|&it| trimmed.rules_of(it).is_empty());
        Ok(Arc::new(Self {
            sets: FirstFollow::new(own, progress)?,
            lookaheads: terminals.chain([Lookahead::End]).collect(),
            ranking: Ranking::new(precedence, &grammar),
            useless: useless.collect(),
            most_entries,
            variables,
            grammar,
        }))
    }

    pub(crate) fn symbols(&self) -> &Symbols {
        self.grammar.symbols()
    }

    /// The grammar as the user wrote it.
    pub(crate) fn own_grammar(&self) -> &Grammar {
        self.sets.grammar()
    }

    pub(crate) fn show_rule(&self, rule: RuleIndex) -> Sentence {
        self.symbols().show_rule(&self.grammar[rule])
    }

    pub(super) fn has_useless_variables(&self) -> bool {
        !self.useless.is_empty()
    }

    /// Warns of useless variables, if there are any.
    pub(crate) fn remark(&self) -> Option<Sentence> {
        self.has_useless_variables().then(|| {
            sentence!(
                "{names} {are} useless. The sets and tables are of the grammar as written, so \
                 they may have entries and conflicts that no word needs.",
                names = all_of(self.useless.iter().map(|&it| self.symbols().show(it))),
                are = agree(self.useless.len(), "is", "are")
            )
        })
    }
}

fn augmented(grammar: &Grammar) -> Grammar {
    let mut symbols = Symbols::clone(grammar.symbols());
    let mut name = symbols.name(grammar.start()).to_owned();
    while !symbols.is_free(&name) {
        name.push('\'');
    }
    let start = symbols.variable(&name);
    let first = Rule::new(start, [grammar.start().into()]);
    let rules = [first].into_iter().chain(grammar.rules().iter().cloned());
    Grammar::listed(symbols.into(), start, rules.collect())
}

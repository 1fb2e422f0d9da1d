//! The five tables exactly as the dragon book makes them: one item for each lookahead, sets that are
//! recomputed until nothing changes, and LALR(1) by merging the canonical states.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::analysis::Lookahead;
use crate::grammar::{Grammar, RuleIndex, Symbol, Variable};
use crate::parse::table::{Action, Column, StateId, TableKind};

/// `None` stands for ε.
type Set = BTreeSet<Option<Lookahead>>;
/// A rule, a dot and a lookahead.
pub(super) type Items = BTreeSet<(usize, usize, Option<Lookahead>)>;
pub(super) type Row = BTreeMap<Column, BTreeSet<Action>>;

/// Of a grammar whose first rule is `S' → S`.
pub(super) struct Naive<'a> {
    grammar: &'a Grammar,
    pub(super) first: Vec<Set>,
    pub(super) follow: Vec<Set>,
}

impl<'a> Naive<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let empty = vec![Set::new(); grammar.symbols().variable_count()];
        let mut sets = Self { grammar, first: empty.clone(), follow: empty };
        sets.follow[grammar.start().index()].insert(Some(Lookahead::End));
        loop {
            let before = (sets.first.clone(), sets.follow.clone());
            for rule in grammar.rules() {
                let first = sets.first_of(&rule.body, Set::from([None]));
                sets.first[rule.head.index()].extend(first);
                for (at, symbol) in rule.body.iter().enumerate() {
                    let after =
                        sets.first_of(&rule.body[at + 1..], sets.follow[rule.head.index()].clone());
                    symbol
                        .variable()
                        .into_iter()
                        .for_each(|it| sets.follow[it.index()].extend(&after));
                }
            }
            if before == (sets.first.clone(), sets.follow.clone()) {
                return sets;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol], then: Set) -> Set {
        symbols.iter().rev().fold(then, |rest, symbol| {
            let mut own = match *symbol {
                Symbol::Terminal(terminal) => Set::from([Some(Lookahead::Terminal(terminal))]),
                Symbol::Variable(variable) => self.first[variable.index()].clone(),
            };
            if own.remove(&None) { &own | &rest } else { own }
        })
    }

    pub(super) fn ll_row(&self, variable: Variable) -> Row {
        let mut row = Row::new();
        for rule in self.grammar.indices_of(variable) {
            let on = self.first_of(&self.grammar[rule].body, self.follow[variable.index()].clone());
            for next in on.into_iter().flatten() {
                row.entry(Column::Lookahead(next)).or_default().insert(Action::Expand(rule));
            }
        }
        row
    }

    fn closure(&self, mut items: Items) -> Items {
        let mut unseen = Vec::from_iter(items.clone());
        while let Some((rule, dot, next)) = unseen.pop() {
            let [Symbol::Variable(variable), rest @ ..] = &self.grammar.rules()[rule].body[dot..]
            else {
                continue;
            };
            let own = Set::from([next]);
            let nexts = if next.is_some() { self.first_of(rest, own) } else { own };
            let new = self
                .grammar
                .indices_of(*variable)
                .flat_map(|rule| nexts.iter().map(move |&it| (rule.index(), 0, it)));
            unseen.extend(new.filter(|&item| items.insert(item)));
        }
        items
    }

    fn gotos(&self, items: &Items) -> BTreeMap<Symbol, Items> {
        let moved = items.iter().filter_map(|&(rule, dot, next)| {
            Some((*self.grammar.rules()[rule].body.get(dot)?, (rule, dot + 1, next)))
        });
        let kernels = moved.into_grouping_map().collect::<Items>();
        kernels.into_iter().map(|(symbol, kernel)| (symbol, self.closure(kernel))).collect()
    }

    pub(super) fn states(&self, kind: TableKind) -> BTreeSet<Items> {
        let start = self.closure([(0, 0, kind.has_lookaheads().then_some(Lookahead::End))].into());
        let mut states = BTreeSet::from([start.clone()]);
        let mut unseen = vec![start];
        while let Some(state) = unseen.pop() {
            unseen.extend(self.gotos(&state).into_values().filter(|it| states.insert(it.clone())));
        }
        if kind != TableKind::Lalr1 {
            return states;
        }
        let by_core = states.into_iter().into_group_map_by(core);
        by_core.into_values().map(|alike| alike.into_iter().flatten().collect()).collect()
    }

    /// The row of one of `states`, which are numbered by their order.
    pub(super) fn lr_row(&self, kind: TableKind, states: &[Items], state: &Items) -> Row {
        let mut row = Row::new();
        for (symbol, target) in self.gotos(state) {
            let is_it = |other: &Items| {
                if kind == TableKind::Lalr1 {
                    core(other) == core(&target)
                } else {
                    *other == target
                }
            };
            let target = StateId::new(states.iter().position(is_it).unwrap());
            let (column, action) = match symbol {
                Symbol::Terminal(it) => {
                    (Column::Lookahead(Lookahead::Terminal(it)), Action::Shift(target))
                }
                Symbol::Variable(it) => (Column::Goto(it), Action::Goto(target)),
            };
            row.insert(column, [action].into());
        }
        let shifted = Vec::from_iter(
            row.keys()
                .filter_map(|it| if let Column::Lookahead(it) = it { Some(*it) } else { None }),
        );
        for &(index, dot, next) in state {
            let rule = &self.grammar.rules()[index];
            let terminals = self.grammar.terminals().into_iter().map(Lookahead::Terminal);
            let on = match kind {
                _ if dot < rule.body.len() => Vec::new(),
                TableKind::Lr0 if index == 0 => {
                    shifted.iter().copied().chain([Lookahead::End]).collect()
                }
                TableKind::Lr0 => terminals.chain([Lookahead::End]).collect(),
                TableKind::Slr1 => {
                    self.follow[rule.head.index()].iter().flatten().copied().collect()
                }
                _ => Vec::from_iter(next),
            };
            let action =
                if index == 0 { Action::Accept } else { Action::Reduce(RuleIndex::new(index)) };
            on.into_iter()
                .for_each(|it| _ = row.entry(Column::Lookahead(it)).or_default().insert(action));
        }
        row
    }
}

fn core(items: &Items) -> BTreeSet<(usize, usize)> {
    items.iter().map(|&(rule, dot, _)| (rule, dot)).collect()
}

//! Symbols, rules, items, grammars and words.

mod groups;
mod item;
mod rule;
mod spelling;
mod symbol;
mod word;

use std::ops::{Index, Range};
use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

pub(crate) use groups::Groups;
pub(crate) use item::Item;
pub(crate) use rule::{Body, Rule, RuleIndex};
pub(crate) use spelling::{is_suffix, quote};
pub(crate) use symbol::{Symbol, Symbols, Terminal, Variable, typed_index};
pub(crate) use word::{Letter, Word};

/// A context-free grammar. It never changes, and a clone shares its memory.
///
/// Its rules form a set and are listed by variable, the start first, then by alternative.
#[derive(Clone, Debug)]
pub struct Grammar {
    symbols: Arc<Symbols>,
    start: Variable,
    rules: Arc<[Rule]>,
    /// For each variable, where its rules are.
    alternatives: Arc<[Range<u32>]>,
}

impl Grammar {
    /// Drops repeated rules and lists the rest. Heads keep the order in which they first appear.
    pub(crate) fn new(
        symbols: impl Into<Arc<Symbols>>,
        start: Variable,
        rules: impl IntoIterator<Item = Rule>,
    ) -> Self {
        let symbols = symbols.into();
        let distinct: IndexSet<_, FxBuildHasher> = rules.into_iter().collect();
        let mut rules = distinct.into_iter().collect_vec();
        // A head ranks by its first rule, and the start before all. The sort is stable.
        let mut rank = vec![usize::MAX; symbols.variable_count()];
        rank[start.index()] = 0;
        for (index, rule) in rules.iter().enumerate() {
            rank[rule.head.index()] = rank[rule.head.index()].min(index + 1);
        }
        rules.sort_by_key(|rule| rank[rule.head.index()]);
        Self::listed(symbols, start, rules.into())
    }

    /// Takes rules that are already distinct and in listing order.
    pub(crate) fn listed(symbols: Arc<Symbols>, start: Variable, rules: Arc<[Rule]>) -> Self {
        let mut alternatives = vec![0..0; symbols.variable_count()];
        let mut end = 0;
        for group in rules.chunk_by(|a, b| a.head == b.head) {
            let begin = end;
            end += group.len() as u32;
            alternatives[group[0].head.index()] = begin..end;
        }
        Self { symbols, start, rules, alternatives: alternatives.into() }
    }

    /// The same rules over a table that extends `symbols`, so that it can parse words spelled there.
    pub(crate) fn respelled(&self, symbols: &Symbols) -> Self {
        let mut symbols = symbols.clone();
        let start = symbols.variable(self.symbols.name(self.start));
        let respell = |rule: &Rule| {
            let head = symbols.variable(self.symbols.name(rule.head));
            let body = rule.body.iter().map(|&symbol| match symbol {
                Symbol::Variable(_) => Symbol::from(symbols.variable(self.symbols.name(symbol))),
                Symbol::Terminal(_) => Symbol::from(symbols.terminal(self.symbols.name(symbol))),
            });
            Rule::new(head, body)
        };
        let rules = self.rules.iter().map(respell).collect_vec();
        Self::new(symbols, start, rules)
    }

    /// The names of its symbols. The table may also hold symbols that no rule uses.
    pub(crate) fn symbols(&self) -> &Arc<Symbols> {
        &self.symbols
    }

    pub(crate) fn start(&self) -> Variable {
        self.start
    }

    pub(crate) fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// How many symbols its rules have, heads included.
    pub(crate) fn size(&self) -> usize {
        self.rules.iter().map(|rule| 1 + rule.body.len()).sum()
    }

    pub(crate) fn indexed_rules(&self) -> impl Iterator<Item = (RuleIndex, &Rule)> + Clone {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleIndex::new(index), rule))
    }

    /// The indices of the rules that pass a test, rising.
    pub(crate) fn indices_where(&self, test: impl Fn(&Rule) -> bool) -> Vec<RuleIndex> {
        self.rules.iter().positions(test).map(RuleIndex::new).collect()
    }

    /// The indices of the rules of `head`, rising.
    pub(crate) fn indices_of(&self, head: Variable) -> impl Iterator<Item = RuleIndex> + use<> {
        self.range_of(head).map(RuleIndex::new)
    }

    pub(crate) fn rules_of(&self, head: Variable) -> &[Rule] {
        &self.rules[self.range_of(head)]
    }

    fn range_of(&self, head: Variable) -> Range<usize> {
        let Range { start, end } = self.alternatives[head.index()];
        start as usize..end as usize
    }

    /// The rules of each head in turn.
    pub(crate) fn by_head(&self) -> impl Iterator<Item = &[Rule]> {
        self.rules.chunk_by(|a, b| a.head == b.head)
    }

    /// The variables that have rules, in listing order.
    pub(crate) fn heads(&self) -> impl Iterator<Item = Variable> {
        self.by_head().map(|rules| rules[0].head)
    }

    /// The start, then the other heads, then the variables that are used but have no rules.
    pub(crate) fn variables(&self) -> Vec<Variable> {
        let used = self.rules.iter().flat_map(Rule::variables);
        let mut seen = vec![false; self.symbols.variable_count()];
        let all = [self.start].into_iter().chain(self.heads()).chain(used);
        all.filter(|variable| !std::mem::replace(&mut seen[variable.index()], true)).collect()
    }

    /// A rule's head and body as kinds and names, which compare with those of another grammar.
    pub(crate) fn named(&self, rule: &Rule) -> Vec<(bool, &str)> {
        let symbols = [Symbol::from(rule.head)].into_iter().chain(rule.body.iter().copied());
        symbols.map(|symbol| (symbol.variable().is_some(), self.symbols.name(symbol))).collect()
    }

    /// Whether it has the same start and the same rules as another, by the names of their symbols.
    pub(crate) fn has_same_rules(&self, other: &Self) -> bool {
        fn named(grammar: &Grammar) -> Vec<Vec<(bool, &str)>> {
            grammar.rules.iter().map(|rule| grammar.named(rule)).sorted_unstable().collect()
        }
        self.rules.len() == other.rules.len()
            && self.symbols.name(self.start) == other.symbols.name(other.start)
            && named(self) == named(other)
    }

    /// The terminals that the rules use, in order of appearance.
    pub(crate) fn terminals(&self) -> Vec<Terminal> {
        let symbols = self.rules.iter().flat_map(|rule| &rule.body);
        symbols.filter_map(|symbol| symbol.terminal()).unique().collect()
    }
}

impl Index<RuleIndex> for Grammar {
    type Output = Rule;

    #[inline]
    fn index(&self, index: RuleIndex) -> &Rule {
        &self.rules[index.index()]
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{grammar, listing};

    #[test]
    fn rules_are_a_set_listed_by_head() {
        assert_eq!(listing(&grammar("S -> A; A -> a; S -> b | A")), "S -> A | b; A -> a");
    }
}

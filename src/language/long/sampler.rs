//! Trees that pass through chosen rules, and are otherwise shortest or random.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use crate::analysis::Shortest;
use crate::grammar::{Grammar, Groups, Item, Letter, RuleIndex, Symbol, Terminal, Variable, Word};

/// The most nodes in a tree.
pub(super) const LARGEST: usize = 8_000;

/// A tree, as its rules in preorder.
pub(super) type Rules = Vec<RuleIndex>;

/// The places that lead from the root of a tree down to one of its variables, the lowest first.
pub(super) type Spine = Vec<Item>;

/// Its grammar has no useless rules.
pub(super) struct Sampler<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    /// For each variable, the places where it is used.
    uses: Groups<Item>,
    /// For each variable but the start, the use that has the fewest terminals around it.
    nearest: Vec<Option<Item>>,
    /// For each variable, its rules that have no variables, and then those that have.
    kinds: [Groups<RuleIndex>; 2],
    random: fastrand::Rng,
}

enum Pending {
    Terminal,
    /// A variable, and how many rules of its tree may be chosen freely. With None it is shortest.
    Free(Variable, Option<usize>),
    /// The node of the spine with so many places below it.
    Spine(usize),
}

impl<'a> Sampler<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let variables = grammar.symbols().variable_count();
        let shortest = grammar.shortest();
        let uses =
            grammar.items().filter_map(|(item, next)| Some((next.variable()?.index(), item)));
        let kinds = [false, true].map(|has_variables| {
            let rules = grammar.indexed_rules();
            let rules =
                rules.filter(|(_, rule)| rule.variables().next().is_some() == has_variables);
            Groups::new(variables, rules.map(|(index, rule)| (rule.head.index(), index)))
        });
        Self {
            grammar,
            nearest: nearest_uses(grammar, &shortest),
            shortest,
            uses: Groups::new(variables, uses),
            kinds,
            random: fastrand::Rng::with_seed(1),
        }
    }

    pub(super) fn uses(&self, variable: Variable) -> &[Item] {
        &self.uses[variable.index()]
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        // A `u32` gives the same numbers on every machine.
        self.random.u32(..bound as u32) as usize
    }

    /// Carries a spine that has come up to `variable` on to the root, the shortest way.
    pub(super) fn completed(&self, mut spine: Spine, mut variable: Variable) -> Spine {
        while let Some(item) = self.nearest[variable.index()] {
            spine.push(item);
            variable = self.grammar[item.rule].head;
        }
        spine
    }

    /// A spine that goes up from a variable at random for some steps. If it comes back to a
    /// variable, that loop is there `repeats` times.
    pub(super) fn wander(&mut self, from: Variable, steps: usize, repeats: usize) -> Spine {
        let mut spine = Spine::new();
        let mut visited = vec![from];
        let mut variable = from;
        while spine.len() < steps && !self.uses(variable).is_empty() {
            let choice = self.below(self.uses(variable).len());
            spine.push(self.uses(variable)[choice]);
            variable = self.grammar[spine[spine.len() - 1].rule].head;
            if let Some(begin) =
                visited.iter().position(|&it| it == variable).filter(|_| repeats > 1)
            {
                spine.extend(spine[begin..].repeat(repeats - 1));
                break;
            }
            visited.push(variable);
        }
        self.completed(spine, variable)
    }

    /// The tree with a rule at the foot of a spine. With some `freedom`, the variables beside them
    /// get random trees of up to about that size.
    pub(super) fn tree(
        &mut self,
        spine: &[Item],
        foot: RuleIndex,
        freedom: Option<usize>,
    ) -> Option<Rules> {
        let mut rules = Rules::new();
        let mut nodes = 1;
        let mut pending = vec![Pending::Spine(spine.len())];
        while let Some(next) = pending.pop() {
            let (rule, mut spare, onward) = match next {
                Pending::Terminal => continue,
                Pending::Spine(0) => (foot, freedom, None),
                Pending::Spine(below) => {
                    let item = spine[below - 1];
                    (item.rule, freedom.map(|it| it / spine.len()), Some((item.dot(), below - 1)))
                }
                Pending::Free(variable, spare) => {
                    (self.choose(variable, spare)?, spare.map(|it| it.saturating_sub(1)), None)
                }
            };
            rules.push(rule);
            nodes += self.grammar[rule].body.len();
            if nodes > LARGEST {
                return None;
            }
            let mut left = self.grammar[rule].variables().count();
            for (place, symbol) in self.grammar[rule].body.iter().enumerate().rev() {
                pending.push(match (symbol.variable(), onward) {
                    (None, _) => Pending::Terminal,
                    (_, Some((dot, below))) if dot == place => Pending::Spine(below),
                    (Some(variable), _) => {
                        // Each variable gets about an equal share, and the last all that is left.
                        let share = spare.map(|all| match left {
                            1 => all,
                            _ => self.below(2 * all / left + 1).min(all),
                        });
                        spare = spare.zip(share).map(|(all, share)| all - share);
                        left -= 1;
                        Pending::Free(variable, share)
                    }
                });
            }
        }
        Some(rules)
    }

    fn choose(&mut self, variable: Variable, spare: Option<usize>) -> Option<RuleIndex> {
        let shortest = self.shortest.rules[variable.index()];
        let Some(spare) = spare else { return shortest };
        let [leaves, branches] = self.kinds.each_ref().map(|kind| kind[variable.index()].len());
        let (kind, choices) = if spare > 0 && branches > 0 { (1, branches) } else { (0, leaves) };
        if choices == 0 {
            return shortest;
        }
        let choice = self.below(choices);
        Some(self.kinds[kind][variable.index()][choice])
    }

    /// The shortest tree of a variable.
    pub(super) fn shortest_tree(&mut self, variable: Variable) -> Option<Rules> {
        self.tree(&[], self.shortest.rules[variable.index()]?, None)
    }

    pub(super) fn word(&self, rules: &[RuleIndex]) -> Vec<Terminal> {
        let mut word = Vec::new();
        let mut rules = rules.iter();
        let mut pending = vec![Symbol::from(self.grammar.start())];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Variable(_) => {
                    pending.extend(
                        rules.next().iter().flat_map(|&&it| self.grammar[it].body.iter().rev()),
                    );
                }
            }
        }
        word
    }

    /// The fewest terminals that stand before and after a variable in a word.
    pub(super) fn context(&self, variable: Variable) -> Option<[Word; 2]> {
        let spine = self.completed(Spine::new(), variable);
        let before = spine.iter().rev().flat_map(|&item| self.grammar.before(item));
        let after = spine.iter().flat_map(|&item| self.grammar.after(item.advanced()));
        let spell = |symbols: Vec<Symbol>| {
            let word = self.shortest.word_of(self.grammar, &symbols, LARGEST)?;
            Some(word.into_iter().map(Letter::from).collect())
        };
        Some([spell(before.copied().collect_vec())?, spell(after.copied().collect_vec())?])
    }
}

/// Dijkstra's search from the start. Going down to one variable of a body puts the shortest words
/// of the others beside it.
fn nearest_uses(grammar: &Grammar, shortest: &Shortest) -> Vec<Option<Item>> {
    let mut nearest = vec![None; grammar.symbols().variable_count()];
    let mut is_settled = vec![false; nearest.len()];
    let mut queue = BinaryHeap::from([Reverse((0_usize, grammar.start(), None))]);
    while let Some(Reverse((around, variable, item))) = queue.pop() {
        if std::mem::replace(&mut is_settled[variable.index()], true) {
            continue;
        }
        nearest[variable.index()] = item;
        for index in grammar.indices_of(variable) {
            let body = &grammar[index].body;
            let whole = around.saturating_add(shortest.length_of(body));
            for (dot, below) in
                body.iter().enumerate().filter_map(|(dot, it)| Some((dot, it.variable()?)))
            {
                let further = whole - shortest.lengths[below.index()];
                queue.push(Reverse((further, below, Some(Item::new(index, dot)))));
            }
        }
    }
    nearest
}

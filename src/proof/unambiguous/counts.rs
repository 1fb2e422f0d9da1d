//! Numbers such as `#a − 2·#b`, and the bounds that they keep on each variable's words.

use itertools::Itertools;

use crate::grammar::{Grammar, Symbol, Terminal};
use crate::proof::certificate::Count;
use crate::work::{Budget, Halt};

/// With more terminals there are too many pairs of them.
const MOST_TERMINALS: usize = 8;
const PAIR_WEIGHTS: [[i64; 2]; 7] = [[1, -1], [1, -2], [2, -1], [1, -3], [3, -1], [2, -3], [3, -2]];

/// The counts that are worth a try, the simplest first.
pub(super) fn counts(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Count>, Halt> {
    let terminals = grammar.terminals();
    if terminals.len() > MOST_TERMINALS {
        return Ok(Vec::new());
    }
    let singles = terminals.iter().map(|&terminal| vec![(terminal, 1)]);
    let pairs =
        PAIR_WEIGHTS.iter().cartesian_product(terminals.iter().copied().array_combinations());
    let pairs = pairs.map(|(&[x, y], [a, b])| vec![(a, x), (b, y)]);
    let triples = terminals.iter().copied().array_combinations().flat_map(|[a, b, c]| {
        [[a, b, c], [a, c, b], [b, c, a]].map(|[a, b, c]| vec![(a, 1), (b, 1), (c, -1)])
    });
    let count = |terms: Vec<(Terminal, i64)>| {
        let mut weights = vec![0; grammar.symbols().terminal_count()];
        terms.into_iter().for_each(|(terminal, weight)| weights[terminal.index()] = weight);
        Count::new(grammar, weights, budget)
    };
    singles.chain(pairs).chain(triples).map(count).collect()
}

impl Count {
    /// Bellman and Ford's algorithm: a bound that still moves after a round for each variable has a
    /// cycle behind it, and is given up.
    fn new(grammar: &Grammar, weights: Vec<i64>, budget: &mut Budget) -> Result<Self, Halt> {
        let variables = grammar.symbols().variable_count();
        let mut count = Self { weights, bounds: vec![[None; 2]; variables] };
        let mut is_set = vec![false; variables];
        for round in 0.. {
            budget.spend(20 * grammar.rules().len())?;
            let mut moved = false;
            for rule in grammar.rules() {
                if !rule.variables().all(|variable| is_set[variable.index()]) {
                    continue;
                }
                let head = rule.head.index();
                let (old, mut new) = (count.bounds[head], count.bounds_of(&rule.body));
                if std::mem::replace(&mut is_set[head], true) {
                    let wider: [fn(i64, i64) -> i64; 2] = [i64::min, i64::max];
                    new = [0, 1].map(|end| {
                        let bound = wider[end](old[end]?, new[end]?);
                        (round <= variables || Some(bound) == old[end]).then_some(bound)
                    });
                    moved |= new != old;
                } else {
                    moved = true;
                }
                count.bounds[head] = new;
            }
            if !moved {
                break;
            }
        }
        Ok(count)
    }

    /// The least and the most that the words of a form count.
    pub(in crate::proof) fn bounds_of(&self, form: &[Symbol]) -> [Option<i64>; 2] {
        let add = |[least, most]: [Option<i64>; 2], symbol: &Symbol| {
            let own = match *symbol {
                Symbol::Terminal(terminal) => [Some(self.weights[terminal.index()]); 2],
                Symbol::Variable(variable) => self.bounds[variable.index()],
            };
            [(least, own[0]), (most, own[1])].map(|(a, b)| a?.checked_add(b?))
        };
        form.iter().fold([Some(0); 2], add)
    }

    pub(in crate::proof) fn is_fixed_on(&self, form: &[Symbol]) -> bool {
        let [least, most] = self.bounds_of(form);
        least.is_some() && least == most
    }

    /// Whether no word of one form counts the same as a word of the other.
    pub(super) fn separates(&self, a: &[Symbol], b: &[Symbol]) -> bool {
        let is_below = |a, b| match (self.bounds_of(a)[1], self.bounds_of(b)[0]) {
            (Some(most), Some(least)) => most < least,
            _ => false,
        };
        is_below(a, b) || is_below(b, a)
    }
}

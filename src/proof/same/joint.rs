//! Two grammars as one, so that a claim can name the symbols of both.

use itertools::Itertools;

use crate::grammar::{Grammar, Rule, Symbol, Symbols, Variable};
use crate::proof::certificate::Joint;
use crate::work::{Budget, Halt};

impl Joint {
    pub(in crate::proof) fn new(grammars: [&Grammar; 2]) -> Self {
        let names = grammars.map(|grammar| {
            let all = 0..grammar.symbols().variable_count();
            all.map(|index| grammar.symbols().name(Variable::new(index))).collect_vec()
        });
        let clashes = |suffix: &str| {
            let is_taken = |name: &&str| {
                grammars[0].symbols().find_variable(&format!("{name}{suffix}")).is_some()
            };
            names[1].iter().any(is_taken)
        };
        let mut suffix = String::new();
        while clashes(&suffix) {
            suffix.push('\'');
        }
        let mut symbols = Symbols::default();
        for (names, suffix) in names.iter().zip(["", &suffix]) {
            for name in names {
                symbols.variable(&format!("{name}{suffix}"));
            }
        }

        let offset = names[0].len();
        let mut rules = Vec::new();
        for (grammar, offset) in grammars.iter().zip([0, offset]) {
            let moved = |variable: Variable| Variable::new(variable.index() + offset);
            for rule in grammar.trimmed().rules() {
                let body = rule.body.iter().map(|&symbol| match symbol {
                    Symbol::Variable(variable) => Symbol::from(moved(variable)),
                    Symbol::Terminal(_) => symbols.terminal(grammar.symbols().name(symbol)).into(),
                });
                rules.push(Rule::new(moved(rule.head), body));
            }
        }
        let starts = [grammars[0].start(), Variable::new(grammars[1].start().index() + offset)];
        let grammar = Grammar::listed(symbols.into(), starts[0], rules.into());
        Self { grammar, starts, offset, suffix }
    }

    /// 0 for a variable of the first grammar, and 1 for one of the second.
    pub(in crate::proof) fn side_of(&self, variable: Variable) -> usize {
        usize::from(variable.index() >= self.offset)
    }

    /// The rules of one of the two.
    pub(super) fn side(&self, side: usize) -> Grammar {
        let rules = self.grammar.rules().iter().filter(|rule| self.side_of(rule.head) == side);
        Grammar::listed(self.grammar.symbols().clone(), self.starts[side], rules.cloned().collect())
    }
}

/// A grammar in which each variable has its own words, except the empty one.
pub(super) fn without_empty(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, Halt> {
    let nullable = grammar.nullable();
    let mut rules = Vec::new();
    for rule in grammar.rules() {
        let choices = rule.body.iter().map(|&symbol| match symbol.variable() {
            Some(variable) if nullable.contains(variable) => vec![Some(symbol), None],
            _ => vec![Some(symbol)],
        });
        for kept in choices.multi_cartesian_product() {
            budget.spend(50 + 5 * kept.len())?;
            rules.push(Rule::new(rule.head, kept.into_iter().flatten()));
        }
    }
    rules.retain(|rule| !rule.body.is_empty());
    let with = |rules| Grammar::new(grammar.symbols().clone(), grammar.start(), rules);
    let generating = with(rules.clone()).generating();
    rules.retain(|rule| rule.variables().all(|variable| generating.contains(variable)));
    Ok(with(rules))
}

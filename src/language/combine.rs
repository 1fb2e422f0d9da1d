//! A grammar for the union, the concatenation or the star of languages.
//!
//! These are the constructions that show the context-free languages to be closed under them. The
//! grammars' variables are kept apart, and a new start leads to the old starts A and B:
//!
//! | Operation | New rules |
//! |---|---|
//! | Union | `S → A`, `S → B` |
//! | Concatenation | `S → AB` |
//! | Star | `S → AS`, `S → BS`, `S → ε` |

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Rule, Symbol, Symbols, Variable};
use crate::text::{Sentence, all_of, ordinal, sentence};

/// A way to make one language from others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Union,
    Concat,
    /// Any number of words in a row, each from any of the languages.
    Star,
}

/// The grammar that [`combine`] made.
#[derive(Clone, Debug)]
pub(crate) struct Combination {
    pub(crate) grammar: Grammar,
    operation: Operation,
    /// The start variable of each of the given grammars.
    starts: Vec<Variable>,
    /// For each of the given grammars, the old names of its renamed variables.
    renamed: Vec<Vec<(String, Variable)>>,
}

/// Puts the grammars under a new start variable. A variable is renamed if an earlier grammar has
/// one of that name, or if any grammar has such a terminal.
pub(crate) fn combine(operation: Operation, grammars: &[Grammar]) -> Combination {
    let mut symbols = Symbols::default();
    let mut in_use = FxHashSet::default();
    for grammar in grammars {
        let old = grammar.symbols();
        in_use.extend(grammar.variables().into_iter().map(|variable| old.name(variable)));
        for terminal in grammar.terminals() {
            symbols.terminal(old.name(terminal));
        }
    }
    let fresh = |symbols: &mut Symbols, mut name: String| {
        while in_use.contains(name.as_str()) || !symbols.is_free(&name) {
            name.push('\'');
        }
        symbols.variable(&name)
    };
    let plain = !in_use.contains("S") && symbols.is_free("S");
    let start = fresh(&mut symbols, if plain { "S" } else { "S0" }.to_owned());

    let mut starts = Vec::new();
    let mut renamed = Vec::new();
    let mut rules = Vec::new();
    // Each grammar's rules are copied, with a new name for each variable that clashes.
    for (grammar, place) in grammars.iter().zip(1..) {
        let old = grammar.symbols();
        let mut new = vec![start; old.variable_count()];
        let mut clashes = Vec::new();
        for variable in grammar.variables() {
            let name = old.name(variable);
            if symbols.is_free(name) {
                new[variable.index()] = symbols.variable(name);
            } else {
                let numbered = name.ends_with(|c: char| c.is_numeric() || c == '\'');
                let wish = if numbered { name.to_owned() } else { format!("{name}{place}") };
                new[variable.index()] = fresh(&mut symbols, wish);
                clashes.push((old.show(variable).into_owned(), new[variable.index()]));
            }
        }
        rules.extend(grammar.rules().iter().map(|rule| {
            let body = rule.body.iter().map(|&symbol| match symbol {
                Symbol::Variable(variable) => new[variable.index()].into(),
                Symbol::Terminal(_) => symbols.terminal(old.name(symbol)).into(),
            });
            Rule::new(new[rule.head.index()], body)
        }));
        starts.push(new[grammar.start().index()]);
        renamed.push(clashes);
    }

    let parts = starts.iter().map(|&part| Symbol::from(part));
    match operation {
        Operation::Union => rules.extend(parts.map(|part| Rule::new(start, [part]))),
        Operation::Concat => rules.push(Rule::new(start, parts)),
        Operation::Star => {
            rules.extend(parts.map(|part| Rule::new(start, [part, start.into()])));
            rules.push(Rule::new(start, []));
        }
    }
    Combination { grammar: Grammar::new(symbols, start, rules), operation, starts, renamed }
}

impl Combination {
    /// A sentence on the new start variable, then one for each grammar with renamed variables.
    pub(crate) fn explain(&self) -> Vec<Sentence> {
        let symbols = self.grammar.symbols();
        let starts = self.starts.iter().map(|&start| symbols.show(start));
        let derives = match self.operation {
            Operation::Union => sentence!("the words of {starts}", starts = all_of(starts)),
            Operation::Concat => sentence!(
                "a word of {starts}",
                starts = Sentence::join(starts, ", then a word of ")
            ),
            Operation::Star => {
                sentence!("any number of words of {starts} in a row", starts = all_of(starts))
            }
        };
        let start = symbols.show(self.grammar.start());
        let mut sentences =
            vec![sentence!("The new start variable {start} derives {derives}.", start, derives)];
        for (index, renamed) in self.renamed.iter().enumerate().filter(|(_, all)| !all.is_empty()) {
            let changes = renamed
                .iter()
                .map(|(old, new)| sentence!("{old} to {new}", old, new = symbols.show(*new)));
            sentences.push(sentence!(
                "To keep names apart, the {nth} grammar has renamed {changes}.",
                nth = ordinal(index),
                changes = all_of(changes)
            ));
        }
        sentences
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use itertools::Itertools;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{grammar, grammar_texts, language, listing, seeded};

    #[test]
    fn clashing_variables_get_names_that_nothing_has() {
        let grammars = ["S -> A 'B'; A -> a", "S -> A A2 B; A -> b; A2 -> c; B -> d"].map(grammar);
        let union = combine(Operation::Union, &grammars);
        assert_eq!(
            listing(&union.grammar),
            "S0 -> S | S2; S -> A B; A -> a; S2 -> A2' A2 B2; A2' -> b; A2 -> c; B2 -> d"
        );
        assert_eq!(
            union.explain(),
            [
                "The new start variable S0 derives the words of S and S2.",
                "To keep names apart, the second grammar has renamed S to S2, A to A2' and B to B2."
            ]
        );
    }

    fn product(fronts: &BTreeSet<String>, backs: &BTreeSet<String>) -> BTreeSet<String> {
        let joined = fronts.iter().cartesian_product(backs).map(|(a, b)| format!("{a}{b}"));
        joined.filter(|word| word.len() <= 3).collect()
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn the_language_is_the_one_asked_for(first in grammar_texts(), second in grammar_texts()) {
            let grammars = [grammar(&first), grammar(&second)];
            let [x, y] = grammars.each_ref().map(|grammar| language(grammar, 3));
            let made = |operation, grammars| language(&combine(operation, grammars).grammar, 3);
            prop_assert_eq!(made(Operation::Union, &grammars), &x | &y);
            prop_assert_eq!(made(Operation::Concat, &grammars), product(&x, &y));
            let optional = &x | &BTreeSet::from([String::new()]);
            let star = product(&optional, &product(&optional, &optional));
            prop_assert_eq!(made(Operation::Star, &grammars[..1]), star);
        }
    }
}

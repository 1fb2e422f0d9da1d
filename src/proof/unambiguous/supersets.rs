//! For each variable, a finite automaton with at least its words, after Mohri and Nederhof.
//!
//! Among variables that lead to one another, forget where a rule was entered from: after the end of
//! a variable, go on from any place where it is used. That turns `S → aSb | ε` into `a*b*`, and
//! changes nothing where the rules are left-linear or right-linear.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::analysis::components;
use crate::grammar::{Grammar, Rule, Variable};
use crate::proof::automata::Nfa;
use crate::proof::certificate::{Dfa, EmptyWord};
use crate::work::{Budget, Halt};

pub(super) fn supersets(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Dfa>, Halt> {
    let (terminals, variables) =
        (grammar.symbols().terminal_count(), grammar.symbols().variable_count());
    budget.spend(terminals.saturating_mul(variables))?;
    let mut automata = vec![Dfa::of_no_word(terminals); variables];
    let uses = grammar.rules().iter().flat_map(|rule| {
        rule.variables().map(move |variable| (rule.head.index(), variable.index()))
    });
    let component = components(variables, uses);
    let home = |rule: &Rule| component[rule.head.index()];
    let rules = grammar.rules().iter().sorted_by_key(|rule| home(rule)).collect_vec();

    for rules in rules.chunk_by(|a, b| home(a) == home(b)) {
        let mut nfa = Nfa::new(terminals);
        let heads = rules.iter().map(|rule| rule.head).dedup().collect_vec();
        let ends: FxHashMap<Variable, _> =
            heads.iter().map(|&head| (head, [nfa.add_state(), nfa.add_state()])).collect();
        for rule in rules {
            let [mut state, exit] = ends[&rule.head];
            for &symbol in &rule.body {
                state = match symbol.variable().and_then(|variable| ends.get(&variable)) {
                    Some(&[entry, exit]) => {
                        nfa.link(state, entry);
                        exit
                    }
                    None => nfa.add_symbol(state, symbol, &automata, EmptyWord::Counts, budget)?,
                };
            }
            nfa.link(state, exit);
        }
        for head in heads {
            automata[head.index()] = nfa.paths(ends[&head][0], ends[&head][1], budget)?;
        }
    }
    Ok(automata)
}

/// Closer supersets, in which the top rule of each tree is followed exactly.
pub(super) fn sharpened(
    grammar: &Grammar,
    automata: &[Dfa],
    budget: &mut Budget,
) -> Result<Vec<Dfa>, Halt> {
    let of_variable = |index| {
        let bodies = grammar.rules_of(Variable::new(index)).iter().map(|rule| &rule.body[..]);
        Dfa::of_bodies(bodies, automata, EmptyWord::Counts, budget)
    };
    (0..automata.len()).map(of_variable).collect()
}

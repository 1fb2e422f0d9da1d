//! For each variable, a finite automaton with at least its words, after Mohri and Nederhof.
//!
//! Among variables that lead to one another, forget where a rule was entered from: after the end of
//! a variable, go on from any place where it is used. That turns `S → aSb | ε` into `a*b*`, and
//! changes nothing where the rules are left-linear or right-linear.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Rule, Variable};
use crate::proof::automata::Nfa;
use crate::proof::certificate::{Dfa, EmptyWord};
use crate::work::{Budget, Halt};

pub(super) fn supersets(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Dfa>, Halt> {
    let (terminals, variables) =
        (grammar.symbols().terminal_count(), grammar.symbols().variable_count());
    budget.spend(terminals.saturating_mul(variables))?;
    let mut automata = vec![Dfa::of_no_word(terminals); variables];
    let component = grammar.components();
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

/// Closer supersets. They keep to even or to odd lengths where a variable does, and follow the top
/// rule of each tree exactly.
pub(super) fn sharpened(
    grammar: &Grammar,
    automata: &[Dfa],
    budget: &mut Budget,
) -> Result<Vec<Dfa>, Halt> {
    let parities = parities(grammar, budget)?;
    let automata =
        automata.iter().zip(parities).map(|(dfa, it)| with_parities(dfa, it)).collect_vec();
    let of_variable = |index| {
        let bodies = grammar.rules_of(Variable::new(index)).iter().map(|rule| &rule.body[..]);
        Dfa::of_bodies(bodies, &automata, EmptyWord::Counts, budget)
    };
    (0..automata.len()).map(of_variable).collect()
}

/// For each variable, whether it has a word of even length, and one of odd length.
fn parities(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<[bool; 2]>, Halt> {
    let mut parities = vec![[false; 2]; grammar.symbols().variable_count()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        budget.spend(5 * grammar.size())?;
        for rule in grammar.rules() {
            let found = rule.body.iter().fold([true, false], |[even, odd], symbol| {
                let [keeps, flips] =
                    symbol.variable().map_or([false, true], |it| parities[it.index()]);
                [even && keeps || odd && flips, odd && keeps || even && flips]
            });
            let own = &mut parities[rule.head.index()];
            let both = [own[0] || found[0], own[1] || found[1]];
            grew |= std::mem::replace(own, both) != both;
        }
    }
    Ok(parities)
}

/// Each state is doubled: 2q is q after an even number of terminals, and 2q + 1 after an odd number.
fn with_parities(dfa: &Dfa, allowed: [bool; 2]) -> Dfa {
    let doubled = (0..dfa.next.len()).cartesian_product(0..2).map(|(state, parity)| {
        let row = dfa.next[state].iter().map(|to| to.map(|to| 2 * to + 1 - parity));
        (row.collect(), dfa.accepting[state] && allowed[parity])
    });
    let (next, accepting) = doubled.unzip();
    Dfa { next, accepting }
}

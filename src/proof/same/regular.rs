//! Learns an automaton for each variable, by Angluin's algorithm.
//!
//! Two prefixes lead to one state unless some known *suffix* tells them apart. Where the automata
//! don't fit the rules, one of them is wrong about a piece of a word, whose suffixes then join its
//! list. That ends whenever all the variables are regular, however their rules look:
//! `S → aSb | aS | Sb | ε` is neither left-linear nor right-linear, and is learned as `a*b*`.

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::joint::without_empty;
use super::oracle::Oracle;
use crate::analysis::Reachability;
use crate::grammar::{Terminal, Variable};
use crate::proof::certificate::{Dfa, EmptyWord, Joint};
use crate::work::{Budget, Halt};

type Suffixes = IndexSet<Vec<Terminal>, FxBuildHasher>;

/// None if the two languages turn out to differ.
pub(super) fn automata(
    joint: &Joint,
    oracle: &mut Oracle,
    budget: &mut Budget,
) -> Result<Option<Vec<Dfa>>, Halt> {
    let grammar = without_empty(&joint.grammar, budget)?;
    let (terminals, count) =
        (grammar.symbols().terminal_count(), grammar.symbols().variable_count());
    let variables = (0..count).map(Variable::new).collect_vec();
    let mut units = Reachability::by_unit_rules(count, grammar.indexed_rules());
    let mut suffixes = vec![Suffixes::from_iter([Vec::new()]); count];
    let mut automata = Vec::new();
    for &variable in &variables {
        automata.push(hypothesis(
            variable,
            &suffixes[variable.index()],
            terminals,
            oracle,
            budget,
        )?);
    }

    // Go round the variables until all of them fit in a row.
    let mut fitting = 0;
    for &head in variables.iter().rev().cycle() {
        let reached = units.search(head).members().iter();
        let rules = reached.flat_map(|member| grammar.rules_of(member.variable));
        let bodies = rules.filter(|rule| rule.unit_target().is_none()).map(|rule| &rule.body[..]);
        let derived = Dfa::of_bodies(bodies, &automata, EmptyWord::Ignored, budget)?;
        let Some(word) = derived.difference(&automata[head.index()], budget)? else {
            fitting += 1;
            if fitting == count {
                break;
            }
            continue;
        };
        fitting = 0;
        for [from, to] in
            (0..=word.len()).array_combinations().sorted_by_key(|[from, to]| to - from)
        {
            let piece = &word[from..to];
            budget.spend(count * piece.len())?;
            let truth = oracle.variables(piece, budget)?.clone();
            for &variable in &variables {
                let index = variable.index();
                if automata[index].accepts(piece) != truth.contains(index) {
                    suffixes[index].extend((0..piece.len()).map(|at| piece[at..].to_vec()));
                    automata[index] =
                        hypothesis(variable, &suffixes[index], terminals, oracle, budget)?;
                }
            }
        }
    }
    let [first, second] = joint.starts.map(|start| &automata[start.index()]);
    Ok(first.difference(second, budget)?.is_none().then_some(automata))
}

/// The automaton whose states are the prefixes that the suffixes tell apart. The first is ε.
fn hypothesis(
    variable: Variable,
    suffixes: &Suffixes,
    terminals: usize,
    oracle: &mut Oracle,
    budget: &mut Budget,
) -> Result<Dfa, Halt> {
    let mut row_of = |prefix: &[Terminal]| -> Result<Vec<bool>, Halt> {
        let mut derives = |suffix: &Vec<_>| {
            Ok(oracle.variables(&[prefix, suffix].concat(), budget)?.contains(variable.index()))
        };
        suffixes.iter().map(&mut derives).collect()
    };
    let mut prefixes = IndexMap::<_, _, FxBuildHasher>::from_iter([(row_of(&[])?, Vec::new())]);
    let mut dfa = Dfa { next: Vec::new(), accepting: Vec::new() };
    while let Some((row, prefix)) = prefixes.get_index(dfa.next.len()) {
        dfa.accepting.push(row[0]);
        let prefix = prefix.clone();
        let mut next = Vec::new();
        for terminal in (0..terminals).map(Terminal::new) {
            let longer = [&prefix[..], &[terminal]].concat();
            let entry = prefixes.entry(row_of(&longer)?);
            next.push(Some(entry.index()));
            entry.or_insert(longer);
        }
        dfa.next.push(next);
    }
    dfa.minimal(budget)
}

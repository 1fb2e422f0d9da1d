//! The tables against a naive builder, and their conflicts and runs against the language.

mod naive;
mod textbook;

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use self::naive::{Items, Naive, Row};
use super::*;
use crate::grammar::{Grammar, Rule};
use crate::parse::{Event, Tree};
use crate::read::Precedence;
use crate::testing::{grammar, grammar_texts, language, seeded, strings, word};

fn basis_of(text: &str) -> Arc<Basis> {
    Basis::new(&grammar(text), &Precedence::default(), &Progress::default()).unwrap()
}

fn table_of(basis: &Arc<Basis>, kind: TableKind) -> Arc<ParseTable> {
    ParseTable::new(basis, kind, &Progress::default()).unwrap().into()
}

/// Grammars whose start sets a few variables with much the same words into different contexts.
/// That is where the classes differ, and plain random grammars seldom get there.
fn telling_texts() -> impl Strategy<Value = String> {
    let pick = |names: &'static [&'static str]| prop::sample::select(names);
    let context = (
        pick(&["a", "b", "a", "b", "", "C"]),
        pick(&["A", "B", "A", "B", "C"]),
        pick(&["a", "b", "a", "b", "", "c"]),
    );
    let contexts =
        prop::collection::vec(context.prop_map(|(a, b, c)| format!("{a} {b} {c}")), 3..=6);
    let bodies = move || {
        let body =
            pick(&["c", "c", "c", "c", "c", "c", "ε", "d", "c C", "d A", "C", "B d", "d S d"]);
        prop::collection::vec(body, 1..=2).prop_map(|bodies| bodies.join(" | "))
    };
    (contexts, bodies(), bodies(), pick(&["d", "e C | e", "ε", "e A", "C e | d"]))
        .prop_map(|(s, a, b, c)| format!("S -> {}; A -> {a}; B -> {b}; C -> {c}", s.join(" | ")))
}

fn any_texts() -> impl Strategy<Value = String> {
    prop_oneof![grammar_texts(), telling_texts()]
}

fn row(table: &ParseTable, row: usize) -> Row {
    let actions = |&column: &Column| {
        (column, BTreeSet::from_iter(table.entry(Address { row, column }).actions))
    };
    table.columns().iter().map(actions).filter(|(_, actions)| !actions.is_empty()).collect()
}

fn items(automaton: &Automaton, state: StateId) -> Items {
    let items = automaton.items(state).flat_map(|(item, lookaheads)| {
        let nexts = if automaton.kind().has_lookaheads() {
            lookaheads.iter().map(Some).collect()
        } else {
            vec![None]
        };
        nexts.into_iter().map(move |next| (item.rule.index(), item.dot(), next))
    });
    items.collect()
}

/// Checks every set, state and entry, and gives the classes that hold.
fn check_against_naive(text: &str) -> [bool; 5] {
    let basis = basis_of(text);
    let naive = Naive::new(&basis.grammar);
    for &variable in &basis.variables {
        let empty = basis.sets.nullable().contains(variable).then_some(None);
        let first = basis.sets.first(variable).iter().map(Some).chain(empty);
        assert_eq!(BTreeSet::from_iter(first), naive.first[variable.index()], "{text}");
        let follow = basis.sets.follow(variable).iter().map(Some);
        assert_eq!(BTreeSet::from_iter(follow), naive.follow[variable.index()], "{text}");
    }
    let classes = Classes::new(&basis, &Progress::default()).unwrap();
    TableKind::ALL.map(|kind| {
        let table = table_of(&basis, kind);
        let wanted = match table.automaton() {
            None => basis.variables.iter().map(|&it| naive.ll_row(it)).collect_vec(),
            Some(automaton) => {
                let states = automaton.states().map(|it| items(automaton, it)).collect_vec();
                assert!(states.iter().sorted().eq(&naive.states(kind)), "{kind:?}: {text}");
                states.iter().map(|state| naive.lr_row(kind, &states, state)).collect()
            }
        };
        let mut conflicts = Vec::new();
        for (index, wanted) in wanted.iter().enumerate() {
            assert_eq!(&row(&table, index), wanted, "{kind:?}, row {index}: {text}");
            assert!(table.filled(index).iter().eq(wanted.keys()), "{kind:?}, row {index}: {text}");
            let crowded = wanted.iter().filter(|(_, actions)| actions.len() > 1);
            conflicts.extend(crowded.map(|(&column, _)| Address { row: index, column }));
        }
        assert_eq!(table.conflicts(), conflicts, "{kind:?}: {text}");
        assert_eq!(classes.of(kind).holds, Some(conflicts.is_empty()), "{kind:?}: {text}");
        conflicts.is_empty()
    })
}

#[test]
fn every_table_is_the_naive_one_on_grammars_that_tell_the_classes_apart() {
    let mut runner = TestRunner::new(seeded(1));
    // How many grammars have LR(0), SLR(1), LALR(1), LR(1) or none as their smallest class.
    let mut smallest = [0; 5];
    for _ in 0..900 {
        let holds = check_against_naive(&telling_texts().new_tree(&mut runner).unwrap().current());
        smallest[holds[1..].iter().position(|&holds| holds).unwrap_or(4)] += 1;
    }
    assert!(smallest.iter().all(|&grammars| grammars >= 3), "{smallest:?}");
}

/// The rules that a tree applies, each when the walk enters it or when it leaves.
fn rules_in(tree: &Tree) -> [Vec<Rule>; 2] {
    let (mut entered, mut left, mut path) = (Vec::<Rule>::new(), Vec::new(), Vec::<usize>::new());
    for event in tree.events() {
        match event {
            Event::Enter(_, node) => {
                path.last().into_iter().for_each(|&parent| entered[parent].body.push(node.symbol));
                if !node.is_leaf() {
                    path.push(entered.len());
                    entered.push(Rule::new(node.symbol.variable().unwrap(), []));
                }
            }
            Event::Leave(_, node) if node.is_leaf() => {}
            Event::Leave(..) => left.push(entered[path.pop().unwrap()].clone()),
        }
    }
    [entered, left]
}

/// The word of a tree, which must be one of the grammar's.
fn word_of(grammar: &Grammar, tree: &Tree) -> String {
    assert_eq!(tree.nodes()[0].symbol, grammar.start().into());
    assert!(rules_in(tree)[0].iter().all(|rule| grammar.rules().contains(rule)));
    let leaves = tree.nodes().iter().filter(|node| node.is_leaf());
    leaves.map(|node| grammar.symbols().name(node.symbol.terminal().unwrap())).collect()
}

/// The entries that a table's parser uses as it builds a tree, each with its action.
fn entries_for(table: &ParseTable, tree: &Tree) -> Vec<(Address, Action)> {
    let grammar = &table.basis().grammar;
    let index =
        |rule: Rule| RuleIndex::new(grammar.rules().iter().position(|it| *it == rule).unwrap());
    let [mut entered, mut left] = rules_in(tree).map(|rules| rules.into_iter().map(index));
    let mut input = tree.nodes().iter().filter_map(|it| it.symbol.terminal()).peekable();
    let (mut entries, mut states) = (Vec::new(), vec![StateId::START]);
    for event in tree.events() {
        let column =
            Column::Lookahead(input.peek().map_or(Lookahead::End, |&it| Lookahead::Terminal(it)));
        match (event, table.automaton()) {
            (Event::Enter(_, node), None) if !node.is_leaf() => {
                let row = table.basis().variables.iter().position(|&it| node.symbol == it.into());
                entries.push((
                    Address { row: row.unwrap(), column },
                    Action::Expand(entered.next().unwrap()),
                ));
            }
            (Event::Leave(_, node), Some(automaton)) => {
                let row = states.last().unwrap().index();
                states.truncate(states.len() - node.children());
                let target = automaton.goto(*states.last().unwrap(), node.symbol).unwrap();
                states.push(target);
                let action = if node.is_leaf() {
                    Action::Shift(target)
                } else {
                    Action::Reduce(left.next().unwrap())
                };
                entries.push((Address { row, column }, action));
            }
            _ => {}
        }
        if matches!(event, Event::Leave(_, node) if node.is_leaf()) {
            input.next();
        }
    }
    let end =
        Address { row: states.last().unwrap().index(), column: Column::Lookahead(Lookahead::End) };
    entries.into_iter().chain([(end, Action::Accept)]).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_table_is_the_naive_one_on_awkward_grammars(text in grammar_texts()) {
        check_against_naive(&text);
    }

    #[test]
    fn a_parser_that_meets_no_conflict_accepts_the_language(text in grammar_texts()) {
        let basis = basis_of(&text);
        let own = basis.own_grammar();
        let words = language(own, 4);
        for table in TableKind::ALL.map(|kind| table_of(&basis, kind)) {
            for text in strings(4) {
                let run = Run::new(&table, &word(own, &text), &Progress::default()).unwrap();
                let trees = (0..=run.moves().len()).map(|taken| run.tree(taken, basis.grammar.start()));
                let tree = trees.collect_vec().pop().unwrap().0;
                prop_assert!(run.explain(run.moves().len() - 1).ends_with('.'));
                if run.last().kind != MoveKind::Conflict {
                    prop_assert_eq!(run.is_accepted(), words.contains(&text), "{}", text);
                }
                if run.is_accepted() {
                    prop_assert_eq!(word_of(own, &tree), text);
                    let used = run.rules().map(|rule| basis.grammar[rule].clone()).collect_vec();
                    prop_assert_eq!(&used, &rules_in(&tree)[usize::from(table.automaton().is_some())]);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_two_trees_of_a_conflict_share_a_word_and_part_at_that_entry(text in any_texts()) {
        let basis = basis_of(&text);
        for table in TableKind::ALL.map(|kind| table_of(&basis, kind)) {
            let mut explainer = Explainer::new(&table);
            for &address in table.conflicts().iter().take(2) {
                let conflict = explainer.explain(address, &Progress::default()).unwrap();
                prop_assert!(conflict.input.is_some() || basis.has_useless_variables());
                let [first, second] = &conflict.trees[..] else { continue };
                prop_assert_eq!(word_of(basis.own_grammar(), first), word_of(basis.own_grammar(), second));
                let mut both = entries_for(&table, first).into_iter().zip(entries_for(&table, second));
                let (a, b) = both.find(|(a, b)| a != b).unwrap();
                prop_assert_eq!([a.0, b.0], [address; 2]);
            }
        }
    }
}

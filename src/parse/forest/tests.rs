use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;
use num_bigint::BigUint;
use proptest::prelude::*;

use super::*;
use crate::grammar::Symbol;
use crate::testing::{grammar, grammar_texts, language, languages, seeded, strings, word};

fn forest(grammar: &Grammar, text: &str) -> Forest {
    let progress = Progress::default();
    let parser = Parser::for_any(grammar, &progress).unwrap();
    Forest::new(grammar, &parser, &word(grammar, text), &progress).unwrap()
}

fn count(rules: &str, text: &str) -> Result<Count, Halt> {
    forest(&grammar(rules), text).count(&Progress::default())
}

fn story(rules: &str, text: &str) -> String {
    count(rules, text).unwrap().explain(grammar(rules).symbols()).into()
}

fn trees(mut forest: Forest) -> impl Iterator<Item = Tree> {
    (0..).map_while(move |index| forest.tree(index, &Progress::default()).unwrap())
}

fn first_trees(rules: &str, text: &str, how_many: usize) -> Vec<String> {
    let grammar = grammar(rules);
    trees(forest(&grammar, text)).take(how_many).map(|tree| tree.text(grammar.symbols())).collect()
}

/// `A0 → A1 A1`, and so on down to a variable with the bodies `last`.
fn doubling(levels: usize, last: &str) -> String {
    let rules = (0..levels).map(|n| format!("A{n} -> A{0} A{0}", n + 1)).join("; ");
    format!("{rules}; A{levels} -> {last}")
}

#[test]
fn an_ambiguous_word_has_both_its_trees() {
    let both = ["E( E( a ) + E( E( a ) × E( a ) ) )", "E( E( E( a ) + E( a ) ) × E( a ) )"];
    assert_eq!(first_trees("E -> E + E | E × E | a", "a+a×a", 9), both);
}

#[test]
fn endless_trees_come_smallest_first() {
    let first = ["S( a )", "S( A( S( a ) ) )", "S( A( S( A( S( a ) ) ) ) )"];
    assert_eq!(first_trees("S -> A | a; A -> S", "a", 3), first);
}

#[test]
fn counts_are_the_catalan_numbers() {
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    let catalan = factorial(120) / factorial(60) / factorial(61);
    assert_eq!(count("S -> S S | a", &"a".repeat(61)), Ok(Count::Finite(catalan)));
}

#[test]
fn a_count_reads_as_a_sentence() {
    let pairs = [1, 10, 61].map(|length| story("S -> S S | a", &"a".repeat(length)));
    let cycles = [story("S -> A | a; A -> S", "a"), story("S -> S B | a; B -> ε", "a")];
    insta::assert_snapshot!([&pairs[..], &cycles].concat().join("\n"), @"
    The word has exactly one tree.
    The word has 4,862 trees.
    The word has 1583850964… trees, a number of 34 digits.
    The word has infinitely many trees: S derives itself by S → A and A → S, and a tree can repeat that any number of times.
    The word has infinitely many trees: S derives itself by S → SB, with the other variables deriving ε, and a tree can repeat that any number of times.
    ");
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    let text = "a".repeat(1_000);
    for rules in ["S -> a S | a", "S -> S a | a", "S -> S A | a; A -> a", "S -> a S a | ε"] {
        let (grammar, text) = (grammar(rules), text.clone());
        let small_stack = std::thread::Builder::new().stack_size(64 << 10);
        let listing = small_stack.spawn(move || trees(forest(&grammar, &text)).count());
        assert_eq!(listing.unwrap().join().unwrap(), 1, "{rules}");
    }
    let long_rule = format!("S -> {}", "a ".repeat(300));
    assert_eq!(count(&long_rule, &text[..300]), Ok(Count::Finite(1u8.into())));
}

#[test]
fn vast_trees_and_vast_counts_are_refused() {
    let tree = forest(&grammar(&doubling(100, "ε")), "").tree(0, &Progress::default());
    assert_eq!(tree, Err(Halt::Limit("the tree is past the limit of 2,000,000 nodes".into())));

    let grammar = grammar(&doubling(100, "ε | B; B -> ε"));
    let progress = Progress::default();
    let budget = &mut Budget::new(100_000, &progress);
    assert_eq!(Count::new(&grammar, &forest(&grammar, "").graph, budget), Err(Halt::OutOfWork));
}

#[test]
fn past_its_budget_a_forest_keeps_a_few_trees_if_all_have_one_size() {
    let (progress, text) = (Progress::default(), "a".repeat(100));
    let within = |rules| {
        let grammar = grammar(rules);
        let parser = Parser::for_any(&grammar, &progress).unwrap();
        let chart = parser.chart(&word(&grammar, &text), &progress).unwrap();
        Forest::within(100_000, &grammar, chart, &progress)
    };
    let few = within("S -> S S | a").unwrap();
    assert!(matches!(few.count(&progress), Err(Halt::Limit(_))));
    assert_eq!(trees(few).take(20).unique().filter(|tree| tree.nodes().len() == 299).count(), 20);
    assert!(matches!(within("S -> S S | a | a a"), Err(Halt::Limit(_))));
}

#[test]
fn a_count_far_past_the_budget_is_refused_early() {
    let (grammar, progress) = (grammar("S -> S S | a"), Progress::default());
    let chart = Parser::for_cnf(&grammar).chart(&word(&grammar, &"a".repeat(2000)), &progress);
    let graph = build::graph(&grammar, &chart.unwrap(), Breadth::Every, BUILD_WORK, &progress);
    assert_eq!(graph.unwrap_err(), Halt::OutOfWork);
    assert!(progress.percent() < 20);
}

/// Lists trees by trying every rule at every cut.
struct Naive<'a> {
    grammar: &'a Grammar,
    known: HashMap<(&'a [Symbol], &'a str, usize), Vec<String>>,
}

impl<'a> Naive<'a> {
    /// The ways in which `symbols` derive `text` with exactly `size` nodes.
    fn trees(&mut self, symbols: &'a [Symbol], text: &'a str, size: usize) -> Vec<String> {
        if let Some(known) = self.known.get(&(symbols, text, size)) {
            return known.clone();
        }
        let (grammar, mut found) = (self.grammar, Vec::new());
        let name = |symbol: Symbol| grammar.symbols().name(symbol);
        match *symbols {
            _ if size < symbols.len() => {}
            [] => found.extend((text.is_empty() && size == 0).then(String::new)),
            [only @ Symbol::Terminal(_)] => {
                found.extend((name(only) == text && size == 1).then(|| format!("{text} ")));
            }
            [only @ Symbol::Variable(head)] => {
                for rule in grammar.rules_of(head) {
                    let bodies = self.trees(&rule.body, text, size - 1);
                    found.extend(bodies.iter().map(|body| format!("{}( {body}) ", name(only))));
                }
            }
            _ => {
                for (cut, first) in (0..=text.len()).cartesian_product(1..size) {
                    for left in self.trees(&symbols[..1], &text[..cut], first) {
                        let rests = self.trees(&symbols[1..], &text[cut..], size - first);
                        found.extend(rests.iter().map(|right| format!("{left}{right}")));
                    }
                }
            }
        }
        self.known.insert((symbols, text, size), found.clone());
        found
    }
}

/// Counts by recursion over the pieces that are derived. `None` if one is met inside itself.
fn naive_count<'a>(
    (grammar, words): (&Grammar, &[BTreeSet<String>]),
    (symbol, text): (Symbol, &'a str),
    known: &mut HashMap<(Symbol, &'a str), Option<u128>>,
) -> Option<u128> {
    let Symbol::Variable(head) = symbol else { return Some(1) };
    if let Some(&count) = known.get(&(symbol, text)) {
        return count;
    }
    known.insert((symbol, text), None);
    let derives = |&(symbol, piece): &(Symbol, &str)| match symbol {
        Symbol::Variable(variable) => words[variable.index()].contains(piece),
        Symbol::Terminal(terminal) => grammar.symbols().name(terminal) == piece,
    };
    let mut total = 0;
    for rule in grammar.rules_of(head) {
        let Some(inner) = rule.body.len().checked_sub(1) else {
            total += u128::from(text.is_empty());
            continue;
        };
        for cuts in (0..=text.len()).combinations_with_replacement(inner) {
            let bounds = [0].into_iter().chain(cuts).chain([text.len()]).tuple_windows();
            let parts =
                rule.body.iter().copied().zip(bounds.map(|(a, b)| &text[a..b])).collect_vec();
            if parts.iter().all(derives) {
                let counts =
                    parts.into_iter().map(|part| naive_count((grammar, words), part, known));
                total += counts.product::<Option<u128>>()?;
            }
        }
    }
    known.insert((symbol, text), Some(total));
    Some(total)
}

/// Checks the count of a word, given the words of each variable.
fn check_count(grammar: &Grammar, words: &[BTreeSet<String>], text: &str) {
    let wanted = naive_count((grammar, words), (grammar.start().into(), text), &mut HashMap::new());
    match forest(grammar, text).count(&Progress::default()).unwrap() {
        Count::Finite(count) => assert_eq!(Some(count), wanted.map(BigUint::from), "{text}"),
        Count::Infinite(cycle) => {
            assert_eq!(wanted, None, "{text}");
            let mut steps = cycle.iter().circular_tuple_windows();
            assert!(!cycle.is_empty() && steps.all(|(a, b)| a.body.contains(&b.head.into())));
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn counts_match_the_naive_ones(rules in grammar_texts()) {
        let grammar = grammar(&rules);
        let words = languages(&grammar, 4);
        for text in strings(4) {
            check_count(&grammar, &words, &text);
        }
    }

    /// Long enough for a variable to have so many ends that some are ruled out untried.
    #[test]
    fn so_do_counts_of_longer_words(rules in grammar_texts()) {
        let grammar = grammar(&rules.replace('b', "a"));
        check_count(&grammar, &languages(&grammar, 12), &"a".repeat(12));
    }

    #[test]
    fn the_first_trees_are_all_the_small_ones(rules in grammar_texts()) {
        const NODES: usize = 10;
        let grammar = grammar(&rules);
        let (start, words) = ([grammar.start().into()], language(&grammar, 3));
        let mut naive = Naive { grammar: &grammar, known: HashMap::new() };
        for text in &words {
            let small = trees(forest(&grammar, text)).take_while(|tree| tree.nodes().len() <= NODES);
            let small = small.collect_vec();
            prop_assert!(small.is_sorted_by_key(|tree| tree.nodes().len()));
            let small = small.iter().map(|tree| tree.text(grammar.symbols()) + " ").sorted();
            let wanted = (1..=NODES).flat_map(|size| naive.trees(&start, text, size)).sorted();
            prop_assert_eq!(small.collect_vec(), wanted.collect_vec());
        }
    }

    #[test]
    fn trees_proved_to_have_one_size_do(rules in grammar_texts()) {
        let grammar = grammar(&rules);
        if uniform::trees_have_one_size(&grammar) {
            for text in language(&grammar, 5).into_iter().filter(|text| !text.is_empty()) {
                let mut sizes = trees(forest(&grammar, &text)).take(30).map(|tree| tree.nodes().len());
                prop_assert!(sizes.all_equal());
            }
        }
    }
}

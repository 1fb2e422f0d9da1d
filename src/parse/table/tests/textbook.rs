//! The tables and explanations of the books' own examples.

use super::*;
use crate::grammar::Letter;
use crate::read::{Options, Source};

const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id";

fn yacc(text: &str) -> Arc<ParseTable> {
    let reading = Source::decode(text.as_bytes()).unwrap().read(&Options::default()).unwrap();
    let basis = Basis::new(&reading.grammar, &reading.precedence, &Progress::default()).unwrap();
    table_of(&basis, TableKind::Lalr1)
}

fn run(table: &Arc<ParseTable>, word: &str) -> Run {
    let word = word.split_whitespace().map(|name| Letter::named(name, table.basis().symbols()));
    Run::new(table, &word.collect_vec(), &Progress::default()).unwrap()
}

/// The findings on a table's first conflict.
fn first_conflict(text: &str, kind: TableKind) -> String {
    let table = table_of(&basis_of(text), kind);
    let conflict = Explainer::new(&table).explain(table.conflicts()[0], &Progress::default());
    conflict.unwrap().findings.iter().join("\n")
}

#[test]
fn states_are_numbered_as_in_the_dragon_book() {
    let basis = basis_of(EXPRESSIONS);
    let table = table_of(&basis, TableKind::Slr1);
    let codes = |row| {
        let entry = |column| {
            format!("{}:{}", table.column_name(column), table.entry(Address { row, column }).code())
        };
        table.filled(row).into_iter().map(entry).join(" ")
    };
    assert_eq!([1, 6, 9].map(codes), ["+:s6 $:acc", "(:s4 id:s5 T:9 F:3", "+:r1 *:s7 ):r1 $:r1"]);
    assert_eq!([table.row_count(), table_of(&basis, TableKind::Lr1).row_count()], [12, 22]);
}

#[test]
fn conflicts_are_explained() {
    let cases = [
        ("E -> E + E | a", TableKind::Lalr1),
        ("S -> if c then S | if c then S else S | x", TableKind::Lr1),
        ("S -> if c then S X | x; X -> else S | ε", TableKind::Ll1),
        ("S -> L = R | R; L -> * R | id; R -> L", TableKind::Slr1),
        ("S -> a A d | b B d | a B e | b A e; A -> c; B -> c", TableKind::Lalr1),
        ("S -> a S a | b S b | ε", TableKind::Lr1),
        ("S -> S a | a", TableKind::Lr0),
        (EXPRESSIONS, TableKind::Ll1),
        ("S -> a b c | a b d", TableKind::Ll1),
        ("S -> A b | a c; A -> a", TableKind::Ll1),
        ("S -> a; A -> b | b c", TableKind::Ll1),
    ];
    let explained = cases.map(|(text, kind)| {
        format!("{} of {text}\n{}\n", kind.title(), first_conflict(text, kind))
    });
    insta::assert_snapshot!(explained.join("\n"));
}

#[test]
fn precedence_decides_as_in_bison() {
    let table = yacc(
        "%nonassoc '<'\n%left '-'\n%right '^'\n%precedence NEG\n%%\n\
         e : e '<' e | e '-' e | e '^' e | '-' e %prec NEG | 'n' ;",
    );
    assert_eq!((table.conflicts().len(), table.unresolved_count()), (12, 0));
    let order =
        |word| run(&table, word).rules().map(RuleIndex::index).filter(|&rule| rule < 5).join("");
    assert_eq!(["n - n ^ n - n", "- n ^ n", "n ^ n - n < n"].map(order), ["322", "43", "321"]);
    let chained = run(&table, "n < n < n");
    assert_eq!(
        chained.explain(chained.moves().len() - 1),
        "Precedence chooses an error: e → e<e has the level of <, which is %nonassoc. \
         The parser expected -, ^ or the end of the input, and found <."
    );
}

#[test]
fn a_rule_has_the_level_of_its_last_terminal_even_if_that_has_none() {
    let table = yacc("%left '?'\n%%\ne : e '?' e ':' e | 'n' ;");
    assert_eq!(table.unresolved_count(), 1);
}

#[test]
fn an_error_names_what_could_really_come_next() {
    // SLR(1) would reduce on ) too, but no bracket is open.
    let failed = run(&table_of(&basis_of(EXPRESSIONS), TableKind::Slr1), "id id");
    assert_eq!(
        failed.explain(failed.moves().len() - 1),
        "The entry for state 5 on id is empty. The parser expected +, * or the end of the input, and found id."
    );
}

#[test]
fn a_parser_that_would_never_stop_is_stopped() {
    let growing = table_of(&basis_of("S -> A S; A -> ε"), TableKind::Lr0);
    assert_eq!(run(&growing, "").last().kind, MoveKind::Endless);
    let circling = yacc("%left 'b'\n%left HIGH\n%%\ns : a 'b' ; a : a %prec HIGH | 'a' ;");
    assert_eq!(run(&circling, "a b").last().kind, MoveKind::Endless);
}

#[test]
fn lalr_does_not_need_the_canonical_states() {
    // Each of the 2¹⁸ ways to choose the optional ends gives LR(1) other lookaheads.
    let level = |n: usize| format!("A{n} -> x A{} B{n} | y A{0}; B{n} -> b{n} | ε", n + 1);
    let basis = basis_of(&((0..18).map(level).join("; ") + "; A18 -> z"));
    assert!(table_of(&basis, TableKind::Lalr1).row_count() < 200);
    let refusal = ParseTable::new(&basis, TableKind::Lr1, &Progress::default()).unwrap_err();
    assert_eq!(refusal.to_string(), "the LR(1) table passes the limit of 100,000 states");
    assert_eq!(
        Classes::new(&basis, &Progress::default()).unwrap().of(TableKind::Lr1).holds,
        Some(true)
    );
}

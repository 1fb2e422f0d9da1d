//! How rules are set out on lines, and what stands around them.

use super::*;

const AB: &str = "S -> a B; B -> b S | b";

#[test]
fn arrows() {
    let arrows =
        "-> --> => ==> → ⟶ ⇒ ::= := = : > –> −→ ➔ ↦ \u{F0E0} ® \\to \\rightarrow &rarr; â†’ －＞";
    for arrow in arrows.split(' ') {
        reads(&[(&format!("S {arrow} aB\nB {arrow} bS | b"), AB)]);
    }
    reads(&[
        ("S>aB\nB>bS|b", AB),
        ("S -> aB\nB => bS | b", AB),
        ("S -> a = B : c > d\nB -> b", "S -> a = B : c > d; B -> b"),
    ]);
    notes(&[
        ("S -> aB\nB = bS | b", AB, "arrow differs"),
        ("S: aB\nB -> bS | b", AB, "arrow differs"),
    ]);
}

#[test]
fn rules_over_several_lines() {
    reads(&[
        ("S -> aB\nB -> bS |\n  b", AB),
        ("S -> aB\nB -> bS |\n\nb", AB),
        ("S -> aB\nB -> bS\n| b", AB),
        ("S -> aB\nB -> bS |\n | b", AB),
        ("S ->\n  aB\nB -> bS \\\n | b", AB),
        ("S\n  : 'a' B\n  ;\nB\n  : 'b' S\n  | 'b'\n  ;", AB),
        ("S : a\n  B ;\nB : b S | b ;", AB),
        ("1 S → aB\n2 B → bS\n3   | b", AB),
        ("Op -> + |\n - | *", "Op -> + | - | *"),
        ("l : l x | ;", "l -> <l> x | ε"),
        ("l :\n | l 'x' ;", "l -> ε | <l> x"),
        ("S -> a |\nA -> b |\nStart: A", "A -> b | ε; S -> a | ε"),
    ]);
    notes(&[
        ("S -> aB\nB -> bS\n  -> b", AB, "a rule for B"),
        ("S ::= 'a'\n   B\nB ::= 'b' S | 'b'", AB, "joined"),
        ("S ::= a B\nB ::=\n  | b S\n  | b", AB, "no alternative"),
    ]);
}

#[test]
fn several_rules_on_a_line() {
    reads(&[
        ("S -> aB; B -> bS | b;", AB),
        ("S→aB,B→bS,B→b.", AB),
        ("S -> aB. B -> bS. B -> b.", AB),
        ("S → aB      B → bS | b", AB),
        ("(1) S → aB   (2) B → bS   (3) B → b", AB),
        ("S = 'a' B; B = 'b' S | 'b';", AB),
        ("S -> LR, L -> (, R -> )", "S -> L R; L -> (; R -> )"),
    ]);
    notes(&[
        ("S → aB B → bS | b", AB, "begins a new rule"),
        ("S → aB and B → bS | b", AB, "begins a new rule"),
    ]);
}

#[test]
fn terminal_or_punctuation() {
    reads(&[
        ("S -> aB;\nB -> bS;\nB -> b", AB),
        ("S -> aB,\nB -> bS,\nB -> b.", AB),
        ("S -> a B ;;\nB -> b S ;;\nB -> b ;;", AB),
        ("S -> a S b | ε.", "S -> a S b | ε"),
        ("L -> S ; L | S\nS -> x = x", "L -> S ; L | S; S -> x = x"),
        ("S -> id = E ;\nE -> id", "S -> id = E ;; E -> id"),
        ("S -> x ;\n  | { S }\nP -> , | ;", "S -> x ; | { S }; P -> , | ;"),
        ("S -> A S\nA -> a .\nS -> a", "S -> A S | a; A -> a ."),
    ]);
    notes(&[
        ("S -> a S b .\nS -> .", "S -> a S b | ε", "ends a rule"),
        ("S -> aB\nB -> bS | b.", AB, "ends a rule"),
        ("S -> aB\nB -> bS;\nB -> b", "S -> a B; B -> b S ; | b", "; is a terminal"),
        ("S -> aB (1)\nB -> bS | b (2)", AB, "remark"),
        ("S -> aB\nB -> bS | b    (base case)", AB, "remark"),
    ]);
}

#[test]
fn comments() {
    reads(&[
        (
            "# it's -> x\n% start here\n  // B -> c\nS -> aB /* c */\n/* x\n y */ B -> bS | b // end",
            AB,
        ),
        ("S -> aB # the first rule\nB -> bS | b\t% two ways", AB),
        ("S -> aB  # aB\n(* B -> c\n*)\nB -> bS | b <!-- x -->", AB),
        ("S -> A # A | a # b | a #\nA -> a % b", "S -> A # A | a # b | a #; A -> a % b"),
        (
            "cond -> expr # expr\nexpr -> expr % num | num",
            "cond -> <expr> # <expr>; expr -> <expr> % num | num",
        ),
        ("Op -> / | * | //", "Op -> / | * | //"),
    ]);
    reads(&[("E -> E -- | n -- n", "E -> E -- | n -- n")]);
    notes(&[
        ("E -> a | E // E", "E -> a | E", "read as a comment"),
        ("S -> aB -- the first rule\nB -> bS | b", AB, "read as a comment"),
    ]);
}

#[test]
fn numbers_bullets_and_titles() {
    reads(&[
        ("1. S -> aB\n2) B -> bS\n(c) B -> b", AB),
        ("• S -> aB\n* B -> bS\n- iii. B -> b", AB),
        ("R1: S -> aB\n[2] B -> bS\n③B -> b", AB),
        ("1: S = aB\n2.B = bS | b", AB),
        ("G1: S -> aB\n    B -> bS | b\n=====", AB),
        ("Consider the grammar S -> aB, B -> bS | b", AB),
        ("Productions: S -> aB, B -> bS | b", AB),
    ]);
    let titles = [
        "Homework 3, question 2",
        "A grammar for odd words",
        "Name: Kim Lee",
        "Exercise 2.1 (b)",
        "Q1",
        "Grammar 1 (10 points)",
        "Homework 2: CFG -> CNF",
        "L = {a^n b^n | n > 0}",
        "w = aabb",
        "Übung 4:",
        "Consider the following grammar, where S and B are used:",
        "S ⇒ aB ⇒ ab",
        "CS 301 HW",
        "A sample",
        "Exercise 4 -- odd words",
        "Part (a)",
        "Assignment #3",
    ];
    for title in titles {
        notes(&[(&format!("{title}\nS -> aB\nB -> bS | b"), AB, "skipped")]);
    }
    notes(&[
        ("S -> aB\nB -> bS | b\nConvert it to CNF.\n\nabab", AB, "skipped"),
        ("2\nS -> aB\nB -> bS | b\nabab", AB, "skipped"),
        ("Name: Kim Lee\nS: aB\nB: bS | b", AB, "skipped"),
        ("Exercise:\nS: aB\nB: bS | b", AB, "skipped"),
        ("Name: Kim\nS > aB\nB > bS | b", AB, "skipped"),
        ("S -> aB\nB -> bS | b\nNullable: B", AB, "skipped"),
    ]);
}

#[test]
fn declarations() {
    const RULES: &str = "A -> X\nS -> AYid";
    const READ: &str = "S -> A 'Y' id; A -> 'X'";
    let headers = [
        "Terminals: X Y id\nStart: S",
        "%token X Y id\n% start S",
        "Terminal symbols = {X, Y, id}.\nThe start symbol is S.",
        "G = (V, Σ, R, S)\nV = {S, A}, Σ = {X, Y,\n id}\nR:",
        "Let G = ({S, A}, {X, Y, id}, P, S), where P is",
        "G = ⟨N, T, P, S⟩ where N = {A, S}, T = {X, Y, id}",
        "- N = {A, S}\n- T = {X, Y, id}\n- S = S",
        "NON-TERMINALS\nS\nA\nTERMINALS\nX\nY\nid\nSTART\nS\nRULES",
        "Símbolos no terminales:\nS A\nTerminales:\nX, Y, id\nSímbolo inicial: S",
        "Değişkenler\nS\nA\nUçbirimler\nX,Y,id\nBaşlangıç\nS",
        "Muuttujat: S, A\nPäätteet: X, Y, id\nAlku: S",
        "S A\nX Y id\nS",
        "#start\nS\n# terminals\nX\nY\nid\n#rules",
    ];
    for header in headers {
        reads(&[(&format!("{header}\n{RULES}"), READ)]);
    }
    reads(&[
        ("G = ({S, B}, {a, b}, {B → bS | b, S → aB}, S)", AB),
        ("P = {\n  B -> bS,\n  B -> b,\n  S -> aB\n}\nwhere S is the start variable", AB),
        ("R = { S → aB,\n      B → bS | b }", AB),
        ("V: S,B\nSIGMA: a,b\nS: S\nP:\nB -> bS | b,\nS -> aB", AB),
        ("V = {S, B}\nT = {a, b}\nstart = S\nB = bS | b\nS = aB", AB),
        ("Start: S\nB: bS | b\nS: aB", AB),
        ("V = {E, T}\nT = {+, e}\nE -> E+T | T\nT -> e", "E -> E + T | T; T -> e"),
        ("Σ = {{, }}\nS -> {S} | ε", "S -> { S } | ε"),
        ("start: variable 'x'\nvariable: 'v'", "start -> <variable> x; variable -> v"),
    ]);
    notes(&[
        ("Variables: S Rest\nS -> a Rest", "S -> a Rest", "Rest has no rules"),
        ("Terminals: a\nS -> aS | b", "S -> a S | b", "b is not declared"),
    ]);
}

#[test]
fn rules_with_no_arrows() {
    notes(&[
        ("S aB\nB bS\nB b", AB, "No rule has an arrow"),
        ("0.5\tS\ta B\n2\tB\tb S\n1\tB\tb", AB, "No rule has an arrow"),
        ("S\na b\nS B\nS aB\nB bS\nB b", AB, "No rule has an arrow"),
        (
            "2\na\nb\n2\nS\nB\nS\n3\nB b S\nB\nS a B\n0 a shift 1",
            "S -> a B; B -> b S | ε",
            "counted",
        ),
    ]);
    refuses(&[("Dear reader,\nthis is the letter that\nthe others have seen", "no rules")]);
}

#[test]
fn the_formats_of_homework_programs() {
    notes(&[
        ("S-xT|y\nT-Sz", "S -> x T | y; T -> S z", "The - after"),
        ("E = + * ( ) a\nS -> S+S | (S) | a", "S -> S + S | ( S ) | a", "skipped"),
        ("T S U\nS\nU eps\nS TUx\nT y", "S -> T U x; U -> ε; T -> y", "No rule has an arrow"),
        ("<S> _> x <T>\n<T> _> y", "S -> x T; T -> y", "The _> after"),
        ("S>>xSy|T\nT>>z", "S -> x S y | T; T -> z", "The >> after"),
        ("S,xSy\nS,z", "S -> x S y | z", "The , after"),
        (
            "1 S\tN walk\n.5 N\tmen\n.5 N\told N",
            "S -> N walk; N -> men | old N",
            "No rule has an arrow",
        ),
        ("S -> x T #\nT -> y ; #\nT -> z #", "S -> x T; T -> y ; | z", "# ends a rule"),
        ("S\nx y\nS T\nS xT\nT y\nT S\nxy", "S -> x T; T -> y | S", "\"xy\""),
        ("1\nT\n2\nx y\n2\nT Tx\nT y", "T -> T x | y", "No rule has an arrow"),
        ("S - x S\nS - y - y", "S -> x S | y - y", "The - after"),
        ("g = [('S', 'xSy'), ('S', ['z']), ('S', '')]", "S -> x S y | z | ε", "pairs"),
        (
            "{ S > N , V }\n{ N > old , N } ;\n{ N > men }\n{ V > walk , home }",
            "S -> N V; N -> old N | men; V -> walk home",
            "between symbols",
        ),
    ]);
    reads(&[
        ("[ S ] > [ N ] [ V ]\n[ N ] > [ men ]\n[ V ] > [ walk ]", "S -> N V; N -> men; V -> walk"),
        ("Sum :: Sum Op id\nSum ::id\nOp :: >=", "Sum -> Sum Op id | id; Op -> >="),
        ("12\nS -> aB\nB -> bS | b", AB),
        ("2\nS T\n2\nx Y\n2\nS -> x T\nT -> Y", "S -> x T; T -> 'Y'"),
    ]);
}

#[test]
fn a_grammar_among_prose_or_code() {
    reads(&[
        ("Answer: seq -> seq x | y", "seq -> <seq> x | y"),
        ("Draw a tree. S->aB\nB->bS|b", AB),
        ("add(\"S -> aB\");\nadd(\"B -> bS | b\");", AB),
        ("import cnf\ng = cnf.load('''\nS -> aB\nB -> bS | b\n''')\nprint(g)", AB),
    ]);
    let around = [
        "CFG -> CNF\n{}",
        "Student 4 | 20240001 | CS210\n{}",
        "{}\n\nS -> aB -> ab",
        "{}\nTest: S -> aB -> abS -> abab",
        "{}\nNote: I removed B -> ε in step 2.",
        "{}\nRemoved: S -> b",
        "{}\nFor example\nS ⇒ aB",
        "Usage\ninput -> output\nRules follow here\n{}",
        "{}\n\nThe table has |w| rows.\nS | a | b\n| x | y |",
    ];
    for text in around {
        notes(&[(&text.replace("{}", "S -> aB\nB -> bS | b"), AB, "skipped")]);
    }
    notes(&[
        ("S -> aB\nB -> bS | ε (nothing more)", "S -> a B; B -> b S | ε", "remark"),
        ("g = {'S': ['aB'],\n     'B': ['bS', 'b']}\nrun(g)", AB, "dictionary"),
        ("{\"S\": [[\"a\", \"B\"]], \"B\": [[\"b\", \"S\"], [\"b\"]]}", AB, "dictionary"),
        (
            "{'terminals': ['a', 'b'], 'start': 'S', 'rules': {'B': ['bS', 'b'], 'S': ['aB']}}",
            AB,
            "dictionary",
        ),
        (
            "{'Variables': ['S', 'B'], 'Rules': [{'l': 'S', 'r': ['aB']}, {'l': 'B', 'r': ['bS', 'b']}]}",
            AB,
            "dictionary",
        ),
        (
            "{'rules': [{'l': 'S', 'r': ['a', 'B']}, {'l': 'B', 'r': ['b', 'S']}, {'l': 'B', 'r': ['b']}]}",
            AB,
            "dictionary",
        ),
        (
            r#"{"vars": ["B", "S"], "tests": ["ab"], "rules": {"B": ["bS", "b"], "S": ["aB"]}, "start_var": "S"}"#,
            AB,
            "dictionary",
        ),
        (r#"{"title": "Mine", "S": ["aB"], "B": ["bS", "b"]}"#, AB, "dictionary"),
        (r#"{"start": "S", "rules": {"B": ["bS", "b"], "S": ["aB"]}}"#, AB, "dictionary"),
        ("{'S': ['aS', '']}\n{'S': ['bS', 'c']}", "S -> a S | ε", "holds 2 grammars"),
        ("S -> aB\nB -> bS | b\nFirst(S) -> {a}", AB, "skipped"),
        ("S -> a B # 1.0\nB -> b S # 0.5\nB -> b # 0.5", AB, "weights"),
        ("Terminals: NUM\nS -> NUM S | NUM\nNUM -> [0-9]+", "S -> 'NUM' S | 'NUM'", "rules of NUM"),
    ]);
}

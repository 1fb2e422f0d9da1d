//! What each command prints.

use insta::assert_snapshot;
use serde_json::json;

use crate::{Desk, PAIRS};

#[test]
fn text() {
    let desk = Desk::with(&[PAIRS, ("nfa", "start: p\naccept: q\np -a-> q\nq -b-> p")]);
    assert_snapshot!(desk.transcript(&[
        "show sample:useless",
        "show nfa",
        "cnf g --steps --method hopcroft",
        "parse sample:baaba baaba --chart --count --trees 2 --derivation rightmost",
        "parse sample:baaba baab --layout savage",
        "parse sample:baaba ba --layout meduna --blank",
        "parse g ab ε aab --count",
        "words g --max-length 4",
        "ambiguity sample:ambiguous",
        "compare g sample:balanced",
        "compare g g --max-length 20",
    ]));
}

#[test]
fn json() {
    let desk = Desk::with(&[("g", "S -> aS | ε")]);
    assert_snapshot!(desk.transcript(&[
        "show g --format json",
        "cnf g --steps --method hopcroft --format json",
        "parse g a b --chart --count --trees 2 --derivation leftmost --format json",
        "words g --limit 2 --format json",
        "ambiguity g --max-length 3 --format json",
        "compare g sample:catalan --max-length 9 --format json",
    ]));
}

#[test]
fn files_for_other_programs() {
    let desk = Desk::with(&[("g", "S -> AB\nA -> a\nB -> b")]);
    let parse = "parse g ab --chart --trees 1 --derivation leftmost --format";
    assert_snapshot!(desk.transcript(&[
        &format!("{parse} markdown"),
        &format!("{parse} latex"),
        "parse g ab ba --format dot",
        "parse g ab --chart --format csv",
        "parse g ab b --count --format csv",
    ]));
}

#[test]
fn printed_grammars_read_back() {
    let desk = Desk::with(&[("marks", "S -> '/*' S '*/' | '#' | 'é' | 'Start:' | '->'")]);
    let rules = |of: &serde_json::Value| json!([of["start"], of["rules"]]);
    for file in ["marks", "sample:english", "sample:empty-language", "sample:sipser"] {
        let cnf = desk.json(&format!("cnf {file}")).remove(0);
        for (command, wanted) in [("show", "input"), ("cnf", "result"), ("cnf --steps", "result")] {
            for charset in ["", " --ascii"] {
                desk.save("printed", &desk.run(&format!("{command} {file}{charset}")).out);
                let read = desk.json("show printed").remove(0);
                assert_eq!(rules(&read), rules(&cnf[wanted]), "{command} {file}{charset}");
            }
        }
    }
}

#[test]
fn the_markdown_steps_pass_as_a_worked_solution() {
    let desk = Desk::with(&[]);
    for sample in ["sipser", "maheshwari-smid", "english", "empty-language", "zeros-ones"] {
        for method in ["sipser", "savage", "hopcroft", "compact"] {
            desk.run(&format!("cnf sample:{sample} --method {method} --steps -o steps.md"));
            let check = format!("check sample:{sample} steps.md --cnf --method {method}");
            let run = desk.run(&format!("{check} --max-length 5"));
            assert_eq!(run.status, 0, "{check}: {}", run.out);
        }
    }
}

#[test]
fn the_steps_of_a_large_grammar_grow_with_its_changes() {
    let lines = |rules: usize| {
        let chain: String = (0..rules).map(|i| format!("A{i} -> a A{} | b\n", i + 1)).collect();
        Desk::with(&[]).feed("cnf - --steps", &chain).out.lines().count()
    };
    assert!(lines(800) < lines(200) * 5);
}

#[test]
fn a_deep_tree_is_written_in_every_format() {
    let desk = Desk::with(&[("g", "S -> aS | a")]);
    let word = "a".repeat(3000);
    for (format, leaf) in [
        ("json", r#"{"t":"a"}"#),
        ("dot", r#"label="a""#),
        ("latex", r"\texttt{a}\par"),
        ("text", "─ a\n"),
    ] {
        let run = desk.run(&format!("parse g {word} --trees 1 --format {format}"));
        assert_eq!(run.out.matches(leaf).count(), word.len(), "{format}");
    }
}

#[test]
#[cfg(unix)]
fn escape_codes_stay_text_everywhere() {
    const NAME: &str = "\x1b[2J\u{9b}\u{202e}";
    let grammar =
        json!({"start": NAME, "rules": [{"head": NAME, "body": [{"t": NAME}, {"t": "a"}]}]});
    let desk = Desk::with(&[PAIRS, (NAME, &grammar.to_string())]);
    let parse = format!("parse {NAME} {NAME}a {NAME}");
    let commands = [
        format!("show {NAME}"),
        format!("cnf {NAME} --steps"),
        format!("{parse} --chart"),
        format!("{parse} --trees 1"),
        format!("{parse} --derivation leftmost"),
        format!("words {NAME}"),
        format!("compare g {NAME}"),
        format!("check g {NAME} {NAME}x"),
        format!("show {NAME}x"),
        format!("show g --{NAME}"),
        format!("show g -o {NAME}x/y"),
    ];
    for command in commands {
        for format in ["text", "json", "markdown", "html", "latex", "beamer", "dot", "csv", "jflap"]
        {
            let run = desk.run(&format!("{command} --format {format}"));
            let shown = run.out + &run.errors;
            let steers = shown.contains(['\x1b', '\u{9b}', '\u{202e}']);
            assert!(!shown.is_empty() && !steers, "{command:?} as {format}: {shown:?}");
        }
    }
}

//! Mistakes, limits, the environment, pipes and files.

use std::io::Read;
use std::process::Stdio;

use insta::assert_snapshot;

use crate::{Desk, PAIRS};

#[test]
#[cfg(unix)]
fn mistakes_get_plain_messages() {
    let long = format!("ab\n{}", "a".repeat(201));
    let desk = Desk::with(&[PAIRS, ("long", &long), ("empty/.keep", "")]);
    assert_snapshot!(desk.transcript(&[
        "show missing",
        "show sample:missing",
        "show g --format csv",
        "cnf g --steps -o steps.jff",
        "parse g ab --chart --trees 1 --format dot",
        "show g --standalone --format json",
        "show g -o missing/g",
        "GRAMSTEP_METHOD=mine cnf g",
        "--method savage cnf g",
        "parse - --words-file -",
        "parse g --words-file long --chart -o chart",
        "check g empty",
    ]));
    assert!(!desk.0.path().join("chart").exists());
}

#[test]
fn a_course_sets_the_default_and_compact_stands_in_for_it() {
    let names: Vec<_> = (0..40).map(|i| format!("A{i}")).collect();
    let rules: String = names.iter().map(|name| format!("\n{name} -> a | ε")).collect();
    let desk = Desk::with(&[PAIRS, ("wide", &format!("S -> {}{rules}", names.join(" ")))]);
    let method = |line| desk.json(line)[0]["method"].clone();
    assert_eq!(method("GRAMSTEP_METHOD=savage cnf g"), "savage");
    assert_eq!(method("GRAMSTEP_METHOD=savage cnf g --method hopcroft"), "hopcroft");
    assert_eq!(method("GRAMSTEP_METHOD=savage cnf wide"), "compact");
    for (line, status) in [("parse wide a --chart", 0), ("cnf wide --method sipser", 2)] {
        let run = desk.run(line);
        assert!(run.status == status && run.errors.contains("compact"), "{line}: {}", run.errors);
    }
}

#[test]
fn stages_that_fall_short_of_cnf_exit_with_one() {
    let run = Desk::with(&[]).feed("cnf - --stages unit,del", "S -> AB\nA -> a | ε\nB -> b");
    assert!(run.status == 1 && run.out.contains("S → B is a unit rule"), "{}", run.out);
}

#[test]
fn without_a_terminal_the_explorer_prints_what_it_would_show() {
    let desk = Desk::with(&[PAIRS]);
    let run = desk.run("g aab");
    assert!(run.status == 1 && run.out.contains("\nStep 1: ") && run.out.contains("\nCYK chart"));
    assert_eq!(desk.run("").out, desk.run("samples").out);
}

#[test]
fn the_locale_and_the_flags_decide_characters_and_colours() {
    let desk = Desk::with(&[("g", "S -> éSb | ε")]);
    let out = |line: &str| desk.run(line).out;
    for line in
        ["LC_ALL=C g éb", "--ascii g éb", "parse g éb --trees 1 --derivation leftmost --ascii"]
    {
        assert!(out(line).is_ascii() && out(line).contains("accepted"), "{line}");
    }
    assert_eq!(desk.json("show g --ascii"), desk.json("show g"));
    assert!(out("LC_ALL=C show g --format markdown").contains('é'));
    assert!(out("g --color always").contains('\x1b') && !out("g").contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::with(&[]);
    let mut command = desk.command("words sample:palindromes --max-length 26");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_manual_and_the_completions_know_each_commands_options() {
    let desk = Desk::with(&[]);
    assert!(desk.run("completions bash").out.contains("--words-file"));
    let manual = desk.run("man").out;
    assert!(manual.contains(".SH \"GRAMSTEP PARSE\"") && manual.contains(r"\-\-words\-file"));
}

//! Many words, and many submissions.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use insta::assert_snapshot;

use crate::{Desk, PAIRS, PAIRS_IN_CNF};

#[test]
fn words_keep_their_order() {
    let words: Vec<_> = (0..1500).map(|n| "a".repeat(n % 7) + &"b".repeat(n % 5)).collect();
    let desk = Desk::with(&[PAIRS, ("words", &words.join("\n"))]);
    let answers = desk.json("parse g --words-file words");
    let accepted: Vec<_> = answers.iter().map(|answer| answer["accepted"] == true).collect();
    assert_eq!(accepted, (0..1500).map(|n| n % 7 == n % 5).collect::<Vec<_>>());
}

#[test]
fn a_word_is_answered_before_the_next_is_typed() {
    let desk = Desk::with(&[PAIRS]);
    let mut command = desk.command("parse g --words-file -");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for word in ["ab", "aabb"] {
        writeln!(child.stdin.as_mut().unwrap(), "{word}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), format!("✓ \"{word}\" is accepted."));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn membership_does_not_depend_on_the_method() {
    let desk = Desk::with(&[PAIRS]);
    for flags in ["", " --chart", " --method hopcroft", " --method hopcroft --chart"] {
        let answers = desk.json(&format!("parse g ε ab ba{flags}"));
        let accepted: Vec<_> = answers.iter().map(|answer| answer["accepted"] == true).collect();
        assert_eq!(accepted, [true, true, false], "{flags}");
    }
}

#[test]
#[cfg(unix)]
fn a_folder_is_graded() {
    let desk = Desk::with(&[
        ("class/exercise", PAIRS.1),
        ("class/.hidden", ""),
        ("class/a", PAIRS_IN_CNF),
        ("class/b/deep", PAIRS.1),
        ("class/c", "%PDF-1.7\n\0"),
        ("=d", "S -> aSb | ab"),
    ]);
    std::os::unix::fs::symlink(".", desk.0.path().join("class/loop")).unwrap();
    let check = "check class/exercise class =d missing --cnf --max-length 8";
    let verdicts: Vec<_> = desk
        .json(check)
        .iter()
        .map(|line| format!("{} {}", line["file"], line["verdict"]))
        .collect();
    assert_snapshot!(verdicts.join("\n"), @r#"
    "class/a" "pass"
    "class/b/deep" "not-cnf"
    "class/c" "unreadable"
    "class/loop" "unreadable"
    "=d" "wrong-language"
    "missing" "unreadable"
    "#);

    let summary =
        "6 submissions: 1 pass, 1 wrong-language, 1 not-cnf, 3 unreadable. Every pass is proved.\n";
    let missing = "note: The submission missing does not exist.\n";
    assert!(desk.run(check).out.replace("is\n", "is ").ends_with(summary));
    for _ in 0..2 {
        let run = desk.run(&format!("{check} -o class/grades.csv"));
        assert_eq!((run.status, run.errors), (1, format!("{missing}note: {summary}")));
    }
    let table = desk.read("class/grades.csv");
    let header = "file,verdict,witness,in,part,checked_length,message,proof,shortest,proof_steps";
    assert!(table.starts_with(&format!("{header}\nclass/a,pass,,,,8,")), "{table}");
    assert!(table.contains("\n'=d,wrong-language,ε,exercise,"), "{table}");
}

#[test]
fn a_check_that_stops_short_is_undecided_unless_it_has_a_proof() {
    // No word is longer than 20,000 terminals, and the one extra word has 32,768.
    let doubling: String = (0..15).map(|n| format!("X{n} -> X{m} X{m}\n", m = n + 1)).collect();
    let deep = format!("S -> aS | ε | X0\n{doubling}X15 -> b");
    let desk = Desk::with(&[("g", "S -> aS | ε"), ("same", "S -> Sa | ε"), ("deep", &deep)]);
    let run = desk.run("check g same deep --max-length 30000");
    assert_eq!(run.status, 2);
    let summary = "2 submissions: 1 pass, 1 undecided. Every pass is proved.\n";
    assert!(run.out.ends_with(summary), "{}", run.out);
}

#[test]
fn a_proof_is_printed_on_request_and_is_in_every_export() {
    let desk = Desk::with(&[("g", "S -> (S)S | ε"), ("answer", "S -> SS | (S) | ε")]);
    let commands = [
        ("compare g answer", "Claim 1", &["markdown", "html", "latex", "json"][..]),
        ("check g answer", "Claim 1", &["markdown", "html", "latex", "csv", "json"]),
        ("ambiguity g", "leftmost derivation", &["markdown", "html", "latex", "dot", "json"]),
    ];
    for (command, step, formats) in commands {
        assert!(!desk.run(command).out.contains(step), "{command}");
        let exports = formats.iter().map(|format| format!("--format {format}"));
        for options in exports.chain(["--proof".to_owned()]) {
            assert!(
                desk.run(&format!("{command} {options}")).out.contains(step),
                "{command} {options}"
            );
        }
    }
}

#[test]
fn a_required_form_that_is_missed_fails_the_check() {
    let desk = Desk::with(&[("g", "S -> (S)S | ε"), ("answer", "S -> SS | (S) | ε")]);
    assert_eq!(desk.run("check g g --require unambiguous --require ll1").status, 0);
    let check = "check g answer --require unambiguous";
    assert_eq!(desk.run(check).status, 1);
    assert_eq!(desk.json(check)[0]["verdict"], "wrong-form");
}

#[test]
fn the_start_and_the_part_are_the_exercises_alone() {
    let desk = Desk::with(&[("g", "A -> a\nB -> bB | b"), ("answer", "S -> Sb | b")]);
    assert_eq!(desk.run("check g answer --start B --part 1 --max-length 8").status, 0);
}

#[test]
fn data_about_an_empty_language_comes_with_a_note() {
    let desk = Desk::with(&[("g", "S -> aS")]);
    for command in ["ambiguity g", "compare g g", "check g g"] {
        let run = desk.run(&format!("{command} --format json"));
        assert!(run.status == 0 && run.errors.contains(" empty"), "{command}: {}", run.errors);
    }
}

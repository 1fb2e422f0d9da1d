//! What `-o` replaces, and what it leaves alone.

use crate::{Desk, PAIRS, PAIRS_IN_CNF};

const FILES: [(&str, &str); 5] = [
    PAIRS,
    ("words", "ab\n"),
    ("class/ann.txt", "S -> a\n-> b"),
    ("class/bob.txt", PAIRS_IN_CNF),
    ("class/cy.txt", "S -> aSb | ab"),
];

#[test]
fn a_report_never_replaces_an_input_or_an_answer() {
    let desk = Desk::with(&FILES);
    for line in [
        "parse g ab -o g",
        "parse g --words-file words -o class/../words",
        "words g -o ./g",
        "report g -o g",
        "ambiguity g -o g",
        "compare class/bob.txt g -o g",
        "check g class -o g",
        "check g class -o class/ann.txt",
        "check g -o class/ann.txt class/bob.txt class/cy.txt",
        "check g g -o class/bob.txt",
    ] {
        let run = desk.run(line);
        assert!(run.status == 2 && run.errors.contains("not replaced"), "{line}: {}", run.errors);
        assert!(FILES.iter().all(|(name, text)| desk.read(name) == *text), "{line}");
    }
}

#[test]
fn marks_replace_earlier_marks_and_a_conversion_works_in_place() {
    let desk = Desk::with(&FILES);
    for format in ["text", "json", "markdown", "html", "csv", "latex", "latex --standalone", "text"]
    {
        let line = format!("check g class --max-length 4 -o class/marks.txt --format {format}");
        assert_eq!(desk.run(&line).status, 1, "{line}");
    }
    let run = desk.run("check g class/bob.txt class/marks.txt --max-length 4 -o class/marks.txt");
    assert!(run.status == 0 && run.errors.contains("1 submission"), "{}", run.errors);

    assert_eq!(desk.run("cnf g -o g").status, 0);
    assert_eq!(desk.json("show g")[0]["is_cnf"], true);
}

#[test]
fn a_file_is_what_its_extension_says() {
    let desk = Desk::with(&[PAIRS]);
    for output in ["x.DOCX", "x.svg", "x.png --format dot"] {
        let run = desk.run(&format!("parse g ab --trees 1 -o {output}"));
        assert!(run.status == 2 && run.errors.contains(".pdf and .dot"), "{}", run.errors);
    }
    for output in ["x.pdf --format text", "x.html --standalone"] {
        assert_eq!(desk.run(&format!("parse g ab -o {output}")).status, 2, "{output}");
    }
    assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 1);

    desk.run("parse g ab -o x.htm");
    assert!(desk.read("x.htm").starts_with("<!DOCTYPE html>"));
    desk.run("parse g ab -o x.gv");
    desk.run("parse g ab -o x.out");
    assert!(desk.read("x.gv").contains("graph") && desk.read("x.out").contains("accepted"));
}

#[test]
fn the_exercises_notation_and_start_are_not_the_answers() {
    let desk = Desk::with(&[("exercise", "A -> b\nB -> a"), ("answer", "S -> a")]);
    desk.run("show answer -o answer.jff");
    assert_eq!(desk.run("check exercise answer answer.jff --notation plain --start B").status, 0);
}

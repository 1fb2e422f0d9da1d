//! `gramstep rewrite`.

use insta::assert_snapshot;

use crate::Desk;

const TARGETS: [&str; 6] = [
    "greibach",
    "no-left-recursion",
    "left-factored",
    "no-empty-rules",
    "no-unit-rules",
    "no-useless",
];

#[test]
fn formats() {
    let desk = Desk::with(&[("g", "S -> Sa | b")]);
    assert_snapshot!(desk.transcript(&[
        "rewrite g --to no-left-recursion --steps",
        "rewrite g --to no-left-recursion --steps --format latex",
        "rewrite g --to greibach --format json",
    ]));
}

#[test]
fn each_result_and_each_worked_solution_reads_back_with_the_same_language() {
    let desk = Desk::with(&[]);
    for sample in ["zeros-ones", "precedence", "left-recursion", "left-factoring"] {
        for target in TARGETS {
            desk.run(&format!("rewrite sample:{sample} --to {target} -o result.cfg"));
            desk.run(&format!("rewrite sample:{sample} --to {target} --steps -o steps.md"));
            let run =
                desk.run(&format!("check sample:{sample} result.cfg steps.md --max-length 5"));
            assert_eq!(run.status, 0, "{sample} to {target}: {}", run.out);
        }
    }
}

#[test]
fn the_empty_word_stays_under_a_method_that_drops_it_for_cnf() {
    let desk = Desk::with(&[("g", "S -> aS | ε")]);
    desk.run("GRAMSTEP_METHOD=hopcroft rewrite g --to no-empty-rules -o result.cfg");
    assert_eq!(desk.run("words result.cfg --limit 2").out, "ε\na\n");
}

#[test]
fn rewrite_is_also_a_word_and_a_file() {
    let desk = Desk::with(&[("g", "S -> 'rewrite'")]);
    assert!(desk.run("g rewrite").out.contains("\"rewrite\" is accepted"));
    assert!(desk.run("help rewrite").out.contains("--to <TARGET>"));
    desk.save("rewrite", "S -> a");
    assert!(desk.run("rewrite a").out.contains("\"a\" is accepted"));
}

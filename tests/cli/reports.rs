//! The one document, HTML, PDF, stages and slides.

use std::collections::BTreeSet;

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{Desk, PAIRS, PAIRS_IN_CNF};

/// A page's body, which gramstep also keeps well-formed as XML.
fn body(page: &str) -> String {
    let body = &page[page.find("<body>").unwrap()..page.find("</html>").unwrap()];
    body.replace("&ldquo;", "").replace("&rdquo;", "")
}

fn texts(body: &str, element: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(body).unwrap();
    let text = |node: roxmltree::Node| -> String {
        node.descendants().filter(|it| it.is_text()).filter_map(|it| it.text()).collect()
    };
    document.descendants().filter(|node| node.has_tag_name(element)).map(text).collect()
}

#[test]
fn a_report_has_every_part() {
    let desk = Desk::with(&[("g", "S -> SS | aA\nA -> b | ε")]);
    assert_snapshot!(desk.transcript(&["report g aab b --method hopcroft"]));
}

#[test]
fn the_stages_and_the_report_pass_as_worked_solutions() {
    let desk = Desk::with(&[]);
    desk.run("cnf sample:sipser --by stage -o stages.md");
    desk.run("report sample:sipser aab bb -o report.md");
    desk.run("report sample:sipser aab --ascii -o ascii.md");
    let run = desk.run("check sample:sipser stages.md report.md ascii.md --cnf --max-length 5");
    assert_eq!(run.status, 0, "{}", run.out);
}

#[test]
fn a_worked_solution_gives_its_own_stages_as_far_as_they_are_right() {
    let solution = |answer: &str| format!("S -> aSb | ε\n\nStep 1: my way\n{answer}\n");
    let desk = Desk::with(&[
        ("right", &solution(PAIRS_IN_CNF)),
        ("wrong", &solution(&PAIRS_IN_CNF.replace("SB", "BS"))),
        ("half", &format!("# Method: hopcroft\n{}", solution("S -> aSb | ab\n\nStep 2\nS -> a"))),
    ]);
    let right = &desk.json("report right ab")[0];
    assert_eq!(right["working"][0]["heading"], "Step 1: my way");
    assert_eq!(right["words"][0]["chart"]["grammar"], right["working"][0]["grammar"]);
    assert_eq!(right["cnf"], Value::Null);

    let wrong = desk.run("report wrong ab");
    assert!(wrong.errors.contains("Part 2") && wrong.errors.contains("aabb"));
    assert!(!wrong.out.contains("my way"), "{}", wrong.out);

    // That method lets the first stage lose the empty word, and goes on from there.
    let half = &desk.json("report half ε")[0];
    assert_eq!(half["working"].as_array().unwrap().len(), 1);
    assert_eq!(half["cnf"]["method"], "hopcroft");
    assert_eq!(half["cnf"]["steps"][0]["stage"], "term");
    assert_eq!(half["words"][0]["accepted"], true);
}

#[test]
fn the_method_of_a_worked_solution_is_found_below_a_heading() {
    let text = "# Homework 3\n\n# Method: hopcroft\nS -> aSb | ε\n\nStep 1\nS -> aSb | ab\n";
    let report = &Desk::with(&[("solution", text)]).json("report solution")[0];
    assert_eq!(report["working"].as_array().unwrap().len(), 1);
    assert_eq!(report["cnf"]["method"], "hopcroft");
}

#[test]
fn the_stages_lead_from_the_input_to_the_result() {
    let desk = Desk::with(&[]);
    let set = |rules: &Value| -> BTreeSet<_> {
        rules.as_array().unwrap().iter().map(Value::to_string).collect()
    };
    for sample in ["sipser", "unit-cycle", "self-loop", "useless", "left-recursion"] {
        for command in ["cnf", "cnf --method hopcroft", "rewrite --to greibach"] {
            let line = format!("{command} sample:{sample} --by stage");
            let conversion = &desk.json(&line)[0];
            let mut rules = set(&conversion["input"]["rules"]);
            for stage in conversion["steps"].as_array().unwrap() {
                assert!(set(&stage["removed"]).iter().all(|rule| rules.remove(rule)), "{line}");
                assert!(set(&stage["added"]).into_iter().all(|rule| rules.insert(rule)), "{line}");
            }
            assert_eq!(rules, set(&conversion["result"]["rules"]), "{line}");
        }
    }
}

#[test]
fn names_stay_text_in_the_html_of_every_command() {
    const NAME: &str = "\"><script>&amp;";
    let body_of = |head: &str| json!({"head": NAME, "body": [{"v": head}, {"v": head}]});
    let rules = json!([body_of(NAME), {"head": NAME, "body": [{"t": "<script>"}]}]);
    let desk =
        Desk::with(&[PAIRS, ("<script>", &json!({"start": NAME, "rules": rules}).to_string())]);
    for command in [
        "show <script>",
        "cnf <script> --steps",
        "rewrite <script> --to greibach",
        "parse <script> <script> <script>x",
        "parse <script> <script><script> --chart --trees 1 --derivation leftmost",
        "report <script> <script>",
        "words <script>",
        "ambiguity <script>",
        "compare g <script> --max-length 3",
        "combine star <script>",
        "check g <script> --max-length 3",
    ] {
        let page = desk.run(&format!("{command} --format html")).out;
        assert!(!page.contains("<script"), "{command}");
        assert!(texts(&body(&page), "body")[0].contains("<script>"), "{command}");
    }
}

#[test]
fn a_wide_chart_is_printed_in_parts_that_hold_every_cell() {
    let desk = Desk::with(&[("g", "S -> SS | a")]);
    let cells = |length: usize| {
        let page = desk.run(&format!("parse g {} --chart --format html", "a".repeat(length))).out;
        texts(&body(&page), "td").iter().filter(|text| *text == "S").count() - 1
    };
    assert_eq!(cells(5), 15);
    // Once for the screen, and once for the printer.
    assert_eq!(cells(60), 2 * 1830);
}

#[test]
fn a_report_leaves_out_a_chart_that_is_too_large_for_its_format() {
    let run = Desk::with(&[PAIRS]).run(&format!("report g {} --format latex", "a".repeat(41)));
    assert!(run.status == 0 && run.out.contains("The chart is left out"), "{}", run.errors);
}

#[test]
fn slides_build_up_a_chart_and_a_worksheet_gives_nothing_away() {
    let desk = Desk::with(&[("g", "S -> AB\nA -> a\nB -> b")]);
    let titles = |line: &str| {
        let slides = desk.run(&format!("{line} --format beamer")).out;
        slides.lines().filter(|line| line.starts_with("\\frametitle")).count()
    };
    assert_eq!(["parse g ab", "parse g ab --derivation leftmost"].map(titles), [5, 4]);
    let worksheet = desk.run("parse g ab --blank --format beamer").out;
    assert!(!worksheet.contains("phantom{$") && !worksheet.contains("accepted"), "{worksheet}");
}

#[test]
fn without_latex_a_pdf_is_refused_and_html_is_offered() {
    let desk = Desk::with(&[PAIRS]);
    let run = desk.run("report g ab -o g.pdf");
    assert!(run.status == 2 && run.errors.contains("html"), "{}", run.errors);
    assert!(!desk.0.path().join("g.pdf").exists());
}

#[test]
#[cfg(unix)]
fn an_engine_has_no_shell_and_its_error_is_passed_on() {
    use std::os::unix::fs::PermissionsExt;

    let engine = "#!/bin/sh\necho \"! It was given $1.\" > document.log\nexit 1\n";
    let desk = Desk::with(&[PAIRS, ("bin/xelatex", engine), ("g.pdf", "old")]);
    let bin = desk.0.path().join("bin");
    std::fs::set_permissions(bin.join("xelatex"), PermissionsExt::from_mode(0o755)).unwrap();
    let run = desk.run(&format!("PATH={} show g -o g.pdf", bin.display()));
    assert!(run.errors.contains("xelatex made no PDF: It was given -no-shell-escape."));
    assert_eq!((run.status, desk.read("g.pdf")), (2, "old".to_owned()));
}

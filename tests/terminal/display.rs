//! What is written to terminals of every kind and size.

use std::collections::BTreeSet;

use crate::pty::{ESC, Home, Terminal};

/// Visits every tab, the help and the editor, and quits. Gives all that was written.
fn tour(environment: &str, options: &str) -> String {
    let home = Home::new();
    let mut terminal =
        home.run(&format!("{environment} exec gramstep sample:sipser aab {options}"));
    terminal.see("step 0 of");
    for (keys, sign) in [
        ("nnn", "step 3 of"),
        ("G", "step 13 of"),
        ("1", "Nullable"),
        ("3", "Cell [1,3]"),
        ("4", "Tree 2"),
        ("5", "is ambiguous"),
        ("wbb\r4", "rejected"),
        ("?", "Esc close"),
        ("qe", "[Editor]"),
    ] {
        terminal.send(keys).see(sign).see_no("Working to");
    }
    assert!(terminal.send("\x03").end().success());
    terminal.output()
}

/// The numbers in the sequences that set a style.
fn style_codes(output: &str) -> BTreeSet<u8> {
    let sequences = output.split("\x1b[").filter_map(|text| {
        let (codes, rest) = text.split_at(text.find(char::is_alphabetic)?);
        rest.starts_with('m').then_some(codes)
    });
    sequences
        .flat_map(|codes| codes.split_terminator(';'))
        .map(|code| code.parse().unwrap())
        .collect()
}

#[test]
fn colours_are_the_16_named_ones_on_the_default_background() {
    let codes = style_codes(&tour("", ""));
    assert!(codes.contains(&31) && codes.contains(&32), "{codes:?}");
    assert!(
        codes.iter().all(|code| matches!(code, 0..=2 | 4 | 7 | 9 | 30..=37 | 90..=97)),
        "{codes:?}"
    );
}

#[test]
fn without_colour_there_are_bold_underline_and_reverse() {
    for (environment, options) in [("NO_COLOR=1", ""), ("", "--color never")] {
        assert_eq!(style_codes(&tour(environment, options)), [0, 1, 4, 7].into());
    }
}

#[test]
fn only_ascii_is_written_where_utf8_is_not_wanted() {
    for (environment, options) in
        [("LANG=C", ""), ("LC_CTYPE=de_DE.ISO-8859-1", ""), ("", "--ascii")]
    {
        let output = tour(environment, options);
        assert_eq!(output.chars().find(|c| !c.is_ascii()), None, "{environment}{options}");
        assert!(["->", "eps", "+-"].iter().all(|sign| output.contains(sign)));
    }
}

#[test]
fn a_pipe_or_a_dumb_terminal_gets_the_steps_and_the_chart_as_text() {
    let home = Home::new();
    for line in ["gramstep sample:sipser aab | cat", "TERM=dumb gramstep sample:sipser aab"] {
        let mut terminal = home.run(line);
        assert!(terminal.end().success());
        let output = terminal.output();
        assert!(!output.contains(ESC), "{output}");
        assert!(output.contains("Remove A → ε") && output.contains("accepted"), "{output}");
    }
}

#[test]
fn every_tab_takes_any_size() {
    let clearings = |terminal: &Terminal| terminal.output().matches("\x1b[2J").count();
    let home = Home::new();
    let mut terminal = home.explore("sample:sipser aab");
    for (key, sign) in
        [("1", "[1"), ("2", "[2"), ("3", "[3"), ("4", "[4"), ("5", "[5"), ("e", "[Editor]")]
    {
        terminal.send(key).see(sign);
        for (columns, rows) in [(1, 1), (0, 0), (0, 9), (9, 0), (40, 10), (u16::MAX, 10), (39, 24)]
        {
            let before = clearings(&terminal);
            terminal
                .resize(columns, rows)
                .wait("a redraw", |terminal| clearings(terminal) > before);
        }
        terminal.see("at least 40×10").resize(80, 24).see(sign);
    }
    assert!(terminal.send("\x03").end().success());
}

#[test]
fn a_terminal_that_does_not_know_its_size_is_taken_for_80_by_24() {
    let home = Home::new();
    let mut terminal = home.run("stty rows 0 columns 0; exec gramstep sample:sipser");
    assert_eq!(places(terminal.see("step 0 of"), "╯").last(), Some(&(22, 79)));
}

/// The rows and columns of the cells that hold a character.
fn places(terminal: &Terminal, character: &str) -> Vec<(u16, u16)> {
    let all = (0..24).flat_map(|row| (0..80).map(move |column| (row, column)));
    all.filter(|&(row, column)| at(terminal, row, column) == character).collect()
}

fn at(terminal: &Terminal, row: u16, column: u16) -> &str {
    terminal.screen().cell(row, column).unwrap().contents()
}

#[test]
fn wide_and_combining_characters_line_up() {
    // No single character is a q with a tilde, so reading can't compose it.
    const Q: &str = "q\u{303}";
    let home = Home::new();
    home.write("g.cfg", &format!("S -> 名詞 Q\u{303}\n名詞 -> 猫 {Q} 猫\nQ\u{303} -> {Q} z\n"));
    let mut terminal = home.explore(&format!("g.cfg '猫 {Q} 猫 {Q} z'"));

    let arrows = places(terminal.send("1").see("Nullable"), "→");
    let arrows: Vec<_> = arrows.iter().filter(|place| place.1 < 20).map(|place| place.1).collect();
    assert_eq!(arrows, [arrows[0]; 3]);

    // Each line that leaves a corner of the chart downwards goes on, and the word sits under it.
    terminal.send("3").see("Cell [1,5]");
    let corners = ["┌", "┐", "┼", "├"].map(|corner| places(&terminal, corner)).concat();
    assert!(corners.len() >= 20);
    let mut walls = corners.iter().map(|&(row, column)| at(&terminal, row + 1, column));
    assert!(walls.all(|wall| ["│", "[", "]", "<", ">"].contains(&wall)));
    let (row, left) = places(&terminal, "└")[0];
    let width = places(&terminal, "┴")[0].1 - left;
    let middles = (0..5).map(|cell| left + cell * width + width / 2);
    let covers =
        |column, text| [column, column - 1].iter().any(|&c| at(&terminal, row + 1, c) == text);
    assert!(middles.zip(["猫", Q, "猫", Q, "z"]).all(|(column, text)| covers(column, text)));

    // Each branch of the tree ends on a symbol.
    terminal.send("4").see("Tree 1").see_no("Working to");
    let branches = ["┌", "┐", "┼"].map(|branch| places(&terminal, branch)).concat();
    assert_eq!(branches.len(), 7);
    for (row, column) in branches {
        let cell = terminal.screen().cell(row + 1, column).unwrap();
        assert!(cell.is_wide_continuation() || !cell.contents().trim().is_empty());
    }
}

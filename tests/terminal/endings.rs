//! However the program ends, the terminal is put back and no text is lost.

use rustix::process::Signal;

use crate::pty::{Home, Terminal};

const RULE: &str = "B -> bbc";

/// Starts the explorer on `g.cfg` by a line of bash, and types a rule without saving it.
fn type_a_rule(home: &Home, line: &str) -> Terminal {
    home.write("g.cfg", "S -> aB\n");
    let mut terminal = home.run(line);
    terminal.see("step 0 of").send("e").send(RULE).see(RULE);
    terminal
}

fn assert_rule_is_offered_back(home: &Home) {
    let mut terminal = home.run("exec gramstep g.cfg");
    terminal.see("Recover unsaved work?").see(RULE).send("\r").see("[Editor]").send("\x13");
    terminal.wait("the saved rule", |_| home.read("g.cfg").contains(RULE));
}

#[test]
fn quitting_puts_the_terminal_back() {
    let home = Home::new();
    for key in ["q", "\x03"] {
        let mut terminal = home.run("echo earlier text; exec gramstep sample:sipser");
        assert_eq!(terminal.see("step 0 of").taken(), [true; 4]);
        assert!(terminal.send(key).end().success());
        terminal.assert_put_back();
        assert_eq!(terminal.screen().contents().trim(), "earlier text");
    }
}

#[test]
fn a_file_that_is_missing_is_reported_on_the_shells_screen() {
    let home = Home::new();
    let mut terminal = home.run("exec gramstep missing.cfg");
    assert_eq!(terminal.end().exit_code(), 2);
    terminal.assert_put_back();
    assert!(terminal.shows("missing.cfg"));
}

#[test]
fn an_error_from_the_terminal_puts_it_back() {
    let home = Home::new();
    // Standard input is open only for writing, so reading a key fails.
    let mut terminal = home.run("exec gramstep sample:sipser 0>/dev/tty");
    assert_eq!(terminal.see("step 0 of").send("n").end().exit_code(), 2);
    terminal.assert_put_back();
    assert!(terminal.shows("can't use the terminal"));
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_on_any_thread_puts_the_terminal_back_and_leaves_the_draft() {
    const F12: &str = "\x1b[24~";
    for thread in ["main", "worker"] {
        let home = Home::new();
        let line = format!("GRAMSTEP_DRILL={thread} exec gramstep g.cfg");
        let mut terminal = type_a_rule(&home, &line);
        assert_eq!(terminal.send(&format!("xyz{F12}")).end().exit_code(), 101);
        terminal.assert_put_back();
        assert!(terminal.shows("this is a drill") && !terminal.shows("xyz"));
        assert!(home.has_draft_with(&format!("{RULE}xyz")));
    }
}

#[test]
fn a_signal_puts_the_terminal_back_and_leaves_the_draft() {
    for (signal, name) in
        [(Signal::TERM, "Terminated"), (Signal::INT, "Interrupt"), (Signal::HUP, "Hangup")]
    {
        let home = Home::new();
        let mut terminal = type_a_rule(&home, "exec gramstep g.cfg");
        terminal.process().signal(signal);
        assert_eq!(terminal.end().signal(), Some(name));
        terminal.assert_put_back();
        assert!(home.has_draft_with(RULE));
    }
}

#[test]
fn a_lost_terminal_ends_the_process_and_the_draft_comes_back() {
    for line in [
        "exec gramstep g.cfg",
        "trap '' HUP; exec gramstep g.cfg",
        // Only the shell is sent SIGHUP, and it lives on for as long as the explorer does.
        "trap '' HUP; gramstep g.cfg; exit",
    ] {
        let home = Home::new();
        let mut terminal = type_a_rule(&home, line);
        terminal.hang_up();
        assert!(!terminal.end().success());
        assert_rule_is_offered_back(&home);
    }
}

#[test]
fn a_rule_is_offered_back_after_a_kill() {
    let home = Home::new();
    let mut terminal = type_a_rule(&home, "exec gramstep g.cfg");
    terminal.wait("the draft", |_| home.has_draft_with(RULE)).process().signal(Signal::KILL);
    assert_eq!(terminal.end().signal(), Some("Killed"));
    assert_eq!(home.read("g.cfg"), "S -> aB\n");
    assert_rule_is_offered_back(&home);
}

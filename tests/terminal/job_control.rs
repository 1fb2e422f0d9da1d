//! Ctrl-Z, `fg`, `bg` and `kill` under a real shell, and Ctrl-Z without one.

use rustix::process::Signal;

use crate::process::Process;
use crate::pty::{Home, Terminal};

const CTRL_Z: &str = "\x1a";
const FG: &str = "fg; echo status $?\r";
/// It notes its process, and then becomes the explorer, as `cargo run` does.
const LAUNCHER: &str = "echo $$ > pid; exec gramstep sample:sipser";

/// Without line editing, bash leaves the terminal's modes and paste mode as it finds them.
fn shell(home: &Home) -> Terminal {
    home.write("launcher", LAUNCHER);
    home.write("wrapper", "sh launcher; exit");
    let mut terminal = home.run("PS1='ready>' exec bash --norc --noediting -i");
    terminal.see("ready>");
    terminal
}

fn explorer(home: &Home) -> Process {
    Process(home.read("pid").trim().parse().unwrap())
}

/// Starts the explorer from a shell, takes a step, and presses Ctrl-Z.
fn suspended(home: &Home, script: &str) -> Terminal {
    let mut terminal = shell(home);
    terminal.send(&format!("sh {script}\r")).see("step 0 of").send("n").see("step 1 of");
    terminal.send(CTRL_Z).see("Stopped").wait("the stop", |_| explorer(home).is_stopped());
    terminal.assert_put_back();
    terminal
}

/// Waits for the explorer to come back, takes its second step, and quits.
fn finish(terminal: &mut Terminal) {
    assert_eq!(terminal.see("step 1 of").taken(), [true; 4]);
    terminal.send("n").see("step 2 of").send("q").see("status 0").assert_put_back();
}

#[test]
fn ctrl_z_and_fg_work_directly_and_through_a_wrapper() {
    for script in ["launcher", "wrapper"] {
        finish(suspended(&Home::new(), script).send(FG));
    }
}

#[test]
fn sigtstp_suspends_as_ctrl_z_does() {
    let home = Home::new();
    let mut terminal = shell(&home);
    terminal.send("sh launcher\r").see("step 0 of").send("n").see("step 1 of");
    explorer(&home).signal(Signal::TSTP);
    terminal.see("Stopped").assert_put_back();
    finish(terminal.send(FG));
}

#[test]
fn in_the_background_it_leaves_the_terminal_to_the_shell() {
    let home = Home::new();
    let mut terminal = suspended(&home, "launcher");
    // A file gives the word to go on, since a key would stop a reader in the background.
    terminal.send(&format!("bg; until [ -e go ]; do sleep 0.01; done; {FG}"));
    terminal.wait("it to run and rest", |_| explorer(&home).naps().is_some()).assert_put_back();
    home.write("go", "");
    finish(&mut terminal);
}

#[test]
fn a_suspended_explorer_can_be_killed() {
    let home = Home::new();
    let mut terminal = suspended(&home, "launcher");
    terminal.send("kill %1\r").wait("the end", |_| explorer(&home).has_ended()).assert_put_back();
}

#[test]
fn a_suspended_explorer_ends_with_its_terminal() {
    let home = Home::new();
    let mut terminal = suspended(&home, "wrapper");
    terminal.hang_up();
    terminal.wait("the end", |_| explorer(&home).has_ended());
}

#[test]
fn with_no_shell_to_come_back_from_ctrl_z_does_not_stop() {
    let home = Home::new();
    for line in ["exec gramstep sample:sipser", "gramstep sample:sipser; exit"] {
        let mut terminal = home.run(line);
        terminal.see("step 0 of").send(CTRL_Z).send("n").see("step 1 of");
        assert!(terminal.send("q").end().success());
    }
}

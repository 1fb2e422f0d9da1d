//! Keys and pastes, as terminals send them.

use vt100::MouseProtocolMode;

use crate::pty::Home;

const SAVE: &str = "\x13";
const UNDO: &str = "\x15";

#[test]
fn a_paste_with_bare_carriage_returns_is_one_edit() {
    let home = Home::new();
    home.write("g.cfg", "S -> AB\n");
    let mut terminal = home.explore("g.cfg");
    terminal.send("e\x1b[200~A -> a\rB -> b | q\r\x1b[201~").send(SAVE);
    terminal.wait("the paste", |_| home.read("g.cfg") == "S -> AB\nA -> a\nB -> b | q\n");
    terminal.send(UNDO).send(SAVE).wait("the undoing", |_| home.read("g.cfg") == "S -> AB\n");
}

#[test]
fn both_backspaces_step_back_and_delete() {
    let home = Home::new();
    home.write("g.cfg", "S -> aSb | ε\n");
    let mut terminal = home.explore("g.cfg");
    terminal.send("nnn").see("step 3 of");
    terminal.send("\x7f").see("step 2 of").send("\x08").see("step 1 of");
    terminal.send("eS -> cxy\x7f\x08d").see("S -> cd");
}

#[test]
fn a_key_release_does_nothing() {
    // Windows reports releases unasked. This is the one way to send one through a pty.
    let [press_n, release_n] = ["\x1b[110;1:1u", "\x1b[110;1:3u"];
    let home = Home::new();
    let mut terminal = home.explore("sample:sipser");
    terminal.send(&[press_n, release_n, "v"].concat()).see("Before and after");
    assert!(terminal.shows("step 1 of"));
}

#[test]
fn the_mouse_clicks_until_it_is_released() {
    let home = Home::new();
    let mut terminal = home.explore("sample:sipser");
    assert_eq!(terminal.screen().mouse_protocol_mode(), MouseProtocolMode::PressRelease);
    terminal.click("3 Chart").see("[3 Chart]");
    terminal.send("M").see("selects text");
    assert_eq!(terminal.screen().mouse_protocol_mode(), MouseProtocolMode::None);
    assert!(terminal.send("M").see("clicks and scrolls").send("q").end().success());
    terminal.assert_put_back();

    let terminal = home.explore("sample:sipser --no-mouse");
    assert_eq!(terminal.screen().mouse_protocol_mode(), MouseProtocolMode::None);
}

#[test]
fn with_the_grammar_on_standard_input_keys_come_from_the_terminal() {
    let home = Home::new();
    let mut terminal = home.run("echo 'S -> xSy | z' | gramstep -");
    terminal.see("S  → xSy | z").send("n").see("step 1 of");
    assert!(terminal.send("q").end().success());
    terminal.assert_put_back();
}

//! The editor, saving, and drafts.

use std::fs;

use super::*;
use crate::tui::app::Exit;

const JFLAP: &str = "<?xml version=\"1.0\"?><structure><type>grammar</type>\
    <production><left>S</left><right>ab</right></production></structure>";

impl Explorer {
    fn file(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Ends it as a kill would, once its draft is written, and starts again on a file.
    fn restart(mut self, name: &str) -> Self {
        self.app.keep_draft();
        let (path, Self { app, folder, .. }) = (self.path(name), self);
        drop(app);
        Self::start(launch(Some(Place::Path(path))), folder)
    }
}

#[test]
fn leaving_the_editor_keeps_the_word_the_method_and_the_tab() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> aSb | ab");
    explorer.press("m Down Down Enter w c Enter").shows("rejected");
    explorer.press("e").write(" | c").press("Esc").shows("c  ✓ accepted").shows("CNF by savage");
}

#[test]
fn the_last_good_grammar_stays_while_the_text_has_errors() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> ab\n");
    explorer.press("e").paste("aB -> b").shows("Line 2, column 1").shows("Last good grammar");
    explorer.press("Esc").shows("last good grammar").shows("S  → ab");
    explorer
        .press("e Ctrl-U Esc")
        .lacks("last good grammar")
        .lacks("g.cfg*")
        .press("e Ctrl-R")
        .shows("1 error");
}

#[test]
fn a_file_with_errors_opens_in_the_editor() {
    Explorer::on_file("g.cfg", "S -> aB\n-> b").shows("[Editor]").shows("Line 2");
}

#[test]
fn a_note_offers_the_other_reading() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> aSb | e");
    explorer.shows("--empty").press("1").shows("aSb | e").press("r Enter").shows("aSb | ε");
    explorer.press("r G Enter").shows("aSb | e");
}

#[test]
fn an_automatons_rules_name_their_transitions() {
    Explorer::on_file("fa.txt", "start: p\naccept: q\np -a-> q").press("1").shows("-a-> q");
}

#[test]
fn saving_keeps_comments_and_line_ends() {
    let mut explorer = Explorer::on_file("g.cfg", "# mine\r\nS -> a\r\n");
    explorer.press("e").write("S -> b").press("Enter Ctrl-S").shows("Saved");
    assert_eq!(explorer.file("g.cfg"), "# mine\r\nS -> a\r\nS -> b\r\n");
    assert_eq!(explorer.press("Ctrl-S Esc q").app.exit, Some(Exit::Quit));
}

#[test]
fn quitting_with_unsaved_text_asks_first() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> a");
    explorer.press("e b Esc q").shows("not saved").press("Esc");
    assert_eq!(explorer.app.exit, None);
    assert_eq!(explorer.press("q s").app.exit, Some(Exit::Quit));
    assert_eq!(explorer.file("g.cfg"), "S -> ab");
}

#[test]
fn a_file_that_changed_on_disk_is_not_replaced_unasked() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> a");
    fs::write(explorer.path("g.cfg"), "S -> c").unwrap();
    explorer.press("e b Ctrl-S").shows("Replace the file?").press("c");
    assert_eq!(explorer.file("g.cfg"), "S -> c");
    assert_eq!(explorer.press("Ctrl-S r").file("g.cfg"), "S -> ab");
}

#[test]
fn text_never_goes_over_a_jflap_file_or_unasked_over_another() {
    let mut explorer = Explorer::on_file("g.jff", JFLAP);
    let own = explorer.path("g.jff");
    fs::write(explorer.path("g.cfg"), "S -> old").unwrap();
    explorer.press("e").write("S -> c").press("Ctrl-S").paste(own.to_str().unwrap());
    explorer
        .press("Enter")
        .shows("JFLAP could not")
        .press("Enter")
        .shows("Replace the file?")
        .press("r");
    assert_eq!(
        (explorer.file("g.jff"), explorer.file("g.cfg")),
        (JFLAP.into(), "S → a b\nS -> c".into())
    );
}

#[test]
fn a_failed_save_says_why_and_keeps_the_text() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> a");
    let mut permissions = fs::metadata(explorer.path("g.cfg")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(explorer.path("g.cfg"), permissions).unwrap();
    explorer
        .press("e b Esc q s")
        .shows("read-only")
        .press("Esc e")
        .shows("S -> ab")
        .shows("unsaved");
    assert_eq!(explorer.app.exit, None);
}

#[test]
fn a_draft_is_offered_until_it_is_saved_or_discarded() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> a\n");
    explorer.press("e").write("S -> kept");
    let mut explorer = explorer.restart("g.cfg");
    explorer.shows("Recover").shows("S -> kept").press("Esc");
    let mut explorer = explorer.restart("g.cfg");
    explorer.press("Enter").shows("[Editor]").shows("S -> kept");
    let mut explorer = explorer.restart("g.cfg");
    explorer.press("Enter Ctrl-S");
    let mut explorer = explorer.restart("g.cfg");
    explorer.lacks("Recover").press("e x Esc q d");
    explorer.restart("g.cfg").lacks("Recover");
}

#[test]
fn with_no_file_it_offers_samples_and_a_new_grammar() {
    let mut explorer = Explorer::start(launch(None), TempDir::new().unwrap());
    explorer
        .shows("Samples")
        .press("g Enter")
        .shows("[Editor]")
        .write("S -> ab")
        .press("Esc")
        .shows("step 0 of");
    explorer.press("o Enter").shows("not saved").press("d").shows("sample:sipser");
}

#[test]
fn esc_and_a_key_that_arrive_as_alt_are_two_keys() {
    let mut explorer = Explorer::on_sample("sipser");
    explorer.press("e").send(Event::Key(KeyEvent::new(KeyCode::Char('3'), KeyModifiers::ALT)));
    explorer.shows("[3 Chart]");
}

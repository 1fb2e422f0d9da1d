use super::*;
use crate::tui::widgets::practice;
use crate::tui::{dialogs, editor, words};

fn tab_modes() -> impl Iterator<Item = &'static Mode> {
    tabs::ALL.iter().flat_map(|tab| tab.modes).copied()
}

fn documented_modes() -> impl Iterator<Item = &'static Mode> {
    tab_modes().chain([&editor::MODE, &words::MODE]).chain(practice::MODES)
}

#[test]
fn no_key_has_two_meanings() {
    for mode in documented_modes().chain([
        &dialogs::MENU,
        &dialogs::PROMPT,
        &dialogs::SEARCH,
        &dialogs::PAGE,
    ]) {
        let keys = mode.bindings().flat_map(Binding::each).map(|(key, _)| key);
        assert_eq!(keys.duplicates().collect_vec(), [""; 0], "in {}", mode.name);
    }
}

#[test]
fn no_tab_takes_a_key_that_every_tab_has() {
    for mode in tab_modes() {
        let shared = STUDY_KEYS.len() + OTHER_TAB_KEYS.len();
        assert_eq!(mode.shared_bindings().count(), shared, "in {}", mode.name);
    }
}

/// `UPDATE_DOCS=1 cargo test key_table` writes the table.
#[test]
fn the_docs_have_the_key_table() {
    let shared = STUDY_KEYS.iter().chain(OTHER_TAB_KEYS).map(|binding| ("Any tab", binding));
    let own = documented_modes().flat_map(|mode| mode.own_bindings().map(|it| (mode.name, it)));
    let row = |(place, binding): (&str, &Binding)| {
        let keys = binding.in_full().split(", ").map(|keys| format!("`{keys}`")).join(" ");
        format!("| {place} | {keys} | {} |\n", binding.help)
    };
    let rows: String = shared.chain(own).map(row).collect();

    let header = "| Where | Keys | What they do |\n|---|---|---|\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/explorer.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (before, rest) = page.split_once(header).unwrap();
    let after = rest.split_inclusive('\n').skip_while(|line| line.starts_with('|')).join("");
    let wanted = format!("{before}{header}{rows}{after}");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &wanted).unwrap();
    } else {
        assert!(page == wanted, "run `UPDATE_DOCS=1 cargo test key_table`");
    }
}

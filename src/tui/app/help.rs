//! The help page: what the tab shows, and its keys from the key table.

use crate::tui::dialogs::Dialog;
use crate::tui::keys::{Binding, Mode};
use crate::tui::tabs::Tab;

pub(super) fn page(tab: Tab, mode: Mode) -> Dialog {
    let about = match tab {
        Tab::Grammar => {
            "Your rules as they were read. A rule marked ✗ is dead: no word's tree can use it. Notes \
             say where the text could be read in two ways."
        }
        Tab::Steps => {
            "The conversion to Chomsky normal form (CNF). Rows with + gain rules, rows with - lose \
             them, and › marks where new rules came from. Underlined rules still break CNF."
        }
        Tab::Chart => {
            "Each cell holds the variables that derive one piece of the word. [ ] is the cursor, < > \
             are the halves of its split, and ( ) the largest pieces of a rejected word."
        }
        Tab::Trees => "The word's trees in your own rules, smallest first, or why it has none.",
        Tab::Language => "The shortest words, and the shortest word that has two trees.",
    };
    let shared = |binding: &&Binding| {
        [Mode::Grammar, Mode::Chart, Mode::Practice].iter().all(|mode| binding.modes.contains(mode))
    };
    let (everywhere, here): (Vec<_>, Vec<_>) = mode.bindings().partition(shared);
    let entry = |binding: &Binding| (binding.in_full(), binding.help.to_owned());
    let blank = || (String::new(), String::new());
    let mut entries = vec![(String::new(), about.to_owned()), blank()];
    entries.extend(here.into_iter().map(entry));
    entries.extend([blank(), ("On every tab".to_owned(), String::new())]);
    entries.extend(everywhere.into_iter().map(entry));
    Dialog::page(format!("Help: {}", tab.name()), entries)
}

//! The help page: what the tab shows, and its keys.

use crate::tui::dialogs::Dialog;
use crate::tui::keys::{Binding, Mode};
use crate::tui::tabs::Tab;

pub(super) fn page(tab: &Tab, mode: &Mode) -> Dialog {
    let entry = |binding: &Binding| (binding.in_full(), binding.help.to_owned());
    let blank = || (String::new(), String::new());
    let mut entries = vec![(String::new(), tab.about.to_owned()), blank()];
    entries.extend(mode.own_bindings().map(entry));
    entries.extend([blank(), ("On every tab".to_owned(), String::new())]);
    entries.extend(mode.shared_bindings().map(entry));
    Dialog::page(format!("Help: {}", mode.name), entries)
}

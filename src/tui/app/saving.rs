//! Saving, and the questions that stand between the user and losing text.

use std::path::{Path, PathBuf};

use super::{App, Exit};
use crate::files::{self, Place};
use crate::read::{Kind, Source};
use crate::tui::dialogs::{Dialog, Item, Menu};

/// What the user wanted to do once the text is safe.
#[derive(Clone, Debug)]
pub(super) enum After {
    Stay,
    Quit,
    Open(Option<Place>),
}

const UNSAVED: &str = "Unsaved text";

impl App {
    pub(super) fn quit(&mut self) {
        // Asked twice, it goes, and the draft keeps the text.
        if self.is_asking(&[UNSAVED]) {
            self.exit = Some(Exit::Quit);
        } else {
            self.leave_document(After::Quit);
        }
    }

    pub(super) fn leave_document(&mut self, after: After) {
        if !self.document.is_unsaved() {
            return self.go_on(after);
        }
        let (verb, then) =
            (if matches!(after, After::Quit) { "quit" } else { "go on" }, after.clone());
        let items = [
            Item::keyed('s', &format!("Save, then {verb}"), |app| app.save(then)),
            Item::keyed('d', &format!("Discard the changes and {verb}"), |app| {
                if matches!(after, After::Quit) {
                    app.forget_draft();
                }
                app.go_on(after);
            }),
            Item::keyed('c', "Cancel", |_| {}),
        ];
        let question = format!("Your changes to {} are not saved.", self.document.name());
        self.dialog = Some(Dialog::menu(UNSAVED, Menu::new(items)).saying(question));
    }

    fn go_on(&mut self, after: After) {
        match after {
            After::Stay => {}
            After::Quit => self.exit = Some(Exit::Quit),
            After::Open(place) => self.open(place),
        }
    }

    pub(super) fn save(&mut self, after: After) {
        match self.document.own_path() {
            Some(path) => self.save_to(path.to_owned(), after),
            None => self.ask_for_name(None, after),
        }
    }

    /// The path that files made from this grammar are named after, without an extension.
    pub(super) fn stem(&self) -> PathBuf {
        match &self.document.place {
            Some(Place::Path(path)) => path.with_extension(""),
            Some(Place::Sample(sample)) => sample.name.into(),
            Some(Place::StandardInput) | None => "grammar".into(),
        }
    }

    fn ask_for_name(&mut self, reason: Option<String>, after: After) {
        let name = format!("{}.cfg", self.stem().display());
        let dialog = Dialog::prompt("Save as", &name, |app, name| {
            app.save_to(files::typed_path(&name), after)
        });
        self.dialog = Some(reason.into_iter().fold(dialog, Dialog::saying));
    }

    /// Saves, unless that needs a question first.
    fn save_to(&mut self, path: PathBuf, after: After) {
        let (name, there) = (
            path.display(),
            path.is_file().then(|| Place::Path(path.clone()).bytes().unwrap_or_default()),
        );
        let is_jflap = |bytes: &Vec<u8>| {
            Source::decode(bytes).is_ok_and(|source| source.kind() == Kind::Jflap)
        };
        if files::has_extension(&path, "jff") || there.as_ref().is_some_and(is_jflap) {
            let reason = format!(
                "JFLAP could not open {name} if it held text, so choose another name. To write a JFLAP file, press x on the Grammar tab."
            );
            return self.ask_for_name(Some(reason), after);
        }
        let file = &self.document.file;
        let question = match there {
            None => None,
            Some(_) if !self.is_own_file(&path) => Some(format!("{name} exists already.")),
            Some(bytes) => (bytes != file.encode(file.text()))
                .then(|| format!("{name} has changed on disk since it was opened here.")),
        };
        let Some(question) = question else { return self.write(&path, after) };
        let then = after.clone();
        let items = [
            Item::keyed('n', "Save under another name", |app| app.ask_for_name(None, then)),
            Item::keyed('r', "Replace it", move |app| app.write(&path, after)),
            Item::keyed('c', "Cancel", |_| {}),
        ];
        self.dialog = Some(Dialog::menu("Replace the file?", Menu::new(items)).saying(question));
    }

    fn is_own_file(&self, path: &Path) -> bool {
        self.document
            .own_path()
            .is_some_and(|own| own.canonicalize().ok() == path.canonicalize().ok())
    }

    fn write(&mut self, path: &Path, after: After) {
        let bytes = self.document.bytes();
        if let Err(error) = files::write_atomically(path, &bytes) {
            let reason = format!(
                "Can't save {}: {}. Your text is still here.",
                path.display(),
                files::cause(&error)
            );
            return self.ask_for_name(Some(reason), after);
        }
        self.document.saved_as(path, &bytes);
        self.forget_draft();
        self.say(format!("Saved {}.", path.display()));
        self.go_on(after);
    }
}

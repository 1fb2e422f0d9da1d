//! Choosing a file or a sample, and making it the grammar that is studied.

use std::path::{Path, PathBuf};

use super::App;
use super::saving::After;
use crate::convert::{Choice, Method, Rewrite};
use crate::files::{self, Place, Sample};
use crate::read::Options;
use crate::text::count;
use crate::tui::dialogs::{Dialog, Item, Menu};
use crate::tui::document::Document;
use crate::tui::errors::OpenError;
use crate::tui::study::Changed;
use crate::tui::tabs::{language, steps};

/// What a grammar is chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    Open,
    Compare,
}

impl App {
    pub(super) fn browse_here(&mut self) {
        self.browse(PathBuf::from("."), Purpose::Open);
    }

    pub(super) fn choose_other(&mut self) {
        self.browse(PathBuf::from("."), Purpose::Compare);
    }

    fn take(&mut self, place: Option<Place>, purpose: Purpose) {
        match (purpose, place) {
            (Purpose::Open, place) => self.leave_document(After::Open(place)),
            (Purpose::Compare, Some(place)) => self.compare_with(place),
            (Purpose::Compare, None) => self.set_other(None),
        }
    }

    fn browse(&mut self, folder: PathBuf, purpose: Purpose) {
        let open = |place: Option<Place>| move |app: &mut App| app.take(place, purpose);
        let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
        let (grammars, folders) = files::contents(&folder);
        let here = folder == Path::new(".");
        let (title, none) = match purpose {
            Purpose::Open => ("Open a grammar", ["New grammar", "Type or paste one"]),
            Purpose::Compare => ("Compare with", ["Nothing", "Stop comparing"]),
        };
        let mut items = vec![Item::new(none, open(None))];
        if !grammars.is_empty() {
            items.push(Item::heading(&if here {
                "In this folder".to_owned()
            } else {
                format!("In {}", folder.display())
            }));
        }
        items.extend(
            grammars
                .into_iter()
                .map(|path| Item::new([&name(&path)], open(Some(Place::Path(path))))),
        );
        if here {
            let sample = |sample: &Sample| {
                Item::new([sample.name, sample.teaches()], open(Some(Place::Sample(*sample))))
            };
            items.extend(
                [Item::heading("Samples")].into_iter().chain(Sample::ALL.iter().map(sample)),
            );
        }
        items.extend([
            Item::heading("Elsewhere"),
            Item::new(["Type a path…"], move |app| app.ask_for_path(purpose)),
        ]);
        let up = folder
            .canonicalize()
            .ok()
            .and_then(|folder| Some(("..".to_owned(), folder.parent()?.to_owned())));
        let folders = up.into_iter().chain(folders.into_iter().map(|path| (name(&path), path)));
        items.extend(folders.map(|(name, path)| {
            Item::new([&format!("{name}/")], move |app| app.browse(path, purpose))
        }));
        self.dialog = Some(Dialog::menu(title, Menu::new(items).selecting(1)));
    }

    fn ask_for_path(&mut self, purpose: Purpose) {
        self.dialog = Some(Dialog::prompt("Path of the file to open", "", move |app, text| {
            match files::typed_path(&text) {
                folder if folder.is_dir() => app.browse(folder, purpose),
                path => app.take(Some(Place::Path(path)), purpose),
            }
        }));
    }

    /// Opens a grammar in place of the current one, whose text is saved or given up by now.
    pub(super) fn open(&mut self, place: Option<Place>) {
        let text = self.document.text().to_owned();
        self.start_job("open the file", move |_| {
            let opened = Document::open(place.clone(), Options::default());
            Ok(Box::new(move |app: &mut App| match opened {
                // The user went on typing while a large file was read.
                Ok(_) if app.document.text() != text => app.leave_document(After::Open(place)),
                Ok(document) => app.adopt(document),
                Err(error) => app.show_open_error(error),
            }))
        });
    }

    pub(super) fn show_open_error(&mut self, error: OpenError) {
        let report = error.for_explorer();
        let lines = report.lines().map(|line| (String::new(), line.to_owned()));
        self.dialog = Some(Dialog::page("Can't open it", lines.collect()));
    }

    pub(super) fn adopt(&mut self, mut document: Document) {
        self.forget_draft();
        let sample =
            if let Some(Place::Sample(sample)) = document.place { Some(sample) } else { None };
        // A method that the user named comes first, then the course's, and then the sample's own.
        let sample_method = sample.and_then(|sample| Method::named(sample.method()?));
        let choice = match (sample_method, self.study.choice()) {
            (_, named @ Choice::Named(_)) => named.clone(),
            (Some(method), _) if self.launch_choice == Choice::default() => Choice::Default(method),
            _ => self.launch_choice.clone(),
        };
        self.views.reset(Changed::File);
        self.views.reset(Changed::Grammar);
        self.study.set_choice(choice);
        if let Some(sample) = sample {
            self.study.set_rewrite(sample.rewrite().and_then(Rewrite::named));
        }
        self.study.set_reading(document.reading.clone(), document.part());
        // The word of the file before would mean nothing in this one.
        if sample.is_some() || self.document.place.is_some() {
            self.study.set_word(sample.map(|sample| sample.word().to_owned()));
        }
        self.show(if self.other.is_some() { &language::TAB } else { &steps::TAB });
        self.editing = document.reading.is_none();
        if let Some(mistake) = document.errors.first().and_then(|error| error.span.clone()) {
            document.editor.go_to(mistake.start);
        }
        match document.reading.as_ref().map_or(&[][..], |reading| &reading.notes) {
            [] => {}
            [note] if note.switch.is_some() => self.say(note.text_with("press 1, then r")),
            [note] => self.say(format!("{} Press 1 to see how it was read.", note.text)),
            notes => self.say(format!(
                "The reader has {} on this file. Press 1 to see them.",
                count(notes.len(), "note")
            )),
        }
        self.document = document;
        self.offer_drafts(|_| {});
    }
}

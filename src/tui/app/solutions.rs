//! Saving the working as a worked solution, and taking one up again.

use std::path::{Path, PathBuf};

use super::App;
use super::saving::After;
use super::working::extent;
use crate::export::{Format, Promise};
use crate::files::{self, Place, Solution};
use crate::read::{Options, Source};
use crate::tui::dialogs::{Dialog, Item, Menu};

/// The working as it was last saved.
pub(super) struct Saved {
    pub(super) path: PathBuf,
    pub(super) solution: Solution,
    /// Saving over anything else needs a question.
    text: String,
}

impl Saved {
    fn new(path: PathBuf, solution: Solution) -> Self {
        Self { path, text: solution.for_checking(), solution }
    }

    fn read(path: &Path) -> Option<Self> {
        Some(Self::new(path.to_owned(), Solution::parse(&text_of(path)?)?))
    }
}

impl App {
    /// Offers the working that an earlier run saved under the usual name.
    pub(super) fn offer_saved(&mut self, blank: Solution) {
        let saved = Saved::read(&self.solution_path())
            .filter(|saved| saved.solution.question.has_same_rules(&blank.question));
        let Some(saved) = saved else { return self.start_practice(blank) };
        let question = format!(
            "{} holds your working on this grammar: {}.",
            saved.path.display(),
            extent(&saved.solution)
        );
        let items = [
            Item::keyed('b', "Go back to it", |app| app.resume(saved)),
            Item::keyed('a', "Start afresh", |app| app.start_practice(blank)),
        ];
        self.dialog = Some(Dialog::menu("Practice", Menu::new(items)).saying(question));
    }

    /// Takes up the working in the open file, if it holds any.
    pub(super) fn resume_from_document(&mut self) {
        let solution = Solution::parse(self.document.text()).filter(|_| self.document.part() == 1);
        let (Some(solution), Some(path)) = (solution, self.document.path()) else { return };
        let saved = Saved::new(path.to_owned(), solution);
        // The first grammar is the question, so the reader has no cause to point out the others.
        self.read_with(Options { part: Some(1), ..self.document.options.clone() });
        self.resume(saved);
    }

    fn resume(&mut self, saved: Saved) {
        self.start_practice(saved.solution.clone());
        self.saved_working = Some(saved);
    }

    fn solution_path(&self) -> PathBuf {
        let mut path = self.stem().into_os_string();
        path.push("-solution.cfg");
        path.into()
    }

    pub(super) fn save_working(&mut self, after: After) {
        match &self.saved_working {
            Some(saved) => self.save_working_to(saved.path.clone(), after),
            None => self.ask_for_solution_name(None, after),
        }
    }

    fn ask_for_solution_name(&mut self, reason: Option<String>, after: After) {
        let name = self.solution_path().display().to_string();
        let dialog = Dialog::prompt("Save your working as", &name, |app, name| {
            app.save_working_to(files::typed_path(&name), after)
        });
        let purpose =
            "It is a worked solution: a grammar for each stage, to hand in or to open again.";
        self.dialog = Some(dialog.saying(reason.unwrap_or_else(|| purpose.to_owned())));
    }

    fn save_working_to(&mut self, path: PathBuf, after: After) {
        let name = path.display();
        let saved = self.saved_working.as_ref().filter(|saved| saved.path == path);
        let objection = if saved.is_none() && self.is_own_file(&path) {
            Some(format!("{name} is the grammar itself, so choose another name."))
        } else if !matches!(Promise::of(&path), Promise::Nothing | Promise::Format(Format::Text)) {
            Some(format!(
                "{name} can't hold plain text. End the name in .cfg, or press Esc and R for a report."
            ))
        } else {
            None
        };
        if objection.is_some() {
            return self.ask_for_solution_name(objection, after);
        }
        let question = match saved {
            _ if !path.exists() => return self.write_working(path, after),
            Some(saved) if text_of(&path).as_ref() == Some(&saved.text) => {
                return self.write_working(path, after);
            }
            Some(_) => format!("{name} has been edited since it was saved."),
            None => format!("{name} exists already."),
        };
        let then = after.clone();
        self.ask_to_replace(
            question,
            |app| app.ask_for_solution_name(None, then),
            |app| app.write_working(path, after),
        );
    }

    fn write_working(&mut self, path: PathBuf, after: After) {
        let Some(solution) = self.solution().cloned() else { return self.go_on(after) };
        let saved = Saved::new(path, solution);
        let name = saved.path.display();
        if let Err(error) = files::write_atomically(&saved.path, saved.text.as_bytes()) {
            let reason =
                format!("Can't save {name}: {}. Your working is still here.", files::cause(&error));
            return self.ask_for_solution_name(Some(reason), after);
        }
        if self.is_own_file(&saved.path) && !self.document.is_unsaved() {
            self.document.reload(saved.text.as_bytes());
            self.watch_document();
        }
        self.say(format!("Saved your working in {name}: {}.", extent(&saved.solution)));
        self.saved_working = Some(saved);
        self.plan_draft();
        self.keep_draft();
        self.go_on(after);
    }
}

fn text_of(path: &Path) -> Option<String> {
    let bytes = path.is_file().then(|| Place::Path(path.to_owned()).bytes().ok())??;
    Some(Source::decode(&bytes).ok()?.text().to_owned())
}

//! Exporting a view: which format, which file, and the writing.

use std::path::{Path, PathBuf};

use super::App;
use crate::export::{Format, Promise, Settings};
use crate::files::{self, Engine};
use crate::tui::dialogs::{Body, Dialog, Item, Menu};
use crate::tui::exports::Exportable;

const EXPORTING: &str = "export";

#[derive(Clone)]
struct Export {
    what: Exportable,
    format: Format,
    settings: Settings,
}

/// A page of formats for each thing to export, if there is any.
pub(super) fn dialog(title: &str, exportables: &[Exportable]) -> Option<Dialog> {
    let (first, others) = exportables.split_first()?;
    let dialog = Dialog::labelled(title, &first.name, formats(first));
    Some(others.iter().fold(dialog, |dialog, what| dialog.or(&what.name, formats(what))))
}

fn formats(what: &Exportable) -> Body {
    let mut items = Vec::new();
    for &format in &what.formats {
        for (purpose, standalone) in purposes(format) {
            let settings = Settings { standalone, ..Settings::default() };
            let export = Export { what: what.clone(), format, settings };
            items.push(Item::new([format.name(), purpose], |app| app.ask_where(export, None)));
        }
    }
    Body::Menu(Menu::new(items))
}

/// What each way to write a format is for, and whether it is a whole document of LaTeX.
fn purposes(format: Format) -> Vec<(&'static str, bool)> {
    let (purpose, as_a_whole) = match format {
        Format::Text => ("plain text", None),
        Format::Json => ("data for a program", None),
        Format::Markdown => ("for notes or a forum", None),
        Format::Html => ("one page, to open or print in a browser", None),
        Format::Latex => ("a fragment for your own document", Some("a whole document")),
        Format::Pdf if Engine::find().is_ok() => ("typeset by LaTeX", None),
        Format::Pdf => ("needs LaTeX, which is not installed", None),
        Format::Beamer => {
            ("a build-up, as frames for your slides", Some("a build-up, as a whole talk"))
        }
        Format::Dot => ("for Graphviz", None),
        Format::Csv => ("for a spreadsheet", None),
        Format::Jflap => ("for JFLAP", None),
    };
    [(purpose, false)].into_iter().chain(as_a_whole.map(|purpose| (purpose, true))).collect()
}

impl App {
    /// With nothing else on the screen to export, as in practice, there is the report.
    pub(super) fn choose_format(&mut self, exportables: &[Exportable]) {
        let title = match exportables {
            [only] => format!("Export the {}", only.name),
            _ => "Export".to_owned(),
        };
        self.dialog = dialog(&title, exportables);
        if self.dialog.is_none() {
            self.offer_report();
        }
    }

    fn ask_where(&mut self, export: Export, reason: Option<String>) {
        if export.format == Format::Pdf
            && let Err(advice) = Engine::find()
        {
            return self.complain("export", &advice);
        }
        let stem = self.stem();
        let stem = stem.file_name().unwrap_or_default().display();
        let what = export.what.name.replace(' ', "-");
        let slides = if export.format == Format::Beamer { "-slides" } else { "" };
        let name = format!("{stem}-{what}{slides}.{}", export.format.extension());
        let dialog = Dialog::prompt("Export to", &name, |app, name| {
            app.export_to(files::typed_path(&name), export)
        });
        self.dialog = Some(reason.into_iter().fold(dialog, Dialog::saying));
    }

    /// Why an export can't have this name.
    fn objection(&self, path: &Path, format: Format) -> Option<String> {
        let name = path.display();
        if self.is_own_file(path) {
            return Some(format!("{name} is the grammar itself, so choose another name."));
        }
        if self.holds_other_work(path) {
            return Some(format!("{name} is in use here, so choose another name."));
        }
        let is_true = Promise::of(path).is_kept_by(format);
        let (format, extension) = (format.name(), format.extension());
        (!is_true).then(|| format!("{name} can't hold {format}. End the name in .{extension}."))
    }

    /// Whether a file is the grammar to compare with, or the saved working.
    fn holds_other_work(&self, path: &Path) -> bool {
        let other = self.other.as_ref().and_then(|other| other.document.path());
        let working = self.saved_working.as_ref().map(|saved| saved.path.as_path());
        other.into_iter().chain(working).any(|used| files::is_same_file(used, path))
    }

    pub(super) fn is_exporting(&self) -> bool {
        self.pending.iter().any(|pending| pending.task == EXPORTING)
    }

    fn export_to(&mut self, path: PathBuf, export: Export) {
        if let Some(reason) = self.objection(&path, export.format) {
            return self.ask_where(export, Some(reason));
        }
        if !path.exists() {
            return self.write_export(path, export);
        }
        let question = format!("{} exists already.", path.display());
        let again = export.clone();
        self.ask_to_replace(
            question,
            |app| app.ask_where(again, None),
            |app| app.write_export(path, export),
        );
    }

    fn write_export(&mut self, path: PathBuf, Export { what, format, settings }: Export) {
        self.start_job(EXPORTING, move |progress| {
            let bytes = (what.render)(format, &settings, progress)?;
            progress.check()?;
            let written = files::write_atomically(&path, &bytes);
            Ok(Box::new(move |app: &mut App| match written {
                Ok(()) => app.say(format!("Wrote {}.", path.display())),
                Err(error) => {
                    app.complain(&format!("write {}", path.display()), &files::cause(&error))
                }
            }))
        });
    }
}

//! Exporting a view: which format, which file, and the writing.

use std::path::{Path, PathBuf};

use super::App;
use crate::export::{Format, Promise, Settings};
use crate::files;
use crate::tui::dialogs::{Dialog, Item, Menu};
use crate::tui::exports::Exportable;

#[derive(Clone)]
struct Export {
    what: Exportable,
    format: Format,
    settings: Settings,
}

impl App {
    pub(super) fn choose_format(&mut self, exportables: Vec<Exportable>) {
        let mut items = Vec::new();
        for what in exportables {
            items.push(Item::heading(&format!("The {}", what.name)));
            for format in what.document().formats() {
                let variants = if format.is_latex() {
                    &[("a fragment", false), ("a whole document", true)][..]
                } else {
                    &[("", false)]
                };
                for &(detail, standalone) in variants {
                    let settings = Settings { standalone, ..Settings::default() };
                    let export = Export { what: what.clone(), format, settings };
                    items.push(Item::new([format.name(), detail], |app| {
                        app.ask_where(export, None)
                    }));
                }
            }
        }
        self.dialog = Some(Dialog::menu("Export", Menu::new(items)));
    }

    fn ask_where(&mut self, export: Export, reason: Option<String>) {
        let stem = self.stem();
        let stem = stem.file_name().unwrap_or_default().display();
        let name = format!("{stem}-{}.{}", export.what.name, export.format.extension());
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
        let is_true = Promise::of(path).is_kept_by(format);
        let (format, extension) = (format.name(), format.extension());
        (!is_true).then(|| format!("{name} can't hold {format}. End the name in .{extension}."))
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
        let items = [
            Item::keyed('n', "Export under another name", |app| app.ask_where(again, None)),
            Item::keyed('r', "Replace it", |app| app.write_export(path, export)),
            Item::keyed('c', "Cancel", |_| {}),
        ];
        self.dialog = Some(Dialog::menu("Replace the file?", Menu::new(items)).saying(question));
    }

    fn write_export(&mut self, path: PathBuf, Export { what, format, settings }: Export) {
        self.start_job("export", move |progress| {
            let bytes = files::render(&what.document(), format, &settings, progress)?;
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

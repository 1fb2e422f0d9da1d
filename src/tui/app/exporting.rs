//! Exporting a view: which format, which file, and the writing.

use std::path::PathBuf;

use super::App;
use crate::export::{Format, Settings};
use crate::files;
use crate::tui::dialogs::{Dialog, Item, Menu};
use crate::tui::exports::Exportable;
use crate::work::Halt;

#[derive(Clone)]
struct Export {
    what: Exportable,
    format: Format,
    settings: Settings,
}

impl App {
    pub(super) fn choose_format(&mut self, what: Exportable) {
        let mut items = Vec::new();
        for what in what.with_variants() {
            items.push(Item::heading(&format!("The {}", what.name())));
            for format in what.formats() {
                let variants = if format == Format::Latex {
                    &[("a fragment", false), ("a whole document", true)][..]
                } else {
                    &[("", false)]
                };
                for &(detail, standalone) in variants {
                    let settings = Settings { standalone, ..Settings::default() };
                    let export = Export { what: what.clone(), format, settings };
                    items.push(Item::new([format.name(), detail], |app| app.ask_where(export)));
                }
            }
        }
        self.dialog = Some(Dialog::menu("Export", Menu::new(items)));
    }

    fn ask_where(&mut self, export: Export) {
        let stem = self.stem();
        let stem = stem.file_name().unwrap_or_default().display();
        let name = format!("{stem}-{}.{}", export.what.name(), export.format.extension());
        self.dialog = Some(Dialog::prompt("Export to", &name, |app, name| {
            app.export_to(files::typed_path(&name), export)
        }));
    }

    fn export_to(&mut self, path: PathBuf, export: Export) {
        if files::has_extension(&path, "jff") && export.format != Format::Jflap {
            return self.complain("export", &"a .jff file can only hold the jflap format");
        }
        if !path.exists() {
            return self.write_export(path, export);
        }
        let (question, again) = (format!("{} exists already.", path.display()), export.clone());
        let items = [
            Item::keyed('n', "Export under another name", |app| app.ask_where(again)),
            Item::keyed('r', "Replace it", |app| app.write_export(path, export)),
            Item::keyed('c', "Cancel", |_| {}),
        ];
        self.dialog = Some(Dialog::menu("Replace the file?", Menu::new(items)).saying(question));
    }

    fn write_export(&mut self, path: PathBuf, Export { what, format, settings }: Export) {
        self.send_on_errand("export", move |progress| {
            let text = what.render(format, &settings).map_err(Halt::Limit)?;
            progress.check()?;
            let written = files::write_atomically(&path, text.as_bytes());
            Ok(Box::new(move |app: &mut App| match written {
                Ok(()) => app.say(format!("Wrote {}.", path.display())),
                Err(error) => {
                    app.complain(&format!("write {}", path.display()), &files::cause(&error))
                }
            }))
        });
    }
}

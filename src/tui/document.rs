//! The text of the grammar: where it came from, how it has been edited, and how it reads.

use std::path::Path;
use std::sync::Arc;

use super::job::{Job, Workers};
use super::widgets::TextBox;
use crate::export::{Charset, source};
use crate::files::Place;
use crate::read::{Diagnostic, Kind, Options, Reading, Source, report};

type Outcome = Result<Arc<Reading>, Vec<Diagnostic>>;

pub(super) struct Document {
    /// None for a new grammar.
    pub(super) place: Option<Place>,
    /// The file as it was opened or last saved. Its bytes tell whether something else changed it.
    pub(super) file: Source,
    pub(super) options: Options,
    pub(super) editor: TextBox,
    /// The editor's text when it was last saved, and when it was last looked at.
    saved: Source,
    current: Source,
    edited: bool,
    /// Whether `current` has yet to be read.
    unread: bool,
    read: Job<Outcome>,
    /// The last good reading, and what is wrong with the text since.
    pub(super) reading: Option<Arc<Reading>>,
    pub(super) errors: Vec<Diagnostic>,
}

impl Document {
    /// Opens a file, or starts a new grammar. Text with errors opens, so that they can be mended.
    pub(super) fn open(place: Option<Place>, options: Options) -> Result<Self, String> {
        let Some(from) = &place else {
            return Self::of_file(None, Source::from_text(String::new()), options);
        };
        let file = Source::decode(&from.bytes()?)
            .map_err(|error| report(&[error], &from.to_string(), ""))?;
        Self::of_file(place, file, options)
    }

    pub(super) fn of_file(
        place: Option<Place>,
        file: Source,
        options: Options,
    ) -> Result<Self, String> {
        let (reading, errors) = match read(&file, &options) {
            Ok(reading) => (Some(reading), Vec::new()),
            Err(errors) => (None, errors),
        };
        // Nobody wants to edit XML or JSON, so those are edited as rules.
        let saved = match (file.kind(), &reading) {
            (Kind::Text, _) => file.clone(),
            (_, Some(reading)) => Source::from_text(
                source::lines(&reading.grammar, Charset::Unicode).join("\n") + "\n",
            ),
            (_, None) => {
                return Err(report(
                    &errors,
                    &place.map(|place| place.to_string()).unwrap_or_default(),
                    file.text(),
                ));
            }
        };
        let (editor, current) = (TextBox::new(saved.text()), saved.clone());
        Ok(Self {
            place,
            file,
            options,
            editor,
            saved,
            current,
            edited: false,
            unread: false,
            read: Job::Idle,
            reading,
            errors,
        })
    }

    /// What the header calls it.
    pub(super) fn name(&self) -> String {
        match &self.place {
            Some(Place::Path(path)) => {
                path.file_name().unwrap_or(path.as_os_str()).display().to_string()
            }
            Some(other) => other.to_string(),
            None => "new grammar".to_owned(),
        }
    }

    /// The file that saving writes to without asking for a name.
    pub(super) fn own_path(&self) -> Option<&Path> {
        match &self.place {
            Some(Place::Path(path)) if self.file.kind() == Kind::Text => Some(path),
            _ => None,
        }
    }

    /// Notes that the editor's text changed. It is looked at again only when it is needed.
    pub(super) fn touch(&mut self) {
        self.edited = true;
    }

    pub(super) fn text(&mut self) -> &str {
        if std::mem::take(&mut self.edited) {
            (self.current, self.unread) = (Source::from_text(self.editor.text()), true);
        }
        self.current.text()
    }

    pub(super) fn is_unsaved(&mut self) -> bool {
        self.text();
        self.current.text() != self.saved.text()
    }

    /// The bytes to save, with the encoding and the line ends that the file had.
    pub(super) fn bytes(&mut self) -> Vec<u8> {
        self.text();
        let model = if self.file.kind() == Kind::Text { &self.file } else { &self.saved };
        model.encode(self.current.text())
    }

    /// Notes that [`Self::bytes`] are now the contents of a file.
    pub(super) fn saved_as(&mut self, path: &Path, bytes: &[u8]) {
        self.options = self.options_for_text();
        self.file = Source::decode(bytes).unwrap_or_else(|_| self.current.clone());
        (self.place, self.saved) = (Some(Place::Path(path.to_owned())), self.current.clone());
    }

    /// Rules that were printed from XML or JSON need no options, and could be misread with them.
    fn options_for_text(&self) -> Options {
        if self.file.kind() == Kind::Text { self.options.clone() } else { Options::default() }
    }

    pub(super) fn set_options(&mut self, options: Options) {
        // The rules that stand for XML or JSON in the editor depend on how it is read.
        if self.file.kind() != Kind::Text
            && !self.is_unsaved()
            && let Ok(again) = Self::of_file(self.place.clone(), self.file.clone(), options.clone())
        {
            *self = again;
        }
        (self.options, self.unread) = (options, true);
    }

    /// Whether the reading is of the text as it is now.
    pub(super) fn is_settled(&self) -> bool {
        !self.edited && !self.unread && self.read.is_idle()
    }

    /// Reads what has changed, one reading at a time. Says whether there is a new grammar.
    pub(super) fn catch_up(&mut self, workers: &Workers) -> bool {
        let unsaved = self.is_unsaved();
        let mut renewed = self.collect();
        if self.read.is_idle() && std::mem::take(&mut self.unread) {
            let (source, options) = match unsaved {
                true => (self.current.clone(), self.options_for_text()),
                false => (self.file.clone(), self.options.clone()),
            };
            self.read.need(workers, move |_| Ok(read(&source, &options))).ok();
            renewed |= self.collect();
        }
        renewed
    }

    fn collect(&mut self) -> bool {
        match self.read.take() {
            Some(Ok(Ok(reading))) => {
                (self.reading, self.errors) = (Some(reading), Vec::new());
                return true;
            }
            Some(Ok(Err(errors))) => self.errors = errors,
            Some(Err(_)) | None => {}
        }
        false
    }
}

fn read(source: &Source, options: &Options) -> Outcome {
    source.read(options).map(Arc::new)
}

//! Following the files as other editors change them.

use std::time::Duration;

use super::App;
use crate::files::{self, Fingerprint};
use crate::tui::document::Document;
use crate::tui::job::{Job, Workers};

/// It ends with a file's bytes, once they have changed.
pub(super) type Watch = Job<Vec<u8>>;

pub(super) fn watch(document: &Document, known: Fingerprint, workers: &Workers) -> Watch {
    let Some(path) = document.path().map(ToOwned::to_owned) else { return Job::Idle };
    Job::start_within(Duration::ZERO, workers, move |progress| {
        files::next_version(&path, &known, progress)
    })
}

impl App {
    pub(super) fn watch_document(&mut self) {
        self.document_watch =
            watch(&self.document, self.document.base.clone(), &self.study.workers);
    }

    pub(super) fn take_changed_files(&mut self) {
        if let Some(Ok(bytes)) = self.document_watch.take() {
            self.document_watch =
                watch(&self.document, Fingerprint::of(&bytes), &self.study.workers);
            let name = self.document.name();
            if self.document.is_unsaved() {
                self.say(format!(
                    "{name} has changed on disk. Your own edits are kept, and saving will ask first."
                ));
            } else if self.document.reload(&bytes) {
                self.say(format!("{name} has changed on disk, and was read again."));
            } else {
                self.complain(&format!("read {name} again"), &"it no longer holds a grammar");
            }
        }
        if let Some(other) = &mut self.other
            && let Some(Ok(bytes)) = other.watch.take()
        {
            other.watch = watch(&other.document, Fingerprint::of(&bytes), &self.study.workers);
            let name = other.document.name();
            if !other.document.reload(&bytes) {
                self.complain(&format!("read {name} again"), &"it no longer holds a grammar");
            }
        }
    }
}

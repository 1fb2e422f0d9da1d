//! What there is to export, held so that a worker can write it.

use std::sync::Arc;

use crate::export::{Format, Settings};
use crate::files;
use crate::present::Document;
use crate::work::{Halt, Progress};

type Render = dyn Fn(Format, &Settings, &Progress) -> Result<Vec<u8>, Halt> + Send + Sync;

#[derive(Clone)]
pub(super) struct Exportable {
    /// What the menu calls it. It also goes into the file's name.
    pub(super) name: String,
    pub(super) formats: Vec<Format>,
    pub(super) render: Arc<Render>,
}

impl Exportable {
    /// A document borrows its subject, so this owns the subject and makes the document on demand.
    pub(super) fn new<T: Send + Sync + 'static>(
        name: impl Into<String>,
        subject: T,
        report: fn(&T) -> Document<'_>,
    ) -> Self {
        let formats = report(&subject).formats();
        let render = move |format, settings: &Settings, progress: &Progress| {
            files::render(&report(&subject), format, settings, progress)
        };
        Self { name: name.into(), formats, render: Arc::new(render) }
    }
}

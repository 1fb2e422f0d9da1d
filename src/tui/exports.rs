//! What a tab has to export, held so that a worker can write it.

use std::sync::Arc;

use crate::present::Document;

#[derive(Clone)]
pub(super) struct Exportable {
    /// One word, which also goes into the file's name.
    pub(super) name: &'static str,
    report: Arc<dyn Report>,
}

impl Exportable {
    /// A document borrows its subject, so this owns the subject and makes the document on demand.
    pub(super) fn new<T: Send + Sync + 'static>(
        name: &'static str,
        subject: T,
        report: fn(&T) -> Document<'_>,
    ) -> Self {
        Self { name, report: Arc::new(Held { subject, report }) }
    }

    pub(super) fn document(&self) -> Document<'_> {
        self.report.document()
    }
}

trait Report: Send + Sync {
    fn document(&self) -> Document<'_>;
}

struct Held<T> {
    subject: T,
    report: fn(&T) -> Document<'_>,
}

impl<T: Send + Sync> Report for Held<T> {
    fn document(&self) -> Document<'_> {
        (self.report)(&self.subject)
    }
}

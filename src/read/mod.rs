//! Bytes to a grammar and diagnostics; words to terminals.

mod bytes;
mod diagnostic;
mod options;
mod signs;
mod source;
mod text;
mod word;

pub(crate) use diagnostic::{Diagnostic, report};
pub(crate) use options::{Note, Options, Spacing, Switch};
pub(crate) use source::{Kind, Part, Reading, Source};
pub(crate) use word::word;

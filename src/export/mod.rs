//! Results as text, JSON, Markdown, LaTeX, DOT, CSV and JFLAP files.
//!
//! A builder in [`report`] describes a result once, as a [`Document`] of blocks. Each format has
//! one writer, which knows blocks and no commands. Blocks are written as they are made.

mod block;
mod document;
pub(crate) mod drawing;
mod format;
mod grid;
mod json;
pub(crate) mod layout;
pub(crate) mod report;
pub(crate) mod source;
mod writers;

pub(crate) use document::{Buffer, Document, Error, Printer, Settings};
pub(crate) use format::{Content, Format, Promise};
pub(crate) use grid::Fill;

//! The writers: text, JSON, Markdown, HTML, LaTeX, DOT, CSV and JFLAP files.
//!
//! A [`Printer`] hands the blocks of a [`Document`](crate::present::Document) to one format's
//! writer, which knows blocks and no commands. Blocks are written as they are made.

mod format;
mod printer;
pub(crate) mod source;
mod writers;

pub(crate) use format::{Format, Promise};
pub(crate) use printer::{Buffer, Printer, Settings};

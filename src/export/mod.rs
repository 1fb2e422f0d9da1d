//! Results as text, JSON, Markdown, LaTeX, DOT, CSV and JFLAP files.

mod charset;
pub(crate) mod drawing;
pub(crate) mod layout;
pub(crate) mod source;

pub(crate) use charset::Charset;

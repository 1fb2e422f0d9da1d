//! Bytes to a grammar and diagnostics; words to terminals.
//!
//! A text goes through four layers, and a notation is an addition to one of them:
//!
//! | Layer | Module | Result |
//! |---|---|---|
//! | Bytes | `bytes` | Text with plain line ends |
//! | Clean text | `clean` | No comments or markup, and a map back to the user's text |
//! | Rules as written | `text::written` | Heads, right sides and declarations |
//! | Symbols | `text::symbols` | Variables and terminals |
//!
//! JFLAP and JSON files name their parts, so they skip the middle layers. Each rule that decides
//! between two readings is one sentence in bold, on the function that applies it.

mod automaton;
mod bytes;
mod clean;
mod diagnostic;
mod draft;
mod helpers;
mod jflap;
mod json;
mod label;
mod lex;
mod lines;
mod log;
mod notation;
mod options;
mod parts;
mod precedence;
mod range;
mod signs;
mod source;
mod specified;
#[cfg(test)]
mod tests;
mod text;
mod word;

pub(crate) use clean::is_tidy;
pub(crate) use diagnostic::{Diagnostic, report};
pub(crate) use json::object_in as json_object;
pub(crate) use lines::Lines;
pub(crate) use notation::Notation;
pub(crate) use options::{Note, Options, Spacing, Switch};
pub(crate) use precedence::Precedence;
pub(crate) use signs::is_empty_word;
pub(crate) use source::{Kind, Part, Reading, Source};
pub(crate) use word::word;

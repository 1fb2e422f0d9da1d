//! Paths, samples, saving and drafts. The explorer and the commands reach the disk through here.

mod drafts;
mod fingerprint;
mod folder;
mod pdf;
mod place;
mod samples;
mod save;
mod solution;
mod watch;

pub(crate) use drafts::{Draft, Drafts, Unsaved};
pub(crate) use fingerprint::Fingerprint;
pub(crate) use folder::{contents, has_grammar_extension, typed_path};
pub(crate) use pdf::{Engine, render};
pub(crate) use place::{Place, cause};
pub(crate) use samples::Sample;
pub(crate) use save::{is_same_file, write_atomically};
pub(crate) use solution::{Section, Solution};
pub(crate) use watch::next_version;

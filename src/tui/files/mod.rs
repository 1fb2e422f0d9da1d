//! Grammars on disk. The command line reads and writes through here too.

mod drafts;
mod folder;
mod place;
mod samples;
mod save;

pub(super) use drafts::{Draft, Drafts};
pub(super) use folder::{contents, has_extension, typed_path};
pub(crate) use place::{Place, cause};
pub(crate) use samples::Sample;
pub(crate) use save::write_atomically;

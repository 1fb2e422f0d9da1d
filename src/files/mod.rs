//! Paths, samples, saving and drafts. The explorer and the commands reach the disk through here.

mod drafts;
mod folder;
mod place;
mod samples;
mod save;

pub(crate) use drafts::{Draft, Drafts};
pub(crate) use folder::{contents, has_extension, typed_path};
pub(crate) use place::{Place, cause};
pub(crate) use samples::Sample;
pub(crate) use save::write_atomically;

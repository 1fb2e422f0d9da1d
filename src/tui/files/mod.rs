//! Grammars on disk. The command line reads and writes through here too.

mod place;
mod samples;
mod save;

pub(crate) use place::{Place, cause};
pub(crate) use samples::Sample;
pub(crate) use save::write_atomically;

//! The explorer.

pub(crate) mod files;

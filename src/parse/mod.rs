//! The CYK chart; trees, counts and derivations; why a word fails.

pub(crate) mod cyk;
mod derivation;
mod tree;

pub(crate) use derivation::{Derivation, Form, Side};
pub(crate) use tree::{Event, Node, Tree};

//! The CYK chart; trees, counts and derivations; why a word fails.

mod charted;
pub(crate) mod cyk;
mod derivation;
mod forest;
mod rejection;
mod tree;

pub(crate) use charted::{cnf_tree, largest_pieces};
pub(crate) use derivation::{Derivation, Form, Side};
pub(crate) use forest::{Count, Forest};
pub(crate) use rejection::{Diagnoser, Edit, Rejection};
pub(crate) use tree::{Event, Node, Tree};

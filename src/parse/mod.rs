//! The CYK chart; trees, counts and derivations; why a word fails.

pub(crate) mod cyk;

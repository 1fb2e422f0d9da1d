//! Text for people: the English that explanations are built from, and what a terminal can show.

mod charset;
mod english;

pub(crate) use charset::Charset;
pub(crate) use english::{agree, all_of, count, number, one_of, ordinal};

//! Text for people: sentences with typed symbols, English, and what a terminal can show.

mod charset;
mod english;
mod sentence;

pub(crate) use charset::Charset;
pub(crate) use english::{agree, all_of, article, count, number, one_of, ordinal, truncate};
pub(crate) use sentence::{Kind, Name, Phrase, Sentence, sentence};

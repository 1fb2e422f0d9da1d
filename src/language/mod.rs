//! Listing words, comparing grammars, finding ambiguity.

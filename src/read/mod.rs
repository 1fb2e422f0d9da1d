//! Bytes to a grammar and diagnostics; words to terminals.

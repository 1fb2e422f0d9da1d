//! A grammar as a file that reads back as the same grammar.

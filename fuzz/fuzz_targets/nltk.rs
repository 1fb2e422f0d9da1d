//! Reads any bytes as NLTK.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gramstep::fuzzing::notation("nltk", bytes));

//! Reads any bytes as ANTLR.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gramstep::fuzzing::notation("antlr", bytes));

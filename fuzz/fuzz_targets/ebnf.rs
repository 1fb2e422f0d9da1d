//! Reads any bytes as EBNF.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gramstep::fuzzing::notation("ebnf", bytes));

//! Reads any bytes as ABNF.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gramstep::fuzzing::notation("abnf", bytes));

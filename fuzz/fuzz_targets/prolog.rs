//! Reads any bytes as Prolog.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gramstep::fuzzing::notation("prolog", bytes));

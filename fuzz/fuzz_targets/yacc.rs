//! Reads any bytes as Yacc.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gramstep::fuzzing::notation("yacc", bytes));

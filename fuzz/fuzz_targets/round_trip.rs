//! Reads, converts, prints, and reads again.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gramstep::fuzzing::round_trip(bytes));

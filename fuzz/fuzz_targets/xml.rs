//! Reads what opens as a JFLAP file does.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    gramstep::fuzzing::read(&[b"<?xml version=\"1.0\"?>", bytes].concat());
});

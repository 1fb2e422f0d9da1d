//! Reads what opens as a JSON object does, and prints it: JSON can give a symbol any name.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let object = [b"{\"notes\": [], ", bytes].concat();
    gramstep::fuzzing::read(&object);
    gramstep::fuzzing::round_trip(&object);
});

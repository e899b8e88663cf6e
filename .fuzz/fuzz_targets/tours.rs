//! Tours in any notation.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (options, file) = tourneys_fuzz::options(data);
    tourneys_fuzz::check_tours(file, &options);
});

//! The `packed` format: as it comes, and with its checksums made right, so that the checks behind them are reached.

#![no_main]

/// Where the first record's nine numbers are, after the magic bytes, the version and the byte `R`.
const HEAD: std::ops::Range<usize> = 11..47;
const CHECKSUM_LEN: usize = 4;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let options = tourneys::ReadOptions::default();
    let mut file = [b"\x89TOUR\r\n\x1a", data.get(8..).unwrap_or_default()].concat();
    tourneys_fuzz::check_tours(&file, &options);
    // The file is taken to have one record, and then the byte `E`.
    let body = HEAD.end + CHECKSUM_LEN..file.len().saturating_sub(CHECKSUM_LEN + 1);
    if !body.is_empty() {
        for part in [HEAD, body] {
            let checksum = crc32fast::hash(&file[part.clone()]);
            file[part.end..][..CHECKSUM_LEN].copy_from_slice(&checksum.to_le_bytes());
        }
        tourneys_fuzz::check_tours(&file, &options);
    }
});

//! The border with JavaScript, and the only `unsafe` of the binding. Its other side is src/engine/instance.ts.
//!
//! Every buffer is owned by safe Rust. The page is lent one for the length of a call, and keeps no pointer.
#![allow(unsafe_code)]

use tourneys::Progress;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Fills the two buffers, whose lengths the page gave to [`answer`].
    fn request(json: *mut u8, data: *mut u8);
    /// Copies the two buffers.
    fn reply(json: *const u8, json_length: usize, data: *const u8, data_length: usize);
    /// Copies the stage's name. A negative share means that no stage is under way.
    fn progress(stage: *const u8, stage_length: usize, share: f64, samples: f64);
}

/// Answers one request: some JSON, and some bytes that go with it.
// SAFETY: nothing else in the module is named `answer`.
#[unsafe(no_mangle)]
extern "C" fn answer(json_length: usize, data_length: usize) {
    let (mut json, mut data) = (vec![0; json_length], vec![0; data_length]);
    // SAFETY: each buffer has the length that the page asked for, and any bytes are valid in it.
    unsafe { request(json.as_mut_ptr(), data.as_mut_ptr()) };
    let (json, data) = crate::answer(&json, &data);
    // SAFETY: the page only reads, and only within these lengths.
    unsafe { reply(json.as_ptr(), json.len(), data.as_ptr(), data.len()) };
}

/// Tells the page how far the work has come.
pub fn report(now: Progress) {
    let (stage, share) = now.stage.unwrap_or(("", -1.0));
    // SAFETY: the page only reads, and only within this length.
    unsafe { progress(stage.as_ptr(), stage.len(), share, now.samples as f64) };
}

//! The little of the `web-time` crate that the library uses, on a clock that the page supplies.
//!
//! The real crate reaches the browser's clock through `wasm-bindgen`, whose tool takes minutes to compile. The
//! binding needs nothing else of it.

use std::time::Duration;

// SAFETY: src/engine/instance.ts supplies `now` with this signature, and it touches no memory.
#[allow(unsafe_code)]
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Milliseconds since 1970, which never go back.
    safe fn now() -> f64;
}

/// A moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(Duration);

/// The date and time. The one clock serves for both.
pub type SystemTime = Instant;

impl Instant {
    /// This moment.
    pub fn now() -> Self {
        Self(Duration::from_micros((1000.0 * now()) as u64))
    }

    /// The time since then.
    pub fn elapsed(&self) -> Duration {
        Self::now().0.saturating_sub(self.0)
    }
}

//! The file of the built-in bold font, which both pictures and shapes use.

/// DejaVu Sans Bold. Each place that names the crate's function can get a copy of its own, of 700 kB, so only this does.
#[inline(never)]
pub(crate) fn bold() -> &'static [u8] {
    dejavu::sans::bold()
}

//! The choice of vector instructions.

use std::sync::OnceLock;

use fearless_simd::Level;

use crate::support::{Error, Result, quoted};

/// The best level of this processor, or the one that `TOURNEYS_SIMD` forces.
pub(crate) fn level() -> Result<Level> {
    static LEVEL: OnceLock<Result<Level, String>> = OnceLock::new();
    let choose = || {
        let name = std::env::var_os("TOURNEYS_SIMD").unwrap_or_default();
        let name = name.to_string_lossy();
        if name.is_empty() {
            return Ok(Level::new());
        }
        let levels = supported();
        levels.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name)).map(|&(_, level)| level).ok_or_else(|| {
            let names: Vec<_> = levels.iter().map(|&(name, _)| name).collect();
            format!("TOURNEYS_SIMD is {}, but this processor offers only {}", quoted(&name), names.join(", "))
        })
    };
    LEVEL.get_or_init(choose).clone().map_err(Error::Usage)
}

/// Every named level that this processor can run.
pub(crate) fn supported() -> Vec<(&'static str, Level)> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let vector =
        [("avx2", Level::new().as_avx2().map(Level::Avx2)), ("avx512", Level::new().as_avx512().map(Level::Avx512))];
    #[cfg(target_arch = "aarch64")]
    let vector = [("neon", Level::new().as_neon().map(Level::Neon))];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
    let vector: [(&str, Option<Level>); 0] = [];
    let vector = vector.into_iter().filter_map(|(name, level)| Some((name, level?)));
    [("scalar", Level::fallback())].into_iter().chain(vector).collect()
}

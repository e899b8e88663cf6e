//! Refusing work that cannot fit in memory, before it starts.

use std::fmt::Display;
use std::fs::read_to_string;

use crate::support::{Error, Result, fail};

/// Below this, asking the system costs more than the allocation.
const ALWAYS_FITS: u64 = 16 << 20;

/// Fails unless `bytes` more can be had. `what` completes "... would need".
pub(crate) fn require(bytes: u64, what: impl Display) -> Result<()> {
    if bytes <= ALWAYS_FITS {
        return Ok(());
    }
    match available() {
        Some(free) if bytes > free => {
            fail!(Limit, "{what} would need about {} of memory, and {} is available", human(bytes), human(free))
        }
        None if !can_reserve(bytes) => Err(refused(bytes, what)),
        _ => Ok(()),
    }
}

/// A vector of zeros whose pages cost nothing until they are touched.
pub(crate) fn zeroed<T: bytemuck::Zeroable>(len: u64, what: impl Display) -> Result<Vec<T>> {
    let bytes = len.saturating_mul(size_of::<T>() as u64);
    require(bytes, &what)?;
    usize::try_from(len).ok().and_then(|len| bytemuck::try_zeroed_vec(len).ok()).ok_or_else(|| refused(bytes, what))
}

/// Makes room for `more` items, doubling as `Vec` does, but failing with a message in place of an abort.
#[inline]
pub(crate) fn grow<T>(list: &mut Vec<T>, more: usize, what: &str) -> Result<()> {
    if list.capacity() - list.len() >= more {
        return Ok(());
    }
    let extra = more.max(list.len()).max(8);
    let bytes = (extra as u64).saturating_mul(size_of::<T>() as u64);
    require(bytes, what)?;
    list.try_reserve_exact(extra).map_err(|_| refused(bytes, what))
}

fn refused(bytes: u64, what: impl Display) -> Error {
    Error::Limit(format!("{what} would need about {} of memory, which the system refused", human(bytes)))
}

fn can_reserve(bytes: u64) -> bool {
    usize::try_from(bytes).is_ok_and(|bytes| Vec::<u8>::new().try_reserve_exact(bytes).is_ok())
}

/// The least of free memory, the control group's headroom and the process's limits. Known on Linux only.
fn available() -> Option<u64> {
    let machine = read_to_string("/proc/meminfo").ok()?;
    let free = (field(&machine, "MemAvailable:")? + field(&machine, "SwapFree:").unwrap_or(0)) * 1024;
    let limits = read_to_string("/proc/self/limits").unwrap_or_default();
    let status = read_to_string("/proc/self/status").unwrap_or_default();
    let headroom = |limit, used| Some(field(&limits, limit)?.saturating_sub(field(&status, used)? * 1024));
    [Some(free), headroom("Max address space", "VmSize:"), headroom("Max data size", "VmData:"), group_headroom()]
        .into_iter()
        .flatten()
        .min()
}

fn group_headroom() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let own =
        std::path::PathBuf::from(format!("/sys/fs/cgroup{}", groups.lines().find_map(|l| l.strip_prefix("0::"))?));
    own.ancestors()
        .filter_map(|group| {
            let limit: u64 = read_to_string(group.join("memory.max")).ok()?.trim().parse().ok()?;
            // Cached files count towards the group's use, but give way, so only anonymous memory is taken off.
            Some(limit.saturating_sub(field(&read_to_string(group.join("memory.stat")).ok()?, "anon ")?))
        })
        .min()
}

/// The number after `name` at the start of a line.
fn field(text: &str, name: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?.parse().ok()
}

pub(crate) fn human(bytes: u64) -> String {
    let units = ["bytes", "kB", "MB", "GB", "TB", "PB", "EB"];
    let power = bytes.max(1).ilog10() / 3;
    format!("{:.*} {}", usize::from(power > 0), bytes as f64 / 1000f64.powi(power as i32), units[power as usize])
}

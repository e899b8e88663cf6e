//! Refusing work that cannot fit in memory, before it starts.

use std::fmt::Display;
use std::fs::read_to_string;
use std::path::Path;

use crate::support::{Error, Result, fail};

/// Below this, asking the system costs more than the allocation.
const ALWAYS_FITS: u64 = 16 << 20;

/// Fails unless `bytes` more can be had. `what` completes "... would need".
pub(crate) fn require(bytes: u64, what: impl Display) -> Result<()> {
    if bytes <= ALWAYS_FITS {
        return Ok(());
    }
    match available() {
        // Whatever passes here may be cast to `usize`, which is narrow in a browser.
        Some(free) if bytes <= free && isize::try_from(bytes).is_err() => Err(refused(bytes, what)),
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
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let groups = group_headroom(&groups, |path| read_to_string(path).ok());
    [Some(free), headroom("Max address space", "VmSize:"), headroom("Max data size", "VmData:"), groups]
        .into_iter()
        .flatten()
        .min()
}

/// The least headroom of the control groups that `groups` lists and of those above them, in either version.
fn group_headroom(groups: &str, read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let headroom = |line: &str| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        // Cached files count towards a group's use, but give way, so only anonymous memory is taken off.
        let (folder, limit, used) = match controllers {
            "" => ("", "memory.max", "anon "),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (controllers, "memory.limit_in_bytes", "total_rss ")
            }
            _ => return None,
        };
        // In a container the group's own folder is mounted at the top, which is the last of its ancestors.
        let top = Path::new("/sys/fs/cgroup").join(folder);
        let own = top.join(path.trim_start_matches('/'));
        let of_group = |group: &Path| {
            let limit: u64 = read(&group.join(limit))?.trim().parse().ok()?;
            Some(
                limit.saturating_sub(read(&group.join("memory.stat")).and_then(|stat| field(&stat, used)).unwrap_or(0)),
            )
        };
        own.ancestors().take_while(|group| group.starts_with(&top)).filter_map(of_group).min()
    };
    groups.lines().filter_map(headroom).min()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_control_group_of_either_version_counts() {
        let read = |path: &Path| {
            Some(String::from(match path.to_str()?.strip_prefix("/sys/fs/cgroup/")? {
                "memory/memory.limit_in_bytes" => "5000\n",
                "memory/job/memory.limit_in_bytes" => "900\n",
                "memory/job/memory.stat" => "rss 1\ntotal_rss_huge 7\ntotal_rss 200\n",
                "memory/job/step/memory.limit_in_bytes" => "9223372036854771712\n",
                "unit/memory.max" => "300\n",
                "unit/memory.stat" => "anon 100\n",
                "free/memory.max" => "max\n",
                _ => return None,
            }))
        };
        for (groups, headroom) in [
            ("5:cpu,cpuacct:/other\n4:memory:/job/step\n0::/", Some(700)),
            ("4:memory:/docker/abc", Some(5000)),
            ("0::/unit/inner", Some(200)),
            ("0::/free", None),
        ] {
            assert_eq!(group_headroom(groups, read), headroom, "{groups}");
        }
    }
}

//! Making a new file like an old one in all but its content, so that it can take the old one's name.

use std::fs::File;

/// Gives `new` the permissions and the extended attributes of `old`, and tells whether nothing else sets them apart.
///
/// An access control list is one of those attributes.
#[cfg(target_os = "linux")]
pub(super) fn make_alike(new: &File, old: &File) -> bool {
    use std::os::unix::fs::MetadataExt;

    let (Ok(ours), Ok(theirs)) = (new.metadata(), old.metadata()) else { return false };
    // The permissions go first in any case, since the new content is as private as the old.
    new.set_permissions(theirs.permissions()).is_ok()
        && theirs.nlink() == 1
        && (ours.uid(), ours.gid(), ours.dev()) == (theirs.uid(), theirs.gid(), theirs.dev())
        && copy_attributes(new, old).is_ok()
}

/// Other systems keep their access control lists out of our sight, so the old file always stays, and is written over.
#[cfg(not(target_os = "linux"))]
pub(super) fn make_alike(new: &File, old: &File) -> bool {
    let _ = old.metadata().and_then(|old| new.set_permissions(old.permissions()));
    false
}

/// Linux allows no longer list of names, and no longer value.
#[cfg(target_os = "linux")]
const MOST_BYTES: usize = 1 << 16;

#[cfg(target_os = "linux")]
fn copy_attributes(new: &File, old: &File) -> rustix::io::Result<()> {
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr};

    let wanted = names(old)?;
    // A new file inherits its folder's default list, which the old one may lack.
    for inherited in names(new)?.iter().filter(|name| !wanted.contains(name)) {
        fremovexattr(new, inherited.as_slice())?;
    }
    for name in &wanted {
        let theirs = value(old, name)?;
        if value(new, name).as_ref() != Ok(&theirs) {
            fsetxattr(new, name.as_slice(), &theirs, XattrFlags::empty())?;
        }
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn names(file: &File) -> rustix::io::Result<Vec<Vec<u8>>> {
    let mut list = vec![0u8; MOST_BYTES];
    let length = match rustix::fs::flistxattr(file, &mut list[..]) {
        Err(rustix::io::Errno::NOTSUP) => 0,
        length => length?,
    };
    Ok(list[..length].split(|&byte| byte == 0).filter(|name| !name.is_empty()).map(<[u8]>::to_vec).collect())
}

#[cfg(target_os = "linux")]
fn value(file: &File, name: &[u8]) -> rustix::io::Result<Vec<u8>> {
    let mut value = vec![0u8; MOST_BYTES];
    let length = rustix::fs::fgetxattr(file, name, &mut value[..])?;
    value.truncate(length);
    Ok(value)
}

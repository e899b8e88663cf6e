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
}

/// Other systems keep their access control lists out of our sight, so the old file always stays, and is written over.
#[cfg(not(target_os = "linux"))]
pub(super) fn make_alike(new: &File, old: &File) -> bool {
    let _ = old.metadata().and_then(|old| new.set_permissions(old.permissions()));
    false
}

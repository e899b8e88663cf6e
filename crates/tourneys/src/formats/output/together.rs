//! Putting two files in their places, or neither.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::{OutputFile, folder_of};

impl OutputFile {
    /// Whether the two would end as one file, under whatever names they were started. One of them would be lost.
    pub fn collides_with(&self, other: &Self) -> bool {
        (self.pending.is_some() || other.pending.is_some()) && is_one_place(&self.target, &other.target)
    }

    /// Puts this file and `other` in their places, or leaves both places as they were.
    ///
    /// What `other` replaces is copied, in case it must be put back, so let that be the smaller file. What went to a pipe
    /// or a device cannot be taken back.
    ///
    /// # Errors
    ///
    /// If either cannot be put in its place, or if they [collide](Self::collides_with).
    pub fn commit_with(self, other: Self) -> io::Result<()> {
        let collision = || io::Error::new(ErrorKind::InvalidInput, "the two names are those of one file");
        if self.collides_with(&other) {
            return Err(collision());
        }
        if other.pending.is_none() {
            return other.commit().and_then(|()| self.commit());
        }
        let place = other.target.clone();
        let before = Before::note(&place)?;
        other.commit()?;
        // Where capital letters make no difference, two new names show themselves to be one only now.
        let outcome = if is_one_place(&self.target, &place) { Err(collision()) } else { self.commit() };
        outcome.map_err(|error| match before.restore(&place) {
            Ok(()) => error,
            Err(_) => io::Error::new(error.kind(), format!("{} has its new content, after: {error}", place.display())),
        })
    }
}

/// What was at a place before a file was put there.
enum Before {
    Nothing,
    /// The old content, ready to be committed.
    Content(OutputFile),
    /// A file that may be written and not read.
    Unknown,
}

impl Before {
    fn note(place: &Path) -> io::Result<Self> {
        match File::open(place) {
            Ok(mut old) => {
                let mut copy = OutputFile::create(place)?;
                io::copy(&mut old, &mut copy.file)?;
                Ok(Self::Content(copy))
            }
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Self::Nothing),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(Self::Unknown),
            Err(error) => Err(error),
        }
    }

    fn restore(self, place: &Path) -> io::Result<()> {
        match self {
            Self::Nothing => fs::remove_file(place),
            Self::Content(copy) => copy.commit(),
            Self::Unknown => Err(ErrorKind::PermissionDenied.into()),
        }
    }
}

/// Whether two paths lead to one file, or would if it were made.
fn is_one_place(one: &Path, other: &Path) -> bool {
    match (identity(one), identity(other)) {
        (None, None) => {
            let folder = identity(folder_of(one));
            one.file_name() == other.file_name() && folder.is_some() && folder == identity(folder_of(other))
        }
        (one, other) => one == other,
    }
}

#[derive(PartialEq)]
enum Identity {
    #[cfg(unix)]
    Inode(u64, u64),
    Path(PathBuf),
}

fn identity(path: &Path) -> Option<Identity> {
    #[cfg(unix)]
    if let Ok(metadata) = fs::metadata(path) {
        use std::os::unix::fs::MetadataExt;
        return Some(Identity::Inode(metadata.dev(), metadata.ino()));
    }
    path.canonicalize().ok().map(Identity::Path)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn start(path: &Path) -> OutputFile {
        let mut file = OutputFile::create(path).unwrap();
        file.write_all(b"new").unwrap();
        file
    }

    #[test]
    fn when_the_last_file_cannot_take_its_place_the_other_is_put_back() {
        for old in [None, Some("old")] {
            let folder = tempfile::tempdir().unwrap();
            let [sheet, key] = ["sheet", "key"].map(|name| folder.path().join(name));
            old.inspect(|old| fs::write(&key, old).unwrap());
            let [first, second] = [&sheet, &key].map(|path| start(path));
            fs::create_dir(&sheet).unwrap();
            assert!(first.commit_with(second).is_err());
            assert_eq!(fs::read_to_string(&key).ok().as_deref(), old);
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1 + usize::from(old.is_some()));
        }
    }

    #[test]
    fn two_files_are_both_written_and_one_file_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let [sheet, key, alias] = ["sheet", "key", "./sheet"].map(|name| folder.path().join(name));
        assert!(start(&sheet).commit_with(start(&alias)).is_err());
        assert!(!sheet.exists());
        start(&sheet).commit_with(start(&key)).unwrap();
        assert_eq!([sheet, key].map(|path| fs::read_to_string(path).unwrap()), ["new", "new"]);
    }
}

//! Files that are replaced only when their new content is whole.

mod likeness;
mod together;

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// A file under way. Until [`commit`](Self::commit) its bytes go to a hidden file beside it, which is removed if
/// this is dropped. A pipe or a device is written in place.
///
/// The hidden file then takes the old one's name. Where that would lose the old file's owner, its other names, its
/// access control list or its extended attributes, or cannot be done, as in a read-only folder, its bytes are copied into
/// the old file.
///
/// ```
/// use tourneys::{Format, OutputFile};
///
/// let folder = tempfile::tempdir()?;
/// let mut file = OutputFile::create(folder.path().join("tour.txt"))?;
/// tourneys::tour(8, 8, 1)?.write(&mut file, Format::Grid)?;
/// assert!(!folder.path().join("tour.txt").exists());
/// file.commit()?;
/// assert!(folder.path().join("tour.txt").exists());
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Debug)]
pub struct OutputFile {
    file: File,
    /// Where the file belongs.
    target: PathBuf,
    pending: Option<Pending>,
}

#[derive(Debug)]
struct Pending {
    hidden: TempPath,
    /// Whether the hidden file can stand in for the target, and so may take its name.
    may_rename: bool,
}

impl OutputFile {
    /// Starts a file.
    ///
    /// # Errors
    ///
    /// If the folder is missing, or the file cannot be written.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        Self::start(path.as_ref())
    }

    fn start(path: &Path) -> io::Result<Self> {
        let is_descriptor =
            ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| path.starts_with(name));
        let existing = match fs::metadata(path) {
            Ok(existing) => {
                // This refuses a folder or a read-only file, and changes nothing.
                let file = File::options().append(true).open(path)?;
                if is_descriptor || !existing.is_file() {
                    return Ok(Self { file, target: path.to_owned(), pending: None });
                }
                Some(file)
            }
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = follow_links(path);
        let folder = folder_of(&target);
        if !folder.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            let missing = if folder.is_dir() { path } else { folder };
            return Err(io::Error::new(ErrorKind::NotFound, format!("there is no folder {}", missing.display())));
        }
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let mut builder = tempfile::Builder::new();
        let (hidden, may_rename) = match (builder.prefix(".tourneys-").make_in(folder, create), existing) {
            (Ok(hidden), Some(existing)) => {
                let is_alike = likeness::make_alike(hidden.as_file(), &existing);
                (hidden, is_alike)
            }
            (Err(error), Some(_)) => (builder.tempfile().map_err(|_| error)?, false),
            (hidden, None) => (hidden?, true),
        };
        let (file, hidden) = hidden.into_parts();
        Ok(Self { file, target, pending: Some(Pending { hidden, may_rename }) })
    }

    /// The hidden file, which a signal handler should remove before it ends the process.
    pub fn hidden_path(&self) -> Option<&Path> {
        self.pending.as_ref().map(|pending| pending.hidden.as_ref())
    }

    /// Puts the file in its place. If it replaces another, it is on the disk first.
    ///
    /// # Errors
    ///
    /// If the disk is full or fails. The old content is then kept, or else the error says where the new content is.
    pub fn commit(self) -> io::Result<()> {
        let Some(Pending { mut hidden, may_rename }) = self.pending else { return close(self.file) };
        let target = self.target;
        let replaces = target.exists();
        if replaces {
            sync(&self.file)?;
        }
        close(self.file)?;
        if may_rename {
            match hidden.persist(&target) {
                // A file that is mounted by itself cannot be renamed over.
                Err(failure) if replaces => hidden = failure.path,
                renamed => return renamed.map_err(|failure| failure.error),
            }
        }
        copy_over(hidden, &target)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Gives `target` the content of `hidden`, and leaves it the same file.
fn copy_over(hidden: TempPath, target: &Path) -> io::Result<()> {
    let (mut new, mut old) = (File::open(&hidden)?, File::options().write(true).open(target)?);
    let (new_len, old_len) = (new.metadata()?.len(), old.metadata()?.len());
    let mut copy = |old: &mut File, start: u64, end: u64| {
        new.seek(SeekFrom::Start(start))?;
        old.seek(SeekFrom::Start(start))?;
        io::copy(&mut Read::by_ref(&mut new).take(end.saturating_sub(start)), old).and_then(|_| sync(old))
    };
    // The part past the old end goes first, so that a full disk is met while it can still be undone.
    if let Err(error) = copy(&mut old, old_len, new_len) {
        let _ = old.set_len(old_len);
        return Err(error);
    }
    let copied = old.set_len(new_len).and_then(|()| copy(&mut old, 0, new_len.min(old_len))).and_then(|()| close(old));
    copied.map_err(|error| match hidden.keep() {
        Ok(kept) => io::Error::new(error.kind(), format!("the new content is in {}, after: {error}", kept.display())),
        Err(_) => error,
    })
}

/// Some file systems cannot sync, and that is no reason to refuse them.
fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
        synced => synced,
    }
}

/// A network's file system may report a failed write only now, and dropping the file would lose that.
#[cfg(unix)]
fn close(file: File) -> io::Result<()> {
    Ok(nix::unistd::close(file)?)
}

#[cfg(not(unix))]
fn close(_: File) -> io::Result<()> {
    Ok(())
}

/// The path that a chain of symbolic links ends at, whether or not it exists. The links themselves stay.
fn follow_links(path: &Path) -> PathBuf {
    let follow = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(64).last().unwrap_or_default()
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

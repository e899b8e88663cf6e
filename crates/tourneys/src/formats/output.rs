//! Files that are replaced only when their new content is whole.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// A file under way. Until [`commit`](Self::commit) its bytes go to a hidden file beside it, which is removed if
/// this is dropped. A pipe or a device is written in place.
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
    /// The hidden file, and the path that it will take.
    pending: Option<(TempPath, PathBuf)>,
}

impl OutputFile {
    /// Starts a file. It fails now if the folder is missing or the file cannot be written.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let is_descriptor =
            ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| path.starts_with(name));
        let existing = match fs::metadata(path) {
            Ok(existing) => {
                // This refuses a folder or a read-only file, and changes nothing.
                let file = File::options().append(true).open(path)?;
                if is_descriptor || !existing.is_file() {
                    return Ok(Self { file, pending: None });
                }
                Some(existing)
            }
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = follow_links(path);
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        if !folder.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            let missing = if folder.is_dir() { path } else { folder };
            return Err(io::Error::new(ErrorKind::NotFound, format!("there is no folder {}", missing.display())));
        }
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let (file, hidden) = tempfile::Builder::new().prefix(".tourneys-").make_in(folder, create)?.into_parts();
        existing.map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))?;
        Ok(Self { file, pending: Some((hidden, target)) })
    }

    /// The hidden file, which a signal handler should remove before it ends the process.
    pub fn hidden_path(&self) -> Option<&Path> {
        self.pending.as_ref().map(|(hidden, _)| hidden.as_ref())
    }

    /// Puts the file in its place.
    pub fn commit(self) -> io::Result<()> {
        drop(self.file);
        self.pending.map_or(Ok(()), |(hidden, target)| hidden.persist(target).map_err(|failure| failure.error))
    }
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

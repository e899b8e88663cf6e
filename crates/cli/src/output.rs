//! Where data goes: standard output, or a file that is replaced only when its new content is whole.
//!
//! A run with two outputs gives the second to the first, and then both are written or neither is.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tourneys::OutputFile;

use crate::failure::{Failure, Outcome, note, plain};
use crate::{input, interrupt};

pub struct Output {
    sink: BufWriter<Sink>,
    name: String,
    /// A path that leads to where the data goes.
    place: PathBuf,
    second: Option<Box<Second>>,
}

/// An output that shares the fate of another.
struct Second {
    output: Output,
    /// What is still to be written to it. `None` until its content is known.
    content: Option<Vec<u8>>,
}

enum Sink {
    Standard(io::Stdout),
    File(OutputFile),
}

impl Output {
    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        Self::open_for(path, "-o")
    }

    /// `option` is the one that gave the path.
    fn open_for(path: Option<&Path>, option: &str) -> Outcome<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self::new(Sink::Standard(io::stdout()), "standard output", Path::new("/dev/stdout")));
        };
        let name = path.display().to_string();
        if input::is_protected(path) {
            let refusal = format!("{name} is an input, and the output would replace it; give {option} another file");
            return Err(Failure::usage(refusal));
        }
        let mut unfinished = interrupt::unfinished();
        let file = OutputFile::create(path).map_err(|error| blame(&name, error))?;
        unfinished.extend(file.hidden_path().map(Path::to_owned));
        Ok(Self::new(Sink::File(file), &name, path))
    }

    fn new(sink: Sink, name: &str, place: &Path) -> Self {
        let sink = BufWriter::with_capacity(1 << 16, sink);
        Self { sink, name: name.to_owned(), place: place.to_owned(), second: None }
    }

    /// Opens the second output of the run, which `option` names. Give it its content with [`Self::fill_second`].
    pub fn open_second(&mut self, path: &Path, option: &str) -> Outcome<&Self> {
        let output = Self::open_for(Some(path), option)?;
        let collides = match (self.sink.get_ref(), output.sink.get_ref()) {
            (Sink::File(first), Sink::File(second)) => first.collides_with(second),
            (Sink::Standard(_), Sink::Standard(_)) => true,
            // The shell may have sent standard output to the very file that is to be replaced.
            _ => !(self.is_stream() && output.is_stream()) && input::is_one_file(&self.place, &output.place),
        };
        if collides {
            let first = &self.name;
            let refusal = format!("{option} names the same file as {first}, and two outputs cannot go to one place");
            return Err(Failure::usage(refusal));
        }
        Ok(&self.second.insert(Box::new(Second { output, content: None })).output)
    }

    /// Gives the second output all its content. Do so before writing to the first, which may be a pipe that closes.
    pub fn fill_second(&mut self, mut content: Vec<u8>) -> Outcome {
        let is_stream = self.is_stream();
        let Some(second) = &mut self.second else { return Ok(()) };
        // What goes to a stream cannot be taken back, so it waits for a first output that can. If the two are one
        // stream, it waits for its turn.
        let waits = second.output.is_stream() && (!is_stream || input::is_one_file(&self.place, &second.output.place));
        if !waits {
            unless_reader_left(second.output.write_whole(&std::mem::take(&mut content)))?;
        }
        second.content = Some(content);
        Ok(())
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.sink.get_ref(), Sink::Standard(out) if out.is_terminal())
    }

    /// Whether what is written has effect at once, as on a pipe or a device.
    fn is_stream(&self) -> bool {
        self.hidden_path().is_none()
    }

    fn hidden_path(&self) -> Option<&Path> {
        match self.sink.get_ref() {
            Sink::File(file) => file.hidden_path(),
            Sink::Standard(_) => None,
        }
    }

    fn write_whole(&mut self, content: &[u8]) -> io::Result<()> {
        self.write_all(content)?;
        self.flush()
    }

    /// Completes the output, and the second one with it.
    pub fn commit(mut self) -> Outcome {
        self.flush()?;
        let second = self.finish_second()?;
        if interrupt::is_wrapping_up() {
            return [self].into_iter().chain(second).try_for_each(Self::put_beside_any_old_file);
        }
        Ok(self.put_in_place(second)?)
    }

    /// Completes an output whose work was cut short. That must not replace an old file, so it may take another name.
    fn put_beside_any_old_file(self) -> Outcome {
        let Some(hidden) = self.hidden_path().filter(|_| self.place.exists()) else {
            return Ok(self.put_in_place(None)?);
        };
        let stem = self.place.file_stem().unwrap_or_default().to_string_lossy();
        let extension = self.place.extension().map(|extension| format!(".{}", extension.display())).unwrap_or_default();
        let numbers = [String::new()].into_iter().chain((2..).map(|number| format!("-{number}")));
        let mut names = numbers.map(|number| self.place.with_file_name(format!("{stem}-best{number}{extension}")));
        let path = names.find(|path| path.symlink_metadata().is_err()).expect("some name is free");
        let mut beside = Self::open(Some(&path))?;
        io::copy(&mut std::fs::File::open(hidden)?, &mut beside)?;
        beside.flush()?;
        beside.put_in_place(None)?;
        note("note", format_args!("{} is left as it was, and the best so far is in {}", self.name, path.display()));
        Ok(())
    }

    /// The second output with all its content written, if it was given any.
    fn finish_second(&mut self) -> io::Result<Option<Self>> {
        let Some(Second { mut output, content: Some(content) }) = self.second.take().map(|second| *second) else {
            return Ok(None);
        };
        unless_reader_left(output.write_whole(&content))?;
        Ok(Some(output))
    }

    fn put_in_place(self, second: Option<Self>) -> io::Result<()> {
        // A signal waits, so that it cannot leave a file half copied, or one file of two.
        let mut unfinished = interrupt::unfinished();
        let mut names = Vec::new();
        let mut files = Vec::new();
        for output in [self].into_iter().chain(second) {
            unfinished.retain(|path| Some(path.as_path()) != output.hidden_path());
            if let Sink::File(file) = output.sink.into_parts().0 {
                names.push(output.name);
                files.push(file);
            }
        }
        let mut files = files.into_iter();
        let committed = match (files.next(), files.next()) {
            (Some(first), Some(second)) => first.commit_with(second),
            (Some(only), None) => only.commit(),
            (None, _) => Ok(()),
        };
        committed.map_err(|error| blame(&names.join(" and "), error))
    }

    /// The error to report. A reader that leaves early, as `head` does, has all that it wants, and the run ends well. So
    /// the second output is completed.
    fn failed(&mut self, error: io::Error) -> io::Error {
        if error.kind() == ErrorKind::BrokenPipe {
            let completed =
                self.finish_second().and_then(|second| second.map_or(Ok(()), |second| second.put_in_place(None)));
            if let Err(error) = completed {
                return error;
            }
        }
        blame(&self.name, error)
    }
}

fn unless_reader_left(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// Says in which format a file was written, if its extension suggests another.
pub fn note_extension(path: Option<&Path>, format: &str) {
    let Some((path, extension)) =
        path.and_then(|path| Some((path, path.extension()?.to_string_lossy().to_lowercase())))
    else {
        return;
    };
    if extension != "txt" && !extension.starts_with(format) {
        note("note", format_args!("{} was written as {format}, not as .{extension}", path.display()));
    }
}

fn blame(name: &str, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {}", plain(&error)))
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes).map_err(|error| self.failed(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush().map_err(|error| self.failed(error))
    }
}

impl Sink {
    fn stream(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::File(file) => file,
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream().flush()
    }
}

/// Writes all of `text` to standard output.
pub fn print(text: &[u8]) -> Outcome {
    let mut output = Output::open(None)?;
    output.write_all(text)?;
    output.commit()
}

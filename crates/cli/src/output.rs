//! Where data goes: standard output, or a file that is replaced only when its new content is whole.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use tourneys::OutputFile;

use crate::failure::{Failure, Outcome, note, plain};
use crate::{input, interrupt};

pub struct Output {
    sink: BufWriter<Sink>,
    name: String,
}

enum Sink {
    Standard(io::Stdout),
    File(OutputFile),
}

impl Output {
    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        let (sink, name) = match path.filter(|&path| path != Path::new("-")) {
            None => (Sink::Standard(io::stdout()), "standard output".to_owned()),
            Some(path) if input::is_protected(path) => {
                let path = path.display();
                return Err(Failure::usage(format!(
                    "{path} is an input, and the output would replace it; give -o another file"
                )));
            }
            Some(path) => {
                let mut unfinished = interrupt::unfinished();
                let file = OutputFile::create(path);
                let file =
                    file.map_err(|error| Failure::from(error).about(format_args!("cannot write {}", path.display())))?;
                unfinished.extend(file.hidden_path().map(Path::to_owned));
                (Sink::File(file), path.display().to_string())
            }
        };
        Ok(Self { sink: BufWriter::with_capacity(1 << 16, sink), name })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.sink.get_ref(), Sink::Standard(out) if out.is_terminal())
    }

    pub fn commit(mut self) -> Outcome {
        self.flush()?;
        match self.sink.into_parts().0 {
            Sink::File(file) => {
                // A signal waits, so that it cannot leave a file half copied.
                let mut unfinished = interrupt::unfinished();
                unfinished.retain(|path| Some(path.as_path()) != file.hidden_path());
                Ok(file.commit().map_err(|error| blame(&self.name, error))?)
            }
            Sink::Standard(_) => Ok(()),
        }
    }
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
        self.sink.write(bytes).map_err(|error| blame(&self.name, error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush().map_err(|error| blame(&self.name, error))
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

//! Where data goes: standard output, or a file that is replaced only when its new content is whole.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use tourneys::OutputFile;

use crate::failure::{Failure, Outcome, plain};
use crate::interrupt;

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
            Some(path) => {
                let mut unfinished = interrupt::unfinished();
                let file = OutputFile::create(path);
                let file =
                    file.map_err(|error| Failure::from(error).about(format_args!("cannot write {}", path.display())))?;
                *unfinished = file.hidden_path().map(Path::to_owned);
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
            Sink::File(file) => Ok(file.commit().map_err(|error| blame(&self.name, error))?),
            Sink::Standard(_) => Ok(()),
        }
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

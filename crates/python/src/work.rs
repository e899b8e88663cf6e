//! Running library calls without the GIL, so that Ctrl-C stops them, and turning their errors into exceptions.

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tourneys::{Control, Error};

/// How often Python may look for a signal.
const TICK: Duration = Duration::from_millis(25);

/// Pools that no call is using, each with the process that made it and the threads that it was asked for.
///
/// A call has a pool to itself, so it never waits behind another. A forked child inherits the pools but not their
/// threads, and so makes its own. The lock is taken only under the GIL, so no fork can catch it held.
static IDLE: Mutex<Vec<((u32, usize), ThreadPool)>> = Mutex::new(Vec::new());

/// What every long call takes. 0 threads means all cores.
#[derive(Default, FromPyObject)]
pub struct Limits {
    threads: usize,
    time_limit: Option<f64>,
}

impl Limits {
    pub fn control(&self) -> Control {
        let limit = self.time_limit.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        limit.map_or_else(Control::default, |limit| Control::default().with_time_limit(limit))
    }

    pub fn run<T: Send>(&self, py: Python, work: impl FnOnce(Control) -> tourneys::Result<T> + Send) -> PyResult<T> {
        let control = self.control();
        self.run_under(py, &control, || work(control.clone()))
    }

    /// Runs `work` on other threads, while this one watches for signals and stops `control` on the first.
    pub fn run_under<T: Send>(
        &self,
        py: Python,
        control: &Control,
        work: impl FnOnce() -> tourneys::Result<T> + Send,
    ) -> PyResult<T> {
        let (key, idle) = ((std::process::id(), self.threads), || IDLE.lock().unwrap_or_else(PoisonError::into_inner));
        let kept = idle().extract_if(.., |(own, _)| *own == key).next();
        let pool = match kept {
            Some((_, pool)) => pool,
            None => ThreadPoolBuilder::new()
                .num_threads(self.threads)
                .build()
                .map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))?,
        };
        let outcome = py.detach(|| {
            let (done, outcome) = channel();
            pool.in_place_scope(|scope| {
                scope.spawn(move |_| _ = done.send(work()));
                loop {
                    match outcome.recv_timeout(TICK) {
                        Err(RecvTimeoutError::Timeout) => {
                            Python::attach(|py| py.check_signals()).inspect_err(|_| stop(control))?
                        }
                        // With no outcome the work has panicked, and the scope passes that on.
                        outcome => return PyResult::Ok(outcome.unwrap_or(Err(Error::Cancelled))),
                    }
                }
            })
        });
        idle().push((key, pool));
        outcome?.map_err(raise)
    }
}

/// Ends the work soon: with the best tour so far, if it is improving one.
fn stop(control: &Control) {
    if control.progress().best.is_some() { control.wrap_up() } else { control.cancel() }
}

/// [`Limits::run`] on all cores, with no time limit.
pub fn run<T: Send>(py: Python, work: impl FnOnce() -> tourneys::Result<T> + Send) -> PyResult<T> {
    Limits::default().run(py, |_| work())
}

/// A system error, and the file that it is about.
#[derive(Debug)]
struct FileError(PathBuf, io::Error);

impl std::fmt::Display for FileError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}: {}", self.0.display(), self.1)
    }
}

impl std::error::Error for FileError {}

/// Records the file's name in a system error, to become its `filename`.
pub fn about(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| match error.downcast::<FileError>() {
        Ok(named) => io::Error::other(named),
        Err(error) => io::Error::other(FileError(path.to_owned(), error)),
    }
}

/// Python picks the subclass, such as `FileNotFoundError`, by the number.
fn os_error(error: io::Error) -> PyErr {
    const ENOENT: i32 = 2;
    let (path, error) =
        error.downcast().map_or_else(|error| (None, error), |FileError(path, error)| (Some(path), error));
    let number = error.raw_os_error().or((error.kind() == io::ErrorKind::NotFound).then_some(ENOENT));
    let text = error.raw_os_error().map_or_else(|| error.to_string(), |number| errno::Errno(number).to_string());
    match (number, path.map(PathBuf::into_os_string)) {
        (None, None) => error.into(),
        // On Windows the number is the system's own, from which Python finds the errno.
        (_, path) if cfg!(windows) => PyOSError::new_err((number, text, path, number)),
        (_, path) => PyOSError::new_err((number, text, path)),
    }
}

pub fn raise(error: Error) -> PyErr {
    let name = match error {
        Error::Io(error) => return os_error(error),
        Error::Cancelled => return PyKeyboardInterrupt::new_err(()),
        Error::NoTour(_) => "NoTourError",
        Error::GaveUp(_) => "GaveUpError",
        Error::Invalid(_) => "InvalidTourError",
        Error::Unreadable(_) => "UnreadableError",
        Error::Limit(_) => "LimitError",
        _ => "UsageError",
    };
    Python::attach(|py| {
        let exception =
            py.import("tourneys._errors").and_then(|errors| errors.call_method1(name, (error.to_string(),)));
        exception.map_or_else(|failure| failure, PyErr::from_value)
    })
}

/// One of the library's named values, if a name is given.
pub fn named<T: FromStr<Err = Error>>(name: Option<&str>) -> tourneys::Result<Option<T>> {
    name.map(str::parse).transpose()
}

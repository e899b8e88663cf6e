//! Time limits, cancellation and progress.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use web_time::Instant;

use crate::support::{Error, Result, advice, fail, setting};

/// How long a search that can take exponential time may run, for each tour, unless told otherwise.
const DEFAULT_LIMIT: Duration = Duration::from_secs(30);

/// Smaller boards finish too soon for their stages to be worth reporting.
const REPORTED_CELLS: u64 = 1 << 22;

/// A handle on running work: it limits its time, cancels it and reads its progress. Clones share one state.
///
/// ```
/// use tourneys::{Board, Error, Generator, Options};
///
/// let options = Options::default();
/// let control = options.control.clone();
/// let generator = Generator::new(Board::new(50, 50)?, options)?;
/// control.cancel();
/// assert!(matches!(generator.sample(0), Err(Error::Cancelled)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control {
    time_limit: Option<Duration>,
    observer: Option<fn(Progress)>,
    /// Whether its tours are only steps towards a sample, and so are left out of the progress.
    is_uncounted: bool,
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    wrapped_up: AtomicBool,
    best: Mutex<Option<f64>>,
    samples: AtomicU64,
    needed_hexagon: AtomicU64,
    stage: Mutex<Option<(&'static str, f64)>>,
}

/// How far the work under a [`Control`] has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The samples that are finished.
    pub samples: u64,
    /// Those of them whose join [needed a hexagon](crate::Cover::needed_hexagon).
    pub needed_hexagon: u64,
    /// On a large board, the name of the stage under way and the share of it that is done, from 0 to 1.
    pub stage: Option<(&'static str, f64)>,
    /// While a tour is being improved, the best cost so far.
    pub best: Option<f64>,
}

impl Control {
    /// Gives up on any one tour, or count, after this long. A tour with a cost is improved for this long.
    ///
    /// Without it, searches that can take exponential time stop after 30 seconds, and other work never stops.
    #[must_use]
    pub fn with_time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Has the work call `observer` as it advances, on a board of any size.
    ///
    /// It is for a host with no other thread to ask for the [`progress`](Self::progress), such as a browser. The calls
    /// come from the working threads, and may be many, so keep them short.
    #[must_use]
    pub fn with_observer(mut self, observer: fn(Progress)) -> Self {
        self.observer = Some(observer);
        self
    }

    /// Makes the work under this handle, now and later, end soon with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Makes the tour that is being improved come back soon, as the best so far. Any later one is [cancelled](Error::Cancelled).
    pub fn wrap_up(&self) {
        self.shared.wrapped_up.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    /// The progress so far. Call it from another thread.
    pub fn progress(&self) -> Progress {
        let stage = self.shared.stage.lock().ok().and_then(|stage| *stage);
        Progress {
            samples: self.shared.samples.load(Relaxed),
            needed_hexagon: self.shared.needed_hexagon.load(Relaxed),
            stage,
            best: self.shared.best.lock().ok().and_then(|best| *best),
        }
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.time_limit
    }

    /// A clone for work whose tours are not samples, such as the drafts of one puzzle.
    pub(crate) fn uncounted(&self) -> Self {
        Self { is_uncounted: true, ..self.clone() }
    }

    /// Whether a refusal may advise other options. It may not where the caller gave none of them.
    pub(crate) fn gives_hints(&self) -> bool {
        !self.is_uncounted
    }

    pub(crate) fn finished_sample(&self, needed_hexagon: bool) {
        if self.is_uncounted {
            return;
        }
        self.shared.samples.fetch_add(1, Relaxed);
        self.shared.needed_hexagon.fetch_add(needed_hexagon.into(), Relaxed);
        self.tell_observer();
    }

    fn tell_observer(&self) {
        if let Some(observer) = self.observer {
            observer(self.progress());
        }
    }

    /// Starts the clock on work that is sure to end.
    pub(crate) fn clock(&self) -> Clock {
        let deadline = self.time_limit.map(|limit| (Instant::now(), limit));
        Clock { control: self.clone(), deadline, hint: None, is_improving: false }
    }
}

/// A [`Control`] whose time is running.
#[derive(Clone, Debug)]
pub(crate) struct Clock {
    control: Control,
    deadline: Option<(Instant, Duration)>,
    /// What to try when the time runs out, if more than a longer limit.
    hint: Option<Arc<str>>,
    /// Whether [`Control::wrap_up`] ends its time.
    is_improving: bool,
}

impl Clock {
    pub fn unlimited() -> Self {
        Control::default().clock()
    }

    /// The clock for a search that can take exponential time. `hint` says what to try when it runs out.
    pub fn for_search(&self, hint: impl Display) -> Self {
        let deadline = self.deadline.or_else(|| Some((Instant::now(), DEFAULT_LIMIT)));
        Self { deadline, hint: Some(hint.to_string().into()), ..self.clone() }
    }

    pub fn has_limit(&self) -> bool {
        self.deadline.is_some()
    }

    /// The clock for work that has a result already, and so can be wrapped up.
    pub fn for_improving(&self) -> Result<Self> {
        if self.control.shared.wrapped_up.load(Relaxed) {
            return Err(Error::Cancelled);
        }
        Ok(Self { is_improving: true, ..self.clone() })
    }

    /// Records the best cost so far and the share of the effort that is spent, or with `None` that the work is over.
    pub fn report_best(&self, best: Option<f64>, share: f64) {
        if let Ok(mut slot) = self.control.shared.best.lock() {
            *slot = best;
        }
        let timed = self.deadline.map_or(0.0, |(started, limit)| started.elapsed().as_secs_f64() / limit.as_secs_f64());
        let thousandths = if best.is_some() { ((1000.0 * share.max(timed)) as usize).min(999) } else { 1000 };
        self.report("improving", u64::MAX, thousandths, 1000);
    }

    /// Fails if the work should stop.
    pub fn check(&self) -> Result<()> {
        if self.control.is_cancelled() {
            return Err(Error::Cancelled);
        }
        if self.is_improving && self.control.shared.wrapped_up.load(Relaxed) {
            fail!(GaveUp, "the work was wrapped up");
        }
        match self.deadline {
            Some((started, limit)) if started.elapsed() > limit => {
                let hint = self.hint.clone().unwrap_or_else(|| format!("raise {}", setting("time_limit")).into());
                fail!(GaveUp, "gave up after {} s, with nothing proved{}", limit.as_secs_f64(), advice(hint))
            }
            _ => Ok(()),
        }
    }

    /// Records that `done` of the `total` steps of a stage are done, on a board of so many cells.
    pub fn report(&self, stage: &'static str, cells: u64, done: usize, total: usize) {
        if cells < REPORTED_CELLS && self.control.observer.is_none() {
            return;
        }
        if let Ok(mut slot) = self.control.shared.stage.lock() {
            *slot = (done < total).then_some((stage, done as f64 / total as f64));
        }
        self.control.tell_observer();
    }
}

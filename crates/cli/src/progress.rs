//! A progress bar, on a terminal only.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use tourneys::Control;

/// Work that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Runs `work`, and shows how far it has come: by samples if there are several, and otherwise by stages.
///
/// With `shown` false there is no bar, as when the work itself writes to the terminal.
pub fn watch<T>(control: &Control, samples: u64, shown: bool, work: impl FnOnce() -> T) -> T {
    if !shown || !std::io::stderr().is_terminal() {
        return work();
    }
    let mut work = Some(work);
    let mut outcome = None;
    with_bar(control, samples, &mut || outcome = work.take().map(|work| work()));
    outcome.expect("the work has run")
}

/// It is not generic, so that the thread and the bar are compiled once for all commands.
fn with_bar(control: &Control, samples: u64, work: &mut dyn FnMut()) {
    let (finished, wait) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut bar = None;
            while wait.recv_timeout(if bar.is_some() { TICK } else { DELAY }) == Err(RecvTimeoutError::Timeout) {
                update(bar.get_or_insert_with(|| ProgressBar::new(0)), control, samples);
            }
            bar.inspect(|bar| bar.finish_and_clear());
        });
        let _ends_the_bar = finished;
        work();
    });
}

fn update(bar: &ProgressBar, control: &Control, samples: u64) {
    let progress = control.progress();
    let (template, message, position, length) = match progress.stage {
        _ if samples > 1 => ("{bar:40} {pos}/{len} samples, {eta} left", "", progress.samples, samples),
        Some((stage @ "counting", share)) => {
            ("{bar:40} {percent}% {msg}, {eta} left", stage, (share * 1000.0) as u64, 1000)
        }
        Some((stage, share)) => ("{bar:40} {percent}% {msg}, {elapsed}", stage, (share * 1000.0) as u64, 1000),
        None => ("{spinner} working, {elapsed}", "", 0, 1),
    };
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()));
    bar.update(|state| {
        state.set_len(length);
        state.set_pos(position);
    });
    let best = progress.best.map(|best| format!(", best so far {}", crate::args::shown(best))).unwrap_or_default();
    bar.set_message(format!("{message}{best}"));
}

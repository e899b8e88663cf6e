//! Removing an unfinished file when a signal or a panic ends the program, and keeping the best tour so far at Ctrl-C.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tourneys::Control;

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The work that the first Ctrl-C wraps up, and whether one has.
static IMPROVING: Mutex<Option<Control>> = Mutex::new(None);
static IS_WRAPPING_UP: AtomicBool = AtomicBool::new(false);

/// Has the first Ctrl-C end the work under `control` with its best tour so far, if it has one by then.
pub fn wrap_up_first(control: &Control) {
    drop(unfinished());
    *IMPROVING.lock().unwrap_or_else(PoisonError::into_inner) = Some(control.clone());
}

/// Whether Ctrl-C has come, and the program goes on only to write what it has.
pub fn is_wrapping_up() -> bool {
    IS_WRAPPING_UP.load(SeqCst)
}

/// Returns whether there was work to wrap up.
fn wrap_up() -> bool {
    let control = IMPROVING.lock().unwrap_or_else(PoisonError::into_inner).take();
    let Some(control) = control.filter(|control| control.progress().best.is_some()) else { return false };
    IS_WRAPPING_UP.store(true, SeqCst);
    control.wrap_up();
    true
}

/// Ends the program as Ctrl-C would have, if that was put off.
pub fn end_if_wrapped_up() {
    if is_wrapping_up() {
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT);
        std::process::exit(crate::failure::INTERRUPTED.into());
    }
}

/// The files to remove. The handler waits for this lock, so hold it while making a file or putting it in its place.
pub fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(watch_signals);
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The lock is given back to be held to the end, so that no file is started or committed afterwards.
fn remove_unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    unfinished.iter().for_each(|path| _ = std::fs::remove_file(path));
    unfinished
}

/// In a build whose panics do not unwind, nothing is dropped. So a panic removes the files itself, and exits as usual.
pub fn watch_panics() {
    /// The exit code of a Rust program that panics.
    const PANICKED: i32 = 101;
    if cfg!(panic = "abort") {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            report(panic);
            // This very thread may hold the lock.
            if let Ok(unfinished) = UNFINISHED.try_lock() {
                unfinished.iter().for_each(|path| _ = std::fs::remove_file(path));
            }
            std::process::exit(PANICKED);
        }));
    }
}

/// The program dies of the signal that came, since only that tells a shell to stop a loop round it.
#[cfg(unix)]
fn watch_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    // A signal that the parent ignores stays ignored. Where the system does not tell, a hang-up may be under nohup.
    let ignored = mask.unwrap_or(1 << (SIGHUP - 1));
    let wanted = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(move |signal| ignored >> (signal - 1) & 1 == 0);
    // The thread itself takes the signals, so that if it cannot start they still end the program.
    let (ready, wait) = std::sync::mpsc::channel::<()>();
    let _ = std::thread::Builder::new().spawn(move || {
        let signals = signal_hook::iterator::Signals::new(wanted);
        drop(ready);
        if let Some(signal) =
            signals.ok().and_then(|mut signals| signals.forever().find(|&signal| signal != SIGINT || !wrap_up()))
        {
            let _held = remove_unfinished();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        }
    });
    let _ = wait.recv();
}

#[cfg(not(unix))]
fn watch_signals() {
    let _ = ctrlc::try_set_handler(|| {
        if wrap_up() {
            return;
        }
        let _held = remove_unfinished();
        std::process::exit(crate::failure::INTERRUPTED.into())
    });
}

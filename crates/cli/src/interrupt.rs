//! Removing an unfinished file when a signal ends the program.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crate::failure::INTERRUPTED;

static UNFINISHED: Mutex<Option<PathBuf>> = Mutex::new(None);

/// The slot for the file to remove. The handler waits for its lock, so make the file while holding it.
pub fn unfinished() -> MutexGuard<'static, Option<PathBuf>> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        // That is refused if any of its signals is ignored, as under nohup. Then a hang-up must stay ignored.
        if ctrlc::try_set_handler(|| remove_and_exit()).is_err() {
            #[cfg(unix)]
            if let Ok(mut signals) =
                signal_hook::iterator::Signals::new([signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM])
            {
                let _ = std::thread::Builder::new().spawn(move || signals.forever().next().map(|_| remove_and_exit()));
            }
        }
    });
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

fn remove_and_exit() -> ! {
    let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(path) = unfinished.as_ref() {
        let _ = std::fs::remove_file(path);
    }
    std::process::exit(INTERRUPTED.into())
}

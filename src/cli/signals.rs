//! Turns Ctrl-C (SIGINT), and the SIGTERM with which a cluster ends a job, into a cancellation, so
//! that a command can print its results so far.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use necklaces::Control;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::common::text::{Failure, Fallible};

/// If a second signal arrives within this time of the first, the two count as one signal. This is
/// needed because the `timeout` command signals both a process and its process group.
const REPEAT_WINDOW: Duration = Duration::from_millis(15);

/// Installs signal handlers, and returns a [`Control`] that is cancelled by the first SIGINT or
/// SIGTERM. A second signal ends the process at once.
pub fn interruptible() -> Fallible<Control> {
    let interrupted = Arc::new(AtomicBool::new(false));
    let is_final = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_default(signal, Arc::clone(&is_final))
            .and_then(|_| flag::register(signal, Arc::clone(&interrupted)))
            .map_err(|error| Failure::Other(format!("cannot catch signals: {error}")))?;
    }

    let control = Control::from(Arc::clone(&interrupted));
    thread::spawn(move || {
        while !interrupted.load(Ordering::Relaxed) {
            thread::sleep(REPEAT_WINDOW);
        }
        thread::sleep(REPEAT_WINDOW);
        is_final.store(true, Ordering::Relaxed);
    });
    Ok(control)
}

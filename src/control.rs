//! Progress and cancellation for long work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// A handle on long work: its clones watch the same progress, and any of them can stop it.
///
/// ```
/// use necklaces::{Category, Control, ErrorKind, Problem, count::Method};
///
/// let problem = Problem::new(1009, 360, 11, Category::TwistedScaled)?;
/// let control = Control::new();
/// control.clone().cancel();
/// let error = Method::Direct.run(&problem, &control).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Cancelled);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    /// The bits of an `f64`.
    progress: Arc<AtomicU64>,
    deadline: Option<Instant>,
}

impl Control {
    /// A control that lets the work run until it is cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// A clone that also counts as cancelled once `time` has passed.
    pub fn within(&self, time: Duration) -> Self {
        let deadline =
            [self.deadline, Instant::now().checked_add(time)].into_iter().flatten().min();
        Self { deadline, ..self.clone() }
    }

    /// Asks the work to stop at its next check.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether the work has been asked to stop, or has run out of time.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed) || self.deadline.is_some_and(|end| Instant::now() >= end)
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from_bits(self.progress.load(Relaxed))
    }

    /// A clone for one part of the work, which can be stopped but whose progress is not shown.
    pub(crate) fn muted(&self) -> Self {
        Self { progress: Arc::default(), ..self.clone() }
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::cancelled()) } else { Ok(()) }
    }

    pub(crate) fn report(&self, progress: f64) -> Result<()> {
        self.progress.store(progress.clamp(0.0, 1.0).to_bits(), Relaxed);
        self.check()
    }
}

impl From<Arc<AtomicBool>> for Control {
    /// A control that is cancelled when the flag is set, as a signal handler can do.
    fn from(cancelled: Arc<AtomicBool>) -> Self {
        Self { cancelled, ..Self::default() }
    }
}

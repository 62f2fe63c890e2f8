//! Progress reports and cancellation for long computations, through a shared [`Control`].

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// A handle for watching and cancelling a long computation. All its clones see the same progress,
/// and any clone can cancel.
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
    /// The fraction of the work that is done, stored as the bits of an `f64`.
    progress: Arc<AtomicU64>,
    /// The time from which this control counts as cancelled, if it has a time limit.
    deadline: Option<Instant>,
}

impl Control {
    /// A control that lets the work run until it is cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns a clone with a time limit: the clone also counts as cancelled once `time` has
    /// passed.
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

    /// The fraction of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from_bits(self.progress.load(Relaxed))
    }

    /// Returns a clone to give to a subtask. The clone shares this control's cancellation and
    /// deadline, but has its own progress value, so the subtask does not disturb the overall
    /// progress.
    pub(crate) fn muted(&self) -> Self {
        Self { progress: Arc::default(), ..self.clone() }
    }

    /// Fails with a `Cancelled` error if the work has been cancelled or has run out of time.
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::cancelled()) } else { Ok(()) }
    }

    /// Records the fraction of the work that is done, then fails if the work has been cancelled.
    pub(crate) fn report(&self, progress: f64) -> Result<()> {
        self.progress.store(progress.clamp(0.0, 1.0).to_bits(), Relaxed);
        self.check()
    }
}

impl From<Arc<AtomicBool>> for Control {
    /// Makes a control that counts as cancelled once the flag is set, for example by a signal
    /// handler.
    fn from(cancelled: Arc<AtomicBool>) -> Self {
        Self { cancelled, ..Self::default() }
    }
}

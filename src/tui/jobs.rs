//! Background jobs. A [`Job`] runs one closure on a thread of its own, so that slow work never
//! blocks the thread that draws.

use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use necklaces::Control;

use crate::common::text::time_left;

/// [`Job::take_result`] gives a newly started job this long to finish before the next frame is
/// drawn. Very quick work then shows its result at once, without a progress message flickering
/// first.
const HEAD_START: Duration = Duration::from_millis(1);

/// A handle on work that is running on another thread, and that will return a `T`. Dropping the
/// handle cancels the work.
pub struct Job<T> {
    /// A handle that is shared with the worker thread. It is used to cancel the work and to read
    /// its progress.
    control: Control,
    result: Receiver<T>,
    started: Instant,
}

impl<T: Send + 'static> Job<T> {
    /// Starts `work` on a new thread. `work` should check its `Control` often, and return early if
    /// it has been cancelled.
    pub fn spawn(work: impl FnOnce(&Control) -> T + Send + 'static) -> Self {
        let control = Control::new();
        let (sender, result) = mpsc::channel();
        let workers_control = control.clone();
        thread::spawn(move || sender.send(work(&workers_control)).is_ok());
        Self { control, result, started: Instant::now() }
    }

    /// If the job in `slot` has finished, returns its result and sets `slot` to `None`. Returns
    /// `None` if there is no job, or if the job is still running.
    pub fn take_result(slot: &mut Option<Self>) -> Option<T> {
        let result = slot.as_ref()?.result_by(HEAD_START)?;
        *slot = None;
        Some(result)
    }

    /// Waits for the job's result, but only until the job has been running for `age` in total.
    /// Returns `None` if the result is not ready by then.
    pub fn result_by(&self, age: Duration) -> Option<T> {
        self.result.recv_timeout(age.saturating_sub(self.started.elapsed())).ok()
    }

    /// Asks the worker to stop early. Unlike dropping the job, this still lets the caller collect
    /// whatever the worker returns.
    pub fn stop_early(&self) {
        self.control.cancel();
    }

    /// The fraction of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.control.progress()
    }

    /// The job's progress as text, such as `40%, 3.2 s left`.
    pub fn status(&self) -> String {
        let left = time_left(self.progress(), self.started.elapsed());
        format!(
            "{:.0}%{}",
            100.0 * self.progress(),
            left.map_or(String::new(), |left| format!(", {left} left"))
        )
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dropping_a_job_stops_its_worker() {
        let (stopped, seen) = mpsc::channel();
        drop(Job::spawn(move |control| {
            while !control.is_cancelled() {
                thread::yield_now();
            }
            stopped.send(()).unwrap();
        }));
        assert!(seen.recv_timeout(Duration::from_secs(30)).is_ok());
    }
}

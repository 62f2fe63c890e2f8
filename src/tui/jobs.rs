//! Work that runs off the drawing thread.

use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use necklaces::Control;

use crate::common::text::time_left;

/// A new job gets this long to finish before the next frame, so that short work never flickers.
const HEAD_START: Duration = Duration::from_millis(1);

/// A handle on a worker. Dropping it stops the work.
pub struct Job<T> {
    control: Control,
    result: Receiver<T>,
    started: Instant,
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(work: impl FnOnce(&Control) -> T + Send + 'static) -> Self {
        let (control, (sender, result)) = (Control::new(), mpsc::channel());
        let workers = control.clone();
        thread::spawn(move || sender.send(work(&workers)).is_ok());
        Self { control, result, started: Instant::now() }
    }

    /// The result of the job in `slot`, if it is ready; the slot is then left empty.
    pub fn finished(slot: &mut Option<Self>) -> Option<T> {
        let result = slot.as_ref()?.result_by(HEAD_START)?;
        *slot = None;
        Some(result)
    }

    /// Its result, which is waited for until the job is this old.
    pub fn result_by(&self, age: Duration) -> Option<T> {
        self.result.recv_timeout(age.saturating_sub(self.started.elapsed())).ok()
    }

    /// Asks the worker to return soon with what it has.
    pub fn hurry(&self) {
        self.control.cancel();
    }

    pub fn progress(&self) -> f64 {
        self.control.progress()
    }

    /// `40%, 3.2 s left`.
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

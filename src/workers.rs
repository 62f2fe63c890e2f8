//! Running independent tasks in parallel, with one worker thread for each core.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use crate::control::Control;

/// Runs `work(state, task)` in parallel for each task number in `0..tasks`, and returns the
/// workers' final states.
///
/// Each worker makes its own state with `new_state`. If `work` returns false, the worker that
/// called it takes no more tasks.
pub(crate) fn share<S: Send>(
    tasks: u64,
    new_state: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, u64) -> bool + Sync,
) -> Vec<S> {
    let next = AtomicU64::new(0);
    let worker = || {
        let mut state = new_state();
        while let task = next.fetch_add(1, Ordering::Relaxed)
            && task < tasks
            && work(&mut state, task)
        {}
        state
    };

    let workers = if tasks > 1 {
        thread::available_parallelism().map_or(1, |cores| tasks.min(cores.get() as u64))
    } else {
        1
    };
    thread::scope(|scope| {
        let others: Vec<_> = (1..workers).map(|_| scope.spawn(worker)).collect();
        [worker()]
            .into_iter()
            .chain(others.into_iter().map(|other| other.join().expect("a worker does not panic")))
            .collect()
    })
}

/// Applies `work` to the items in parallel, and returns the results in the items' order.
///
/// After `control` is cancelled, each worker finishes its current item and stops. An item that was
/// never started has the result `None`.
pub(crate) fn each<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    control: &Control,
    work: impl Fn(T) -> R + Sync,
) -> Vec<Option<R>> {
    let items: Vec<Mutex<Option<T>>> =
        items.into_iter().map(|item| Mutex::new(Some(item))).collect();
    let numbered = |results: &mut Vec<_>, task: u64| {
        let item = items[task as usize].lock().ok().and_then(|mut item| item.take());
        results.push((task as usize, item.map(&work)));
        !control.is_cancelled()
    };
    let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
    for (index, result) in share(items.len() as u64, Vec::new, numbered).into_iter().flatten() {
        results[index] = result;
    }
    results
}

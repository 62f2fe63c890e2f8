//! A *scan* encodes all the messages of one weight on an information set, and is split into
//! independent *tasks*. A *sweep* runs those tasks, on one core or on all, and keeps the codeword
//! of lowest weight.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::scan::{Scan, ScanWatcher};
use super::sets::InformationSet;
use crate::algebra::Field;
use crate::codes::matrix::weight;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::workers;

/// The settings for running one scan in search of its lightest codeword.
pub(super) struct Sweep<'a> {
    /// The sweep wants only codewords of weight below this limit.
    pub(super) limit: usize,
    /// Finding a codeword of at most this weight ends the sweep early.
    pub(super) stop_weight: usize,
    /// A proof can be split among several processes. `(i, count)` means that this is process i of
    /// `count`, counting from 1, and that it runs only its share of the tasks. `(1, 1)` runs every
    /// task.
    pub(super) shard: (u64, u64),
    pub(super) is_parallel: bool,
    /// The range of the proof's progress that this sweep covers, as (start, width). For example,
    /// (0.5, 0.25) runs from 50% to 75%. With `None`, no progress is reported.
    pub(super) progress: Option<(f64, f64)>,
    pub(super) control: &'a Control,
}

/// Receives the results of one task, and keeps its codeword of lowest weight. Tasks do not share
/// their finds, so that the result is the same on any number of cores.
struct LightestInTask<'a> {
    sweep: &'a Sweep<'a>,
    /// The task wants only codewords of weight below this limit, which falls as lighter codewords
    /// are found. A limit of 0 tells the task to stop.
    limit: usize,
    word: Option<Vec<u16>>,
    /// The number of codewords that all tasks have examined so far, used to report progress.
    weighed: &'a AtomicU64,
    /// The estimated number of codewords that the whole sweep examines, used to report progress.
    words: f64,
}

impl ScanWatcher for LightestInTask<'_> {
    fn limit(&self) -> usize {
        self.limit
    }

    fn found(&mut self, word: Vec<u16>, weight: usize) {
        self.word = Some(word);
        self.limit = if weight <= self.sweep.stop_weight { 0 } else { weight };
    }

    fn weighed(&mut self, words: u64) -> Result<()> {
        let fraction =
            ((self.weighed.fetch_add(words, Relaxed) + words) as f64 / self.words).min(1.0);
        match self.sweep.progress {
            _ if self.limit == 0 => Err(Error::cancelled()),
            Some((start, width)) => self.sweep.control.report(start + width * fraction),
            None => self.sweep.control.check(),
        }
    }
}

impl Sweep<'_> {
    /// Scans the messages of weight `level` on `set`. The best codeword found of weight below
    /// `self.limit` is stored in `lightest`, even if the scan is cancelled.
    ///
    /// Returns `true` if the scan was completed, or `false` if it ended early on finding a weight
    /// of at most `self.stop_weight`.
    pub(super) fn run(
        &self,
        field: &Field,
        set: &InformationSet,
        level: usize,
        lightest: &mut Vec<u16>,
    ) -> Result<bool> {
        let scan = Scan::new(field, set, level, self.control)?;
        let (index, count) = self.shard;
        let tasks = scan.shape.tasks.saturating_sub(index - 1).div_ceil(count);
        let weighed = AtomicU64::new(0);
        let finished = AtomicU64::new(0);
        // The first task that found a codeword light enough to end the sweep.
        let ending = AtomicU64::new(u64::MAX);

        // `best` holds a weight, a task and a codeword, so ties go to the earliest task.
        let work = |best: &mut Option<(usize, u64, Vec<u16>)>, task: u64| {
            if task > ending.load(Relaxed) {
                return false;
            }
            let words = scan.shape.words / count as f64;
            let mut watcher = LightestInTask {
                sweep: self,
                limit: self.limit,
                word: None,
                weighed: &weighed,
                words,
            };
            let is_whole =
                scan.run(task * count + index - 1, &mut watcher).is_ok() && watcher.limit > 0;
            if watcher.limit == 0 {
                ending.fetch_min(task, Relaxed);
            }
            finished.fetch_add(is_whole.into(), Relaxed);
            let found = watcher.word.map(|word| (weight(&word).max(self.stop_weight), task, word));
            *best = best.take().into_iter().chain(found).min();
            is_whole
        };

        let best = if self.is_parallel {
            workers::share(tasks, || None, work).into_iter().flatten().min()
        } else {
            let mut best = None;
            (0..tasks).all(|task| work(&mut best, task));
            best
        };
        if let Some((.., word)) = best {
            *lightest = word;
        }
        let is_whole = finished.into_inner() == tasks;
        if !is_whole && ending.into_inner() == u64::MAX {
            return Err(Error::cancelled());
        }
        Ok(is_whole)
    }
}

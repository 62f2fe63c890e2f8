//! A scan for the lightest word, shared among the cores.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::scan::{Scan, Watcher};
use super::sets::InformationSet;
use crate::algebra::Field;
use crate::codes::matrix::weight;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::workers;

pub(super) struct Sweep<'a> {
    /// Only words lighter than this are wanted.
    pub(super) limit: usize,
    /// A word this light ends it.
    pub(super) enough: usize,
    /// Which shard of how many, counting from 1.
    pub(super) part: (u64, u64),
    pub(super) is_parallel: bool,
    /// The progress to report at its start, and how much it adds.
    pub(super) progress: Option<(f64, f64)>,
    pub(super) control: &'a Control,
}

/// What one task has found. Tasks do not learn from each other, so that the word that is kept is
/// the same on any number of cores.
struct Lightest<'a> {
    sweep: &'a Sweep<'a>,
    limit: usize,
    word: Option<Vec<u16>>,
    weighed: &'a AtomicU64,
    words: f64,
}

impl Watcher for Lightest<'_> {
    fn limit(&self) -> usize {
        self.limit
    }

    fn found(&mut self, word: Vec<u16>, weight: usize) {
        (self.word, self.limit) =
            (Some(word), if weight <= self.sweep.enough { 0 } else { weight });
    }

    fn weighed(&mut self, words: u64) -> Result<()> {
        let share = ((self.weighed.fetch_add(words, Relaxed) + words) as f64 / self.words).min(1.0);
        match self.sweep.progress {
            _ if self.limit == 0 => Err(Error::cancelled()),
            Some((start, width)) => self.sweep.control.report(start + width * share),
            None => self.sweep.control.check(),
        }
    }
}

impl Sweep<'_> {
    /// Lowers `lightest` to the lightest word that it meets, even if it is cancelled. Says whether
    /// it weighed every message.
    pub(super) fn run(
        &self,
        field: &Field,
        set: &InformationSet,
        level: usize,
        lightest: &mut Vec<u16>,
    ) -> Result<bool> {
        let (scan, (index, count)) = (Scan::new(field, set, level, self.control)?, self.part);
        let tasks = scan.shape.tasks.saturating_sub(index - 1).div_ceil(count);
        let (weighed, finished, ending) =
            (AtomicU64::new(0), AtomicU64::new(0), AtomicU64::new(u64::MAX));
        let work = |best: &mut Option<(usize, u64, Vec<u16>)>, task: u64| {
            if task > ending.load(Relaxed) {
                return false;
            }
            let words = scan.shape.words / count as f64;
            let mut watcher =
                Lightest { sweep: self, limit: self.limit, word: None, weighed: &weighed, words };
            let is_whole =
                scan.run(task * count + index - 1, &mut watcher).is_ok() && watcher.limit > 0;
            if watcher.limit == 0 {
                ending.fetch_min(task, Relaxed);
            }
            finished.fetch_add(is_whole.into(), Relaxed);
            let found = watcher.word.map(|word| (weight(&word).max(self.enough), task, word));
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

//! Shares one table cell's cycles among the sources of its trials, by weighted fair queueing. The
//! next run always comes from the source that is furthest behind its share.

use super::leaders::Lead;
use super::tuning::{GROUP_SHARE, MAJOR_SHARE, MOST_MISSES};

/// A way of getting the trial for a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrialSource {
    /// A new orbit type of any family.
    Fresh,
    /// An earlier trial that has done well.
    Rerun,
    /// A single block (a constacyclic code), from each suitable family in turn.
    Single,
    /// A new orbit type of a family that has lately equalled the best code at this length or
    /// nearby.
    Leader,
    /// Construction X or XX on a family whose single block did well at this length or nearby, in
    /// the way that the [`Lead`] specifies.
    Chain(Lead),
    /// A new orbit type under a random larger group.
    NewGroup,
    /// A new orbit type under a larger group that was built recently, or has lately equalled a best
    /// code.
    KnownGroup,
}

/// Each source of trials, with its relative share of a cell's cycles.
const SOURCE_SHARES: [(TrialSource, f64); 8] = [
    (TrialSource::Fresh, MAJOR_SHARE),
    (TrialSource::Rerun, MAJOR_SHARE),
    (TrialSource::Single, 1.0),
    (TrialSource::Leader, 1.0),
    (TrialSource::Chain(Lead::OneBlock), 1.0),
    (TrialSource::Chain(Lead::OneBlockNearly), 1.0),
    (TrialSource::NewGroup, GROUP_SHARE),
    (TrialSource::KnownGroup, GROUP_SHARE),
];

/// One cell's accounts of the cycles that each source of trials has had.
#[derive(Debug)]
pub struct Queues([Queue; SOURCE_SHARES.len()]);

/// The account of the cycles that one source of trials has had.
#[derive(Debug)]
pub struct Queue {
    pub source: TrialSource,
    share: f64,
    /// The cycles allotted to the source's runs. Each round ends by subtracting what all the
    /// sources have had in common.
    allotted: f64,
    /// The number of times in a row that the source has failed to supply a trial.
    misses: u32,
}

impl Queue {
    /// Records that the source supplied a run of this many `cycles`.
    pub fn note_run(&mut self, cycles: f64) {
        self.allotted += cycles;
        self.misses = 0;
    }

    /// Records that the source failed to supply a trial.
    pub fn note_miss(&mut self) {
        self.misses += 1;
    }

    /// The cycles allotted for each unit of share. The source with the lowest level goes next.
    fn level(&self) -> f64 {
        self.allotted / self.share
    }
}

impl Queues {
    pub fn new() -> Self {
        Self(SOURCE_SHARES.map(|(source, share)| Queue { source, share, allotted: 0.0, misses: 0 }))
    }

    /// The source that is furthest behind its share, skipping those that keep failing to supply a
    /// trial. Returns `None` if every source is skipped.
    pub fn furthest_behind(&mut self) -> Option<&mut Queue> {
        let open = self.0.iter_mut().filter(|queue| queue.misses < MOST_MISSES);
        open.min_by(|a, b| a.level().total_cmp(&b.level()))
    }

    /// Carries the accounts over to the next round. One run may fill a whole turn, so a source that
    /// is ahead of its share stays ahead. A source that fell behind because it had no trials gets
    /// no credit for that.
    pub fn end_round(&mut self) {
        let least = self.furthest_behind().map(|queue| queue.level());
        for queue in &mut self.0 {
            queue.allotted =
                least.map_or(0.0, |least| (queue.allotted - least * queue.share).max(0.0));
            queue.misses = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_source_has_its_share_though_one_run_fills_a_turn() {
        const TURNS: usize = 1000;
        let mut queues = Queues::new();
        let mut sources = Vec::new();
        for _ in 0..TURNS {
            let queue = queues.furthest_behind().unwrap();
            queue.note_run(1e7);
            sources.push(queue.source);
            queues.end_round();
        }
        let whole: f64 = SOURCE_SHARES.iter().map(|(_, share)| share).sum();
        for (source, share) in SOURCE_SHARES {
            let runs = sources.iter().filter(|&own| *own == source).count();
            assert!((runs as f64 - TURNS as f64 * share / whole).abs() < 3.0, "{source:?}: {runs}");
        }
    }

    #[test]
    fn a_source_that_was_dry_does_not_then_take_every_turn() {
        let mut queues = Queues::new();
        let mut turn = |is_dry: bool| loop {
            let queue = queues.furthest_behind().unwrap();
            let source = queue.source;
            if is_dry && source == TrialSource::NewGroup {
                queue.note_miss();
                continue;
            }
            queue.note_run(1e7);
            queues.end_round();
            break source;
        };
        assert!((0..1000).all(|_| turn(true) != TrialSource::NewGroup));
        let taken = (0..20).filter(|_| turn(false) == TrialSource::NewGroup).count();
        assert!((1..10).contains(&taken), "{taken}");
    }
}

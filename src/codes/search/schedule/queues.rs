//! Shares the CPU time for one code length and dimension among several *sources* of work, by
//! weighted fair queueing. Each source proposes *trials*: structures of quasi-twisted code on which
//! to run a local search. The next search comes from the source that is furthest behind its share.

use super::leaders::Lead;
use super::tuning::{GROUP_SHARE, MAJOR_SHARE, MOST_MISSES};

/// A strategy for choosing which code *structure* to search next. A structure fixes a quasi-twisted
/// code's shift, check polynomials and block sizes, and leaves the search to choose the blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrialSource {
    /// An untried structure, with any shift and check polynomials.
    Fresh,
    /// A structure that has been searched before, and came near the target distance.
    Rerun,
    /// A constacyclic code (a code of one block) of about the wanted length. Each such code is
    /// proposed at most once.
    Single,
    /// An untried structure with the same block size, λ and check polynomials as a recent good
    /// code. A code is good if it equalled or beat the best so far at a length near the wanted one.
    Leader,
    /// Construction X or XX, applied to a good constacyclic code that was found at this length or a
    /// nearby one. The [`Lead`] selects which list of good codes to draw from.
    Chain(Lead),
    /// An untried structure whose codes must have a second automorphism besides the shift. That
    /// automorphism is newly chosen at random.
    NewGroup,
    /// An untried structure whose codes must have a second automorphism besides the shift. That
    /// automorphism is reused from a recent search, or from a good code of a nearby length.
    KnownGroup,
}

/// Each source of trials, with its relative share of the CPU time.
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

/// A record of the CPU time that each source has had, for one code length and dimension.
#[derive(Debug)]
pub struct Queues([Queue; SOURCE_SHARES.len()]);

/// A record of the CPU time that one source has had.
#[derive(Debug)]
pub struct Queue {
    pub source: TrialSource,
    share: f64,
    /// How far this source is ahead of its fair share of the time, in CPU cycles.
    allotted: f64,
    /// The number of times in a row that the source has failed to supply a trial. Searches are
    /// planned in batches, and a source that reaches [`MOST_MISSES`] is skipped until the next
    /// batch.
    misses: u32,
}

impl Queue {
    /// Records that the source supplied a trial, whose search is expected to take this many CPU
    /// `cycles`.
    pub fn note_run(&mut self, cycles: f64) {
        self.allotted += cycles;
        self.misses = 0;
    }

    /// Records that the source failed to supply a trial.
    pub fn note_miss(&mut self) {
        self.misses += 1;
    }

    /// The CPU cycles allotted to the source, divided by its share. The source with the lowest
    /// value goes next.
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

    /// Prepares the queues for the next batch of searches. A source that has had more than its
    /// share of CPU time will wait longer. A source that had no trials to offer does not get its
    /// lost time back.
    pub fn end_round(&mut self) {
        // Subtract in proportion to the shares, so that the source furthest behind comes to 0.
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

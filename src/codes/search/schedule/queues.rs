//! Sharing a cell's cycles among the sources of its trials, by weighted fair queueing.

use super::leaders::Lead;
use super::tuning::{GROUP_SHARE, MAJOR_SHARE, MOST_MISSES};

/// Where a trial comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A new orbit type of any family.
    Fresh,
    /// A trial that has done well.
    Rerun,
    /// A single block, of each family in turn.
    Single,
    /// A new orbit type of a family that leads at this length or near it.
    Leader,
    /// Construction X or XX on a single block that has this lead there.
    Chain(Lead),
    /// A new orbit type of a new larger group.
    NewGroup,
    /// One of a larger group that has been built lately, or that leads.
    KnownGroup,
}

const SHARES: [(Source, f64); 8] = [
    (Source::Fresh, MAJOR_SHARE),
    (Source::Rerun, MAJOR_SHARE),
    (Source::Single, 1.0),
    (Source::Leader, 1.0),
    (Source::Chain(Lead::OneBlock), 1.0),
    (Source::Chain(Lead::OneBlockNearly), 1.0),
    (Source::NewGroup, GROUP_SHARE),
    (Source::KnownGroup, GROUP_SHARE),
];

#[derive(Debug)]
pub struct Queues([Queue; SHARES.len()]);

#[derive(Debug)]
pub struct Queue {
    pub source: Source,
    share: f64,
    /// The cycles that it has had.
    given: f64,
    /// How many times in a row it has had nothing to give.
    misses: u32,
}

impl Queue {
    pub fn note_run(&mut self, cycles: f64) {
        self.given += cycles;
        self.misses = 0;
    }

    pub fn note_miss(&mut self) {
        self.misses += 1;
    }

    /// The less, the sooner it has a run.
    fn level(&self) -> f64 {
        self.given / self.share
    }
}

impl Queues {
    pub fn new() -> Self {
        Self(SHARES.map(|(source, share)| Queue { source, share, given: 0.0, misses: 0 }))
    }

    /// The one that is furthest behind its share, of those that have not run dry.
    pub fn neediest(&mut self) -> Option<&mut Queue> {
        let open = self.0.iter_mut().filter(|queue| queue.misses < MOST_MISSES);
        open.min_by(|a, b| a.level().total_cmp(&b.level()))
    }

    /// One run may fill a turn, so a source that is ahead stays so for the next turn. One that
    /// has run dry is owed nothing for that.
    pub fn end_round(&mut self) {
        let least = self.neediest().map(|queue| queue.level());
        for queue in &mut self.0 {
            queue.given = least.map_or(0.0, |least| (queue.given - least * queue.share).max(0.0));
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
            let queue = queues.neediest().unwrap();
            queue.note_run(1e7);
            sources.push(queue.source);
            queues.end_round();
        }
        let whole: f64 = SHARES.iter().map(|(_, share)| share).sum();
        for (source, share) in SHARES {
            let runs = sources.iter().filter(|&own| *own == source).count();
            assert!((runs as f64 - TURNS as f64 * share / whole).abs() < 3.0, "{source:?}: {runs}");
        }
    }

    #[test]
    fn a_source_that_was_dry_does_not_then_take_every_turn() {
        let mut queues = Queues::new();
        let mut turn = |is_dry: bool| loop {
            let queue = queues.neediest().unwrap();
            let source = queue.source;
            if is_dry && source == Source::NewGroup {
                queue.note_miss();
                continue;
            }
            queue.note_run(1e7);
            queues.end_round();
            break source;
        };
        assert!((0..1000).all(|_| turn(true) != Source::NewGroup));
        let taken = (0..20).filter(|_| turn(false) == Source::NewGroup).count();
        assert!((1..10).contains(&taken), "{taken}");
    }
}

//! What is proved of a distance, and how the shards of a proof are joined.

use crate::codes::matrix::weight;
use crate::error::{Error, Result};

/// Two proved bounds on a code's distance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bracket {
    pub(in crate::codes) at_least: u64,
    pub(in crate::codes) lightest: Vec<u16>,
}

impl Bracket {
    /// No nonzero codeword is lighter than this.
    pub fn at_least(&self) -> u64 {
        self.at_least
    }

    /// The weight of [`lightest`](Self::lightest).
    pub fn at_most(&self) -> u64 {
        weight(&self.lightest) as u64
    }

    /// The lightest nonzero codeword that has been met.
    pub fn lightest(&self) -> &[u16] {
        &self.lightest
    }

    /// The distance, once the bounds meet.
    pub fn distance(&self) -> Option<u64> {
        Some(self.at_most()).filter(|&at_most| self.at_least == at_most)
    }
}

/// What one shard of a [`Proof`](super::Proof) has shown. It bounds the distance only together with
/// all the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub(super) index: u64,
    pub(super) count: u64,
    pub(super) at_least: u64,
    pub(super) plan: u32,
}

impl Share {
    /// A share as it was written down: shard `index` of `count`, counting from 1.
    pub fn new(index: u64, count: u64, at_least: u64, plan: u32) -> Result<Self> {
        if !(1..=count).contains(&index) {
            let cause = format!("there is no shard {index} of {count}");
            return Err(Error::invalid(cause, "number the shards from 1, as in 1/4"));
        }
        Ok(Self { index, count, at_least, plan })
    }

    /// Which shard it is, and of how many.
    pub fn place(&self) -> (u64, u64) {
        (self.index, self.count)
    }

    /// The lower bound, if no other shard gives a smaller one.
    pub fn at_least(&self) -> u64 {
        self.at_least
    }

    /// A fingerprint of the way the work was dealt out, or 0 if it ended before that.
    pub fn plan(&self) -> u32 {
        self.plan
    }

    /// The lower bound that all the shards of one proof give together.
    pub fn join(shares: &[Self]) -> Result<u64> {
        let count = shares.first().map_or(1, |share| share.count);
        let plan = shares.iter().map(|share| share.plan).max().unwrap_or(0);
        if shares.iter().any(|share| share.count != count || ![0, plan].contains(&share.plan)) {
            return Err(Error::invalid(
                "the shards are not of one proof",
                "run them all on the same input, with one K and one release",
            ));
        }
        // A shard that was run twice counts with its better result.
        let best = |index| {
            let runs = shares.iter().filter(|share| share.index == index);
            runs.map(|share| share.at_least).max().ok_or_else(|| {
                Error::invalid(
                    format!("shard {index}/{count} is missing"),
                    "give them all together",
                )
            })
        };
        (1..=count).try_fold(u64::MAX, |least, index| Ok(least.min(best(index)?)))
    }
}

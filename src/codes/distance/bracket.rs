//! The results of a minimum-distance proof. A [`Bracket`] holds the lower and upper bounds. A proof
//! can be split among several processes, called *shards*, and a [`Share`] is the result of one
//! shard.

use crate::codes::matrix::weight;
use crate::error::{Error, Result};

/// A proved lower bound and a proved upper bound on a code's minimum distance. The upper bound is
/// the weight of a known codeword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bracket {
    pub(in crate::codes) at_least: u64,
    pub(in crate::codes) lightest: Vec<u16>,
}

impl Bracket {
    /// The lower bound: every nonzero codeword has at least this weight.
    pub fn at_least(&self) -> u64 {
        self.at_least
    }

    /// The upper bound: the weight of the [`lightest`](Self::lightest) codeword found.
    pub fn at_most(&self) -> u64 {
        weight(&self.lightest) as u64
    }

    /// The nonzero codeword of least weight found so far.
    pub fn lightest(&self) -> &[u16] {
        &self.lightest
    }

    /// The minimum distance, or `None` if the two bounds are not equal.
    pub fn distance(&self) -> Option<u64> {
        Some(self.at_most()).filter(|&at_most| self.at_least == at_most)
    }
}

/// The result of one shard of a [`Proof`](super::Proof) that is split among several processes. The
/// shares of all the shards must be [joined](Self::join) to give a bound on the distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub(super) index: u64,
    pub(super) count: u64,
    pub(super) at_least: u64,
    pub(super) plan: u32,
}

impl Share {
    /// Recreates the saved result of shard `index` of `count`, counting from 1. `at_least` is the
    /// lower bound that the shard reached, and `plan` is the [hash](Self::plan) that shows which
    /// proof it ran.
    pub fn new(index: u64, count: u64, at_least: u64, plan: u32) -> Result<Self> {
        if !(1..=count).contains(&index) {
            let cause = format!("there is no shard {index} of {count}");
            return Err(Error::invalid(cause, "number the shards from 1, as in 1/4"));
        }
        Ok(Self { index, count, at_least, plan })
    }

    /// The shard's index, counting from 1, and the total number of shards.
    pub fn place(&self) -> (u64, u64) {
        (self.index, self.count)
    }

    /// The lower bound from this shard's part of the work. Alone it proves nothing: the bound for
    /// the code is the least of all the shards' bounds.
    pub fn at_least(&self) -> u64 {
        self.at_least
    }

    /// A hash of the work that was divided among the shards, used to check that all the shards ran
    /// the same proof. It is 0 if this shard stopped before the work was divided.
    pub fn plan(&self) -> u32 {
        self.plan
    }

    /// Returns the lower bound that the shards of one proof give together, which is the least of
    /// their bounds. Fails if a shard is missing, or if the shares come from different proofs.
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

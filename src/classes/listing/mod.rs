//! Generating the list of necklace classes, sorted by their least words (*representatives*). A
//! [`Listing`] is a range of that list, which can be iterated over or written out quickly. The list
//! can be cut into *shards*: consecutive ranges of about equal length.
//!
//! There are two depth-first searches for representatives, both built on `classes/prefix.rs`.
//!
//! - Without a restriction, a word is split into a *head* and an *ending* of a few digits.
//!   `walker.rs` searches over heads, and `batches.rs` finds all the endings of a head at once.
//! - With a restriction, `gaps/` searches over a word's *marks* (usually its nonzero digits) and
//!   the *gaps* between them.
//!
//! Both searches use `dead_ends.rs` to abandon prefixes that cannot be completed. A restriction
//! that is about colours uses a third search, which is in `src/ordinary/`. Begin with
//! `representatives.rs`, the iterator that chooses between the searches.
//!
//! For output, `parallel.rs` shares the list among threads, in the pieces that `chunks.rs` cuts.
//! The threads format them with `lines.rs` (heads and endings), `marked_lines.rs` (marks) or
//! `ordinary_lines.rs` (the third search). `shares.rs` finds where to cut shards.

mod batches;
mod chunks;
mod dead_ends;
mod gaps;
mod lines;
mod marked_lines;
mod ordinary_lines;
mod parallel;
mod representatives;
pub(super) mod shares;
mod texts;
mod walker;

use std::ops::Range;
use std::sync::Arc;

pub use representatives::Representatives;

use super::symmetry::WordSymmetry;

use crate::count::restricted;
use crate::error::{Error, Result};
use crate::ordinary::Estimate;
use crate::words::Word;

/// A range of consecutive classes from the ascending list of all classes, which can be iterated
/// over or written out.
///
/// ```
/// use necklaces::classes::Classes;
/// use necklaces::{Category, Control, Notation, Problem, Word};
///
/// let problem = Problem::new(2, 4, 1, Category::Plain)?;
/// let start = Word::new(&problem, &[1, 0, 0])?;
/// let listing = Classes::new(&problem)?.listing().starting_at(&start)?;
/// let mut text = Vec::new();
/// listing.limit(2).write(Notation::Digits, &mut text, &Control::new())?;
/// assert_eq!(text, b"0101\n0111\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Listing {
    symmetry: Arc<WordSymmetry>,
    /// The inclusive lower bound on the representatives.
    start: Vec<u16>,
    /// The exclusive upper bound on the representatives, or `None` to go to the end of the list.
    end: Option<Vec<u16>>,
    /// The maximum number of classes to include, if there is a limit.
    limit: Option<u64>,
    /// Roughly where `start` and `end` lie in the whole list, as fractions from 0 to 1.
    share: Range<f64>,
}

impl Listing {
    pub(super) fn new(symmetry: &Arc<WordSymmetry>) -> Self {
        Self {
            symmetry: Arc::clone(symmetry),
            start: vec![0; symmetry.n],
            end: None,
            limit: None,
            share: 0.0..1.0,
        }
    }

    /// Leaves out the classes whose representatives are below `word`.
    pub fn starting_at(self, word: &Word) -> Result<Self> {
        let start = word.digits_in(&self.symmetry.problem)?;
        let share = shares::before(&self.symmetry, start);
        Ok(self.not_below(start.into(), share))
    }

    /// Cuts the whole list into `shards` consecutive ranges of about equal length, and keeps only
    /// range number `index`, counting from 1. Fails if the classes are subject to a
    /// [`Restriction`](crate::Restriction).
    pub fn shard(mut self, index: u64, shards: u64) -> Result<Self> {
        if !(1..=shards).contains(&index) {
            let fix = "write I/K with 1 ≤ I ≤ K, as in 1/8";
            return Err(Error::invalid(format!("there is no shard {index} of {shards}"), fix));
        }
        if !self.symmetry.restriction.is_none() {
            let cause = format!(
                "shards are cut from the whole list, and would be uneven under {}",
                self.symmetry.restriction
            );
            return Err(Error::invalid(
                cause,
                "drop the restriction, or start each part from a word",
            ));
        }
        if index < shards {
            self.end =
                self.end.into_iter().chain([shares::cut(&self.symmetry, index, shards)]).min();
            self.share.end = self.share.end.min(index as f64 / shards as f64);
        }
        if index > 1 {
            let start = shares::cut(&self.symmetry, index - 1, shards);
            self = self.not_below(start, (index - 1) as f64 / shards as f64);
        }
        Ok(self)
    }

    /// Limits the listing to at most this many classes.
    pub fn limit(self, classes: u64) -> Self {
        Self { limit: self.limit.into_iter().chain([classes]).min(), ..self }
    }

    /// Makes the listing begin no earlier than the word `start`. `share` is roughly the fraction of
    /// the whole list that comes before that word.
    fn not_below(self, start: Vec<u16>, share: f64) -> Self {
        Self {
            start: self.start.max(start),
            share: self.share.start.max(share)..self.share.end,
            ..self
        }
    }

    /// Estimates the number of classes in the listing, for showing progress. This is always quick,
    /// but under several conditions on the colours it can be far too high.
    pub fn rough_length(&self) -> f64 {
        /// The estimated length of the list is capped at 10 to this power, so that it fits an
        /// `f64`.
        const MOST_DIGITS: f64 = 300.0;
        let length = if self.symmetry.ordinary.is_some() {
            // The shares are those of all necklaces, which say little about these.
            Estimate::new(self.symmetry.rules()).classes.min(10f64.powf(MOST_DIGITS))
        } else {
            let count = restricted(&self.symmetry.problem, &self.symmetry.restriction);
            let all = 10f64.powf(count.map_or(0.0, |count| count.log10()).min(MOST_DIGITS));
            all * (self.share.end - self.share.start)
        };
        length.min(self.limit.map_or(f64::MAX, |limit| limit as f64)).max(1.0)
    }

    /// Iterates over the listing's classes in ascending order.
    pub fn iter(&self) -> Representatives {
        Representatives::new(
            &self.symmetry,
            self.start.clone(),
            self.end.clone(),
            self.limit,
            false,
        )
    }
}

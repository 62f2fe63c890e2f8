//! A stretch of the list of classes: walking it, cutting it into shards, and writing it out.

mod batches;
mod dead_ends;
mod gaps;
mod lines;
mod marked_lines;
mod parallel;
mod representatives;
pub(super) mod shares;
mod walker;

use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

pub use representatives::Representatives;

use super::layout::{Layout, Speller};
use super::symmetry::Symmetry;
use crate::control::Control;
use crate::count::restricted;
use crate::error::{Error, Result};
use crate::words::{Notation, Word};

/// A stretch of the ascending list of classes.
///
/// ```
/// use necklaces::classes::Classes;
/// use necklaces::{Category, Control, Notation, Problem, Word};
///
/// let problem = Problem::new(2, 4, 1, Category::Plain)?;
/// let listing = Classes::new(&problem)?.listing().starting_at(&Word::new(&problem, &[1, 0, 0])?)?;
/// let mut text = Vec::new();
/// listing.limit(2).write(Notation::Digits, &mut text, &Control::new())?;
/// assert_eq!(text, b"0101\n0111\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Listing {
    symmetry: Arc<Symmetry>,
    start: Vec<u16>,
    /// The first word that is left out.
    end: Option<Vec<u16>>,
    limit: Option<u64>,
    /// Roughly where `start` and `end` lie in the whole list.
    share: Range<f64>,
}

impl Listing {
    pub(super) fn new(symmetry: &Arc<Symmetry>) -> Self {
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

    /// Keeps only shard `index` of `shards`, counting from 1. The shards are consecutive stretches
    /// of the whole list, of about equal length.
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

    /// Stops after this many classes.
    pub fn limit(self, classes: u64) -> Self {
        Self { limit: self.limit.into_iter().chain([classes]).min(), ..self }
    }

    fn not_below(self, start: Vec<u16>, share: f64) -> Self {
        Self {
            start: self.start.max(start),
            share: self.share.start.max(share)..self.share.end,
            ..self
        }
    }

    /// About how many classes it holds, for showing progress.
    pub fn rough_length(&self) -> f64 {
        let count = restricted(&self.symmetry.problem, &self.symmetry.restriction);
        let all = 10f64.powf(count.map_or(0.0, |count| count.log10()).min(300.0));
        (all * (self.share.end - self.share.start))
            .min(self.limit.map_or(f64::MAX, |limit| limit as f64))
            .max(1.0)
    }

    /// Its classes, ascending.
    pub fn iter(&self) -> Representatives {
        Representatives::new(
            &self.symmetry,
            self.start.clone(),
            self.end.clone(),
            self.limit,
            false,
        )
    }

    /// Writes a representative a line, in order, using every core and a few megabytes however slow
    /// the writer is. A notation that does not suit q, or cancelling, gives an [`io::Error`] that
    /// wraps an [`Error`].
    pub fn write(
        &self,
        notation: Notation,
        writer: &mut dyn Write,
        control: &Control,
    ) -> io::Result<()> {
        self.write_as(&Layout::new(notation).representative(), writer, control)
    }

    /// As [`Listing::write`], with lines of any layout.
    pub fn write_as(
        &self,
        layout: &Layout,
        writer: &mut dyn Write,
        control: &Control,
    ) -> io::Result<()> {
        layout.check(self.symmetry.problem.q()).map_err(io::Error::other)?;
        if representatives::is_periodic(&self.symmetry) {
            let mut list = self.iter();
            let classes = std::iter::from_fn(|| list.try_next(control).ok()?);
            Speller::new(&self.symmetry, layout).write(classes, writer)?;
            return control.check().map_err(io::Error::other);
        }
        parallel::write(self, layout, writer, control)
    }
}

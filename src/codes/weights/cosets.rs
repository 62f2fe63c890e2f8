//! Counting the weights in cosets of a subcode, on every core.

use std::ops::Range;

use super::packed::{Packed, entry_bytes};
use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

/// The packed table grows while it stays in the cache, and beyond that until it has enough entries
/// to repay the cost of making each word that is weighed against it.
const CACHED_BYTES: u64 = 1 << 17;
const ENOUGH_ENTRIES: u64 = 256;
const MOST_BYTES: u64 = 1 << 26;
/// About this many packed bytes are compared in one task.
const TASK_BYTES: u64 = 1 << 23;
/// Counts are spread over this many copies, so that equal weights in a row do not wait on each other.
const COPIES: usize = 4;

/// A message, plus every combination of the first few rows of a subcode, counted several times.
pub(super) struct Coset {
    pub(super) message: u64,
    pub(super) rows: usize,
    pub(super) times: u64,
}

/// The words of each weight that have been counted, starting with the zero word.
pub(super) struct Tally<'a> {
    pub(super) counts: Vec<u64>,
    pub(super) field: &'a Field,
    pub(super) control: &'a Control,
}

impl<'a> Tally<'a> {
    pub(super) fn new(field: &'a Field, length: usize, control: &'a Control) -> Self {
        Self { counts: (0..=length).map(|weight| u64::from(weight == 0)).collect(), field, control }
    }

    /// Adds the counts that the workers made.
    pub(super) fn gather<const N: usize>(&mut self, parts: Vec<Vec<[u64; N]>>) {
        for part in parts {
            self.counts
                .iter_mut()
                .zip(part)
                .for_each(|(count, copies)| *count += copies.iter().sum::<u64>());
        }
    }

    /// Counts every nonzero word that the rows span, with only the scalars factored out.
    pub(super) fn add_monic(&mut self, rows: &Matrix, progress: Range<f64>) -> Result<()> {
        let q = self.field.q();
        let monic = |top: usize| Coset { message: q.pow(top as u32), rows: top, times: q - 1 };
        self.add_cosets(rows, rows, &Vec::from_iter((0..rows.height()).map(monic)), progress)
    }

    pub(super) fn add_cosets(
        &mut self,
        code: &Matrix,
        subcode: &Matrix,
        cosets: &[Coset],
        progress: Range<f64>,
    ) -> Result<()> {
        let (field, control) = (self.field, self.control);
        let report =
            |done: f64| control.report(progress.start + done * (progress.end - progress.start));
        let (q, bytes) = (field.q(), entry_bytes(field.q(), code.width()) as u64);
        let words: u64 = cosets.iter().map(|coset| q.pow(coset.rows as u32)).sum();
        let may_grow = |&rows: &u32| {
            let room = if q.pow(rows) < ENOUGH_ENTRIES { MOST_BYTES } else { CACHED_BYTES };
            // An entry costs about as much as a pass, so there is no gain in having more entries than passes.
            q.pow(rows + 1) * bytes <= room && q.pow(rows + 1) <= words / q.pow(rows)
        };
        let most_rows = cosets.iter().map(|coset| coset.rows).max().unwrap_or(0);
        let tabled = (0..most_rows as u32).take_while(may_grow).count();
        let table = Packed::span(field, subcode, tabled, control)?;

        // A pass weighs one word against the table. The passes of all the cosets are numbered in turn.
        let mut total = 0;
        let passes_before = |coset: &Coset| {
            let passes = q.pow(coset.rows.saturating_sub(tabled) as u32);
            total += passes;
            total - passes
        };
        let starts: Vec<u64> = cosets.iter().map(passes_before).collect();
        let each_task = (TASK_BYTES / (q.pow(tabled as u32).max(64) * bytes)).max(1);

        let work = |counts: &mut Vec<[u64; COPIES]>, task: u64| {
            let (mut word, mut scratch, mut weights) = (Vec::new(), Vec::new(), Vec::new());
            let passes = task * each_task..total.min((task + 1) * each_task);
            let mut index = starts.partition_point(|&start| start <= passes.start) - 1;
            for pass in passes.clone() {
                index += usize::from(starts.get(index + 1) == Some(&pass));
                let (coset, upper) = (&cosets[index], pass - starts[index]);
                if upper == 0 || pass == passes.start {
                    word = vec![0; code.width()];
                    code.add_numbered(field, &mut word, 0, coset.message);
                    subcode.add_numbered(field, &mut word, tabled, upper);
                } else {
                    subcode.count_up(field, &mut word, tabled, upper - 1);
                }
                table.weigh(
                    &word,
                    q.pow(coset.rows.min(tabled) as u32) as usize,
                    &mut scratch,
                    &mut weights,
                );
                let (groups, rest) = weights.as_chunks::<COPIES>();
                for group in groups {
                    (0..COPIES).for_each(|copy| counts[group[copy] as usize][copy] += coset.times);
                }
                rest.iter().for_each(|&weight| counts[weight as usize][0] += coset.times);
            }
            report(passes.end as f64 / total as f64).is_ok()
        };
        self.gather(workers::share(
            total.div_ceil(each_task),
            || vec![[0; COPIES]; code.width() + 1],
            work,
        ));
        report(1.0)
    }
}

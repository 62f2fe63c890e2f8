//! Counting the weights of the codewords in a list of cosets of a subcode, on every core. Part of
//! the subcode is precomputed as a *table* of codewords. Each *pass* takes one codeword of a coset,
//! and finds the weight of its sum with every table entry.

use std::ops::Range;

use super::packed::{PackedCombinations, entry_bytes};
use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

/// The size, in bytes, of the largest table that is assumed to stay in the processor's cache.
const CACHED_BYTES: u64 = 1 << 17;
/// The desired minimum number of table entries. With fewer, a pass spends too much of its time on
/// computing its own codeword, rather than on reading the table.
const ENOUGH_ENTRIES: u64 = 256;
/// The greatest size of the table of subcode words, in bytes.
const MOST_BYTES: u64 = 1 << 26;
/// The size of one parallel task, measured as the approximate number of table bytes that its passes
/// read in total.
const TASK_BYTES: u64 = 1 << 23;
/// The number of separate counters for each weight. Consecutive codewords use different counters,
/// so that increments for equal weights do not wait for each other.
const COPIES: usize = 4;
/// The fixed overhead of a pass, expressed as a number of table entries read. When work is divided
/// into parallel tasks, each pass is assumed to cost at least this much.
const LEAST_PASS_ENTRIES: u64 = 64;

/// A coset whose weights are to be counted: one codeword, plus every combination of the first few
/// generator rows of a subcode.
pub(super) struct SubcodeCoset {
    /// The message of the coset's representative codeword, as a number whose base-q digits are its
    /// coefficients.
    pub(super) message: u64,
    /// The dimension of the coset. Its words are one codeword plus every combination of the
    /// subcode's first `rows` generator rows.
    pub(super) rows: usize,
    /// How many times each codeword is counted: the number of equivalent cosets that this one
    /// represents.
    pub(super) times: u64,
}

/// A weight distribution that is being accumulated.
pub(super) struct WeightCounts<'a> {
    /// `counts[w]` is the number of codewords of weight w counted so far.
    pub(super) counts: Vec<u64>,
    pub(super) field: &'a Field,
    pub(super) control: &'a Control,
}

impl<'a> WeightCounts<'a> {
    /// Starts a distribution in which only the zero codeword has been counted.
    pub(super) fn new(field: &'a Field, length: usize, control: &'a Control) -> Self {
        Self { counts: (0..=length).map(|weight| u64::from(weight == 0)).collect(), field, control }
    }

    /// Adds in the counts from the worker threads. Each worker has `N` separate counters for each
    /// weight.
    pub(super) fn gather<const N: usize>(&mut self, parts: Vec<Vec<[u64; N]>>) {
        for part in parts {
            self.counts
                .iter_mut()
                .zip(part)
                .for_each(|(count, copies)| *count += copies.iter().sum::<u64>());
        }
    }

    /// Counts the weight of every nonzero codeword in the span of `rows`. Only the messages whose
    /// last nonzero coefficient is 1 are encoded. Each is counted q − 1 times, to cover its scalar
    /// multiples.
    pub(super) fn add_monic(&mut self, rows: &Matrix, progress: Range<f64>) -> Result<()> {
        let q = self.field.q();
        let monic =
            |top: usize| SubcodeCoset { message: q.pow(top as u32), rows: top, times: q - 1 };
        self.add_cosets(rows, rows, &Vec::from_iter((0..rows.height()).map(monic)), progress)
    }

    /// Adds the weights of all the codewords in `cosets` to the counts. `code` and `subcode` are
    /// the generator matrices of the whole code and of the subcode. The progress reported goes from
    /// `progress.start` to `progress.end`.
    pub(super) fn add_cosets(
        &mut self,
        code: &Matrix,
        subcode: &Matrix,
        cosets: &[SubcodeCoset],
        progress: Range<f64>,
    ) -> Result<()> {
        let field = self.field;
        let control = self.control;
        let report =
            |done: f64| control.report(progress.start + done * (progress.end - progress.start));
        let q = field.q();
        let bytes = entry_bytes(field.q(), code.width()) as u64;
        let words: u64 = cosets.iter().map(|coset| q.pow(coset.rows as u32)).sum();
        let may_grow = |&rows: &u32| {
            // The table may outgrow the cache only while it is short of `ENOUGH_ENTRIES`.
            let room = if q.pow(rows) < ENOUGH_ENTRIES { MOST_BYTES } else { CACHED_BYTES };
            // A pass weighs one codeword against the whole table. Making an entry costs about as
            // much as making that codeword, so the table should have no more entries than there are
            // passes.
            q.pow(rows + 1) * bytes <= room && q.pow(rows + 1) <= words / q.pow(rows)
        };
        let most_rows = cosets.iter().map(|coset| coset.rows).max().unwrap_or(0);
        let tabled = (0..most_rows as u32).take_while(may_grow).count();
        let table = PackedCombinations::span(field, subcode, tabled, control)?;

        // Number the passes of all the cosets consecutively, so that a task is a range of passes.
        let mut total = 0;
        let passes_before = |coset: &SubcodeCoset| {
            let passes = q.pow(coset.rows.saturating_sub(tabled) as u32);
            total += passes;
            total - passes
        };
        let starts: Vec<u64> = cosets.iter().map(passes_before).collect();
        let pass_bytes = q.pow(tabled as u32).max(LEAST_PASS_ENTRIES) * bytes;
        let each_task = (TASK_BYTES / pass_bytes).max(1);

        let work = |counts: &mut Vec<[u64; COPIES]>, task: u64| {
            let mut word = Vec::new();
            let mut scratch = Vec::new();
            let mut weights = Vec::new();
            let passes = task * each_task..total.min((task + 1) * each_task);
            let mut index = starts.partition_point(|&start| start <= passes.start) - 1;
            for pass in passes.clone() {
                index += usize::from(starts.get(index + 1) == Some(&pass));
                let coset = &cosets[index];
                let upper = pass - starts[index];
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

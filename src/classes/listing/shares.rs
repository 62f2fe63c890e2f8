//! How far through the list a prefix lies, which is what cuts the list into equal shards.
//!
//! The words whose representative is at least some prefix are those on which no rival falls below
//! it. They are the closed walks of n steps among the prefix's tie lengths, so the trace of a small
//! matrix's n-th power counts them. That treats all classes as equal in size, as nearly all are.
//! It uses only additions and multiplications in a fixed order, so every computer finds the same
//! cuts.

use std::sync::Arc;

use crate::classes::prefix::{Prefix, Tie};
use crate::classes::symmetry::Symmetry;

/// A cut is placed to within this fraction of a shard.
const TOLERANCE: f64 = 0.002;
const LONGEST_CUT: usize = 64;

/// The word at which the first `index` of `shards` equal parts end. The cuts ascend with `index`,
/// as they come from one tree of comparisons.
pub(super) fn cut(symmetry: &Arc<Symmetry>, index: u64, shards: u64) -> Vec<u16> {
    let wanted = index as f64 / shards as f64;
    let (mut prefix, mut word) = (Prefix::new(symmetry), vec![0; symmetry.n]);
    let (mut below, mut above) = (0.0, 1.0);
    for (at, chosen) in word.iter_mut().enumerate().take(LONGEST_CUT) {
        let digits: Vec<u16> =
            (0..symmetry.q).map(|d| d as u16).filter(|&d| prefix.place(at, d)).collect();
        if digits.is_empty() || above - below < TOLERANCE / shards as f64 {
            break;
        }
        let (mut low, mut high) = (0, digits.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            prefix.place(at, digits[middle]);
            match share_below(&prefix, at + 1) {
                share if share <= wanted => (low, below) = (middle, share),
                share => (high, above) = (middle, share),
            }
        }
        prefix.place(at, digits[low]);
        *chosen = digits[low];
    }
    word
}

/// The share of the list before a word, judged by its first few digits.
pub(in crate::classes) fn before(symmetry: &Arc<Symmetry>, word: &[u16]) -> f64 {
    const BITS: u32 = 26;
    let mut prefix = Prefix::new(symmetry);
    let digits = word.iter().take((BITS / symmetry.q.ilog2()).max(2) as usize).enumerate();
    let length = digits.take_while(|&(at, &digit)| prefix.place(at, digit)).count();
    share_below(&prefix, length).clamp(0.0, 1.0)
}

fn share_below(prefix: &Prefix, length: usize) -> f64 {
    if length <= prefix.zeros {
        return 0.0;
    }
    let (q, n) = (prefix.symmetry.q, prefix.symmetry.n);
    let mut step = vec![vec![0.0; length]; length];
    for (from, row) in step.iter_mut().enumerate() {
        let tie = Tie { length: from as u32, multiplier: 0 };
        for next in (0..q).filter_map(|digit| prefix.feed_within(length, tie, digit as u16)) {
            row[next.length as usize] += 1.0 / q as f64;
        }
    }
    let mut power = step.clone();
    for bit in (0..n.ilog2()).rev() {
        power = product(&power, &power);
        if n >> bit & 1 == 1 {
            power = product(&power, &step);
        }
    }
    1.0 - power.iter().enumerate().map(|(index, row)| row[index]).sum::<f64>()
}

fn product(a: &[Vec<f64>], b: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let row_times_b = |row: &Vec<f64>| {
        let mut sums = vec![0.0; row.len()];
        for (factor, other) in row.iter().zip(b) {
            sums.iter_mut().zip(other).for_each(|(sum, entry)| *sum += factor * entry);
        }
        sums
    };
    a.iter().map(row_times_b).collect()
}

//! Estimating what fraction (*share*) of the sorted list of necklace classes comes before a given
//! word. This is used to cut the list into *shards*, consecutive ranges of about equal length.
//! Classes are sorted by their least words, the *representatives*.
//!
//! A word's representative is at least a given prefix when no member of its class starts below that
//! prefix. Such words are the closed walks of n steps in the automaton of `classes/prefix.rs`,
//! whose states are the lengths of ties. So the trace of the n-th power of a small matrix counts
//! them.
//!
//! The estimate treats all classes as equal in size, as nearly all are. It uses only additions and
//! multiplications in a fixed order, so every computer finds the same cuts.

use std::sync::Arc;

use crate::classes::prefix::{Prefix, Tie};
use crate::classes::symmetry::WordSymmetry;

/// The search for a boundary between shards stops once its estimated error is below this fraction
/// of one shard's length.
const TOLERANCE: f64 = 0.002;
/// A boundary between shards is a word whose leading digits are chosen one at a time. At most this
/// many are chosen, and the rest are zeros.
const LONGEST_CUT: usize = 64;
/// The chosen digits of a boundary also hold at most about this many bits. Later digits would move
/// its estimated share by far less than the rounding error, and over a large field each is slow.
const CUT_BITS: u32 = 128;

/// Returns the word at which shard number `index` (from 1) ends, when the list is cut into `shards`
/// parts. A greater `index` never gives a smaller word.
pub(super) fn cut(symmetry: &Arc<WordSymmetry>, index: u64, shards: u64) -> Vec<u16> {
    // The cuts ascend with `index`, because they all come from the same tree of comparisons.
    let wanted = index as f64 / shards as f64;
    let mut prefix = Prefix::new(symmetry);
    let mut word = vec![0; symmetry.n];
    let (mut below, mut above) = (0.0, 1.0);
    let longest = LONGEST_CUT.min((CUT_BITS / symmetry.q.ilog2()) as usize);
    for (at, chosen) in word.iter_mut().enumerate().take(longest) {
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

/// Estimates the fraction of the list that comes before `word`, from the word's first few digits.
pub(in crate::classes) fn before(symmetry: &Arc<WordSymmetry>, word: &[u16]) -> f64 {
    /// The precision of the estimate: it reads only about this many bits' worth of the word's
    /// leading digits.
    const BITS: u32 = 26;
    let mut prefix = Prefix::new(symmetry);
    let digits = word.iter().take((BITS / symmetry.q.ilog2()).max(2) as usize).enumerate();
    let length = digits.take_while(|&(at, &digit)| prefix.place(at, digit)).count();
    share_below(&prefix, length).clamp(0.0, 1.0)
}

/// Estimates the fraction of all classes that come before a given prefix in the sorted list. Only
/// the first `length` digits of `prefix` are used.
fn share_below(prefix: &Prefix, length: usize) -> f64 {
    if length <= prefix.zeros {
        return 0.0;
    }
    let q = prefix.symmetry.q;
    let n = prefix.symmetry.n;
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

/// The product of two square matrices.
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

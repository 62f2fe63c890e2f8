//! Every combination of a few rows, sliced into planes.
//!
//! Entries are ordered by their first row, the latest first. So those that use only the last m rows
//! come first, and each depth is made of copies of the start of the depth before it. Adding a row
//! to a run of entries only renames its planes.

use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::codes::sliced::{LANES, Lanes};
use crate::control::Control;
use crate::error::Result;

/// A row, and its coefficient.
pub(super) type Pick = (usize, u16);

pub(super) struct Table {
    /// For each 512 entries, for each coordinate, for each value.
    planes: Vec<Lanes>,
    stride: usize,
    q: usize,
    /// The rows that it draws on end before this one.
    end: usize,
    /// `counts[depth][m]` entries of that depth use only the last m rows.
    counts: Vec<Vec<usize>>,
}

impl Table {
    /// The combinations of `depth` of these rows, with nonzero coefficients.
    pub(super) fn new(
        field: &Field,
        matrix: &Matrix,
        rows: std::ops::Range<usize>,
        depth: usize,
        control: &Control,
    ) -> Result<Self> {
        let (q, tables) = (field.q() as usize, field.tables());
        let stride = matrix.width() * q;
        let mut table = Self {
            planes: Vec::new(),
            stride,
            q,
            end: rows.end,
            counts: vec![vec![1; rows.len() + 1]],
        };
        // Until the end, a bit is set where an entry has the plane's value.
        let mut targets = vec![0; stride];
        for level in 1..=depth {
            let (shallower, mut counts) = (&table.counts[level - 1], vec![0]);
            // Each deeper level puts one more row in front.
            for m in 0..rows.len() - (depth - level) {
                counts.push(counts[m] + (q - 1) * shallower[m]);
            }
            let mut planes = vec![Lanes::NONE; counts[counts.len() - 1].div_ceil(LANES) * stride];
            for m in level - 1..counts.len() - 1 {
                control.check()?;
                for c in 1..q {
                    let first = counts[m] + (c - 1) * shallower[m];
                    let added =
                        matrix.row(rows.end - 1 - m).iter().map(|&v| tables.mul(c as u16, v));
                    if level == 1 {
                        let tile = &mut planes[first / LANES * stride..];
                        for (coordinate, value) in added.enumerate() {
                            tile[coordinate * q + usize::from(value)].0[first % LANES / 64] |=
                                1 << (first % 64);
                        }
                        continue;
                    }
                    for (coordinate, (targets, added)) in
                        targets.chunks_exact_mut(q).zip(added).enumerate()
                    {
                        for (value, target) in (0..).zip(targets) {
                            *target = coordinate * q + usize::from(tables.add(value, added));
                        }
                    }
                    table.copy(shallower[m], &mut planes, first, &targets);
                }
            }
            table.planes = planes;
            table.counts.push(counts);
        }
        table.planes.iter_mut().for_each(|plane| *plane = plane.not());
        Ok(table)
    }

    /// Copies the first `count` entries to those of `planes` from `first` on, plane i to `targets[i]`.
    fn copy(&self, count: usize, planes: &mut [Lanes], first: usize, targets: &[usize]) {
        let word_of = |entry: usize| (entry / LANES * self.stride, entry % LANES / 64);
        for entry in (0..count).step_by(64) {
            let (taken, shift) = ((count - entry).min(64), (first + entry) % 64);
            let ((tile, word), mask) = (word_of(entry), u64::MAX >> (64 - taken));
            let sources = self.planes[tile..].iter().map(|plane| plane.0[word] & mask).zip(targets);
            let (tile, word) = word_of(first + entry);
            sources
                .clone()
                .for_each(|(bits, target)| planes[tile + target].0[word] |= bits << shift);
            if shift + taken > 64 {
                let (tile, word) = word_of(first + entry + 64);
                sources.for_each(|(bits, target)| {
                    planes[tile + target].0[word] |= bits >> (64 - shift)
                });
            }
        }
    }

    #[inline]
    pub(super) fn tiles(&self) -> impl Iterator<Item = &[Lanes]> {
        self.planes.chunks_exact(self.stride)
    }

    /// How many entries use only rows after this one.
    #[inline]
    pub(super) fn entries_after(&self, row: usize) -> usize {
        self.counts[self.counts.len() - 1][self.end - 1 - row]
    }

    /// The rows and coefficients of an entry.
    pub(super) fn picks(&self, mut entry: usize) -> impl Iterator<Item = Pick> {
        (1..self.counts.len()).rev().map(move |level| {
            let m = self.counts[level].partition_point(|&count| count <= entry) - 1;
            let (within, each) = (entry - self.counts[level][m], self.counts[level - 1][m]);
            debug_assert!(within / each < self.q - 1);
            entry = within % each;
            (self.end - 1 - m, (within / each + 1) as u16)
        })
    }
}

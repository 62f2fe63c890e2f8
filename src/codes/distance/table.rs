//! A table whose *entries* are all the linear combinations of a fixed number of generator rows.
//! Entries are bit-sliced in *tiles* of 512, whose weights are found together. A tile has one
//! *plane* for each coordinate and field element: a vector with one bit for each entry.
//!
//! The number of rows combined is the table's *depth*. `sliced.rs` explains the bit slicing.
//!
//! Entries are ordered by their first row, from the last row of the matrix backwards. So the
//! entries that use only the last m rows form a prefix of the table. The table of each depth is
//! built by copying prefixes of the table of the depth before, with one more row added. Adding a
//! row needs no arithmetic on the entries: it only permutes each coordinate's planes.

use super::picks::Pick;
use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::codes::sliced::{BitLanes, LANES};
use crate::control::Control;
use crate::error::Result;

/// A bit-sliced table of all the combinations of a fixed number of generator rows, with nonzero
/// coefficients. It is stored in *tiles* of 512 entries.
pub(super) struct CombinationTable {
    /// The planes, indexed by tile, then by coordinate, then by field element. In a plane, an
    /// entry's bit is set if the entry does not have that element at that coordinate.
    planes: Vec<BitLanes>,
    /// The number of planes in one tile: the number of coordinates times q.
    stride: usize,
    q: usize,
    /// The table combines only generator rows whose index is below this.
    end: usize,
    /// `counts[d][m]` is the number of ways to combine d rows with nonzero coefficients, using only
    /// the last m of the table's generator rows. These counts convert between an entry's index and
    /// the rows that it combines.
    counts: Vec<Vec<usize>>,
}

impl CombinationTable {
    /// Builds the table of all combinations, with nonzero coefficients, of exactly `depth` rows of
    /// `matrix` from the range `rows`.
    pub(super) fn new(
        field: &Field,
        matrix: &Matrix,
        rows: std::ops::Range<usize>,
        depth: usize,
        control: &Control,
    ) -> Result<Self> {
        let q = field.q() as usize;
        let tables = field.tables();
        let stride = matrix.width() * q;
        let mut table = Self {
            planes: Vec::new(),
            stride,
            q,
            end: rows.end,
            counts: vec![vec![1; rows.len() + 1]],
        };
        // While the table is being built, a bit is set where an entry equals the plane's element.
        // The planes are complemented at the end.
        let mut targets = vec![0; stride];
        for level in 1..=depth {
            let shallower = &table.counts[level - 1];
            let mut counts = vec![0];
            // Each deeper level puts one more row in front, so leave room for those rows.
            for m in 0..rows.len() - (depth - level) {
                counts.push(counts[m] + (q - 1) * shallower[m]);
            }
            let mut planes =
                vec![BitLanes::NONE; counts[counts.len() - 1].div_ceil(LANES) * stride];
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
                        // Adding a to a coordinate moves the plane of each element v to that of
                        // v + a.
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

    /// Adds one vector to each of this table's first `count` entries, and stores the sums in the
    /// `planes` of a new table, from entry `first` onwards. Adding a vector only permutes a tile's
    /// planes, so the vector is given as that permutation: plane i moves to plane `targets[i]`.
    fn copy(&self, count: usize, planes: &mut [BitLanes], first: usize, targets: &[usize]) {
        let word_of = |entry: usize| (entry / LANES * self.stride, entry % LANES / 64);
        for entry in (0..count).step_by(64) {
            let taken = (count - entry).min(64);
            let shift = (first + entry) % 64;
            let (tile, word) = word_of(entry);
            let mask = u64::MAX >> (64 - taken);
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

    /// The planes of each tile of 512 entries, in order.
    #[inline]
    pub(super) fn tiles(&self) -> impl Iterator<Item = &[BitLanes]> {
        self.planes.chunks_exact(self.stride)
    }

    /// The number of entries that use only rows after `row`. These entries come first in the table.
    #[inline]
    pub(super) fn entries_after(&self, row: usize) -> usize {
        self.counts[self.counts.len() - 1][self.end - 1 - row]
    }

    /// The rows and coefficients that make up the entry with this index.
    pub(super) fn picks(&self, mut entry: usize) -> impl Iterator<Item = Pick> {
        (1..self.counts.len()).rev().map(move |level| {
            let m = self.counts[level].partition_point(|&count| count <= entry) - 1;
            let within = entry - self.counts[level][m];
            let each = self.counts[level - 1][m];
            debug_assert!(within / each < self.q - 1);
            entry = within % each;
            (self.end - 1 - m, (within / each + 1) as u16)
        })
    }
}

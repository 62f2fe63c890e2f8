//! Every combination of a few rows, packed for weighing them all against one word.
//!
//! The weight of w + c is the number of coordinates where w differs from −c. So the table holds each −c
//! as planes of bits, and a weight is the population count of the planes' differences: no field
//! arithmetic is left, whatever q is. Sixteen entries lie side by side, to fill vector registers.

use crate::algebra::Field;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

const LANES: usize = 16;
/// The control is looked at after packing about this many 64-bit planes.
const BETWEEN_CHECKS: usize = 1 << 14;

pub(super) struct Packed {
    /// For each group of entries, for each 64 coordinates, for each plane.
    bits: Vec<[u64; LANES]>,
    planes: usize,
    /// The length of one packed word.
    stride: usize,
}

/// The bytes that one entry takes.
pub(super) fn entry_bytes(q: u64, length: usize) -> usize {
    size_of::<u64>() * length.div_ceil(64) * planes(q)
}

fn planes(q: u64) -> usize {
    (q - 1).ilog2() as usize + 1
}

impl Packed {
    /// Entry i stands for the first `count` rows times the base-q digits of i.
    pub(super) fn span(
        field: &Field,
        rows: &Matrix,
        count: usize,
        control: &Control,
    ) -> Result<Self> {
        let (q, tables) = (field.q(), field.tables());
        let (entries, stride) =
            (q.pow(count as u32) as usize, entry_bytes(q, rows.width()) / size_of::<u64>());
        let mut table = Self {
            bits: vec![[0; LANES]; entries.div_ceil(LANES) * stride],
            planes: planes(q),
            stride,
        };
        let negate = |row: &[u16]| Vec::from_iter(row.iter().map(|&c| tables.neg(c)));
        let negated = Matrix::from_rows(rows.width(), rows.rows().take(count).map(negate));
        let (mut word, mut packed) = (vec![0; rows.width()], Vec::new());
        for entry in 0..entries {
            if (entry * stride) % BETWEEN_CHECKS < stride {
                control.check()?;
            }
            table.pack(&word, &mut packed);
            let group = &mut table.bits[entry / LANES * stride..];
            group.iter_mut().zip(&packed).for_each(|(lanes, &bits)| lanes[entry % LANES] = bits);
            negated.count_up(field, &mut word, 0, entry as u64);
        }
        Ok(table)
    }

    #[inline(always)]
    fn pack(&self, word: &[u16], packed: &mut Vec<u64>) {
        packed.clear();
        for coordinates in word.chunks(64) {
            let plane = |plane| {
                coordinates
                    .iter()
                    .enumerate()
                    .fold(0, |bits, (at, &c)| bits | u64::from(c >> plane & 1) << at)
            };
            packed.extend((0..self.planes).map(plane));
        }
    }

    /// Sets `weights` to those of `word` plus each of the first `entries`. `scratch` is any vector.
    pub(super) fn weigh(
        &self,
        word: &[u16],
        entries: usize,
        scratch: &mut Vec<u64>,
        weights: &mut Vec<u32>,
    ) {
        weights.resize(entries.next_multiple_of(LANES), 0);
        vectorised(
            #[inline(always)]
            || {
                self.pack(word, scratch);
                for (group, weights) in
                    self.bits.chunks_exact(self.stride).zip(weights.chunks_exact_mut(LANES))
                {
                    let mut sums = [0u64; LANES];
                    for (theirs, ours) in
                        group.chunks_exact(self.planes).zip(scratch.chunks_exact(self.planes))
                    {
                        let mut differing = [0u64; LANES];
                        for (lanes, bits) in theirs.iter().zip(ours) {
                            differing =
                                std::array::from_fn(|lane| differing[lane] | lanes[lane] ^ bits);
                        }
                        sums = std::array::from_fn(|lane| {
                            sums[lane] + u64::from(differing[lane].count_ones())
                        });
                    }
                    weights.copy_from_slice(&sums.map(|sum| sum as u32));
                }
            },
        );
        weights.truncate(entries);
    }
}

//! A table whose *entries* are all the linear combinations of a few generator rows, packed so that
//! the weight of any word plus each entry is quick to find. An entry is stored as *bit planes*,
//! where plane b holds bit b of every symbol.
//!
//! The weight of w + c is the number of coordinates where the word w differs from −c. So the table
//! holds the negative of each combination c. A weight is then the population count of the planes'
//! differences: no field arithmetic is left, whatever q is. Sixteen entries lie side by side, to
//! fill vector registers.

use crate::algebra::Field;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// The number of table entries that are stored side by side, so that vector instructions can find
/// their weights together.
const LANES: usize = 16;
/// While the table is being built, cancellation is checked each time about this many `u64`s have
/// been written.
const BETWEEN_CHECKS: usize = 1 << 14;

/// A table of all the linear combinations of a few rows, stored as bit planes, for finding the
/// weight of a word w plus each combination c. That weight is the number of coordinates where w
/// differs from −c, so the table stores −c.
pub(super) struct PackedCombinations {
    /// The packed entries. Each `u64` holds one bit plane of 64 coordinates of one entry. Each
    /// array holds the corresponding `u64`s of 16 consecutive entries, for vector instructions.
    // From outermost to innermost, the arrays are ordered by batch of 16 entries, by range of 64
    // coordinates, and by bit plane.
    bits: Vec<[u64; LANES]>,
    /// The number of bit planes: the bits needed for one field element.
    planes: usize,
    /// The number of `u64`s in one packed entry.
    stride: usize,
}

/// The size in bytes of one table entry, for a code of this length over GF(q).
pub(super) fn entry_bytes(q: u64, length: usize) -> usize {
    size_of::<u64>() * length.div_ceil(64) * planes(q)
}

/// The number of bits needed for one element of GF(q).
fn planes(q: u64) -> usize {
    (q - 1).ilog2() as usize + 1
}

impl PackedCombinations {
    /// Builds the table of all combinations of the first `count` rows. Entry i is for the
    /// combination whose coefficients are the base-q digits of i.
    pub(super) fn span(
        field: &Field,
        rows: &Matrix,
        count: usize,
        control: &Control,
    ) -> Result<Self> {
        let q = field.q();
        let tables = field.tables();
        let entries = q.pow(count as u32) as usize;
        let stride = entry_bytes(q, rows.width()) / size_of::<u64>();
        let mut table = Self {
            bits: vec![[0; LANES]; entries.div_ceil(LANES) * stride],
            planes: planes(q),
            stride,
        };
        let negate = |row: &[u16]| Vec::from_iter(row.iter().map(|&c| tables.neg(c)));
        let negated = Matrix::from_rows(rows.width(), rows.rows().take(count).map(negate));
        let mut word = vec![0; rows.width()];
        let mut packed = Vec::new();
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

    /// Replaces the contents of `packed` with the bit planes of `word`, 64 coordinates at a time.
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

    /// Sets `weights[i]` to the weight of `word` plus combination i, for each i below `entries`.
    /// `scratch` is a reusable buffer, whose contents do not matter.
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

//! Computing the Hamming weights of 512 words at once, by bit slicing. Each word has one *lane*:
//! one bit position of a 512-bit vector. A *plane* is such a vector for one coordinate and one
//! field element, with a bit set for each word that does not have that element there.
//!
//! The symbols of another word select one plane for each coordinate, and the sum of those planes is
//! its distance from each of the 512 words. So there is no field arithmetic and no population
//! count, whatever q is: only carry-save adders.

use crate::algebra::simd::FullAdder;

/// The number of words whose weights are computed at once, one in each bit of a [`BitLanes`].
pub(super) const LANES: usize = 512;
/// Weights are summed this many coordinates at a time, so words are padded with zeros to a multiple
/// of this length.
pub(super) const GROUP: usize = 16;
/// Bit slicing is used only if the field size q is at most this. It stores q bits for each symbol,
/// so in larger fields it costs more than it saves.
pub(super) const LARGEST_Q: u64 = 32;

/// A vector of 512 bits, one for each of the words whose weights are computed together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct BitLanes(pub(super) [u64; LANES / 64]);

impl BitLanes {
    pub(super) const NONE: Self = Self([0; LANES / 64]);
    pub(super) const ALL: Self = Self([u64::MAX; LANES / 64]);

    /// Returns the vector in which lanes `first` and above are set.
    #[inline(always)]
    pub(super) fn from(first: usize) -> Self {
        let word = |index: usize| match first.saturating_sub(64 * index) {
            64.. => 0,
            below => u64::MAX << below,
        };
        if first >= LANES { Self::NONE } else { Self(std::array::from_fn(word)) }
    }

    /// Applies a bitwise `operation` to two vectors, 64 bits at a time.
    #[inline(always)]
    fn with(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        // A loop here makes the tests, which are only lightly optimised, many times slower.
        let (a, b) = (self.0, other.0);
        Self([
            operation(a[0], b[0]),
            operation(a[1], b[1]),
            operation(a[2], b[2]),
            operation(a[3], b[3]),
            operation(a[4], b[4]),
            operation(a[5], b[5]),
            operation(a[6], b[6]),
            operation(a[7], b[7]),
        ])
    }

    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        self.with(other, |a, b| a & b)
    }

    #[inline(always)]
    pub(super) fn or(self, other: Self) -> Self {
        self.with(other, |a, b| a | b)
    }

    #[inline(always)]
    pub(super) fn xor(self, other: Self) -> Self {
        self.with(other, |a, b| a ^ b)
    }

    #[inline(always)]
    pub(super) fn not(self) -> Self {
        self.xor(Self::ALL)
    }

    /// Returns whether every lane is set.
    #[inline(always)]
    pub(super) fn is_all(self) -> bool {
        let [a, b, c, d, e, f, g, h] = self.0;
        a & b & c & d & e & f & g & h == u64::MAX
    }

    /// The indices of the lanes that are not set, in ascending order.
    pub(super) fn unset(self) -> impl Iterator<Item = usize> {
        (0..LANES / 64).flat_map(move |index| {
            let rests = std::iter::successors(Some(!self.0[index]), |rest| {
                Some(rest & rest.wrapping_sub(1))
            });
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
        })
    }

    /// A full adder in each lane: adds the bits `a` and `b` to `self`, leaves the sum bit in
    /// `self`, and returns the carry. `adder` does this with special instructions, if the processor
    /// has them.
    #[inline(always)]
    fn add(&mut self, a: Self, b: Self, adder: Option<FullAdder>) -> Self {
        if let Some(adder) = adder {
            let (sums, carries) = adder.add(self.0, a.0, b.0);
            self.0 = sums;
            return Self(carries);
        }
        let half = self.xor(a);
        let carry = self.and(a).or(half.and(b));
        *self = half.xor(b);
        carry
    }
}

/// Each lane has a binary counter for its word's weight. This is the number of bits in the counter
/// beyond the lowest four. With 13 + 4 bits, a counter can hold the greatest code length, 2¹⁶.
const UPPER_BITS: usize = 13;

/// A binary counter for each of the 512 lanes, used to test which words exceed a weight limit. Each
/// counter starts at the bitwise complement of the limit, so it overflows exactly when the weight
/// exceeds the limit.
pub(super) struct LaneCounters {
    /// Bits 4 and above of each lane's counter. Bits 0 to 3 are not stored here, but in local
    /// variables of [`count`](Self::count).
    upper: [BitLanes; UPPER_BITS],
    /// The processor's special instructions for adding three bit vectors, or `None` if it has none.
    adder: Option<FullAdder>,
}

impl LaneCounters {
    pub(super) fn new() -> Self {
        Self { upper: [BitLanes::NONE; UPPER_BITS], adder: FullAdder::new() }
    }

    /// Finds which of the 512 words weigh more than `most`, and returns a mask with their lanes
    /// set. A word's weight is the number of indices i in `picks` for which `planes[i]` has the
    /// word's lane set.
    ///
    /// `over` marks the lanes that the caller has already ruled out. They are set in the result
    /// too. Counting stops early once every lane is set.
    #[inline(always)]
    pub(super) fn exceeding(
        &mut self,
        planes: &[BitLanes],
        picks: &[u32],
        most: usize,
        over: BitLanes,
    ) -> BitLanes {
        // Each arm gets its own inlined copy of `count`, so the loop does not branch on `adder`.
        match self.adder {
            Some(adder) => self.count(planes, picks, most, over, Some(adder)),
            None => self.count(planes, picks, most, over, None),
        }
    }

    /// The body of [`exceeding`](Self::exceeding). A tree of carry-save adders sums 16 planes at a
    /// time.
    #[inline(always)]
    fn count(
        &mut self,
        planes: &[BitLanes],
        picks: &[u32],
        most: usize,
        mut over: BitLanes,
        adder: Option<FullAdder>,
    ) -> BitLanes {
        let start = |bit: usize| if most >> bit & 1 == 0 { BitLanes::ALL } else { BitLanes::NONE };
        let (mut ones, mut twos, mut fours, mut eights) = (start(0), start(1), start(2), start(3));
        let upper = &mut self.upper[..(usize::BITS - (most / GROUP).leading_zeros()) as usize];
        for (bit, lanes) in upper.iter_mut().enumerate() {
            *lanes = start(bit + 4);
        }
        for group in picks.as_chunks::<GROUP>().0 {
            let mut halves = [BitLanes::NONE; 2];
            for (half, picks) in halves.iter_mut().zip(group.as_chunks::<8>().0) {
                let a = ones.add(planes[picks[0] as usize], planes[picks[1] as usize], adder);
                let b = ones.add(planes[picks[2] as usize], planes[picks[3] as usize], adder);
                let first = twos.add(a, b, adder);
                let a = ones.add(planes[picks[4] as usize], planes[picks[5] as usize], adder);
                let b = ones.add(planes[picks[6] as usize], planes[picks[7] as usize], adder);
                let second = twos.add(a, b, adder);
                *half = fours.add(first, second, adder);
            }
            let mut carry = eights.add(halves[0], halves[1], adder);
            for bit in upper.iter_mut() {
                (*bit, carry) = (bit.xor(carry), bit.and(carry));
            }
            over = over.or(carry);
            if over.is_all() {
                break;
            }
        }
        over
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lane_is_over_exactly_when_its_count_passes_the_limit() {
        let mut rng = fastrand::Rng::with_seed(1);
        let planes: Vec<BitLanes> =
            (0..160).map(|_| BitLanes(std::array::from_fn(|_| rng.u64(..)))).collect();
        for (coordinates, most) in
            [16, 48, 160].into_iter().flat_map(|n| (0..=n).map(move |m| (n, m)))
        {
            let picks: Vec<u32> = (0..coordinates as u32).collect();
            let count = |lane: usize| {
                planes[..coordinates]
                    .iter()
                    .filter(|plane| plane.0[lane / 64] >> (lane % 64) & 1 == 1)
                    .count()
            };
            let within =
                LaneCounters::new().exceeding(&planes, &picks, most, BitLanes::from(500)).unset();
            assert!(
                within.eq((0..500).filter(|&lane| count(lane) <= most)),
                "{coordinates} {most}"
            );
        }
    }
}

//! Weighing 512 words at once, each in one bit of every register.
//!
//! A *plane* has a bit for each word, set where that word differs from one value at one coordinate. The
//! distance of all 512 from another word is the sum of the planes that its symbols pick, so there
//! is no field arithmetic and no population count, whatever q is: only carry-save adders.

use crate::algebra::simd::FullAdder;

pub(super) const LANES: usize = 512;
/// Coordinates are added this many at a time, so words are padded with zeros to a multiple of it.
pub(super) const GROUP: usize = 16;
/// Planes take q bits for each symbol, which stops paying above this q.
pub(super) const LARGEST_Q: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct Lanes(pub(super) [u64; LANES / 64]);

impl Lanes {
    pub(super) const NONE: Self = Self([0; LANES / 64]);
    pub(super) const ALL: Self = Self([u64::MAX; LANES / 64]);

    /// The lanes from `first` on.
    #[inline(always)]
    pub(super) fn from(first: usize) -> Self {
        let word = |index: usize| match first.saturating_sub(64 * index) {
            64.. => 0,
            below => u64::MAX << below,
        };
        if first >= LANES { Self::NONE } else { Self(std::array::from_fn(word)) }
    }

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

    #[inline(always)]
    pub(super) fn is_all(self) -> bool {
        let [a, b, c, d, e, f, g, h] = self.0;
        a & b & c & d & e & f & g & h == u64::MAX
    }

    /// The lanes that are not set.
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

    /// Adds two more bits to each lane, and gives the carries.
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

/// A count for each lane. It starts so high that it overflows on passing a limit.
pub(super) struct Tally {
    /// The bits above the lowest four.
    upper: [Lanes; 13],
    adder: Option<FullAdder>,
}

impl Tally {
    pub(super) fn new() -> Self {
        Self { upper: [Lanes::NONE; 13], adder: FullAdder::new() }
    }

    /// Adds to `over` the lanes in which more than `most` of the picked planes are set. It stops as
    /// soon as that is all of them.
    #[inline(always)]
    pub(super) fn exceeding(
        &mut self,
        planes: &[Lanes],
        picks: &[u32],
        most: usize,
        over: Lanes,
    ) -> Lanes {
        // Each arm is compiled by itself, with no choice left in its loop.
        match self.adder {
            Some(adder) => self.count(planes, picks, most, over, Some(adder)),
            None => self.count(planes, picks, most, over, None),
        }
    }

    #[inline(always)]
    fn count(
        &mut self,
        planes: &[Lanes],
        picks: &[u32],
        most: usize,
        mut over: Lanes,
        adder: Option<FullAdder>,
    ) -> Lanes {
        let start = |bit: usize| if most >> bit & 1 == 0 { Lanes::ALL } else { Lanes::NONE };
        let (mut ones, mut twos, mut fours, mut eights) = (start(0), start(1), start(2), start(3));
        let upper = &mut self.upper[..(usize::BITS - (most / GROUP).leading_zeros()) as usize];
        for (bit, lanes) in upper.iter_mut().enumerate() {
            *lanes = start(bit + 4);
        }
        for group in picks.as_chunks::<GROUP>().0 {
            let mut halves = [Lanes::NONE; 2];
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
        let planes: Vec<Lanes> =
            (0..160).map(|_| Lanes(std::array::from_fn(|_| rng.u64(..)))).collect();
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
            let within = Tally::new().exceeding(&planes, &picks, most, Lanes::from(500)).unset();
            assert!(
                within.eq((0..500).filter(|&lane| count(lane) <= most)),
                "{coordinates} {most}"
            );
        }
    }
}

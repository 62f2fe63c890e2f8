//! Packs a message, a vector over GF(q), into two base-q integers: the *lower half* (its first
//! symbols) and the *upper half* (the rest). Linear maps, and numbering messages up to scalars,
//! then take a few table lookups. A message or half is *monic* if its last nonzero symbol is 1.

use std::iter::successors;

use fastrand::Rng;

use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::codes::search::families::Multiplier;

/// A packed message: its lower and its upper half, each read as a number in base q.
pub type PackedMessage = [u32; 2];

/// The maximum number of entries in any one lookup table, which bounds memory.
const MOST_ENTRIES: f64 = 8e6;

/// The lookup tables for packed messages of one dimension over one field.
#[derive(Debug)]
pub struct Numbering {
    field: Field,
    /// The number of symbols in the lower half of a message, and in the upper half.
    pub halves: [usize; 2],
    /// A lookup table that rereads a half's base-p digits in base 2p − 1, where p is the field's
    /// characteristic: for p = 3, 12₃ becomes 12₅. Two halves in this form can be added as integers
    /// without carries.
    spread: Vec<u32>,
    /// A lookup table that reduces each digit of a base-(2p − 1) number modulo p, and rereads the
    /// digits in base p: for p = 3, 14₅ becomes 11₃. It is the last step of adding two halves in
    /// odd characteristic p.
    gathered: Vec<u32>,
    /// A lookup table that writes each nonzero half as a scalar times a monic half. An entry holds
    /// the monic half's index among all monic halves, and the scalar's discrete logarithm.
    leads: Vec<(u32, u32)>,
    /// The number of monic lower halves, and of monic upper halves.
    monics: [u64; 2],
}

/// A linear or semilinear map of messages, stored as lookup tables. One table holds the image of
/// each possible lower half, and the other of each possible upper half. A message's image is the
/// sum of the images of its two halves.
pub struct TabulatedMap([Vec<PackedMessage>; 2]);

impl Numbering {
    /// Whether the lookup tables for messages of this dimension stay within [`MOST_ENTRIES`].
    pub fn fits(field: &Field, dimension: usize) -> bool {
        let p = field.characteristic();
        let digits = field.q().ilog(field.characteristic());
        let base = if p == 2 { 2.0 } else { (2 * p - 1) as f64 };
        (0..digits as usize * dimension.div_ceil(2)).fold(1.0, |size, _| size * base)
            <= MOST_ENTRIES
    }

    pub fn new(field: &Field, dimension: usize) -> Self {
        let q = field.q() as u32;
        let p = field.characteristic() as u32;
        let tables = field.tables();
        let halves = [dimension.div_ceil(2), dimension / 2];
        let size = q.pow(halves[0] as u32);

        let mut spread = vec![0];
        let mut gathered = vec![0];
        // In characteristic 2, addition is XOR, and neither table is used.
        if p != 2 {
            // Two base-p digits add up to less than this base, so their sum never carries.
            let base = 2 * p - 1;
            for half in 1..size {
                spread.push(spread[(half / p) as usize] * base + half % p);
            }
            for sum in 1..base.pow(size.ilog(p)) {
                gathered.push(gathered[(sum / base) as usize] * p + sum % base % p);
            }
        }

        let lead = |half: u32| {
            let top = half.checked_ilog(q).unwrap_or(0);
            let symbol = |power: u32| (half / q.pow(power) % q) as u16;
            let inverse = tables.inv(symbol(top).max(1));
            let lower = (0..top)
                .rev()
                .fold(0, |lower, power| lower * q + u32::from(tables.mul(symbol(power), inverse)));
            ((q.pow(top) - 1) / (q - 1) + lower, tables.log(symbol(top)))
        };
        let monics = halves.map(|half| u64::from((q.pow(half as u32) - 1) / (q - 1)));
        Self {
            field: field.clone(),
            halves,
            spread,
            gathered,
            leads: (0..size).map(lead).collect(),
            monics,
        }
    }

    /// The number of nonzero messages up to scalars, which is (q^k − 1)/(q − 1).
    pub fn projective_points(&self) -> u64 {
        self.monics[0] + self.monics[1] + self.monics[0] * self.monics[1] * (self.field.q() - 1)
    }

    /// The number of possible lower halves.
    pub fn half_size(&self) -> usize {
        self.leads.len()
    }

    /// Picks a random message whose lower half is nonzero.
    pub fn random(&self, rng: &mut Rng) -> PackedMessage {
        let [lows, highs] = self.halves.map(|half| (self.field.q() as u32).pow(half as u32));
        [rng.u32(1..lows), rng.u32(..highs)]
    }

    /// Every nonzero message up to scalars, each as its monic multiple.
    pub fn all(&self) -> impl Iterator<Item = PackedMessage> {
        let q = self.field.q() as u32;
        let monic = move |symbols: usize| {
            (0..symbols as u32).flat_map(move |top| q.pow(top)..2 * q.pow(top))
        };
        let lows = self.leads.len() as u32;
        let upper =
            monic(self.halves[1]).flat_map(move |high| (0..lows).map(move |low| [low, high]));
        monic(self.halves[0]).map(|low| [low, 0]).chain(upper)
    }

    /// Numbers the nonzero messages so that two get the same index exactly when one is a scalar
    /// multiple of the other. The index is below [`projective_points`](Self::projective_points).
    #[inline]
    pub fn index(&self, [low, high]: PackedMessage) -> usize {
        let (lower, lower_log) = self.leads[low as usize];
        let (upper, upper_log) = self.leads[high as usize];
        let [lows, highs] = self.monics.map(|count| count as usize);
        let units = self.field.q() as u32 - 1;
        match (low, high) {
            (_, 0) => lower as usize,
            (0, _) => lows + upper as usize,
            _ => {
                let ratio = lower_log.wrapping_sub(upper_log);
                let ratio = ratio.min(ratio.wrapping_add(units)) as usize;
                lows + highs + (upper as usize * lows + lower as usize) * units as usize + ratio
            }
        }
    }

    /// Unpacks a message into its symbols.
    pub fn message(&self, pair: PackedMessage) -> Vec<u16> {
        let q = self.field.q() as u32;
        let symbols = |side: usize| {
            (0..self.halves[side] as u32).map(move |power| (pair[side] / q.pow(power) % q) as u16)
        };
        symbols(0).chain(symbols(1)).collect()
    }

    /// Multiplies every possible lower half by the first rows of `matrix`, and every possible upper
    /// half by the remaining rows. Returns the two lists of products, each flattened and in the
    /// numeric order of the halves.
    #[inline(always)]
    pub fn spans(&self, matrix: &Matrix) -> [Vec<u16>; 2] {
        let mut spans = [vec![0; matrix.width()], vec![0; matrix.width()]];
        for (index, row) in matrix.rows().enumerate() {
            let span = &mut spans[usize::from(index >= self.halves[0])];
            let repeated = row.repeat(span.len() / row.len());
            for c in 1..self.field.q() {
                span.extend_from_within(..repeated.len());
                let start = span.len() - repeated.len();
                self.field.tables().add_multiple(&mut span[start..], c as u16, &repeated);
            }
        }
        spans
    }

    /// Tabulates the linear map that multiplies a message by the square `matrix`.
    pub fn map(&self, matrix: &Matrix) -> TabulatedMap {
        let q = self.field.q() as u32;
        let is_binary = self.field.characteristic() == 2;
        // Store the images in the form that adds without carries.
        let number = |symbols: &[u16]| {
            let half = symbols.iter().rev().fold(0, |half, &c| half * q + u32::from(c));
            if is_binary { half } else { self.spread[half as usize] }
        };
        let pair =
            |image: &[u16]| [number(&image[..self.halves[0]]), number(&image[self.halves[0]..])];
        TabulatedMap(
            self.spans(matrix).map(|span| span.chunks_exact(matrix.width()).map(pair).collect()),
        )
    }

    /// Tabulates the semilinear map `multiplier`, which applies a field automorphism to each symbol
    /// of a message, and then multiplies the message by a matrix.
    pub fn multiplier_map(&self, multiplier: &Multiplier) -> TabulatedMap {
        let q = self.field.q() as usize;
        let symbols: Vec<usize> =
            (0..q).map(|symbol| multiplier.conjugate(&self.field, symbol as u16).into()).collect();
        let mut conjugates = vec![0];
        for half in 1..self.half_size() {
            conjugates.push(conjugates[half / q] * q + symbols[half % q]);
        }
        let TabulatedMap(linear) = self.map(&multiplier.matrix);
        TabulatedMap(
            linear.map(|images| {
                conjugates[..images.len()].iter().map(|&half| images[half]).collect()
            }),
        )
    }

    /// The endless sequence of `start` and its images under repeated application of `map`.
    pub fn images(
        &self,
        map: &TabulatedMap,
        start: PackedMessage,
    ) -> impl Iterator<Item = PackedMessage> {
        successors(Some(start), |&message| Some(self.apply(map, message)))
    }

    /// The image of a packed message under `map`.
    #[inline]
    pub fn apply(&self, map: &TabulatedMap, [low, high]: PackedMessage) -> PackedMessage {
        let (a, b) = (map.0[0][low as usize], map.0[1][high as usize]);
        match self.field.characteristic() {
            2 => [a[0] ^ b[0], a[1] ^ b[1]],
            _ => [0, 1].map(|side| self.gathered[(a[side] + b[side]) as usize]),
        }
    }
}

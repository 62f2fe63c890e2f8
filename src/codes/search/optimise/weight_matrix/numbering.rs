//! Messages as pairs of numbers, so that a linear map or an index takes a few lookups.

use std::iter::successors;

use fastrand::Rng;

use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::codes::search::families::Multiplier;

/// The lower and the upper half of a message, each read as digits in base q.
pub type Pair = [u32; 2];

/// The size of the largest table.
const MOST_ENTRIES: f64 = 8e6;

#[derive(Debug)]
pub struct Numbering {
    field: Field,
    /// The symbols in each half.
    pub halves: [usize; 2],
    /// A half with its digits over the prime field spread out, so that adding two carries nothing,
    /// and the way back from such a sum. In characteristic 2 neither is needed.
    spread: Vec<u32>,
    gathered: Vec<u32>,
    /// For a nonzero half: the number of its monic multiple, and the logarithm of its top symbol.
    leads: Vec<(u32, u32)>,
    /// How many monic values each half has.
    monics: [u64; 2],
}

/// The images of each half, spread out.
pub struct Map([Vec<Pair>; 2]);

impl Numbering {
    /// Whether the tables are of a sensible size.
    pub fn fits(field: &Field, dimension: usize) -> bool {
        let (p, digits) = (field.characteristic(), field.q().ilog(field.characteristic()));
        let base = if p == 2 { 2.0 } else { (2 * p - 1) as f64 };
        (0..digits as usize * dimension.div_ceil(2)).fold(1.0, |size, _| size * base)
            <= MOST_ENTRIES
    }

    pub fn new(field: &Field, dimension: usize) -> Self {
        let (q, p, tables) = (field.q() as u32, field.characteristic() as u32, field.tables());
        let halves = [dimension.div_ceil(2), dimension / 2];
        let size = q.pow(halves[0] as u32);

        let mut spread = vec![0];
        let mut gathered = vec![0];
        if p != 2 {
            // The sum of two digits is below this.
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

    /// The number of nonzero messages, up to scalars.
    pub fn points(&self) -> u64 {
        self.monics[0] + self.monics[1] + self.monics[0] * self.monics[1] * (self.field.q() - 1)
    }

    /// How many values the lower half has.
    pub fn half_size(&self) -> usize {
        self.leads.len()
    }

    /// A message that is not zero.
    pub fn random(&self, rng: &mut Rng) -> Pair {
        let [lows, highs] = self.halves.map(|half| (self.field.q() as u32).pow(half as u32));
        [rng.u32(1..lows), rng.u32(..highs)]
    }

    /// One multiple of each nonzero message.
    pub fn all(&self) -> impl Iterator<Item = Pair> {
        let q = self.field.q() as u32;
        let monic = move |symbols: usize| {
            (0..symbols as u32).flat_map(move |top| q.pow(top)..2 * q.pow(top))
        };
        let lows = self.leads.len() as u32;
        let upper =
            monic(self.halves[1]).flat_map(move |high| (0..lows).map(move |low| [low, high]));
        monic(self.halves[0]).map(|low| [low, 0]).chain(upper)
    }

    /// A number below [`points`](Self::points), which the multiples of a nonzero message share.
    #[inline]
    pub fn index(&self, [low, high]: Pair) -> usize {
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

    pub fn message(&self, pair: Pair) -> Vec<u16> {
        let q = self.field.q() as u32;
        let symbols = |side: usize| {
            (0..self.halves[side] as u32).map(move |power| (pair[side] / q.pow(power) % q) as u16)
        };
        symbols(0).chain(symbols(1)).collect()
    }

    /// The sums of the rows of each half, in order, one after another.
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

    pub fn map(&self, matrix: &Matrix) -> Map {
        let (q, is_binary) = (self.field.q() as u32, self.field.characteristic() == 2);
        let number = |symbols: &[u16]| {
            let half = symbols.iter().rev().fold(0, |half, &c| half * q + u32::from(c));
            if is_binary { half } else { self.spread[half as usize] }
        };
        let pair =
            |image: &[u16]| [number(&image[..self.halves[0]]), number(&image[self.halves[0]..])];
        Map(self.spans(matrix).map(|span| span.chunks_exact(matrix.width()).map(pair).collect()))
    }

    pub fn multiplier_map(&self, multiplier: &Multiplier) -> Map {
        let q = self.field.q() as usize;
        let symbols: Vec<usize> =
            (0..q).map(|symbol| multiplier.conjugate(&self.field, symbol as u16).into()).collect();
        let mut conjugates = vec![0];
        for half in 1..self.half_size() {
            conjugates.push(conjugates[half / q] * q + symbols[half % q]);
        }
        let Map(linear) = self.map(&multiplier.matrix);
        Map(linear
            .map(|images| conjugates[..images.len()].iter().map(|&half| images[half]).collect()))
    }

    /// A message, its image, the image of that, and so on without end.
    pub fn images(&self, map: &Map, start: Pair) -> impl Iterator<Item = Pair> {
        successors(Some(start), |&message| Some(self.apply(map, message)))
    }

    #[inline]
    pub fn apply(&self, map: &Map, [low, high]: Pair) -> Pair {
        let (a, b) = (map.0[0][low as usize], map.0[1][high as usize]);
        match self.field.characteristic() {
            2 => [a[0] ^ b[0], a[1] ^ b[1]],
            _ => [0, 1].map(|side| self.gathered[(a[side] + b[side]) as usize]),
        }
    }
}

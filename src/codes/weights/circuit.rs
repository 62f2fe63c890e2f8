//! Binary messages modulo a large irreducible factor f of the check polynomial.
//!
//! They make a field, so their classes under the shift are the powers of one element, and need no
//! walk to find. One lookup for each few bits of a message gives both its codeword and the next.

use super::cosets::Tally;
use crate::algebra::integers::factor;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::error::Result;
use crate::workers;

/// A codeword is held in at most four words of bits.
pub(super) const LONGEST: usize = 256;
/// The subcode of the multiples of f is held in full.
pub(super) const MOST_SUBCODE_ROWS: usize = 10;
/// A message is looked up in chunks, which hold the 36 bits of the longest.
const CHUNKS: usize = 4;
const CHUNK_BITS: usize = 9;
const TASK_WORDS: u64 = 1 << 20;
/// Several stretches are walked at once, so that no lookup waits for the one before it.
const STRANDS: usize = 4;
/// The codewords of each are made this many at a time, and then weighed together.
const BATCH: usize = 64;

/// For each strand, for each word of bits, for each codeword.
type Batch<const N: usize> = [[[u64; BATCH]; N]; STRANDS];

/// A codeword in `N` words of bits, and a message.
#[derive(Clone, Copy)]
struct Entry<const N: usize>([u64; N], u64);

impl<const N: usize> Entry<N> {
    const ZERO: Self = Self([0; N], 0);

    fn new(word: &[u16], message: &[u16]) -> Self {
        Self(
            std::array::from_fn(|index| bits(word.chunks(64).nth(index).unwrap_or_default())),
            bits(message),
        )
    }

    #[inline(always)]
    fn plus(self, other: &Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] ^ other.0[index]), self.1 ^ other.1)
    }

    /// Every sum of some of them.
    fn span(basis: &[Self]) -> Vec<Self> {
        basis.iter().fold(vec![Self::ZERO], |sums, entry| {
            sums.iter().copied().chain(sums.iter().map(|sum| sum.plus(entry))).collect()
        })
    }
}

fn bits(digits: &[u16]) -> u64 {
    digits.iter().rev().fold(0, |bits, &digit| bits << 1 | u64::from(digit))
}

fn primitive_element(ring: Polynomials, f: &[u16]) -> Polynomial {
    let (units, mut rng) = ((1 << degree(f)) - 1, fastrand::Rng::with_seed(0));
    let primes = factor(units);
    loop {
        let element = trimmed((0..degree(f)).map(|_| rng.bool().into()).collect());
        if !element.is_empty()
            && primes.iter().all(|&(p, _)| ring.pow_mod(&element, units / p, f) != [1])
        {
            return element;
        }
    }
}

#[inline(always)]
fn fill<const N: usize>(
    batch: &mut Batch<N>,
    messages: &mut [u64; STRANDS],
    tables: &[[Entry<N>; 1 << CHUNK_BITS]; CHUNKS],
) {
    let mut current = *messages;
    for index in 0..BATCH {
        for (words, message) in batch.iter_mut().zip(&mut current) {
            let mut entry = Entry::ZERO;
            for (chunk, table) in tables.iter().enumerate() {
                entry =
                    entry.plus(&table[(*message >> (chunk * CHUNK_BITS)) as usize % table.len()]);
            }
            words.iter_mut().zip(entry.0).for_each(|(words, bits)| words[index] = bits);
            *message = entry.1;
        }
    }
    *messages = current;
}

/// Counts `other` plus each of the first `live` codewords of each strand, `times` times.
#[inline(always)]
fn count<const N: usize>(
    batch: &Batch<N>,
    other: &Entry<N>,
    live: [usize; STRANDS],
    times: u64,
    counts: &mut [[u64; STRANDS]],
) {
    for (words, live) in batch.iter().zip(live) {
        let mut weights = [0u64; BATCH];
        for (words, bits) in words.iter().zip(other.0) {
            weights
                .iter_mut()
                .zip(words)
                .for_each(|(weight, word)| *weight += u64::from((word ^ bits).count_ones()));
        }
        let (groups, rest) = weights[..live].as_chunks::<STRANDS>();
        for group in groups {
            (0..STRANDS).for_each(|copy| counts[group[copy] as usize][copy] += times);
        }
        rest.iter().for_each(|&weight| counts[weight as usize][0] += times);
    }
}

impl Tally<'_> {
    /// Counts the words of `code` whose messages are not multiples of `f`.
    pub(super) fn add_circuit(
        &mut self,
        code: &Matrix,
        subcode: &Matrix,
        f: &[u16],
        progress: std::ops::Range<f64>,
    ) -> Result<()> {
        match code.width().div_ceil(64) {
            ..=2 => self.walk::<2>(code, subcode, f, progress),
            _ => self.walk::<4>(code, subcode, f, progress),
        }
    }

    fn walk<const N: usize>(
        &mut self,
        code: &Matrix,
        subcode: &Matrix,
        f: &[u16],
        progress: std::ops::Range<f64>,
    ) -> Result<()> {
        let ring = Polynomials::over(self.field);
        let (step, period) = (primitive_element(ring, f), ring.period(f) as u64);
        let times_step =
            std::iter::successors(Some(step.clone()), |m| Some(ring.mul_mod(m, &[0, 1], f)));
        let basis: Vec<Entry<N>> = code
            .rows()
            .take(degree(f))
            .zip(times_step)
            .map(|(row, next)| Entry::new(row, &next))
            .collect();
        let mut tables = Box::new([[Entry::ZERO; 1 << CHUNK_BITS]; CHUNKS]);
        for (table, span) in tables.iter_mut().zip(basis.chunks(CHUNK_BITS).map(Entry::span)) {
            table[..span.len()].copy_from_slice(&span);
        }
        let subcode =
            Entry::span(&Vec::from_iter(subcode.rows().map(|row| Entry::<N>::new(row, &[]))));

        let classes = ((1 << degree(f)) - 1) / period;
        let each = TASK_WORDS / (STRANDS * subcode.len()) as u64;
        let (tasks, control) = (classes.div_ceil(each * STRANDS as u64), self.control);
        let work = |counts: &mut Vec<[u64; STRANDS]>, task: u64| {
            let starts: [u64; STRANDS] =
                std::array::from_fn(|strand| (task * STRANDS as u64 + strand as u64) * each);
            let mut messages = starts.map(|start| bits(&ring.pow_mod(&step, start, f)));
            let mut batch = [[[0; BATCH]; N]; STRANDS];
            for offset in (0..each).step_by(BATCH) {
                let live = starts
                    .map(|start| classes.saturating_sub(start + offset).min(BATCH as u64) as usize);
                vectorised(
                    #[inline(always)]
                    || {
                        fill(&mut batch, &mut messages, &tables);
                        for other in &subcode {
                            count(&batch, other, live, period, counts);
                        }
                    },
                );
            }
            let done = task as f64 / tasks as f64;
            control.report(progress.start + (progress.end - progress.start) * done).is_ok()
        };
        let parts = workers::share(tasks, || vec![[0; STRANDS]; code.width() + 1], work);
        self.gather(parts);
        control.report(progress.end)
    }
}

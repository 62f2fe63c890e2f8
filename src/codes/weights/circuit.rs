//! Binary messages modulo a large irreducible factor f of the check polynomial.
//!
//! They make a field, so their classes under the shift are the powers of one element, and need no
//! walk to find. One lookup for each few bits of a message gives both its codeword and the next.

use super::cosets::Tally;
use crate::algebra::integers::factor;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::algebra::simd::vectorised;
use crate::codes::rows::Rows;
use crate::error::Result;
use crate::workers;

/// A codeword is held in at most four words of bits.
pub(super) const LONGEST: usize = 256;
/// The subcode of the multiples of f is held in full.
pub(super) const MOST_SUBCODE_ROWS: usize = 10;
const CHUNK_BITS: usize = 10;
const TASK_WORDS: u64 = 1 << 20;
/// Several stretches are walked at once, so that no lookup waits for the one before it.
const STRANDS: usize = 4;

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

impl Tally<'_> {
    /// Counts the words of `code` whose messages are not multiples of `f`.
    pub(super) fn add_circuit(
        &mut self,
        code: &Rows,
        subcode: &Rows,
        f: &[u16],
        progress: std::ops::Range<f64>,
    ) -> Result<()> {
        match code.length.div_ceil(64) {
            ..=2 => self.walk::<2>(code, subcode, f, progress),
            _ => self.walk::<4>(code, subcode, f, progress),
        }
    }

    fn walk<const N: usize>(
        &mut self,
        code: &Rows,
        subcode: &Rows,
        f: &[u16],
        progress: std::ops::Range<f64>,
    ) -> Result<()> {
        let ring = Polynomials::over(code.field);
        let (step, period) = (primitive_element(ring, f), ring.period(f) as u64);
        let times_step =
            std::iter::successors(Some(step.clone()), |m| Some(ring.mul_mod(m, &[0, 1], f)));
        let basis: Vec<Entry<N>> = code.rows[..degree(f)]
            .iter()
            .zip(times_step)
            .map(|(row, next)| Entry::new(row, &next))
            .collect();
        let tables: Vec<_> = basis.chunks(CHUNK_BITS).map(Entry::span).collect();
        let subcode =
            Entry::span(&Vec::from_iter(subcode.rows.iter().map(|row| Entry::new(row, &[]))));

        let classes = ((1 << degree(f)) - 1) / period;
        let each = TASK_WORDS / (STRANDS * subcode.len()) as u64;
        let (tasks, control) = (classes.div_ceil(each * STRANDS as u64), self.control);
        let work = |counts: &mut Vec<[u64; STRANDS]>, task: u64| {
            let starts: [u64; STRANDS] =
                std::array::from_fn(|strand| (task * STRANDS as u64 + strand as u64) * each);
            let mut messages = starts.map(|start| bits(&ring.pow_mod(&step, start, f)));
            vectorised(
                #[inline(always)]
                || {
                    for offset in 0..each {
                        for strand in
                            (0..STRANDS).filter(|&strand| starts[strand] + offset < classes)
                        {
                            let (mut entry, mut rest) = (Entry::ZERO, messages[strand] as usize);
                            for table in &tables {
                                (entry, rest) = (
                                    entry.plus(&table[rest % (1 << CHUNK_BITS)]),
                                    rest >> CHUNK_BITS,
                                );
                            }
                            messages[strand] = entry.1;
                            for other in &subcode {
                                let weight: u32 =
                                    entry.plus(other).0.iter().map(|bits| bits.count_ones()).sum();
                                counts[weight as usize][strand] += period;
                            }
                        }
                    }
                },
            );
            control
                .report(
                    progress.start + (progress.end - progress.start) * task as f64 / tasks as f64,
                )
                .is_ok()
        };
        let parts = workers::share(tasks, || vec![[0; STRANDS]; code.length + 1], work);
        self.gather(parts);
        control.report(progress.end)
    }
}

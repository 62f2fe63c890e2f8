//! Counting the weights of a binary code whose check polynomial has a large irreducible factor f.
//! The messages modulo f form a field, with a primitive element α. Each nonzero message is a shift
//! of one of the first few *powers* 1, α, α², …, so only those are encoded, by lookup tables.
//!
//! The tables give both a power's codeword and the next power. No enumeration is needed to find the
//! classes of messages under the shift. There is one lookup table for every few bits of a message.

use super::cosets::WeightCounts;
use crate::algebra::integers::factor;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::error::Result;
use crate::workers;

/// The greatest code length for this method, which holds a codeword in at most four `u64`s.
pub(super) const LONGEST: usize = 256;
/// The greatest dimension allowed for the subcode whose messages are multiples of f. All of that
/// subcode's words are held in memory.
pub(super) const MOST_SUBCODE_ROWS: usize = 10;
/// The number of lookup tables that encode a message. Each table handles one chunk of 9 message
/// bits. Four chunks cover dimension 36, the greatest at which the program counts a binary code's
/// weights.
const CHUNKS: usize = 4;
/// The number of message bits that index one lookup table.
const CHUNK_BITS: usize = 9;
/// The number of codewords whose weights one parallel task counts.
const TASK_WORDS: u64 = 1 << 20;
/// The number of separate ranges of powers of α that one task encodes side by side. Interleaving
/// them lets the processor overlap their table lookups.
const STRANDS: usize = 4;
/// The number of consecutive powers of α that are encoded before their weights are counted.
const BATCH: usize = 64;

/// A batch of binary codewords, each packed into `N` integers. The batch has several sequences,
/// each of which holds the codewords of consecutive powers of α. `batch[s][j][i]` is integer j of
/// codeword i in sequence s.
type CodewordBatch<const N: usize> = [[[u64; BATCH]; N]; STRANDS];

/// The lookup table entry for a message m. It holds the codeword of m, packed into `N` integers,
/// and the next message m·α. Both are linear in m, so entries can be added by XOR.
#[derive(Clone, Copy)]
struct PowerEntry<const N: usize>([u64; N], u64);

impl<const N: usize> PowerEntry<N> {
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

    /// Returns the sum of every subset of `basis`. Sum number i includes `basis[j]` if bit j of i
    /// is set.
    fn span(basis: &[Self]) -> Vec<Self> {
        basis.iter().fold(vec![Self::ZERO], |sums, entry| {
            sums.iter().copied().chain(sums.iter().map(|sum| sum.plus(entry))).collect()
        })
    }
}

/// Packs up to 64 binary digits into an integer, with the first digit as the lowest bit.
fn bits(digits: &[u16]) -> u64 {
    digits.iter().rev().fold(0, |bits, &digit| bits << 1 | u64::from(digit))
}

/// Finds a generator of the multiplicative group of the field GF(2)\[x\]/f.
fn primitive_element(ring: Polynomials, f: &[u16]) -> Polynomial {
    let units = (1 << degree(f)) - 1;
    let mut rng = fastrand::Rng::with_seed(0);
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

/// Fills `batch` with the codewords of m, m·α, m·α², …, for each starting message m in `messages`.
/// Each m is then multiplied by α^[`BATCH`], ready for the next call.
#[inline(always)]
fn fill<const N: usize>(
    batch: &mut CodewordBatch<N>,
    messages: &mut [u64; STRANDS],
    tables: &[[PowerEntry<N>; 1 << CHUNK_BITS]; CHUNKS],
) {
    let mut current = *messages;
    for index in 0..BATCH {
        for (words, message) in batch.iter_mut().zip(&mut current) {
            let mut entry = PowerEntry::ZERO;
            for (chunk, table) in tables.iter().enumerate() {
                entry =
                    entry.plus(&table[(*message >> (chunk * CHUNK_BITS)) as usize % table.len()]);
            }
            words.iter_mut().zip(entry.0).for_each(|(words, bits)| words[index] = bits);
            // The next power comes from the lookups on this one, so a strand must wait for them.
            *message = entry.1;
        }
    }
    *messages = current;
}

/// For each codeword c in `batch`, adds `times` to the counter in `counts` for the weight of
/// c + `other`. Only the first `live[s]` codewords of each `batch[s]` are used.
#[inline(always)]
fn count<const N: usize>(
    batch: &CodewordBatch<N>,
    other: &PowerEntry<N>,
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

impl WeightCounts<'_> {
    /// Counts the weights of the codewords of the binary `code`, except those in `subcode`. The
    /// subcode consists of the codewords whose messages are multiples of the irreducible polynomial
    /// `f`.
    pub(super) fn add_by_powers(
        &mut self,
        code: &Matrix,
        subcode: &Matrix,
        f: &[u16],
        progress: std::ops::Range<f64>,
    ) -> Result<()> {
        match code.width().div_ceil(64) {
            ..=2 => self.add_by_powers_sized::<2>(code, subcode, f, progress),
            _ => self.add_by_powers_sized::<4>(code, subcode, f, progress),
        }
    }

    /// The body of [`add_by_powers`](Self::add_by_powers), for codewords that fit in `N` integers
    /// of 64 bits.
    fn add_by_powers_sized<const N: usize>(
        &mut self,
        code: &Matrix,
        subcode: &Matrix,
        f: &[u16],
        progress: std::ops::Range<f64>,
    ) -> Result<()> {
        let ring = Polynomials::over(self.field);
        let step = primitive_element(ring, f);
        let period = ring.period(f) as u64;
        let times_step =
            std::iter::successors(Some(step.clone()), |m| Some(ring.mul_mod(m, &[0, 1], f)));
        let basis: Vec<PowerEntry<N>> = code
            .rows()
            .take(degree(f))
            .zip(times_step)
            .map(|(row, next)| PowerEntry::new(row, &next))
            .collect();
        let mut tables = Box::new([[PowerEntry::ZERO; 1 << CHUNK_BITS]; CHUNKS]);
        for (table, span) in tables.iter_mut().zip(basis.chunks(CHUNK_BITS).map(PowerEntry::span)) {
            table[..span.len()].copy_from_slice(&span);
        }
        let subcode = PowerEntry::span(&Vec::from_iter(
            subcode.rows().map(|row| PowerEntry::<N>::new(row, &[])),
        ));

        let classes = ((1 << degree(f)) - 1) / period;
        let each = TASK_WORDS / (STRANDS * subcode.len()) as u64;
        let tasks = classes.div_ceil(each * STRANDS as u64);
        let control = self.control;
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
                            // Each word stands for its `period` shifts, which have the same weight.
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

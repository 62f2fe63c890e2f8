//! The *sieve* searches for a block of columns to add to a code. Each *constraint* is a message and
//! the weight that the block must add to its codeword. Candidate blocks are linear combinations of
//! some *basis blocks*, and are tested in *batches* of up to 512 that differ only in a few
//! coefficients.
//!
//! A *failure* is a constraint that a block does not meet. The sieve tries the combinations in
//! order until its budget runs out. It uses bit slicing, as in E. Biham, "A fast new DES
//! implementation in software", FSE 1997: each candidate has a *lane*, which is one bit of a
//! 512-bit register.
//!
//! The candidates of one *batch* differ only in their first few coefficients, and share the rest.
//! At each coordinate, a message's symbol is then a linear function of the varying coefficients,
//! plus a constant. A [`SieveTable`] holds the nonzero lanes for every such function and constant.

use std::array;
use std::sync::OnceLock;

use fastrand::Rng;

use crate::algebra::Field;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::codes::search::cycles;
use crate::codes::sliced::{BitLanes, GROUP, LANES, LARGEST_Q, LaneCounters};
use crate::control::Control;
use crate::error::Result;

/// The number of bits in the counter that records how many constraints a candidate block fails.
const COUNTER_BITS: usize = 7;
/// The sieve discards any candidate block that fails this many constraints, because it cannot count
/// higher.
pub const MOST_FAILURES: usize = 1 << COUNTER_BITS;
/// The minimum number of candidate blocks in a batch. Each candidate takes one bit of a 512-bit
/// register, and this minimum keeps the register at least two thirds full.
const FEWEST_LANES: usize = (2 * LANES).div_ceil(3);
/// The number of batches between checks for cancellation.
const BATCHES_PER_CHECK: u64 = 16;

/// A lookup table that lets the sieve test a whole batch at once. For one coordinate of a codeword,
/// a lookup gives one bit for each candidate block, which is set if that block makes the symbol
/// nonzero.
#[derive(Debug)]
pub struct SieveTable {
    /// The number of coefficients that vary within a batch.
    varying: usize,
    /// The number of candidate blocks in a batch. Each takes one bit (a lane) of a vector register.
    lanes: usize,
    /// The table's entries, built on first use. Each is a bit mask of the candidate blocks in a
    /// batch that make some codeword symbol nonzero.
    nonzero: OnceLock<Vec<BitLanes>>,
}

impl SieveTable {
    /// Prepares the table for a field, or returns `None` if q is too large for bit slicing to pay.
    pub fn new(field: &Field) -> Option<Self> {
        let q = Some(field.q()).filter(|&q| q <= LARGEST_Q)? as usize;
        let varying = (1..).find(|&count| q.pow(count) >= FEWEST_LANES)?;
        Some(Self {
            varying: varying as usize,
            lanes: q.pow(varying).min(LANES),
            nonzero: OnceLock::new(),
        })
    }

    fn nonzero(&self, field: &Field) -> &[BitLanes] {
        // The table is built on first use, because most short searches never need it.
        self.nonzero.get_or_init(|| {
            let q = field.q() as usize;
            let digits = |number| Vec::from_iter(digits(number, q, self.varying));
            let coefficients =
                Matrix::from_rows(self.varying, (0..self.lanes).map(digits)).transposed();

            // Let v be a candidate's vector of the coefficients that vary within the batch. Each
            // symbol of a codeword is then f(v) + c, for some linear function f and constant c. The
            // entry for (f, c) marks the candidates for which f(v) + c is nonzero.
            let mut table = vec![BitLanes::ALL; q.pow(self.varying as u32 + 1)];
            for (function, by_constant) in table.chunks_exact_mut(q).enumerate() {
                for (lane, value) in
                    coefficients.combine(field, &digits(function)).into_iter().enumerate()
                {
                    by_constant[usize::from(field.tables().neg(value))].0[lane / 64] ^=
                        1 << (lane % 64);
                }
            }
            table
        })
    }
}

/// The lowest `count` digits of `number` in base `q`, the least significant first.
fn digits(number: usize, q: usize, count: usize) -> impl Iterator<Item = u16> {
    (0..count as u32).map(move |power| (number / q.pow(power) % q) as u16)
}

/// A requirement on a block: encoding `message` with the block's columns must give at least
/// `weight` nonzero symbols.
pub struct WeightConstraint {
    pub message: Vec<u16>,
    pub weight: usize,
}

/// A block that the sieve has found.
pub struct SievedBlock {
    /// The block's coefficient for each basis block.
    pub coefficients: Vec<u16>,
    /// The number of constraints that the block fails.
    pub failures: usize,
}

/// The codewords of one constraint's message, precomputed so that a whole batch can be tested
/// against the constraint by table lookups.
struct EncodedConstraint {
    /// The codewords that result from encoding the message with each basis block, placed end to
    /// end.
    words: Vec<u16>,
    /// For each coordinate, the offset of the [`SieveTable`] entries to use there. The offset
    /// encodes how the codeword's symbol depends on the coefficients that vary within a batch.
    functions: Vec<u32>,
    /// The part of the message's codeword that is the same for every candidate in a batch. It comes
    /// from the basis blocks whose coefficients are fixed in that batch.
    constants: Vec<u16>,
    /// The coefficients that were fixed in the last batch to be tested against this constraint.
    /// Comparing them with the next batch's shows which terms of the codeword need updating.
    shared: Vec<u16>,
}

/// A search in progress for the linear combination of basis blocks that fails the fewest
/// constraints.
pub struct Sieve<'a> {
    field: &'a Field,
    table: &'a SieveTable,
    /// The generator matrices of the basis blocks, side by side. Each is padded with zero columns,
    /// to the same width.
    blocks: Matrix,
    /// The number of columns in a block, including padding. The sieve counts weights [`GROUP`]
    /// columns at a time, so this is a multiple of `GROUP`.
    width: usize,
    /// The number of basis blocks.
    points: usize,
    /// The constraints, in descending order of the weight that they require. The hardest are thus
    /// tested first, so that most batches are rejected early.
    constraints: Vec<WeightConstraint>,
    /// The first few `constraints`, in a form that is ready for table lookups. A constraint is
    /// converted only when some batch first has to be tested against it.
    encoded: Vec<EncodedConstraint>,
    /// The coefficients that all the candidate blocks of the next batch share.
    shared: Vec<u16>,
    batches_left: u64,
    /// The CPU cycles that the sieve has taken so far.
    pub spent: f64,
}

impl<'a> Sieve<'a> {
    /// Starts a sieve at a random batch. `blocks` holds the generator matrix of each basis block.
    pub fn new(
        field: &'a Field,
        table: &'a SieveTable,
        blocks: &[Matrix],
        constraints: Vec<WeightConstraint>,
        rng: &mut Rng,
    ) -> Self {
        let width = blocks[0].width().next_multiple_of(GROUP);
        let points = blocks.len();
        let whole_width = width * points.max(table.varying);
        let row = |index: usize| {
            let mut row = vec![0; whole_width];
            for (part, block) in row.chunks_exact_mut(width).zip(blocks) {
                part[..block.width()].copy_from_slice(block.row(index));
            }
            row
        };

        let shared: Vec<u16> =
            (table.varying..points).map(|_| rng.u64(..field.q()) as u16).collect();
        Self {
            blocks: Matrix::from_rows(whole_width, (0..blocks[0].height()).map(row)),
            batches_left: field.q().saturating_pow(shared.len() as u32),
            field,
            table,
            width,
            points,
            constraints,
            encoded: Vec::new(),
            shared,
            spent: 0.0,
        }
    }

    /// Searches for the block that fails the fewest constraints. Returns `None` if every block
    /// tried fails at least `failures` constraints.
    ///
    /// `until` limits the sieve's total CPU cycles, including those of earlier calls. Each call
    /// resumes where the last one stopped.
    pub fn run(
        &mut self,
        mut failures: usize,
        until: f64,
        control: &Control,
    ) -> Result<Option<SievedBlock>> {
        let mut best = None;
        while self.spent < until && self.batches_left > 0 && failures > 0 {
            if self.batches_left.is_multiple_of(BATCHES_PER_CHECK) {
                control.check()?;
            }
            let found = vectorised(
                #[inline(always)]
                || self.try_batch(failures),
            );
            if let Some(found) = found {
                failures = found.failures;
                best = Some(found);
            }
            self.next_batch();
        }
        Ok(best)
    }

    /// Steps to the next batch. Batches are visited in order, by treating their fixed coefficients
    /// as the digits of a base-q counter.
    fn next_batch(&mut self) {
        for coefficient in &mut self.shared {
            *coefficient = (*coefficient + 1) % self.field.q() as u16;
            if *coefficient != 0 {
                break;
            }
        }
        self.batches_left -= 1;
    }

    /// Returns the block of the current batch that fails the fewest constraints, or `None` if every
    /// block fails at least `failures` of them.
    #[inline(always)]
    fn try_batch(&mut self, failures: usize) -> Option<SievedBlock> {
        // Each lane's counter is preset to overflow after `failures` failures, which rules the lane
        // out.
        let start = MOST_FAILURES - failures;
        let mut counter: [BitLanes; COUNTER_BITS] =
            array::from_fn(
                |bit| if start >> bit & 1 == 1 { BitLanes::ALL } else { BitLanes::NONE },
            );
        let mut out = BitLanes::from(self.table.lanes);

        let nonzero = self.table.nonzero(self.field);
        let mut tally = LaneCounters::new();
        let mut entries = vec![0; self.width];
        for index in 0..self.constraints.len() {
            self.find_entries(index, &mut entries);
            let too_light = (self.constraints[index].weight - 1).min(self.width);
            let mut carry = tally.exceeding(nonzero, &entries, too_light, out).not();
            for bit in &mut counter {
                (*bit, carry) = (bit.xor(carry), bit.and(carry));
            }
            out = out.or(carry);
            self.spent += cycles::sieve_batch(self.width);
            if out.is_all() {
                return None;
            }
        }

        let failures_in = |lane: usize| {
            let bit = |bit: usize| ((counter[bit].0[lane / 64] >> (lane % 64) & 1) as usize) << bit;
            (0..COUNTER_BITS).map(bit).sum::<usize>() - start
        };
        // Ties go to the last lane, because the first may be the zero block.
        let lane = out.unset().min_by_key(|&lane| (failures_in(lane), LANES - lane))?;
        let varying = digits(lane, self.field.q() as usize, self.table.varying);
        let coefficients = varying.chain(self.shared.iter().copied()).take(self.points).collect();
        Some(SievedBlock { coefficients, failures: failures_in(lane) })
    }

    /// Finds the [`SieveTable`] entries that are needed to test one constraint on the current
    /// batch. Writes their indices to `entries`, one for each coordinate of a block.
    #[inline(always)]
    fn find_entries(&mut self, constraint: usize, entries: &mut [u32]) {
        if constraint == self.encoded.len() {
            self.encode_next_constraint();
        }
        let tables = self.field.tables();
        let encoding = &mut self.encoded[constraint];
        let words = encoding.words.chunks_exact(self.width).skip(self.table.varying);
        for ((old, &new), word) in encoding.shared.iter_mut().zip(&self.shared).zip(words) {
            if *old != new {
                tables.add_multiple(
                    &mut encoding.constants,
                    tables.add(new, tables.neg(*old)),
                    word,
                );
                *old = new;
            }
        }
        for ((entry, function), &constant) in
            entries.iter_mut().zip(&encoding.functions).zip(&encoding.constants)
        {
            *entry = function + u32::from(constant);
        }
    }

    /// Encodes the message of the next constraint with every basis block, and caches the result in
    /// `encoded`.
    fn encode_next_constraint(&mut self) {
        let message = &self.constraints[self.encoded.len()].message;
        let words = self.blocks.combine(self.field, message);
        let mut functions = vec![0; self.width];
        for word in words.chunks_exact(self.width).take(self.table.varying).rev() {
            for (function, &symbol) in functions.iter_mut().zip(word) {
                *function = (*function + u32::from(symbol)) * self.field.q() as u32;
            }
        }
        self.spent += cycles::sieve_encoding(words.len(), message.len());
        self.encoded.push(EncodedConstraint {
            words,
            functions,
            constants: vec![0; self.width],
            shared: vec![0; self.shared.len()],
        });
    }
}

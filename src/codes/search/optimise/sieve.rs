//! A sieve for the block that fails the fewest of some demands, which tries 512 blocks at once.
//!
//! A block is a combination of the blocks of some basis points, and a *demand* is a message that needs a
//! certain weight in it. The method is to try blocks in turn until a budget runs out, with bit slicing as in E. Biham, "A fast new DES
//! implementation in software", FSE 1997: each of 512 *lanes* is one bit of a register.
//!
//! The blocks of a *tile* differ only in their first few coefficients. At each coordinate, a message's symbol
//! is then a linear function of those plus a constant, and one table has the lanes for every such pair.

use std::array;
use std::sync::OnceLock;

use fastrand::Rng;

use crate::algebra::Field;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::codes::search::cycles;
use crate::codes::sliced::{GROUP, LANES, LARGEST_Q, Lanes, Tally};
use crate::control::Control;
use crate::error::Result;

/// Failures are counted in this many bits.
const BITS: usize = 7;
pub const MOST_FAILURES: usize = 1 << BITS;
/// A tile takes enough coefficients to fill this many lanes.
const FEWEST_LANES: usize = (2 * LANES).div_ceil(3);
const TILES_PER_CHECK: u64 = 16;

#[derive(Debug)]
pub struct SieveTable {
    /// How many coefficients vary within a tile.
    varying: usize,
    /// How many lanes are in use.
    lanes: usize,
    /// For each function and each constant, the lanes in which their sum is not zero. It is made when
    /// it is first wanted, for most short searches never do.
    nonzero: OnceLock<Vec<Lanes>>,
}

impl SieveTable {
    /// There is none for a large q.
    pub fn new(field: &Field) -> Option<Self> {
        let q = Some(field.q()).filter(|&q| q <= LARGEST_Q)? as usize;
        let varying = (1..).find(|&count| q.pow(count) >= FEWEST_LANES)?;
        Some(Self {
            varying: varying as usize,
            lanes: q.pow(varying).min(LANES),
            nonzero: OnceLock::new(),
        })
    }

    fn nonzero(&self, field: &Field) -> &[Lanes] {
        self.nonzero.get_or_init(|| {
            let q = field.q() as usize;
            let digits = |number| Vec::from_iter(digits(number, q, self.varying));
            let coefficients =
                Matrix::from_rows(self.varying, (0..self.lanes).map(digits)).transposed();

            let mut table = vec![Lanes::ALL; q.pow(self.varying as u32 + 1)];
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

/// The lowest digits of a number in base q.
fn digits(number: usize, q: usize, count: usize) -> impl Iterator<Item = u16> {
    (0..count as u32).map(move |power| (number / q.pow(power) % q) as u16)
}

/// A message, and the weight that it needs in the block.
pub struct Demand {
    pub message: Vec<u16>,
    pub weight: usize,
}

/// A block, by its coefficient for each basis point.
pub struct Sieved {
    pub coefficients: Vec<u16>,
    pub failures: usize,
}

/// A demand, made ready.
struct Test {
    /// Its word in the block of each basis point.
    words: Vec<u16>,
    /// For each coordinate, where its function starts in the table.
    functions: Vec<u32>,
    /// The constants: its word for the shared coefficients as they last were.
    constants: Vec<u16>,
    shared: Vec<u16>,
}

pub struct Sieve<'a> {
    field: &'a Field,
    table: &'a SieveTable,
    /// The blocks of the basis points, side by side, each padded to `width`.
    blocks: Matrix,
    width: usize,
    points: usize,
    /// The hardest first.
    demands: Vec<Demand>,
    /// One for each demand that some tile has come as far as.
    tests: Vec<Test>,
    /// The coefficients that the lanes of the next tile share.
    shared: Vec<u16>,
    tiles_left: u64,
    /// The cycles that it has taken.
    pub spent: f64,
}

impl<'a> Sieve<'a> {
    /// `blocks` has the matrix of the block of each basis point. It starts from a random tile.
    pub fn new(
        field: &'a Field,
        table: &'a SieveTable,
        blocks: &[Matrix],
        demands: Vec<Demand>,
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
            tiles_left: field.q().saturating_pow(shared.len() as u32),
            field,
            table,
            width,
            points,
            demands,
            tests: Vec::new(),
            shared,
            spent: 0.0,
        }
    }

    /// Goes on until it has spent `until` cycles in all, or has met a block that fails no demand.
    /// Gives the block that failed fewest, if that was under `failures`.
    pub fn run(
        &mut self,
        mut failures: usize,
        until: f64,
        control: &Control,
    ) -> Result<Option<Sieved>> {
        let mut best = None;
        while self.spent < until && self.tiles_left > 0 && failures > 0 {
            if self.tiles_left.is_multiple_of(TILES_PER_CHECK) {
                control.check()?;
            }
            let found = vectorised(
                #[inline(always)]
                || self.try_tile(failures),
            );
            if let Some(found) = found {
                failures = found.failures;
                best = Some(found);
            }
            self.next_tile();
        }
        Ok(best)
    }

    fn next_tile(&mut self) {
        for coefficient in &mut self.shared {
            *coefficient = (*coefficient + 1) % self.field.q() as u16;
            if *coefficient != 0 {
                break;
            }
        }
        self.tiles_left -= 1;
    }

    /// The tile's block with the fewest failures, if that is under `failures`.
    #[inline(always)]
    fn try_tile(&mut self, failures: usize) -> Option<Sieved> {
        // Each lane's counter starts so that it overflows at that many, which puts the lane out.
        let start = MOST_FAILURES - failures;
        let mut counter: [Lanes; BITS] =
            array::from_fn(|bit| if start >> bit & 1 == 1 { Lanes::ALL } else { Lanes::NONE });
        let mut out = Lanes::from(self.table.lanes);

        let nonzero = self.table.nonzero(self.field);
        let mut tally = Tally::new();
        let mut entries = vec![0; self.width];
        for index in 0..self.demands.len() {
            self.find_entries(index, &mut entries);
            let too_light = (self.demands[index].weight - 1).min(self.width);
            let mut carry = tally.exceeding(nonzero, &entries, too_light, out).not();
            for bit in &mut counter {
                (*bit, carry) = (bit.xor(carry), bit.and(carry));
            }
            out = out.or(carry);
            self.spent += cycles::sieve_test(self.width);
            if out.is_all() {
                return None;
            }
        }

        let failures_in = |lane: usize| {
            let bit = |bit: usize| ((counter[bit].0[lane / 64] >> (lane % 64) & 1) as usize) << bit;
            (0..BITS).map(bit).sum::<usize>() - start
        };
        // Of equals the last is taken, as the first may be the zero block.
        let lane = out.unset().min_by_key(|&lane| (failures_in(lane), LANES - lane))?;
        let varying = digits(lane, self.field.q() as usize, self.table.varying);
        let coefficients = varying.chain(self.shared.iter().copied()).take(self.points).collect();
        Some(Sieved { coefficients, failures: failures_in(lane) })
    }

    /// Sets `entries` to the table's entry for each coordinate of a demand's word, in this tile.
    #[inline(always)]
    fn find_entries(&mut self, demand: usize, entries: &mut [u32]) {
        if demand == self.tests.len() {
            self.prepare_next_test();
        }
        let (tables, test) = (self.field.tables(), &mut self.tests[demand]);
        let words = test.words.chunks_exact(self.width).skip(self.table.varying);
        for ((old, &new), word) in test.shared.iter_mut().zip(&self.shared).zip(words) {
            if *old != new {
                tables.add_multiple(&mut test.constants, tables.add(new, tables.neg(*old)), word);
                *old = new;
            }
        }
        for ((entry, function), &constant) in
            entries.iter_mut().zip(&test.functions).zip(&test.constants)
        {
            *entry = function + u32::from(constant);
        }
    }

    fn prepare_next_test(&mut self) {
        let message = &self.demands[self.tests.len()].message;
        let words = self.blocks.combine(self.field, message);
        let mut functions = vec![0; self.width];
        for word in words.chunks_exact(self.width).take(self.table.varying).rev() {
            for (function, &symbol) in functions.iter_mut().zip(word) {
                *function = (*function + u32::from(symbol)) * self.field.q() as u32;
            }
        }
        self.spent += cycles::sieve_demand(words.len(), message.len());
        self.tests.push(Test {
            words,
            functions,
            constants: vec![0; self.width],
            shared: vec![0; self.shared.len()],
        });
    }
}

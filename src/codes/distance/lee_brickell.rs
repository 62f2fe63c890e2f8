//! The randomised search for low-weight codewords of P. Lee and E. Brickell, "An observation on the
//! security of McEliece's public-key cryptosystem", Eurocrypt 1988.
//!
//! A codeword of weight w in a code of length N has about w·k/N nonzero symbols in a random
//! information set, and occasionally far fewer. So one [`Iteration`] is:
//!
//! 1. Draw a random information set.
//! 2. Weigh the messages that have weight 1 there, then weight 2, and so on while that is cheap.
//!
//! A distance proof runs iterations to lower its upper bound. [`LowWeightSearch`] runs them to list
//! low-weight codewords.

use std::collections::HashSet;
use std::ops::ControlFlow;

use fastrand::Rng;

use super::scan::{Scan, ScanWatcher};
use super::sets::{InformationSet, SetSeries};
use super::shape::ScanShape;
use crate::algebra::Field;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// The estimated processor cycles to record a codeword that is found, apart from the cost of its
/// symbols.
const WORD_CYCLES: f64 = 300.0;
/// The estimated processor cycles to record each symbol of a codeword that is found.
const SYMBOL_CYCLES: f64 = 15.0;
/// Messages of a weight above 1 are skipped if weighing them would cost more than the search's
/// budget divided by this number.
const LEVELS_PER_BUDGET: f64 = 3.0;
/// The least value assumed for the fraction of a codeword's symbols that are nonzero, and for the
/// fraction that are zero. It keeps the estimated chance of finding the codeword above 0.
const LEAST_FRACTION: f64 = 0.01;

/// The list of codewords is trimmed once it exceeds its capacity by the capacity divided by this
/// number. Trimming in batches saves sorting after every codeword.
const TRIM_DIVISOR: usize = 2;

/// One iteration of the Lee–Brickell search: a random information set, whose low-weight messages
/// are to be weighed.
pub struct Iteration {
    field: Field,
    /// A series that holds just the one information set.
    series: SetSeries,
}

/// One level of an iteration: all the messages of one weight on an information set.
pub struct Level<'a> {
    pub set: &'a InformationSet,
    pub weight: usize,
    /// The estimated processor cycles to weigh all these messages.
    pub cost: f64,
}

impl Iteration {
    /// Draws a random information set. Returns `None` if the code has none, because its coordinates
    /// have rank below k.
    pub fn draw(code: &Generator, rng: &mut Rng, control: &Control) -> Result<Option<Self>> {
        let mut series = SetSeries::new(code, false);
        let has_rank = series.grow(code, rng, control)?;
        Ok(has_rank.then(|| Self { field: code.field.clone(), series }))
    }

    /// Calls `weigh` for the messages of weight 1, 2, … in turn, until it returns `Break`.
    pub fn run(&self, mut weigh: impl FnMut(Level) -> Result<ControlFlow<()>>) -> Result<()> {
        let set = &self.series.sets[0];
        for weight in 1..=set.rows.height() {
            let cost = ScanShape::of(&self.field, set, weight).cost;
            if weigh(Level { set, weight, cost })?.is_break() {
                break;
            }
        }
        Ok(())
    }
}

/// When a search for low-weight codewords stops. It stops on reaching either limit.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The search stops once it would have found any given codeword of the greatest wanted weight
    /// this many times, on average.
    pub expected_hits: f64,
    /// The search stops once it has spent this many estimated processor cycles.
    pub budget: f64,
}

/// A low-weight codeword that the search found, stored as its weight and its message.
pub struct LightWord {
    pub weight: usize,
    /// The coefficients of the generator rows that give the codeword.
    pub message: Vec<u16>,
}

/// A randomised search that lists a code's low-weight codewords, keeping one from each class under
/// shifts and scalars. It is quick, but may miss some.
pub struct LowWeightSearch<'a> {
    code: &'a Generator,
    /// The exclusive upper limit on the weight of the codewords wanted. Setting it to 0 ends the
    /// search.
    limit: usize,
    /// The most codewords to keep. The lightest are preferred.
    most: usize,
    /// Whether the search ends as soon as it has `most` codewords.
    ends_when_full: bool,
    /// The expected number of times that any given codeword of weight `limit - 1` has been found so
    /// far.
    hits: f64,
    /// The estimated processor cycles spent so far.
    pub spent: f64,
    /// The most processor cycles that the search may spend.
    budget: f64,
    /// The codewords found. They are sorted by weight once [`run`](Self::run) returns.
    pub words: Vec<LightWord>,
    /// The [`fingerprint`] of each codeword found, used to skip its shifts and multiples.
    seen: HashSet<u64>,
    control: &'a Control,
}

impl<'a> LowWeightSearch<'a> {
    /// Prepares a search for up to `most` codewords of weight below `limit`.
    pub fn new(code: &'a Generator, limit: usize, most: usize, control: &'a Control) -> Self {
        Self {
            code,
            limit,
            most,
            ends_when_full: false,
            hits: 0.0,
            spent: 0.0,
            budget: 0.0,
            words: Vec::new(),
            seen: HashSet::new(),
            control,
        }
    }

    /// Makes the search stop as soon as it has as many codewords as were asked for, instead of
    /// going on to look for lighter ones.
    pub fn until_full(self) -> Self {
        Self { ends_when_full: true, ..self }
    }

    /// Runs the search, and leaves the codewords in `words`, sorted by weight. Returns `false` if
    /// the code has no information set, because its rows are dependent.
    pub fn run(&mut self, effort: Effort, rng: &mut Rng) -> Result<bool> {
        self.budget = effort.budget;
        let code = self.code;
        let (length, k) = (code.length() as u64, code.dimension() as u64);
        let elimination_cycles = elimination_cycles(length, k);

        // Appending an identity matrix makes each codeword carry its message, in extra columns that
        // do not count towards its weight.
        let matrix = code.matrix.beside(&Matrix::identity(code.dimension()));
        let carrying = Generator { matrix, ..code.clone() };

        while self.limit > 0 {
            let Some(iteration) = Iteration::draw(&carrying, rng, self.control)? else {
                return Ok(false);
            };
            self.spent += elimination_cycles;
            self.weigh(&iteration, effort)?;
            if self.hits >= effort.expected_hits || self.spent >= effort.budget {
                break;
            }
        }
        self.trim();
        Ok(true)
    }

    /// Weighs the messages of one iteration, in order of weight, until enough are done or the next
    /// weight would cost too much.
    fn weigh(&mut self, iteration: &Iteration, effort: Effort) -> Result<()> {
        let code = self.code;
        let k = code.dimension();
        let shifts = code.blocks.iter().copied().max().unwrap_or(1) as f64;
        let fraction = ((self.limit - 1) as f64 / code.length() as f64)
            .clamp(LEAST_FRACTION, 1.0 - LEAST_FRACTION);
        // The binomial probability that a codeword of weight `limit - 1` has exactly `level.weight`
        // nonzero symbols in the information set. It starts at the value for 0.
        let mut chance = (0..k).fold(1.0, |chance, _| chance * (1.0 - fraction));

        iteration.run(|level| {
            let has_enough = self.hits >= effort.expected_hits || self.limit == 0;
            if level.weight > 1 && (has_enough || level.cost > effort.budget / LEVELS_PER_BUDGET) {
                return Ok(ControlFlow::Break(()));
            }
            let scan = Scan::new(&code.field, level.set, level.weight, self.control)?;
            (0..scan.shape.tasks).try_for_each(|task| scan.run(task, self))?;
            self.spent += level.cost;

            chance *=
                (k - level.weight + 1) as f64 / level.weight as f64 * fraction / (1.0 - fraction);
            let has_met_all = level.weight == k;
            self.hits = if has_met_all { f64::INFINITY } else { self.hits + chance * shifts };
            Ok(ControlFlow::Continue(()))
        })
    }

    /// The codewords found, encoded from their stored messages.
    pub fn codewords(&self) -> impl Iterator<Item = Vec<u16>> {
        self.words.iter().map(|word| self.code.matrix.combine(&self.code.field, &word.message))
    }

    /// Sorts the codewords by weight and keeps the lightest `most`. If any are dropped, lowers
    /// `limit` to the weight of the lightest one dropped.
    fn trim(&mut self) {
        self.words.sort_by_key(|word| word.weight);
        if let Some(first_dropped) = self.words.get(self.most) {
            self.limit = first_dropped.weight;
            self.words.truncate(self.most);
        }
    }
}

impl ScanWatcher for LowWeightSearch<'_> {
    fn limit(&self) -> usize {
        self.limit
    }

    fn found(&mut self, word: Vec<u16>, weight: usize) {
        let (symbols, message) = word.split_at(word.len() - self.code.dimension());
        self.spent += WORD_CYCLES + SYMBOL_CYCLES * symbols.len() as f64;
        if self.seen.insert(fingerprint(symbols, &self.code.blocks)) {
            self.words.push(LightWord { weight, message: message.to_vec() });
            if self.ends_when_full && self.words.len() == self.most {
                self.limit = 0;
            } else if self.words.len() > self.most + self.most / TRIM_DIVISOR {
                self.trim();
            }
        }
        // Stop within a scan if the budget runs out. In a short code over a large field, millions
        // of light codewords may share a few supports, so the list may never fill.
        if self.spent > self.budget {
            self.limit = 0;
        }
    }

    fn weighed(&mut self, _: u64) -> Result<()> {
        self.control.check()
    }
}

/// A rough estimate of the processor cycles to put a k × `length` matrix in systematic form.
fn elimination_cycles(length: u64, k: u64) -> f64 {
    let setting_up = 5000;
    let per_row_operation = 30 + length / 4;
    let per_coordinate = 60;
    (setting_up + k * k * per_row_operation + per_coordinate * length) as f64
}

/// Returns a hash of a codeword's support that is the same for all its shifts. Low-weight codewords
/// with the same support are nearly always scalar multiples of each other.
fn fingerprint(mut word: &[u16], blocks: &[usize]) -> u64 {
    /// The number of consecutive coordinates that are hashed together.
    const WINDOW: usize = 32;
    /// 2⁶⁴ divided by the golden ratio, for Fibonacci hashing.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = |value: u64| (value ^ value >> 29).wrapping_mul(MULTIPLIER);

    let mut hash = 0;
    for &size in blocks {
        let block = word.split_off(..size).unwrap_or_default();
        let width = size.min(WINDOW);
        let slide = |window: u64, &symbol: &u16| {
            (window << 1 | u64::from(symbol != 0)) & ((1 << width) - 1)
        };
        // The sum over all cyclic windows of a block does not change when the block is rotated.
        let mut window = block[size - width..].iter().fold(0, slide);
        let mut sum = 0u64;
        for symbol in block {
            window = slide(window, symbol);
            sum = sum.wrapping_add(mixed(mixed(window + 1)));
        }
        hash = mixed(hash ^ sum);
    }
    hash
}

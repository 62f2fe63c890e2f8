//! The randomised Lee–Brickell search for low-weight codewords. Each *iteration* picks a random
//! information set, and encodes its messages of weight 1, 2, … while that is cheap. To *weigh* a
//! message is to find the weight of its codeword.
//!
//! This works because a codeword of weight w in a code of length N and dimension k has about w·k/N
//! nonzero symbols in a random information set, and occasionally far fewer. See P. Lee and E.
//! Brickell, "An observation on the security of McEliece's public-key cryptosystem", Eurocrypt
//! 1988.
//!
//! A distance proof runs each [`Iteration`] to lower its upper bound. [`LowWeightSearch`] runs
//! iterations to list low-weight codewords.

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

/// The fixed part of the cost of recording a codeword that the search finds, in estimated processor
/// cycles. [`SYMBOL_CYCLES`] is added for each symbol.
const WORD_CYCLES: f64 = 300.0;
/// The estimated processor cycles to record each symbol of a codeword that is found.
const SYMBOL_CYCLES: f64 = 15.0;
/// Stops one iteration from using up the search's whole time budget. An iteration goes on to the
/// next message weight only if that would cost at most the budget divided by this number.
const LEVELS_PER_BUDGET: f64 = 3.0;
/// The search estimates its chance of finding a codeword from the fraction of that codeword's
/// symbols that are nonzero. The fraction is kept at least this far from 0 and 1, where the formula
/// would break down.
const LEAST_FRACTION: f64 = 0.01;

/// The list of codewords may overfill by its wanted size divided by this number, before it is
/// sorted and cut back. For example, a list of 100 may grow to 150. This avoids sorting after every
/// find.
const TRIM_DIVISOR: usize = 2;

/// One iteration of the Lee–Brickell search: a random information set, whose low-weight messages
/// are to be weighed.
pub struct Iteration {
    field: Field,
    /// The iteration's random information set, held in a [`SetSeries`] of length 1.
    series: SetSeries,
}

/// One stage of an iteration: all the messages of one weight on its information set.
pub struct Level<'a> {
    pub set: &'a InformationSet,
    pub weight: usize,
    /// The estimated processor cycles to weigh all these messages.
    pub cost: f64,
}

impl Iteration {
    /// Starts an iteration by choosing a random information set. Returns `None` if there is no
    /// information set, because the generator rows are linearly dependent.
    pub fn draw(code: &Generator, rng: &mut Rng, control: &Control) -> Result<Option<Self>> {
        let mut series = SetSeries::new(code, false);
        let has_rank = series.grow(code, rng, control)?;
        Ok(has_rank.then(|| Self { field: code.field.clone(), series }))
    }

    /// Calls `weigh` once for each message weight 1, 2, …, until `weigh` returns `Break`.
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

/// Two limits on how hard a search for low-weight codewords tries. The search stops as soon as it
/// reaches either limit.
#[derive(Clone, Copy)]
pub struct Effort {
    /// How thorough to be. The search stops once it expects to have met each wanted codeword at
    /// least this many times. With the value 3, a codeword is missed with a probability of at most
    /// about e⁻³, or 5%.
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

/// A randomised search that lists a code's low-weight codewords. Of codewords that are shifts or
/// scalar multiples of each other, it keeps only one. It is quick, but may miss some codewords.
pub struct LowWeightSearch<'a> {
    code: &'a Generator,
    /// The search wants only codewords of weight below this limit. Setting the limit to 0 ends the
    /// search.
    limit: usize,
    /// The maximum number of codewords to keep. Those of lowest weight are preferred.
    most: usize,
    /// Whether the search ends as soon as it has `most` codewords.
    ends_when_full: bool,
    /// The expected number of times that the search has so far met any one codeword of weight
    /// `limit` − 1, the hardest wanted weight to find. The search stops once this reaches
    /// [`Effort::expected_hits`].
    hits: f64,
    /// The estimated processor cycles spent so far.
    pub spent: f64,
    /// The most processor cycles that the search may spend.
    budget: f64,
    /// The codewords found. They are sorted by weight once [`run`](Self::run) returns.
    pub words: Vec<LightWord>,
    /// A hash ([`fingerprint`]) of each codeword found. A codeword's shifts and scalar multiples
    /// have the same hash, so they are recognised and skipped.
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

    /// Runs one iteration: weighs its messages of weight 1, 2, … in turn, and records the
    /// low-weight codewords. Stops once the search is as thorough as `effort` asks, or the next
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

    /// Sorts the codewords by weight, and keeps only the lightest `most` of them. If any are
    /// dropped, it lowers the weight limit so that the search ignores codewords as heavy as those.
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

/// A rough estimate of the processor cycles to put a generator matrix with `k` rows and `length`
/// columns in systematic form.
fn elimination_cycles(length: u64, k: u64) -> f64 {
    let setting_up = 5000;
    let per_row_operation = 30 + length / 4;
    let per_coordinate = 60;
    (setting_up + k * k * per_row_operation + per_coordinate * length) as f64
}

/// Returns a hash that is the same for a codeword and all its shifts and scalar multiples, so that
/// they can be skipped as duplicates.
fn fingerprint(mut word: &[u16], blocks: &[usize]) -> u64 {
    /// The number of consecutive coordinates that are hashed together. Every cyclic run of this
    /// many coordinates in a block is hashed, and the hashes are summed, so rotating the block
    /// changes nothing.
    const WINDOW: usize = 32;
    /// 2⁶⁴ divided by the golden ratio, for Fibonacci hashing.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = |value: u64| (value ^ value >> 29).wrapping_mul(MULTIPLIER);

    // Only the support is hashed. That loses little, because low-weight codewords with the same
    // support are nearly always scalar multiples of each other.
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

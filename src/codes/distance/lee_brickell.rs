//! The search for low-weight words of P. Lee and E. Brickell, "An observation on the security of McEliece's
//! public-key cryptosystem", Eurocrypt 1988.
//!
//! A word of weight w in a code of length N has about w·k/N nonzero symbols in a random information set, and
//! now and then far fewer. So one [`Iteration`] is:
//!
//! 1. Draw a random information set.
//! 2. Weigh the messages that have weight 1 there, then weight 2, and so on while that is cheap.
//!
//! A proof makes iterations to lower its upper bound. [`LowWeightSearch`] makes them to list light words.

use std::collections::HashSet;
use std::ops::ControlFlow;

use fastrand::Rng;

use super::scan::{Scan, Shape, Watcher};
use super::sets::{InformationSet, Series};
use crate::algebra::Field;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// The cycles that it takes to keep a word that is found.
const WORD_CYCLES: f64 = 300.0;
/// It takes this many more for each of its symbols.
const SYMBOL_CYCLES: f64 = 15.0;
/// No weight of messages is begun that would take more than the budget divided by this.
const LEVELS_PER_BUDGET: f64 = 3.0;
/// The share of a word's symbols that is nonzero is taken to be at least this far from 0 and from 1.
const LEAST_SHARE: f64 = 0.01;

/// The list is trimmed when it is too long by its limit divided by this.
const TRIM_DIVISOR: usize = 2;

pub struct Iteration {
    field: Field,
    series: Series,
}

/// The messages of one weight on an information set.
pub struct Level<'a> {
    pub set: &'a InformationSet,
    pub weight: usize,
    /// The cycles that weighing them takes.
    pub cost: f64,
}

impl Iteration {
    /// There is none if the code's rank is too low.
    pub fn draw(code: &Generator, rng: &mut Rng, control: &Control) -> Result<Option<Self>> {
        let mut series = Series::new(code, false);
        let has_rank = series.grow(code, rng, control)?;
        Ok(has_rank.then(|| Self { field: code.field.clone(), series }))
    }

    /// Hands each level in turn to `weigh`, until that breaks off.
    pub fn run(&self, mut weigh: impl FnMut(Level) -> Result<ControlFlow<()>>) -> Result<()> {
        let set = &self.series.sets[0];
        for weight in 1..=set.rows.height() {
            if weigh(Level { set, weight, cost: Shape::of(&self.field, set, weight).cost })?
                .is_break()
            {
                break;
            }
        }
        Ok(())
    }
}

/// How long to look for light words.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Until the heaviest word that is wanted would have been met this many times on average,
    pub expected_hits: f64,
    /// or until so many cycles are spent.
    pub budget: f64,
}

pub struct LightWord {
    pub weight: usize,
    pub message: Vec<u16>,
}

/// Lists the lightest words of a code, one of each class under its shift: most of them, and quickly.
pub struct LowWeightSearch<'a> {
    code: &'a Generator,
    /// Only words below this weight are wanted.
    limit: usize,
    /// Only so many of the lightest are kept.
    most: usize,
    /// Whether it ends once it has that many.
    ends_when_full: bool,
    /// How often the heaviest word that is wanted would have been met by now.
    hits: f64,
    /// The cycles that it has taken.
    pub spent: f64,
    /// Those that it may take.
    budget: f64,
    pub words: Vec<LightWord>,
    seen: HashSet<u64>,
    control: &'a Control,
}

impl<'a> LowWeightSearch<'a> {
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

    /// Makes it take the first words that it meets, and not look on for lighter ones.
    pub fn until_full(self) -> Self {
        Self { ends_when_full: true, ..self }
    }

    /// Leaves its words in order of weight. Says whether the code has full rank.
    pub fn run(&mut self, effort: Effort, rng: &mut Rng) -> Result<bool> {
        self.budget = effort.budget;
        let code = self.code;
        let (length, k) = (code.length() as u64, code.dimension() as u64);
        let elimination_cycles = (5000 + k * k * (30 + length / 4) + 60 * length) as f64;
        // Each word carries its message along, in columns that are not weighed.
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

    fn weigh(&mut self, iteration: &Iteration, effort: Effort) -> Result<()> {
        let code = self.code;
        let k = code.dimension();
        let shifts = code.blocks.iter().copied().max().unwrap_or(1) as f64;
        let share =
            ((self.limit - 1) as f64 / code.length() as f64).clamp(LEAST_SHARE, 1.0 - LEAST_SHARE);
        // The binomial chance that the heaviest word has the level's weight in the set.
        let mut chance = (0..k).fold(1.0, |chance, _| chance * (1.0 - share));

        iteration.run(|level| {
            let has_enough = self.hits >= effort.expected_hits || self.limit == 0;
            if level.weight > 1 && (has_enough || level.cost > effort.budget / LEVELS_PER_BUDGET) {
                return Ok(ControlFlow::Break(()));
            }
            let scan = Scan::new(&code.field, level.set, level.weight, self.control)?;
            (0..scan.shape.tasks).try_for_each(|task| scan.run(task, self))?;
            self.spent += level.cost;

            chance *= (k - level.weight + 1) as f64 / level.weight as f64 * share / (1.0 - share);
            let has_met_all = level.weight == k;
            self.hits = if has_met_all { f64::INFINITY } else { self.hits + chance * shifts };
            Ok(ControlFlow::Continue(()))
        })
    }

    /// The words themselves.
    pub fn codewords(&self) -> impl Iterator<Item = Vec<u16>> {
        self.words.iter().map(|word| self.code.matrix.combine(&self.code.field, &word.message))
    }

    fn trim(&mut self) {
        self.words.sort_by_key(|word| word.weight);
        if let Some(first_dropped) = self.words.get(self.most) {
            self.limit = first_dropped.weight;
            self.words.truncate(self.most);
        }
    }
}

impl Watcher for LowWeightSearch<'_> {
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
        // In a short code over a large field, millions of light words may share a few sets of zeros.
        if self.spent > self.budget {
            self.limit = 0;
        }
    }

    fn weighed(&mut self, _: u64) -> Result<()> {
        self.control.check()
    }
}

/// A hash of a word's zeros that shifting does not change. Light words with the same zeros are
/// nearly always multiples of each other.
fn fingerprint(mut word: &[u16], blocks: &[usize]) -> u64 {
    /// The zeros are read in windows of this many coordinates.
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
        // A sum over every window, going round, is the same from any start.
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

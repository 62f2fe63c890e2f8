//! The lightest messages of a code, one of each class: most of them, and quickly.

use std::collections::HashSet;

use crate::codes::distance::scan::{Scan, Shape, Watcher};
use crate::codes::distance::sets::Series;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// What it takes to make and keep a word that is found, for each of its symbols.
const CYCLES_FOR_A_PLACE: f64 = 15.0;

pub(super) struct Light {
    pub(super) weight: usize,
    pub(super) message: Vec<u16>,
}

pub(super) struct Gathering<'a> {
    code: &'a Generator,
    /// Only words below this weight are wanted, and only so many of the lightest.
    limit: usize,
    most: usize,
    /// Whether it ends once it has that many.
    ends_when_full: bool,
    /// The cycles that it has taken, roughly.
    pub(super) spent: f64,
    pub(super) words: Vec<Light>,
    seen: HashSet<u64>,
    control: &'a Control,
}

impl<'a> Gathering<'a> {
    pub(super) fn new(
        code: &'a Generator,
        limit: usize,
        most: usize,
        control: &'a Control,
    ) -> Self {
        Self {
            code,
            limit,
            most,
            ends_when_full: false,
            spent: 0.0,
            words: Vec::new(),
            seen: HashSet::new(),
            control,
        }
    }

    /// Makes it take the first words that it meets, and not look on for lighter ones.
    pub(super) fn until_full(self) -> Self {
        Self { ends_when_full: true, ..self }
    }

    /// Weighs light messages on random information sets, until a word just below the limit would
    /// have been met `times` times on average, or the budget is spent. The words are then in order
    /// of weight. Says whether the code has full rank.
    pub(super) fn run(&mut self, times: f64, budget: f64, rng: &mut fastrand::Rng) -> Result<bool> {
        let (code, k) = (self.code, self.code.dimension());
        let carried =
            Generator { matrix: code.matrix.beside(&Matrix::identity(k)), ..code.clone() };
        let (length, shifts) = (code.length(), code.blocks.iter().copied().max().unwrap_or(1));
        let (set_cost, mut met) = ((5000 + k * k * (30 + length / 4) + 60 * length) as f64, 0.0);
        while met < times && self.limit > 0 && (self.spent < budget || met == 0.0) {
            let mut series = Series::new(&carried, false);
            if !series.grow(&carried, rng, self.control)? {
                return Ok(false);
            }
            let set = &series.sets[0];
            self.spent += set_cost;
            // The chance that such a word has `level` of its places in the set.
            let share = (self.limit.saturating_sub(1) as f64 / length as f64).clamp(0.01, 0.99);
            let mut chance = (0..k).fold(1.0, |chance, _| chance * (1.0 - share));
            met += f64::MIN_POSITIVE;
            for level in 1..=k {
                let cost = Shape::of(&code.field, set, level).cost;
                if level > 1 && (met >= times || self.limit == 0 || cost > budget / 3.0) {
                    break;
                }
                let scan = Scan::new(&code.field, set, level, self.control)?;
                (0..scan.shape.tasks).try_for_each(|task| scan.run(task, self))?;
                chance *= (k - level + 1) as f64 / level as f64 * share / (1.0 - share);
                (met, self.spent) = (
                    if level == k { times } else { met + chance * shifts as f64 },
                    self.spent + cost,
                );
            }
        }
        self.trim();
        Ok(true)
    }

    fn trim(&mut self) {
        self.words.sort_by_key(|word| word.weight);
        if let Some(first_dropped) = self.words.get(self.most) {
            self.limit = first_dropped.weight;
            self.words.truncate(self.most);
        }
    }
}

impl Watcher for Gathering<'_> {
    fn limit(&self) -> usize {
        self.limit
    }

    fn found(&mut self, word: Vec<u16>, weight: usize) {
        let (places, message) = word.split_at(word.len() - self.code.dimension());
        self.spent += 300.0 + CYCLES_FOR_A_PLACE * places.len() as f64;
        if self.seen.insert(fingerprint(places, &self.code.blocks)) {
            self.words.push(Light { weight, message: message.to_vec() });
            if self.ends_when_full && self.words.len() == self.most {
                self.limit = 0;
            } else if self.words.len() > self.most + self.most / 2 {
                self.trim();
            }
        }
    }

    fn weighed(&mut self, _: u64) -> Result<()> {
        self.control.check()
    }
}

/// A hash of a word's zeros that shifting does not change. Light words with the same zeros are
/// nearly always multiples of each other.
fn fingerprint(mut word: &[u16], blocks: &[usize]) -> u64 {
    let mixed = |value: u64| (value ^ value >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    blocks.iter().fold(0, |hash, &size| {
        let (block, rest) = word.split_at(size);
        word = rest;
        let (width, mask) = (size.min(32), u64::MAX >> (64 - size.min(32)));
        let slide = |window: u64, &c: &u16| (window << 1 | u64::from(c != 0)) & mask;
        let mut window = block[size - width..].iter().fold(0, slide);
        let sum = block.iter().fold(0u64, |sum, c| {
            window = slide(window, c);
            sum.wrapping_add(mixed(mixed(window + 1)))
        });
        mixed(hash ^ sum)
    })
}

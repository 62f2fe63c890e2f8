//! *Resizing*: shortening, puncturing and extending a code to a given length and dimension. The
//! caller may list *light* codewords, which would end up below the target distance. Resizing then
//! tries to *lift* them: to remove each from the code, or leave it with the target weight.
//!
//! Shortening and extending keep the distance, and puncturing lowers it by at most 1 for each
//! coordinate. Given a list of the codewords that would end up too light, each step can do better:
//!
//! 1. Shorten where most of those codewords are nonzero, which removes them from the code.
//! 2. Puncture where they are zero. See M. Grassl and G. White, "New binary linear codes from
//!    special puncturings of quasicyclic codes", ISIT 2004.
//! 3. Extend by columns on which they are nonzero. See M. Grassl, "Computing extensions of linear
//!    codes", ISIT 2007.

use std::ops::Range;

use fastrand::Rng;

use super::sieve::{MOST_FAILURES, Sieve, SieveTable, WeightConstraint};
use super::tuning::*;
use crate::algebra::Field;
use crate::codes::construct::{Recipe, Size, Step};
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, dot, weight};
use crate::codes::search::cycles;
use crate::control::Control;
use crate::error::Result;

/// The search for good coordinates to puncture takes more steps when there are more to puncture.
/// Beyond this many coordinates, the number of steps stops growing.
const MOST_SWAPPED: usize = 8;
/// The search for good columns to append takes more steps when there are more to append. Beyond
/// this many columns, the number of steps stops growing.
const MOST_CHOSEN_COLUMNS: usize = 6;

/// A code that is being shortened, punctured and extended, with a record of the steps so far.
pub struct Resizing<'a> {
    field: Field,
    /// The current generator matrix.
    pub matrix: Matrix,
    /// For each column of `matrix` that comes from the original code, its index in that code.
    /// Columns added by extension come last in `matrix`, and have no entry here.
    pub origins: Vec<usize>,
    /// The original coordinates at which the code has been shortened.
    shortened: Vec<usize>,
    /// The original coordinates that have been punctured.
    punctured: Vec<usize>,
    /// Whether an overall parity check has been added.
    has_parity: bool,
    /// If true, the code is extended by copies of its first column, and no search is made for
    /// better columns.
    repeats: bool,
    /// A lower bound on the current code's distance.
    pub at_least: u64,
    /// The codewords that are at risk of ending below the target weight. They are shortened,
    /// punctured and extended along with the code.
    light: Vec<Vec<u16>>,
    /// The weight that the `light` codewords should reach.
    target: usize,
    /// The CPU cycles that resizing has taken so far.
    pub spent: f64,
    control: &'a Control,
}

impl<'a> Resizing<'a> {
    /// Prepares to resize `code`, whose distance is known to be `at_least` or more.
    pub fn new(code: &Generator, at_least: u64, control: &'a Control) -> Self {
        Self {
            field: code.field.clone(),
            matrix: code.matrix.clone(),
            origins: (0..code.length()).collect(),
            shortened: Vec::new(),
            punctured: Vec::new(),
            has_parity: false,
            repeats: false,
            at_least,
            light: Vec::new(),
            target: 0,
            spent: 0.0,
            control,
        }
    }

    /// Makes resizing choose its coordinates and columns so that the `light` codewords end with a
    /// weight of at least `target`, if it can.
    pub fn lifting(self, light: Vec<Vec<u16>>, target: u64) -> Self {
        Self { light, target: target as usize, ..self }
    }

    /// Makes resizing extend the code by copies of its first column, which is much faster than
    /// choosing new columns.
    pub fn repeating(self) -> Self {
        // A recipe gives each added column as a combination of the old ones. For any column but a
        // copy, finding that combination takes Gaussian elimination.
        Self { repeats: true, ..self }
    }

    /// Resizes the code to `size`, whose dimension must not exceed the code's. Returns whether
    /// every listed light codeword has been removed or has reached the target weight.
    pub fn run(
        &mut self,
        size: Size,
        sieve_table: Option<&SieveTable>,
        rng: &mut Rng,
    ) -> Result<bool> {
        while self.matrix.height() > size.dimension {
            self.control.check()?;
            self.shorten();
        }
        if self.matrix.width() > size.length {
            self.puncture(self.matrix.width() - size.length, rng)?;
        }

        let has_odd_words =
            self.field.q() == 2 && self.matrix.rows().any(|row| weight(row) % 2 == 1);
        if self.matrix.width() < size.length && has_odd_words {
            self.add_parity();
        }
        if self.matrix.width() < size.length {
            self.extend(size.length - self.matrix.width(), sieve_table, rng)?;
        }
        Ok(self.light.iter().all(|word| weight(word) >= self.target))
    }

    /// Appends the resizing steps to `recipe`, which must hold the instructions for building the
    /// original code.
    pub fn record(&self, recipe: &mut Recipe) -> Result<()> {
        let size = |length| Size { length, dimension: self.matrix.height() };
        let from_one = |coordinates: &[usize]| {
            let mut numbers: Vec<u64> = coordinates.iter().map(|&index| index as u64 + 1).collect();
            numbers.sort_unstable();
            numbers
        };

        let mut length = self.origins.len();
        if !self.shortened.is_empty() || !self.punctured.is_empty() {
            let shortened = from_one(&self.shortened);
            let punctured = from_one(&self.punctured);
            recipe.push(Step::Remove { shortened, punctured }, size(length));
        }
        if self.has_parity {
            length += 1;
            recipe.push(Step::Extend, size(length));
        }
        if length < self.matrix.width() {
            let step = match self.repeats {
                true => Step::Append {
                    coordinates: vec![1],
                    combinations: vec![vec![1]; self.matrix.width() - length],
                },
                false => Step::appending(&self.field, &self.matrix, length, self.control)?,
            };
            recipe.push(step, size(self.matrix.width()));
        }
        Ok(())
    }

    /// Cuts the generator matrix down to the given `columns` and `rows`. The light codewords are
    /// cut down to the same columns.
    fn keep(&mut self, columns: &[usize], rows: Range<usize>) {
        let pick = |word: &[u16]| Vec::from_iter(columns.iter().map(|&column| word[column]));
        self.matrix = Matrix::from_rows(columns.len(), rows.map(|row| pick(self.matrix.row(row))));
        self.light = self.light.iter().map(|word| pick(word)).collect();
        self.origins = columns.iter().map(|&column| self.origins[column]).collect();
    }

    /// Shortens the code at one coordinate. This removes the codewords that are nonzero there, so
    /// the coordinate is chosen to remove as many light codewords as possible.
    fn shorten(&mut self) {
        let is_used = |&column: &usize| self.matrix.rows().any(|row| row[column] != 0);
        let removed = |&column: &usize| self.light.iter().filter(|word| word[column] != 0).count();
        let column = (0..self.matrix.width()).filter(is_used).max_by_key(removed).unwrap_or(0);

        self.matrix.pivot(&self.field, 0, column);
        self.light.retain(|word| word[column] == 0);
        self.shortened.push(self.origins[column]);
        let kept: Vec<usize> = (0..self.matrix.width()).filter(|&other| other != column).collect();
        self.keep(&kept, 1..self.matrix.height());
    }

    /// Punctures `count` coordinates, chosen so that few light codewords end below the target
    /// weight.
    fn puncture(&mut self, count: usize, rng: &mut Rng) -> Result<()> {
        let width = self.matrix.width();
        let mut is_free = vec![true; width];
        if self.at_least <= count as u64 {
            // Puncturing this much could lower the dimension, so protect an information set.
            for column in self.matrix.clone().reduce(&self.field, self.control)? {
                is_free[column] = false;
            }
        }

        let mut cut: Vec<usize> =
            (0..width).rev().filter(|&column| is_free[column]).take(count).collect();
        for &column in &cut {
            is_free[column] = false;
        }
        self.improve_cut(&mut cut, &mut is_free, rng);

        cut.sort_unstable();
        self.punctured.extend(cut.iter().map(|&column| self.origins[column]));
        let kept: Vec<usize> =
            (0..width).filter(|column| cut.binary_search(column).is_err()).collect();
        self.keep(&kept, 0..self.matrix.height());
        self.at_least = self.at_least.saturating_sub(count as u64).max(1);
        Ok(())
    }

    /// Improves `cut`, the set of coordinates to puncture, so that fewer light codewords end below
    /// the target weight. It exchanges coordinates in `cut`, one at a time, for ones that are
    /// marked in `is_free`.
    fn improve_cut(&mut self, cut: &mut [usize], is_free: &mut [bool], rng: &mut Rng) {
        let width = is_free.len();
        let count = cut.len();
        let lost = |word: &[u16]| cut.iter().filter(|&&column| word[column] != 0).count();
        let mut weights: Vec<usize> =
            self.light.iter().map(|word| weight(word) - lost(word)).collect();

        for swap in 0..PUNCTURE_SWAPS * count.min(MOST_SWAPPED) {
            if weights.iter().all(|&weight| weight >= self.target) {
                break;
            }
            let index = if swap < count { swap } else { rng.u32(..count as u32) as usize };
            let old = cut[index];

            // Find the coordinate that is nonzero in the fewest codewords with no weight to spare.
            let mut harm = vec![0u16; width];
            for (word, weight) in self.light.iter().zip(&mut weights) {
                *weight += usize::from(word[old] != 0);
                if *weight <= self.target {
                    for (harm, &symbol) in harm.iter_mut().zip(word) {
                        *harm = harm.saturating_add(u16::from(symbol != 0));
                    }
                }
            }
            let first = rng.u32(..width as u32) as usize;
            let free = (first..width).chain(0..first).filter(|&column| is_free[column]);
            let new = free.min_by_key(|&column| harm[column]).unwrap_or(old);

            cut[index] = new;
            is_free[old] = true;
            is_free[new] = false;
            for (word, weight) in self.light.iter().zip(&mut weights) {
                *weight -= usize::from(word[new] != 0);
            }
            self.spent += cycles::puncture_swap(self.light.len(), width);
        }
    }

    /// Adds an overall parity check to a binary code, which makes every weight even.
    fn add_parity(&mut self) {
        let parity = |word: &[u16]| (weight(word) % 2) as u16;
        let column = Matrix::from_rows(1, self.matrix.rows().map(|row| [parity(row)]));
        self.matrix = self.matrix.beside(&column);
        for word in &mut self.light {
            word.push(parity(word));
        }
        self.has_parity = true;
        self.at_least = self.at_least.next_multiple_of(2);
    }

    /// Appends `count` columns to the code. If `sieve_table` is given, it is used to search for
    /// columns that add weight to the light codewords.
    fn extend(
        &mut self,
        count: usize,
        sieve_table: Option<&SieveTable>,
        rng: &mut Rng,
    ) -> Result<()> {
        if self.repeats {
            self.matrix = self.matrix.beside(&self.matrix.select(&vec![0; count], count));
            return Ok(());
        }
        let field = &self.field.clone();
        let k = self.matrix.height();

        // In systematic form, a word's message is its symbols at the pivots.
        self.light.retain(|word| weight(word) < self.target);
        let mut messages: Vec<Vec<u16>> = Vec::new();
        if !self.light.is_empty() {
            let pivots = self.matrix.reduce(field, self.control)?;
            let message = |word: &Vec<u16>| pivots.iter().map(|&pivot| word[pivot]).collect();
            messages = self.light.iter().map(message).collect();
        }

        let least_symbol = u64::from(k == 1);
        let random_column = |_| (0..k).map(|_| rng.u64(least_symbol..field.q()) as u16).collect();
        let mut columns: Vec<Vec<u16>> = (0..count).map(random_column).collect();
        // Try the sum of all the coordinates, which is the column that extends many cyclic codes.
        let ones = vec![1; self.matrix.width()];
        let sums: Vec<u16> = self.matrix.rows().map(|row| dot(field, row, &ones)).collect();
        if !messages.is_empty() && messages.iter().all(|message| dot(field, message, &sums) != 0) {
            columns[0] = sums;
        }
        if let Some(table) = sieve_table {
            self.improve_columns(&mut columns, &messages, table, rng)?;
        }

        for (word, message) in self.light.iter_mut().zip(&messages) {
            word.extend(columns.iter().map(|column| dot(field, message, column)));
        }
        self.matrix = self.matrix.beside(&Matrix::from_rows(k, columns).transposed());
        Ok(())
    }

    /// Improves the `columns` that will extend the code. Each in turn is replaced by a column on
    /// which as many light codewords as possible are nonzero. `messages` holds the message of each
    /// light codeword.
    fn improve_columns(
        &mut self,
        columns: &mut [Vec<u16>],
        messages: &[Vec<u16>],
        table: &SieveTable,
        rng: &mut Rng,
    ) -> Result<()> {
        let field = &self.field;
        let k = self.matrix.height();
        let add = |weights: &mut [i64], column: &[u16], times: i64| {
            for (weight, message) in weights.iter_mut().zip(messages) {
                *weight += times * i64::from(dot(field, message, column) != 0);
            }
        };
        let mut weights: Vec<i64> = self.light.iter().map(|word| weight(word) as i64).collect();
        for column in &*columns {
            add(&mut weights, column, 1);
        }

        // A lone column must lift every light codeword by itself, so it may have no failures.
        let (attempts, failures) = match columns.len() {
            1 => (1, 1),
            count => (COLUMN_PASSES * count.min(MOST_CHOSEN_COLUMNS), MOST_FAILURES),
        };
        let is_short = |weight: i64| weight < self.target as i64;
        // The sieve searches for blocks, so treat a column as a block of size 1.
        let units: Vec<Matrix> =
            Matrix::identity(k).rows().map(|unit| Matrix::from_rows(1, unit.chunks(1))).collect();
        for index in (0..columns.len()).cycle().take(attempts) {
            if !weights.iter().copied().any(is_short) {
                break;
            }
            add(&mut weights, &columns[index], -1);
            let short = messages.iter().zip(&weights).filter(|&(_, &weight)| is_short(weight));
            let constraints =
                short.map(|(message, _)| WeightConstraint { message: message.clone(), weight: 1 });
            let mut sieve = Sieve::new(field, table, &units, constraints.collect(), rng);
            if let Some(found) = sieve.run(failures, COLUMN_BUDGET, self.control)? {
                columns[index] = found.coefficients;
            }
            add(&mut weights, &columns[index], 1);
            self.spent += sieve.spent + cycles::column_swap(messages.len(), k);
        }
        Ok(())
    }
}

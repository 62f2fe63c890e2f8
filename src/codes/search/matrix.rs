//! The weight matrix of a family: a row for each class of messages, a column for each class of blocks.
//!
//! A code is a choice of columns, and its distance is the least of their row sums.

use std::sync::Arc;

use super::families::Family;
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::category::Category;
use crate::classes::Classes;
use crate::codes::code::Code;
use crate::codes::rows::Rows;
use crate::codes::weights::messages::{self, coefficients};
use crate::codes::weights::packed::{Packed, entry_bytes};
use crate::control::Control;
use crate::error::Result;
use crate::problem::Problem;
use crate::words::Word;

/// A matrix with more entries keeps a random sample of its columns: a move that scanned them all
/// would gain less than it cost. So does one that would take too long to build.
const MOST_ENTRIES: usize = 1 << 23;
const FEWEST_COLUMNS: usize = 8;
/// Columns are stored side by side in tiles of this many, which a move weighs at once.
pub(super) const TILE: usize = 64;

#[derive(Debug)]
pub(super) struct Matrix {
    pub(super) rows: usize,
    /// The least message of each row's class.
    pub(super) messages: Arc<[u64]>,
    /// The message that each column's block is the codeword of.
    pub(super) blocks: Vec<u64>,
    /// For each tile, its rows.
    weights: Vec<[u16; TILE]>,
}

impl Matrix {
    /// How many columns a matrix with these rows gets, given about `nanoseconds` to build it.
    pub(super) fn affordable_columns(
        field: &Field,
        family: &Family,
        rows: usize,
        nanoseconds: u64,
    ) -> usize {
        let (k, bytes) = (degree(&family.check), entry_bytes(field.q(), family.n) as u64);
        let table = field.q().pow(k as u32 / 2) * (20 + 2 * family.n as u64);
        let each = table + messages::monic_count(field, k) as u64 * bytes / 32 + rows as u64;
        ((nanoseconds / each) as usize).min(MOST_ENTRIES / rows).max(FEWEST_COLUMNS).min(rows)
    }

    /// `messages` come from [`Family::messages`].
    pub(super) fn build(
        field: &Field,
        family: &Family,
        messages: Arc<[u64]>,
        columns: usize,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<Self> {
        let k = degree(&family.check);
        // The first block is the generator itself, with which every message has a nonzero weight.
        let mut blocks = messages.to_vec();
        for index in 1..columns {
            blocks.swap(index, rng.u64(index as u64..messages.len() as u64) as usize);
        }
        blocks.truncate(columns);
        blocks.sort_unstable();

        // Messages that share their upper digits are weighed in one pass.
        let (tabled, generator) = (k / 2, family.generator_rows(field));
        let entries = field.q().pow(tabled as u32);
        let mut weights = vec![[0; TILE]; columns.div_ceil(TILE) * messages.len()];
        let (mut scratch, mut pass) = (Vec::new(), Vec::new());
        for (column, &block) in blocks.iter().enumerate() {
            let rows = Rows::shifts(
                field,
                family.n,
                family.lambda,
                generator.times(&coefficients(field, block, k)),
                k,
            );
            let table = Packed::span(&rows, tabled, control)?;
            let mut cells = weights[column / TILE * messages.len()..].iter_mut();
            for group in messages.chunk_by(|a, b| a / entries == b / entries) {
                control.check()?;
                let (mut word, first) = (vec![0; family.n], group[0] - group[0] % entries);
                rows.add_to(&mut word, tabled, first / entries);
                table.weigh(&word, entries as usize, &mut scratch, &mut pass);
                for (message, row) in group.iter().zip(&mut cells) {
                    row[column % TILE] = pass[(message - first) as usize] as u16;
                }
            }
        }
        Ok(Self { rows: messages.len(), messages, blocks, weights })
    }

    #[inline]
    pub(super) fn tiles(&self) -> impl Iterator<Item = &[[u16; TILE]]> {
        self.weights.chunks_exact(self.rows)
    }

    #[inline]
    pub(super) fn column(&self, index: usize) -> impl Iterator<Item = u16> {
        self.weights[index / TILE * self.rows..][..self.rows]
            .iter()
            .map(move |row| row[index % TILE])
    }

    pub(super) fn weight(&self, column: usize, row: usize) -> Option<u16> {
        (column < self.blocks.len() && row < self.rows)
            .then(|| self.weights[column / TILE * self.rows + row][column % TILE])
    }

    pub(super) fn entries(&self) -> usize {
        self.weights.len() * TILE
    }
}

impl Family {
    /// The least message of each class.
    pub(super) fn messages(&self, field: &Field, control: &Control) -> Result<Arc<[u64]>> {
        Ok(messages::classes(field, &self.check, control)?
            .iter()
            .map(|class| class.least)
            .collect())
    }

    fn generator_rows<'a>(&self, field: &'a Field) -> Rows<'a> {
        let ring = Polynomials::over(field);
        let mut generator: Polynomial =
            ring.div_rem(&ring.binomial(self.n, self.lambda), &self.check).0;
        generator.resize(self.n, 0);
        Rows::shifts(field, self.n, self.lambda, generator, degree(&self.check))
    }

    /// The code whose blocks are the codewords of these messages, each written as its necklace.
    pub(super) fn code(&self, field: &Field, messages: impl Iterator<Item = u64>) -> Result<Code> {
        let problem =
            Problem::new(field.q(), self.n as u64, self.lambda.into(), Category::TwistedScaled)?;
        let (classes, rows) = (Classes::new(&problem)?, self.generator_rows(field));
        let necklace = |message| {
            let mut digits = rows.times(&coefficients(field, message, degree(&self.check)));
            digits.reverse();
            Ok(classes
                .classify(&Word::from_digits(&problem, digits))?
                .class()
                .representative()
                .clone())
        };
        let mut polynomials = messages.map(necklace).collect::<Result<Vec<Word>>>()?;
        polynomials.sort_unstable();
        Code::new(&problem, polynomials)
    }
}

//! Codes whose distance a theorem gives, and the best of them for a cell.
//!
//! A search cannot even measure a long code of middle rate, so these are its floor. Their parameters are worked out
//! first, and only a [`Plan`] that is wanted is built. For one dimension:
//!
//! 1. List the *parts*: Reed–Solomon codes, `bch` codes, and concatenations of a Reed–Solomon code with a short one.
//! 2. Juxtapose them, by dynamic programming over the length.
//! 3. A cell takes the length that gives it most, once that is punctured or padded.
//!
//! An inner code is taken to meet its upper bound until a plan needs it. Then it is searched for, and the steps are
//! made again with its real distance.

mod bch;
mod plan;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use bch::Bch;
pub use plan::Plan;
use plan::{Kind, Part};

use super::bounds::upper_bound;
use super::construct::{Recipe, Size};
use super::theorems::MOST_ENUMERATED;
use crate::algebra::Field;
use crate::control::Control;
use crate::error::Result;
use crate::limits;

/// A code may be longer than its cell by this share, and by so many coordinates more.
const OVERLENGTH_SHARE: f64 = 0.125;
const OVERLENGTH: usize = 8;
/// An inner code is no longer than this.
const LONGEST_INNER: usize = 64;
/// It has no more words than this, unless its dimension is 2.
const MOST_INNER_WORDS: u64 = 4096;
/// Only so many parts, those with the most distance for their length, are added to others.
const MOST_REPEATED: usize = 64;

#[derive(Debug)]
pub struct Textbook {
    field: Field,
    /// The greatest length of any plan.
    reach: usize,
    /// They are listed when they are first wanted.
    bch: Option<Vec<Bch>>,
    /// The distance of each inner code, and its recipe once it has been searched for.
    inner: HashMap<Size, (u64, Option<Recipe>)>,
    has_concatenation: bool,
}

/// The best juxtaposition of some length.
#[derive(Clone, Copy)]
struct Entry {
    distance: u64,
    last: Part,
}

impl Textbook {
    /// For cells of up to some length.
    pub fn new(field: &Field, longest: usize) -> Self {
        let reach = longest + (OVERLENGTH_SHARE * longest as f64) as usize + OVERLENGTH;
        let reach = reach.min(limits::CODE_LENGTH as usize);
        Self {
            field: field.clone(),
            reach,
            bch: None,
            inner: HashMap::new(),
            has_concatenation: true,
        }
    }

    /// For the search for an inner code, which would otherwise need others.
    pub fn leave_out_concatenation(&mut self) {
        self.has_concatenation = false;
    }

    /// The plans that better some cells of one dimension, each given by its length and the distance that it has.
    /// `inner_code` searches for a short code, and gives its distance too. If it is cancelled, the plans are the best so far.
    pub fn plans(
        &mut self,
        dimension: usize,
        cells: &[(usize, u64)],
        inner_code: impl Fn(Size) -> Result<(Recipe, u64)>,
        control: &Control,
    ) -> Result<Vec<Plan>> {
        if self.bch.is_none() {
            self.bch = bch::all(&self.field, self.reach, control).ok();
        }
        loop {
            let parts = self.parts(dimension, control.is_cancelled());
            let table = self.juxtaposed(&parts);
            let best = |&(length, distance): &(usize, u64)| best_length(&table, length, distance);
            let chosen: BTreeMap<usize, Vec<Part>> = cells
                .iter()
                .filter_map(best)
                .map(|length| (length, parts_of(&table, length)))
                .collect();

            let inner = chosen.values().flatten().filter_map(Part::inner);
            let unknown: Vec<Size> = inner.filter(|size| self.inner[size].1.is_none()).collect();
            if unknown.is_empty() {
                let recipe = |size: Size| self.inner[&size].1.clone();
                let plan = |parts: Vec<Part>| Plan::new(&self.field, dimension, &parts, recipe);
                return Ok(chosen.into_values().map(plan).collect());
            }
            for size in unknown {
                match inner_code(size) {
                    Ok((recipe, distance)) => {
                        drop(self.inner.insert(size, (distance, Some(recipe))))
                    }
                    Err(_) if control.is_cancelled() => break,
                    Err(error) => return Err(error),
                }
            }
        }
    }

    /// By length, each better than all that are shorter. In a hurry, no inner code may be still to find.
    fn parts(&mut self, k: usize, is_hurried: bool) -> Vec<Part> {
        let mut best: Vec<Option<Part>> = vec![None; self.reach + 1];
        let mut offer = |length: usize, distance: u64, kind: Kind| {
            let held = best
                .get_mut(length)
                .filter(|held| held.is_none_or(|held| held.distance < distance));
            held.into_iter().for_each(|held| *held = Some(Part { length, distance, kind }));
        };

        offer(k, 1, Kind::Uncoded);
        offer(k + 1, 2, Kind::ParityCheck);
        let q = self.field.q();
        for length in k..=self.reach.min(q as usize + 1) {
            offer(length, (length - k + 1) as u64, Kind::ReedSolomon);
        }
        for &code in self.bch.iter().flatten().filter(|code| k <= code.dimension()) {
            offer(k + code.checks(), code.distance(), Kind::Bch(code));
        }
        for inner in self.inner_sizes(k) {
            let field = &self.field;
            let bound = || {
                (upper_bound(field, inner.length as u64, inner.dimension as u64).distance(), None)
            };
            let (distance, recipe) = self.inner.entry(inner).or_insert_with(bound);
            if is_hurried && recipe.is_none() {
                continue;
            }
            let outer_dimension = k.div_ceil(inner.dimension);
            let shortened = outer_dimension * inner.dimension - k;
            let points = q.pow(inner.dimension as u32) as usize + 1;
            let longest = (self.reach + shortened).min(limits::CODE_LENGTH as usize);
            for outer in outer_dimension.max(2)..=points.min(longest / inner.length) {
                let distance = (outer - outer_dimension + 1) as u64 * *distance;
                offer(
                    outer * inner.length - shortened,
                    distance,
                    Kind::Concatenated { outer, inner },
                );
            }
        }

        let mut parts: Vec<Part> = best.into_iter().flatten().collect();
        parts.dedup_by(|longer, shorter| longer.distance <= shorter.distance);
        parts
    }

    fn inner_sizes(&self, k: usize) -> Vec<Size> {
        let q = self.field.q();
        let is_small = |&m: &usize| {
            let most = if m == 2 { MOST_ENUMERATED } else { MOST_INNER_WORDS };
            self.has_concatenation && q.pow(m as u32) <= most
        };
        let longest = LONGEST_INNER.min(self.reach / 2);
        let sizes = |dimension| (dimension..=longest).map(move |length| Size { length, dimension });
        (2..=k).take_while(is_small).flat_map(sizes).collect()
    }

    /// For each length. Of equal distances, a single part comes first.
    fn juxtaposed(&self, parts: &[Part]) -> Vec<Option<Entry>> {
        let mut table = vec![None; self.reach + 1];
        for &part in parts {
            table[part.length] = Some(Entry { distance: part.distance, last: part });
        }
        let mut repeated = parts.to_vec();
        repeated
            .sort_by(|a, b| (b.distance * a.length as u64).cmp(&(a.distance * b.length as u64)));
        repeated.truncate(MOST_REPEATED);
        for length in 0..table.len() {
            for &last in repeated.iter().filter(|part| part.length < length) {
                let Some(Entry { distance, .. }) = table[length - last.length] else { continue };
                let distance = distance + last.distance;
                if table[length].is_none_or(|held| held.distance < distance) {
                    table[length] = Some(Entry { distance, last });
                }
            }
        }
        table
    }
}

/// The length in the table that gives a cell most, if that is more than it has. The nearest comes first.
fn best_length(table: &[Option<Entry>], wanted: usize, has: u64) -> Option<usize> {
    let rated = |(length, entry): (usize, &Option<Entry>)| {
        let distance =
            entry.as_ref()?.distance.saturating_sub(length.saturating_sub(wanted) as u64);
        Some((distance, Reverse(length.abs_diff(wanted)), length))
    };
    let (distance, _, length) = table.iter().enumerate().filter_map(rated).max()?;
    (distance > has).then_some(length)
}

fn parts_of(table: &[Option<Entry>], mut length: usize) -> Vec<Part> {
    let mut parts = Vec::new();
    while let Some(Entry { last, .. }) = table[length] {
        parts.push(last);
        length -= last.length;
    }
    parts
}

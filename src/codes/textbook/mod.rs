//! Finding the best *textbook code* of each length and dimension: a classical construction whose
//! distance a theorem guarantees. Such a code is a *juxtaposition* of one or more *parts*
//! (Reed–Solomon, BCH or concatenated codes), whose generator matrices are placed side by side.
//!
//! A search cannot even measure a long code of middle rate, so these codes give it a baseline.
//! Their parameters are worked out first, as a [`TextbookPlan`], and a plan is built only if it is
//! wanted. For one dimension:
//!
//! 1. List the parts: Reed–Solomon codes, BCH codes, and concatenations of a Reed–Solomon code with
//!    a short inner code.
//! 2. Find the best juxtaposition of each length, by dynamic programming.
//! 3. For each length wanted, choose the juxtaposition that has the greatest distance after
//!    puncturing or padding to that length.
//!
//! An inner code is assumed to meet its upper bound until a plan needs it. Then it is searched for,
//! and the steps are repeated with its real distance.
//!
//! Begin with [`Textbook::plans`] in this file. `bch.rs` lists the BCH codes, and `plan.rs` builds
//! a code from its plan.

mod bch;
mod plan;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use bch::Bch;
pub use plan::TextbookPlan;
use plan::{TextbookFamily, TextbookPart};

use super::bounds::upper_bound;
use super::construct::{Recipe, Size};
use super::theorems::MOST_ENUMERATED;
use crate::algebra::Field;
use crate::control::Control;
use crate::error::Result;
use crate::limits;

/// The fraction by which a planned code may exceed the greatest length wanted, before it is
/// punctured to fit. A further [`OVERLENGTH`] coordinates are also allowed.
const OVERLENGTH_FRACTION: f64 = 0.125;
/// The number of coordinates by which a planned code may exceed the greatest length wanted, before
/// it is punctured to fit. This is in addition to [`OVERLENGTH_FRACTION`] of that length.
const OVERLENGTH: usize = 8;
/// The greatest length of the inner code of a concatenation.
const LONGEST_INNER: usize = 64;
/// The maximum number of codewords in the inner code of a concatenation. Inner codes of dimension 2
/// have a higher limit, [`MOST_ENUMERATED`].
const MOST_INNER_WORDS: u64 = 4096;
/// The maximum number of candidates for each part of a juxtaposition after the first. To save time,
/// only the codes with the greatest ratio of distance to length are tried.
const MOST_REPEATED: usize = 64;

/// A planner of textbook codes (Reed–Solomon, BCH, concatenated and juxtaposed) over one field. It
/// caches the BCH codes and inner codes that it has found.
#[derive(Debug)]
pub struct Textbook {
    field: Field,
    /// The greatest length of any planned code.
    reach: usize,
    /// The BCH codes that can be used, or `None` until they are first needed.
    bch: Option<Vec<Bch>>,
    /// The best inner code for concatenation, keyed by its length and dimension. Each value is the
    /// code's distance and the recipe for building it. Until a search for that code has run, the
    /// recipe is `None` and the distance is an upper bound.
    inner: HashMap<Size, (u64, Option<Recipe>)>,
    /// Whether concatenated codes are considered.
    has_concatenation: bool,
}

/// An entry of the dynamic programming table: the best juxtaposition of parts with a given total
/// length.
#[derive(Clone, Copy)]
struct BestJuxtaposition {
    /// The sum of the parts' distances.
    distance: u64,
    /// The last part in the juxtaposition. To find the earlier parts, subtract this part's length
    /// from the total, and look up the best juxtaposition of that length.
    last: TextbookPart,
}

impl Textbook {
    /// Creates a planner for codes of length up to `longest`.
    pub fn new(field: &Field, longest: usize) -> Self {
        let reach = longest + (OVERLENGTH_FRACTION * longest as f64) as usize + OVERLENGTH;
        let reach = reach.min(limits::CODE_LENGTH as usize);
        Self {
            field: field.clone(),
            reach,
            bch: None,
            inner: HashMap::new(),
            has_concatenation: true,
        }
    }

    /// Stops the planner from using concatenated codes. The search for a concatenation's inner code
    /// calls this, so that it does not recurse into searches for further inner codes.
    pub fn leave_out_concatenation(&mut self) {
        self.has_concatenation = false;
    }

    /// Returns the parameters of textbook codes of this `dimension` that beat the codes known so
    /// far. Each item of `cells` is a length that is wanted, and the best distance known at that
    /// length.
    ///
    /// `inner_code` is called to search for a concatenation's inner code of a given size, and
    /// returns its recipe and distance. After `control` is cancelled, only the inner codes already
    /// found are used.
    pub fn plans(
        &mut self,
        dimension: usize,
        cells: &[(usize, u64)],
        inner_code: impl Fn(Size) -> Result<(Recipe, u64)>,
        control: &Control,
    ) -> Result<Vec<TextbookPlan>> {
        if self.bch.is_none() {
            self.bch = bch::all(&self.field, self.reach, control).ok();
        }
        loop {
            let parts = self.parts(dimension, control.is_cancelled());
            let table = self.juxtaposed(&parts);
            let best = |&(length, distance): &(usize, u64)| best_length(&table, length, distance);
            let chosen: BTreeMap<usize, Vec<TextbookPart>> = cells
                .iter()
                .filter_map(best)
                .map(|length| (length, parts_of(&table, length)))
                .collect();

            let inner = chosen.values().flatten().filter_map(TextbookPart::inner);
            let unknown: Vec<Size> = inner.filter(|size| self.inner[size].1.is_none()).collect();
            if unknown.is_empty() {
                let recipe = |size: Size| self.inner[&size].1.clone();
                let plan = |parts: Vec<TextbookPart>| {
                    TextbookPlan::new(&self.field, dimension, &parts, recipe)
                };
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

    /// Lists the codes of dimension `k` that can be parts of a juxtaposition, in order of length. A
    /// code is listed only if its distance beats every shorter code's. If `known_inner_only` is
    /// set, a concatenated code is listed only if its inner code has already been found.
    fn parts(&mut self, k: usize, known_inner_only: bool) -> Vec<TextbookPart> {
        let mut best: Vec<Option<TextbookPart>> = vec![None; self.reach + 1];
        let mut offer = |length: usize, distance: u64, kind: TextbookFamily| {
            let held = best
                .get_mut(length)
                .filter(|held| held.is_none_or(|held| held.distance < distance));
            held.into_iter().for_each(|held| *held = Some(TextbookPart { length, distance, kind }));
        };

        offer(k, 1, TextbookFamily::Uncoded);
        offer(k + 1, 2, TextbookFamily::ParityCheck);
        let q = self.field.q();
        for length in k..=self.reach.min(q as usize + 1) {
            offer(length, (length - k + 1) as u64, TextbookFamily::ReedSolomon);
        }
        for &code in self.bch.iter().flatten().filter(|code| k <= code.dimension()) {
            offer(k + code.checks(), code.distance(), TextbookFamily::Bch(code));
        }
        for inner in self.inner_sizes(k) {
            let field = &self.field;
            let bound = || {
                (upper_bound(field, inner.length as u64, inner.dimension as u64).distance(), None)
            };
            let (distance, recipe) = self.inner.entry(inner).or_insert_with(bound);
            if known_inner_only && recipe.is_none() {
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
                    TextbookFamily::Concatenated { outer, inner },
                );
            }
        }

        let mut parts: Vec<TextbookPart> = best.into_iter().flatten().collect();
        parts.dedup_by(|longer, shorter| longer.distance <= shorter.distance);
        parts
    }

    /// The sizes of the inner codes to consider for a concatenated code of dimension `k`.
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

    /// Returns the best juxtaposition of `parts` for each total length, or `None` where the parts
    /// cannot make that length. When distances tie, a single part is preferred.
    fn juxtaposed(&self, parts: &[TextbookPart]) -> Vec<Option<BestJuxtaposition>> {
        let mut table = vec![None; self.reach + 1];
        for &part in parts {
            table[part.length] = Some(BestJuxtaposition { distance: part.distance, last: part });
        }
        let mut repeated = parts.to_vec();
        repeated
            .sort_by(|a, b| (b.distance * a.length as u64).cmp(&(a.distance * b.length as u64)));
        repeated.truncate(MOST_REPEATED);
        for length in 0..table.len() {
            for &last in repeated.iter().filter(|part| part.length < length) {
                let Some(BestJuxtaposition { distance, .. }) = table[length - last.length] else {
                    continue;
                };
                let distance = distance + last.distance;
                if table[length].is_none_or(|held| held.distance < distance) {
                    table[length] = Some(BestJuxtaposition { distance, last });
                }
            }
        }
        table
    }
}

/// Chooses the code in `table`, which is indexed by length, that has the greatest distance after
/// puncturing or padding to the length `wanted`. Returns that code's own length, or `None` if the
/// resulting distance does not exceed `to_beat`. Ties go to the length nearest `wanted`.
fn best_length(table: &[Option<BestJuxtaposition>], wanted: usize, to_beat: u64) -> Option<usize> {
    let rated = |(length, entry): (usize, &Option<BestJuxtaposition>)| {
        let distance =
            entry.as_ref()?.distance.saturating_sub(length.saturating_sub(wanted) as u64);
        Some((distance, Reverse(length.abs_diff(wanted)), length))
    };
    let (distance, _, length) = table.iter().enumerate().filter_map(rated).max()?;
    (distance > to_beat).then_some(length)
}

/// Lists the parts of the best juxtaposition of this `length`. `table` gives the last part for each
/// length, so the parts are found from last to first.
fn parts_of(table: &[Option<BestJuxtaposition>], mut length: usize) -> Vec<TextbookPart> {
    let mut parts = Vec::new();
    while let Some(BestJuxtaposition { last, .. }) = table[length] {
        parts.push(last);
        length -= last.length;
    }
    parts
}

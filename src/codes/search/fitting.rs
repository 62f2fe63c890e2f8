//! Bringing a code to the length and dimension that are wanted.
//!
//! Shortening keeps the distance, puncturing costs at most 1 a place, and extending costs nothing.
//! Given the words that are too light, each can do better: shorten where they are nonzero, puncture
//! where they are zero, and extend by points on which they are nonzero (after Grassl and White).

use super::sieve::{Demand, MOST_FAILURES, Planes, Sieve};
use crate::algebra::Field;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, dot, weight};
use crate::control::Control;
use crate::error::Result;

const SWAPS: usize = 40;
const POINT_CYCLES: f64 = 1.5e6;

/// A code on its way to another length and dimension.
#[derive(Clone)]
pub(super) struct Fitting {
    field: Field,
    pub(super) matrix: Matrix,
    /// The place in the first code of each column that came from there.
    pub(super) origins: Vec<usize>,
    pub(super) shortened: Vec<usize>,
    pub(super) punctured: Vec<usize>,
    /// No word is lighter than this.
    pub(super) at_least: u64,
    /// Some of its light words.
    light: Vec<Vec<u16>>,
    /// The cycles that it has taken, roughly.
    pub(super) spent: f64,
}

impl Fitting {
    /// `light` holds the words that would end up below the target if nothing were done about them.
    pub(super) fn new(code: &Generator, at_least: u64, light: Vec<Vec<u16>>) -> Self {
        let (field, matrix, origins) =
            (code.field.clone(), code.matrix.clone(), (0..code.length()).collect());
        Self {
            field,
            matrix,
            origins,
            shortened: Vec::new(),
            punctured: Vec::new(),
            at_least,
            light,
            spent: 0.0,
        }
    }

    /// Makes it `[length, dimension]`, and says whether every light word then reaches `target`. The
    /// dimension must not be above its own.
    pub(super) fn fit(
        &mut self,
        (length, dimension): (usize, usize),
        target: usize,
        planes: Option<&Planes>,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<bool> {
        while self.matrix.height() > dimension {
            control.check()?;
            self.shorten();
        }
        if self.matrix.width() > length {
            self.puncture(self.matrix.width() - length, target, rng, control)?;
        }
        if self.matrix.width() < length
            && self.field.q() == 2
            && self.matrix.rows().any(|row| weight(row) % 2 == 1)
        {
            self.add_parity();
        }
        if self.matrix.width() < length {
            self.extend(length - self.matrix.width(), target, planes, rng, control)?;
        }
        Ok(self.light.iter().all(|word| weight(word) >= target))
    }

    fn keep(&mut self, kept: &[usize], rows: std::ops::Range<usize>) {
        let pick = |word: &[u16]| Vec::from_iter(kept.iter().map(|&place| word[place]));
        self.matrix = Matrix::from_rows(kept.len(), rows.map(|row| pick(self.matrix.row(row))));
        self.light = self.light.iter().map(|word| pick(word)).collect();
        self.origins = kept.iter().map(|&place| self.origins[place]).collect();
    }

    fn shorten(&mut self) {
        let is_used = |&place: &usize| self.matrix.rows().any(|row| row[place] != 0);
        let removed = |&place: &usize| self.light.iter().filter(|word| word[place] != 0).count();
        let place = (0..self.matrix.width()).filter(is_used).max_by_key(removed).unwrap_or(0);
        self.matrix.pivot(&self.field, 0, place);
        self.light.retain(|word| word[place] == 0);
        self.shortened.push(self.origins[place]);
        let kept: Vec<usize> = (0..self.matrix.width()).filter(|&other| other != place).collect();
        self.keep(&kept, 1..self.matrix.height());
    }

    fn puncture(
        &mut self,
        count: usize,
        target: usize,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<()> {
        // The places of an information set stay, so that the dimension does.
        let (width, mut reduced, mut rank) = (self.matrix.width(), self.matrix.clone(), 0);
        let mut is_free = vec![true; width];
        for place in (0..width).filter(|_| self.at_least <= count as u64) {
            control.check()?;
            if rank < reduced.height() && reduced.pivot(&self.field, rank, place) {
                (is_free[place], rank) = (false, rank + 1);
            }
        }
        let mut cut: Vec<usize> =
            (0..width).rev().filter(|&place| is_free[place]).take(count).collect();
        cut.iter().for_each(|&place| is_free[place] = false);
        let left =
            |word: &Vec<u16>| weight(word) - cut.iter().filter(|&&place| word[place] != 0).count();
        let mut weights: Vec<usize> = self.light.iter().map(left).collect();
        for swap in 0..SWAPS * count.min(8) {
            if weights.iter().all(|&weight| weight >= target) {
                break;
            }
            let (index, mut harm) = (
                if swap < count { swap } else { rng.u32(..count as u32) as usize },
                vec![0u16; width],
            );
            for (word, weight) in self.light.iter().zip(&mut weights) {
                *weight += usize::from(word[cut[index]] != 0);
                if *weight <= target {
                    harm.iter_mut()
                        .zip(word)
                        .for_each(|(harm, &c)| *harm = harm.saturating_add(u16::from(c != 0)));
                }
            }
            let first = rng.u32(..width as u32) as usize;
            let places = (first..width).chain(0..first).filter(|&place| is_free[place]);
            let place = places.min_by_key(|&place| harm[place]).unwrap_or(cut[index]);
            (is_free[cut[index]], cut[index]) = (true, place);
            is_free[place] = false;
            self.light
                .iter()
                .zip(&mut weights)
                .for_each(|(word, weight)| *weight -= usize::from(word[place] != 0));
            self.spent += (self.light.len() * 12 + 4 * width) as f64;
        }
        cut.sort_unstable();
        self.punctured.extend(cut.iter().map(|&place| self.origins[place]));
        self.keep(
            &Vec::from_iter((0..width).filter(|place| cut.binary_search(place).is_err())),
            0..self.matrix.height(),
        );
        self.at_least = self.at_least.saturating_sub(count as u64).max(1);
        Ok(())
    }

    fn add_parity(&mut self) {
        let parity = |word: &[u16]| (weight(word) % 2) as u16;
        self.matrix =
            self.matrix.beside(&Matrix::from_rows(1, self.matrix.rows().map(|row| [parity(row)])));
        self.light.iter_mut().for_each(|word| word.push(parity(word)));
        self.at_least = self.at_least.next_multiple_of(2);
    }

    fn extend(
        &mut self,
        count: usize,
        target: usize,
        planes: Option<&Planes>,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<()> {
        // In systematic form, a word's message is its symbols at the pivots.
        let (field, k) = (&self.field.clone(), self.matrix.height());
        let mut pivots = Vec::new();
        self.light.retain(|word| weight(word) < target);
        for place in (0..self.matrix.width()).filter(|_| !self.light.is_empty()) {
            if pivots.len() < k && self.matrix.pivot(field, pivots.len(), place) {
                pivots.push(place);
            }
        }
        let messages: Vec<Vec<u16>> = self
            .light
            .iter()
            .map(|word| pivots.iter().map(|&place| word[place]).collect())
            .collect();
        let mut random_point =
            || Vec::from_iter((0..k).map(|_| rng.u64(u64::from(k == 1)..field.q()) as u16));
        let mut points: Vec<Vec<u16>> = (0..count).map(|_| random_point()).collect();
        // The sum of a word's symbols is what extends many cyclic codes.
        let ones = vec![1; self.matrix.width()];
        let sums: Vec<u16> = self.matrix.rows().map(|row| dot(field, row, &ones)).collect();
        if !messages.is_empty() && messages.iter().all(|message| dot(field, message, &sums) != 0) {
            points[0] = sums;
        }
        let hits = |point: &[u16]| {
            Vec::from_iter(
                messages.iter().map(|message| usize::from(dot(field, message, point) != 0)),
            )
        };
        let mut weights: Vec<usize> = self.light.iter().map(|word| weight(word)).collect();
        points.iter().for_each(|point| {
            weights.iter_mut().zip(hits(point)).for_each(|(weight, hit)| *weight += hit)
        });

        let units: Vec<Matrix> =
            Matrix::identity(k).rows().map(|unit| Matrix::from_rows(1, unit.chunks(1))).collect();
        for index in (0..count).cycle().take(if count == 1 { 1 } else { 2 * count.min(6) }) {
            let Some(planes) = planes.filter(|_| weights.iter().any(|&weight| weight < target))
            else {
                break;
            };
            weights.iter_mut().zip(hits(&points[index])).for_each(|(weight, hit)| *weight -= hit);
            let needy = messages.iter().zip(&weights).filter(|&(_, &weight)| weight < target);
            let demands =
                needy.map(|(message, _)| Demand { message: message.clone(), places: 1 }).collect();
            let mut sieve = Sieve::new(field, planes, &units, demands, rng);
            if let Some((_, point)) =
                sieve.run(if count == 1 { 1 } else { MOST_FAILURES }, POINT_CYCLES, control)?
            {
                points[index] = point;
            }
            weights.iter_mut().zip(hits(&points[index])).for_each(|(weight, hit)| *weight += hit);
            self.spent += sieve.spent + (messages.len() * k * 16) as f64;
        }
        for (word, message) in self.light.iter_mut().zip(&messages) {
            word.extend(points.iter().map(|point| dot(field, message, point)));
        }
        self.matrix = self.matrix.beside(&Matrix::from_rows(k, points).transposed());
        Ok(())
    }
}

/// Roughly how many words that are one too light can be mended by `surplus` places too many, or too
/// few if it is negative, after shortening at `shortened` places.
pub(super) fn capacity(
    q: u64,
    (length, dimension): (usize, usize),
    target: u64,
    shortened: usize,
    surplus: i64,
) -> f64 {
    let (q, share) = (q as f64, target as f64 / length as f64);
    let grown = |start: f64, ratio: f64, times: usize| {
        (0..times.min(12)).fold(start, |value, _| value * ratio)
    };
    let places = surplus.unsigned_abs() as usize;
    let mended = match surplus {
        0 => 0.0,
        1.. => grown(2.0 + 3.0 * places as f64, 1.0 / share, places),
        _ => grown(q * q.ln() * dimension as f64, 1.0 + q / 2.0, places - 1),
    };
    grown(mended + 3.0 * shortened as f64, 1.0 / (1.0 - share).max(0.1), shortened).min(3000.0)
}

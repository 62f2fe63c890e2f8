//! The families that a search may draw on. A wide search opens them as it goes.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::families::{self, Family};
use super::goal::Goal;
use super::grid::Grid;
use super::grid::numbering::Numbering;
use super::grid::palette::SPAN_ENTRIES;
use super::module::Module;
use super::run::Ground;
use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::codes::sliced::LARGEST_Q;
use crate::codes::weights::messages::monic_count;
use crate::control::Control;
use crate::workers;

/// A wide search shortens at up to this many places, and punctures at up to about this many.
const MOST_SHORTENED: usize = 2;
const LONGER: usize = 12;
/// A single block is quick to try, so it may be shortened at more places.
const MOST_SHORTENED_ALONE: usize = 6;
/// With no sieve to fall back on, a weight matrix may be made for this many points.
const MOST_POINTS_FOR_LARGE_Q: f64 = 1e8;
const MOST_CLASSES: f64 = 3e5;
/// The weight matrices are dropped when they hold this many bytes in all.
const KEPT_BYTES: usize = 1 << 29;
/// Each place of shortening makes a family this much less likely to be drawn.
const SHORTENING_CHANCE: f64 = 0.2;
/// A weight matrix is made for up to this many messages, not counting scalars.
const MOST_POINTS: f64 = 1.2e6;

/// The families that share a block size, λ and dimension.
#[derive(Debug)]
struct Shelf {
    families: Vec<usize>,
    /// The sum of the chances of drawing it, and those before it.
    chances: f64,
}

#[derive(Debug)]
pub(super) struct Stock {
    field: Field,
    /// The block sizes and values of λ that are yet to be opened, the most promising last.
    unopened: Vec<(usize, u16)>,
    shelves: Vec<Shelf>,
    /// The families of which one block is about long enough, and has yet to be tried alone.
    singles: Vec<usize>,
    families: Vec<(Family, Option<Arc<Ground>>)>,
    numberings: HashMap<usize, Arc<Numbering>>,
}

impl Stock {
    pub(super) fn of(field: &Field, families: Vec<Family>) -> Self {
        let mut stock = Self {
            field: field.clone(),
            unopened: Vec::new(),
            shelves: Vec::new(),
            singles: Vec::new(),
            families: Vec::new(),
            numberings: HashMap::new(),
        };
        for alike in families.chunk_by(|a, b| (a.n, a.lambda) == (b.n, b.lambda)) {
            stock.shelve(alike.to_vec(), 1.0);
        }
        stock
    }

    pub(super) fn wide(goal: &Goal) -> Self {
        let length = goal.length as usize;
        let sizes = match goal.block_size {
            Some(n) => n as usize..=n as usize,
            None => 1..=(length + MOST_SHORTENED + LONGER).min(families::LARGEST_BLOCK as usize),
        };
        let with_lambdas = |n: usize| goal.lambdas(n).into_iter().map(move |lambda| (n, lambda));
        let mut unopened: Vec<_> = sizes.flat_map(with_lambdas).collect();
        // Sizes that nearly divide the length come first, and of those the larger.
        let misfit = |n: usize| (length % n).min(n - length % n);
        unopened.sort_by_key(|&(n, _)| (n * 64 / (2 + misfit(n)), n));
        Self { unopened, ..Self::of(&goal.field, Vec::new()) }
    }

    fn shelve(&mut self, families: Vec<Family>, chance: f64) {
        if !families.is_empty() {
            let chances = self.shelves.last().map_or(0.0, |shelf| shelf.chances)
                + chance * (families.len() as f64).sqrt().sqrt();
            let first = self.families.len();
            self.families.extend(families.into_iter().map(|family| (family, None)));
            self.shelves.push(Shelf { families: (first..self.families.len()).collect(), chances });
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.unopened.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.families.len()
    }

    /// Finds the families of more block sizes, for about so many cycles. If it is cancelled, it adds none.
    pub(super) fn open(
        &mut self,
        goal: &Goal,
        cycles: f64,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) {
        let (k, seed, mut left) = (goal.dimension as usize, rng.u64(..), cycles);
        let is_affordable = |&&(n, _): &&(usize, u16)| {
            left -= (20_000 + 40 * k.min(n).pow(3) + 5 * n * n) as f64;
            left > 0.0
        };
        let count = self.unopened.iter().rev().take_while(is_affordable).count();
        let first = self.unopened.len().saturating_sub(count.max(2));
        let sizes = &self.unopened[first..];
        let is_single = |n: usize| 8 * n >= 7 * goal.length as usize;
        let work = |opened: &mut Vec<_>, task: u64| {
            let ((n, lambda), mut rng) =
                (sizes[task as usize], fastrand::Rng::with_seed(seed ^ task));
            opened.push((
                task,
                families::wide(
                    goal,
                    n,
                    lambda,
                    k..=k + if is_single(n) {
                        MOST_SHORTENED_ALONE
                            .min(MOST_SHORTENED.max(n.saturating_sub(goal.length as usize) + 1))
                    } else {
                        MOST_SHORTENED
                    },
                    &mut rng,
                    control,
                ),
            ));
            !control.is_cancelled()
        };
        let mut opened = workers::share(sizes.len() as u64, Vec::new, work).concat();
        if control.is_cancelled() {
            return;
        }
        self.unopened.truncate(first);
        opened.sort_by_key(|&(task, _)| task);
        for families in opened.into_iter().flat_map(|(_, lists)| lists) {
            let Some(family) = families.first() else { continue };
            let chance = (k..family.dimension()).fold(1.0, |chance, _| chance * SHORTENING_CHANCE);
            if is_single(family.n) {
                self.singles.extend(self.families.len()..self.families.len() + families.len());
            }
            self.shelve(families, chance);
        }
    }

    /// A family whose single block has not been tried. It is given only once.
    pub(super) fn take_single(&mut self, goal: &Goal, rng: &mut fastrand::Rng) -> Option<usize> {
        let count = Some(self.singles.len() as u32).filter(|&count| count > 0)?;
        // Of a few, the one that needs the least fitting is the likeliest.
        let misfit = |&index: &usize| {
            let ((length, k), family) = (goal.size(), self.family(self.singles[index]));
            let shortened = family.dimension() - k;
            2 * shortened + family.n.abs_diff(length + shortened)
        };
        let index = (0..4).map(|_| rng.u32(..count) as usize).min_by_key(misfit)?;
        Some(self.singles.swap_remove(index))
    }

    pub(super) fn draw(&self, rng: &mut fastrand::Rng) -> Option<usize> {
        let chance = rng.f64() * self.shelves.last()?.chances;
        let shelf =
            self.shelves.get(self.shelves.partition_point(|shelf| shelf.chances < chance))?;
        Some(shelf.families[rng.u32(..shelf.families.len() as u32) as usize])
    }

    pub(super) fn family(&self, index: usize) -> &Family {
        &self.families[index].0
    }

    pub(super) fn ground(&mut self, index: usize, rng: &mut fastrand::Rng) -> Arc<Ground> {
        let (field, (family, ground)) = (&self.field, &mut self.families[index]);
        let make = || {
            let (k, points) = (family.dimension(), monic_count(field, family.dimension()));
            let most = if field.q() <= LARGEST_Q { MOST_POINTS } else { MOST_POINTS_FOR_LARGE_Q };
            let module = Module::new(field, family.clone());
            let period = Polynomials::over(field).period(&family.checks[0]);
            let fits = points <= most
                && points / period as f64 <= MOST_CLASSES
                && Numbering::fits(field, k)
                && field.q().pow(k.div_ceil(2) as u32) as usize * family.n <= SPAN_ENTRIES;
            let numbering = fits.then(|| {
                Arc::clone(
                    self.numberings.entry(k).or_insert_with(|| Arc::new(Numbering::new(field, k))),
                )
            });
            Arc::new(Ground {
                module: Arc::new(module),
                numbering,
                grid: OnceLock::new(),
                seed: rng.u64(..),
            })
        };
        Arc::clone(ground.get_or_insert_with(make))
    }

    /// Drops the weight matrices if they have grown too many, and any that was cut short. Each is
    /// built again, with other columns, when it is next wanted.
    pub(super) fn tidy(&mut self) {
        let grounds = self.families.iter().filter_map(|(_, ground)| ground.as_ref());
        let bytes: usize =
            grounds.filter_map(|ground| ground.grid.get()?.as_ref()).map(|grid| grid.bytes()).sum();
        for (_, ground) in &mut self.families {
            ground.take_if(|ground| {
                ground.grid.get().is_some_and(|grid| {
                    grid.as_ref().is_none_or(Grid::was_cut_short) || bytes > KEPT_BYTES
                })
            });
        }
    }
}

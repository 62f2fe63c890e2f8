//! Designs: which sizes of block to take from a family, and what fitting must then do.

use super::divisible::Divisible;
use super::families::Family;
use super::fitting::capacity;
use super::goal::Goal;
use super::module::Module;
use super::odds::{hardness, light_classes};
use super::tail;
use crate::codes::bounds::griesmer_bound;

const MOST_SHORT_BLOCKS: usize = 8;
/// The chance that a design goes one more place from the length that is wanted.
const FURTHER: f64 = 0.45;
/// The share of designs whose length suits a divisor, that have a tail, and of the rest that have short
/// blocks, where a family allows each.
const AIMED: f64 = 0.4;
const WITH_TAIL: f64 = 0.3;
const WITH_SHORT_BLOCKS: f64 = 0.7;
/// Fitting is tried on this many times the words that it can be expected to mend.
const OPTIMISM: f64 = 1.3;
/// In the odds, a place in a short block is worth this much less than 1, an added place is worth the
/// next, and a place that whole blocks leave over loses the last.
const SHORT_PLACE_LOSS: f64 = 0.3;
const ADDED_PLACE_WORTH: f64 = 0.3;
const LEFT_OVER_LOSS: f64 = 0.3;
/// What each place of shortening adds to the hardness, as do short blocks and added places past the first few.
const FUSS: f64 = 0.12;
/// A divisor whose hardness is within this of the least may still be chosen.
const DOUBT: f64 = 0.3;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Design {
    /// The kind of each block, as an index into the module's. They are in order.
    pub(super) kinds: Vec<usize>,
    pub(super) tail: Option<TailSize>,
    /// The places that shortening takes, and how many are then left over, or lacking if negative.
    shortened: usize,
    pub(super) surplus: i64,
    /// Whether a parity check will be added.
    has_parity: bool,
    /// What every weight in the blocks is expected to be a multiple of.
    divisor: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct TailSize {
    /// An index into the module's quotients.
    pub(super) quotient: usize,
    pub(super) length: usize,
}

impl Design {
    fn new(goal: &Goal, module: &Module, mut kinds: Vec<usize>, tail: Option<TailSize>) -> Self {
        kinds.sort_unstable();
        let length = places(module, &kinds) + tail.map_or(0, |tail| tail.length);
        let shortened = module.dimension() - goal.dimension as usize;
        let surplus = length as i64 - shortened as i64 - goal.length as i64;
        let has_parity = surplus < 0 && module.field.q() == 2;
        Self { kinds, tail, shortened, surplus, has_parity, divisor: 1 }
    }

    /// Whole blocks that make up the length exactly.
    pub(super) fn exact(goal: &Goal, module: &Module) -> Self {
        Self::new(goal, module, vec![0; goal.length as usize / module.family.n], None)
    }

    /// One whole block: a constacyclic code.
    pub(super) fn single(goal: &Goal, module: &Module) -> Self {
        Self::new(goal, module, vec![0], None)
    }

    /// Whole blocks, and perhaps some short ones and a tail, of about the right length in all.
    pub(super) fn random(
        goal: &Goal,
        module: &Module,
        target: u64,
        rng: &mut fastrand::Rng,
    ) -> Option<Self> {
        let (n, wanted) = (module.family.n, random_length(goal, module, target, rng));
        let (mut whole, mut short, mut tail) = (wanted / n, Vec::new(), None);
        if rng.f64() < WITH_TAIL && wanted % n > 2 && !module.quotients().is_empty() {
            // Most of the codes that gain by a tail are extended first.
            let single_places = module.kinds.iter().rposition(|kind| kind.size == 1);
            if rng.bool()
                && let Some(last) = single_places
            {
                let first = module.kinds.partition_point(|kind| kind.size > 1);
                short.push(rng.u32(first as u32..=last as u32) as usize);
            }
            let (quotient, length) =
                (rng.u32(..module.quotients().len() as u32) as usize, wanted % n - short.len());
            let fits = (module.quotients()[quotient].1..=tail::LONGEST).contains(&length);
            tail = Some(fits.then_some(TailSize { quotient, length })?);
        } else if module.kinds.len() > 1 && rng.f64() < WITH_SHORT_BLOCKS {
            whole -= usize::from(whole > 1 && module.kinds[1].size * 5 > n && rng.u8(..5) == 0);
            short = random_short_blocks(module, wanted - whole * n, rng);
        } else if rng.u64(..n as u64) < (wanted % n) as u64 {
            whole += 1;
        }
        let design = Self::new(goal, module, [vec![0; whole], short].concat(), tail);
        let is_sound = whole > 0
            && places(module, &design.kinds) >= module.dimension()
            && design.kinds.len() >= module.family.checks.len();
        is_sound.then(|| design.with_likely_divisor(module, target, rng))
    }

    fn with_likely_divisor(
        mut self,
        module: &Module,
        target: u64,
        rng: &mut fastrand::Rng,
    ) -> Self {
        let mut best = (f64::INFINITY, 1);
        for divisor in module.divisibles().iter().map(|divisible| divisible.divisor).chain([1]) {
            self.divisor = divisor;
            let hardness = self.hardness(module, target) + DOUBT * rng.f64();
            best = if hardness < best.0 { (hardness, divisor) } else { best };
        }
        Self { divisor: best.1, ..self }
    }

    /// What every weight is to be a multiple of, with the tail.
    pub(super) fn divisor(&self) -> u64 {
        if self.tail.is_some() { 1 } else { self.divisor }
    }

    pub(super) fn is_one_generator(&self, module: &Module) -> bool {
        (self.shortened, self.surplus, self.tail) == (0, 0, None)
            && module.family.checks.len() == 1
            && self.kinds.iter().all(|&kind| kind == 0)
    }

    /// The distance that its blocks and tail need, to be sure of `target` once they are fitted.
    pub(super) fn needs(&self, target: u64) -> u64 {
        let from_parity = u64::from(self.has_parity && target.is_multiple_of(2));
        (target + self.surplus.max(0) as u64 - from_parity).next_multiple_of(self.divisor())
    }

    /// How many classes of messages may fall short, and fitting still have a chance.
    pub(super) fn tolerance(&self, goal: &Goal, module: &Module, target: u64) -> f64 {
        if self.divisor > 1 || self.tail.is_some() {
            return 0.0;
        }
        let surplus = self.surplus + i64::from(self.has_parity);
        OPTIMISM * capacity(module.field.q(), goal.size(), target, self.shortened, surplus)
            / module.family.n as f64
    }

    /// How far it is from working. The lower it is, the more hope there is.
    pub(super) fn hardness(&self, module: &Module, target: u64) -> f64 {
        let (field, k, n) = (&module.field, module.dimension(), module.family.n);
        let whole = self.kinds.partition_point(|&kind| kind == 0);
        // A short block sees only part of a message.
        let short = places(module, &self.kinds[whole..]) as f64 * (1.0 - SHORT_PLACE_LOSS);
        let added = if self.divisor > 1 { 0 } else { (-self.surplus).clamp(0, 1) };
        let length = (whole * n) as f64 + short + ADDED_PLACE_WORTH * added as f64;
        let (divisible, needs) = (module.divisible(self.divisor), self.needs(target));
        let light =
            |k, distance| light_classes(field.q(), k, n, length, distance, divisible.divisor);
        let classes = match self.tail {
            Some(TailSize { quotient, length }) => {
                let dimension = module.quotients()[quotient].1;
                let gain = griesmer_bound(field, length as u64, dimension as u64);
                light(k, needs.saturating_sub(gain).max(1)) + light(k - dimension, needs)
            }
            None => light(k, needs),
        };
        let fuss = (self.kinds.len() - whole).saturating_sub(2)
            + self.shortened
            + (-1 - self.surplus).clamp(0, 2) as usize;
        hardness(classes, divisible, field.q(), &module.family, whole) + FUSS * fuss as f64
    }
}

fn places(module: &Module, kinds: &[usize]) -> usize {
    kinds.iter().map(|&kind| module.kinds[kind].size).sum()
}

/// A length near the one that shortening leaves right, or one at which the distance would be a multiple
/// of a divisor.
fn random_length(goal: &Goal, module: &Module, target: u64, rng: &mut fastrand::Rng) -> usize {
    let offset = (0..).take_while(|_| rng.f64() < FURTHER).count();
    let right = goal.length as usize + module.dimension() - goal.dimension as usize;
    let aim = rng.choice(module.divisibles()).filter(|_| rng.f64() < AIMED);
    match aim.map_or(0, |aim| target.next_multiple_of(aim.divisor) - target) {
        0 if rng.bool() => right + offset,
        0 => right.saturating_sub(offset),
        punctured => right + punctured as usize,
    }
}

/// The kinds of some short blocks that have at most `left` places in all.
fn random_short_blocks(module: &Module, mut left: usize, rng: &mut fastrand::Rng) -> Vec<usize> {
    let (kinds, mut short) = (&module.kinds, Vec::new());
    while short.len() < MOST_SHORT_BLOCKS && (short.is_empty() || rng.u8(..6) != 0) {
        let Some(first) = (1..kinds.len()).find(|&kind| kinds[kind].size <= left) else { break };
        let mut draw = || rng.u32(first as u32..kinds.len() as u32) as usize;
        let kind = draw().min(draw());
        // More blocks than this would only repeat their points.
        let points =
            (module.field.q() as usize).saturating_pow(kinds[kind].basis.height() as u32 - 1);
        if short.iter().filter(|&&other| other == kind).count() > 1 + points / kinds[kind].size {
            break;
        }
        short.push(kind);
        left -= kinds[kind].size;
    }
    short
}

/// A guess at the [hardness](Design::hardness) of a family's best design, which needs no module.
pub(super) fn rough_hardness(goal: &Goal, family: &Family, target: u64) -> f64 {
    let (q, n, k) = (goal.field.q(), family.n, family.dimension());
    let wanted = goal.length as usize + k - goal.dimension as usize;
    let over = wanted.next_multiple_of(n) - wanted;
    let least = |divisible: Divisible| {
        let with = |length: f64, distance, whole| {
            hardness(
                light_classes(q, k, n, length, distance, divisible.divisor),
                divisible,
                q,
                family,
                whole,
            )
        };
        let punctured = with((wanted + over) as f64, target + over as u64, wanted.div_ceil(n));
        let distance = target.next_multiple_of(divisible.divisor);
        let length = wanted + (distance - target) as usize;
        match length / n {
            0 => punctured,
            whole => punctured.min(with(
                length as f64 - LEFT_OVER_LOSS * (length % n) as f64,
                distance,
                whole,
            )),
        }
    };
    let guess = Divisible::guessed(&goal.field, family);
    guess.into_iter().map(least).fold(least(Divisible::ANY), f64::min)
}

//! Designs: which sizes of block to take from a family, and what fitting must then do.

use super::families::Family;
use super::fitting::capacity;
use super::goal::Goal;
use super::module::Module;
use super::odds::ln_light_classes;

const MOST_SHORT_BLOCKS: usize = 8;
/// The chance that a design goes one more place from the length that is wanted.
const FURTHER: f64 = 0.45;
/// The share of designs that have short blocks, where a family has any.
const WITH_SHORT_BLOCKS: f64 = 0.7;
/// Fitting is tried on this many times the words that it can be expected to mend.
const OPTIMISM: f64 = 1.3;
/// In the odds, a place in a short block is worth this much less than 1, an added place is worth the
/// next, and a place that whole blocks leave over loses the last.
const SHORT_PLACE_LOSS: f64 = 0.2;
const ADDED_PLACE_WORTH: f64 = 0.3;
const LEFT_OVER_LOSS: f64 = 0.3;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Design {
    /// The kind of each block, as an index into the module's. They are in order.
    pub(super) kinds: Vec<usize>,
    /// The places that shortening takes, and how many are then left over, or lacking if negative.
    shortened: usize,
    pub(super) surplus: i64,
    /// Whether a parity check will be added.
    has_parity: bool,
}

impl Design {
    fn new(goal: &Goal, module: &Module, mut kinds: Vec<usize>) -> Self {
        kinds.sort_unstable();
        let length: usize = kinds.iter().map(|&kind| module.kinds[kind].size).sum();
        let shortened = module.dimension() - goal.dimension as usize;
        let surplus = length as i64 - shortened as i64 - goal.length as i64;
        Self { kinds, shortened, surplus, has_parity: surplus < 0 && module.field.q() == 2 }
    }

    /// Whole blocks that make up the length exactly.
    pub(super) fn exact(goal: &Goal, module: &Module) -> Self {
        Self::new(goal, module, vec![0; goal.length as usize / module.family.n])
    }

    /// One whole block: a constacyclic code.
    pub(super) fn single(goal: &Goal, module: &Module) -> Self {
        Self::new(goal, module, vec![0])
    }

    /// Whole blocks and perhaps some short ones, of about the right length in all.
    pub(super) fn random(goal: &Goal, module: &Module, rng: &mut fastrand::Rng) -> Option<Self> {
        let (n, kinds) = (module.family.n, &module.kinds);
        let offset = (0..).take_while(|_| rng.f64() < FURTHER).count();
        let wanted = goal.length as usize + module.dimension() - goal.dimension as usize;
        let wanted = if rng.bool() { wanted + offset } else { wanted.saturating_sub(offset) };
        let mut whole = wanted / n;
        let mut short = Vec::new();
        if kinds.len() > 1 && rng.f64() < WITH_SHORT_BLOCKS {
            whole -= usize::from(whole > 1 && kinds[1].size * 5 > n && rng.u8(..5) == 0);
            let mut left = wanted - whole * n;
            while short.len() < MOST_SHORT_BLOCKS && (short.is_empty() || rng.u8(..6) != 0) {
                let Some(first) = (1..kinds.len()).find(|&kind| kinds[kind].size <= left) else {
                    break;
                };
                let mut draw = || rng.u32(first as u32..kinds.len() as u32) as usize;
                let kind = draw().min(draw());
                // More blocks than this would only repeat their points.
                let room = 1
                    + (module.field.q() as usize)
                        .saturating_pow(kinds[kind].basis.height() as u32 - 1)
                        / kinds[kind].size;
                if short.iter().filter(|&&other| other == kind).count() > room {
                    break;
                }
                short.push(kind);
                left -= kinds[kind].size;
            }
        } else if rng.u64(..n as u64) < (wanted % n) as u64 {
            whole += 1;
        }
        let design = Self::new(goal, module, [vec![0; whole], short].concat());
        let is_sound = whole > 0
            && design.length(goal) >= module.dimension()
            && design.kinds.len() >= module.family.checks.len();
        is_sound.then_some(design)
    }

    fn length(&self, goal: &Goal) -> usize {
        (goal.length as i64 + self.shortened as i64 + self.surplus) as usize
    }

    pub(super) fn is_one_generator(&self, module: &Module) -> bool {
        (self.shortened, self.surplus) == (0, 0)
            && module.family.checks.len() == 1
            && self.kinds.iter().all(|&kind| kind == 0)
    }

    /// The distance that its blocks need, to be sure of `target` once they are fitted.
    pub(super) fn needs(&self, target: u64) -> u64 {
        target + self.surplus.max(0) as u64 - u64::from(self.has_parity && target.is_multiple_of(2))
    }

    /// How many classes of messages may fall short, and fitting still have a chance.
    pub(super) fn tolerance(&self, goal: &Goal, module: &Module, target: u64) -> f64 {
        let surplus = self.surplus + i64::from(self.has_parity);
        OPTIMISM * capacity(module.field.q(), goal.size(), target, self.shortened, surplus)
            / module.family.n as f64
    }

    /// The logarithm of the classes that would fall short with random blocks, less those that
    /// fitting could mend. The lower it is, the more hope there is.
    pub(super) fn hardness(&self, goal: &Goal, module: &Module, target: u64) -> f64 {
        let q = module.field.q();
        // A short block sees only part of a message.
        let short: usize =
            self.kinds.iter().filter(|&&kind| kind > 0).map(|&kind| module.kinds[kind].size).sum();
        let length = self.length(goal) as f64 - SHORT_PLACE_LOSS * short as f64
            + ADDED_PLACE_WORTH * (-self.surplus).clamp(0, 6) as f64;
        ln_light_classes(q, module.dimension(), module.family.n, length, self.needs(target))
    }
}

/// A guess at the [hardness](Design::hardness) of a family's best design, which needs no module.
pub(super) fn rough_hardness(goal: &Goal, family: &Family, target: u64) -> f64 {
    let (n, k) = (family.n, family.dimension());
    let wanted = goal.length as usize + k - goal.dimension as usize;
    let with = |length: f64, distance| ln_light_classes(goal.field.q(), k, n, length, distance);
    let over = wanted.next_multiple_of(n) - wanted;
    let punctured = with((wanted + over) as f64, target + over as u64);
    if wanted < n {
        punctured
    } else {
        punctured.min(with(wanted as f64 - LEFT_OVER_LOSS * (wanted % n) as f64, target))
    }
}

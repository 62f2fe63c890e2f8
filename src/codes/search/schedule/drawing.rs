//! Draws the symmetry (a family and an orbit type) of each new trial for one table cell. The draws
//! are random but favour a low estimated hardness, and avoid symmetries that the cell has tried.

use std::collections::HashSet;

use fastrand::Rng;

use super::cache::FamilyCache;
use super::groups::GroupKey;
use super::leaders::Lead;
use super::pool::Pool;
use super::priors::penalty;
use super::symmetry::PrescribedSymmetry;
use super::tuning::*;
use crate::codes::search::families::{
    LargerGroup, MessageSpace, OrbitType, random_divisor, rough_hardness,
};
use crate::codes::search::goal::Goal;
use crate::control::Control;

/// The record of what has been drawn for one cell, which lasts from round to round.
#[derive(Debug, Default)]
pub struct Drawn {
    /// The symmetries that have become trials.
    pub symmetries: HashSet<PrescribedSymmetry>,
    /// The target distance of the latest draw, and the least hardness drawn for that target. The
    /// hardness creeps up by [`EASING`] with each draw. `None` before any draw.
    pub least_hardness: Option<(u64, f64)>,
    /// The pool indices of the families that have yet to be tried as a single block or, in a
    /// one-generator search, in their only orbit type.
    pub untried: Vec<usize>,
    /// The number of the pool's families that have been considered for `untried`.
    families_seen: usize,
}

/// The context in which new trials are drawn during one cell's turn.
pub struct Drawing<'a> {
    pub goal: &'a Goal,
    pub pool: &'a Pool,
    /// The distance that would improve on the cell's best code.
    pub target: u64,
    pub drawn: &'a mut Drawn,
    /// The bytes that the turn may still spend on message spaces, which take megabytes each at a
    /// large dimension.
    pub bytes: usize,
    /// The families whose message spaces have been deducted from `bytes`. A space is charged even
    /// if it already exists, because whether it exists may depend on another thread.
    pub charged: HashSet<usize>,
    pub rng: &'a mut Rng,
    pub control: &'a Control,
}

impl<'a> Drawing<'a> {
    /// Draws a promising new symmetry from any family, or returns `None` if the draws give none.
    pub fn fresh(&mut self) -> Option<PrescribedSymmetry> {
        let Self { goal, pool, target, .. } = *self;
        let draws = self.draws();
        let hardness = |index: usize| {
            let family = pool.family(index);
            rough_hardness(goal, family, target) + pool.priors.family_correction(index, family)
        };
        let families = (0..draws).filter_map(|_| pool.draw(goal, self.rng));
        let mut families = Vec::from_iter(families.map(|family| (family, hardness(family))));
        families.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        families.truncate(1 + draws / DRAWS_PER_FAMILY);

        let mut likeliest = families.iter().cycle();
        self.likeliest(draws, |drawing| drawing.of_family(likeliest.next()?.0, AUXILIARY_CHANCE))
    }

    /// Draws a promising new symmetry from the families that have lately equalled the best code at
    /// a nearby length. Returns `None` if the draws give none.
    pub fn of_leader(&mut self) -> Option<PrescribedSymmetry> {
        let draws = self.draws();
        self.likeliest(draws, |drawing| {
            let family = drawing.leader(Lead::AnyBlocks)?;
            drawing.of_family(family, AUXILIARY_CHANCE)
        })
    }

    /// Draws a symmetry from a family whose single block did well, as `lead` specifies, and uses
    /// Construction X wherever it fits. Returns `None` if the draw is not new, or cannot reach the
    /// target.
    ///
    /// The hardness is ignored, because such a block may be far better than a random one.
    pub fn of_chain(&mut self, lead: Lead) -> Option<PrescribedSymmetry> {
        let family = self.leader(lead)?;
        let symmetry = self.of_family(family, 1.0)?;
        let gain = symmetry.orbit_type.most_gain(self.space(family));
        let own_part = symmetry.orbit_type.needed_distance(self.target).saturating_sub(gain);
        let is_hopeless = self.pool.leaders.falls_short_alone(family, own_part);
        (!is_hopeless && !self.drawn.symmetries.contains(&symmetry)).then_some(symmetry)
    }

    /// Draws a promising new symmetry under a random larger group. The family is a random one, or
    /// one that has lately equalled a best code.
    pub fn of_new_group(&mut self) -> Option<PrescribedSymmetry> {
        self.likeliest_grouped(|drawing| {
            let family = match drawing.rng.f64() < LEADING_GROUP_CHANCE {
                true if drawing.rng.bool() => drawing.leader(Lead::AnyBlocks)?,
                true => drawing.leader(Lead::Group)?,
                false => drawing.pool.draw(drawing.goal, drawing.rng)?,
            };
            let cache = drawing.cache(family);
            let length = drawing.goal.length_before_shortening(cache.space.dimension());
            let group = LargerGroup::random(&cache.space, length, drawing.rng)?;
            cache.can_have_matrix().then_some((family, group))
        })
    }

    /// Draws a promising new symmetry under a larger group that has been used before: one whose
    /// weight matrix is still stored, or one that has lately equalled a best code.
    pub fn of_known_group(&mut self) -> Option<PrescribedSymmetry> {
        self.likeliest_grouped(|Drawing { goal, pool, rng, .. }| {
            if rng.f64() < LEADING_GROUP_CHANCE {
                let leader = pool.leaders.draw(goal, Lead::Group, rng)?;
                Some((leader.family, leader.group?))
            } else {
                pool.groups.draw_recent(rng)
            }
        })
    }

    /// Draws an untried family for a one-generator search, where each family has just one orbit
    /// type. Returns `None` once every family has been tried.
    pub fn one_generator(&mut self) -> Option<PrescribedSymmetry> {
        let Self { goal, pool, target, .. } = *self;
        self.drawn.untried.extend(self.drawn.families_seen..pool.len());
        let family =
            self.take_untried(|family| rough_hardness(goal, pool.family(family), target))?;
        Some(PrescribedSymmetry {
            family,
            orbit_type: OrbitType::of_whole_blocks(goal, self.space(family)),
        })
    }

    /// Draws an untried family as a single block, favouring those that need little resizing. Skips
    /// families known to have too light a codeword, and returns `None` once none is left.
    pub fn single(&mut self) -> Option<PrescribedSymmetry> {
        let Self { goal, pool, target, .. } = *self;
        self.drawn.untried.extend(pool.singles(self.drawn.families_seen, goal));
        let wanted = |family: usize| goal.length_before_shortening(pool.family(family).dimension());
        let misfit = |family| wanted(family) + pool.family(family).n.abs_diff(wanted(family));
        loop {
            let family = self.take_untried(|family| misfit(family) as f64)?;
            let punctured = pool.family(family).n.saturating_sub(wanted(family));
            // Resizing may make up for a shortfall of 1.
            if !pool.leaders.falls_short_alone(family, target + punctured as u64 - 1) {
                let orbit_type = OrbitType::single(goal, self.space(family));
                return Some(PrescribedSymmetry { family, orbit_type });
            }
        }
    }

    /// Draws a few untried families, and removes and returns the one with the least `hardness`.
    /// Returns `None` if no family is untried.
    fn take_untried(&mut self, hardness: impl Fn(usize) -> f64) -> Option<usize> {
        self.drawn.families_seen = self.pool.len();
        let untried = &mut self.drawn.untried;
        let draws = DRAWS_PER_FAMILY.min(untried.len());
        let indices = (0..draws).map(|_| self.rng.u32(..untried.len() as u32) as usize);
        let rated = indices.map(|index| (index, hardness(untried[index])));
        let (index, _) = rated.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(untried.swap_remove(index))
    }

    /// Draws one random orbit type of a family, or returns `None` if the draw is unusable.
    fn of_family(&mut self, family: usize, auxiliary_chance: f64) -> Option<PrescribedSymmetry> {
        let space = self.space(family);
        let orbit_type =
            OrbitType::random(self.goal, space, self.target, auxiliary_chance, self.rng)?;
        Some(PrescribedSymmetry { family, orbit_type })
    }

    /// Draws a promising new symmetry under one of the larger groups that `draw` returns.
    fn likeliest_grouped(
        &mut self,
        draw: impl Fn(&mut Self) -> Option<GroupKey>,
    ) -> Option<PrescribedSymmetry> {
        // The priors compare divisors only roughly. So one divisor is chosen at random for all the
        // draws, which gives each divisor its chance.
        let divisor = random_divisor(self.goal.field.characteristic(), self.rng);
        let Self { goal, pool, target, .. } = *self;
        let draws = self.draws();
        self.likeliest(draws, |drawing| {
            let (family, group) = draw(drawing)?;
            let space = drawing.space(family);
            let orbit_type = OrbitType::grouped(goal, space, group, target, divisor, drawing.rng);
            let may_exist = pool.groups.may_have(family, orbit_type.grouping?);
            may_exist.then_some(PrescribedSymmetry { family, orbit_type })
        })
    }

    /// Calls `draw` up to `draws` times, and returns the new symmetry with the least hardness.
    /// Returns `None` if none is new, or if the best is far harder than earlier draws for this
    /// target.
    fn likeliest(
        &mut self,
        draws: usize,
        mut draw: impl FnMut(&mut Self) -> Option<PrescribedSymmetry>,
    ) -> Option<PrescribedSymmetry> {
        let mut rated = Vec::new();
        for _ in 0..draws {
            if !self.may_go_on() {
                break;
            }
            let symmetry = draw(self).filter(|drawn| !self.drawn.symmetries.contains(drawn));
            rated.extend(symmetry.map(|symmetry| (self.hardness(&symmetry), symmetry)));
        }
        let (hardness, symmetry) = rated.into_iter().min_by(|(a, _), (b, _)| a.total_cmp(b))?;

        let earlier = self.drawn.least_hardness.filter(|&(target, _)| target == self.target);
        let least = earlier.map_or(hardness, |(_, least)| hardness.min(least + EASING));
        self.drawn.least_hardness = Some((self.target, least));
        (hardness < least + HARDNESS_MARGIN).then_some(symmetry)
    }

    /// Whether drawing may continue: the turn has memory left, and the search is not cancelled.
    pub fn may_go_on(&self) -> bool {
        self.bytes > 0 && !self.control.is_cancelled()
    }

    /// A symmetry's hardness as estimated for random codes, plus the correction that earlier runs
    /// suggest, plus its orbit type's [`penalty`].
    fn hardness(&mut self, symmetry: &PrescribedSymmetry) -> f64 {
        let space = self.space(symmetry.family);
        let orbit_type = &symmetry.orbit_type;
        orbit_type.hardness(space, self.target)
            + self.pool.priors.correction(symmetry, space)
            + penalty(orbit_type, space)
    }

    /// Draws the pool index of a family that has this kind of lead at a nearby length, if any has.
    fn leader(&mut self, lead: Lead) -> Option<usize> {
        self.pool.leaders.draw(self.goal, lead, self.rng).map(|leader| leader.family)
    }

    fn space(&mut self, family: usize) -> &'a MessageSpace {
        &self.cache(family).space
    }

    /// Returns a family's cache, and charges its message space to the turn's memory on first use.
    fn cache(&mut self, family: usize) -> &'a FamilyCache {
        let cache = self.pool.cache(family);
        if self.charged.insert(family) {
            self.bytes = self.bytes.saturating_sub(cache.space_bytes());
        }
        cache
    }

    /// Picks the number of random draws from which the next trial is chosen.
    fn draws(&mut self) -> usize {
        (DRAWS >> self.rng.u32(..HALVINGS)) as usize
    }
}

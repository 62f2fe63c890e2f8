//! Picks at random what to try next for one code length and dimension. Each pick, a *symmetry*, is
//! a *family* (a shift and check polynomials) with an *orbit type* (the sizes of the code's
//! blocks). Picks favour low *hardness*, an estimate of how unlikely the target distance is, and
//! never repeat.
//!
//! A symmetry that has been picked becomes a *trial*, on which local searches are run.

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

/// What has been picked so far for one code length and dimension. It is kept from one batch of
/// searches to the next.
#[derive(Debug, Default)]
pub struct Drawn {
    /// The symmetries that have already been picked, and so must not be picked again.
    pub symmetries: HashSet<PrescribedSymmetry>,
    /// The latest target distance, and roughly the least hardness seen for it, or `None` before any
    /// pick. A much harder pick is rejected.
    pub least_hardness: Option<(u64, f64)>,
    /// The indices of the families that have yet to be tried as a code of one block. In a search
    /// for one-generator codes only, these are the families that have yet to be tried at all.
    pub untried: Vec<usize>,
    /// The number of families that have been considered for `untried`, the list of those still to
    /// try. The search keeps finding more families, and only those from this index on are new.
    families_seen: usize,
}

/// Everything that is needed to pick new symmetries for one code length and dimension, while one
/// batch of searches is planned.
pub struct Drawing<'a> {
    pub goal: &'a Goal,
    pub pool: &'a Pool,
    /// The distance to aim at: one that would improve on the best code found so far.
    pub target: u64,
    pub drawn: &'a mut Drawn,
    /// The bytes of memory that may still be spent on preparing families for the search. Each
    /// family needs matrices that describe its messages, which take megabytes at a large dimension.
    /// Picking stops when this reaches 0.
    pub bytes: usize,
    /// The indices of the families that have already been counted against the memory allowance, so
    /// that none is counted twice.
    pub charged: HashSet<usize>,
    pub rng: &'a mut Rng,
    pub control: &'a Control,
}

impl<'a> Drawing<'a> {
    /// Samples symmetries from all the families, and returns the most promising untried one.
    /// Returns `None` if the sample has no acceptable symmetry.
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

    /// Picks a promising untried symmetry from a family that recently gave one of the best codes at
    /// this length or a nearby one. Returns `None` if none is found.
    pub fn of_leader(&mut self) -> Option<PrescribedSymmetry> {
        let draws = self.draws();
        self.likeliest(draws, |drawing| {
            let family = drawing.leader(Lead::AnyBlocks)?;
            drawing.of_family(family, AUXILIARY_CHANCE)
        })
    }

    /// Picks a good constacyclic code found earlier, and plans how to bring it to the wanted
    /// length, preferably by Construction X. `lead` selects the list of good codes to pick from.
    /// Returns `None` if the list is empty, or if the plan has been tried or cannot reach the
    /// target distance.
    pub fn of_chain(&mut self, lead: Lead) -> Option<PrescribedSymmetry> {
        // Hardness is ignored, because it assumes a random code, and this code may be far better.
        let family = self.leader(lead)?;
        let symmetry = self.of_family(family, 1.0)?;
        let gain = symmetry.orbit_type.most_gain(self.space(family));
        let own_part = symmetry.orbit_type.needed_distance(self.target).saturating_sub(gain);
        let is_hopeless = self.pool.leaders.falls_short_alone(family, own_part);
        (!is_hopeless && !self.drawn.symmetries.contains(&symmetry)).then_some(symmetry)
    }

    /// Picks a promising untried symmetry that requires the code to have a second, randomly chosen
    /// automorphism besides the shift.
    pub fn of_new_group(&mut self) -> Option<PrescribedSymmetry> {
        self.likeliest_grouped(|drawing| {
            // The family is either random, or one that recently equalled the best code at a nearby
            // length.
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

    /// Picks a promising untried symmetry that requires the code to have a second automorphism
    /// besides the shift. The automorphism is reused from an earlier search.
    pub fn of_known_group(&mut self) -> Option<PrescribedSymmetry> {
        self.likeliest_grouped(|Drawing { goal, pool, rng, .. }| {
            // A group is worth reusing if it recently gave a code as good as the best at a nearby
            // length, or if its table of codeword weights is still cached.
            if rng.f64() < LEADING_GROUP_CHANCE {
                let leader = pool.leaders.draw(goal, Lead::Group, rng)?;
                Some((leader.family, leader.group?))
            } else {
                pool.groups.draw_recent(rng)
            }
        })
    }

    /// Picks an untried family, in a search that is limited to one-generator codes. All the blocks
    /// must then be of full size, so the family fixes the orbit type. Returns `None` once every
    /// family has been tried.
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

    /// Picks an untried family to try as a code of one block, which is a constacyclic code. It
    /// favours codes near the wanted length and dimension, and skips those whose distance is known
    /// to be too low. Returns `None` once no family is left.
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

    /// Samples a few of the untried families, and returns the one with the least `hardness`, after
    /// removing it from the untried list. Returns `None` if that list is empty.
    fn take_untried(&mut self, hardness: impl Fn(usize) -> f64) -> Option<usize> {
        self.drawn.families_seen = self.pool.len();
        let untried = &mut self.drawn.untried;
        let draws = DRAWS_PER_FAMILY.min(untried.len());
        let indices = (0..draws).map(|_| self.rng.u32(..untried.len() as u32) as usize);
        let rated = indices.map(|index| (index, hardness(untried[index])));
        let (index, _) = rated.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(untried.swap_remove(index))
    }

    /// Picks a random orbit type for `family`. If the wanted length leaves room for Construction X,
    /// it is used with probability `auxiliary_chance`. Returns `None` if the chosen blocks cannot
    /// give a generator matrix of full rank, or if no auxiliary code fits.
    fn of_family(&mut self, family: usize, auxiliary_chance: f64) -> Option<PrescribedSymmetry> {
        let space = self.space(family);
        let orbit_type =
            OrbitType::random(self.goal, space, self.target, auxiliary_chance, self.rng)?;
        Some(PrescribedSymmetry { family, orbit_type })
    }

    /// Picks a promising untried symmetry in which the code must be invariant under a second
    /// automorphism, besides the shift. Each call of `draw` proposes a family, and the group that
    /// the two automorphisms generate.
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

    /// Calls `draw` up to `draws` times, and returns the least hard of the resulting symmetries
    /// that have not been tried. Returns `None` if there is none, or if it is far harder than
    /// earlier picks for this target distance.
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
        // The record drifts up by `EASING` with each pick, so harder symmetries are admitted once
        // the easy ones are used up.
        let least = earlier.map_or(hardness, |(_, least)| hardness.min(least + EASING));
        self.drawn.least_hardness = Some((self.target, least));
        (hardness < least + HARDNESS_MARGIN).then_some(symmetry)
    }

    /// Whether more symmetries may be picked: the memory allowance is not used up, and the search
    /// is not cancelled.
    pub fn may_go_on(&self) -> bool {
        self.bytes > 0 && !self.control.is_cancelled()
    }

    /// Estimates how unlikely a code with this family and orbit type is to reach the target
    /// distance. Lower is more promising.
    fn hardness(&mut self, symmetry: &PrescribedSymmetry) -> f64 {
        let space = self.space(symmetry.family);
        let orbit_type = &symmetry.orbit_type;
        // Start from an estimate for random codes. Add a correction learnt from earlier searches,
        // and a penalty for orbit types that often come near the target but seldom reach it.
        orbit_type.hardness(space, self.target)
            + self.pool.priors.correction(symmetry, space)
            + penalty(orbit_type, space)
    }

    /// Returns the index of a random family that recently gave one of the best codes at this length
    /// or a nearby one, if there is any. Only codes of the kind `lead` count, such as codes of one
    /// block.
    fn leader(&mut self, lead: Lead) -> Option<usize> {
        self.pool.leaders.draw(self.goal, lead, self.rng).map(|leader| leader.family)
    }

    fn space(&mut self, family: usize) -> &'a MessageSpace {
        &self.cache(family).space
    }

    /// Returns a family's cached data. The first call for each family counts it against the memory
    /// allowance.
    fn cache(&mut self, family: usize) -> &'a FamilyCache {
        let cache = self.pool.cache(family);
        // A family is charged even if its data already exists, so that the picks do not depend on
        // what other threads have built.
        if self.charged.insert(family) {
            self.bytes = self.bytes.saturating_sub(cache.space_bytes());
        }
        cache
    }

    /// Picks at random how many symmetries to sample before the best of them is taken.
    fn draws(&mut self) -> usize {
        (DRAWS >> self.rng.u32(..HALVINGS)) as usize
    }
}

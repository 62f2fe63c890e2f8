//! Drawing new symmetries for a cell: at random, the likelier first, and none twice.

use std::collections::HashSet;

use fastrand::Rng;

use super::cache::Cache;
use super::groups::Key;
use super::leaders::Lead;
use super::pool::Pool;
use super::priors::penalty;
use super::symmetry::Symmetry;
use super::tuning::*;
use crate::codes::search::families::{
    Group, MessageSpace, OrbitType, random_divisor, rough_hardness,
};
use crate::codes::search::goal::Goal;
use crate::control::Control;

/// What has been drawn for a cell so far.
#[derive(Debug, Default)]
pub struct Drawn {
    pub symmetries: HashSet<Symmetry>,
    /// The latest target, and about the least hardness that has been drawn for it.
    pub least_hardness: Option<(u64, f64)>,
    /// The families that are yet to be tried in their one way: as a single block or, in an exact pool, in whole blocks.
    pub untried: Vec<usize>,
    /// How many of the pool's families have been looked through for those.
    families_seen: usize,
}

/// What new symmetries are drawn from, and for.
pub struct Drawing<'a> {
    pub goal: &'a Goal,
    pub pool: &'a Pool,
    /// The distance that would be an improvement.
    pub target: u64,
    pub drawn: &'a mut Drawn,
    /// The memory that the turn may still take for message spaces, which are megabytes each at a large dimension.
    pub bytes: usize,
    /// The families that it has been charged for. Each counts even if its space was made before, as whether it was
    /// may depend on another thread.
    pub charged: HashSet<usize>,
    pub rng: &'a mut Rng,
    pub control: &'a Control,
}

impl<'a> Drawing<'a> {
    /// A likely symmetry from any family.
    pub fn fresh(&mut self) -> Option<Symmetry> {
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

    /// A likely symmetry from the families that lead.
    pub fn of_leader(&mut self) -> Option<Symmetry> {
        let draws = self.draws();
        self.likeliest(draws, |drawing| {
            let family = drawing.leader(Lead::AnyBlocks)?;
            drawing.of_family(family, AUXILIARY_CHANCE)
        })
    }

    /// A single block that leads, with auxiliary codes wherever they fit. It may be exceptional, so its odds are not asked.
    pub fn of_chain(&mut self, lead: Lead) -> Option<Symmetry> {
        let family = self.leader(lead)?;
        let symmetry = self.of_family(family, 1.0)?;
        let gain = symmetry.orbit_type.most_gain(self.space(family));
        let own_part = symmetry.orbit_type.needs(self.target).saturating_sub(gain);
        let is_hopeless = self.pool.leaders.falls_short_alone(family, own_part);
        (!is_hopeless && !self.drawn.symmetries.contains(&symmetry)).then_some(symmetry)
    }

    /// A likely symmetry from a random larger group, of any family or of one that leads.
    pub fn of_new_group(&mut self) -> Option<Symmetry> {
        self.likeliest_grouped(|drawing| {
            let family = match drawing.rng.f64() < LEADING_GROUP_CHANCE {
                true if drawing.rng.bool() => drawing.leader(Lead::AnyBlocks)?,
                true => drawing.leader(Lead::Group)?,
                false => drawing.pool.draw(drawing.goal, drawing.rng)?,
            };
            let cache = drawing.cache(family);
            let length = drawing.goal.length_before_shortening(cache.space.dimension());
            let group = Group::random(&cache.space, length, drawing.rng)?;
            cache.can_have_matrix().then_some((family, group))
        })
    }

    /// The same from a group whose weight matrix is at hand, or one that leads.
    pub fn of_known_group(&mut self) -> Option<Symmetry> {
        self.likeliest_grouped(|Drawing { goal, pool, rng, .. }| {
            if rng.f64() < LEADING_GROUP_CHANCE {
                let leader = pool.leaders.draw(goal, Lead::Group, rng)?;
                Some((leader.family, leader.group?))
            } else {
                pool.groups.draw_recent(rng)
            }
        })
    }

    /// In an exact pool a family has one orbit type, and every family gets its turn.
    pub fn exact(&mut self) -> Option<Symmetry> {
        let Self { goal, pool, target, .. } = *self;
        self.drawn.untried.extend(self.drawn.families_seen..pool.len());
        let family =
            self.take_untried(|family| rough_hardness(goal, pool.family(family), target))?;
        Some(Symmetry { family, orbit_type: OrbitType::exact(goal, self.space(family)) })
    }

    /// One block, of a family that has not been tried so. The less resizing it needs, the likelier it is.
    pub fn single(&mut self) -> Option<Symmetry> {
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
                return Some(Symmetry { family, orbit_type });
            }
        }
    }

    /// The least hard of a few untried families.
    fn take_untried(&mut self, hardness: impl Fn(usize) -> f64) -> Option<usize> {
        self.drawn.families_seen = self.pool.len();
        let untried = &mut self.drawn.untried;
        let draws = DRAWS_PER_FAMILY.min(untried.len());
        let indices = (0..draws).map(|_| self.rng.u32(..untried.len() as u32) as usize);
        let rated = indices.map(|index| (index, hardness(untried[index])));
        let (index, _) = rated.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(untried.swap_remove(index))
    }

    fn of_family(&mut self, family: usize, auxiliary_chance: f64) -> Option<Symmetry> {
        let space = self.space(family);
        let orbit_type =
            OrbitType::random(self.goal, space, self.target, auxiliary_chance, self.rng)?;
        Some(Symmetry { family, orbit_type })
    }

    /// A likely symmetry from the groups that `draw` gives.
    fn likeliest_grouped(&mut self, draw: impl Fn(&mut Self) -> Option<Key>) -> Option<Symmetry> {
        // The priors compare divisors only roughly. So all the draws have one, and each divisor has its chance.
        let divisor = random_divisor(self.goal.field.characteristic(), self.rng);
        let Self { goal, pool, target, .. } = *self;
        let draws = self.draws();
        self.likeliest(draws, |drawing| {
            let (family, group) = draw(drawing)?;
            let space = drawing.space(family);
            let orbit_type = OrbitType::grouped(goal, space, group, target, divisor, drawing.rng);
            let may_exist = pool.groups.may_have(family, orbit_type.grouping?);
            may_exist.then_some(Symmetry { family, orbit_type })
        })
    }

    /// The least hard of the new symmetries among so many draws, unless it is far harder than others have been.
    fn likeliest(
        &mut self,
        draws: usize,
        mut draw: impl FnMut(&mut Self) -> Option<Symmetry>,
    ) -> Option<Symmetry> {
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

    /// Whether it has memory left, and is not cancelled.
    pub fn may_go_on(&self) -> bool {
        self.bytes > 0 && !self.control.is_cancelled()
    }

    /// That of random codes, as the priors correct it.
    fn hardness(&mut self, symmetry: &Symmetry) -> f64 {
        let (space, orbit_type) = (self.space(symmetry.family), &symmetry.orbit_type);
        orbit_type.hardness(space, self.target)
            + self.pool.priors.correction(symmetry, space)
            + penalty(orbit_type, space)
    }

    fn leader(&mut self, lead: Lead) -> Option<usize> {
        self.pool.leaders.draw(self.goal, lead, self.rng).map(|leader| leader.family)
    }

    fn space(&mut self, family: usize) -> &'a MessageSpace {
        &self.cache(family).space
    }

    fn cache(&mut self, family: usize) -> &'a Cache {
        let cache = self.pool.cache(family);
        if self.charged.insert(family) {
            self.bytes = self.bytes.saturating_sub(cache.space_bytes());
        }
        cache
    }

    /// How many to choose from this time.
    fn draws(&mut self) -> usize {
        (DRAWS >> self.rng.u32(..HALVINGS)) as usize
    }
}

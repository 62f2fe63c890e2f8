//! Drawing new subjects for a goal: at random, the likelier first, and none twice.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use libm::log1p;

use super::cache::Cache;
use super::groups::Key;
use super::handicap::handicap;
use super::leaders::Lead;
use super::pool::Pool;
use super::scope::Scope;
use super::survey_tuning::*;
use super::trial::Subject;
use super::tuning::*;
use crate::codes::search::families::{
    AuxiliaryChances, Group, MessageSpace, OrbitType, random_divisor, rough_hardness,
};
use crate::codes::search::goal::Goal;
use crate::control::Control;

/// What has been drawn for a goal so far.
#[derive(Debug, Default)]
pub struct Drawn {
    subjects: HashSet<Subject>,
    /// How many of them each family has, under its shift alone.
    counts: HashMap<usize, u32>,
    /// That of the likeliest subject for each target.
    least_hardness: HashMap<u64, f64>,
    /// The families of which one block is about long enough, and has yet to be tried alone.
    singles: Vec<usize>,
    /// How many of the pool's families have been looked through for those.
    families_seen: usize,
    /// How many of those were put in the list.
    pub singles_listed: usize,
}

impl Drawn {
    pub fn add(&mut self, subject: &Subject) {
        self.subjects.insert(subject.clone());
        if subject.orbit_type.grouping.is_none() {
            *self.counts.entry(subject.family).or_default() += 1;
        }
    }

    pub fn least_hardness(&self, target: u64) -> Option<f64> {
        self.least_hardness.get(&target).copied()
    }

    fn staleness(&self, family: usize) -> f64 {
        STALENESS * log1p(self.counts.get(&family).copied().unwrap_or(0).into())
    }
}

/// The memory that one turn may still take for message spaces, which are megabytes each at a large dimension.
pub struct Room {
    bytes: usize,
    /// Each counts once, even if its space was made before. Whether it was may depend on another thread.
    families: HashSet<usize>,
}

impl Room {
    /// For one of so many turns.
    pub fn new(turns: usize) -> Self {
        Self { bytes: DRAWN_BYTES / turns, families: HashSet::new() }
    }

    fn take(&mut self, family: usize, cache: &Cache) {
        if self.families.insert(family) {
            self.bytes = self.bytes.saturating_sub(cache.space_bytes());
        }
    }
}

/// What new subjects are drawn from, and for.
pub struct Drawing<'a> {
    pub scope: Scope,
    pub goal: &'a Goal,
    pub pool: &'a Pool,
    /// The distance that would be an improvement.
    pub target: u64,
    pub drawn: &'a mut Drawn,
    pub room: Room,
    pub rng: &'a mut Rng,
    pub control: &'a Control,
}

impl<'a> Drawing<'a> {
    /// A likely subject from any family.
    pub fn fresh(&mut self) -> Option<Subject> {
        let draws = self.draws(FRESH_DRAWS);
        let families =
            Vec::from_iter((0..draws).filter_map(|_| self.pool.draw(self.goal, self.rng)));
        let mut families: Vec<_> =
            families.into_iter().map(|family| (family, self.family_hardness(family))).collect();
        families.sort_by(|(_, a), (_, b)| a.total_cmp(b));

        let likeliest = families.into_iter().take(1 + draws / DRAWS_PER_FAMILY);
        self.likeliest(&Vec::from_iter(likeliest.map(|(family, _)| family)), draws)
    }

    /// A likely subject from one family.
    pub fn sibling(&mut self, family: usize) -> Option<Subject> {
        let draws = self.draws(SIBLING_DRAWS);
        self.likeliest(&[family], draws)
    }

    /// A likely subject from the families that lead at nearby lengths.
    pub fn of_leader(&mut self) -> Option<Subject> {
        let draws = self.draws(LEADER_DRAWS);
        let families =
            (0..draws / DRAWS_PER_ORBIT_TYPE).filter_map(|_| self.leader(Lead::AnyBlocks));
        let families: Vec<usize> = families.collect();
        self.likeliest(&families, draws)
    }

    /// A single block that leads, with auxiliary codes wherever they fit. It may be exceptional, so its odds are not asked.
    pub fn of_chain(&mut self, lead: Lead) -> Option<Subject> {
        let family = self.leader(lead)?;
        let (space, chances) =
            (self.space(family), AuxiliaryChances { any: 1.0, ..self.scope.chances() });
        let orbit_type = OrbitType::random(self.goal, space, self.target, chances, self.rng)?;

        let own_part = orbit_type.needs(self.target).saturating_sub(orbit_type.most_gain(space));
        let is_hopeless = self.pool.lessons.falls_short_alone(family, own_part);
        self.untried(family, orbit_type).filter(|_| !is_hopeless)
    }

    /// A likely subject from a random larger group, of any family or of one that leads.
    pub fn of_new_group(&mut self) -> Option<Subject> {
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
    pub fn of_known_group(&mut self) -> Option<Subject> {
        self.likeliest_grouped(|Drawing { goal, pool, rng, .. }| {
            if rng.f64() < LEADING_GROUP_CHANCE {
                let leader = pool.lessons.leaders.draw(goal, Lead::Group, rng)?;
                Some((leader.family, leader.group?))
            } else {
                pool.groups.draw_recent(rng)
            }
        })
    }

    /// In a search for one generator row a family has one orbit type, and every family gets its turn.
    pub fn fresh_exact(&mut self) -> Option<Subject> {
        let Drawing { goal, pool, target, drawn, rng, .. } = self;
        let is_untried = |family: &usize| !drawn.counts.contains_key(family);
        let hardness = |&family: &usize| rough_hardness(goal, pool.family(family), *target);
        let families = (0..EXACT_DRAWS).filter_map(|_| pool.draw(goal, rng)).filter(is_untried);
        let likeliest = families.min_by(|a, b| hardness(a).total_cmp(&hardness(b)));

        let family = likeliest.or_else(|| (0..pool.len()).find(is_untried))?;
        Some(Subject { family, orbit_type: OrbitType::exact(self.goal, self.space(family)) })
    }

    /// One block, of a family that has not been tried so. With one generator row, `fresh_exact` tries those.
    pub fn single(&mut self) -> Option<Subject> {
        let Drawing { goal, pool, target, drawn, rng, .. } = self;
        let before = drawn.singles.len();
        drawn.singles.extend(pool.singles(drawn.families_seen, goal));
        drawn.singles_listed += drawn.singles.len() - before;
        drawn.families_seen = pool.len();

        let family = loop {
            let family = take_best_fit(&mut drawn.singles, goal, pool, rng)?;
            let (n, dimension) = (pool.family(family).n, pool.family(family).dimension());
            let punctured = n.saturating_sub(goal.length_before_shortening(dimension));
            let needs = *target + punctured as u64;
            if !pool.lessons.falls_short_alone(family, needs - LIFTABLE_SHORTFALL) {
                break family;
            }
        };
        Some(Subject { family, orbit_type: OrbitType::single(self.goal, self.space(family)) })
    }

    /// A likely subject from some random orbit types of these families.
    fn likeliest(&mut self, families: &[usize], draws: usize) -> Option<Subject> {
        let chances = self.scope.chances();
        let turns = families.iter().cycle().take(draws / DRAWS_PER_ORBIT_TYPE);
        self.best_of(turns, |drawing, &family| {
            let space = drawing.space(family);
            let orbit_type =
                OrbitType::random(drawing.goal, space, drawing.target, chances, drawing.rng)?;
            let subject = drawing.untried(family, orbit_type)?;
            Some((drawing.hardness(&subject, space) + drawing.drawn.staleness(family), subject))
        })
    }

    /// The same for the groups that `draw` gives.
    fn likeliest_grouped(&mut self, draw: impl Fn(&mut Self) -> Option<Key>) -> Option<Subject> {
        // The forecast compares divisors only roughly. So all the draws have one, and each divisor has its chance.
        let divisor = random_divisor(self.goal.field.characteristic(), self.rng);
        let draws = self.draws(GROUP_DRAWS);
        self.best_of(0..draws, |drawing, _| {
            let (family, group) = draw(drawing)?;
            let space = drawing.space(family);
            let orbit_type = OrbitType::grouped(
                drawing.goal,
                space,
                group,
                drawing.target,
                divisor,
                drawing.rng,
            );
            let may_exist = drawing.pool.groups.may_have(family, orbit_type.grouping?);
            let subject = drawing.untried(family, orbit_type).filter(|_| may_exist)?;
            Some((drawing.hardness(&subject, space), subject))
        })
    }

    /// Draws a subject and its hardness for each item while it may go on, and gives the least hard if that is
    /// likely enough.
    fn best_of<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        draw: impl Fn(&mut Self, T) -> Option<(f64, Subject)>,
    ) -> Option<Subject> {
        let subjects = items.map_while(|item| self.may_go_on().then(|| draw(self, item))).flatten();
        let (hardness, subject) = subjects.min_by(|(a, _), (b, _)| a.total_cmp(b))?;

        let least = self.drawn.least_hardness.entry(self.target).or_insert(hardness);
        *least = (*least + EASING).min(hardness);
        (hardness < *least + HARDNESS_MARGIN || self.rng.f64() < LONG_SHOT_CHANCE)
            .then_some(subject)
    }

    /// Whether it has room left, and is not cancelled.
    pub fn may_go_on(&self) -> bool {
        self.room.bytes > 0 && !self.control.is_cancelled()
    }

    /// That of random codes, which a survey corrects by its experience.
    fn hardness(&self, subject: &Subject, space: &MessageSpace) -> f64 {
        let orbit_type = &subject.orbit_type;
        let correction = match self.scope {
            Scope::Survey => {
                self.pool.lessons.experience.correction(subject, space)
                    + handicap(orbit_type, space)
            }
            _ => 0.0,
        };
        orbit_type.hardness(space, self.target) + correction
    }

    /// A guess at that of a family's best orbit type.
    fn family_hardness(&self, index: usize) -> f64 {
        let family = self.pool.family(index);
        let correction = match self.scope {
            Scope::Survey => self.pool.lessons.experience.family_correction(index, family),
            _ => 0.0,
        };
        rough_hardness(self.goal, family, self.target) + self.drawn.staleness(index) + correction
    }

    fn untried(&self, family: usize, orbit_type: OrbitType) -> Option<Subject> {
        Some(Subject { family, orbit_type })
            .filter(|subject| !self.drawn.subjects.contains(subject))
    }

    fn leader(&mut self, lead: Lead) -> Option<usize> {
        self.pool.lessons.leaders.draw(self.goal, lead, self.rng).map(|leader| leader.family)
    }

    fn space(&mut self, family: usize) -> &'a MessageSpace {
        &self.cache(family).space
    }

    fn cache(&mut self, family: usize) -> &'a Cache {
        let cache = self.pool.cache(family, self.rng);
        self.room.take(family, cache);
        cache
    }

    /// How many to choose from this time.
    fn draws(&mut self, most: u32) -> usize {
        (most >> self.rng.u32(..HALVINGS)) as usize
    }
}

/// Of a few families, the one whose single block needs the least resizing is the likeliest.
fn take_best_fit(
    singles: &mut Vec<usize>,
    goal: &Goal,
    pool: &Pool,
    rng: &mut Rng,
) -> Option<usize> {
    if singles.is_empty() {
        return None;
    }
    let misfit = |&index: &usize| {
        let family = pool.family(singles[index]);
        let shortened = family.dimension() - goal.dimension as usize;
        let wanted = goal.length_before_shortening(family.dimension());
        SHORTENING_MISFIT * shortened + family.n.abs_diff(wanted)
    };
    let indices = (0..SINGLE_DRAWS).map(|_| rng.u32(..singles.len() as u32) as usize);
    let index = indices.min_by_key(misfit)?;
    Some(singles.swap_remove(index))
}

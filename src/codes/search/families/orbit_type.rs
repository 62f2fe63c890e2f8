//! Orbit types: how many blocks of each size a code takes from a family, and what must then be done to
//! bring it to the length and dimension that are wanted.

use fastrand::Rng;

use super::grouping::{Group, Grouping};
use super::messages::{MessageSpace, WHOLE};
use super::odds::{RandomCodes, hardness, liftable_words};
use super::tuning::*;
use crate::codes::bounds::griesmer_bound;
use crate::codes::search::goal::Goal;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OrbitType {
    /// The kind of each block, as an index into the message space's. The whole blocks come first.
    pub kinds: Vec<usize>,
    /// One for Construction X, and two for Construction XX.
    pub auxiliary: Vec<AuxiliarySize>,
    /// If there is one, its orbits take the place of any blocks.
    pub grouping: Option<Grouping>,
    /// The coordinates that shortening takes.
    shortened: usize,
    /// The coordinates that are then left over to be punctured, or are lacking if it is negative.
    surplus: i64,
    /// Whether a parity check will be added.
    has_parity: bool,
    /// What every weight in the blocks is expected to be a multiple of.
    block_divisor: u64,
}

/// The size of an auxiliary code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AuxiliarySize {
    /// An index into the message space's quotients, which gives its dimension.
    pub quotient: usize,
    pub length: usize,
}

impl AuxiliarySize {
    /// No code of this size has more. The best short codes have about as much.
    fn distance_bound(self, space: &MessageSpace) -> u64 {
        griesmer_bound(
            &space.field,
            self.length as u64,
            space.quotients()[self.quotient].dimension as u64,
        )
    }
}

impl OrbitType {
    fn new(
        goal: &Goal,
        space: &MessageSpace,
        mut kinds: Vec<usize>,
        auxiliary: Vec<AuxiliarySize>,
    ) -> Self {
        kinds.sort_unstable();
        let length =
            total_size(space, &kinds) + auxiliary.iter().map(|size| size.length).sum::<usize>();
        Self { kinds, auxiliary, ..Self::of_length(goal, space, length) }
    }

    /// It has no blocks yet.
    fn of_length(goal: &Goal, space: &MessageSpace, length: usize) -> Self {
        let shortened = space.dimension() - goal.dimension as usize;
        let surplus = length as i64 - shortened as i64 - goal.length as i64;
        let has_parity = surplus < 0 && space.field.q() == 2;
        Self {
            kinds: Vec::new(),
            auxiliary: Vec::new(),
            grouping: None,
            shortened,
            surplus,
            has_parity,
            block_divisor: 1,
        }
    }

    /// Whole blocks that make up the length exactly.
    pub fn exact(goal: &Goal, space: &MessageSpace) -> Self {
        Self::new(goal, space, vec![WHOLE; goal.length as usize / space.family.n], Vec::new())
    }

    /// One whole block: a constacyclic code.
    pub fn single(goal: &Goal, space: &MessageSpace) -> Self {
        Self::new(goal, space, vec![WHOLE], Vec::new())
    }

    /// Whole blocks, and perhaps short ones or an auxiliary code, of about the right length in all.
    pub fn random(
        goal: &Goal,
        space: &MessageSpace,
        target: u64,
        auxiliary_chance: f64,
        rng: &mut Rng,
    ) -> Option<Self> {
        let n = space.family.n;
        let length = random_length(goal, space, target, rng);
        let spare = length % n;
        let mut whole = length / n;
        let mut short = Vec::new();
        let mut auxiliary = Vec::new();

        if rng.f64() < auxiliary_chance
            && spare >= SHORTEST_AUXILIARY
            && !space.quotients().is_empty()
        {
            // Most of the codes that gain by Construction X are extended first.
            short.extend(rng.bool().then(|| random_fixed_point(space, rng)).flatten());
            auxiliary = random_auxiliary(space, spare - short.len(), rng)?;
        } else if space.kinds.len() > 1 && rng.f64() < SHORT_BLOCKS_CHANCE {
            let can_fill_whole = space.kinds[1].size * SHORT_BLOCKS_IN_WHOLE > n;
            if whole > 1 && can_fill_whole && rng.u8(..REPLACE_WHOLE_ONCE_IN) == 0 {
                whole -= 1;
            }
            short = random_short_blocks(space, length - whole * n, rng);
        } else if rng.u64(..n as u64) < spare as u64 {
            whole += 1;
        }

        let drawn = Self::new(goal, space, [vec![WHOLE; whole], short].concat(), auxiliary);
        let can_have_full_rank = whole > 0
            && total_size(space, &drawn.kinds) >= space.dimension()
            && drawn.kinds.len() >= space.family.checks.len();
        can_have_full_rank.then(|| drawn.with_likely_divisor(space, target, rng))
    }

    /// The orbits of a larger group, of about the right length in all, whose weights are to be multiples of `divisor`.
    pub fn grouped(
        goal: &Goal,
        space: &MessageSpace,
        group: Group,
        target: u64,
        divisor: u64,
        rng: &mut Rng,
    ) -> Self {
        let punctured = (target.next_multiple_of(divisor) - target) as usize;
        let right = goal.length_before_shortening(space.dimension());
        let offset = random_offset(rng);
        let length = match divisor {
            1 if rng.bool() => right + offset,
            _ => (right + punctured).saturating_sub(offset),
        };
        let grouping = Grouping { group, length, partition: rng.u8(..PARTITIONS) };
        Self {
            grouping: Some(grouping),
            block_divisor: divisor,
            ..Self::of_length(goal, space, length)
        }
    }

    fn with_likely_divisor(mut self, space: &MessageSpace, target: u64, rng: &mut Rng) -> Self {
        let mut least_hardness = f64::INFINITY;
        let mut likeliest = 1;
        for divisor in space.divisibles().iter().map(|divisible| divisible.divisor).chain([1]) {
            self.block_divisor = divisor;
            let hardness = self.hardness(space, target) + DIVISOR_DOUBT * rng.f64();
            if hardness < least_hardness {
                least_hardness = hardness;
                likeliest = divisor;
            }
        }
        Self { block_divisor: likeliest, ..self }
    }

    /// What every weight is to be a multiple of, with any auxiliary code.
    pub fn divisor(&self) -> u64 {
        if self.auxiliary.is_empty() { self.block_divisor } else { 1 }
    }

    pub fn whole_blocks(&self) -> usize {
        self.kinds.partition_point(|&kind| kind == WHOLE)
    }

    /// How many coordinates will be punctured.
    pub fn punctured(&self) -> u64 {
        self.surplus.max(0) as u64
    }

    /// How many will be added.
    pub fn added(&self) -> u64 {
        (-self.surplus).max(0) as u64
    }

    /// How many will be shortened.
    pub fn shortened(&self) -> usize {
        self.shortened
    }

    pub fn group(&self) -> Option<Group> {
        self.grouping.map(|grouping| grouping.group)
    }

    /// Its whole blocks or, under a larger group, as many of the longest orbits as would fit.
    pub fn full_orbits(&self, space: &MessageSpace) -> usize {
        self.grouping
            .map_or_else(|| self.whole_blocks(), |grouping| grouping.length / self.order(space))
    }

    /// The coordinates of its other orbits.
    pub fn short_length(&self, space: &MessageSpace) -> usize {
        match self.grouping {
            Some(grouping) => grouping.length % self.order(space),
            None => total_size(space, &self.kinds[self.whole_blocks()..]),
        }
    }

    /// How many orbits there are to choose. Under a larger group that is a guess.
    pub fn orbits(&self, space: &MessageSpace) -> usize {
        self.grouping.map_or(self.kinds.len(), |_| self.full_orbits(space) + 1)
    }

    /// The most that its other blocks and its auxiliary codes can add to the distance of its first block.
    pub fn most_gain(&self, space: &MessageSpace) -> u64 {
        let auxiliary: u64 = self.auxiliary.iter().map(|size| size.distance_bound(space)).sum();
        auxiliary + total_size(space, self.kinds.get(1..).unwrap_or_default()) as u64
    }

    /// Whether it leaves no block to choose. It may have auxiliary codes.
    pub fn has_one_block(&self) -> bool {
        self.kinds.len() == 1
    }

    /// Whether it is a constacyclic code until it is resized.
    pub fn is_one_block_alone(&self) -> bool {
        self.has_one_block() && self.auxiliary.is_empty()
    }

    /// Whether its codes have one generator row, and need nothing more done to them.
    pub fn is_one_generator(&self, space: &MessageSpace) -> bool {
        self.shortened == 0
            && self.surplus == 0
            && self.auxiliary.is_empty()
            && self.grouping.is_none()
            && space.family.checks.len() == 1
            && self.kinds.iter().all(|&kind| kind == WHOLE)
    }

    /// The distance that a code needs before it is resized, to be sure of `target` after.
    pub fn needs(&self, target: u64) -> u64 {
        let from_parity = u64::from(self.has_parity && target.is_multiple_of(2));
        (target + self.punctured() - from_parity).next_multiple_of(self.divisor())
    }

    /// How many classes of messages may fall short of that, and resizing still have a chance.
    pub fn tolerance(&self, goal: &Goal, space: &MessageSpace, target: u64) -> f64 {
        if self.block_divisor > 1 || !self.auxiliary.is_empty() {
            return 0.0;
        }
        let surplus = self.surplus + i64::from(self.has_parity);
        OPTIMISM * liftable_words(goal, target, self.shortened, surplus) / self.order(space) as f64
    }

    /// How many times larger its group is than the shift's.
    pub fn index(&self) -> usize {
        self.group().map_or(1, |group| group.index)
    }

    /// That of its group.
    pub fn order(&self, space: &MessageSpace) -> usize {
        space.family.n * self.index()
    }

    /// The lower it is, the more hope there is of reaching `target`.
    pub fn hardness(&self, space: &MessageSpace, target: u64) -> f64 {
        if let Some(grouping) = self.grouping {
            let complications = self.shortened + self.added() as usize;
            return grouping.hardness(space, self.needs(target), self.block_divisor)
                + COMPLICATION_COST * complications as f64;
        }
        let (field, n) = (&space.field, space.family.n);
        let whole = self.whole_blocks();
        let short = &self.kinds[whole..];

        // A short block sees only part of a message.
        let short_worth = total_size(space, short) as f64 * (1.0 - SHORT_COORDINATE_LOSS);
        let is_extended = self.block_divisor == 1 && self.surplus < 0;
        let added_worth = if is_extended { ADDED_COORDINATE_WORTH } else { 0.0 };
        let length = (whole * n) as f64 + short_worth + added_worth;

        let codes = RandomCodes { q: field.q(), n, length, dimension: space.dimension() };
        let divisible = space.divisible(self.block_divisor);
        let needs = self.needs(target);
        let in_subcode = |zero: Vec<&AuxiliarySize>| {
            let others = self.auxiliary.iter().filter(|size| !zero.contains(size));
            let gain: u64 = others.map(|size| size.distance_bound(space)).sum();
            let rows = space.quotient_by_all(zero.iter().map(|size| size.quotient)).dimension;
            RandomCodes { dimension: codes.dimension - rows, ..codes }
                .light_classes(needs.saturating_sub(gain).max(1), divisible.divisor)
        };
        let classes = subsets(&self.auxiliary).map(in_subcode).sum();

        let further_added = (-1 - self.surplus).clamp(0, MOST_COSTLY_ADDED) as usize;
        let complications =
            short.len().saturating_sub(PLAIN_SHORT_BLOCKS) + self.shortened + further_added;
        hardness(classes, divisible, field.q(), &space.family, whole)
            + COMPLICATION_COST * complications as f64
    }
}

fn total_size(space: &MessageSpace, kinds: &[usize]) -> usize {
    kinds.iter().map(|&kind| space.kinds[kind].size).sum()
}

/// A length near the one that shortening leaves right, or one at which the distance would be a multiple
/// of a divisor.
fn random_length(goal: &Goal, space: &MessageSpace, target: u64, rng: &mut Rng) -> usize {
    let right = goal.length_before_shortening(space.dimension());
    let offset = random_offset(rng);

    let divisibles = space.divisibles();
    let mut punctured = 0;
    if !divisibles.is_empty() {
        let divisor = divisibles[rng.u64(..divisibles.len() as u64) as usize].divisor;
        if rng.f64() < DIVISOR_CHANCE {
            punctured = target.next_multiple_of(divisor) - target;
        }
    }
    match punctured {
        0 if rng.bool() => right + offset,
        0 => right.saturating_sub(offset),
        _ => right + punctured as usize,
    }
}

/// How far to go from the length that is wanted.
fn random_offset(rng: &mut Rng) -> usize {
    (0..).take_while(|_| rng.f64() < FURTHER_CHANCE).count()
}

/// A kind of block of one coordinate, if there is any.
fn random_fixed_point(space: &MessageSpace, rng: &mut Rng) -> Option<usize> {
    let first = space.kinds.partition_point(|kind| kind.size > 1);
    let last = space.kinds.iter().rposition(|kind| kind.size == 1)?;
    Some(rng.u32(first as u32..=last as u32) as usize)
}

/// One auxiliary code of this length, or two for different quotients that have it in all.
fn random_auxiliary(
    space: &MessageSpace,
    length: usize,
    rng: &mut Rng,
) -> Option<Vec<AuxiliarySize>> {
    let mut lengths = vec![length];
    if length >= SHORTEST_AUXILIARY_PAIR && rng.f64() < AUXILIARY_PAIR_CHANCE {
        let first = rng.u32(2..=length as u32 - 2) as usize;
        lengths = vec![first, length - first];
    }
    let of_length = |length| {
        let quotient = rng.u32(..space.quotients().len() as u32) as usize;
        let fits = (space.quotients()[quotient].dimension..=LONGEST_AUXILIARY).contains(&length);
        fits.then_some(AuxiliarySize { quotient, length })
    };
    let sizes: Vec<_> = lengths.into_iter().map(of_length).collect::<Option<_>>()?;
    sizes.is_sorted_by(|a, b| a.quotient != b.quotient).then_some(sizes)
}

/// Every choice from one or two auxiliary codes, from all of them down to none. Each choice gives a nested
/// subcode: the messages on which those codes are zero.
pub fn subsets<T>(codes: &[T]) -> impl Iterator<Item = Vec<&T>> {
    let chosen = |bits: usize| {
        (0..codes.len()).filter(move |index| bits >> index & 1 == 1).map(|index| &codes[index])
    };
    (0..1 << codes.len()).rev().map(move |bits| chosen(bits).collect())
}

/// The kinds of some short blocks that have at most `left` coordinates in all.
fn random_short_blocks(space: &MessageSpace, mut left: usize, rng: &mut Rng) -> Vec<usize> {
    let kinds = &space.kinds;
    let mut short = Vec::new();
    while short.len() < MOST_SHORT_BLOCKS && (short.is_empty() || rng.u8(..END_SHORT_ONCE_IN) != 0)
    {
        let Some(first) = (1..kinds.len()).find(|&kind| kinds[kind].size <= left) else { break };
        // The lesser of two draws favours the longer blocks.
        let mut draw = || rng.u32(first as u32..kinds.len() as u32) as usize;
        let kind = draw().min(draw());

        // More blocks than this would only repeat their points.
        let points = space.field.q().saturating_pow(kinds[kind].basis.height() as u32 - 1);
        let taken = short.iter().filter(|&&other| other == kind).count() as u64;
        if taken > 1 + points / kinds[kind].size as u64 {
            break;
        }
        short.push(kind);
        left -= kinds[kind].size;
    }
    short
}

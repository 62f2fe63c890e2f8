//! An *orbit type* is the outline of a code in a family: how many blocks of each size it takes, and
//! how it is then shortened, punctured or extended to fit the goal.
//!
//! For example, a code of length 68 from a family with n = 21 might take three whole blocks and a
//! short block of 7 columns, and then be punctured twice. An orbit type may also add auxiliary
//! codes (Construction X), require divisible weights, or use the orbits of a larger group.

use fastrand::Rng;

use super::grouping::{Grouping, LargerGroup};
use super::limits::LONGEST_AUXILIARY;
use super::messages::{MessageSpace, WHOLE};
use super::odds::{RandomCodes, hardness, liftable_words};
use super::tuning::*;
use crate::codes::bounds::griesmer_bound;
use crate::codes::search::goal::Goal;

/// The outline of a code in some family: the sizes of its blocks, any auxiliary codes, and the
/// resizing that it needs. It does not say which blocks are taken.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OrbitType {
    /// The kind of each block, as an index into [`MessageSpace::kinds`]. The whole blocks come
    /// first. The list is empty under a larger group.
    pub kinds: Vec<usize>,
    /// The sizes of the auxiliary codes: none, one for Construction X, or two for Construction XX.
    pub auxiliary: Vec<AuxiliarySize>,
    /// The larger group, if any, whose orbits fill the length in place of the blocks in `kinds`.
    pub grouping: Option<Grouping>,
    /// The number of coordinates at which the code is shortened, to reach the goal's dimension.
    shortened: usize,
    /// The code's length after shortening, minus the goal's length. A positive surplus is
    /// punctured, and a negative one is made up by adding columns.
    surplus: i64,
    /// Whether an overall parity check will be added, as it is when a binary code is extended.
    has_parity: bool,
    /// The number that is expected to divide every weight of the blocks, not counting auxiliary
    /// codes. It is 1 if there is no such requirement.
    block_divisor: u64,
}

/// The length and dimension of an auxiliary code for Construction X.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AuxiliarySize {
    /// The quotient that the code encodes, as an index into [`MessageSpace::quotients`]. The code
    /// has that quotient's dimension.
    pub quotient: usize,
    pub length: usize,
}

impl AuxiliarySize {
    /// The Griesmer bound on the distance of an auxiliary code of this size. The best short codes
    /// come close to it, so it also serves as an estimate.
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

    /// An orbit type with the resizing that a code of `length` needs, but with no blocks filled in.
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

    /// The orbit type whose whole blocks fill the goal's length exactly. The block size must divide
    /// the length.
    pub fn of_whole_blocks(goal: &Goal, space: &MessageSpace) -> Self {
        Self::new(goal, space, vec![WHOLE; goal.length as usize / space.family.n], Vec::new())
    }

    /// The orbit type of one whole block, which is a constacyclic code.
    pub fn single(goal: &Goal, space: &MessageSpace) -> Self {
        Self::new(goal, space, vec![WHOLE], Vec::new())
    }

    /// Draws an orbit type of about the goal's length: whole blocks, and perhaps short blocks or
    /// auxiliary codes. `auxiliary_chance` is the probability of trying Construction X.
    ///
    /// Returns `None` if the blocks drawn cannot have full rank, or the auxiliary codes do not fit.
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
            // Most codes that gain by Construction X are extended by one column first, so half the
            // draws include a block of size 1.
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

    /// Draws an orbit type of about the goal's length that is made of the orbits of a larger
    /// `group`, and whose weights should be multiples of `divisor`.
    pub fn grouped(
        goal: &Goal,
        space: &MessageSpace,
        group: LargerGroup,
        target: u64,
        divisor: u64,
        rng: &mut Rng,
    ) -> Self {
        let punctured = (target.next_multiple_of(divisor) - target) as usize;
        let fitting_length = goal.length_before_shortening(space.dimension());
        let offset = random_offset(rng);
        let length = match divisor {
            1 if rng.bool() => fitting_length + offset,
            _ => (fitting_length + punctured).saturating_sub(offset),
        };
        let grouping = Grouping { group, length, partition: rng.u8(..PARTITIONS) };
        Self {
            grouping: Some(grouping),
            block_divisor: divisor,
            ..Self::of_length(goal, space, length)
        }
    }

    /// Sets the blocks' divisor to the one with the least hardness, after adding some random noise.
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

    /// The number that should divide every weight of the code before resizing. It is 1 if there are
    /// auxiliary codes, which spoil divisibility.
    pub fn divisor(&self) -> u64 {
        if self.auxiliary.is_empty() { self.block_divisor } else { 1 }
    }

    /// The number of blocks that have all n columns. It is 0 under a larger group.
    pub fn whole_blocks(&self) -> usize {
        self.kinds.partition_point(|&kind| kind == WHOLE)
    }

    /// The number of coordinates that will be punctured.
    pub fn punctured(&self) -> u64 {
        self.surplus.max(0) as u64
    }

    /// The number of columns that will be added, by extending.
    pub fn added(&self) -> u64 {
        (-self.surplus).max(0) as u64
    }

    /// The number of coordinates at which the code will be shortened.
    pub fn shortened(&self) -> usize {
        self.shortened
    }

    /// The larger group whose orbits make up the code, or `None` if only the shift is prescribed.
    pub fn group(&self) -> Option<LargerGroup> {
        self.grouping.map(|grouping| grouping.group)
    }

    /// The number of full-length orbits: the whole blocks or, under a larger group, as many of its
    /// longest orbits as would fit.
    pub fn full_orbits(&self, space: &MessageSpace) -> usize {
        self.grouping
            .map_or_else(|| self.whole_blocks(), |grouping| grouping.length / self.order(space))
    }

    /// The number of coordinates in orbits of less than full length.
    pub fn short_length(&self, space: &MessageSpace) -> usize {
        match self.grouping {
            Some(grouping) => grouping.length % self.order(space),
            None => total_size(space, &self.kinds[self.whole_blocks()..]),
        }
    }

    /// The number of orbits that the search must choose. Under a larger group this is a guess.
    pub fn orbits(&self, space: &MessageSpace) -> usize {
        self.grouping.map_or(self.kinds.len(), |_| self.full_orbits(space) + 1)
    }

    /// An upper bound on the distance that the other blocks and the auxiliary codes can add to the
    /// distance of the first block.
    pub fn most_gain(&self, space: &MessageSpace) -> u64 {
        let auxiliary: u64 = self.auxiliary.iter().map(|size| size.distance_bound(space)).sum();
        auxiliary + total_size(space, self.kinds.get(1..).unwrap_or_default()) as u64
    }

    /// Whether the code has just one block, and so leaves nothing to choose. It may also have
    /// auxiliary codes.
    pub fn has_one_block(&self) -> bool {
        self.kinds.len() == 1
    }

    /// Whether the code has one block and no auxiliary code, and so is constacyclic before
    /// resizing.
    pub fn is_one_block_alone(&self) -> bool {
        self.has_one_block() && self.auxiliary.is_empty()
    }

    /// Whether the code is a plain one-generator quasi-twisted code: one generator row, only whole
    /// blocks, no larger group, no auxiliary code and no resizing.
    pub fn is_one_generator(&self, space: &MessageSpace) -> bool {
        self.shortened == 0
            && self.surplus == 0
            && self.auxiliary.is_empty()
            && self.grouping.is_none()
            && space.family.checks.len() == 1
            && self.kinds.iter().all(|&kind| kind == WHOLE)
    }

    /// The distance that the code needs before resizing, to be sure of the distance `target` after
    /// it.
    pub fn needed_distance(&self, target: u64) -> u64 {
        let from_parity = u64::from(self.has_parity && target.is_multiple_of(2));
        (target + self.punctured() - from_parity).next_multiple_of(self.divisor())
    }

    /// How many classes of codewords may fall short of the [needed distance](Self::needed_distance)
    /// while careful resizing still has a chance of reaching `target`. It is 0 for a divisible
    /// code, or one with auxiliary codes.
    pub fn tolerance(&self, goal: &Goal, space: &MessageSpace, target: u64) -> f64 {
        if self.block_divisor > 1 || !self.auxiliary.is_empty() {
            return 0.0;
        }
        let surplus = self.surplus + i64::from(self.has_parity);
        OPTIMISM * liftable_words(goal, target, self.shortened, surplus) / self.order(space) as f64
    }

    /// The index of the shift's group in the prescribed group. It is 1 unless there is a larger
    /// group.
    pub fn index(&self) -> usize {
        self.group().map_or(1, |group| group.index)
    }

    /// The order of the prescribed group, up to scalars, which is the length of a full orbit.
    pub fn order(&self, space: &MessageSpace) -> usize {
        space.family.n * self.index()
    }

    /// Estimates how hard it is to reach the distance `target` with this orbit type. The result is
    /// roughly the logarithm of the expected number of light classes, so lower is more promising.
    pub fn hardness(&self, space: &MessageSpace, target: u64) -> f64 {
        if let Some(grouping) = self.grouping {
            let complications = self.shortened + self.added() as usize;
            return grouping.hardness(space, self.needed_distance(target), self.block_divisor)
                + COMPLICATION_COST * complications as f64;
        }
        let field = &space.field;
        let n = space.family.n;
        let whole = self.whole_blocks();
        let short = &self.kinds[whole..];

        // A short block depends on only part of a message, so its coordinates are discounted.
        let short_worth = total_size(space, short) as f64 * (1.0 - SHORT_COORDINATE_LOSS);
        let is_extended = self.block_divisor == 1 && self.surplus < 0;
        let added_worth = if is_extended { ADDED_COORDINATE_WORTH } else { 0.0 };
        let length = (whole * n) as f64 + short_worth + added_worth;

        let codes = RandomCodes { q: field.q(), n, length, dimension: space.dimension() };
        let divisible = space.divisible(self.block_divisor);
        let needs = self.needed_distance(target);
        // The light classes in the subcode on which the auxiliary codes in `zero` vanish. The
        // remaining auxiliary codes add their distances to its codewords.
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

/// The total number of columns in blocks of these kinds.
fn total_size(space: &MessageSpace, kinds: &[usize]) -> usize {
    kinds.iter().map(|&kind| space.kinds[kind].size).sum()
}

/// Draws a length for the code before resizing. It is either near the length that shortening alone
/// would bring to the goal's, or just long enough for a divisible code to be punctured to `target`.
fn random_length(goal: &Goal, space: &MessageSpace, target: u64, rng: &mut Rng) -> usize {
    let fitting_length = goal.length_before_shortening(space.dimension());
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
        0 if rng.bool() => fitting_length + offset,
        0 => fitting_length.saturating_sub(offset),
        _ => fitting_length + punctured as usize,
    }
}

/// Draws a geometrically distributed number of coordinates by which to miss the wanted length.
fn random_offset(rng: &mut Rng) -> usize {
    (0..).take_while(|_| rng.f64() < FURTHER_CHANCE).count()
}

/// Draws a kind of block that has one column, or returns `None` if the family has no such kind.
fn random_fixed_point(space: &MessageSpace, rng: &mut Rng) -> Option<usize> {
    let first = space.kinds.partition_point(|kind| kind.size > 1);
    let last = space.kinds.iter().rposition(|kind| kind.size == 1)?;
    Some(rng.u32(first as u32..=last as u32) as usize)
}

/// Draws the size of one auxiliary code of `length`, or of two that share that length. Returns
/// `None` if a code is too long or shorter than its dimension, or if both encode the same quotient.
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

/// Every subset of the auxiliary `codes`, from the full set down to the empty set. Each subset
/// gives a subcode: the messages on which all the codes in the subset are zero.
pub fn subsets<T>(codes: &[T]) -> impl Iterator<Item = Vec<&T>> {
    let chosen = |bits: usize| {
        (0..codes.len()).filter(move |index| bits >> index & 1 == 1).map(|index| &codes[index])
    };
    (0..1 << codes.len()).rev().map(move |bits| chosen(bits).collect())
}

/// Draws the kinds of some short blocks that have at most `left` columns in all.
fn random_short_blocks(space: &MessageSpace, mut left: usize, rng: &mut Rng) -> Vec<usize> {
    let kinds = &space.kinds;
    let mut short = Vec::new();
    while short.len() < MOST_SHORT_BLOCKS && (short.is_empty() || rng.u8(..END_SHORT_ONCE_IN) != 0)
    {
        let Some(first) = (1..kinds.len()).find(|&kind| kinds[kind].size <= left) else { break };
        // The kinds are sorted longest first, so taking the lesser of two draws favours longer
        // blocks.
        let mut draw = || rng.u32(first as u32..kinds.len() as u32) as usize;
        let kind = draw().min(draw());

        // A kind has few distinct blocks, and any more would only repeat them.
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

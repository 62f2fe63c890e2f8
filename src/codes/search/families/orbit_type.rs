//! An *orbit type* is the plan of a quasi-twisted code: how many blocks (orbits of columns under
//! the shift) of each size it has. A *whole* block has n columns, and a *short* block has fewer.
//! The plan also covers *resizing*: shortening, puncturing or extending to the wanted length and
//! dimension.
//!
//! For example, with n = 21, a code of length 68 might take three whole blocks and a short block of
//! 7 columns, and then be punctured twice. An orbit type may also add auxiliary codes (Construction
//! X), require divisible weights, or impose an extra symmetry besides the shift.

use fastrand::Rng;

use super::grouping::{Grouping, LargerGroup};
use super::limits::LONGEST_AUXILIARY;
use super::messages::{MessageSpace, WHOLE};
use super::odds::{RandomCodes, hardness, liftable_words};
use super::tuning::*;
use crate::codes::bounds::griesmer_bound;
use crate::codes::search::goal::Goal;

/// The plan of a code: the sizes of its blocks, any auxiliary codes for Construction X, and the
/// resizing that it needs. The plan does not say which blocks of those sizes are taken.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OrbitType {
    /// The sizes of the code's blocks, whole blocks first. Each entry is an index into
    /// [`MessageSpace::kinds`], the table of possible block sizes. The list is empty if the plan
    /// requires a second automorphism, besides the shift.
    pub kinds: Vec<usize>,
    /// The sizes of the auxiliary codes: none, one for Construction X, or two for Construction XX.
    pub auxiliary: Vec<AuxiliarySize>,
    /// The code's required automorphism group, and the number of columns to fill with its orbits.
    /// It is `None` if the plan requires no automorphism besides the shift.
    pub grouping: Option<Grouping>,
    /// The number of coordinates at which the code is shortened, to reach the wanted dimension.
    shortened: usize,
    /// The code's length after shortening, minus the wanted length. If this is positive, that many
    /// coordinates are punctured. If it is negative, columns are added to make up the difference.
    surplus: i64,
    /// Whether an overall parity check will be added, as it is when a binary code is extended.
    has_parity: bool,
    /// Every codeword's weight on the blocks should be a multiple of this number, which is 1 if
    /// divisibility is not required. The weight on any auxiliary code of Construction X is not
    /// counted.
    block_divisor: u64,
}

/// The length and dimension of an auxiliary code for Construction X.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AuxiliarySize {
    /// The auxiliary code encodes each message's residue modulo some polynomial. This is that
    /// polynomial's index in [`MessageSpace::quotients`], which also gives the auxiliary code's
    /// dimension.
    pub quotient: usize,
    pub length: usize,
}

impl AuxiliarySize {
    /// The Griesmer upper bound on the distance of an auxiliary code with this length and
    /// dimension. Auxiliary codes are short, and the best short codes come close to the bound, so
    /// it also serves as an estimate of their distance.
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

    /// An orbit type with no blocks yet, for a code of `length` columns that is then resized to the
    /// length and dimension in `goal`.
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

    /// Picks a random orbit type of about the goal's length. It has whole blocks, and perhaps short
    /// blocks or the auxiliary codes of Construction X. `auxiliary_chance` is the probability of
    /// trying Construction X.
    ///
    /// Returns `None` if the blocks cannot give a generator matrix of full rank, or the auxiliary
    /// codes do not fit.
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

    /// Picks a random orbit type of about the wanted length, for a code that must be invariant
    /// under `group`, an automorphism group that contains the shift. The code should reach the
    /// distance `target`, with all its weights multiples of `divisor`.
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

    /// Decides whether the plan should require all weights to be multiples of some divisor, and
    /// returns the updated plan. It favours the choice that makes the distance `target` look
    /// easiest to reach.
    fn with_likely_divisor(mut self, space: &MessageSpace, target: u64, rng: &mut Rng) -> Self {
        let mut least_hardness = f64::INFINITY;
        let mut likeliest = 1;
        // The divisor 1 requires nothing. Random noise is added to each estimate to vary the
        // choice.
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

    /// The number that should divide every weight of the code before resizing. It is 1 if the plan
    /// uses Construction X, because the auxiliary codes spoil divisibility.
    pub fn divisor(&self) -> u64 {
        if self.auxiliary.is_empty() { self.block_divisor } else { 1 }
    }

    /// The number of whole blocks, which are those with n columns. It is 0 if the plan requires a
    /// second automorphism besides the shift, because such a plan fixes only the total length.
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

    /// The group of automorphisms that the plan requires of the code, if that group is larger than
    /// the one that the shift generates. Otherwise `None`.
    pub fn group(&self) -> Option<LargerGroup> {
        self.grouping.map(|grouping| grouping.group)
    }

    /// The number of full-size orbits of columns under the code's required automorphisms. If only
    /// the shift is required, these are the whole blocks.
    pub fn full_orbits(&self, space: &MessageSpace) -> usize {
        // A plan with a larger group fixes only the length, so count the full orbits that fit in
        // it.
        self.grouping
            .map_or_else(|| self.whole_blocks(), |grouping| grouping.length / self.order(space))
    }

    /// The number of columns that lie outside the full-size orbits of the code's required
    /// automorphisms. If only the shift is required, these are the columns of the short blocks.
    pub fn short_length(&self, space: &MessageSpace) -> usize {
        match self.grouping {
            Some(grouping) => grouping.length % self.order(space),
            None => total_size(space, &self.kinds[self.whole_blocks()..]),
        }
    }

    /// The number of orbits of columns under the code's required automorphisms. If only the shift
    /// is required, this is the number of blocks. Otherwise it is an estimate.
    pub fn orbits(&self, space: &MessageSpace) -> usize {
        // A larger group's orbit sizes are not known yet, so guess that one orbit is short.
        self.grouping.map_or(self.kinds.len(), |_| self.full_orbits(space) + 1)
    }

    /// An upper bound on how much the code's distance can exceed the distance of its first block
    /// alone. The gain comes from the remaining blocks, and from any auxiliary codes of
    /// Construction X.
    pub fn most_gain(&self, space: &MessageSpace) -> u64 {
        let auxiliary: u64 = self.auxiliary.iter().map(|size| size.distance_bound(space)).sum();
        auxiliary + total_size(space, self.kinds.get(1..).unwrap_or_default()) as u64
    }

    /// Whether the code has just one block, so that the search has no combination of blocks to
    /// choose. The code may still have auxiliary codes for Construction X.
    pub fn has_one_block(&self) -> bool {
        self.kinds.len() == 1
    }

    /// Whether the code has one block and no auxiliary code, and so is constacyclic before
    /// resizing.
    pub fn is_one_block_alone(&self) -> bool {
        self.has_one_block() && self.auxiliary.is_empty()
    }

    /// Whether the plan is for a plain one-generator quasi-twisted code: one row of generator
    /// polynomials, and only whole blocks. The plan must also use no Construction X, no resizing,
    /// and no automorphisms beyond the shift.
    pub fn is_one_generator(&self, space: &MessageSpace) -> bool {
        self.shortened == 0
            && self.surplus == 0
            && self.auxiliary.is_empty()
            && self.grouping.is_none()
            && space.family.checks.len() == 1
            && self.kinds.iter().all(|&kind| kind == WHOLE)
    }

    /// The distance that the code needs before resizing, to guarantee the distance `target`
    /// afterwards. For example, a code that will be punctured twice needs `target` + 2.
    pub fn needed_distance(&self, target: u64) -> u64 {
        let from_parity = u64::from(self.has_parity && target.is_multiple_of(2));
        (target + self.punctured() - from_parity).next_multiple_of(self.divisor())
    }

    /// Estimates how many codewords may weigh 1 too little, if resizing is still to give the
    /// distance `target`. For example, one well-chosen new column can add 1 to the weight of a few
    /// such codewords. Codewords in one orbit count as one.
    pub fn tolerance(&self, goal: &Goal, space: &MessageSpace, target: u64) -> f64 {
        // No repair is counted on if the plan requires divisible weights or uses Construction X.
        if self.block_divisor > 1 || !self.auxiliary.is_empty() {
            return 0.0;
        }
        let surplus = self.surplus + i64::from(self.has_parity);
        OPTIMISM * liftable_words(goal, target, self.shortened, surplus) / self.order(space) as f64
    }

    /// The index of the group that the shift generates in the code's required automorphism group.
    /// It is 1 if only the shift is required.
    pub fn index(&self) -> usize {
        // This is also the number of whole blocks in a largest orbit of columns.
        self.group().map_or(1, |group| group.index)
    }

    /// The order, modulo scalars, of the group of automorphisms that the plan requires. No orbit of
    /// columns is larger than this. It is n if the plan requires only the shift.
    pub fn order(&self, space: &MessageSpace) -> usize {
        space.family.n * self.index()
    }

    /// Estimates how hard it is to reach the distance `target` with this orbit type. Lower is more
    /// promising. The result is roughly the logarithm of the number of codeword orbits that would
    /// weigh too little if the blocks were chosen at random.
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

/// The total number of columns in a list of blocks. Each entry of `kinds` stands for one block, and
/// is an index into `space.kinds`, the table of possible block sizes.
fn total_size(space: &MessageSpace, kinds: &[usize]) -> usize {
    kinds.iter().map(|&kind| space.kinds[kind].size).sum()
}

/// Picks a random length for the code before resizing. It is near the wanted length plus the number
/// of coordinates that shortening will remove.
fn random_length(goal: &Goal, space: &MessageSpace, target: u64, rng: &mut Rng) -> usize {
    let fitting_length = goal.length_before_shortening(space.dimension());
    let offset = random_offset(rng);

    // Sometimes pick a length that suits a code whose weights share a divisor. For example, if
    // `target` is 14 and the divisor is 4, the code needs distance 16. It gets 2 more columns, to
    // be punctured later.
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

/// Picks how many coordinates too long or too short a code will be before resizing. The number is
/// random, with a geometric distribution.
fn random_offset(rng: &mut Rng) -> usize {
    (0..).take_while(|_| rng.f64() < FURTHER_CHANCE).count()
}

/// Picks a random kind of block that has just one column, which the shift fixes up to a scalar.
/// Returns its index in `space.kinds`, the table of possible blocks by size, or `None` if no block
/// has one column.
fn random_fixed_point(space: &MessageSpace, rng: &mut Rng) -> Option<usize> {
    let first = space.kinds.partition_point(|kind| kind.size > 1);
    let last = space.kinds.iter().rposition(|kind| kind.size == 1)?;
    Some(rng.u32(first as u32..=last as u32) as usize)
}

/// Picks random sizes for the auxiliary codes, with `length` coordinates in all: one code for
/// Construction X, or two for Construction XX.
///
/// Returns `None` if a picked length exceeds [`LONGEST_AUXILIARY`] or is below that code's
/// dimension. Also returns `None` if the two codes would encode the same part of the message.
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

/// Yields every subset of `codes`, starting with the full set and ending with the empty set.
// Constructions X and XX use this to treat codewords case by case. An auxiliary code adds weight
// only to the messages that it encodes as nonzero, so there is one case for each subset of
// auxiliary codes that might give zero.
pub fn subsets<T>(codes: &[T]) -> impl Iterator<Item = Vec<&T>> {
    let chosen = |bits: usize| {
        (0..codes.len()).filter(move |index| bits >> index & 1 == 1).map(|index| &codes[index])
    };
    (0..1 << codes.len()).rev().map(move |bits| chosen(bits).collect())
}

/// Picks random sizes for some short blocks, with at most `left` columns in all. Each size is
/// returned as an index into `space.kinds`, the table of possible block sizes.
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

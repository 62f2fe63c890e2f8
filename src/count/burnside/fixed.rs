//! The formula for the number of words that a move fixes, among the words that a restriction
//! allows. `docs/mathematics.md` derives each case.
//!
//! A fixed word is decided by one bead from each of the move's cycles. A condition such as a weight
//! changes only how many ways there are to choose those beads. A condition on the period is met by
//! Möbius inversion: add and subtract the fixed words that are one shorter *segment* repeated.
//!
//! T is the multiplicative group that λ and the allowed scalars generate.

use num_integer::gcd;

use super::formula::{Factor, Formula, Summand};
use super::kinds::{Motion, MoveKind, Recolouring};
use crate::algebra::integers::squarefree_divisors;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// The largest q for which "no equal neighbours" is treated as q words to avoid, when it has no
/// formula of its own. The automaton for those words has q² transitions.
const MOST_COLOURS_IN_AUTOMATON: u64 = 64;

/// The set of words that a restriction allows, apart from any condition on the period. Each set has
/// its own formulas for the words that a move fixes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordSet {
    /// All qⁿ words.
    All,
    /// The words of one weight, or of one content.
    Weighted,
    /// The words in which no two neighbours are equal.
    ProperlyColoured,
    /// The words that avoid some words.
    Avoiding,
    /// All words, with the colours unlabelled: the partitions of the places into at most q parts.
    Unlabelled,
}

impl WordSet {
    /// Returns the set of words that the restriction allows, or `None` if it has no formula.
    pub(super) fn of(problem: &Problem, restriction: &Restriction) -> Option<Self> {
        let is_weighted = restriction.fixed_weight().is_some();
        let is_proper = restriction.forbids_equal_neighbours(problem);
        let avoids = !restriction.avoided().is_empty();
        let complements = restriction.is_reverse_complemented();

        if restriction.is_unlabelled() {
            return (!is_weighted && !is_proper && !avoids).then_some(Self::Unlabelled);
        }
        if is_weighted {
            return (!complements && !is_proper && !avoids).then_some(Self::Weighted);
        }
        if !is_proper && !avoids {
            return Some(Self::All);
        }
        if !avoids && !complements {
            return Some(Self::ProperlyColoured);
        }
        let complements_rotations = complements && restriction.is_mirrored();
        let is_too_large = is_proper && problem.q() > MOST_COLOURS_IN_AUTOMATON;
        (!complements_rotations && !is_too_large).then_some(Self::Avoiding)
    }
}

/// Writes the formula for each kind of move, for one problem and restriction.
pub(super) struct FixedWords<'a> {
    problem: &'a Problem,
    restriction: &'a Restriction,
    words: WordSet,
    /// How many colours are their own partners under the reverse complement.
    own_partners: u64,
    /// The terms of the Möbius inversion over the period: how many times a segment is repeated, and
    /// the sign of that term. With no condition on the period, the only term is the whole word.
    inversion: Vec<(u64, i128)>,
}

impl<'a> FixedWords<'a> {
    pub(super) fn new(problem: &'a Problem, restriction: &'a Restriction, words: WordSet) -> Self {
        let mut inversion = match restriction.fixed_period(problem) {
            None => vec![(1, 1)],
            Some(0) => Vec::new(),
            Some(period) => {
                let term = |(m, sign): (u64, i128)| (problem.n() / period * m, sign);
                squarefree_divisors(period).into_iter().map(term).collect()
            }
        };
        inversion.sort_unstable();
        let own_partners = restriction.own_partners(problem.q());
        Self { problem, restriction, words, own_partners, inversion }
    }

    /// The most segments that one kind of move can need a formula for.
    pub(super) fn segments(&self) -> usize {
        self.inversion.len()
    }

    /// Returns the formula for the number of allowed words that a move of this kind fixes.
    pub(super) fn formula(&self, kind: &MoveKind) -> Formula {
        let mut summands = Vec::new();
        // The number of times that the summands count the zero word, if it has the required weight.
        let mut zero_words = 0;
        let inversion = if self.can_fix_nonzero(kind) { &self.inversion[..] } else { &[] };
        for &(repeats, sign) in inversion {
            for (ways, fixed) in self.on_segment(kind, repeats) {
                zero_words += sign * ways;
                summands.extend(fixed.into_iter().map(|summand| summand.times(sign * ways)));
            }
        }

        // When T is not trivial, the zero word is the one word that its constants fix. It belongs
        // to every term above, so it is taken out of them all, and counted once if it is allowed.
        if self.problem.multipliers() > 1 {
            let has_weight = self.restriction.fixed_weight().is_none_or(|weight| weight == 0);
            let counted = if has_weight { zero_words } else { 0 };
            let allowed = i128::from(self.restriction.admits_zero(self.problem));
            summands.push(Summand::new(allowed - counted, []));
        }
        Formula::sum(summands)
    }

    /// Whether a move of this kind may fix an allowed word other than the zero word.
    fn can_fix_nonzero(&self, kind: &MoveKind) -> bool {
        let has_period = self.restriction.fixed_period(self.problem).is_some();
        match (kind.motion(), kind.recolouring()) {
            (_, Recolouring::Mismatching) => false,
            _ if !has_period || self.words == WordSet::Unlabelled => true,
            // The ring is one period long, so only the identity rotation takes a word to a multiple
            // of itself. A rotation with the complement can fix a word if its square is that one.
            (Motion::Rotation { order }, Recolouring::Complement) => order <= 2,
            (Motion::Rotation { order }, _) => order == 1,
            (Motion::Reflection { .. }, _) => true,
        }
    }

    /// Counts the words that a move fixes among those that are one segment repeated `repeats`
    /// times, each copy being the previous one times a constant in T. Returns pairs: a number of
    /// such constants, and the formula for the fixed words with each of them.
    fn on_segment(&self, kind: &MoveKind, repeats: u64) -> Vec<(i128, Vec<Summand>)> {
        let segment = self.problem.n() / repeats;
        let complements = kind.recolouring() == Recolouring::Complement;
        let Motion::Reflection { axis_beads } = kind.motion() else {
            let cycles = gcd(kind.cycle_count(), segment);
            let constants = self.problem.roots_of_lambda(repeats);
            return vec![(constants.into(), self.rotation(cycles, segment / cycles, complements))];
        };

        // A reflection can fix a nonzero word only if the constant between segments, `twist`, is
        // ±1. A bead on the axis is free if it is multiplied by +1, and is zero otherwise. The
        // multipliers at the two ends of the axis differ by `twist`.
        let signs: &[i8] =
            if self.problem.multipliers().is_multiple_of(2) { &[1, -1] } else { &[1] };
        let lambda = if self.problem.order() == 1 { 1 } else { -1 };
        let is_root = |&&twist: &&i8| lambda == if repeats.is_multiple_of(2) { 1 } else { twist };
        let sign = if kind.negates_axis { -1 } else { 1 };
        let with_twist = |&twist: &i8| {
            let near = u64::from(sign == 1);
            let far = u64::from(sign * twist == 1);
            let (free_on_axis, pairs) = match (axis_beads, segment % 2) {
                (0, 0) => (0, segment / 2),
                (0, _) => (far, segment / 2),
                (_, 0) => (near + far, segment / 2 - 1),
                _ => (near, segment / 2),
            };
            (1, self.reflection(repeats, free_on_axis, pairs, complements))
        };
        signs.iter().filter(is_root).map(with_twist).collect()
    }

    /// The formula for the segments that a rotation fixes, if it has `cycles` cycles of this
    /// `length`. If `complements`, the move also changes each colour for its partner.
    fn rotation(&self, cycles: u64, length: u64, complements: bool) -> Vec<Summand> {
        let q = self.problem.q();
        match self.words {
            // After an odd number of complements, a bead must have come back to its own colour.
            WordSet::All if complements && length % 2 == 1 => {
                vec![Summand::new(1, [power(self.own_partners, cycles)])]
            }
            WordSet::All => vec![Summand::new(1, [power(q, cycles)])],
            WordSet::Weighted => self.weighted(self.problem.n() / cycles, cycles, 0),
            WordSet::ProperlyColoured => {
                let sign = if cycles.is_multiple_of(2) { 1 } else { -1 };
                vec![
                    Summand::new(1, [power(q - 1, cycles)]),
                    Summand::new(sign * i128::from(q - 1), []),
                ]
            }
            WordSet::Avoiding => vec![Summand::new(1, [Factor::AvoidingRings { beads: cycles }])],
            WordSet::Unlabelled => {
                vec![Summand::new(1, [Factor::Partitions { axis_beads: 0, cycles, length }])]
            }
        }
    }

    /// The formula for the segments that a reflection fixes, if `axis_beads` of their beads are
    /// free and on the axis, and the others form `pairs` pairs. The segment is repeated `repeats`
    /// times in the word. If `complements`, the move also changes each colour for its partner.
    fn reflection(
        &self,
        repeats: u64,
        axis_beads: u64,
        pairs: u64,
        complements: bool,
    ) -> Vec<Summand> {
        let q = self.problem.q();
        let summand = match self.words {
            WordSet::All if complements => {
                let on_axis = power(self.own_partners, axis_beads);
                Summand::new(1, [on_axis, power(q, pairs)])
            }
            WordSet::All => Summand::new(1, [power(q, axis_beads + pairs)]),
            WordSet::Weighted => return self.weighted(repeats, axis_beads, pairs),
            // An axis that passes between two beads makes them equal.
            WordSet::ProperlyColoured if axis_beads < 2 => return Vec::new(),
            WordSet::ProperlyColoured => Summand::new(q.into(), [power(q - 1, pairs + 1)]),
            WordSet::Avoiding => Summand::new(1, [Factor::AvoidingHalves { axis_beads, pairs }]),
            WordSet::Unlabelled => {
                Summand::new(1, [Factor::Partitions { axis_beads, cycles: pairs, length: 2 }])
            }
        };
        vec![summand]
    }

    /// The formula for the ways to fill a segment so that the word, which repeats it `repeats`
    /// times, has the required weight or content. The segment has `singles` free beads, and `pairs`
    /// pairs in which one bead decides the other.
    fn weighted(&self, repeats: u64, singles: u64, pairs: u64) -> Vec<Summand> {
        let Some(segment) = self.restriction.divided(repeats) else { return Vec::new() };
        match segment.content() {
            Some(content) => Vec::from_iter(with_content(content, singles, pairs)),
            None => with_weight(self.problem.q(), segment.weight().unwrap_or(0), singles, pairs),
        }
    }
}

fn power(base: u64, exponent: u64) -> Factor {
    Factor::Power { base, exponent }
}

/// The formula for the ways to make `weight` beads nonzero, among `singles` free beads and `pairs`
/// pairs in which one bead decides the other.
fn with_weight(q: u64, weight: u64, singles: u64, pairs: u64) -> Vec<Summand> {
    let summand = |on_singles: u64| {
        let on_pairs = (weight - on_singles) / 2;
        let factors = [
            Factor::Choose { n: singles, k: on_singles },
            Factor::Choose { n: pairs, k: on_pairs },
            power(q - 1, on_singles + on_pairs),
        ];
        Summand::new(1, factors)
    };
    let on_singles = weight.saturating_sub(2 * pairs)..=weight.min(singles);
    on_singles.filter(|on_singles| (weight - on_singles).is_multiple_of(2)).map(summand).collect()
}

/// The formula for the ways to give `content[c]` beads the colour c, among `singles` free beads and
/// `pairs` pairs of equal beads. Returns `None` if there is no way.
fn with_content(content: &[u64], singles: u64, pairs: u64) -> Option<Summand> {
    let arrangements = |beads_per_choice: u64| {
        let choices = content.iter().map(|beads| beads / beads_per_choice);
        let choices: Vec<u64> = choices.filter(|&choices| choices > 0).collect();
        (!choices.is_empty()).then_some(Factor::Multinomial(choices))
    };
    if pairs == 0 {
        return Some(Summand::new(1, arrangements(1)));
    }
    // Each colour that occurs an odd number of times must take a place on the axis. Two beads of
    // one colour on the axis count as one more pair.
    match (content.iter().filter(|&beads| beads % 2 == 1).count(), singles) {
        (0, _) | (1, 1) => Some(Summand::new(1, arrangements(2))),
        (2, 2) => Some(Summand::new(2, arrangements(2))),
        _ => None,
    }
}

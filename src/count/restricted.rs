//! Counting the necklace classes that meet a [`Restriction`]: a given weight, period or *content*
//! (how often each digit occurs). A restriction may also merge mirror images. Burnside's lemma sums
//! the words that each symmetry fixes, and a [`Pattern`] describes those words.
//!
//! In a pattern, some digits are free, and each of the others is a set multiple of a free one.
//! Möbius inversion picks out one exact period.
//!
//! - A weight or a content changes only how many words each pattern has.
//! - A period changes the patterns' coefficients in the sum.
//! - The mirror adds the patterns of the reflections, and halves the sum.
//!
//! T is the group that λ and the scalars generate.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::closed::{closed_form, terms};
use super::huge::Count;
use crate::algebra::integers::{choose, squarefree_divisors};
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// One term of the Burnside sum: a description of the words that a symmetry fixes, and a
/// coefficient by which their number is multiplied. Each such word is one segment repeated, up to
/// constant factors.
struct Pattern {
    /// The pattern's words consist of one segment repeated this many times, up to constant factors.
    repeats: u64,
    /// The words are one segment repeated. This is the number of the segment's digits that are free
    /// and have no mirror partner: all of them for a rotation, and at most two, on the axis, for a
    /// reflection.
    singles: u64,
    /// The words are one segment repeated. This is the number of pairs of the segment's positions
    /// that a reflection swaps, or 0 for a rotation. One digit of each pair determines the other.
    pairs: u64,
    /// The factor by which the number of the pattern's words is multiplied in the Burnside sum. It
    /// can be negative, because some terms subtract words that other terms overcount.
    coefficient: i128,
}

/// Returns the number of classes that meet a restriction.
///
/// If the restriction fixes neither the weight nor the content, this is as fast as [`closed_form`]
/// for every problem. Otherwise it fails if the calculation would need numbers of more than a
/// million digits.
///
/// ```
/// use necklaces::{Category, Problem, Restriction, count::restricted};
///
/// let problem = Problem::new(4, 3, 1, Category::Plain)?;
/// let bracelets = restricted(&problem, &Restriction::default().with_mirror(true))?;
/// assert_eq!(bracelets.to_biguint()?, 20u32.into());
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn restricted(problem: &Problem, restriction: &Restriction) -> Result<Count> {
    if restriction.is_none() {
        return Ok(closed_form(problem));
    }
    restriction.check(problem)?;

    let (mut patterns, reflections) = patterns(problem, restriction);
    patterns.extend(reflections);
    let zero = u8::from(restriction.admits_zero(problem));
    let shifts = restriction.fixed_period(problem).unwrap_or(problem.n()).max(1);
    let moves = u128::from(problem.multipliers())
        * u128::from(shifts)
        * (1 + u128::from(restriction.is_mirrored()));
    divided_sum(problem, restriction, &patterns, moves, zero)
}

/// Returns the number of classes that meet a restriction and have exactly `size` members.
///
/// ```
/// use necklaces::{Restriction, count::restricted_to_size};
///
/// let bracelets = Restriction::default().with_content(Some(vec![3, 2, 1])).with_mirror(true);
/// let problem = bracelets.problem_of_content()?.expect("a content gives q and n");
/// assert_eq!(restricted_to_size(&problem, &bracelets, 12)?.to_biguint()?, 4u32.into());
/// assert_eq!(restricted_to_size(&problem, &bracelets, 6)?.to_biguint()?, 2u32.into());
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn restricted_to_size(
    problem: &Problem,
    restriction: &Restriction,
    size: u128,
) -> Result<Count> {
    // A class of period p has |T|·p members. With the mirror, a class keeps that size if a
    // reflection fixes its words. Otherwise it merges with its mirror image into a class of twice
    // the size.
    restriction.check(problem)?;
    // The patterns of the rotations and of the reflections, for the classes that have `size`
    // members before mirror images are merged.
    let patterns_for = |size: u128| {
        let multiples = u128::from(problem.multipliers());
        let period = u64::try_from(size / multiples).ok().filter(|&period| {
            size.is_multiple_of(multiples)
                && restriction.period().is_none_or(|asked| asked == period)
        });
        patterns(problem, &restriction.clone().with_period(period.or(Some(0))))
    };

    let (rotations, reflections) = patterns_for(size);
    let mut patterns = if restriction.is_mirrored() { reflections } else { rotations };
    if restriction.is_mirrored() && size.is_multiple_of(2) {
        let (rotations, reflections) = patterns_for(size / 2);
        let negated = |pattern: Pattern| Pattern { coefficient: -pattern.coefficient, ..pattern };
        patterns.extend(rotations);
        patterns.extend(reflections.into_iter().map(negated));
    }
    let zero = u8::from(size == 1 && restriction.admits_zero(problem));
    divided_sum(problem, restriction, &patterns, size.max(1), zero)
}

/// Counts classes by Burnside's lemma: adds up the fixed words that `patterns` describe, and
/// divides by `moves`, the number of symmetries.
///
/// The sum leaves out the zero word. Pass `zero` = 1 to count its class too, and otherwise 0.
fn divided_sum(
    problem: &Problem,
    restriction: &Restriction,
    patterns: &[Pattern],
    moves: u128,
    zero: u8,
) -> Result<Count> {
    match restriction.fixed_weight() {
        None => {
            let mut powers = BTreeMap::new();
            for pattern in patterns.iter().filter(|pattern| pattern.singles + pattern.pairs > 0) {
                *powers.entry(pattern.singles + pattern.pairs).or_default() += pattern.coefficient;
            }
            Ok(Count::new(problem.q(), powers, moves, zero))
        }
        Some(weight) if weight == 0 || weight > problem.n() => Ok(BigUint::from(zero).into()),
        Some(weight) => {
            check_size(problem, restriction, weight)?;
            let words = |pattern: &Pattern| {
                BigInt::from(pattern.words(problem, restriction)) * pattern.coefficient
            };
            Ok((patterns.iter().map(words).sum::<BigInt>().into_parts().1 / moves).into())
        }
    }
}

/// Fails if counting the words of this Hamming `weight`, or of the restriction's content, would
/// need integers of more than a million decimal digits.
fn check_size(problem: &Problem, restriction: &Restriction, weight: u64) -> Result<()> {
    let n = problem.n();
    let (chosen, colours) = match restriction.content() {
        Some(content) => (n - content.iter().max().unwrap_or(&0), 0.0),
        None => (weight.min(n - weight), weight as f64 * ((problem.q() - 1) as f64).log10()),
    };
    let digits = chosen as f64 * (n as f64).log10() + colours;
    if digits <= limits::RESTRICTED_DIGITS as f64 {
        return Ok(());
    }
    let cause = format!("this count would work with {digits:.1e} digits, past the limit of 10^6");
    Err(Error::limit(cause, "use a smaller n or fewer nonzero beads"))
}

/// Returns the terms of the Burnside sum in two lists: those for rotations, and those for
/// reflections. The second list is empty unless the restriction merges mirror images.
fn patterns(problem: &Problem, restriction: &Restriction) -> (Vec<Pattern>, Vec<Pattern>) {
    let n = problem.n();
    let repeating = |repeats: u64, coefficient| Pattern {
        repeats,
        singles: n / repeats,
        pairs: 0,
        coefficient,
    };
    // `weighted` pairs each number of repeats with its multiplier in the sum over reflections. When
    // one period is required, the multipliers come from Möbius inversion.
    let (rotations, weighted): (Vec<_>, Vec<_>) = match restriction.fixed_period(problem) {
        None => (
            terms(problem)
                .iter()
                .map(|term| repeating(term.m, term.coefficient() as i128))
                .collect(),
            vec![(1, 1)],
        ),
        Some(0) => return Default::default(),
        Some(period) => {
            let inverted = |(m, sign): (u64, i128)| {
                let repeats = n / period * m;
                (
                    repeating(repeats, sign * i128::from(problem.roots_of_lambda(repeats))),
                    (repeats, sign * i128::from(m)),
                )
            };
            squarefree_divisors(period).into_iter().map(inverted).unzip()
        }
    };
    let mirrored = weighted.into_iter().filter(|_| restriction.is_mirrored());
    (
        rotations,
        mirrored.flat_map(|(repeats, weight)| reflections(problem, repeats, weight)).collect(),
    )
}

/// Returns the Burnside terms for reflections, counting only words made of one segment repeated
/// `repeats` times. Every term's coefficient is multiplied by `weight`, which is not a Hamming
/// weight.
fn reflections(problem: &Problem, repeats: u64, weight: i128) -> Vec<Pattern> {
    // Each segment is the previous one times a factor `twist`, and a reflection multiplies by a
    // factor `sign`. Both factors must be ±1 and lie in T. A digit on the axis of reflection is
    // free if its own sign is +1, and is zero otherwise. The signs at the two ends of an axis
    // differ by `twist`.
    let signs: &[i8] = if problem.multipliers().is_multiple_of(2) { &[1, -1] } else { &[1] };
    let lambda = if problem.order() == 1 { 1 } else { -1 };
    let is_root = |&&twist: &&i8| lambda == if repeats.is_multiple_of(2) { 1 } else { twist };
    let segment = problem.n() / repeats;

    let mut patterns = Vec::new();
    let mut add = |axes: u64, singles: u64, pairs: u64| {
        patterns.push(Pattern { repeats, singles, pairs, coefficient: weight * i128::from(axes) })
    };
    for (twist, sign) in
        signs.iter().filter(is_root).flat_map(|twist| signs.iter().map(move |sign| (twist, sign)))
    {
        let (near, far) = (u64::from(*sign == 1), u64::from(sign * twist == 1));
        if segment % 2 == 1 {
            add(segment, near, segment / 2);
        } else {
            add(segment / 2, 0, segment / 2);
            add(segment / 2, near + far, segment / 2 - 1);
        }
    }
    patterns
}

impl Pattern {
    /// The number of words that fit this pattern and have the required content. If the restriction
    /// sets no content, the words must have the required weight instead.
    fn words(&self, problem: &Problem, restriction: &Restriction) -> BigUint {
        let Some(segment) = restriction.divided(self.repeats).filter(|_| self.coefficient != 0)
        else {
            return BigUint::ZERO;
        };
        match (segment.content(), segment.weight()) {
            (Some(content), _) => self.with_content(content),
            (None, weight) => self.with_weight(problem.q(), weight.unwrap_or(0)),
        }
    }

    /// The pattern's words are one segment repeated. Returns the number of ways to fill that
    /// segment so that it has `weight` nonzero digits.
    fn with_weight(&self, q: u64, weight: u64) -> BigUint {
        let on_singles = weight.saturating_sub(2 * self.pairs)..=weight.min(self.singles);
        let words = |singles: u64| {
            let pairs = (weight - singles) / 2;
            choose(self.singles, singles)
                * choose(self.pairs, pairs)
                * BigUint::from(q - 1).pow(singles + pairs)
        };
        on_singles.filter(|singles| (weight - singles).is_multiple_of(2)).map(words).sum()
    }

    /// The pattern's words are one segment repeated. Returns the number of ways to fill that
    /// segment so that each digit c occurs `content[c]` times.
    fn with_content(&self, content: &[u64]) -> BigUint {
        // If the segment has mirror pairs, each digit that occurs an odd number of times must take
        // one of the unpaired positions. Two unpaired positions with the same digit count as one
        // more pair.
        if self.pairs == 0 {
            return arrangements(content.iter().copied());
        }
        let halves = || arrangements(content.iter().map(|beads| beads / 2));
        match (content.iter().filter(|&beads| beads % 2 == 1).count(), self.singles) {
            (0, _) | (1, 1) => halves(),
            (2, 2) => halves() * 2u8,
            _ => BigUint::ZERO,
        }
    }
}

/// The number of words in which each digit occurs as often as `content` says: the multinomial
/// coefficient.
fn arrangements(content: impl Iterator<Item = u64>) -> BigUint {
    let mut placed = 0;
    let ways = |beads: u64| {
        placed += beads;
        choose(placed, beads)
    };
    content.map(ways).product()
}

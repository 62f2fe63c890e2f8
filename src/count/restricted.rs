//! Counting under a restriction, by Burnside's lemma and Möbius inversion.
//!
//! The closed form adds up the words that moves fix, and those words follow a *pattern*: a few free
//! places, each of which forces others to be its multiples. A weight or a content only changes how
//! many words a pattern has. Asking for one period changes the patterns' coefficients, and the
//! mirror adds the patterns of the reflections and halves the sum.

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

/// A block that repeats, with free places that stand once in it and free places that stand twice.
struct Pattern {
    repeats: u64,
    singles: u64,
    pairs: u64,
    /// How many times its words are counted.
    coefficient: i128,
}

/// The number of classes that meet a restriction. Without a weight or a content it is as quick as
/// [`closed_form`] for every problem; with one, its working may have up to a million digits.
///
/// ```
/// use necklaces::{Category, Problem, Restriction, count::restricted};
///
/// let bracelets = restricted(&Problem::new(4, 3, 1, Category::Plain)?, &Restriction::default().with_mirror(true))?;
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

/// The number of classes that meet a restriction and have `size` members.
///
/// A class of period p has |T|·p members. With the mirror, it keeps that size if a reflection fixes
/// its words, and otherwise it joins another to make one of twice the size.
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
    restriction.check(problem)?;
    // The patterns of the rotations, and of the reflections, for classes of a size before mirroring.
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

/// The nonzero words of the patterns, over `moves`, plus `zero`.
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

/// The patterns of the rotations, and those of the reflections if there is a mirror.
fn patterns(problem: &Problem, restriction: &Restriction) -> (Vec<Pattern>, Vec<Pattern>) {
    let n = problem.n();
    let repeating = |repeats: u64, coefficient| Pattern {
        repeats,
        singles: n / repeats,
        pairs: 0,
        coefficient,
    };
    // Each number of repeats with its weight in the sum: for one period, Möbius's.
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

/// The patterns of the words that repeat so often and that a reflection fixes.
///
/// A block is multiplied by a twist on each repeat, and a reflection multiplies by a sign; both must
/// be ±1 in T. A place on the axis is free if its own sign is +1, and is zero otherwise. The two
/// ends of an axis differ in sign by the twist.
fn reflections(problem: &Problem, repeats: u64, weight: i128) -> Vec<Pattern> {
    let signs: &[i8] = if problem.multipliers().is_multiple_of(2) { &[1, -1] } else { &[1] };
    let lambda = if problem.order() == 1 { 1 } else { -1 };
    let is_root = |&&twist: &&i8| lambda == if repeats.is_multiple_of(2) { 1 } else { twist };
    let block = problem.n() / repeats;

    let mut patterns = Vec::new();
    let mut add = |axes: u64, singles: u64, pairs: u64| {
        patterns.push(Pattern { repeats, singles, pairs, coefficient: weight * i128::from(axes) })
    };
    for (twist, sign) in
        signs.iter().filter(is_root).flat_map(|twist| signs.iter().map(move |sign| (twist, sign)))
    {
        let (near, far) = (u64::from(*sign == 1), u64::from(sign * twist == 1));
        if block % 2 == 1 {
            add(block, near, block / 2);
        } else {
            add(block / 2, 0, block / 2);
            add(block / 2, near + far, block / 2 - 1);
        }
    }
    patterns
}

impl Pattern {
    /// How many of its words have the restriction's content, or else its weight.
    fn words(&self, problem: &Problem, restriction: &Restriction) -> BigUint {
        let Some(block) = restriction.divided(self.repeats).filter(|_| self.coefficient != 0)
        else {
            return BigUint::ZERO;
        };
        match (block.content(), block.weight()) {
            (Some(content), _) => self.with_content(content),
            (None, weight) => self.with_weight(problem.q(), weight.unwrap_or(0)),
        }
    }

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

    /// With pairs, each colour of which there is an odd number needs a single place. Two single places
    /// of one colour count as one more pair.
    fn with_content(&self, content: &[u64]) -> BigUint {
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

/// The multinomial coefficient.
fn arrangements(content: impl Iterator<Item = u64>) -> BigUint {
    let mut placed = 0;
    let ways = |beads: u64| {
        placed += beads;
        choose(placed, beads)
    };
    content.map(ways).product()
}

//! Ranking and unranking necklace classes, which are sorted by their least words
//! (*representatives*). This finds a class's index (its *place*) in that list, or the class at an
//! index, without listing the classes before it. Unranking finds the digits one at a time.
//!
//! Call a word *high* if no member of its class starts below a given prefix. The high words are a
//! union of classes, so Burnside's lemma counts those classes, given how many high words each shift
//! multiplies by each constant. All the other classes come before the prefix. To find the class at
//! an index, search for its digits one at a time with that count.
//!
//! `walks.rs` counts the high classes, as closed walks in an automaton. `characters.rs` has the
//! modular arithmetic that it needs. For plain necklaces the method is due to Kociumaka,
//! Radoszewski and Rytter, and to Sawada and Williams.

mod characters;
mod walks;

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use walks::Walks;

use super::class::Class;
use super::listing::Listing;
use super::symmetry::WordSymmetry;
use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::count::{Summary, closed_form};
use crate::error::{Error, Parameter, Result};
use crate::limits;
use crate::words::Word;

/// Once unranking is fewer than this many classes short of the wanted class, it finishes by
/// stepping through the list.
const LISTING_DISTANCE: u32 = 2_000;
/// Unranking finds each digit by a search like binary search. This is the number of guesses at the
/// start that use linear interpolation instead of the midpoint. Later guesses alternate between the
/// two.
const INTERPOLATED_ROUNDS: u32 = 3;

/// A converter between classes and their indices in the sorted list (ranking and unranking). The
/// zero word's class has index 0.
///
/// ```
/// use necklaces::{Category, Control, Problem, classes::Classes, parse_big_integer};
///
/// let places = Classes::new(&Problem::new(3, 60, 2, Category::TwistedScaled)?)?.places()?;
/// let index = parse_big_integer("10^20")?;
/// let control = Control::new();
/// assert_eq!(places.index_of(&places.class_at(&index, &control)?, &control)?, index);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Places {
    symmetry: Arc<WordSymmetry>,
    characters: Arc<characters::Characters>,
    total: BigUint,
}

/// Unranking finds each digit of a representative by narrowing a range of candidate digits. This is
/// the lower or upper end of that range.
struct DigitBound {
    /// The candidate digit at this end of the range, as an index into the ascending list of digits
    /// that may come next.
    digit: usize,
    /// The number of classes that come before all the words that continue with this digit, after
    /// the digits already found.
    before: BigUint,
}

impl Places {
    pub(super) fn new(symmetry: &Arc<WordSymmetry>) -> Result<Self> {
        let problem = &symmetry.problem;
        if !symmetry.restriction.is_none() {
            let cause = format!(
                "places are known only among all the classes, and not under {}",
                symmetry.restriction
            );
            return Err(Error::invalid(cause, "drop the restriction"));
        }

        let each = (problem.q() as f64).log2() * problem.multipliers() as f64;
        let longest = limits::PLACE_N.min((limits::PLACE_WORK as f64 / each).sqrt() as u64);
        if problem.n() > longest {
            let cause = format!(
                "n = {} is past the limit of {} for places in this list",
                with_commas(problem.n()),
                with_commas(longest)
            );
            return Err(Error::limit(cause, "use a smaller n").about(Parameter::N));
        }

        let characters = Arc::new(characters::Characters::new(symmetry));
        let total = closed_form(problem).to_biguint()?;
        Ok(Self { symmetry: Arc::clone(symmetry), characters, total })
    }

    /// The number of classes in the whole list.
    pub fn total(&self) -> &BigUint {
        &self.total
    }

    /// Returns the index of `class`, which is the number of classes before it in the list.
    pub fn index_of(&self, class: &Class, control: &Control) -> Result<BigUint> {
        if class.symmetry.problem != self.symmetry.problem {
            return Err(Error::invalid(
                "the class belongs to another problem",
                "use that problem's places",
            ));
        }
        let mut walks = Walks::new(&self.symmetry, &self.characters);
        for (at, &digit) in class.representative().coefficients().iter().enumerate() {
            control.check()?;
            walks.place(at, digit);
        }
        self.before(&walks, control)
    }

    /// Counts the classes whose representative comes before every word with a given prefix. `walks`
    /// holds that prefix, and does the counting.
    fn before(&self, walks: &Walks, control: &Control) -> Result<BigUint> {
        Ok(walks.high_classes(control)?.map_or(BigUint::ZERO, |high| &self.total - high))
    }

    /// Returns the class at `index`, counting from 0. Fails unless `index` is below
    /// [`Places::total`].
    pub fn class_at(&self, index: &BigUint, control: &Control) -> Result<Class> {
        if *index >= self.total {
            let last = Summary::from(&(&self.total - 1u8));
            let last = last
                .whole()
                .map_or(format!("a number of {} digits", with_commas(last.digits())), String::from);
            return Err(Error::invalid(
                "the list ends before that index",
                format!("use 0 to {last}"),
            ));
        }

        let n = self.symmetry.n;
        let mut walks = Walks::new(&self.symmetry, &self.characters);
        let mut word = vec![0; n];
        let mut before = BigUint::ZERO;
        let mut beyond = self.total.clone();
        for (at, chosen) in word.iter_mut().enumerate() {
            if index - &before < LISTING_DISTANCE.into() {
                break;
            }
            control.report((at as f64 / n as f64).powi(2))?;
            let digits = walks.next_digits(at);
            let mut low = DigitBound { digit: 0, before };
            let mut high = DigitBound { digit: digits.len(), before: beyond };
            for round in 0.. {
                if high.digit - low.digit <= 1 {
                    break;
                }
                let digit = guess(&low, &high, index, round);
                walks.place(at, digits[digit]);
                let bound = DigitBound { digit, before: self.before(&walks, &control.muted())? };
                if bound.before <= *index {
                    low = bound;
                } else {
                    high = bound;
                }
            }
            (*chosen, before, beyond) = (digits[low.digit], low.before, high.before);
            walks.place(at, *chosen);
        }

        let mut list = Listing::new(&self.symmetry)
            .starting_at(&Word::from_digits(&self.symmetry.problem, word))?
            .iter();
        let mut class = None;
        for _ in 0..=(index - before).to_u32().unwrap_or(0) {
            class = list.try_next(control)?;
        }
        Ok(class.expect("the index is below the total"))
    }
}

/// Makes one guess in the search for the next digit of the representative at place `index`. Returns
/// a position in the list of candidate digits, strictly between the bounds `low` and `high`.
/// `round` counts the earlier guesses.
fn guess(low: &DigitBound, high: &DigitBound, index: &BigUint, round: u32) -> usize {
    // Classes are spread nearly evenly over the digits, so most guesses interpolate. The others
    // bisect, in case the spread is uneven.
    let width = high.digit - low.digit;
    let in_proportion = (index - &low.before) * width / (&high.before - &low.before);
    let offset = in_proportion
        .to_usize()
        .filter(|_| round < INTERPOLATED_ROUNDS || round.is_multiple_of(2))
        .unwrap_or(width / 2);
    low.digit + offset.clamp(1, width - 1)
}

//! A class's place in the list, and the class at a place.
//!
//! Call a word *high* if no member of its class is below a given prefix. The high words are a union
//! of classes, so the closed form counts them, given how many of them each shift multiplies by each
//! constant. Those are closed walks among the prefix's ties: see `walks.rs`. The classes before the
//! prefix are all the others, and going to an index is a search, digit by digit.

mod characters;
mod walks;

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use walks::Walks;

use super::class::Class;
use super::listing::Listing;
use super::symmetry::Symmetry;
use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::count::{Summary, closed_form};
use crate::error::{Error, Parameter, Result};
use crate::limits;
use crate::words::Word;

/// A search that is this near its class lists the rest of the way.
const LISTED: u32 = 2_000;

/// The way between a class and its index in the list, where the zero word's class has index 0.
///
/// ```
/// use necklaces::{Category, Control, Problem, classes::Classes, parse_big_integer};
///
/// let places = Classes::new(&Problem::new(3, 60, 2, Category::TwistedScaled)?)?.places()?;
/// let (index, control) = (parse_big_integer("10^20")?, Control::new());
/// assert_eq!(places.index_of(&places.class_at(&index, &control)?, &control)?, index);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Places {
    symmetry: Arc<Symmetry>,
    characters: Arc<characters::Characters>,
    total: BigUint,
}

/// A digit among those that could come next, and the number of classes before the words that take it.
struct Mark {
    digit: usize,
    before: BigUint,
}

impl Places {
    pub(super) fn new(symmetry: &Arc<Symmetry>) -> Result<Self> {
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
        let (characters, total) =
            (Arc::new(characters::Characters::new(symmetry)), closed_form(problem).to_biguint()?);
        Ok(Self { symmetry: Arc::clone(symmetry), characters, total })
    }

    /// How many classes there are.
    pub fn total(&self) -> &BigUint {
        &self.total
    }

    /// How many classes come before this one.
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

    fn before(&self, walks: &Walks, control: &Control) -> Result<BigUint> {
        Ok(walks.high_classes(control)?.map_or(BigUint::ZERO, |high| &self.total - high))
    }

    /// The class that has this many before it.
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
        let (n, mut walks) = (self.symmetry.n, Walks::new(&self.symmetry, &self.characters));
        let (mut word, mut before, mut beyond) = (vec![0; n], BigUint::ZERO, self.total.clone());
        for (at, chosen) in word.iter_mut().enumerate() {
            if index - &before < LISTED.into() {
                break;
            }
            control.report((at as f64 / n as f64).powi(2))?;
            let digits = walks.next_digits(at);
            let (mut low, mut high) =
                (Mark { digit: 0, before }, Mark { digit: digits.len(), before: beyond });
            for round in 0.. {
                if high.digit - low.digit <= 1 {
                    break;
                }
                let digit = guess(&low, &high, index, round);
                walks.place(at, digits[digit]);
                let mark = Mark { digit, before: self.before(&walks, &control.muted())? };
                if mark.before <= *index {
                    low = mark;
                } else {
                    high = mark;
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

/// A digit strictly between two marks. Classes are spread nearly evenly over the digits, so most
/// guesses go by proportion; the others halve the range, in case they are not.
fn guess(low: &Mark, high: &Mark, index: &BigUint, round: u32) -> usize {
    let width = high.digit - low.digit;
    let in_proportion = (index - &low.before) * width / (&high.before - &low.before);
    let offset = in_proportion
        .to_usize()
        .filter(|_| round < 3 || round.is_multiple_of(2))
        .unwrap_or(width / 2);
    low.digit + offset.clamp(1, width - 1)
}

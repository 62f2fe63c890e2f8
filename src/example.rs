//! The parameters of the worked examples in Venkaiah's paper on counting generalized necklaces.
//! They are compiled in from `assets/examples.csv`.

use crate::error::{Error, Result};
use crate::problem::Problem;

/// The examples as CSV, with the columns number, q, n, λ, category and topic.
const TABLE: &str = include_str!("../assets/examples.csv");

/// The parameters of one of the paper's Examples 1 to 7. The example's answer is not stored.
///
/// ```
/// let example = necklaces::Example::get(7)?;
/// assert_eq!((example.problem().q(), example.problem().lambda()), (11, 3));
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    number: u64,
    topic: &'static str,
    problem: Problem,
}

impl Example {
    /// All the examples, in the paper's order.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.lines().filter_map(|row| {
            let [number, q, n, lambda, category, topic] = row.split(',').collect::<Vec<_>>()[..]
            else {
                return None;
            };
            let problem = Problem::parse(q, n, lambda, category.parse().ok()?).ok()?;
            Some(Self { number: number.parse().ok()?, topic, problem })
        })
    }

    /// Returns the paper's example with this number. Fails unless the number is from 1 to 7.
    pub fn get(number: u64) -> Result<Self> {
        Self::all().find(|example| example.number == number).ok_or_else(|| {
            let fix = format!("use 1 to {}", Self::all().count());
            Error::invalid(format!("the paper has no Example {number}"), fix)
        })
    }

    /// The example's number in the paper.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// What the example shows, in a few words.
    pub fn topic(&self) -> &'static str {
        self.topic
    }

    /// The example's parameters: q, n, λ and the category (kind of necklace).
    pub fn problem(&self) -> &Problem {
        &self.problem
    }
}

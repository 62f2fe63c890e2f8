//! Counting the walks of a given length in a directed graph, exactly or modulo a number. Words that
//! avoid other words, and partitions that a move fixes, are both counted as walks.
//!
//! Short walks are counted by extending them one edge at a time. For long walks, the counts obey
//! the linear recurrence that the graph's characteristic polynomial χ gives. The count for length
//! g is then a combination of the first few counts, with the coefficients of x^g modulo χ
//! (Fiduccia, 1985).

use std::cell::OnceCell;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::error::Result;

/// The fixed cost of one operation on big integers, in units of one operation on a 64-bit word.
const OPERATION_OVERHEAD: f64 = 20.0;
/// Multiplying two integers of w words costs about w to this power, by Karatsuba's method.
const MULTIPLICATION_EXPONENT: f64 = 1.6;
/// The constant factor in the cost of multiplying two big integers, in operations on 64-bit words.
const MULTIPLICATION_FACTOR: f64 = 4.0;

/// A function that is told what fraction of a computation is done, and fails to cancel it.
pub(super) type Report<'a> = &'a dyn Fn(f64) -> Result<()>;

/// `ways` parallel edges between two vertices of a [`Graph`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) ways: u64,
}

/// Where the walks that are counted may start and end.
#[derive(Clone, Debug)]
pub(super) enum Ends {
    /// Anywhere, as long as a walk ends where it started.
    Closed,
    /// A walk starts at one of the vertices `starts`, and ends at one of the vertices `finishes`.
    Between { starts: Vec<usize>, finishes: Vec<usize> },
}

/// A directed graph whose vertices are numbered from 0, with a rule for the ends of its walks.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    vertices: usize,
    edges: Vec<Edge>,
    ends: Ends,
    /// The recurrence for the numbers of walks, once a long walk has needed it.
    recurrence: OnceCell<Recurrence>,
}

/// A linear recurrence of order s, which gives each term as c₁ times the previous term, plus c₂
/// times the one before that, and so on.
#[derive(Clone, Debug)]
struct Recurrence {
    /// c₁, …, cₛ.
    coefficients: Vec<BigInt>,
    /// At least the first s terms.
    first_terms: Vec<BigInt>,
}

impl Graph {
    pub(super) fn new(vertices: usize, edges: Vec<Edge>, ends: Ends) -> Self {
        Self { vertices, edges, ends, recurrence: OnceCell::new() }
    }

    /// Estimates the work of [`Graph::walks`], in operations on 64-bit words.
    pub(super) fn work(&self, length: u64, modulus: Option<&BigInt>) -> f64 {
        self.stepping_work(length, modulus).min(self.recurrence_work(length, modulus))
    }

    /// Counts the walks with `length` edges. With a `modulus`, the result is only congruent to that
    /// count.
    pub(super) fn walks(
        &self,
        length: u64,
        modulus: Option<&BigInt>,
        report: Report,
    ) -> Result<BigInt> {
        if self.stepping_work(length, modulus) <= self.recurrence_work(length, modulus) {
            let mut counts = self.stepped(&self.ends, length, length, modulus, report)?;
            return Ok(counts.pop().unwrap_or_default());
        }

        let set_up = self.set_up_work() / self.recurrence_work(length, modulus);
        let recurrence = self.recurrence(&|done| report(done * set_up))?;
        let report = |done| report(set_up + done * (1.0 - set_up));
        let weights = power_of_x(length, &recurrence.coefficients, modulus, &report)?;
        Ok(weights.iter().zip(&recurrence.first_terms).map(|(weight, term)| weight * term).sum())
    }

    /// Returns the recurrence for the numbers of walks, finding it if this is its first use.
    fn recurrence(&self, report: Report) -> Result<&Recurrence> {
        if let Some(known) = self.recurrence.get() {
            return Ok(known);
        }
        let order = self.vertices as u64;
        let traces = self.stepped(&Ends::Closed, 0, order, None, report)?;
        let coefficients = characteristic_coefficients(&traces);
        let first_terms = match self.ends {
            Ends::Closed => traces,
            _ => self.stepped(&self.ends, 0, order, None, &|_| report(1.0))?,
        };
        Ok(self.recurrence.get_or_init(|| Recurrence { coefficients, first_terms }))
    }

    /// Returns the number of walks with these `ends` for each length from `shortest` to `longest`,
    /// by extending the walks one edge at a time.
    fn stepped(
        &self,
        ends: &Ends,
        shortest: u64,
        longest: u64,
        modulus: Option<&BigInt>,
        report: Report,
    ) -> Result<Vec<BigInt>> {
        let routes: Vec<(Vec<usize>, Vec<usize>)> = match ends {
            Ends::Closed => (0..self.vertices).map(|at| (vec![at], vec![at])).collect(),
            Ends::Between { starts, finishes } => vec![(starts.clone(), finishes.clone())],
        };
        let mut counts = vec![BigInt::ZERO; (longest - shortest + 1) as usize];
        for (route, (starts, finishes)) in routes.iter().enumerate() {
            let mut walks_to = vec![BigInt::ZERO; self.vertices];
            starts.iter().for_each(|&start| walks_to[start] += 1);
            for length in 0..=longest {
                // The numbers grow steadily, so the time so far grows as the square of the length.
                let share = (length as f64 / (longest + 1) as f64).powi(2);
                report((route as f64 + share) / routes.len() as f64)?;
                if let Some(index) = length.checked_sub(shortest) {
                    counts[index as usize] +=
                        finishes.iter().map(|&at| &walks_to[at]).sum::<BigInt>();
                }
                if length < longest {
                    walks_to = self.extended(&walks_to, modulus);
                }
            }
        }
        Ok(counts)
    }

    /// Given the number of walks that end at each vertex, returns those numbers for walks that are
    /// one edge longer.
    fn extended(&self, walks_to: &[BigInt], modulus: Option<&BigInt>) -> Vec<BigInt> {
        let mut longer = vec![BigInt::ZERO; self.vertices];
        for edge in self.edges.iter().filter(|edge| !walks_to[edge.from].is_zero()) {
            match edge.ways {
                1 => longer[edge.to] += &walks_to[edge.from],
                ways => longer[edge.to] += &walks_to[edge.from] * ways,
            }
        }
        reduce(&mut longer, modulus);
        longer
    }

    /// Estimates how many 64-bit words the number of walks with `length` edges takes.
    fn words(&self, length: u64, modulus: Option<&BigInt>) -> f64 {
        let mut degrees = vec![0.0; self.vertices];
        self.edges.iter().for_each(|edge| degrees[edge.from] += edge.ways as f64);
        let bits = length as f64 * degrees.into_iter().fold(1.0, f64::max).log2();
        modulus.map_or(bits, |modulus| modulus.bits() as f64) / f64::from(u64::BITS)
    }

    /// Estimates the work of extending the walks from one set of starting vertices, one edge at a
    /// time, up to `length` edges.
    fn route_work(&self, length: u64, modulus: Option<&BigInt>) -> f64 {
        let operations = (length + 1) as f64 * (self.edges.len() + self.vertices) as f64;
        operations * (OPERATION_OVERHEAD + self.words(length, modulus))
    }

    /// Estimates the work of counting the walks with `length` edges, one edge at a time.
    fn stepping_work(&self, length: u64, modulus: Option<&BigInt>) -> f64 {
        let routes = if matches!(self.ends, Ends::Closed) { self.vertices } else { 1 };
        routes as f64 * self.route_work(length, modulus)
    }

    /// Estimates the work of finding the recurrence and its first terms.
    fn set_up_work(&self) -> f64 {
        (self.vertices + 1) as f64 * self.route_work(self.vertices as u64, None)
    }

    /// Estimates the work of counting the walks with `length` edges by the recurrence.
    fn recurrence_work(&self, length: u64, modulus: Option<&BigInt>) -> f64 {
        let product =
            MULTIPLICATION_FACTOR * self.words(length, modulus).powf(MULTIPLICATION_EXPONENT);
        let squarings = f64::from(u64::BITS - length.leading_zeros());
        // Without a modulus the numbers double in length each time, so the last squaring dominates.
        let products = if modulus.is_some() { squarings * product } else { product / 2.0 };
        let pairs = 2.0 * (self.vertices as f64).powi(2);
        self.set_up_work() + pairs * (squarings * OPERATION_OVERHEAD + products)
    }
}

/// Given the traces of A⁰, A¹, …, Aˢ for an s × s matrix A, returns the c₁, …, cₛ such that
/// Aˢ = c₁Aˢ⁻¹ + … + cₛA⁰. It uses Newton's identities.
fn characteristic_coefficients(traces: &[BigInt]) -> Vec<BigInt> {
    let mut coefficients = Vec::<BigInt>::new();
    for k in 1..traces.len() {
        let earlier = coefficients.iter().zip(traces[1..k].iter().rev());
        let known: BigInt = earlier.map(|(coefficient, trace)| coefficient * trace).sum();
        coefficients.push((&traces[k] - known) / k);
    }
    coefficients
}

/// Returns the coefficients of x^`exponent`, lowest first, modulo xˢ − c₁xˢ⁻¹ − … − cₛ, where
/// `recurrence` holds c₁, …, cₛ.
fn power_of_x(
    exponent: u64,
    recurrence: &[BigInt],
    modulus: Option<&BigInt>,
    report: Report,
) -> Result<Vec<BigInt>> {
    let bits = u64::BITS - exponent.leading_zeros();
    let mut power = vec![BigInt::from(1)];
    for (round, bit) in (0..bits).rev().enumerate() {
        let done = |share: f64| match modulus {
            Some(_) => (round as f64 + share) / f64::from(bits),
            // Each squaring takes about twice as long as all the earlier ones together.
            None => (1.0 + 2.0 * share) / 3f64.powi(bit as i32 + 1),
        };
        let shift = (exponent >> bit & 1) as usize;
        let mut square = vec![BigInt::ZERO; 2 * power.len() + 1];
        for (i, left) in power.iter().enumerate().filter(|(_, left)| !left.is_zero()) {
            report(done(i as f64 / power.len() as f64))?;
            square[2 * i + shift] += left * left;
            for (j, right) in power.iter().enumerate().skip(i + 1) {
                square[i + j + shift] += (left * right) << 1;
            }
        }

        while square.len() > recurrence.len() {
            report(done(1.0))?;
            let top = square.pop().unwrap_or_default();
            let top = modulus.map(|modulus| top.mod_floor(modulus)).unwrap_or(top);
            for (lower, coefficient) in square.iter_mut().rev().zip(recurrence) {
                *lower += &top * coefficient;
            }
        }
        reduce(&mut square, modulus);
        power = square;
    }
    Ok(power)
}

/// Replaces each number with its remainder modulo `modulus`, if there is one.
fn reduce(numbers: &mut [BigInt], modulus: Option<&BigInt>) {
    if let Some(modulus) = modulus {
        numbers.iter_mut().for_each(|number| *number = number.mod_floor(modulus));
    }
}

//! Finds the code that a one-generator search starts from, by *regrouping* constacyclic codes into
//! blocks. The best codes are often of this kind, and are too rare for a local search to meet.
//!
//! Take a constacyclic code of length N = m·n, with the constant μ and the check polynomial h. Put
//! coordinate i into block i mod m. Shifting the code by m places then shifts every block by one,
//! so the code is quasi-twisted, with block size n and the same μ. It has one generator row if the
//! minimal polynomial of x^m modulo h has the same degree as h.
//!
//! These codes are tried in order, until one meets the upper bound or the budget is spent:
//!
//! 1. the Reed–Solomon codes of lengths q − 1 and q + 1, with any spare blocks dropped;
//! 2. the constacyclic codes of the wanted length, one of each set of equivalent codes;
//! 3. those that are a few blocks longer, with the spare blocks dropped.

use std::collections::HashSet;

use fastrand::Rng;
use num_integer::gcd;

use super::candidate::Candidate;
use super::cycles;
use super::families::{Binomial, Family, code_of_blocks, reed_solomon};
use super::goal::Goal;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::distance::Proof;
use crate::codes::linear::LinearCode;
use crate::control::Control;
use crate::error::Result;

/// The estimated processor cycles that may be spent on finding a search's starting code.
const BUDGET: f64 = 4e8;
/// The most cycles for proving the distance of one code, so that no code takes the whole budget.
const PROOF_BUDGET: f64 = BUDGET / 4.0;
/// The most blocks that are dropped from a constacyclic code, unless it is a Reed–Solomon code.
const MOST_DROPPED: usize = 4;
/// The most check polynomials to try for each constant, at the wanted length. If there are more, a
/// random sample is tried.
const MOST_CHECKS: u128 = 4000;
/// The most check polynomials to try for each constant, at a length from which blocks are dropped.
const MOST_LONGER_CHECKS: u128 = 40;

/// Returns the best regrouped constacyclic code that fits `goal`, if its proved distance exceeds
/// `to_beat`. `bound` is an upper bound on the distance. Cancelling returns the best code so far.
pub fn best_regrouped(
    goal: &Goal,
    to_beat: u64,
    bound: u64,
    seed: u64,
    control: &Control,
) -> Result<Option<Candidate>> {
    let mut regrouping = Regrouping {
        goal,
        best: None,
        to_beat,
        bound,
        cycles_left: BUDGET,
        measured: HashSet::new(),
        rng: Rng::with_seed(seed),
        control,
    };
    let largest_first = || goal.one_generator_block_sizes().rev();
    for n in largest_first() {
        regrouping.try_reed_solomon(n)?;
    }
    for dropped in 0..=MOST_DROPPED {
        for n in largest_first() {
            regrouping.try_constacyclic(n, dropped)?;
        }
    }
    Ok(regrouping.best)
}

/// The state of a pass through the constacyclic codes that can be regrouped to fit a goal.
struct Regrouping<'a> {
    goal: &'a Goal,
    best: Option<Candidate>,
    /// The distance that a code must exceed to become the best.
    to_beat: u64,
    /// An upper bound on the distance of any code that fits the goal.
    bound: u64,
    cycles_left: f64,
    /// The constant and check polynomial of each code of the wanted length that has been measured.
    /// Such a code has the same distance at every block size.
    measured: HashSet<(u16, Polynomial)>,
    rng: Rng,
    control: &'a Control,
}

/// The substitution x → c·x in blocks of size n. It gives an equivalent code, and turns the blocks'
/// constant μ into λ = μ/cⁿ.
#[derive(Clone, Copy)]
struct Rescaling {
    n: usize,
    c: u16,
    lambda: u16,
}

impl Regrouping<'_> {
    /// Takes `cycles` from the budget, and returns `true`, if there is reason and room to go on.
    fn spend(&mut self, cycles: f64) -> bool {
        let may_go_on =
            self.to_beat < self.bound && cycles <= self.cycles_left && !self.control.is_cancelled();
        if may_go_on {
            self.cycles_left -= cycles;
        }
        may_go_on
    }

    /// Tries the Reed–Solomon codes that split into enough blocks of size `n`.
    fn try_reed_solomon(&mut self, n: usize) -> Result<()> {
        let Goal { field, length, dimension, .. } = self.goal;
        let k = *dimension as usize;
        for whole in [field.q() - 1, field.q() + 1] {
            let fits = whole >= *length && whole.is_multiple_of(n as u64);
            if fits && self.spend(cycles::regrouping(whole as usize, *length as usize, n, k)) {
                let family = reed_solomon(field, whole as usize, k);
                if let Some(rescaling) = rescaling(self.goal, n, family.lambda) {
                    // An MDS code stays MDS when coordinates are dropped. The blocks generate a
                    // subcode of that shorter code, and `try_code` checks that it is all of it.
                    self.try_code(&family, rescaling, length - dimension + 1)?;
                }
            }
        }
        Ok(())
    }

    /// Tries the constacyclic codes that are longer than wanted by `dropped` blocks of size `n`.
    fn try_constacyclic(&mut self, n: usize, dropped: usize) -> Result<()> {
        let goal = self.goal;
        let k = goal.dimension as usize;
        let whole = goal.length as usize + dropped * n;
        let cycles_each = cycles::regrouping(whole, goal.length as usize, n, k);
        let most = if dropped == 0 { MOST_CHECKS } else { MOST_LONGER_CHECKS };

        let constants = constants(goal, n, whole);
        let affordable = self.cycles_left / cycles_each / constants.len() as f64;
        let most = most.min(affordable.ceil() as u128);
        let mut listed = Vec::new();
        for mu in constants {
            if most > 0
                && self.spend(cycles::listing_families(whole, k))
                && let Some(rescaling) = rescaling(goal, n, mu)
            {
                let binomial = Binomial::new(&goal.field, whole, mu, k, self.control);
                let families = binomial.distinct_families(1, k, most, &mut self.rng, self.control);
                listed.extend(families.into_iter().enumerate().map(|entry| (entry, rescaling)));
            }
        }

        // The constants take turns, in case the budget runs out.
        listed.sort_by_key(|((place, _), _)| *place);
        for ((_, family), rescaling) in listed {
            if !self.spend(cycles_each) {
                break;
            }
            let is_new = |measured: &mut HashSet<_>| {
                dropped > 0 || measured.insert((family.lambda, family.checks[0].clone()))
            };
            if has_one_generator(goal, &family, n) && is_new(&mut self.measured) {
                self.try_code(&family, rescaling, 1)?;
            }
        }
        Ok(())
    }

    /// Regroups the constacyclic code of `family`, and keeps the result if it is proved to be the
    /// best so far. A theorem says that the result's distance is `at_least` or more.
    fn try_code(&mut self, family: &Family, rescaling: Rescaling, at_least: u64) -> Result<()> {
        let code = regrouped(self.goal, family, rescaling)?;
        if code.dimension() != self.goal.dimension {
            return Ok(());
        }

        let mut proof = Proof::on_one_core(code.generator()?.into_owned());
        proof.assume(at_least);
        let budget = PROOF_BUDGET.min(self.cycles_left);
        // The bounds that a cancelled proof has reached are still valid.
        let _ = proof.settle(Some(self.to_beat + 1), budget, self.control);
        if proof.bracket().at_least() > self.to_beat {
            let _ = proof.settle(None, budget, self.control);
            proof.check()?;
            self.to_beat = proof.bracket().at_least();
            let parts = code.blocks();
            self.best = Some(Candidate::new(code, parts, &proof));
        }
        self.cycles_left -= proof.cost();
        Ok(())
    }
}

/// The constants μ of the constacyclic codes of length `whole` whose blocks of size `n` can be
/// rescaled to the goal's λ, or to any λ if it has none. No two give equivalent codes.
fn constants(goal: &Goal, n: usize, whole: usize) -> Vec<u16> {
    let tables = goal.field.tables();
    let units = goal.field.q() as u32 - 1;
    let index = gcd(whole as u32, units);
    let block_index = gcd(n as u32, units);
    let wanted = goal.lambda.map(|lambda| tables.log(lambda as u16) % block_index);

    // Constants are equivalent if they have the same order modulo the `whole`-th powers.
    let mut orders = HashSet::new();
    (0..index)
        .filter(|log| wanted.is_none_or(|wanted| log % block_index == wanted))
        .filter(|&log| orders.insert(gcd(log, index)))
        .map(|log| tables.exp(log))
        .collect()
}

/// The rescaling that takes blocks of size `n` with the constant `mu` to a λ that the search uses.
/// Returns `None` if the goal fixes a λ that no rescaling reaches.
fn rescaling(goal: &Goal, n: usize, mu: u16) -> Option<Rescaling> {
    let tables = goal.field.tables();
    let units = goal.field.q() - 1;
    let to = |lambda: u16| {
        let log_ratio = (tables.log(mu) as u64 + units - tables.log(lambda) as u64) % units;
        if !log_ratio.is_multiple_of(gcd(n as u64, units)) {
            return None;
        }
        let log_c = (0..units).find(|log_c| log_c * n as u64 % units == log_ratio)?;
        Some(Rescaling { n, c: tables.exp(log_c as u32), lambda })
    };
    let unchanged = goal.lambda.is_none().then_some(Rescaling { n, c: 1, lambda: mu });
    goal.lambdas(n).into_iter().find_map(to).or(unchanged)
}

/// Whether the constacyclic code of `family` has one generator row, when it is regrouped into
/// blocks of size `n`.
fn has_one_generator(goal: &Goal, family: &Family, n: usize) -> bool {
    let ring = Polynomials::over(&goal.field);
    let check = &family.checks[0];
    let block_shift = ring.pow_mod(&[0, 1], (family.n / n) as u64, check);
    degree(&ring.minimal_polynomial(&block_shift, check)) == degree(check)
}

/// Regroups the generator polynomial of the constacyclic code of `family` into rescaled blocks, and
/// returns the code that they define. Blocks beyond the goal's length are dropped.
fn regrouped(goal: &Goal, family: &Family, rescaling: Rescaling) -> Result<LinearCode> {
    let Rescaling { n, c, lambda } = rescaling;
    let ring = Polynomials::over(&goal.field);
    let tables = goal.field.tables();
    let mut generator = ring.div_rem(&ring.binomial(family.n, family.lambda), &family.checks[0]).0;
    generator.resize(family.n, 0);

    let block = |first: usize| {
        let scales = std::iter::successors(Some(1), |&scale| Some(tables.mul(scale, c)));
        let symbols = generator[first..].iter().step_by(family.n / n);
        symbols.zip(scales).map(|(&symbol, scale)| tables.mul(symbol, scale))
    };
    let row: Vec<u16> = (0..goal.length as usize / n).flat_map(block).collect();
    code_of_blocks(&goal.field, n, lambda, &row).map(LinearCode::from)
}

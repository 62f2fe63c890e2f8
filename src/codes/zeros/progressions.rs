//! The bounds of BCH and of Hartmann and Tzeng, for a code whose zeros are numbered modulo n.
//!
//! - BCH: if the zeros hold a progression of D − 1 terms, with a step prime to n, then d ≥ D.
//! - Hartmann–Tzeng: if they hold s + 1 of those, at a spacing whose gcd with n is below D, then d ≥ D + s.

use std::iter::successors;

use num_integer::gcd;

use super::budget::Budget;
use crate::algebra::binomial::conjugates;
use crate::codes::bounds::Bound;
use crate::error::Result;

/// Following a progression for one term takes about this many operations.
const TERM_COST: usize = 2;
/// Trying a spacing takes about this many.
const SPACING_COST: usize = 4;
/// Finding a gcd with n takes about this many.
const GCD_COST: usize = 32;

/// The best bound that the budget finds. Some root must not be a zero.
pub(super) fn bound(is_zero: &[bool], q: u64, budget: &mut Budget) -> Result<Bound> {
    let n = is_zero.len();
    let zeros = Vec::from_iter((0..n).filter(|&root| is_zero[root]));
    if zeros.is_empty() || !budget.spend(n * GCD_COST)? {
        return Ok(Bound::TRIVIAL);
    }
    // The zeros are closed under conjugation, so steps that differ by a sign or a factor q are as good as each other.
    let is_least = |step: u64| {
        conjugates(step, q, n as u64).all(|other| step <= other && step <= n as u64 - other)
    };
    let gcds = Vec::from_iter((0..n).map(|step| gcd(step, n)));
    let steps = Vec::from_iter((1..n).filter(|&step| gcds[step] == 1 && is_least(step as u64)));
    let mut runs = Runs { is_zero, zeros, gcds, terms: vec![0; n] };

    let mut best = Bound::TRIVIAL;
    for &step in &steps {
        if !budget.spend(runs.zeros.len() * TERM_COST)? {
            return Ok(best);
        }
        best = best.or_better(Bound::new(runs.measure(step) as u64 + 1, "BCH"));
    }
    for &step in &steps {
        if !budget.spend(runs.zeros.len() * TERM_COST)? {
            return Ok(best);
        }
        runs.measure(step);
        best = best.or_better(Bound::new(runs.hartmann_tzeng(budget)? as u64, "Hartmann-Tzeng"));
    }
    Ok(best)
}

/// The progressions of zeros that have one step.
struct Runs<'a> {
    is_zero: &'a [bool],
    zeros: Vec<usize>,
    /// The gcd of each spacing with n.
    gcds: Vec<usize>,
    /// How many terms the progression from each root has.
    terms: Vec<usize>,
}

impl Runs<'_> {
    /// `root`, `root + step` and so on, modulo n.
    fn progression(&self, root: usize, step: usize) -> impl Iterator<Item = usize> + use<> {
        let n = self.is_zero.len();
        successors(Some(root), move |&at| {
            Some(if at + step < n { at + step } else { at + step - n })
        })
    }

    /// Fills in the terms, from the end of each progression back, and gives the most.
    fn measure(&mut self, step: usize) -> usize {
        let (is_zero, mut most) = (self.is_zero, 0);
        for &last in &self.zeros {
            if self.progression(last, step).nth(1).is_some_and(|next| is_zero[next]) {
                continue;
            }
            let backward = self.progression(last, is_zero.len() - step);
            for (terms, root) in (1..).zip(backward.take_while(|&root| is_zero[root])) {
                self.terms[root] = terms;
                most = most.max(terms);
            }
        }
        most
    }

    /// The greatest D + s with D ≥ 3. With D = 2 it would be the BCH bound of another step.
    fn hartmann_tzeng(&self, budget: &mut Budget) -> Result<usize> {
        let starts = Vec::from_iter(self.zeros.iter().filter(|&&root| self.terms[root] >= 2));
        let (n, mut best) = (self.terms.len(), 0);
        for &first in &starts {
            let mut operations = starts.len() * SPACING_COST;
            for &second in starts.iter().filter(|&&second| second != first) {
                let spacing = if second > first { second - first } else { second + n - first };
                let mut terms = usize::MAX;
                for (s, start) in self.progression(*first, spacing).enumerate() {
                    terms = terms.min(self.terms[start]);
                    if terms < self.gcds[spacing] {
                        break;
                    }
                    best = best.max(terms + 1 + s);
                    operations += TERM_COST;
                }
            }
            if !budget.spend(operations)? {
                break;
            }
        }
        Ok(best)
    }
}

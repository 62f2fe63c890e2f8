//! The BCH and Hartmann–Tzeng lower bounds on the distance d of a constacyclic code. The roots of
//! xⁿ − λ are numbered modulo n, and both bounds look for arithmetic progressions among the roots
//! that are zeros of the code. A progression's *step* is its common difference.
//!
//! - BCH: if the zeros contain a progression of D − 1 terms, with a step prime to n, then d ≥ D.
//! - Hartmann–Tzeng: if they contain s + 1 such progressions, evenly spaced, and the gcd of the
//!   spacing with n is below D, then d ≥ D + s.

use std::iter::successors;

use num_integer::gcd;

use super::budget::OperationBudget;
use crate::algebra::binomial::conjugates;
use crate::codes::bounds::Bound;
use crate::error::Result;

/// The estimated number of operations to follow a progression for one term. It is charged to the
/// work budget.
const TERM_COST: usize = 2;
/// The estimated number of operations to try one spacing between the progressions of the
/// Hartmann–Tzeng bound. It is charged to the work budget.
const SPACING_COST: usize = 4;
/// The estimated number of operations to compute one gcd with n. It is charged to the work budget.
const GCD_COST: usize = 32;

/// Returns the best BCH or Hartmann–Tzeng bound that can be found within the `budget`. `is_zero[i]`
/// says whether root i of xⁿ − λ is a zero of the code. At least one entry must be `false`.
pub(super) fn bound(is_zero: &[bool], q: u64, budget: &mut OperationBudget) -> Result<Bound> {
    let n = is_zero.len();
    let zeros = Vec::from_iter((0..n).filter(|&root| is_zero[root]));
    if zeros.is_empty() || !budget.spend(n * GCD_COST)? {
        return Ok(Bound::TRIVIAL);
    }
    // The zeros are closed under conjugation, so steps that differ by a sign or by a factor q give
    // the same bound. Only the least step of each such set is tried.
    let is_least = |step: u64| {
        conjugates(step, q, n as u64).all(|other| step <= other && step <= n as u64 - other)
    };
    let gcds = Vec::from_iter((0..n).map(|step| gcd(step, n)));
    let steps = Vec::from_iter((1..n).filter(|&step| gcds[step] == 1 && is_least(step as u64)));
    let mut progressions = ZeroProgressions { is_zero, zeros, gcds, terms: vec![0; n] };

    let mut best = Bound::TRIVIAL;
    for &step in &steps {
        if !budget.spend(progressions.zeros.len() * TERM_COST)? {
            return Ok(best);
        }
        best = best.or_better(Bound::new(progressions.measure(step) as u64 + 1, "BCH"));
    }
    for &step in &steps {
        if !budget.spend(progressions.zeros.len() * TERM_COST)? {
            return Ok(best);
        }
        progressions.measure(step);
        best = best
            .or_better(Bound::new(progressions.hartmann_tzeng(budget)? as u64, "Hartmann-Tzeng"));
    }
    Ok(best)
}

/// A code's zeros, and the length of the arithmetic progression of zeros that starts at each one.
/// The lengths are for a single step, and are recomputed for each step tried.
struct ZeroProgressions<'a> {
    /// Whether each root is a zero of the code.
    is_zero: &'a [bool],
    /// The indices of the roots that are zeros.
    zeros: Vec<usize>,
    /// `gcds[i]` is gcd(i, n).
    gcds: Vec<usize>,
    /// For each zero, the number of terms in the longest progression of zeros that starts there.
    /// The step is the one last passed to [`measure`](Self::measure).
    terms: Vec<usize>,
}

impl ZeroProgressions<'_> {
    /// The endless sequence `root`, `root + step`, `root + 2·step`, … modulo n.
    fn progression(&self, root: usize, step: usize) -> impl Iterator<Item = usize> + use<> {
        let n = self.is_zero.len();
        successors(Some(root), move |&at| {
            Some(if at + step < n { at + step } else { at + step - n })
        })
    }

    /// Finds how long a progression of zeros with this `step` starts at each zero, and stores the
    /// lengths in `terms`. Returns the greatest length.
    fn measure(&mut self, step: usize) -> usize {
        let is_zero = self.is_zero;
        let mut most = 0;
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

    /// Returns the best Hartmann–Tzeng bound from evenly spaced progressions of zeros, or 0 if
    /// there is none. The progressions have the step that was last passed to
    /// [`measure`](Self::measure).
    fn hartmann_tzeng(&self, budget: &mut OperationBudget) -> Result<usize> {
        // Start only from progressions of at least two terms. Evenly spaced single zeros form one
        // progression, which the BCH bound already covers.
        let starts = Vec::from_iter(self.zeros.iter().filter(|&&root| self.terms[root] >= 2));
        let n = self.terms.len();
        let mut best = 0;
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

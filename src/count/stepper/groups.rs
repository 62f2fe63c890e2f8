//! Counting necklaces by Burnside's lemma tests each scalar t with each shift k. The pair *matches*
//! if t^(n/g)·λ^(k/g) = 1, where g = gcd(n, k). A *group* is the set of shifts that share one g.
//! This file finds a group's matches by arithmetic, without storing tables.
//!
//! Venkaiah's paper calls the groups G_j, and their gcds g_j.
//!
//! Let r = ord(λ) and m = n/g. The members of a group are k = g·u for the u ≤ r·m that are coprime
//! to m, and `λ-exp[k]` = λ^u. So a scalar t matches exactly the u in one residue class modulo r.
//! Every t that matches any member of a group matches the same number of members.

use num_integer::gcd;

use crate::algebra::integers::factor;
use crate::count::closed::{Term, terms};
use crate::problem::Problem;

/// Discrete logarithms to the base λ are found by the baby-step giant-step method. This is the
/// maximum number of baby steps (powers of λ) to store.
const MOST_BABY_STEPS: u64 = 4096;

/// The set of shifts k from 1 to ord(λ)·n that have one value of gcd(n, k). Venkaiah's paper calls
/// such a set G_j.
pub(super) struct ShiftGroup {
    /// gcd(n, k), which is the same for every shift k in the group.
    pub(super) g: u64,
    /// n/g, the power to which a scalar is raised in this group's tests. Venkaiah's paper calls it
    /// `nbygcd[j]`.
    pub(super) m: u64,
    /// The number of shifts in the group, which is ord(λ)·φ(n/g).
    pub(super) size: u64,
    /// The numbers u from 1 to n/g that are coprime to n/g, ascending. The group's shifts up to n
    /// are the products g·u. For n = 12 and g = 2, the list is 1, 5, and those shifts are 2, 10.
    units: Vec<u64>,
    /// The primes that divide both n/g and ord(λ), used to test quickly whether a scalar matches
    /// any shift in the group.
    // A scalar t does so exactly when t^(n/g) = λ^e for an e that none of these primes divides.
    pub(super) shared_primes: Vec<u64>,
    /// The number of the group's shifts that a scalar matches, if it matches any. The number is the
    /// same for all such scalars.
    pub(super) matches_per_t: u64,
    /// The number of matching pairs of a scalar and a shift in this group, over all scalars.
    pub(super) total_matches: u64,
}

impl ShiftGroup {
    /// The shift at `index` among the group's members in ascending order, counting from 0.
    pub(super) fn member(&self, index: u64) -> u64 {
        let totient = self.units.len() as u64;
        self.g * (index / totient * self.m + self.units[(index % totient) as usize])
    }

    /// The number of the group's shifts that are at most `k`.
    pub(super) fn members_up_to(&self, k: u64) -> u64 {
        let u = k / self.g;
        u / self.m * self.units.len() as u64
            + self.units.partition_point(|&v| v <= u % self.m) as u64
    }
}

/// All the groups of shifts for one problem, with a table of logarithms for finding which shifts
/// match a given scalar.
pub(super) struct ShiftGroups {
    pub(super) problem: Problem,
    /// The groups, one for each divisor g of n, in ascending order of g. The group that Venkaiah's
    /// paper calls G_j is `all[j - 1]`.
    pub(super) all: Vec<ShiftGroup>,
    /// The pairs (λ^e, e) for the first few e, sorted: the table for a baby-step giant-step
    /// discrete logarithm to the base λ.
    baby_steps: Vec<(u64, u64)>,
    /// λ^(−b), where b is the length of `baby_steps`. This is the giant step of the baby-step
    /// giant-step method for discrete logarithms.
    giant_step: u64,
}

impl ShiftGroups {
    pub(super) fn new(problem: &Problem) -> Self {
        let field = problem.scalar_field();
        let r = problem.order();
        let group = |term: Term| {
            let m = term.m;
            let shared_primes: Vec<u64> = factor(gcd(m, r)).iter().map(|&(p, _)| p).collect();
            let matches_per_t =
                shared_primes.iter().fold(term.totient, |count, p| count * p / (p - 1));
            let copies = if problem.category().is_scaled() { r } else { 1 };
            ShiftGroup {
                g: term.g,
                m,
                size: r * term.totient,
                units: (1..=m).filter(|&u| gcd(u, m) == 1).collect(),
                shared_primes,
                matches_per_t,
                total_matches: copies * term.coefficient() as u64,
            }
        };

        let powers =
            std::iter::successors(Some(1), |&power| Some(field.mul(power, problem.lambda())));
        let mut baby_steps: Vec<_> = powers.zip(0..r.min(MOST_BABY_STEPS)).collect();
        baby_steps.sort_unstable();
        Self {
            problem: problem.clone(),
            all: terms(problem).into_iter().map(group).collect(),
            giant_step: field.inv(field.pow(problem.lambda(), baby_steps.len() as u64)),
            baby_steps,
        }
    }

    /// The index of the group that holds the shift `i`.
    pub(super) fn index_of(&self, i: u64) -> usize {
        let g = gcd(self.problem.n(), i);
        self.all.partition_point(|group| group.g < g)
    }

    /// Returns t^(n/g), where g is the group's gcd. Venkaiah's paper calls this value `texp[j]`.
    pub(super) fn texp(&self, t: u64, group: &ShiftGroup) -> u64 {
        self.problem.scalar_field().pow(t, group.m)
    }

    /// Returns λ^(k/g) for a shift k in the group. Venkaiah's paper calls this value `λ-exp[k]`.
    pub(super) fn lambda_exp(&self, k: u64, group: &ShiftGroup) -> u64 {
        self.problem.scalar_field().pow(self.problem.lambda(), k / group.g)
    }

    /// The number of the group's shifts that match the scalar `t`.
    pub(super) fn match_count(&self, t: u64, group: &ShiftGroup) -> u64 {
        // The group has matches exactly when t^(n/g) is a power λ^e with e coprime to the
        // `shared_primes`. The multiplicative order of t^(n/g) decides that, so e need not be
        // found.
        let field = self.problem.scalar_field();
        let r = self.problem.order();
        if group.total_matches == 0 {
            return 0;
        }
        let texp = self.texp(t, group);
        let full_order = |p: &u64| field.pow(texp, r / p) != 1;
        u64::from(field.pow(texp, r) == 1 && group.shared_primes.iter().all(full_order))
            * group.matches_per_t
    }

    /// The group's shifts that match the scalar `t`, ascending.
    pub(super) fn matches(&self, t: u64, group: &ShiftGroup) -> Vec<u64> {
        if self.match_count(t, group) == 0 {
            return Vec::new();
        }
        let r = self.problem.order();
        let first = r - self.logarithm(self.texp(t, group));
        let candidates = (0..group.m).map(|lap| first + lap * r);
        candidates.filter(|&u| gcd(u, group.m) == 1).map(|u| u * group.g).collect()
    }

    /// The discrete logarithm of `power` to the base λ: the e < ord(λ) with λ^e = `power`. It loops
    /// for ever unless `power` is a power of λ.
    fn logarithm(&self, mut power: u64) -> u64 {
        let mut skipped = 0;
        loop {
            if let Ok(found) = self.baby_steps.binary_search_by_key(&power, |&(value, _)| value) {
                return skipped + self.baby_steps[found].1;
            }
            power = self.problem.scalar_field().mul(power, self.giant_step);
            skipped += self.baby_steps.len() as u64;
        }
    }
}

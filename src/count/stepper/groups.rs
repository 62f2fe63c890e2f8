//! The paper's groups of shifts G_j = {k : gcd(n, k) = g_j}, computed by arithmetic instead of
//! stored in tables. A shift k *matches* a scalar t if t^(n/g)·λ^(k/g) = 1, where g = gcd(n, k).
//!
//! Let r = ord(λ) and m = n/g. The members of a group are k = g·u for the u ≤ r·m that are coprime
//! to m, and `λ-exp[k]` = λ^u. So a scalar t matches exactly the u in one residue class modulo r.
//! Every t that matches any member of a group matches the same number of members.

use num_integer::gcd;

use crate::algebra::integers::factor;
use crate::count::closed::{Term, terms};
use crate::problem::Problem;

/// The most powers of λ that are stored for finding discrete logarithms.
const MOST_BABY_STEPS: u64 = 4096;

/// One of the paper's groups G_j: the shifts k from 1 to ord(λ)·n that have the same gcd with n.
pub(super) struct ShiftGroup {
    /// The gcd of n and each member.
    pub(super) g: u64,
    /// n/g, the paper's `nbygcd[j]`.
    pub(super) m: u64,
    /// The number of members, ord(λ)·φ(m).
    pub(super) size: u64,
    /// The numbers from 1 to m that are coprime to m, ascending.
    units: Vec<u64>,
    /// The primes that divide both m and ord(λ).
    pub(super) shared_primes: Vec<u64>,
    /// The number of members that a scalar t matches, if it matches any.
    pub(super) matches_per_t: u64,
    /// The group's number of matches, summed over all scalars t.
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

/// All the groups G_j of a problem, with the means to find which of their shifts match a scalar.
pub(super) struct ShiftGroups {
    pub(super) problem: Problem,
    /// The groups by ascending gcd, so that G_j is `all[j - 1]`.
    pub(super) all: Vec<ShiftGroup>,
    /// The pairs (λ^e, e) for the first few e, sorted: the table for a baby-step giant-step
    /// discrete logarithm to the base λ.
    baby_steps: Vec<(u64, u64)>,
    /// The inverse of λ^b, where b is the number of baby steps.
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

    /// The paper's `texp[j]`: t^(n/g) for the group's gcd g.
    pub(super) fn texp(&self, t: u64, group: &ShiftGroup) -> u64 {
        self.problem.scalar_field().pow(t, group.m)
    }

    /// The paper's `λ-exp[k]`: λ^(k/g) for a member k of the group.
    pub(super) fn lambda_exp(&self, k: u64, group: &ShiftGroup) -> u64 {
        self.problem.scalar_field().pow(self.problem.lambda(), k / group.g)
    }

    /// The number of the group's shifts that match the scalar `t`.
    ///
    /// The group has matches exactly when texp is a power λ^e with e coprime to the
    /// `shared_primes`. The multiplicative order of texp decides that, so e need not be found.
    pub(super) fn match_count(&self, t: u64, group: &ShiftGroup) -> u64 {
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

    /// The members of the group that match `t`, ascending.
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

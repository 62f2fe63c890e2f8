//! The groups G_j and their matches, by arithmetic instead of stored tables.
//!
//! With m = n/g, the members of a group are k = g·u for the u ≤ r·m that are coprime to m, and
//! `λ-exp[k]` = λ^u. So a scalar t matches exactly the u in one residue class modulo r, and every
//! t that matches at all does so equally often.

use num_integer::gcd;

use crate::algebra::integers::factor;
use crate::count::closed::terms;
use crate::problem::Problem;

pub(super) struct Group {
    pub(super) g: u64,
    pub(super) m: u64,
    pub(super) size: u64,
    /// The u ≤ m that are coprime to m.
    units: Vec<u64>,
    /// The primes that divide both m and r.
    pub(super) shared_primes: Vec<u64>,
    /// The number of matches of a t that has any.
    pub(super) hits_each: u64,
    /// The number of matches over all t.
    pub(super) hits_in_all: u64,
}

impl Group {
    /// The member at `index`, counting from 0.
    pub(super) fn member(&self, index: u64) -> u64 {
        let totient = self.units.len() as u64;
        self.g * (index / totient * self.m + self.units[(index % totient) as usize])
    }

    /// How many members are at most `k`.
    pub(super) fn members_up_to(&self, k: u64) -> u64 {
        let u = k / self.g;
        u / self.m * self.units.len() as u64
            + self.units.partition_point(|&v| v <= u % self.m) as u64
    }
}

pub(super) struct Groups {
    pub(super) problem: Problem,
    pub(super) all: Vec<Group>,
    /// (λ^e, e) for the first few e, sorted: the baby steps of a discrete logarithm.
    baby_steps: Vec<(u64, u64)>,
    /// λ^−(number of baby steps).
    giant_step: u64,
}

impl Groups {
    pub(super) fn new(problem: &Problem) -> Self {
        let (field, r) = (problem.scalar_field(), problem.order());
        let group = |term: crate::count::Term| {
            let m = term.m;
            let shared_primes: Vec<u64> = factor(gcd(m, r)).iter().map(|&(p, _)| p).collect();
            let hits_each = shared_primes.iter().fold(term.totient, |hits, p| hits * p / (p - 1));
            let copies = if problem.category().is_scaled() { r } else { 1 };
            Group {
                g: term.g,
                m,
                size: r * term.totient,
                units: (1..=m).filter(|&u| gcd(u, m) == 1).collect(),
                shared_primes,
                hits_each,
                hits_in_all: copies * term.coefficient() as u64,
            }
        };
        let powers =
            std::iter::successors(Some(1), |&power| Some(field.mul(power, problem.lambda())));
        let mut baby_steps: Vec<_> = powers.zip(0..r.min(4096)).collect();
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

    pub(super) fn texp(&self, t: u64, group: &Group) -> u64 {
        self.problem.scalar_field().pow(t, group.m)
    }

    pub(super) fn lambda_exp(&self, k: u64, group: &Group) -> u64 {
        self.problem.scalar_field().pow(self.problem.lambda(), k / group.g)
    }

    /// How many members of the group match `t`.
    ///
    /// There are some when texp is a power λ^e with e coprime to the shared primes, and that can
    /// be read from the order of texp without finding e.
    pub(super) fn hits(&self, t: u64, group: &Group) -> u64 {
        let (field, r) = (self.problem.scalar_field(), self.problem.order());
        if group.hits_in_all == 0 {
            return 0;
        }
        let texp = self.texp(t, group);
        let full_order = |p: &u64| field.pow(texp, r / p) != 1;
        u64::from(field.pow(texp, r) == 1 && group.shared_primes.iter().all(full_order))
            * group.hits_each
    }

    /// The members of the group that match `t`, ascending.
    pub(super) fn matches(&self, t: u64, group: &Group) -> Vec<u64> {
        if self.hits(t, group) == 0 {
            return Vec::new();
        }
        let r = self.problem.order();
        let first = r - self.logarithm(self.texp(t, group));
        let candidates = (0..group.m).map(|lap| first + lap * r);
        candidates.filter(|&u| gcd(u, group.m) == 1).map(|u| u * group.g).collect()
    }

    /// The e < r with λ^e = `power`, which must exist.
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

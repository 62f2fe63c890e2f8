//! Lookup tables for shifting and scaling words within their necklace class. A word's *digits* are
//! its coefficients in GF(q). A *multiplier* is a constant that keeps every word in its class: a
//! product of a power of λ and an allowed scalar. It is stored as its discrete logarithm.
//!
//! The multipliers form a group, called T.
//!
//! Write a word's digits highest degree first, and continue them for ever by `a[i + n] = λ·a[i]`.
//! Shifting s times gives the n digits from position s. So a class consists of the words
//! `c·a[s..s + n]` for every s < n and every multiplier c.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::algebra::tables::LogTables;
use crate::ordinary::{Rules, Symmetries};
use crate::problem::Problem;
use crate::restriction::Restriction;

/// The parameters of a set of necklaces, with the tables for shifting and scaling its words. One
/// value is shared by all the code that lists, classifies or samples those necklaces.
#[derive(Clone)]
pub(super) struct WordSymmetry {
    pub(super) problem: Problem,
    pub(super) restriction: Restriction,
    pub(super) q: usize,
    pub(super) n: usize,
    pub(super) tables: Arc<LogTables>,
    /// The discrete logarithm of the shift constant λ.
    pub(super) twist: u32,
    /// `lowest[d]` is the least digit that a multiplier can turn the digit d into, paired with the
    /// logarithm of that multiplier.
    pub(super) lowest: Arc<[(u16, u32)]>,
    /// The moves of ordinary necklaces, if the restriction is about colours. They then take the
    /// place of the multipliers.
    pub(super) ordinary: Option<Symmetries>,
    /// The value of [`WordSymmetry::rules`], once it has been needed.
    pub(super) rules: OnceLock<Arc<Rules>>,
}

impl WordSymmetry {
    pub(super) fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let q = problem.q() as u32;
        let tables =
            problem.field().map_or_else(|| LogTables::colours(q), |field| field.tables().clone());
        // Two digits are multiples of each other by an element of T when their logarithms agree
        // modulo the index of T.
        let index = (q - 1) / problem.multipliers() as u32;
        let mut least = vec![None; index as usize];
        let mut lowest = vec![(0, 0)];
        for digit in (1..q).map(|digit| digit as u16) {
            let lead = *least[(tables.log(digit) % index) as usize].get_or_insert(digit);
            lowest.push((lead, (tables.log(lead) + q - 1 - tables.log(digit)) % (q - 1)));
        }
        let twist = tables.log(problem.lambda() as u16);
        Self {
            problem: problem.clone(),
            restriction: restriction.clone(),
            q: q as usize,
            n: problem.n() as usize,
            tables: tables.into(),
            twist,
            lowest: lowest.into(),
            ordinary: restriction.is_about_colours().then(|| Symmetries::new(problem, restriction)),
            rules: OnceLock::new(),
        }
    }

    /// The rules for listing the classes, which apply only if the restriction is about colours.
    pub(super) fn rules(&self) -> &Arc<Rules> {
        self.rules.get_or_init(|| Arc::new(Rules::new(&self.problem, &self.restriction)))
    }

    /// q − 1, the order of the field's multiplicative group. Logarithms are taken modulo this
    /// number.
    #[inline]
    pub(super) fn units(&self) -> u32 {
        self.q as u32 - 1
    }

    /// Multiplies `digit` by the element whose logarithm is `multiplier`.
    #[inline]
    pub(super) fn times(&self, multiplier: u32, digit: u16) -> u16 {
        self.tables.exp(multiplier + self.tables.log(digit))
    }

    /// Multiplies two multipliers, by adding their logarithms modulo q − 1.
    #[inline]
    pub(super) fn product(&self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.units()))
    }

    /// Raises a multiplier to a power. The multiplier and the result are both logarithms.
    pub(super) fn power(&self, multiplier: u32, exponent: u64) -> u32 {
        let units = u64::from(self.units());
        (u64::from(multiplier) * (exponent % units) % units) as u32
    }

    /// The logarithms of all the multipliers c with c^m = λ, ascending. They are used to build
    /// periodic words of the form (u, cu, c²u, …), with m segments.
    pub(super) fn roots_of_twist(&self, m: u64) -> Vec<u32> {
        let index = self.units() as usize / self.problem.multipliers() as usize;
        (0..self.units()).step_by(index).filter(|&c| self.power(c, m) == self.twist).collect()
    }

    /// Completes a periodic word from its first `g` digits. Each later segment of `g` digits is the
    /// previous segment times c, where `root` is the logarithm of c. With `g` = 2, the start (a, b)
    /// becomes (a, b, ca, cb, c²a, c²b, …).
    pub(super) fn repeat(&self, word: &mut [u16], g: usize, root: u32) {
        (g..word.len()).for_each(|at| word[at] = self.times(root, word[at - g]));
    }

    /// The largest possible size of a class, which nearly all classes have. It is n times the
    /// number of multipliers, doubled if a word and its reversal count as equivalent. Each
    /// recolouring multiplies it further, up to at most `u64::MAX`.
    pub(super) fn usual_size(&self) -> u64 {
        if let Some(symmetries) = &self.ordinary {
            let renamed = if symmetries.is_unlabelled { self.q.min(self.n) } else { 0 };
            let names = (0..renamed).map(|named| (self.q - named) as u64);
            return names.fold((self.n * symmetries.readings.len()) as u64, u64::saturating_mul);
        }
        self.problem.multipliers() * self.n as u64 * (1 + u64::from(self.restriction.is_mirrored()))
    }

    /// Returns c · x^`shift` · `word`, where `multiplier` is the logarithm of c. `shift` must be at
    /// most n.
    pub(super) fn moved(&self, word: &[u16], shift: usize, multiplier: u32) -> Vec<u16> {
        let (wrapped, kept) = word.split_at(shift);
        let twisted = self.product(multiplier, self.twist);
        let kept = kept.iter().map(|&digit| self.times(multiplier, digit));
        kept.chain(wrapped.iter().map(|&digit| self.times(twisted, digit))).collect()
    }
}

impl fmt::Debug for WordSymmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem.fmt(f)
    }
}

//! A slow, simple implementation of arithmetic on words over GF(q), which the tests use for brute
//! force. It shares no arithmetic with the library, and takes from it only the problem's parameters
//! and the field's modulus.

use std::collections::BTreeSet;

use necklaces::Problem;

/// Schoolbook arithmetic on the field elements and words of one problem. A field element is an
/// integer whose digits in base p are its coefficients as a polynomial over GF(p).
pub struct Arithmetic {
    problem: Problem,
    /// The field's characteristic, or q if the problem has no field.
    p: u64,
    /// The coefficients of the polynomial that defines the field, constant term first. A prime
    /// field uses the polynomial x.
    modulus: Vec<u64>,
}

impl Arithmetic {
    pub fn new(problem: &Problem) -> Self {
        let field = problem.field();
        let modulus = field.and_then(|field| field.modulus()).unwrap_or(&[0, 1]);
        let p = field.map_or(problem.q(), |field| field.characteristic());
        Self { problem: problem.clone(), p, modulus: modulus.iter().map(|&c| c.into()).collect() }
    }

    /// Returns a field element's coefficients over GF(p), constant term first.
    fn digits(&self, element: u16) -> Vec<u64> {
        (0..self.modulus.len() as u32 - 1)
            .map(|e| u64::from(element) / self.p.pow(e) % self.p)
            .collect()
    }

    /// Returns the field element with these coefficients, constant term first, reducing each modulo
    /// p.
    fn element(&self, digits: &[u64]) -> u16 {
        digits.iter().rev().fold(0, |value, digit| value * self.p + digit % self.p) as u16
    }

    pub fn add(&self, a: u16, b: u16) -> u16 {
        self.element(
            &self.digits(a).into_iter().zip(self.digits(b)).map(|(x, y)| x + y).collect::<Vec<_>>(),
        )
    }

    pub fn mul(&self, a: u16, b: u16) -> u16 {
        let k = self.modulus.len() - 1;
        let mut product = vec![0; 2 * k];
        for (i, x) in self.digits(a).into_iter().enumerate() {
            self.digits(b).into_iter().enumerate().for_each(|(j, y)| product[i + j] += x * y);
        }
        for top in (k..2 * k).rev() {
            let factor = product[top] % self.p;
            (0..k).for_each(|j| product[top - k + j] += factor * (self.p - self.modulus[j]));
        }
        self.element(&product[..k])
    }

    pub fn scaled(&self, word: &[u16], scalar: u16) -> Vec<u16> {
        word.iter().map(|&digit| self.mul(digit, scalar)).collect()
    }

    /// Returns the constacyclic shift of a word: its product with x modulo xⁿ − λ. Words have their
    /// highest degree first.
    pub fn shifted(&self, word: &[u16]) -> Vec<u16> {
        [&word[1..], &[self.mul(word[0], self.problem.lambda() as u16)]].concat()
    }

    /// Lists every word of the given length, in ascending order.
    pub fn words(&self, length: u32) -> impl Iterator<Item = Vec<u16>> {
        let q = self.problem.q();
        (0..q.pow(length))
            .map(move |value| (0..length).rev().map(|e| (value / q.pow(e) % q) as u16).collect())
    }

    /// Finds every class of words by applying all shifts and scalars. Each class is a set of words,
    /// and the classes are in order of their least members.
    pub fn orbits(&self) -> Vec<BTreeSet<Vec<u16>>> {
        let mut seen = BTreeSet::new();
        let mut orbits = Vec::new();
        for word in self.words(self.problem.n() as u32) {
            let mut orbit = BTreeSet::new();
            for scalar in (1..=self.problem.scalars()).filter(|_| !seen.contains(&word)) {
                let mut member = self.scaled(&word, scalar as u16);
                while orbit.insert(member.clone()) {
                    member = self.shifted(&member);
                }
            }
            seen.extend(orbit.iter().cloned());
            orbits.extend((!orbit.is_empty()).then_some(orbit));
        }
        orbits
    }
}

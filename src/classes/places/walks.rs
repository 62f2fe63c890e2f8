//! Counting the high classes of a prefix, as closed walks among its ties.
//!
//! A state is the length of the longest tie. Reading a digit lengthens it by one, or falls back to a
//! shorter one, or lets a rival win, which is no step at all. So the matrix M of steps is a chain with
//! a few edges back, and det(1 − x·M) follows from a recurrence along the chain. Newton's identities
//! then give the trace of every power of M, which counts the closed walks of that length.
//!
//! A tie that is all zeros has no multiplier, so a walk through one takes every label equally often,
//! and counts only under the trivial character. The other characters see the longer ties alone.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::characters::{Characters, Modulus};
use crate::algebra::transform::inverse;
use crate::classes::prefix::{Prefix, Tie};
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

/// An edge with more labels has them summed under all the characters at once.
const FEW_LABELS: usize = 48;
/// Less work than this, in products, is over before threads would have started.
const THREADED_WORK: usize = 1 << 20;

/// All the digits that lead from one state back to another.
struct Edge {
    target: usize,
    digits: u64,
    /// Their labels, if the target has a multiplier.
    labels: Vec<u32>,
    /// For each prime, the labels under every character.
    spectra: Vec<OnceLock<Vec<u32>>>,
}

pub(super) struct Walks<'a> {
    characters: &'a Characters,
    prefix: Prefix,
    length: usize,
    /// The edges back from each state.
    edges: Vec<Vec<Edge>>,
}

impl<'a> Walks<'a> {
    pub(super) fn new(symmetry: &Arc<Symmetry>, characters: &'a Characters) -> Self {
        Self { characters, prefix: Prefix::new(symmetry), length: 0, edges: Vec::new() }
    }

    /// The digits that no rival forbids after the first `at`, ascending.
    pub(super) fn next_digits(&mut self, at: usize) -> Vec<u16> {
        (0..self.prefix.symmetry.q)
            .map(|digit| digit as u16)
            .filter(|&digit| self.prefix.place(at, digit))
            .collect()
    }

    /// Makes the prefix its first `at` digits and then one that no rival forbids.
    pub(super) fn place(&mut self, at: usize, digit: u16) {
        self.prefix.place(at, digit);
        self.length = at + 1;
        self.edges.truncate(at);
        if self.prefix.zeros < self.length {
            for state in self.edges.len()..self.length {
                self.edges.push(self.edges_from(state));
            }
        }
    }

    fn edges_from(&self, state: usize) -> Vec<Edge> {
        let (tie, mut edges) = (Tie { length: state as u32, multiplier: 0 }, BTreeMap::new());
        let steps = self.prefix.candidates(tie).filter_map(|digit| self.prefix.feed(tie, digit));
        for next in steps.filter(|next| next.length <= tie.length) {
            self.add_digit(edges.entry(next.length).or_insert_with(|| self.edge_to(next)), next);
        }
        edges.into_values().collect()
    }

    fn edge_to(&self, target: Tie) -> Edge {
        let spectra = self.characters.moduli.iter().map(|_| OnceLock::new()).collect();
        Edge { target: target.length as usize, digits: 0, labels: Vec::new(), spectra }
    }

    fn add_digit(&self, edge: &mut Edge, next: Tie) {
        let index = self.prefix.symmetry.units() / self.characters.order as u32;
        edge.digits += 1;
        edge.labels.extend((edge.target > self.prefix.zeros).then_some(next.multiplier / index));
    }

    /// The classes whose representatives are not below the prefix; `None` if that is all of them.
    pub(super) fn high_classes(&self, control: &Control) -> Result<Option<BigUint>> {
        if self.prefix.zeros >= self.length {
            return Ok(None);
        }
        // A tie with the whole prefix can go no further, so the last step forward also leads back.
        let whole = self.prefix.ties[self.length];
        let mut last = self.edge_to(whole);
        self.add_digit(&mut last, whole);
        if self.length == self.prefix.zeros + 1 {
            last.digits = self.characters.order as u64;
        }
        let mut edges: Vec<(usize, &Edge)> = (0..)
            .zip(&self.edges)
            .flat_map(|(state, edges)| edges.iter().map(move |edge| (state, edge)))
            .collect();
        edges.push((self.length - 1, &last));

        let labelled: Vec<_> =
            edges.iter().copied().filter(|(_, edge)| !edge.labels.is_empty()).collect();
        let primes = self.characters.moduli.len();
        let residue = |found: &mut Vec<(usize, u64)>, task: u64| {
            let residue = self.residue(task as usize, &edges, &labelled, control);
            residue
                .map(|residue| found.push((task as usize, residue)))
                .and_then(|()| control.report(task as f64 / primes as f64))
                .is_ok()
        };
        let characters = if labelled.is_empty() { 1 } else { self.characters.order };
        let mut found = Vec::new();
        if primes * characters * self.length * self.prefix.symmetry.n < THREADED_WORK {
            (0..primes as u64).all(|task| residue(&mut found, task));
        } else {
            found = workers::share(primes as u64, Vec::new, residue).concat();
        }
        control.check()?;
        found.sort_unstable();
        Ok(Some(
            self.characters
                .join(&found.into_iter().map(|(_, residue)| residue).collect::<Vec<_>>()),
        ))
    }

    /// The number of high classes modulo one of the primes.
    fn residue(
        &self,
        which: usize,
        edges: &[(usize, &Edge)],
        labelled: &[(usize, &Edge)],
        control: &Control,
    ) -> Result<u64> {
        let (modulus, order, zeros) =
            (&self.characters.moduli[which], self.characters.order, self.prefix.zeros);
        let (n, prime) = (self.prefix.symmetry.n, modulus.prime);

        // All |T| multiples of the first nonzero digit lead forward from the run of zeros.
        let plain = |&(state, edge): &(usize, &Edge)| {
            let forward = if edge.target <= zeros && zeros < state { order as u64 } else { 1 };
            Step { state, target: edge.target, weight: edge.digits * forward % prime }
        };
        let mut sum =
            self.weighted_traces(&edges.iter().map(plain).collect::<Vec<_>>(), modulus, 0);
        for k in (1..order).take_while(|_| !labelled.is_empty()) {
            let under_character = |&(state, edge): &(usize, &Edge)| {
                let weight = match edge.labels.len() {
                    ..=FEW_LABELS => modulus.value(&edge.labels, k),
                    _ => {
                        control.check()?;
                        edge.spectra[which].get_or_init(|| modulus.spectrum(&edge.labels))[k].into()
                    }
                };
                Ok(Step { state, target: edge.target, weight })
            };
            sum += self.weighted_traces(
                &labelled.iter().map(under_character).collect::<Result<Vec<_>>>()?,
                modulus,
                k,
            );
            control.check()?;
        }
        Ok(sum % prime * inverse((order * n) as u64, prime) % prime)
    }

    /// The character k's share of the closed form's sum.
    fn weighted_traces(&self, steps: &[Step], modulus: &Modulus, k: usize) -> u64 {
        let (prime, repeats) = (modulus.prime, &self.characters.repeats);
        let traces = traces(&determinant(steps, prime), self.prefix.symmetry.n, prime);
        let terms = repeats.iter().filter(|repeat| k.is_multiple_of(repeat.roots)).map(|repeat| {
            traces[repeat.g] * modulus.value(&[repeat.root as u32], k) % prime
                * (repeat.coefficient % prime)
                % prime
        });
        terms.sum::<u64>() % prime
    }
}

/// An edge back, with the weight of the cycle that it closes.
struct Step {
    state: usize,
    target: usize,
    weight: u64,
}

/// det(1 − x·M), for steps in order of state. With D_j for the first j states, each edge from j back
/// to i takes weight·x^(j − i + 1)·D_i off D_j.
fn determinant(steps: &[Step], prime: u64) -> Vec<u64> {
    let mut determinant = vec![0; steps.last().map_or(0, |last| last.state + 1) + 1];
    determinant[0] = 1;
    let mut earlier: BTreeMap<usize, Option<Vec<u64>>> =
        steps.iter().map(|step| (step.target, None)).collect();
    for step in steps {
        for (&states, kept) in
            earlier.range_mut(..=step.state).rev().take_while(|(_, kept)| kept.is_none())
        {
            *kept = Some(determinant[..=states].to_vec());
        }
        let taken = earlier[&step.target].iter().flatten();
        for (coefficient, &old) in determinant[step.state - step.target + 1..].iter_mut().zip(taken)
        {
            *coefficient = (*coefficient + (prime - step.weight) * old) % prime;
        }
    }
    determinant
}

/// The traces of M⁰ (left as 0) up to Mⁿ, by Newton's identities.
fn traces(determinant: &[u64], n: usize, prime: u64) -> Vec<u64> {
    let mut traces = vec![0; n + 1];
    for g in 1..=n {
        let own = determinant.get(g).map_or(0, |&coefficient| u128::from(coefficient * g as u64));
        let others =
            determinant[1..].iter().zip(traces[..g].iter().rev()).map(|(a, b)| u128::from(a * b));
        let sum = (own + others.sum::<u128>()) % u128::from(prime);
        traces[g] = (prime - sum as u64) % prime;
    }
    traces
}

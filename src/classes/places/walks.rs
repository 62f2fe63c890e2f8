//! Counting the *high* classes of a prefix, those whose representatives do not start below it.
//! Their words are the closed walks in an automaton that compares every shift of a word with the
//! prefix.
//!
//! A state is the length of the longest *tie*: a suffix of the digits read that, times a constant,
//! matches the start of the prefix (see `classes/prefix.rs`). Reading a digit lengthens the tie by
//! one, or falls back to a shorter tie. A digit that makes some member of the class smaller than
//! the prefix has no transition.
//!
//! So the transition matrix M is a chain with a few *back edges*, and det(1 − x·M) follows from a
//! recurrence along the chain. Newton's identities then give the trace of every power of M, which
//! counts the closed walks of that length.
//!
//! A walk also has a *label*, the factor by which it changes the tie's constant (see
//! `characters.rs`). A tie that is all zeros has no constant yet. So the walks through such a tie
//! take every label equally often, and count only under the trivial character. The other characters
//! involve only the longer ties.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::characters::{Characters, Modulus};
use crate::algebra::transform::inverse;
use crate::classes::prefix::{Prefix, Tie};
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

/// The most labels on an edge that are summed separately for each character. With more, one Fourier
/// transform sums them for all the characters at once.
const FEW_LABELS: usize = 48;
/// The least work, in modular products, that is worth sharing among threads.
const THREADED_WORK: usize = 1 << 20;

/// A back edge of the automaton: all the digits that lead from one state to the same or an earlier
/// state, `target`.
struct Edge {
    target: usize,
    /// The number of digits that take this edge.
    digits: u64,
    /// For each digit, the logarithm in T of the factor by which it changes the tie's constant.
    /// Empty if the target's tie is all zeros, and so has no constant.
    labels: Vec<u32>,
    /// For each prime, the sum of every character over `labels`, computed on first use.
    spectra: Vec<OnceLock<Vec<u32>>>,
}

/// The automaton that compares every shift of a word with one prefix. It is extended digit by
/// digit, and counts the classes that do not start below the prefix.
pub(super) struct Walks<'a> {
    characters: &'a Characters,
    prefix: Prefix,
    /// The number of digits in the prefix.
    length: usize,
    /// The back edges that leave each state.
    edges: Vec<Vec<Edge>>,
}

impl<'a> Walks<'a> {
    pub(super) fn new(symmetry: &Arc<WordSymmetry>, characters: &'a Characters) -> Self {
        Self { characters, prefix: Prefix::new(symmetry), length: 0, edges: Vec::new() }
    }

    /// Returns the digits that may follow the prefix's first `at` digits without making another
    /// member of the class smaller, ascending. Call [`Walks::place`] afterwards, as this overwrites
    /// position `at`.
    pub(super) fn next_digits(&mut self, at: usize) -> Vec<u16> {
        (0..self.prefix.symmetry.q)
            .map(|digit| digit as u16)
            .filter(|&digit| self.prefix.place(at, digit))
            .collect()
    }

    /// Keeps the prefix's first `at` digits and appends `digit`, which must be one of
    /// [`Walks::next_digits`].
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

    /// Finds the back edges that leave `state`.
    fn edges_from(&self, state: usize) -> Vec<Edge> {
        let tie = Tie { length: state as u32, multiplier: 0 };
        let mut edges = BTreeMap::new();
        let steps = self.prefix.candidates(tie).filter_map(|digit| self.prefix.feed(tie, digit));
        for next in steps.filter(|next| next.length <= tie.length) {
            self.add_digit(edges.entry(next.length).or_insert_with(|| self.edge_to(next)), next);
        }
        edges.into_values().collect()
    }

    /// Makes an edge to `target` that no digit takes yet.
    fn edge_to(&self, target: Tie) -> Edge {
        let spectra = self.characters.moduli.iter().map(|_| OnceLock::new()).collect();
        Edge { target: target.length as usize, digits: 0, labels: Vec::new(), spectra }
    }

    /// Adds to `edge` one digit, whose reading leads to the tie `next`.
    fn add_digit(&self, edge: &mut Edge, next: Tie) {
        let index = self.prefix.symmetry.units() / self.characters.order as u32;
        edge.digits += 1;
        edge.labels.extend((edge.target > self.prefix.zeros).then_some(next.multiplier / index));
    }

    /// Returns the number of classes whose representatives do not start below the prefix. `None` if
    /// the prefix is all zeros, in which case that is every class.
    pub(super) fn high_classes(&self, control: &Control) -> Result<Option<BigUint>> {
        if self.prefix.zeros >= self.length {
            return Ok(None);
        }
        // A tie as long as the whole prefix cannot grow, so the last forward step is also a back
        // edge.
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

    /// The number of classes that do not start below the prefix, modulo prime number `which`.
    /// `edges` pairs every back edge with the state that it leaves, and `labelled` holds those that
    /// have labels.
    fn residue(
        &self,
        which: usize,
        edges: &[(usize, &Edge)],
        labelled: &[(usize, &Edge)],
        control: &Control,
    ) -> Result<u64> {
        let modulus = &self.characters.moduli[which];
        let order = self.characters.order;
        let zeros = self.prefix.zeros;
        let n = self.prefix.symmetry.n;
        let prime = modulus.prime;

        // From the run of leading zeros, all |T| multiples of the first nonzero digit lead forward.
        let plain = |&(state, edge): &(usize, &Edge)| {
            let forward = if edge.target <= zeros && zeros < state { order as u64 } else { 1 };
            WeightedEdge { state, target: edge.target, weight: edge.digits * forward % prime }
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
                Ok(WeightedEdge { state, target: edge.target, weight })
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

    /// The contribution of character number `k` to the Burnside sum, modulo one prime. `steps` are
    /// the back edges, weighted under that character.
    fn weighted_traces(&self, steps: &[WeightedEdge], modulus: &Modulus, k: usize) -> u64 {
        let prime = modulus.prime;
        let repeats = &self.characters.repeats;
        let traces = traces(&determinant(steps, prime), self.prefix.symmetry.n, prime);
        let terms = repeats.iter().filter(|repeat| k.is_multiple_of(repeat.roots)).map(|repeat| {
            traces[repeat.g] * modulus.value(&[repeat.root as u32], k) % prime
                * (repeat.coefficient % prime)
                % prime
        });
        terms.sum::<u64>() % prime
    }
}

/// A back edge from `state` to `target`, with the weight modulo a prime of the cycle that it
/// closes.
struct WeightedEdge {
    state: usize,
    target: usize,
    weight: u64,
}

/// Returns the coefficients of det(1 − x·M) modulo `prime`, constant term first, where M is the
/// automaton's transition matrix. `steps` are its back edges, in order of state.
///
/// Let D_j be the determinant for the first j states. Then D_(j+1) is D_j minus
/// weight·x^(j − i + 1)·D_i for each edge from state j back to state i.
fn determinant(steps: &[WeightedEdge], prime: u64) -> Vec<u64> {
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

/// Returns the traces of M¹ to Mⁿ modulo `prime`, indexed by the exponent, from the coefficients of
/// det(1 − x·M) by Newton's identities. Entry 0 is left as 0.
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

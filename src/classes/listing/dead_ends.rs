//! Necklace classes are listed by building their least words, the *representatives*, digit by
//! digit. This file recognises a *dead end*: a prefix that no representative starts with. A *tie*
//! is a suffix of the digits so far that equals the word's start, up to a constant factor.
//!
//! With scaling, a prefix can pass the test in `classes/prefix.rs` and still have no completion.
//! Over GF(3), for example, the greatest prefixes force the rest of the word into pairs of digits,
//! which cannot fill an odd length. A plain search would try 2^(n/2) such words. The test here
//! takes polynomial time, so the search can backtrack at once.

use std::collections::HashSet;

use crate::classes::prefix::{Prefix, Tie};
use crate::control::Control;
use crate::error::Result;

/// The search for a way to complete a prefix checks for cancellation each time it has visited this
/// many states.
const CHECK_EVERY: usize = 1024;

/// Returns the least length at which `prefix` becomes a dead end, or `None` if its first `placed`
/// digits can still be completed to a representative. If `weight` is given, only representatives of
/// that weight count.
pub(super) fn shortest(
    prefix: &Prefix,
    placed: usize,
    weight: Option<usize>,
    control: &Control,
) -> Result<Option<usize>> {
    if completable(prefix, placed, weight, control)? {
        return Ok(None);
    }
    let (mut live, mut dead) = (0, placed);
    while dead - live > 1 {
        let middle = live.midpoint(dead);
        if completable(prefix, middle, weight, control)? {
            live = middle;
        } else {
            dead = middle;
        }
    }
    Ok(Some(dead))
}

/// A state in the search for a way to complete a prefix to n digits. Two partial words with the
/// same state can be completed in the same ways, so each state is explored only once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CompletionState {
    /// The number of digits so far.
    at: u16,
    /// The number of nonzero digits so far, or 0 if no weight is required.
    weight: u16,
    /// The longest suffix of the digits so far that equals the word's start, up to a constant
    /// factor. It decides which digits may come next, because no shift of the word may start with
    /// smaller digits than the word does.
    tie: Tie,
}

/// Whether some representative starts with the first `length` digits of `prefix`. If `weight` is
/// given, only representatives of that weight count.
pub(super) fn completable(
    prefix: &Prefix,
    length: usize,
    weight: Option<usize>,
    control: &Control,
) -> Result<bool> {
    // It is enough to find a word that starts with those digits, and whose class has no member that
    // starts with smaller ones. The least member of that class then starts with the same digits.
    //
    // The search visits each state once. Ties of one length differ only in their multiplier, so the
    // digits that may follow a tie are found once for each length.
    control.check()?;
    if length <= prefix.zeros {
        return Ok(true);
    }
    let n = prefix.digits.len();
    let counts = |digit: u16| u16::from(weight.is_some() && digit != 0);
    let steps_from = |from: u32| -> Vec<(Tie, u16)> {
        let tie = Tie { length: from, multiplier: 0 };
        let step = |digit| Some((prefix.feed_within(length, tie, digit)?, counts(digit)));
        let mut steps: Vec<_> = prefix.candidates(tie).filter_map(step).collect();
        steps.dedup();
        steps
    };
    let mut steps: Vec<Option<Vec<(Tie, u16)>>> = vec![None; length];

    let start = CompletionState {
        at: length as u16,
        weight: prefix.digits[..length].iter().copied().map(counts).sum(),
        tie: prefix.ties[length],
    };
    let mut seen = HashSet::new();
    let mut stack = vec![(start, 0)];
    while let Some((state, tried)) = stack.pop() {
        let needed = weight.map_or(Some(0), |weight| weight.checked_sub(state.weight.into()));
        if needed.is_none_or(|needed| needed > n - usize::from(state.at)) {
            continue;
        }
        if usize::from(state.at) == n {
            if survives_the_wrap(prefix, length, state.tie) {
                return Ok(true);
            }
            continue;
        }
        let steps =
            steps[state.tie.length as usize].get_or_insert_with(|| steps_from(state.tie.length));
        let Some(&(mut tie, added)) = steps.get(tried) else { continue };
        if state.tie.length.min(tie.length) as usize > prefix.zeros {
            tie.multiplier = prefix.symmetry.product(tie.multiplier, state.tie.multiplier);
        }
        let next = CompletionState { at: state.at + 1, weight: state.weight + added, tie };
        stack.push((state, tried + 1));
        if seen.insert(next) {
            stack.push((next, 0));
            if seen.len() % CHECK_EVERY == 0 {
                control.check()?;
            }
        }
    }
    Ok(false)
}

/// Returns false if a complete word is ruled out by a shift that wraps round its end. A shift rules
/// the word out if, after scaling, it sorts before the first `length` digits of `prefix`.
fn survives_the_wrap(prefix: &Prefix, length: usize, mut tie: Tie) -> bool {
    // The word starts with those digits, and `tie` is the longest tie at its end. Only the shifts
    // that begin within that tie are left to test. Read them on past the end, round to the start.
    let mut read = 0;
    while tie.length as usize > read {
        let Some(next) = prefix.feed_within(length, tie, prefix.wrapped(read)) else {
            return false;
        };
        (tie, read) = (next, read + 1);
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classes::Classes;
    use crate::{Category, Problem};

    #[test]
    fn a_prefix_is_completable_exactly_when_a_least_member_starts_with_it() {
        for (q, n, lambda, category) in
            [(3, 7, 1, 1), (3, 8, 2, 3), (4, 5, 2, 3), (5, 5, 4, 2), (2, 9, 1, 0)]
        {
            let classes =
                Classes::new(&Problem::new(q, n, lambda, Category::ALL[category]).unwrap())
                    .unwrap();
            let spell = |value: u64| {
                (0..n as u32).rev().map(|e| (value / q.pow(e) % q) as u16).collect::<Vec<_>>()
            };
            let words: Vec<_> = (0..q.pow(n as u32)).map(spell).collect();
            let least = |word: &Vec<u16>| {
                crate::classes::classify::classify(&classes.0, word)
                    .class()
                    .representative()
                    .clone()
            };
            let least: Vec<_> = words.iter().map(least).collect();
            let starts: HashSet<_> = least
                .iter()
                .flat_map(|w| (1..=n as usize).map(|l| &w.coefficients()[..l]))
                .collect();
            for word in &words {
                let mut prefix = Prefix::new(&classes.0);
                for length in 1..=word.len() {
                    let placed = prefix.place(length - 1, word[length - 1]);
                    let live =
                        placed && completable(&prefix, length, None, &Control::new()).unwrap();
                    assert_eq!(live, starts.contains(&word[..length]), "{:?}", &word[..length]);
                    if !placed {
                        break;
                    }
                }
            }
        }
    }
}

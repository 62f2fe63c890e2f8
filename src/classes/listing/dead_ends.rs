//! Recognising a prefix that no representative starts with.
//!
//! With scaling, a prefix can beat all its rivals and still have no completion. Over GF(3), for
//! one, the greatest prefixes force blocks of two digits, which cannot fill an odd length, and the
//! search would try 2^(n/2) of them. This test takes polynomial time, and lets the search leave.

use std::collections::HashSet;

use crate::classes::prefix::{Prefix, Tie};
use crate::control::Control;
use crate::error::Result;

/// The fewest of the first `placed` digits that cannot be completed, if there is such a number.
pub(super) fn shortest(prefix: &Prefix, placed: usize, control: &Control) -> Result<Option<usize>> {
    control.check()?;
    if completable(prefix, placed, control)? {
        return Ok(None);
    }
    let (mut live, mut dead) = (0, placed);
    while dead - live > 1 {
        let middle = live.midpoint(dead);
        *(if completable(prefix, middle, control)? { &mut live } else { &mut dead }) = middle;
    }
    Ok(Some(dead))
}

/// Whether some representative starts with the first `length` digits.
///
/// It is enough that some word starts so and has no rival lower on those digits, for then its
/// least member starts so too. All that matters of such a word's middle is its position and its
/// tie, so each pair of those is visited once.
fn completable(prefix: &Prefix, length: usize, control: &Control) -> Result<bool> {
    if length <= prefix.zeros {
        return Ok(true);
    }
    let start = (length, prefix.ties[length]);
    let (mut seen, mut stack) = (HashSet::from([start]), vec![start]);
    while let Some((at, tie)) = stack.pop() {
        if at == prefix.digits.len() {
            if survives_the_wrap(prefix, length, tie) {
                return Ok(true);
            }
            continue;
        }
        for digit in 0..prefix.symmetry.q {
            let next = prefix.feed_within(length, tie, digit as u16).map(|tie| (at + 1, tie));
            stack.extend(next.filter(|&next| seen.insert(next)));
        }
        if at % 64 == 0 {
            control.check()?;
        }
    }
    Ok(false)
}

fn survives_the_wrap(prefix: &Prefix, length: usize, mut tie: Tie) -> bool {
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
                crate::classes::class::classify(&classes.0, word).class().representative().clone()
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
                    let live = placed && completable(&prefix, length, &Control::new()).unwrap();
                    assert_eq!(live, starts.contains(&word[..length]), "{:?}", &word[..length]);
                    if !placed {
                        break;
                    }
                }
            }
        }
    }
}

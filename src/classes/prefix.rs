//! The start of a would-be representative, and the rivals that could still beat it.
//!
//! A *rival* is another member of the class, read from some later position. It *ties* while its
//! digits equal the word's own first digits; if it ever falls below them, the word is not least.
//! As in Knuth–Morris–Pratt matching, the longest tie determines all the shorter ones, so one
//! [`Tie`] for each length of prefix is all the state that there is.

use std::sync::Arc;

use super::symmetry::Symmetry;

/// The longest rival that still ties: the last `length` digits, times `multiplier`, equal the first
/// ones. A tie that is all zeros has no multiplier yet, and holds 0 there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Tie {
    pub(super) length: u32,
    pub(super) multiplier: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Prefix {
    pub(super) symmetry: Arc<Symmetry>,
    pub(super) digits: Vec<u16>,
    /// The longest tie after each number of digits.
    pub(super) ties: Vec<Tie>,
    /// The zeros before the first other digit, or all the digits placed if they are zero.
    pub(super) zeros: usize,
}

impl Prefix {
    pub(super) fn new(symmetry: &Arc<Symmetry>) -> Self {
        let n = symmetry.n;
        Self {
            symmetry: Arc::clone(symmetry),
            digits: vec![0; n],
            ties: vec![Tie::default(); n + 1],
            zeros: 0,
        }
    }

    /// Puts `digit` after the first `at` digits, unless a rival would win.
    #[inline]
    pub(super) fn place(&mut self, at: usize, digit: u16) -> bool {
        let tie = if at > self.zeros {
            let Some(tie) = self.feed(self.ties[at], digit) else { return false };
            tie
        } else if self.symmetry.lowest[usize::from(digit)].0 == digit {
            self.zeros = at + usize::from(digit == 0);
            Tie::default()
        } else {
            return false;
        };
        (self.digits[at], self.ties[at + 1]) = (digit, tie);
        true
    }

    /// The longest tie once the rivals have read one more digit; `None` if one of them wins.
    #[inline]
    pub(super) fn feed(&self, mut tie: Tie, digit: u16) -> Option<Tie> {
        let mut longest = None;
        while tie.length as usize > self.zeros {
            let (theirs, ours) =
                (self.symmetry.times(tie.multiplier, digit), self.digits[tie.length as usize]);
            if theirs < ours {
                return None;
            }
            if theirs == ours && longest.is_none() {
                longest = Some(Tie { length: tie.length + 1, ..tie });
            }
            tie = self.shorter(tie);
        }
        // What is left is a run of zeros. It rivals the word's own only when it is as long.
        let (lead, multiplier) = self.symmetry.lowest[usize::from(digit)];
        let newest = match (tie.length as usize == self.zeros, self.digits[self.zeros]) {
            (true, ours) if lead < ours => return None,
            (true, ours) if lead == ours => Tie { length: tie.length + 1, multiplier },
            (false, _) if digit == 0 => Tie { length: tie.length + 1, multiplier: 0 },
            _ => Tie::default(),
        };
        Some(longest.unwrap_or(newest))
    }

    /// As [`Prefix::feed`], for rivals that are compared on the first `length` digits alone.
    pub(super) fn feed_within(&self, length: usize, tie: Tie, digit: u16) -> Option<Tie> {
        let tie = self.feed(tie, digit)?;
        let tie = if tie.length as usize == length { self.shorter(tie) } else { tie };
        Some(if tie.length as usize > self.zeros { tie } else { Tie { multiplier: 0, ..tie } })
    }

    /// The first digit from `digit` on, in steps of ±1, that is worth trying after `tie`; one that is
    /// out of range if there is none. In a large field a tie may leave only a handful.
    #[inline]
    pub(super) fn candidate(&self, tie: Tie, digit: i32, step: i32) -> i32 {
        const LARGE_FIELD: usize = 64;
        if self.symmetry.q < LARGE_FIELD { digit } else { self.rare_candidate(tie, digit, step) }
    }

    fn rare_candidate(&self, tie: Tie, digit: i32, step: i32) -> i32 {
        let (symmetry, q) = (&*self.symmetry, self.symmetry.q);
        let ties = std::iter::successors(Some(tie), |&tie| Some(self.shorter(tie)));
        let rivals = ties.take_while(|tie| tie.length as usize > self.zeros);
        let strictest =
            rivals.map(|tie| (usize::from(self.digits[tie.length as usize]), tie.multiplier)).max();
        let Some((least, multiplier)) = strictest.filter(|(least, _)| (q - least).pow(2) <= q)
        else {
            return digit;
        };
        let undone = symmetry.power(multiplier, u64::from(symmetry.units()) - 1);
        let allowed = (least..q).map(|theirs| i32::from(symmetry.times(undone, theirs as u16)));
        allowed
            .filter(|other| (other - digit) * step >= 0)
            .min_by_key(|other| other * step)
            .unwrap_or(-1)
    }

    /// Every digit that is worth trying after `tie`, ascending.
    pub(super) fn candidates(&self, tie: Tie) -> impl Iterator<Item = u16> {
        let from = move |digit: i32| {
            Some(self.candidate(tie, digit, 1))
                .filter(|&digit| (0..self.symmetry.q as i32).contains(&digit))
        };
        std::iter::successors(from(0), move |digit| from(digit + 1)).map(|digit| digit as u16)
    }

    #[inline]
    fn shorter(&self, tie: Tie) -> Tie {
        let inner = self.ties[tie.length as usize];
        Tie {
            length: inner.length,
            multiplier: self.symmetry.product(tie.multiplier, inner.multiplier),
        }
    }

    /// The digit that the rivals read after the word's end.
    #[inline]
    pub(super) fn wrapped(&self, index: usize) -> u16 {
        self.symmetry.times(self.symmetry.twist, self.digits[index])
    }

    /// With all n digits placed, follows the rivals round the end of the word. Gives its period if
    /// it is a representative, and raises `reach` to the longest tie on the way.
    #[inline]
    pub(super) fn close(&self, reach: &mut u32) -> Option<usize> {
        let n = self.digits.len();
        if self.digits[n - 1] == 0 {
            return (self.zeros == n).then_some(0);
        }
        let (mut tie, mut read) = (self.ties[n], 0);
        while tie.length as usize > read {
            *reach = tie.length.max(*reach);
            if tie.length as usize == n {
                return Some(read);
            }
            tie = self.feed(tie, self.wrapped(read))?;
            read += 1;
        }
        Some(n)
    }
}

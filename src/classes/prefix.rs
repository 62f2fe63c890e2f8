//! Deciding, one digit at a time, whether a word can still be the least of its necklace class (the
//! *representative*). A *tie* is a suffix of the digits so far that, times a constant, equals the
//! word's start. The shift that starts there could still turn out smaller than the word.
//!
//! A *rival* is another member of the class: the word read from a later position, times a constant.
//! A rival *ties* as long as its digits so far equal the word's first digits. If a rival's digit is
//! ever smaller, the rival *wins*, and the word is not a representative.
//!
//! For example, take binary necklaces and the prefix `00100`. The rival that starts at position 3
//! has read `00`, so it is a tie of length 2. If the next digit is 1, the tie grows to length 3. If
//! it is 0, the rival reads `000`, which is below `001`, and wins.
//!
//! A tie is what Knuth–Morris–Pratt matching calls a border, here up to a constant factor. As in
//! that algorithm, the longest tie determines all the shorter ones, so one [`Tie`] for each length
//! of prefix is all the state that is needed.

use std::sync::Arc;

use super::symmetry::WordSymmetry;

/// A suffix of the digits read so far that, times a constant, equals the start of the word. The
/// shift that starts at this suffix could still turn out smaller than the word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Tie {
    /// The number of digits that match.
    pub(super) length: u32,
    /// The constant c, stored as its discrete logarithm, such that c times the suffix equals the
    /// word's start. While the suffix is all zeros, any c would do, and 0 is stored.
    pub(super) multiplier: u32,
}

/// The first digits of a word that may become a representative. It also keeps their ties, so that
/// it can reject a next digit with which the word could not be the least of its class.
#[derive(Clone, Debug)]
pub(super) struct Prefix {
    pub(super) symmetry: Arc<WordSymmetry>,
    /// Space for all n digits of the word. The caller keeps track of how many have been set.
    pub(super) digits: Vec<u16>,
    /// `ties[i]` is the longest tie among the proper suffixes of the first i digits.
    pub(super) ties: Vec<Tie>,
    /// `unlike_ties[i]` is the longest tie of the first i digits that tests a next digit
    /// differently from a tie of length i, as in Knuth's strong failure function. A periodic prefix
    /// has thousands of ties that make the same test, and this skips them.
    unlike_ties: Vec<Tie>,
    /// The number of leading zeros among the digits set so far.
    pub(super) zeros: usize,
}

impl Prefix {
    pub(super) fn new(symmetry: &Arc<WordSymmetry>) -> Self {
        let n = symmetry.n;
        Self {
            symmetry: Arc::clone(symmetry),
            digits: vec![0; n],
            ties: vec![Tie::default(); n + 1],
            unlike_ties: vec![Tie::default(); n],
            zeros: 0,
        }
    }

    /// Keeps the first `at` digits and puts `digit` after them. Returns false, and changes nothing,
    /// if the word could then not be the least of its class.
    #[inline]
    pub(super) fn place(&mut self, at: usize, digit: u16) -> bool {
        let tie = if at > self.zeros {
            let before = self.ties[at];
            let Some(tie) = self.feed(before, digit) else { return false };
            let length = before.length as usize;
            let is_alike =
                length > self.zeros && before.multiplier == 0 && self.digits[length] == digit;
            self.unlike_ties[at] = if is_alike { self.unlike_ties[length] } else { before };
            tie
        } else if self.symmetry.lowest[usize::from(digit)].0 == digit {
            self.zeros = at + usize::from(digit == 0);
            Tie::default()
        } else {
            return false;
        };
        self.digits[at] = digit;
        self.ties[at + 1] = tie;
        true
    }

    /// Given the longest `tie` so far, returns the longest tie after one more `digit`. `None` if,
    /// with that digit, the word could not be the least of its class.
    #[inline]
    pub(super) fn feed(&self, mut tie: Tie, digit: u16) -> Option<Tie> {
        let mut longest = None;
        while tie.length as usize > self.zeros {
            let theirs = self.symmetry.times(tie.multiplier, digit);
            let ours = self.digits[tie.length as usize];
            if theirs < ours {
                return None;
            }
            if theirs == ours && longest.is_none() {
                longest = Some(Tie { length: tie.length + 1, ..tie });
            }
            tie = self.next_unlike(tie);
        }
        // The remaining tie is a run of zeros. It can beat the word only if it is as long as the
        // word's leading run of zeros.
        let (lead, multiplier) = self.symmetry.lowest[usize::from(digit)];
        let newest = match (tie.length as usize == self.zeros, self.digits[self.zeros]) {
            (true, ours) if lead < ours => return None,
            (true, ours) if lead == ours => Tie { length: tie.length + 1, multiplier },
            (false, _) if digit == 0 => Tie { length: tie.length + 1, multiplier: 0 },
            _ => Tie::default(),
        };
        Some(longest.unwrap_or(newest))
    }

    /// Returns the longest tie after one more `digit`, as [`Prefix::feed`] does, but counts only
    /// ties of fewer than `length` digits.
    pub(super) fn feed_within(&self, length: usize, tie: Tie, digit: u16) -> Option<Tie> {
        let tie = self.feed(tie, digit)?;
        // A tie of `length` digits would next be compared with a digit beyond the first `length`.
        // Dropping it makes the results hold for every word that starts with those digits.
        let tie = if tie.length as usize == length { self.shorter(tie) } else { tie };
        Some(if tie.length as usize > self.zeros { tie } else { Tie { multiplier: 0, ..tie } })
    }

    /// Returns the next value worth trying as the word's next digit, counting from `digit` upwards
    /// (`step` = 1) or downwards (`step` = −1). The result is outside `0..q` if no value is left.
    /// `tie` is the longest tie so far.
    #[inline]
    pub(super) fn candidate(&self, tie: Tie, digit: i32, step: i32) -> i32 {
        /// The least field size q at which it pays to work out which values the word's next digit
        /// may take. In smaller fields, it is faster to try all q values.
        const LARGE_FIELD: usize = 64;
        // This only saves time, so `place` may still reject the value returned.
        if self.symmetry.q < LARGE_FIELD { digit } else { self.rare_candidate(tie, digit, step) }
    }

    /// Implements [`Prefix::candidate`] for large fields. It skips values of the next digit that
    /// would make a shift smaller than the word, and returns the first value that it does not skip,
    /// or −1 if there is none.
    fn rare_candidate(&self, tie: Tie, digit: i32, step: i32) -> i32 {
        let symmetry = &*self.symmetry;
        let q = self.symmetry.q;
        // Each tie rules out the values that would make its shift smaller than the word. Only the
        // strictest tie is used, and only if its constant is 1 or it leaves at most √q values.
        // Otherwise nothing is skipped.
        let rival = |tie: Tie| (tie.length as usize > self.zeros).then_some(tie);
        let rivals = std::iter::successors(rival(tie), |&tie| rival(self.next_unlike(tie)));
        let strictest =
            rivals.map(|tie| (usize::from(self.digits[tie.length as usize]), tie.multiplier)).max();
        // A tie whose constant is 1 allows exactly the digits from `least` up.
        if let Some((least, 0)) = strictest {
            return match digit < least as i32 {
                true if step > 0 => least as i32,
                true => -1,
                false => digit,
            };
        }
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

    /// Iterates in ascending order over the digits that might come next, given that the longest tie
    /// is `tie`. [`Prefix::place`] may still reject some of them.
    pub(super) fn candidates(&self, tie: Tie) -> impl Iterator<Item = u16> {
        let from = move |digit: i32| {
            Some(self.candidate(tie, digit, 1))
                .filter(|&digit| (0..self.symmetry.q as i32).contains(&digit))
        };
        std::iter::successors(from(0), move |digit| from(digit + 1)).map(|digit| digit as u16)
    }

    /// The next shorter tie after `tie`, like the failure function of Knuth–Morris–Pratt matching.
    #[inline]
    fn shorter(&self, tie: Tie) -> Tie {
        self.within(tie, self.ties[tie.length as usize])
    }

    /// The next shorter tie after `tie` that tests a next digit differently. `tie` must be longer
    /// than the word's leading zeros.
    #[inline]
    fn next_unlike(&self, tie: Tie) -> Tie {
        self.within(tie, self.unlike_ties[tie.length as usize])
    }

    /// Converts `inner`, a tie of the digits that `tie` matches, into a tie of all the digits read.
    #[inline]
    fn within(&self, tie: Tie, inner: Tie) -> Tie {
        Tie {
            length: inner.length,
            multiplier: self.symmetry.product(tie.multiplier, inner.multiplier),
        }
    }

    /// The digit at position n + `index` when the word is continued past its end: λ times the digit
    /// at `index`.
    #[inline]
    pub(super) fn wrapped(&self, index: usize) -> u16 {
        self.symmetry.times(self.symmetry.twist, self.digits[index])
    }

    /// Checks whether a word whose n digits are all set is a representative. If so, returns its
    /// period, which is 0 for the zero word.
    ///
    /// `reach` is an output for callers that cache the answer. It is raised to record how far into
    /// the word's start the comparisons went.
    #[inline]
    pub(super) fn period_if_least(&self, reach: &mut u32) -> Option<usize> {
        let n = self.digits.len();
        if self.digits[n - 1] == 0 {
            return (self.zeros == n).then_some(0);
        }
        // Only the shifts that wrap round the word's end remain to be compared with the word.
        let mut tie = self.ties[n];
        let mut read = 0;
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

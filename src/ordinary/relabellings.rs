//! Numbering the different necklaces that are made by renaming the colours of one word.
//!
//! A *relabelling* gives each of the word's k colours a different one of the q names. Shifting the
//! word may permute its colours, as it does in 0102, and relabellings that differ by a power of
//! that permutation σ give the same necklace.
//!
//! To number only one relabelling of each necklace, the colours are split into *blocks*. The first
//! is the cycle of colour 0 under σ. The next is a cycle of the powers of σ that fix colour 0, and
//! so on. In a numbered relabelling, the first colour of each block has the block's earliest name.

use num_bigint::BigUint;

use super::rings;

/// The relabellings of one word that give different necklaces. Number 0 changes nothing.
#[derive(Clone, Debug)]
pub(crate) struct Relabellings {
    q: usize,
    /// The word's colours, block by block. Names are ranked in this order, and then come the names
    /// that the word does not use.
    colours: Vec<u16>,
    /// The number of colours in each block.
    blocks: Vec<usize>,
    /// The first place of each colour in the word.
    first_places: Vec<usize>,
    /// The least number of shifts that only permute the word's colours.
    pattern_period: usize,
}

impl Relabellings {
    /// Prepares to relabel `word`, whose colours must first occur in the order 0, 1, 2, ….
    pub(crate) fn new(word: &[u16], q: usize) -> Self {
        let mut first_places = Vec::new();
        for (at, &colour) in word.iter().enumerate() {
            if usize::from(colour) == first_places.len() {
                first_places.push(at);
            }
        }
        let pattern_period = rings::period(&rings::distances(word));

        let mut colours = Vec::new();
        let mut blocks = Vec::new();
        let mut is_taken = vec![false; first_places.len()];
        // The least number of shifts that permute the colours, and fix those in the blocks so far.
        let mut shifts = pattern_period;
        for &first in &first_places {
            let before = colours.len();
            let mut at = first;
            while !std::mem::replace(&mut is_taken[usize::from(word[at])], true) {
                colours.push(word[at]);
                at = (at + shifts) % word.len();
            }
            if colours.len() > before {
                blocks.push(colours.len() - before);
                shifts *= colours.len() - before;
            }
        }
        Self { q, colours, blocks, first_places, pattern_period }
    }

    /// The number of different necklaces.
    pub(crate) fn count(&self) -> BigUint {
        let all: BigUint = (0..self.colours.len()).map(|named| self.q - named).product();
        all / self.blocks.iter().product::<usize>()
    }

    /// Returns the relabelling with this number, as the new name of each colour.
    pub(crate) fn nth(&self, mut number: u64) -> Vec<u16> {
        // Each block is one digit of the number, and the last block changes fastest. A colour's
        // choice is the rank of its name among those that are still free.
        let mut choices = vec![0; self.colours.len()];
        let mut end = self.colours.len();
        for &size in self.blocks.iter().rev() {
            let first = end - size;
            let free = self.q - first;
            let ways = arrangements(free, size) / size as u128;
            let mut digit = u128::from(number) % ways;
            number = (u128::from(number) / ways) as u64;
            let mut earliest = 0;
            while let Some(rest) = digit.checked_sub(arrangements(free - earliest - 1, size - 1)) {
                digit = rest;
                earliest += 1;
            }
            choices[first] = earliest;
            for index in (1..size).rev() {
                let later = (free - earliest - index) as u128;
                choices[first + index] = earliest + (digit % later) as usize;
                digit /= later;
            }
            end = first;
        }

        let mut names = self.names(choices.iter().max().map_or(0, |&most| most));
        let mut relabelling = vec![0; self.colours.len()];
        for (index, choice) in choices.into_iter().enumerate() {
            names[index..=index + choice].rotate_right(1);
            relabelling[usize::from(self.colours[index])] = names[index];
        }
        relabelling
    }

    /// Returns the number of a relabelling that [`nth`](Self::nth) or [`find`](Self::find) gave, or
    /// `None` if that is 2⁶⁴ or more.
    pub(crate) fn number(&self, relabelling: &[u16]) -> Option<u64> {
        let mut names = self.names(self.q - self.colours.len());
        let mut choose = |index: usize| {
            let name = relabelling.get(usize::from(self.colours[index]))?;
            let choice = names[index..].iter().position(|free| free == name)?;
            names[index..=index + choice].rotate_right(1);
            Some(choice)
        };

        let mut number = 0u128;
        let mut first = 0;
        for &size in &self.blocks {
            let free = self.q - first;
            let earliest = choose(first)?;
            let mut digit = 0u128;
            for index in 1..size {
                let choice = choose(first + index)?.checked_sub(earliest)?;
                let later = (free - earliest - index) as u128;
                digit = digit.checked_mul(later)?.checked_add(choice as u128)?;
            }
            for passed in 0..earliest {
                digit = digit.checked_add(arrangements(free - passed - 1, size - 1))?;
            }
            let ways = arrangements(free, size) / size as u128;
            number = u64::try_from(number.checked_mul(ways)?.checked_add(digit)?).ok()?.into();
            first += size;
        }
        Some(number as u64)
    }

    /// Finds the numbered relabelling that turns the word into a shift of `ring`. Returns it, and
    /// the place in `ring` where the relabelled word starts. `start` is any place from which `ring`
    /// reads as some relabelling of the word.
    pub(crate) fn find(&self, ring: &[u16], start: usize) -> (Vec<u16>, usize) {
        let n = ring.len();
        let mut ranks = Vec::from_iter(0..self.colours.len());
        (0..).zip(&self.colours).for_each(|(rank, &colour)| ranks[usize::from(colour)] = rank);
        let rank = |name: u16| ranks.get(usize::from(name)).map_or(name.into(), |&rank| rank);
        let name =
            |start: usize, colour: u16| ring[(start + self.first_places[usize::from(colour)]) % n];
        let ranked = |start| self.colours.iter().map(move |&colour| rank(name(start, colour)));

        let starts = (start % self.pattern_period..n).step_by(self.pattern_period);
        let start = starts.min_by(|&a, &b| ranked(a).cmp(ranked(b))).unwrap_or(start);
        ((0..self.colours.len()).map(|colour| name(start, colour as u16)).collect(), start)
    }

    /// Returns the word's own names in order of rank, followed by the first `unused` other names.
    fn names(&self, unused: usize) -> Vec<u16> {
        let others = (self.colours.len()..self.q).take(unused).map(|name| name as u16);
        self.colours.iter().copied().chain(others).collect()
    }
}

/// The number of ways to give `colours` colours different names out of `names`, or the greatest
/// `u128` if there are more.
fn arrangements(names: usize, colours: usize) -> u128 {
    let mut factors = (0..colours).map(|named| names.saturating_sub(named) as u128);
    factors.try_fold(1, u128::checked_mul).unwrap_or(u128::MAX)
}

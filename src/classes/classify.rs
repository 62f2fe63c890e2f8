//! Finding the necklace class of a word: the class's *representative* (its least member), and the
//! shift and scalar that turn the word into the representative. One shift multiplies a word by x
//! modulo xⁿ − λ.

use std::cmp::Ordering;
use std::sync::Arc;

use num_integer::Integer;

use super::class::{Class, Member};
use super::images::recolouring;
use super::symmetry::WordSymmetry;
use crate::ordinary::{Reading, Symmetries, rings};

/// A word's class, and how to get from the word to the class's representative:
/// representative = scalar · x^shift · word, modulo xⁿ − λ. If a word and its reversal count as
/// equivalent, the word may have to be [reversed](Classified::is_reversed) first. Under the reverse
/// complement, or with unlabelled colours, it may have to be [recoloured](Classified::recolouring).
#[derive(Clone, Debug)]
pub struct Classified {
    class: Class,
    shift: u64,
    scalar: u16,
    reversed: bool,
    recolouring: Option<Vec<(u16, u16)>>,
}

impl Classified {
    /// The word's class.
    pub fn class(&self) -> &Class {
        &self.class
    }

    /// How many times the word is shifted on the way to its representative. It is less than
    /// ord(λ)·n.
    pub fn shift(&self) -> u64 {
        self.shift
    }

    /// The scalar by which the shifted word is multiplied to give its representative. It is 1 if
    /// the classes are taken under shifts only, without scaling.
    pub fn scalar(&self) -> u64 {
        self.scalar.into()
    }

    /// Whether the word must be reversed, before it is shifted and scaled, to reach its
    /// representative.
    pub fn is_reversed(&self) -> bool {
        self.reversed
    }

    /// How the word's colours must be changed to reach its representative: a pair (old, new) for
    /// each colour in the word, ascending. `None` if no colour changes.
    ///
    /// ```
    /// use necklaces::{Category, Problem, Restriction, Word, classes::Classes};
    ///
    /// let problem = Problem::new(3, 3, 1, Category::Plain)?;
    /// let classes = Classes::restricted(&problem, &Restriction::default().with_unlabelled(true))?;
    /// let found = classes.classify(&Word::new(&problem, &[0, 2, 2])?)?;
    /// assert_eq!(found.class().representative().coefficients(), [0, 0, 1]);
    /// assert_eq!((found.shift(), found.recolouring()), (1, Some(&[(0, 1), (2, 0)][..])));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn recolouring(&self) -> Option<&[(u16, u16)]> {
        self.recolouring.as_deref()
    }

    /// Returns the classified word as a [`Member`] of its class, which says how to get the word
    /// from the representative by shifting, scaling, reversing and recolouring.
    pub fn member(&self) -> Member {
        let symmetry = &self.class.symmetry;
        let undone = u64::from(symmetry.tables.inv(self.scalar)) - 1;
        let member = self.class.member(symmetry.problem.shifts() as u64 - self.shift, undone);
        let member = if self.reversed { member.mirrored() } else { member };
        let Some(runs) = self.class.runs() else { return member };

        let changes = self.recolouring().unwrap_or_default();
        let mut undone = Vec::from_iter(changes.iter().map(|&(old, new)| (new, old)));
        undone.sort_unstable();
        let old = |&new: &u16| {
            undone.binary_search_by_key(&new, |change| change.0).map_or(new, |at| undone[at].1)
        };
        let word = Vec::from_iter(member.word.coefficients().iter().map(old));
        runs.member_for(&word).unwrap_or(member)
    }
}

/// Finds the class of `word`. If a word and its reversal count as equivalent, it classifies both,
/// and keeps the smaller representative.
pub(super) fn classify(symmetry: &Arc<WordSymmetry>, word: &[u16]) -> Classified {
    if let Some(symmetries) = &symmetry.ordinary {
        return with_recolouring(symmetry, symmetries, word);
    }
    let forward = without_mirror(symmetry, word);
    if !symmetry.restriction.is_mirrored() {
        return forward;
    }
    let backward = without_mirror(symmetry, &word.iter().rev().copied().collect::<Vec<_>>());
    let order = forward.class.representative().cmp(backward.class.representative());
    let least = if order.is_le() { forward } else { Classified { reversed: true, ..backward } };
    Classified { class: least.class.with_image(order.is_ne()), ..least }
}

/// Finds the class of an ordinary necklace, under a restriction that is about colours.
fn with_recolouring(
    symmetry: &Arc<WordSymmetry>,
    symmetries: &Symmetries,
    word: &[u16],
) -> Classified {
    let (least, made) = symmetries.least(word);
    let turned = symmetries.read(word, Reading { complements: false, ..made.reading });
    let period = rings::period(&least);
    Classified {
        recolouring: recolouring(&rings::rotated(&turned, made.shifts), &least),
        class: Class::new(symmetry, least, period),
        shift: made.shifts as u64,
        scalar: 1,
        reversed: made.reading.reverses,
    }
}

/// Finds the class of `word` under shifts and scaling alone, without reversal.
fn without_mirror(symmetry: &Arc<WordSymmetry>, word: &[u16]) -> Classified {
    // The least member starts with the word's longest run of zeros, followed by a digit that is
    // scaled to be as small as possible. So only the shifts that start at such a run are compared.
    let n = symmetry.n;
    let continued = [word, &symmetry.moved(word, n, 0)].concat();
    let mut zeros_from = vec![0; 2 * n + 1];
    for at in (0..2 * n).rev().filter(|&at| continued[at] == 0) {
        zeros_from[at] = zeros_from[at + 1] + 1;
    }
    let zeros = zeros_from[..n].iter().copied().max().unwrap_or(0);
    if zeros >= n {
        return Classified {
            class: Class::new(symmetry, word.into(), 0),
            shift: 0,
            scalar: 1,
            reversed: false,
            recolouring: None,
        };
    }

    let multiplier = |shift: usize| symmetry.lowest[usize::from(continued[shift + zeros])].1;
    let candidate = |shift: usize| {
        let multiplier = multiplier(shift);
        continued[shift..shift + n].iter().map(move |&digit| symmetry.times(multiplier, digit))
    };
    let mut starts = (0..n).filter(|&shift| zeros_from[shift] == zeros);
    let mut best = starts.next().unwrap_or(0);
    let mut period = n;
    for shift in starts {
        match candidate(shift).cmp(candidate(best)) {
            Ordering::Less => best = shift,
            Ordering::Greater => {}
            Ordering::Equal => {
                period = shift - best;
                break;
            }
        }
    }

    let class = Class::new(symmetry, candidate(best).collect(), period);
    if symmetry.problem.category().is_scaled() {
        return Classified {
            class,
            shift: best as u64,
            scalar: symmetry.tables.exp(multiplier(best)),
            reversed: false,
            recolouring: None,
        };
    }
    // Without scaling the multiplier is some λ^e, which is the same as e·n further shifts.
    let order = symmetry.problem.order() as i64;
    let index = i64::from(symmetry.units()) / order;
    let inverse = (i64::from(symmetry.twist) / index).extended_gcd(&order).x;
    let laps = (i64::from(multiplier(best)) / index * inverse).rem_euclid(order);
    Classified {
        class,
        shift: best as u64 + laps as u64 * n as u64,
        scalar: 1,
        reversed: false,
        recolouring: None,
    }
}

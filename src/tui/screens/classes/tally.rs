//! Sorts the classes by size and by weight, by listing them in the background. The charts need this
//! when the restriction is about colours, since most such restrictions have no formulas for them.

use std::collections::{BTreeMap, BTreeSet};

use necklaces::classes::{Class, Classes};
use necklaces::{BigUint, Control, Result};

/// The most beads that all the classes' representatives may have, if the classes are to be sorted.
const MOST_BEADS: u64 = 50_000_000;

/// The number of classes with each size, and with each weight.
#[derive(Default)]
pub struct Tally {
    pub sizes: BTreeMap<BigUint, u64>,
    /// A class is counted under every weight that one of its members has.
    pub weights: BTreeMap<u64, u64>,
}

impl Tally {
    /// Whether a list of `total` classes is short enough to be sorted.
    pub fn is_feasible(classes: &Classes, total: &BigUint) -> bool {
        total * classes.problem().n() <= MOST_BEADS.into()
    }

    /// Lists and sorts the classes. Fails if `control` is cancelled.
    pub fn new(classes: &Classes, control: &Control) -> Result<Self> {
        let mut tally = Self::default();
        let mut list = classes.iter();
        while let Some(class) = list.try_next(control)? {
            *tally.sizes.entry(class.exact_size()).or_default() += 1;
            for weight in weights(&class, classes) {
                *tally.weights.entry(weight).or_default() += 1;
            }
        }
        Ok(tally)
    }
}

/// Returns the weights of the members of `class`. Each comes from a colour that some symmetry turns
/// into 0, and is the number of the representative's beads that have other colours.
fn weights(class: &Class, classes: &Classes) -> BTreeSet<u64> {
    let beads = class.representative().coefficients();
    let restriction = classes.restriction();
    let q = classes.problem().q();
    let mut zeros = vec![0];
    if restriction.is_unlabelled() {
        // The representative uses the lowest colours. The next one stands for all the unused ones.
        let highest = beads.iter().max().map_or(0, |&colour| u64::from(colour));
        zeros.extend(1..q.min(highest + 2));
    } else if restriction.is_reverse_complemented() {
        zeros.push(restriction.partner(0, q));
    }
    let weight = |zero| beads.iter().filter(|&&bead| u64::from(bead) != zero).count() as u64;
    zeros.into_iter().map(weight).collect()
}

//! A restriction on ordinary necklaces, in the form in which the search tests it.

use super::avoided::Avoided;
use super::quota::Quota;
use super::symmetries::Symmetries;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// The symmetries and conditions of a search for least words, with the tables that test them. If
/// the restriction sets a period below n, they describe one period, which each word repeats.
#[derive(Debug)]
pub(crate) struct Rules {
    /// The length of the rings that are searched for: the required period, or else n.
    pub(crate) beads: usize,
    /// The length of the whole words.
    pub(super) n: usize,
    /// The number of colours that a least word can have. It is q, but at most `beads` if the
    /// colours are unlabelled.
    pub(crate) colours: usize,
    pub(crate) symmetries: Symmetries,
    /// Whether the period, the weight or the content is one that no word has.
    pub(super) is_impossible: bool,
    /// Whether a ring is excluded if it repeats a shorter one.
    pub(super) is_aperiodic: bool,
    pub(super) forbids_equal_neighbours: bool,
    pub(super) avoided: Avoided,
    /// The required weight or content, if there is one.
    pub(super) quota: Option<Quota>,
}

impl Rules {
    /// Prepares the search for a restriction that has been checked, on words that are short enough
    /// to list.
    pub(crate) fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let n = problem.n() as usize;
        let q = problem.q() as usize;
        let period = restriction.fixed_period(problem);
        let beads = period.filter(|&period| period > 0).map_or(n, |period| period as usize);
        let segment = restriction.divided((n / beads) as u64).filter(|segment| {
            period != Some(0) && segment.weight().is_none_or(|weight| weight <= beads as u64)
        });

        let symmetries = Symmetries::new(problem, restriction);
        let mut rules = Self {
            beads,
            n,
            colours: if symmetries.is_unlabelled { q.min(beads) } else { q },
            is_impossible: segment.is_none(),
            is_aperiodic: period.is_some(),
            forbids_equal_neighbours: restriction.forbids_equal_neighbours(problem),
            avoided: Avoided::new(restriction.avoided(), &symmetries, q),
            symmetries,
            quota: None,
        };
        rules.quota = segment.and_then(|segment| Quota::new(&segment, &rules, q));
        rules
    }

    /// The most beads of one colour that the conditions allow in a row, if they set a limit.
    pub(super) fn longest_run(&self, colour: u16) -> Option<usize> {
        let is_run = |word: &&Vec<u16>| {
            let colour = if self.symmetries.is_unlabelled { word[0] } else { colour };
            word.iter().all(|&bead| bead == colour)
        };
        let limits = self.avoided.words.iter().filter(is_run).map(|word| word.len() - 1);
        limits.chain(self.forbids_equal_neighbours.then_some(1)).min()
    }
}

//! Generates the least word of each class of ordinary necklaces that meets a restriction, by
//! testing every necklace.

use super::symmetries::{RingMove, Symmetries};
use crate::control::Control;
use crate::error::Result;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// A cursor over the least words of the classes that meet a restriction, in ascending order.
pub(crate) struct Search {
    problem: Problem,
    restriction: Restriction,
    symmetries: Symmetries,
    word: Vec<u16>,
    has_started: bool,
}

impl Search {
    pub(crate) fn new(problem: &Problem, restriction: &Restriction) -> Self {
        Self {
            problem: problem.clone(),
            restriction: restriction.clone(),
            symmetries: Symmetries::new(problem, restriction),
            word: vec![0; problem.n() as usize],
            has_started: false,
        }
    }

    /// Returns the next least word, or `None` if there is no more.
    pub(crate) fn next(&mut self, control: &Control) -> Result<Option<&[u16]>> {
        let n = self.word.len();
        loop {
            control.check()?;
            let mut period = 1;
            if std::mem::replace(&mut self.has_started, true) {
                let can_grow = |&bead: &u16| u64::from(bead) + 1 < self.problem.q();
                let Some(last) = self.word.iter().rposition(can_grow) else { return Ok(None) };
                self.word[last] += 1;
                period = last + 1;
                (period..n).for_each(|at| self.word[at] = self.word[at - period]);
            }
            let wanted = self.restriction.fixed_period(&self.problem).unwrap_or(period as u64);
            if n.is_multiple_of(period) && wanted == period as u64 && self.is_wanted() {
                return Ok(Some(&self.word));
            }
        }
    }

    /// Whether the current necklace is the least word of a class that meets the conditions.
    fn is_wanted(&self) -> bool {
        let word = &self.word[..];
        let n = word.len();
        let images = || self.symmetries.moves(n).map(|m| self.symmetries.image(word, m));
        if images().any(|image| image.lt(word.iter().copied())) {
            return false;
        }
        let has_equal_neighbours = (0..n).any(|at| word[at] == word[(at + 1) % n]);
        if self.restriction.forbids_equal_neighbours(&self.problem) && has_equal_neighbours {
            return false;
        }
        let images: Vec<Vec<u16>> = images().map(Iterator::collect).collect();
        let identity = RingMove { start: 0, reverses: false, complements: false };
        let occurs = |avoided: &Vec<u16>| {
            let start = |image: &Vec<u16>| {
                Vec::from_iter(image.iter().copied().cycle().take(avoided.len()))
            };
            images.iter().any(|image| self.symmetries.image(avoided, identity).eq(start(image)))
        };
        !self.restriction.avoided().iter().any(occurs)
            && images.iter().any(|image| self.has_content(image))
    }

    /// Whether `word` has the required weight or content, after any allowed change of labels.
    fn has_content(&self, word: &[u16]) -> bool {
        let mut beads = vec![0; self.problem.q() as usize];
        word.iter().for_each(|&bead| beads[usize::from(bead)] += 1);
        let is_unlabelled = self.restriction.is_unlabelled();
        if let Some(mut content) = self.restriction.content().map(Vec::from) {
            if is_unlabelled {
                content.sort_unstable();
                beads.sort_unstable();
            }
            return content == beads;
        }
        let zeros = if is_unlabelled { &beads[..] } else { &beads[..1] };
        self.restriction
            .weight()
            .is_none_or(|weight| zeros.iter().any(|zeros| self.problem.n() - zeros == weight))
    }
}

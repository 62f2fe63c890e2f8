//! Generates the least word of each class of ordinary necklaces that meets a restriction, by
//! testing every necklace.

use super::exclusion::exclusion;
use super::symmetries::Symmetries;
use crate::control::Control;
use crate::error::Result;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// A cursor over the least words of the classes that meet a restriction.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    problem: Problem,
    restriction: Restriction,
    symmetries: Symmetries,
    word: Vec<u16>,
    periods: Vec<usize>,
    step: i32,
}

impl Search {
    pub(crate) fn new(problem: &Problem, restriction: &Restriction, descending: bool) -> Self {
        Self {
            problem: problem.clone(),
            restriction: restriction.clone(),
            symmetries: Symmetries::new(problem, restriction),
            word: vec![0; problem.n() as usize],
            periods: vec![1; problem.n() as usize + 1],
            step: if descending { -1 } else { 1 },
        }
    }

    pub(crate) fn word(&self) -> &[u16] {
        &self.word
    }

    pub(crate) fn seek(&mut self, word: &[u16], control: &Control) -> Result<bool> {
        let last = word.len() - 1;
        let at = (0..last).find(|&at| !self.place(at, word[at])).unwrap_or(last);
        self.search(at, word[at].into(), control)
    }

    pub(crate) fn advance(&mut self, control: &Control) -> Result<bool> {
        let last = self.word.len() - 1;
        self.search(last, i32::from(self.word[last]) + self.step, control)
    }

    fn place(&mut self, at: usize, bead: u16) -> bool {
        let least = if at == 0 { 0 } else { self.word[at - self.periods[at]] };
        self.word[at] = bead;
        self.periods[at + 1] = if bead > least { at + 1 } else { self.periods[at] };
        bead >= least
    }

    fn search(&mut self, mut at: usize, mut bead: i32, control: &Control) -> Result<bool> {
        let q = self.problem.q() as i32;
        loop {
            control.check()?;
            if !(0..q).contains(&bead) {
                let Some(earlier) = at.checked_sub(1) else { return Ok(false) };
                at = earlier;
                bead = self.word[at].into();
            } else if self.place(at, bead as u16) {
                if at + 1 < self.word.len() {
                    (at, bead) = (at + 1, if self.step > 0 { 0 } else { q - 1 });
                    continue;
                }
                if self.symmetries.least(&self.word).0 == self.word
                    && exclusion(&self.problem, &self.restriction, &self.symmetries, &self.word)
                        .is_none()
                {
                    return Ok(true);
                }
            }
            bead += self.step;
        }
    }
}

//! The members of a class of ordinary necklaces whose restriction is [about
//! colours](crate::Restriction::is_about_colours). Such a class is made of *runs*, each of which is
//! all the shifts of one *image* of the representative. An image is reversed, recoloured, or both.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::class::Member;
use crate::ordinary::{Reading, Relabellings, Symmetries, rings};
use crate::problem::Problem;
use crate::words::Word;

/// The images of a representative that are different necklaces. They are numbered by reading, and
/// then by relabelling.
#[derive(Clone, Debug)]
pub(super) struct Images {
    /// The readings that give different necklaces, however any unlabelled colours are renamed.
    readings: Vec<Reading>,
    /// The ways to rename the colours, if they are unlabelled.
    relabellings: Option<Relabellings>,
    /// The number of images with each reading.
    for_each_reading: BigUint,
}

/// A class's [`Images`], with everything else that is needed to make its members.
pub(super) struct Runs<'a> {
    pub(super) images: &'a Images,
    pub(super) symmetries: &'a Symmetries,
    pub(super) problem: &'a Problem,
    pub(super) representative: &'a [u16],
    /// The number of words in each run.
    pub(super) period: usize,
}

impl Images {
    pub(super) fn new(symmetries: &Symmetries, representative: &[u16], q: usize) -> Self {
        let mut readings = Vec::new();
        let mut patterns: Vec<Vec<u16>> = Vec::new();
        for &reading in &symmetries.readings {
            let pattern = symmetries.pattern(representative, reading);
            if patterns.iter().all(|other| rings::shifts_between(other, &pattern).is_none()) {
                readings.push(reading);
                patterns.push(pattern);
            }
        }
        let relabellings = symmetries.is_unlabelled.then(|| Relabellings::new(representative, q));
        let for_each_reading = relabellings.as_ref().map_or(1u8.into(), Relabellings::count);
        Self { readings, relabellings, for_each_reading }
    }

    /// The number of images, which is the number of runs.
    pub(super) fn count(&self) -> BigUint {
        &self.for_each_reading * self.readings.len()
    }

    /// The number of images with each reading, or the greatest `u64` if there are more.
    fn numbered_for_each_reading(&self) -> u64 {
        self.for_each_reading.to_u64().unwrap_or(u64::MAX)
    }
}

impl Runs<'_> {
    /// Returns the member that is made by shifting the representative `shift` times, and then
    /// taking image number `run`.
    pub(super) fn member(&self, run: u64, shift: usize) -> Member {
        let for_each_reading = self.images.numbered_for_each_reading();
        let reading = self.images.readings[(run / for_each_reading) as usize];
        let relabelling = self.images.relabellings.as_ref();
        let relabelling = relabelling.map(|all| all.nth(run % for_each_reading));
        self.image(reading, relabelling.as_deref(), shift)
    }

    /// Returns `word`, which must belong to the class, as one of its members.
    pub(super) fn member_for(&self, word: &[u16]) -> Option<Member> {
        let pattern = self.symmetries.pattern(self.representative, Reading::default());
        let (reading, start) = self.images.readings.iter().find_map(|&reading| {
            let read = self.symmetries.pattern(word, reading);
            Some((reading, rings::shifts_between(&read, &pattern)?))
        })?;
        let (relabelling, start) = match &self.images.relabellings {
            Some(all) => {
                let (relabelling, start) = all.find(&self.symmetries.read(word, reading), start);
                (Some(relabelling), start)
            }
            None => (None, start),
        };
        Some(self.image(reading, relabelling.as_deref(), (word.len() - start) % self.period))
    }

    /// Returns the number of the run that holds `member`, or `None` if that is 2⁶⁴ or more.
    pub(super) fn run_of(&self, member: &Member) -> Option<u64> {
        let Some(relabellings) = &self.images.relabellings else {
            let shift = member.shift as usize % self.period;
            let holds = |&run: &u64| self.member(run, shift) == *member;
            return (0..self.images.readings.len() as u64).find(holds);
        };
        let number = match &member.recolouring {
            Some(changes) => relabellings.number(&Vec::from_iter(changes.iter().map(|c| c.1)))?,
            None => 0,
        };
        number.checked_add(u64::from(member.reversed) * self.images.numbered_for_each_reading())
    }

    /// Returns the member that is made by shifting the representative, renaming its colours if
    /// there is a `relabelling`, and then applying `reading`.
    fn image(&self, reading: Reading, relabelling: Option<&[u16]>, shift: usize) -> Member {
        let shifted = rings::rotated(self.representative, shift);
        let recoloured = match relabelling {
            Some(names) => shifted.iter().map(|&colour| names[usize::from(colour)]).collect(),
            None => self.symmetries.read(&shifted, Reading { reverses: false, ..reading }),
        };
        let member = Member {
            recolouring: recolouring(&shifted, &recoloured),
            word: Word::from_digits(self.problem, recoloured),
            shift: shift as u64,
            multiple: 0,
            scalar: 1,
            reversed: false,
        };
        if reading.reverses { member.mirrored() } else { member }
    }
}

/// Returns the change of colours that turns `from` into `to`, as a pair (old, new) for each colour
/// in `from`, ascending. Returns `None` if the words are equal.
pub(super) fn recolouring(from: &[u16], to: &[u16]) -> Option<Vec<(u16, u16)>> {
    (from != to).then(|| {
        let mut changes = Vec::from_iter(from.iter().copied().zip(to.iter().copied()));
        changes.sort_unstable();
        changes.dedup();
        changes
    })
}

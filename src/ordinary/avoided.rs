//! Noticing the words to avoid, and their images under the symmetries, as a ring is built bead by
//! bead.
//!
//! With labelled colours, an automaton reads the beads. With unlabelled colours a word can have too
//! many images for that, so the ring's last beads are compared with each word by their
//! [distances](rings::distances).

use super::automaton::Automaton;
use super::rings;
use super::symmetries::Symmetries;

/// The words that may not occur in a ring, with the tables that find them.
#[derive(Debug)]
pub(super) struct Avoided {
    /// The words to avoid, under each of the symmetries' readings.
    pub(super) words: Vec<Vec<u16>>,
    /// How many beads come before the last in the longest word.
    pub(super) memory: usize,
    /// The automaton for the words. With unlabelled colours, it accepts everything.
    automaton: Automaton,
    /// The automaton's letter for each colour. The colours that are in no word share letter 0.
    letters: Vec<u16>,
    /// With unlabelled colours, the distances of each word.
    pub(super) patterns: Vec<Vec<u16>>,
}

impl Avoided {
    pub(super) fn new(avoided: &[Vec<u16>], symmetries: &Symmetries, q: usize) -> Self {
        let mut words = Vec::new();
        for &reading in &symmetries.readings {
            words.extend(avoided.iter().map(|word| symmetries.read(word, reading)));
        }
        words.sort_unstable();
        words.dedup();
        let (literal, renamed) =
            words.split_at(if symmetries.is_unlabelled { 0 } else { words.len() });

        let mut letters = vec![0; q];
        let mut last_letter = 0;
        let mut letter = |&colour: &u16| {
            if letters[usize::from(colour)] == 0 {
                last_letter += 1;
                letters[usize::from(colour)] = last_letter;
            }
            usize::from(letters[usize::from(colour)])
        };
        let spelled =
            Vec::from_iter(literal.iter().map(|word| word.iter().map(&mut letter).collect()));

        let mut patterns = Vec::from_iter(renamed.iter().map(|word| rings::distances(word)));
        patterns.sort_unstable();
        patterns.dedup();
        Self {
            memory: words.iter().map(|word| word.len() - 1).max().unwrap_or(0),
            automaton: Automaton::new(usize::from(last_letter) + 1, &spelled),
            words,
            letters,
            patterns,
        }
    }

    /// Returns the automaton's state after reading `bead` in `state`, or `None` if that completes a
    /// word to avoid.
    #[inline]
    pub(super) fn step(&self, state: u16, bead: u16) -> Option<u16> {
        let letter = self.letters[usize::from(bead)];
        self.automaton.step(state.into(), letter.into()).map(|state| state as u16)
    }

    /// Whether a word with these distances ends with a relabelling of a word to avoid.
    #[inline]
    pub(super) fn ends(&self, distances: &[u16]) -> bool {
        self.patterns.iter().any(|pattern| {
            let start = distances.len().checked_sub(pattern.len());
            start.is_some_and(|start| rings::is_relabelling(pattern, &distances[start..]))
        })
    }
}

//! Lists every word and class of a small necklace-counting problem, for the Step screen.
//!
//! A *move* shifts and scales a word, and a *class* is an orbit of words under the moves. The
//! counting algorithm tests each move in turn. A *match* is a move that fixes (leaves unchanged)
//! some nonzero word.
//!
//! This is the data behind the grid of words and the pane "Fixed words, class by class".

use necklaces::classes::{Class, Classes};
use necklaces::count::{Jump, Step, Stepper};
use necklaces::{Control, Move, Problem, Word};

/// If a problem has at most this many words, they are enumerated and drawn individually.
const MOST_WORDS: u64 = 2_500;

/// All the words of a small problem, sorted into classes, with the classes that each match fixes.
pub struct AllWords {
    /// Every class, starting with the class of the zero word.
    pub classes: Vec<Class>,
    /// Every word in ascending order, paired with the index of its class in `classes`.
    pub words: Vec<(Word, usize)>,
    /// For each match, (the number of the algorithm's step that tests it, the indices of the
    /// nonzero classes that it fixes). A move that fixes one word of a class fixes every word of
    /// that class.
    matches: Vec<(u128, Vec<usize>)>,
}

/// Returns the move that the algorithm is testing at its current step, or `None` if the step is not
/// a test.
pub fn tested_move(stepper: &Stepper) -> Option<Move> {
    let Step::Test { t, k, .. } = stepper.current()? else { return None };
    Move::new(stepper.problem(), k, t).ok()
}

/// Returns qⁿ, the number of words of length n over q symbols, or `None` if it overflows a `u64`.
pub fn word_count(problem: &Problem) -> Option<u64> {
    problem.q().checked_pow(problem.n().try_into().ok()?)
}

impl AllWords {
    /// Enumerates the words of the stepper's problem, and finds every match by running a copy of
    /// the stepper from start to end. Returns `None` if there are more than [`MOST_WORDS`] words.
    pub fn of(stepper: &Stepper) -> Option<Self> {
        word_count(stepper.problem()).filter(|&words| words <= MOST_WORDS)?;
        let classes: Vec<Class> = Classes::new(stepper.problem()).ok()?.iter().collect();
        let members = classes
            .iter()
            .enumerate()
            .flat_map(|(index, class)| class.members().map(move |word| (word, index)));
        let mut words: Vec<_> = members.collect();
        words.sort_unstable();

        let mut run = stepper.clone();
        let mut matches = Vec::new();
        let control = Control::new();
        run.jump(Jump::Start, &control).ok()?;
        while let Some(tested) =
            run.jump(Jump::NextMatch, &control).ok().and_then(|()| tested_move(&run))
        {
            let is_fixed =
                |&index: &usize| tested.factor_on(classes[index].representative()) == Ok(Some(1));
            matches.push((run.position(), (1..classes.len()).filter(is_fixed).collect()));
        }
        Some(Self { classes, words, matches })
    }

    /// Returns a class to use as an example in explanations. If possible, it avoids the first two
    /// classes, which are those of the trivial words 0…00 and 0…01.
    pub fn typical_class(&self) -> Option<&Class> {
        self.classes.get(2).or(self.classes.last())
    }

    /// Returns the indices of the nonzero classes that the current step's move fixes, in ascending
    /// order. The slice is empty unless the step is a match.
    pub fn fixed_now(&self, stepper: &Stepper) -> &[usize] {
        let found =
            self.matches.binary_search_by_key(&stepper.position(), |&(position, _)| position);
        found.map_or(&[], |index| &self.matches[index].1)
    }

    /// Returns, for each class, how many of the matches up to the current step fix its words. The
    /// entry for the zero word's class is always 0.
    pub fn times_fixed(&self, stepper: &Stepper) -> Vec<u64> {
        let mut times = vec![0; self.classes.len()];
        let so_far =
            self.matches.iter().take_while(|(position, _)| *position <= stepper.position());
        so_far.flat_map(|(_, fixed)| fixed).for_each(|&index| times[index] += 1);
        times
    }
}

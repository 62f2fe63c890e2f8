//! Every word and class of a small problem, and which classes each match fixes.
//!
//! This is the data behind the Step screen's grid of words and its "Fixed words, class by class"
//! pane. A *match* is a move that fixes some nonzero word.

use necklaces::classes::{Class, Classes};
use necklaces::count::{Jump, Step, Stepper};
use necklaces::{Control, Move, Problem, Word};

/// The largest number of words, qⁿ, for which the words are enumerated and drawn individually.
const MOST_WORDS: u64 = 2_500;

/// All the words of a small problem, sorted into classes, with the classes that each match fixes.
pub struct AllWords {
    /// Every class, starting with the class of the zero word.
    pub classes: Vec<Class>,
    /// Every word in ascending order, paired with the index of its class in `classes`.
    pub words: Vec<(Word, usize)>,
    /// For each match, its position in the run and the indices of the nonzero classes that it
    /// fixes. A move that fixes one word of a class fixes every word of that class.
    matches: Vec<(u128, Vec<usize>)>,
}

/// Returns the move that the current step tests, or `None` if the step is not a test or the problem
/// is too large for a [`Move`].
pub fn tested_move(stepper: &Stepper) -> Option<Move> {
    let Step::Test { t, k, .. } = stepper.current()? else { return None };
    Move::new(stepper.problem(), k, t).ok()
}

/// Returns the number of words, qⁿ, or `None` if it overflows a `u64`.
pub fn word_count(problem: &Problem) -> Option<u64> {
    problem.q().checked_pow(problem.n().try_into().ok()?)
}

impl AllWords {
    /// Enumerates the words of the stepper's problem, and replays a copy of the run to find every
    /// match. Returns `None` if there are more than [`MOST_WORDS`] words.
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

    /// Returns a class to use as an example. The classes of the words 0 and 1 are skipped if there
    /// is any other.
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

    /// Returns, for each class, how many of the matches so far have fixed it. The zero class gets
    /// 0.
    pub fn times_fixed(&self, stepper: &Stepper) -> Vec<u64> {
        let mut times = vec![0; self.classes.len()];
        let so_far =
            self.matches.iter().take_while(|(position, _)| *position <= stepper.position());
        so_far.flat_map(|(_, fixed)| fixed).for_each(|&index| times[index] += 1);
        times
    }
}

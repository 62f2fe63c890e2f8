//! All the words of a small problem, with their classes and the matches that fix them.

use necklaces::classes::{Class, Classes};
use necklaces::count::{Jump, Step, Stepper};
use necklaces::{Control, Move, Problem, Word};

/// More words than this are never drawn one by one.
const MOST_WORDS: u64 = 2_500;

pub struct Census {
    /// Every class, the zero word's first.
    pub classes: Vec<Class>,
    /// Each word in ascending order, with the index of its class.
    pub words: Vec<(Word, usize)>,
    /// Each match's position in the run, and the nonzero classes that it fixes. A move that fixes
    /// one word of a class fixes them all.
    matches: Vec<(u128, Vec<usize>)>,
}

/// The move that the current step tests.
pub fn tested_move(stepper: &Stepper) -> Option<Move> {
    let Step::Test { t, k, .. } = stepper.current()? else { return None };
    Move::new(stepper.problem(), k, t).ok()
}

/// qⁿ, if it fits.
pub fn word_count(problem: &Problem) -> Option<u64> {
    problem.q().checked_pow(problem.n().try_into().ok()?)
}

impl Census {
    /// There is none if there are too many words.
    pub fn of(stepper: &Stepper) -> Option<Self> {
        word_count(stepper.problem()).filter(|&words| words <= MOST_WORDS)?;
        let classes: Vec<Class> = Classes::new(stepper.problem()).ok()?.iter().collect();
        let members = classes
            .iter()
            .enumerate()
            .flat_map(|(index, class)| class.members().map(move |word| (word, index)));
        let mut words: Vec<_> = members.collect();
        words.sort_unstable();

        let (mut run, mut matches, control) = (stepper.clone(), Vec::new(), Control::new());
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

    /// A class to give as an example: the first after that of the word 1, if there is one.
    pub fn typical_class(&self) -> Option<&Class> {
        self.classes.get(2).or(self.classes.last())
    }

    /// The classes that the current step fixes.
    pub fn fixed_now(&self, stepper: &Stepper) -> &[usize] {
        let found =
            self.matches.binary_search_by_key(&stepper.position(), |&(position, _)| position);
        found.map_or(&[], |index| &self.matches[index].1)
    }

    /// For each class, how many of the matches so far have fixed it.
    pub fn times_fixed(&self, stepper: &Stepper) -> Vec<u64> {
        let mut times = vec![0; self.classes.len()];
        let so_far =
            self.matches.iter().take_while(|(position, _)| *position <= stepper.position());
        so_far.flat_map(|(_, fixed)| fixed).for_each(|&index| times[index] += 1);
        times
    }
}

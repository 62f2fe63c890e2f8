//! The numbers and examples that are quoted in the *lesson*, the Step screen's tutorial on counting
//! necklaces.
//!
//! A *move* shifts a word of length n by i places and scales it by t. A *class* is an orbit of
//! words under the moves. A *match* is a move that fixes some nonzero word.
//!
//! The numbers and examples are computed once for each problem.

use std::rc::Rc;

use necklaces::classes::{Class, Classes};
use necklaces::count::{Jump, Stepper, Summary, closed_form};
use necklaces::{Control, Move, Problem, Word};

use crate::common::text::ElementNames;
use crate::tui::draw::widgets::LETTERS;
use crate::tui::screens::step::all_words::tested_move;
use crate::tui::screens::step::moved_word::{sample_fixed_word, sample_word};

/// To find a match to use as an example, the lesson tries every i and every t from 1 up to this
/// number.
const MOVES_TRIED: u64 = 40;
/// The tables in the lesson have a column for each shift, move or full rotation of a word. They are
/// cut off after this many.
pub const MOST_COLUMNS: u64 = 16;
/// The lesson finds the matches for a shift by trying every scalar. If there are more scalars than
/// this, it does not look for those matches.
const MOST_SCALARS: u64 = 1_024;

/// The numbers, moves and sample words that the lesson quotes for one problem.
pub struct Facts {
    pub problem: Problem,
    pub names: Rc<ElementNames>,
    /// The sum in Burnside's lemma: the number of nonzero words that a move fixes, summed over all
    /// moves.
    pub count: Summary,
    /// The number of classes.
    pub classes: Summary,
    /// The match that the lesson uses as its example, or `None` if none could be built.
    pub matching: Option<Move>,
    /// The calculations that decide whether a move is a match, for i = 1, 2, … up to
    /// [`MOST_COLUMNS`]. All use the scalar t of the example in `matching`.
    pub tests: Vec<MatchTest>,
    /// The number of distinct values of gcd(n, i). The grouped counting algorithm puts the shifts
    /// into one group for each value.
    pub groups: usize,
    /// The example word and classes, or `None` if the parameters exceed the limits of [`Word`].
    pub samples: Option<Samples>,
}

/// The calculation that decides whether a move is a match. The condition is t^(n/g) · λ^(i/g) = 1,
/// where g = gcd(n, i) and λ is the constant of the constacyclic shift.
#[derive(Clone, Copy)]
pub struct MatchTest {
    pub t: u64,
    pub i: u64,
    /// gcd(n, i), the greatest common divisor of the word length and the number of shifts.
    pub g: u64,
    /// t^(n/g), where g = gcd(n, i). The move is a match if this times `lambda_exp` is 1.
    pub texp: u64,
    /// λ^(i/g), where λ is the constant of the constacyclic shift and g = gcd(n, i). The move is a
    /// match if this times `texp` is 1.
    pub lambda_exp: u64,
    /// `texp` times `lambda_exp`. The move is a match if this is 1.
    pub product: u64,
}

/// The word and the classes that the lesson uses as examples.
pub struct Samples {
    /// A word whose shifts are easy to follow by eye.
    pub word: Word,
    /// The class of the sample word.
    pub class: Class,
    /// The first few nonzero classes in ascending order. The lesson labels them a, b, c and so on,
    /// so there are no more of them than letters.
    pub first_classes: Vec<Class>,
    /// A class in which each word is fixed by several moves. If no such class was found, this is
    /// the class of the sample word.
    pub symmetric: Class,
}

impl Facts {
    pub fn new(stepper: &Stepper, names: Rc<ElementNames>) -> Self {
        let problem = stepper.problem();
        let matching = instructive_match(problem).or_else(|| first_match(stepper));
        let t = matching.as_ref().map_or(1, Move::scalar);
        let shifts = 1..=problem.shifts().min(MOST_COLUMNS.into()) as u64;
        Self {
            problem: problem.clone(),
            names,
            count: stepper.final_count().summary(),
            classes: closed_form(problem).summary(),
            tests: shifts
                .flat_map(|i| Move::new(problem, i, t))
                .map(|made| MatchTest::of(&made, problem))
                .collect(),
            groups: stepper.groups().len(),
            samples: Samples::of(problem, stepper.total_tests(), matching.as_ref()),
            matching,
        }
    }

    /// Returns the number of moves: the number of scalars times the number of shifts.
    pub fn moves(&self) -> u128 {
        u128::from(self.problem.scalars()) * self.problem.shifts()
    }

    /// Multiplies two elements of the problem's field. Plain necklaces may have an alphabet that is
    /// not a field, and then `a` or `b` must be 1.
    pub fn product(&self, a: u64, b: u64) -> u64 {
        product(&self.problem, a, b)
    }

    /// Raises an element of the problem's field to a power. Returns 1 if the alphabet is not a
    /// field, as can happen with plain necklaces.
    pub fn power(&self, base: u64, exponent: u64) -> u64 {
        power(&self.problem, base, exponent)
    }

    /// Returns the scalars t for which shifting `i` times and scaling by t is a match. Returns
    /// `None` if there are too many scalars to try.
    pub fn scalars_matching(&self, i: u64) -> Option<Vec<u64>> {
        let is_match = |&t: &u64| Move::new(&self.problem, i, t).is_ok_and(|made| made.is_match());
        let scalars = self.problem.scalars();
        (scalars <= MOST_SCALARS).then(|| (1..=scalars).filter(is_match).collect())
    }

    /// Returns the first few moves that fix the representative of a class, as pairs (shift i,
    /// scalar t).
    pub fn moves_fixing(&self, class: &Class) -> Vec<(u64, u64)> {
        let problem = &self.problem;
        let period = if problem.scalars() > 1 { class.shifts() } else { class.size() };
        let undoing = |i: u64| {
            let shifted = Move::new(problem, i, 1).ok()?;
            let factor = shifted.factor_on(class.representative()).ok()??;
            Some((i, problem.field().map_or(Ok(1), |field| field.inverse(factor)).ok()?))
        };
        let shifts = (period..=problem.shifts() as u64).step_by(period as usize);
        shifts.take(MOST_COLUMNS as usize).filter_map(undoing).collect()
    }
}

impl MatchTest {
    /// Carries out the calculation that decides whether the move `made` is a match.
    pub fn of(made: &Move, problem: &Problem) -> Self {
        let t = made.scalar();
        let i = made.shifts();
        let g = made.free_places();
        let texp = power(problem, t, problem.n() / g);
        let lambda_exp = power(problem, problem.lambda(), i / g);
        Self { t, i, g, texp, lambda_exp, product: product(problem, texp, lambda_exp) }
    }
}

/// Raises `base` to a power in the problem's field. Returns 1 if the alphabet is not a field, as
/// can happen with plain necklaces.
fn power(problem: &Problem, base: u64, exponent: u64) -> u64 {
    problem.field().and_then(|field| field.power(base, exponent).ok()).unwrap_or(1)
}

/// Multiplies two elements of the problem's field. Plain necklaces may have an alphabet that is not
/// a field, and then `a` or `b` must be 1.
fn product(problem: &Problem, a: u64, b: u64) -> u64 {
    problem.field().and_then(|field| field.product(a, b).ok()).unwrap_or(a.max(b))
}

impl Samples {
    /// Chooses the example word and classes. `moves` is the total number of moves, and `matching`
    /// is the lesson's example of a match. Returns `None` if the parameters exceed the limits of
    /// [`Word`].
    fn of(problem: &Problem, moves: u128, matching: Option<&Move>) -> Option<Self> {
        let classes = Classes::new(problem).ok()?;
        let word = sample_word(problem)?;
        let class_of = |word: &Word| Some(classes.classify(word).ok()?.class().clone());
        let class = class_of(&word)?;
        let fixed = matching.and_then(|found| class_of(&sample_fixed_word(problem, found)?));
        let is_symmetric = |class: &Class| (2..moves).contains(&class.size().into());
        let symmetric = [class.clone()].into_iter().chain(fixed).find(is_symmetric);
        Some(Self {
            symmetric: symmetric.unwrap_or(class.clone()),
            first_classes: classes.iter().skip(1).take(LETTERS).collect(),
            class,
            word,
        })
    }
}

/// Returns the first match that the stepper's counting algorithm finds. It searches from the
/// algorithm's start, whatever the stepper's current step is.
fn first_match(stepper: &Stepper) -> Option<Move> {
    let mut run = stepper.clone();
    for jump in [Jump::Start, Jump::NextMatch] {
        run.jump(jump, &Control::new()).ok()?;
    }
    tested_move(&run)
}

/// Looks for a match that makes a good example, among small values of i and t. The match must not
/// fix every word. If possible, the fixed word that illustrates it has at least two different
/// symbols, so that the shift is visible.
fn instructive_match(problem: &Problem) -> Option<Move> {
    let shifts = 1..=problem.shifts().min(MOVES_TRIED.into()) as u64;
    let with_scalars = |shifts| {
        (1..=problem.scalars().min(MOVES_TRIED)).map(move |t| Move::new(problem, shifts, t))
    };
    let is_instructive = |found: &Move| found.is_match() && found.free_places() < problem.n();
    let matches: Vec<Move> =
        shifts.flat_map(with_scalars).flatten().filter(is_instructive).collect();
    let has_two_colours =
        |word: Word| word.coefficients().windows(2).any(|pair| pair[0] != pair[1]);
    let best =
        matches.iter().find(|found| sample_fixed_word(problem, found).is_some_and(has_two_colours));
    best.or(matches.first()).cloned()
}

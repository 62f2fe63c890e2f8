//! What the lesson's pages are about, worked out once from the parameters.

use necklaces::classes::{Class, Classes};
use necklaces::count::{Jump, Stepper, Summary, closed_form};
use necklaces::{Control, Move, Problem, Word};

use crate::tui::draw::widgets::LETTERS;
use crate::tui::screens::step::census::tested_move;
use crate::tui::screens::step::trip::{sample_fixed_word, sample_word};

/// A match worth showing is looked for among this many shifts, and as many scalars.
const MOVES_TRIED: u64 = 40;
/// No table has more columns than this.
pub const MOST_COLUMNS: u64 = 16;
/// The matches of a shift are listed if there are no more scalars than this.
const MOST_SCALARS: u64 = 1_024;

pub struct Facts {
    pub problem: Problem,
    pub count: Summary,
    pub classes: Summary,
    /// The match that is shown.
    pub matching: Option<Move>,
    /// The tests of the first shifts, with that match's scalar.
    pub tests: Vec<Test>,
    /// How many groups the shifts fall into.
    pub groups: usize,
    /// There are none if the problem is too large for words.
    pub samples: Option<Samples>,
}

#[derive(Clone, Copy)]
pub struct Test {
    pub t: u64,
    pub i: u64,
    pub g: u64,
    pub texp: u64,
    pub lambda_exp: u64,
    pub product: u64,
}

pub struct Samples {
    pub word: Word,
    /// That word's class.
    pub class: Class,
    /// The first nonzero classes.
    pub first_classes: Vec<Class>,
    /// A class whose words have several moves that fix them, if one is at hand.
    pub symmetric: Class,
}

impl Facts {
    pub fn new(stepper: &Stepper) -> Self {
        let problem = stepper.problem();
        let matching = telling_match(problem).or_else(|| first_match(stepper));
        let t = matching.as_ref().map_or(1, Move::scalar);
        let shifts = 1..=problem.shifts().min(MOST_COLUMNS.into()) as u64;
        Self {
            problem: problem.clone(),
            count: stepper.final_count().summary(),
            classes: closed_form(problem).summary(),
            tests: shifts
                .flat_map(|i| Move::new(problem, i, t))
                .map(|made| Test::of(&made, problem))
                .collect(),
            groups: stepper.groups().len(),
            samples: Samples::of(problem, stepper.total_tests(), matching.as_ref()),
            matching,
        }
    }

    pub fn moves(&self) -> u128 {
        u128::from(self.problem.scalars()) * self.problem.shifts()
    }

    /// The product of two colours. Plain colours are only ever multiplied by 1.
    pub fn product(&self, a: u64, b: u64) -> u64 {
        product(&self.problem, a, b)
    }

    pub fn power(&self, base: u64, exponent: u64) -> u64 {
        power(&self.problem, base, exponent)
    }

    /// The scalars that make a match of a shift, unless they are too many to try.
    pub fn scalars_matching(&self, i: u64) -> Option<Vec<u64>> {
        let is_match = |&t: &u64| Move::new(&self.problem, i, t).is_ok_and(|made| made.is_match());
        let scalars = self.problem.scalars();
        (scalars <= MOST_SCALARS).then(|| (1..=scalars).filter(is_match).collect())
    }

    /// The first moves that fix the least word of a class, as (i, t).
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

impl Test {
    pub fn of(made: &Move, problem: &Problem) -> Self {
        let (t, i, g) = (made.scalar(), made.shifts(), made.free_places());
        let texp = power(problem, t, problem.n() / g);
        let lambda_exp = power(problem, problem.lambda(), i / g);
        Self { t, i, g, texp, lambda_exp, product: product(problem, texp, lambda_exp) }
    }
}

fn power(problem: &Problem, base: u64, exponent: u64) -> u64 {
    problem.field().and_then(|field| field.power(base, exponent).ok()).unwrap_or(1)
}

fn product(problem: &Problem, a: u64, b: u64) -> u64 {
    problem.field().and_then(|field| field.product(a, b).ok()).unwrap_or(a.max(b))
}

impl Samples {
    fn of(problem: &Problem, moves: u128, matching: Option<&Move>) -> Option<Self> {
        let (classes, word) = (Classes::new(problem).ok()?, sample_word(problem)?);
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

fn first_match(stepper: &Stepper) -> Option<Move> {
    let mut run = stepper.clone();
    for jump in [Jump::Start, Jump::NextMatch] {
        run.jump(jump, &Control::new()).ok()?;
    }
    tested_move(&run)
}

/// A short match that leaves some word changed, at best one whose fixed word is seen to move on the way.
fn telling_match(problem: &Problem) -> Option<Move> {
    let shifts = 1..=problem.shifts().min(MOVES_TRIED.into()) as u64;
    let with_scalars = |shifts| {
        (1..=problem.scalars().min(MOVES_TRIED)).map(move |t| Move::new(problem, shifts, t))
    };
    let is_telling = |found: &Move| found.is_match() && found.free_places() < problem.n();
    let matches: Vec<Move> = shifts.flat_map(with_scalars).flatten().filter(is_telling).collect();
    let has_two_colours =
        |word: Word| word.coefficients().windows(2).any(|pair| pair[0] != pair[1]);
    let best =
        matches.iter().find(|found| sample_fixed_word(problem, found).is_some_and(has_two_colours));
    best.or(matches.first()).cloned()
}

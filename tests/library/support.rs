//! Reference data and small problems for the tests.

use necklaces::{Category, Example, Field, Problem, Word};

/// The rows of a CSV file after its header.
pub fn rows(csv: &str) -> impl Iterator<Item = Vec<&str>> {
    csv.lines().skip(1).map(|row| row.split(',').collect())
}

pub fn problem(q: u64, n: u64, lambda: u64, category: usize) -> Problem {
    Problem::new(q, n, lambda, Category::ALL[category]).unwrap()
}

pub fn example(number: u64) -> Problem {
    Example::get(number).unwrap().problem().clone()
}

/// A problem of any category with q ≤ `max_q` and n ≤ `max_n`.
pub fn random_problem(rng: &mut fastrand::Rng, max_q: u64, max_n: u64) -> Problem {
    loop {
        let (q, category) = (rng.u64(2..=max_q), rng.usize(..4));
        if category == 0 || Field::exists(q) {
            let lambda = if category >= 2 { rng.u64(1..q) } else { 1 };
            return problem(q, rng.u64(1..=max_n), lambda, category);
        }
    }
}

/// A word in which zeros and ones are common, whatever q is.
pub fn random_word(rng: &mut fastrand::Rng, problem: &Problem) -> Word {
    let digit = |_| if rng.bool() { rng.u16(..2) } else { rng.u64(..problem.q()) as u16 };
    Word::new(problem, &(0..problem.n()).map(digit).collect::<Vec<_>>()).unwrap()
}

/// A problem with at most `words` words.
pub fn small_problem(rng: &mut fastrand::Rng, words: f64) -> Problem {
    let max_q = [3, 5, 9, 32, 140][rng.usize(..5)];
    let problem = random_problem(rng, max_q, 1);
    problem.with_n(rng.u64(1..=words.log(problem.q() as f64) as u64)).unwrap()
}

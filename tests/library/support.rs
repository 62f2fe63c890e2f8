//! Helpers that the library's tests share: reading CSV files of reference data, and building
//! problems and random words. A problem is a choice of q, n, λ and category.

use necklaces::{Category, Example, Field, Problem, Word};

/// Splits each row of a CSV file at its commas, skipping the header. Quoted fields are not
/// understood.
pub fn rows(csv: &str) -> impl Iterator<Item = Vec<&str>> {
    csv.lines().skip(1).map(|row| row.split(',').collect())
}

/// Builds a problem whose category is given by number: 0 is plain rotation, 1 adds scaling, 2 is
/// the constacyclic shift by λ, and 3 is that shift with scaling.
pub fn problem(q: u64, n: u64, lambda: u64, category: usize) -> Problem {
    Problem::new(q, n, lambda, Category::ALL[category]).unwrap()
}

/// Returns the problem of the paper's example with this number.
pub fn example(number: u64) -> Problem {
    Example::get(number).unwrap().problem().clone()
}

/// Draws a random problem of any category, with q ≤ `max_q` and n ≤ `max_n`.
pub fn random_problem(rng: &mut fastrand::Rng, max_q: u64, max_n: u64) -> Problem {
    loop {
        let q = rng.u64(2..=max_q);
        let category = rng.usize(..4);
        if category == 0 || Field::exists(q) {
            let lambda = if category >= 2 { rng.u64(1..q) } else { 1 };
            return problem(q, rng.u64(1..=max_n), lambda, category);
        }
    }
}

/// Draws a random word in which the symbols 0 and 1 are common, however large q is.
pub fn random_word(rng: &mut fastrand::Rng, problem: &Problem) -> Word {
    let digit = |_| if rng.bool() { rng.u16(..2) } else { rng.u64(..problem.q()) as u16 };
    Word::new(problem, &(0..problem.n()).map(digit).collect::<Vec<_>>()).unwrap()
}

/// Draws a random problem that is small enough for brute force: qⁿ is at most `words`.
pub fn small_problem(rng: &mut fastrand::Rng, words: f64) -> Problem {
    let max_q = [3, 5, 9, 32, 140][rng.usize(..5)];
    let problem = random_problem(rng, max_q, 1);
    problem.with_n(rng.u64(1..=words.log(problem.q() as f64) as u64)).unwrap()
}

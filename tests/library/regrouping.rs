//! Checks the code that a one-generator search starts from, which is the best constacyclic code
//! that can be regrouped into blocks. No test here lets the search make a move.

use necklaces::codes::{Code, Explorer, Goal, LinearCode, Proof};
use necklaces::{Category, Control, Field, Problem, Word};

use crate::distance::{enumerated, least_weight};

/// Starts a search, asserts that its code has the parameters that were asked for, and returns it.
fn started(q: u64, n: u64, lambda: Option<u64>, length: u64, k: u64) -> Explorer {
    let goal = Goal::new(&Field::new(q).unwrap(), length, k).block_size(n);
    let goal = lambda.into_iter().fold(goal, Goal::lambda);
    let search = Explorer::one_generator(&goal, 1, &Control::new()).unwrap();

    let code = search.best().code().one_generator().unwrap();
    assert_eq!((code.problem().n(), code.length(), code.dimension()), (n, length, k));
    assert!(lambda.is_none_or(|lambda| lambda == code.problem().lambda()));
    search
}

#[test]
fn reed_solomon_codes_meet_the_singleton_bound() {
    let cases = [
        (19, 5, None, 20, 5),
        (19, 4, None, 20, 4),
        // This constant needs the blocks to be rescaled.
        (19, 5, Some(2), 20, 5),
        // Blocks are dropped from codes of lengths q + 1 and q − 1.
        (23, 6, None, 18, 6),
        (31, 5, Some(1), 25, 5),
        (64, 5, None, 40, 4),
        (81, 8, None, 48, 4),
    ];
    for (q, n, lambda, length, k) in cases {
        let search = started(q, n, lambda, length, k);
        assert_eq!(search.best().bracket().distance(), Some(length - k + 1), "q = {q}, n = {n}");
        assert_eq!(search.best().code().distance(&Control::new()).unwrap(), length - k + 1);
    }
}

/// Most of these codes are far too large for a proof that only enumerates codewords.
#[test]
fn a_reed_solomon_start_is_proved_again_from_its_rows_alone() {
    let control = Control::new();
    for q in [4u64, 5, 7, 8, 9, 16, 19, 27, 32] {
        for whole in [q - 1, q + 1] {
            for n in (2..whole).filter(|n| whole % n == 0) {
                for length in [whole, (whole - n).max(2 * n)] {
                    let search = started(q, n, None, length, n);
                    let code = search.best().code();
                    let rows = Vec::from_iter(code.rows());
                    let bare = LinearCode::from_rows(code.field(), &rows, &control).unwrap();
                    let mut proof = Proof::without_theorem(&bare).unwrap();
                    (0..10).for_each(|_| proof.advance(&control).unwrap());
                    let distance = proof.bracket().distance();
                    assert_eq!(distance, Some(length - n + 1), "q = {q}, n = {n}, N = {length}");
                }
            }
        }
    }
}

#[test]
fn the_start_is_as_good_as_every_constacyclic_code_that_fits() {
    let control = Control::new();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut compared = 0;
    while compared < 60 {
        let q = [2, 3, 4, 5, 7, 9][rng.u32(..6) as usize];
        let n = rng.u64(2..=7);
        let blocks = rng.u64(2..=3);
        let lambda = rng.u64(1..q);
        let ring = |n| Problem::new(q, n, lambda, Category::TwistedScaled).unwrap();
        let codes = Code::all_constacyclic(&ring(n * blocks), &control).unwrap();

        for whole in codes.iter().filter(|code| code.dimension() <= 4) {
            let row = whole.rows().next().unwrap();
            let block = |first: usize| {
                let symbols = row[first..].iter().step_by(blocks as usize).rev();
                Word::new(&ring(n), &Vec::from_iter(symbols.copied())).unwrap()
            };
            let code = Code::new(&ring(n), (0..blocks as usize).map(block).collect()).unwrap();
            if code.dimension() == whole.dimension() {
                let search = started(q, n, Some(lambda), code.length(), code.dimension());
                let distance = least_weight(&enumerated(search.best().code()));
                assert_eq!(search.best().bracket().distance(), Some(distance));
                assert!(distance >= least_weight(&enumerated(&code.into())), "{whole:?}");
                compared += 1;
            }
        }
    }
}

//! Checks the wide search, `Explorer::any`, which considers every kind of code that the library can
//! build. The distances that it claims are checked against brute force, and the distances that it
//! reaches against the tables of best-known codes.

use necklaces::codes::{Explorer, Goal, LinearCode, Proof};
use necklaces::{Control, Field};

use crate::distance::{enumerated, least_weight};

/// Runs a wide search until it has made `moves` moves (its unit of work) or has found a code of
/// distance at least `enough`. Returns the search.
fn explored(q: u64, length: u64, dimension: u64, seed: u64, moves: u64, enough: u64) -> Explorer {
    let control = Control::new();
    let mut search =
        Explorer::any(&Goal::new(&Field::new(q).unwrap(), length, dimension), seed, &control)
            .unwrap();
    while search.moves() < moves && search.best().bracket().at_least() < enough {
        search.advance(moves - search.moves(), &control).unwrap();
    }
    search
}

/// Runs a proof of the code's minimum distance to its end, and returns the proof.
fn finished(code: &LinearCode) -> Proof {
    let mut proof = Proof::new(code).unwrap();
    while !proof.is_finished() {
        proof.advance(&Control::new()).unwrap();
    }
    proof
}

#[test]
fn any_cell_gets_a_code_with_the_distance_that_is_claimed() {
    let mut rng = fastrand::Rng::with_seed(60);
    for round in 0..240 {
        let q = [2, 2, 3, 4, 5, 7, 8, 9, 11, 16, 37, 64][round % 12];
        let dimension = rng.u64(1..=5_000u64.ilog(q).into());
        let length = dimension + rng.u64(..[3, 12, 60][round / 12 % 3]);
        let search =
            explored(q, length, dimension, rng.u64(..), [0, 40, 400][round % 7 % 3], u64::MAX);
        let best = search.best();
        let code = search.best().code();
        assert_eq!((code.length(), code.dimension()), (length, dimension));
        let distance = least_weight(&enumerated(code));
        assert_eq!(best.bracket().distance(), Some(distance), "{code:?}");
        assert!(
            distance <= search.bound().distance() && best.parts().iter().sum::<u64>() == length
        );
        assert_eq!(best.lightest()[0].iter().sum::<u64>(), distance);
        assert!(code.one_generator().is_some() != code.construction().is_some());
    }
}

/// The distances are from Grassl's tables. The first five lengths are prime. The last three codes
/// are of high rate, or too large for the search to tabulate their weights in a weight matrix.
#[test]
fn best_known_distances_are_reached_where_no_block_size_fits() {
    let cells = [
        (2, 29, 5, 14),
        (2, 101, 5, 51),
        (3, 79, 5, 52),
        (7, 47, 3, 40),
        (9, 11, 4, 7),
        (2, 45, 22, 11),
        (5, 38, 10, 20),
        (2, 100, 86, 5),
    ];
    for (q, length, dimension, distance) in cells {
        let search = explored(q, length, dimension, 1, 50_000, distance);
        assert_eq!(
            search.best().code().distance(&Control::new()).unwrap(),
            distance,
            "[{length}, {dimension}] over GF({q})"
        );
    }
}

/// The distances are from Grassl's tables. The first two codes come from Construction X. The last
/// is doubly even: 4 divides all its weights.
#[test]
#[ignore = "slow: run with --ignored"]
fn best_known_distances_are_reached_by_construction_x_or_a_divisor() {
    for (q, length, dimension, distance, has_auxiliary) in
        [(4, 70, 7, 48, true), (3, 103, 9, 60, true), (2, 95, 9, 44, false)]
    {
        let search = explored(q, length, dimension, 1, 5_000_000, distance);
        let code = search.best().code();
        assert_eq!(
            least_weight(&enumerated(code)),
            distance,
            "[{length}, {dimension}] over GF({q})"
        );
        assert!(!has_auxiliary || code.construction().unwrap().contains("Construction X"));
    }
}

/// For a code from Construction X, the search derives a lower bound from the auxiliary code, and
/// its proof assumes that bound. This test checks the result against a fresh proof that assumes
/// nothing.
#[test]
#[ignore = "slow: run with --ignored"]
fn every_code_from_construction_x_has_the_distance_that_is_claimed() {
    let mut rng = fastrand::Rng::with_seed(61);
    let control = Control::new();
    let mut constructions = 0;
    for round in 0..24 {
        let (q, dimension) = [(2, 12), (3, 8), (4, 6), (5, 5), (2, 21), (3, 14)][round % 6];
        let goal = Goal::new(&Field::new(q).unwrap(), rng.u64(45..70), dimension);
        let mut search =
            Explorer::any(&goal.block_size([21, 20, 21, 24, 31, 26][round % 6]), 0, &control)
                .unwrap();
        for _ in 0..3 {
            search.advance(u64::MAX, &control).unwrap();
            let best = search.best();
            let code = search.best().code();
            if code.construction().is_some_and(|text| text.contains("Construction X")) {
                assert_eq!(
                    best.bracket().distance(),
                    finished(code).bracket().distance(),
                    "{code:?}"
                );
                constructions += 1;
            }
        }
    }
    assert!(constructions >= 4, "only {constructions} codes had an auxiliary code");
}

#[test]
fn a_seed_and_a_budget_repeat_exactly() {
    for (q, length, dimension, moves) in [(5, 43, 6, 3_000), (3, 47, 15, 60)] {
        let [first, again] = [0, 1].map(|_| explored(q, length, dimension, 7, moves, u64::MAX));
        assert_eq!((first.moves(), first.best().code()), (moves, again.best().code()));
    }
}

/// A search that starts from a [36, 6, 21] code of the wrong size must at once do as well as
/// puncturing, padding or shortening that code, or taking a subcode.
#[test]
fn a_search_starts_no_worse_than_the_standard_constructions_make_of_a_code() {
    let control = Control::new();
    let field = Field::new(3).unwrap();
    let code = explored(3, 36, 6, 1, u64::MAX, 21).best().code().clone();
    for (length, dimension, distance) in [
        (36, 6, 21),
        (35, 6, 20),
        (33, 6, 18),
        (38, 6, 21),
        (35, 5, 21),
        (36, 4, 21),
        (37, 7, 1),
        (6, 6, 1),
        (4, 2, 1),
    ] {
        let mut search = Explorer::any(&Goal::new(&field, length, dimension), 0, &control).unwrap();
        search.start_from(&code, &finished(&code), &control).unwrap();
        let best = search.best();
        let counts = enumerated(search.best().code());
        assert_eq!((best.code().length(), best.code().dimension()), (length, dimension));
        assert!(
            least_weight(&counts) >= distance
                && best.bracket().distance() == Some(least_weight(&counts))
        );
    }
}

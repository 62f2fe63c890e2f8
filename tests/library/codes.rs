//! Checks the weight distributions of one-generator quasi-twisted codes, and the deprecated
//! `Search` for such codes, against published codes and brute force. The search that replaces it,
//! `Explorer`, is tested in `searching.rs`.

// `Search` is deprecated, but must keep working for the programs that use it.
#![allow(deprecated)]

use std::collections::{BTreeMap, BTreeSet};

use necklaces::codes::{Code, Goal, Search, griesmer_bound};
use necklaces::{BigUint, Control, ErrorKind, Field, Notation, Problem, Word};

use crate::reference::Arithmetic;
use crate::support::{problem, random_problem, random_word, rows};

/// Returns the weight distribution that the library computes, as a map from each weight to its
/// number of codewords.
fn weights(code: &Code) -> BTreeMap<u64, u64> {
    code.weigh(&Control::new()).unwrap().iter().collect()
}

/// Returns every codeword, by brute force: the span of the n shifts of the code's generator row.
fn span(code: &Code) -> BTreeSet<Vec<u16>> {
    let problem = code.problem();
    let arithmetic = Arithmetic::new(code.problem());
    let q = problem.q() as u16;
    let sums: Vec<Vec<u16>> =
        (0..q).map(|a| (0..q).map(|b| arithmetic.add(a, b)).collect()).collect();
    let mut blocks: Vec<Vec<u16>> =
        code.polynomials().iter().map(|word| word.coefficients().into()).collect();
    let mut words = BTreeSet::from([vec![0; code.length() as usize]]);
    for _ in 0..problem.n() {
        if !words.contains(&blocks.concat()) {
            let multiples: Vec<Vec<u16>> =
                (0..q).map(|scalar| arithmetic.scaled(&blocks.concat(), scalar)).collect();
            let add = |a: &Vec<u16>, b: &Vec<u16>| {
                a.iter().zip(b).map(|(&a, &b)| sums[usize::from(a)][usize::from(b)]).collect()
            };
            words = words
                .iter()
                .flat_map(|word| multiples.iter().map(move |row| add(word, row)))
                .collect();
        }
        blocks = blocks.iter().map(|block| arithmetic.shifted(block)).collect();
    }
    words
}

/// Asserts that the library's dimension and weight distribution for a code agree with those found
/// by listing every codeword.
#[track_caller]
fn assert_matches_brute_force(code: &Code) {
    let words = span(code);
    let mut expected = BTreeMap::new();
    words.iter().for_each(|word| {
        *expected.entry(word.iter().filter(|&&c| c != 0).count() as u64).or_default() += 1
    });
    assert_eq!(
        (code.problem().q().pow(code.dimension() as u32), weights(code)),
        (words.len() as u64, expected),
        "{code:?}"
    );
}

/// Runs a search for `moves` moves, the search's unit of work, and returns it.
fn searched(goal: &Goal, seed: u64, moves: u64) -> Search {
    let mut search = Search::new(goal, seed, &Control::new()).unwrap();
    while search.moves() < moves {
        search.advance(moves - search.moves(), &Control::new()).unwrap();
    }
    search
}

#[test]
fn published_codes_have_their_parameters() {
    for row in rows(include_str!("../data/codes.csv")) {
        let problem = Problem::parse(row[0], row[1], row[2], Default::default()).unwrap();
        let words =
            row[3].split(' ').map(|text| Word::parse(&problem, text, Notation::DigitsLow).unwrap());
        let code = Code::new(&problem, words.collect()).unwrap();
        let (distance, words) = weights(&code).into_iter().nth(1).unwrap();
        assert_eq!(
            [code.length(), code.dimension(), distance, words].map(|value| value.to_string()),
            row[4..]
        );
    }
}

#[test]
fn weights_equal_those_found_by_brute_force() {
    let mut rng = fastrand::Rng::with_seed(40);
    for round in 0..200 {
        let field = random_problem(&mut rng, [2, 3, 5, 9, 32][round % 5], 1);
        let Some(q) = field.field().map(Field::q) else { continue };
        let longest = 70_000u64.ilog(q).into();
        let problem =
            problem(q, if round % 8 < 2 { longest } else { rng.u64(1..longest) }, rng.u64(1..q), 3);
        let blocks = if problem.n() < 5 { 40 } else { 5 };
        let mut words: Vec<Word> =
            (0..rng.usize(1..blocks)).map(|_| random_word(&mut rng, &problem)).collect();
        words.extend(
            [words[0].clone(), Word::new(&problem, &[]).unwrap()].into_iter().take(round % 3),
        );
        match Code::new(&problem, words.clone()) {
            Ok(code) => assert_matches_brute_force(&code),
            Err(error) => {
                assert!(words.iter().all(Word::is_zero) && error.cause().contains("zero code"))
            }
        }
    }
}

/// The whole space GF(q)ⁿ has C(n, w)·(q − 1)^w words of weight w, and these codes repeat each such
/// word three times. At these sizes, the library weighs the code in stages, using several divisors
/// of the check polynomial.
#[test]
#[ignore = "slow: run with --ignored"]
fn large_codes_have_their_known_weights() {
    for (q, n, lambda) in [
        (2, 25, 1),
        (2, 28, 1),
        (2, 29, 1),
        (2, 32, 1),
        (3, 16, 2),
        (3, 17, 1),
        (4, 13, 2),
        (9, 8, 3),
        (256, 3, 2),
        (65_521, 2, 17),
    ] {
        let problem = problem(q, n, lambda, 3);
        let code = Code::new(&problem, vec![Word::new(&problem, &[1]).unwrap(); 3]).unwrap();
        let choose = |w| (0..w).fold(BigUint::from(1u8), |product, i| product * (n - i) / (i + 1));
        let expected =
            (0..=n).map(|w| (3 * w, u64::try_from(choose(w)).unwrap() * (q - 1).pow(w as u32)));
        assert_eq!(weights(&code), expected.collect(), "q = {q}, n = {n}");
    }
    let problem = problem(2, 23, 1, 3);
    let golay = Code::new(
        &problem,
        vec![Word::parse(&problem, "x^11+x^9+x^7+x^6+x^5+x+1", Notation::Poly).unwrap()],
    )
    .unwrap();
    assert_eq!(
        weights(&golay),
        [(0, 1), (7, 253), (8, 506), (11, 1288), (12, 1288), (15, 506), (16, 253), (23, 1)].into()
    );
}

#[test]
fn the_griesmer_bound_is_met_by_the_codes_that_are_known_to_meet_it() {
    let bound = |q, length, dimension| griesmer_bound(&Field::new(q).unwrap(), length, dimension);
    assert_eq!(
        [
            bound(2, 15, 4),
            bound(3, 12, 6),
            bound(4, 17, 4),
            bound(7, 8, 3),
            bound(2, 100, 100),
            bound(5, 9, 1)
        ],
        [8, 6, 12, 6, 1, 9]
    );
}

#[test]
fn what_a_search_finds_has_the_parameters_that_it_claims() {
    let mut rng = fastrand::Rng::with_seed(41);
    let mut searches = 0;
    for _ in 0..150 {
        let field = Field::new(rng.choice([2, 2, 3, 4, 5, 7, 8, 9]).unwrap()).unwrap();
        let (length, dimension) = (rng.u64(1..90), rng.u64(1..=3000u64.ilog(field.q()).into()));
        let goal = Goal::new(&field, length, dimension);
        let Ok(unstarted) = Search::new(&goal, 0, &Control::new()) else { continue };
        let search = searched(&goal, rng.u64(..), 100);
        for code in [unstarted.code(), search.code()] {
            assert_eq!((code.length(), code.dimension()), (length, dimension));
        }
        assert_matches_brute_force(search.code());
        assert_eq!(
            weights(search.code()).into_keys().nth(1),
            search.best().map(|best| best.distance())
        );
        searches += 1;
    }
    assert!(searches > 80);
}

#[test]
fn the_search_reaches_best_known_distances_including_those_with_k_below_n() {
    for (q, length, dimension, distance) in [
        (2, 45, 9, 18),
        (3, 36, 6, 21),
        (4, 44, 4, 32),
        (7, 36, 3, 30),
        (2, 23, 12, 7),
        (3, 11, 5, 6),
    ] {
        let search = searched(&Goal::new(&Field::new(q).unwrap(), length, dimension), 1, 10_000);
        assert_eq!(
            search.best().unwrap().distance(),
            distance,
            "[{length}, {dimension}] over GF({q})"
        );
    }
}

/// A search skips the block sizes and values of λ that give equivalent codes. It must still reach
/// the best distance of the searches that fix each block size and λ in turn.
#[test]
fn leaving_out_equivalent_choices_loses_no_distance() {
    for (q, length, dimension) in
        [(3, 16, 4), (4, 15, 3), (5, 12, 4), (7, 12, 3), (9, 10, 3), (2, 21, 6)]
    {
        let goal = Goal::new(&Field::new(q).unwrap(), length, dimension);
        let pinned = (1..=length)
            .flat_map(|n| (1..q).map(move |lambda| (n, lambda)))
            .map(|(n, lambda)| goal.clone().block_size(n).lambda(lambda));
        let possible = pinned.filter(|goal| Search::new(goal, 0, &Control::new()).is_ok());
        let distance = |goal: &Goal| searched(goal, 2, 1_500).best().unwrap().distance();
        assert_eq!(possible.map(|goal| distance(&goal)).max(), Some(distance(&goal)), "{goal:?}");
    }
}

#[test]
fn a_seed_and_a_budget_repeat_exactly() {
    let goal = Goal::new(&Field::new(5).unwrap(), 35, 5).block_size(5).lambda(2);
    let [first, again, other] = [3, 3, 4].map(|seed| searched(&goal, seed, 333));
    assert_eq!((first.moves(), first.code()), (333, again.code()));
    assert_ne!(first.code(), other.code());
    assert_eq!((first.code().problem().n(), first.code().problem().lambda()), (5, 2));
}

#[test]
fn an_impossible_search_names_parameters_that_work() {
    for (q, length, dimension, kind) in [
        (2, 29, 5, ErrorKind::Invalid),
        (3, 23, 4, ErrorKind::Invalid),
        (7, 41, 10, ErrorKind::Invalid),
    ] {
        let field = Field::new(q).unwrap();
        let error =
            Search::new(&Goal::new(&field, length, dimension), 0, &Control::new()).unwrap_err();
        assert_eq!(error.kind(), kind);
        let named: Vec<&str> = error.fix().split('[').skip(1).collect();
        assert!(!named.is_empty(), "{error}");
        for (length, dimension) in
            named.iter().map(|pair| pair.split_once(']').unwrap().0.split_once(", ").unwrap())
        {
            assert!(
                Search::new(
                    &Goal::new(&field, length.parse().unwrap(), dimension.parse().unwrap()),
                    0,
                    &Control::new()
                )
                .is_ok()
            );
        }
    }
}

#[test]
fn a_search_that_is_stopped_at_once_still_has_a_code_of_the_right_shape() {
    let stopped = Control::new();
    stopped.cancel();
    for (q, length, n) in
        [(12_289, 4096, Some(4096)), (65_536, 65_536, None), (2, 4095, Some(4095))]
    {
        let goal = Goal::new(&Field::new(q).unwrap(), length, 2);
        let mut search =
            Search::new(&n.map_or(goal.clone(), |n| goal.block_size(n)), 1, &stopped).unwrap();
        assert_eq!(search.advance(u64::MAX, &stopped), Ok(false));
        assert_eq!((search.code().length(), search.code().dimension()), (length, 2));
        assert_eq!(search.code().weigh(&stopped).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

//! Checks Burnside's table, row by row, against brute force: every move is applied to every word.
//! Also checks the counts against reference data, and remainders against exact counts.

use std::collections::{BTreeMap, BTreeSet};

use necklaces::count::{
    BurnsideTable, Count, TransitionMatrix, remainder, restricted, restricted_to_size,
};
use necklaces::{BigUint, Control, ErrorKind, Problem, Restriction};

use crate::questions::{self, random_question};
use crate::reference::Arithmetic;
use crate::support::{problem, random_problem, small_problem};

fn table(problem: &Problem, restriction: &Restriction) -> BurnsideTable {
    BurnsideTable::new(problem, restriction, &Control::new()).unwrap()
}

fn number(count: &Count) -> u128 {
    count.to_biguint().unwrap().try_into().unwrap()
}

/// Returns how many of a table's moves fix each number of words.
fn moves_by_fixed(table: &BurnsideTable) -> BTreeMap<u128, u128> {
    let mut moves = BTreeMap::new();
    for row in table.rows() {
        *moves.entry(number(row.fixed())).or_default() += row.moves();
    }
    moves
}

/// Returns how many times each number occurs.
fn tally(numbers: impl IntoIterator<Item = usize>) -> BTreeMap<u128, u128> {
    let mut tally = BTreeMap::new();
    numbers.into_iter().for_each(|number| *tally.entry(number as u128).or_default() += 1);
    tally
}

#[test]
fn every_row_of_an_ordinary_question_equals_brute_force() {
    let mut rng = fastrand::Rng::with_seed(32);
    let mut walked = 0;
    for _ in 0..1_500 {
        let (problem, restriction) = random_question(&mut rng, 750.0);
        let case = format!("{problem:?} {restriction:?}");
        let classes = questions::classes(&problem, &restriction);
        let table = table(&problem, &restriction);
        assert_eq!(number(&table.count()), classes.len() as u128, "{case}");
        assert_eq!(number(&table.sum()), classes.len() as u128 * table.moves(), "{case}");
        walked += usize::from(table.rows()[0].formula().is_none());

        if restriction.period().is_none() {
            let fixed = questions::fixed_by_each_move(&problem, &restriction, &classes);
            assert_eq!(moves_by_fixed(&table), tally(fixed), "{case}");
        }
        for (size, expected) in tally(classes.iter().map(BTreeSet::len)) {
            match restricted_to_size(&problem, &restriction, size) {
                Ok(count) => assert_eq!(number(&count), expected, "{case}, size {size}"),
                Err(error) => assert!(restriction.is_about_colours(), "{case}: {error}"),
            }
        }
    }
    assert!((300..1_200).contains(&walked), "both formulas and walks are tested: {walked}");
}

/// Words as long as the ring, or longer, are the hard case for the reflections' formula.
#[test]
fn long_words_to_avoid_equal_brute_force() {
    let mut rng = fastrand::Rng::with_seed(33);
    for round in 0..1_500 {
        let problem = problem(2 + round % 2, rng.u64(1..=9 - 3 * (round % 2)), 1, 0);
        let word = |_| {
            let unit: Vec<u16> =
                (0..rng.usize(1..8)).map(|_| rng.u16(..problem.q() as u16)).collect();
            unit.into_iter().cycle().take(rng.usize(2..12)).collect()
        };
        let restriction = Restriction::default()
            .with_avoided((0..1 + round % 3).map(word).collect())
            .with_mirror(round % 4 < 2)
            .with_reverse_complement(round % 4 >= 2);
        let table = table(&problem, &restriction);
        assert!(table.rows()[0].formula().is_some());
        let expected = questions::classes(&problem, &restriction).len();
        assert_eq!(number(&table.count()), expected as u128, "{problem:?} {restriction}");
    }
}

#[test]
fn every_row_equals_brute_force_in_every_category() {
    let mut rng = fastrand::Rng::with_seed(34);
    for round in 0..250 {
        let mut problem = small_problem(&mut rng, 300.0);
        if let Some(field) =
            problem.field().filter(|_| problem.category().is_twisted() && round % 3 > 0)
        {
            problem = problem.with_lambda(field.characteristic() - 1).unwrap();
        }
        let n = problem.n();
        let multiples = problem.scalars().max(problem.order());
        let restriction = Restriction::default()
            .with_weight(rng.bool().then(|| rng.u64(..=n)))
            .with_aperiodic(rng.bool())
            .with_mirror(rng.bool() && problem.order() <= 2);

        let arithmetic = Arithmetic::new(&problem);
        let is_allowed = |orbit: &BTreeSet<Vec<u16>>| {
            let weight = orbit.first().unwrap().iter().filter(|&&digit| digit != 0).count() as u64;
            restriction.weight().is_none_or(|wanted| wanted == weight)
                && (!restriction.is_aperiodic() || n == 1 || orbit.len() as u64 == multiples * n)
        };
        let words: Vec<Vec<u16>> =
            arithmetic.orbits().into_iter().filter(is_allowed).flatten().collect();
        let power = |c: u16| Some(arithmetic.mul(c, problem.lambda() as u16));
        let constants: Vec<u16> = match problem.category().is_scaled() {
            true => (1..problem.q() as u16).collect(),
            false => {
                std::iter::successors(Some(1), |&c| power(c)).take(multiples as usize).collect()
            }
        };

        let mut fixed = Vec::new();
        for reverses in 0..=u8::from(restriction.is_mirrored()) {
            let mut images = words.clone();
            images.iter_mut().filter(|_| reverses == 1).for_each(|image| image.reverse());
            for _ in 0..n {
                for &c in &constants {
                    let is_fixed = |(word, image): &(&Vec<u16>, &Vec<u16>)| {
                        arithmetic.scaled(image, c) == **word
                    };
                    fixed.push(words.iter().zip(&images).filter(is_fixed).count());
                }
                images = images.iter().map(|image| arithmetic.shifted(image)).collect();
            }
        }
        assert_eq!(
            moves_by_fixed(&table(&problem, &restriction)),
            tally(fixed),
            "{problem:?} {restriction}"
        );
    }
}

#[test]
fn a_sample_move_has_the_cycles_of_its_kind() {
    for n in 1..=12 {
        for row in table(&problem(2, n, 1, 0), &Restriction::default().with_mirror(true)).rows() {
            let kind = row.kind();
            let places = (0..kind.cycle_count())
                .map(|cycle| (0..n).filter(|&at| kind.cycle_of(at) == cycle).count());
            let lengths =
                tally(places).into_iter().map(|(length, number)| (length as u64, number as u64));
            assert_eq!(Vec::from_iter(lengths), kind.cycles(), "{kind:?}");
            assert!(
                (0..n).all(|at| kind.cycle_of(kind.image(at)) == kind.cycle_of(at)),
                "{kind:?}"
            );
            assert_eq!(number(row.fixed()), 1 << kind.cycle_count(), "{kind:?}");
        }
    }
}

#[test]
fn the_reference_questions_have_their_counts() {
    let answers = questions::reference();
    assert_eq!(answers.len(), 304);
    for answer in answers {
        let count = restricted(&answer.problem, &answer.restriction).unwrap();
        assert_eq!(number(&count), answer.count, "{:?} {}", answer.problem, answer.restriction);
    }
}

/// Long rings are counted by a linear recurrence, and these have closed forms to compare with.
#[test]
fn long_rings_agree_with_other_formulas() {
    let count = |problem: &Problem, restriction: Restriction| {
        restricted(problem, &restriction).unwrap().to_biguint().unwrap()
    };
    let all = Restriction::default;
    for n in [997, 1_000, 3_000] {
        for (mirror, aperiodic) in [(false, false), (true, false), (true, true)] {
            let shared = || all().with_mirror(mirror).with_aperiodic(aperiodic);
            let doubles = (0..4).map(|colour| vec![colour; 2]).collect();
            assert_eq!(
                count(&problem(4, n, 1, 0), shared().with_avoided(doubles)),
                count(&problem(4, n, 1, 0), shared().with_no_equal_neighbours(true))
            );
            assert_eq!(
                count(&problem(4, n, 1, 0), shared().with_avoided(vec![vec![2]])),
                count(&problem(3, n, 1, 0), shared())
            );
        }
    }
    // For an odd prime n, no rotation swaps two colours, so each unlabelled necklace is two others.
    let binary = problem(2, 10_007, 1, 0);
    assert_eq!(count(&binary, all().with_unlabelled(true)) * 2u8, count(&binary, all()));
}

#[test]
fn a_remainder_equals_that_of_the_exact_count() {
    let mut rng = fastrand::Rng::with_seed(35);
    for round in 0..600 {
        let (mut problem, mut restriction) = random_question(&mut rng, 750.0);
        if round % 2 == 0 {
            problem = random_problem(&mut rng, 30, 400);
            restriction = Restriction::default()
                .with_weight(rng.bool().then(|| rng.u64(..=problem.n())))
                .with_aperiodic(rng.bool())
                .with_mirror(rng.bool() && problem.order() <= 2);
        } else if table(&problem, &restriction).rows()[0].formula().is_some()
            && restriction.content().is_none()
            && problem.n() > 1
        {
            problem = problem.with_n(rng.u64(1..400)).unwrap();
        }
        let modulus =
            [1, problem.n(), 2 * problem.n() * problem.q(), rng.u64(1..), u64::MAX][rng.usize(..5)];
        let exact = restricted(&problem, &restriction).unwrap().to_biguint().unwrap();
        let found = remainder(&problem, &restriction, modulus, &Control::new()).unwrap();
        assert_eq!(
            BigUint::from(found),
            exact % modulus,
            "{problem:?} {restriction} modulo {modulus}"
        );
    }
}

#[test]
fn remainders_are_found_for_the_longest_rings() {
    let all = Restriction::default;
    let left = |q, n, restriction: Restriction, modulus| {
        remainder(&problem(q, n, 1, 0), &restriction, modulus, &Control::new())
    };
    assert_eq!(left(7, 600_000_000, all(), 1_000_000_007), Ok(158_379_131));
    assert_eq!(left(123_456, 987_654_320, all(), 29_988), Ok(12_924));
    assert_eq!(left(2, 5, all(), 0).unwrap_err().kind(), ErrorKind::Invalid);

    let (n, modulus) = (10u64.pow(18), 999_999_999_999);
    let doubles = (0..3).map(|colour| vec![colour; 2]).collect();
    assert_eq!(
        left(3, n, all().with_mirror(true).with_avoided(doubles), modulus).unwrap(),
        left(3, n, all().with_mirror(true).with_no_equal_neighbours(true), modulus).unwrap()
    );
    // For odd n, no rotation swaps two colours, so each unlabelled necklace is two others.
    let halved = left(2, n - 1, all().with_unlabelled(true), modulus).unwrap();
    assert_eq!(Ok(2 * halved % modulus), left(2, n - 1, all(), modulus));
}

#[test]
fn work_past_a_limit_is_refused_and_other_work_can_be_cancelled() {
    let unlabelled = Restriction::default().with_unlabelled(true);
    let avoiding = Restriction::default().with_avoided(vec![vec![0, 0]]);
    let walked = avoiding.clone().with_unlabelled(true);
    for (q, n, restriction) in [
        (u64::MAX, 10u64.pow(18), &unlabelled),
        (50_000, 50_000, &unlabelled),
        (2, 10u64.pow(18), &avoiding),
        (5, 200, &walked),
    ] {
        let error = BurnsideTable::check(&problem(q, n, 1, 0), restriction).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{q} {n} {restriction}");
    }

    let cancelled = Control::new();
    cancelled.cancel();
    for (n, restriction) in [(10_000, &unlabelled), (10_000, &avoiding), (15, &walked)] {
        let error = BurnsideTable::new(&problem(3, n, 1, 0), restriction, &cancelled).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled, "{restriction}");
    }
}

#[test]
fn a_row_whose_terms_cancel_has_no_logarithm() {
    // A rotation with one cycle fixes (q − 1)¹ − (q − 1) words with no equal neighbours.
    let proper = Restriction::default().with_no_equal_neighbours(true);
    for q in 2..200 {
        let table = BurnsideTable::new(&problem(q, 5, 1, 0), &proper, &Control::new()).unwrap();
        assert_eq!(table.rows()[1].fixed().log10(), f64::NEG_INFINITY, "q = {q}");
    }
}

#[test]
fn a_transition_matrix_follows_the_longest_ending_that_begins_a_word() {
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..200 {
        let q = rng.u16(2..5);
        let mut word = || Vec::from_iter((0..rng.usize(1..4)).map(|_| rng.u16(..q)));
        let given = vec![word(), word()];
        let restriction = Restriction::default().with_avoided(given.clone());
        let problem = Problem::new(q.into(), 6, 1, necklaces::Category::Plain).unwrap();
        let matrix = TransitionMatrix::new(&problem, &restriction, 8).unwrap();
        let words = given.iter().map(|word| Vec::from_iter(word.iter().copied().map(u64::from)));
        let words = Vec::from_iter(words);

        for (state, row) in matrix.states().iter().zip(matrix.rows()) {
            let mut expected = vec![0; row.len()];
            for read in (0..q).map(|colour| [&state[..], &[colour.into()]].concat()) {
                if !words.iter().any(|word| read.ends_with(word)) {
                    let mut endings = (0..=read.len()).map(|start| &read[start..]);
                    let ending = endings.find(|end| words.iter().any(|word| word.starts_with(end)));
                    expected
                        [matrix.states().iter().position(|to| to == ending.unwrap()).unwrap()] += 1;
                }
            }
            assert_eq!(*row, expected, "{given:?}");
        }
        assert!(TransitionMatrix::new(&problem, &restriction, matrix.rows().len() - 1).is_none());
    }
}

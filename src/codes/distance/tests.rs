//! Tests of the distance proof's scans, with its random probes turned off, and of the search for
//! low-weight codewords.

use fastrand::Rng;

use super::lee_brickell::{Effort, LowWeightSearch};
use super::multiplier;
use super::orbits::MultiplierOrbits;
use super::proof::{MULTIPLIER_TRIES, Proof};
use super::sets::InformationSet;
use super::sweep::Sweep;
use crate::codes::matrix::weight;
use crate::codes::{Code, LinearCode};
use crate::{Category, Control, Field, Notation, Problem, Word};

/// Proves the distance with no random probes, so that only the planned scans can find a lighter
/// codeword.
fn distance_by_scan_alone(code: &LinearCode) -> u64 {
    let mut proof = Proof { probes_fraction: 0.0, ..Proof::new(code).unwrap() };
    while !proof.is_finished() {
        proof.advance(&Control::new()).unwrap();
    }
    assert_eq!(proof.spent.probes, 0.0);
    proof.bracket.at_most()
}

/// A low-weight codeword is planted in a random code, and hidden by adding another row to it. Its
/// weight is so low that the code should have no lighter codeword.
#[test]
fn the_scan_finds_a_planted_word_with_no_probes() {
    let mut rng = Rng::with_seed(1);
    let sizes =
        [(2, 110, 40, 11), (3, 66, 24, 10), (4, 48, 18, 9), (7, 36, 12, 11), (37, 20, 8, 6)];
    for (q, length, dimension, weight) in sizes.repeat(12) {
        let field = Field::new(q).unwrap();
        let mut planted: Vec<u16> =
            (0..length).map(|at| if at < weight { rng.u16(1..q as u16) } else { 0 }).collect();
        rng.shuffle(&mut planted);
        let random_row = |_| (0..length).map(|_| rng.u16(..q as u16)).collect();
        let mut rows: Vec<Vec<u16>> = (1..dimension).map(random_row).collect();
        field.tables().add_multiple(&mut planted, 1, &rows[0]);
        rows.push(planted);

        let code = LinearCode::from_rows(&field, &rows, &Control::new()).unwrap();
        assert_eq!(distance_by_scan_alone(&code), weight, "{rows:?}");
    }
}

/// These codes have whole blocks as information sets, which are scanned as necklaces. The weight
/// distribution is an independent check, as it shares no code with the scan.
#[test]
fn the_scan_agrees_with_the_weights_of_quasi_twisted_codes_with_no_probes() {
    let mut rng = Rng::with_seed(2);
    for (q, n, lambda) in [(2, 21, 1), (3, 13, 2), (4, 10, 2), (5, 8, 3), (9, 6, 3)].repeat(12) {
        let problem = Problem::new(q, n, lambda, Category::TwistedScaled).unwrap();
        let word = |_| Word::new(&problem, &Vec::from_iter((0..n).map(|_| rng.u16(..q as u16))));
        let code =
            Code::new(&problem, (0..3).map(word).collect::<Result<_, _>>().unwrap()).unwrap();
        let weighed = code.weigh(&Control::new()).unwrap().distance();
        assert_eq!(distance_by_scan_alone(&code.into()), weighed);
    }
}

/// Each proof runs with no bound from theorems and no probes. The messages of one random weight are
/// also scanned with and without the multiplier's orbits, and the least weights must agree.
#[test]
#[ignore = "slow: run with --ignored"]
fn the_multiplier_loses_no_weight_at_any_level() {
    let control = Control::new();
    let mut rng = Rng::with_seed(3);
    let mut sets = 0;
    let rings = [
        (2, 31, 1),
        (2, 45, 1),
        (2, 51, 1),
        (3, 26, 1),
        (3, 28, 2),
        (4, 21, 2),
        (5, 13, 2),
        (7, 10, 3),
        (8, 9, 1),
        (9, 10, 3),
        (37, 8, 2),
    ];
    for (q, n, lambda) in rings {
        let problem = Problem::new(q, n, lambda, Category::TwistedScaled).unwrap();
        for code in Code::all_constacyclic(&problem, &control).unwrap() {
            if code.dimension() > (1u64 << 22).ilog(q).into() {
                continue;
            }
            let distance = code.weigh(&control).unwrap().distance();
            let generator = LinearCode::from(code).generator().unwrap().into_owned();
            assert!(multiplier::applies(&generator));
            let mut proof = Proof { probes_fraction: 0.0, ..Proof::on_one_core(generator.clone()) };
            proof.add_sets(&control).unwrap();
            proof.multiplier_tries = MULTIPLIER_TRIES;
            while proof.multiplier_tries > 0 {
                proof.try_multiplier(&control).unwrap();
            }
            let set = proof.series[0].sets[0].clone();
            proof.settle(None, f64::INFINITY, &control).unwrap();
            assert_eq!(proof.bracket.distance(), Some(distance), "{generator:?}");

            let whole = InformationSet { orbits: Default::default(), ..set.clone() };
            let level = rng.usize(1..=generator.dimension());
            let least = |set| least_weight_at(&generator.field, set, level);
            assert_eq!(least(&set), least(&whole), "{level} {generator:?}");
            sets += usize::from(!set.orbits.0.is_empty());
        }
    }
    assert!(sets > 300, "{sets}");
}

#[test]
fn some_rotation_of_every_message_is_allowed() {
    let orbits = MultiplierOrbits(vec![0..8, 8..9, 9..13, 13..15]);
    let rotated = |row: usize, turns: usize| {
        let orbit = orbits.0.iter().find(|orbit| orbit.contains(&row)).unwrap();
        (orbit.start + (row - orbit.start + turns) % orbit.len(), 1)
    };
    for support in 1..1 << 15 {
        let is_allowed = |turns| {
            let rows = (0..15).filter(|row| support >> row & 1 == 1);
            let mut picks = Vec::from_iter(rows.map(|row| rotated(row, turns)));
            picks.sort_unstable();
            (0..picks.len()).all(|count| orbits.allows(&picks[..count], picks[count].0))
        };
        assert!((0..8).any(is_allowed), "{support:b}");
    }
}

/// The least weight of a codeword whose message on `set` has weight `level`.
fn least_weight_at(field: &Field, set: &InformationSet, level: usize) -> usize {
    let control = Control::new();
    let mut lightest = Vec::new();
    let sweep = Sweep {
        limit: set.rows.width() + 1,
        stop_weight: 0,
        shard: (1, 1),
        is_parallel: false,
        progress: None,
        control: &control,
    };
    assert!(sweep.run(field, set, level, &mut lightest).unwrap());
    weight(&lightest)
}

fn golay() -> LinearCode {
    let problem = Problem::new(2, 23, 1, Category::TwistedScaled).unwrap();
    let generator = Word::parse(&problem, "x^11+x^9+x^7+x^6+x^5+x+1", Notation::Poly).unwrap();
    Code::new(&problem, vec![generator]).unwrap().into()
}

/// The Golay code has 253 codewords of weight 7 and 506 of weight 8. Each class under shifts has
/// 23, so there are 11 and 22 classes.
#[test]
fn the_low_weight_search_lists_each_light_class_once() {
    let code = golay().generator().unwrap().into_owned();
    let control = Control::new();
    let mut light = LowWeightSearch::new(&code, 9, 100, &control);
    let effort = Effort { expected_hits: 8.0, budget: 1e7 };
    assert!(light.run(effort, &mut Rng::with_seed(1)).unwrap());
    let weights: Vec<usize> = light.codewords().map(|word| weight(&word)).collect();
    assert_eq!(weights, [[7; 11], [8; 11], [8; 11]].concat());
}

#[test]
fn bounds_that_contradict_each_other_are_an_error() {
    let mut proof = Proof::new(&golay()).unwrap();
    proof.assume(8);
    assert!(!proof.is_finished() && proof.bracket().distance().is_none());
    let error = proof.advance(&Control::new()).unwrap_err();
    assert_eq!(error.cause(), "the distance is claimed to be at least 8, but a word has weight 7");
}

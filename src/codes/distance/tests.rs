//! The scan by itself, and the search for low-weight words.

use fastrand::Rng;

use super::Proof;
use super::lee_brickell::{Effort, LowWeightSearch};
use crate::codes::{Code, LinearCode};
use crate::{Category, Control, Field, Notation, Problem, Word};

fn distance_by_scan_alone(code: &LinearCode) -> u64 {
    let mut proof = Proof { probes_share: 0.0, ..Proof::new(code).unwrap() };
    while !proof.is_finished() {
        proof.advance(&Control::new()).unwrap();
    }
    assert_eq!(proof.spent.probes, 0.0);
    proof.bracket.at_most()
}

/// The other rows hide the planted word, which is too light for a random code to have another.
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

/// Whole blocks are scanned as necklaces. Weighing shares no code with the scan.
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

fn golay() -> LinearCode {
    let problem = Problem::new(2, 23, 1, Category::TwistedScaled).unwrap();
    let generator = Word::parse(&problem, "x^11+x^9+x^7+x^6+x^5+x+1", Notation::Poly).unwrap();
    Code::new(&problem, vec![generator]).unwrap().into()
}

/// The Golay code has 253 words of weight 7 and 506 of weight 8, in classes of 23.
#[test]
fn the_low_weight_search_lists_each_light_class_once() {
    let (code, control) = (golay().generator().unwrap().into_owned(), Control::new());
    let mut light = LowWeightSearch::new(&code, 9, 100, &control);
    let effort = Effort { expected_hits: 8.0, budget: 1e7 };
    assert!(light.run(effort, &mut Rng::with_seed(1)).unwrap());
    let weights: Vec<usize> = light.codewords().map(|word| super::weight(&word)).collect();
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

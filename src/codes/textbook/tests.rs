//! Tests that build planned textbook codes, and check each plan's distance against the bound from
//! its recipe and against its actual codewords.

use fastrand::Rng;

use super::*;
use crate::codes::distance::lee_brickell::{Effort, LowWeightSearch};
use crate::codes::survey::short_codes;

/// The plans for a single length and dimension, for which no code is known yet.
fn plans(field: &Field, length: usize, dimension: usize) -> Vec<TextbookPlan> {
    let control = Control::new();
    let short_codes = short_codes();
    let inner_code = |size| {
        let found = short_codes.get(field, size, &control)?;
        Ok((found.code().recipe(), found.bracket().at_least()))
    };
    Textbook::new(field, length).plans(dimension, &[(length, 0)], inner_code, &control).unwrap()
}

#[test]
#[ignore = "slow: run with --ignored"]
fn no_word_of_a_small_plan_is_lighter_than_its_theorems_say() {
    let mut rng = Rng::with_seed(1);
    let control = Control::new();
    for round in 0..300 {
        let field = Field::new([2, 2, 3, 3, 4, 5, 7, 8, 9, 11, 16, 27][round % 12]).unwrap();
        let dimension = rng.usize(1..=300_000u64.ilog(field.q()) as usize);
        for plan in plans(&field, dimension + rng.usize(..[8, 40, 200][round / 12 % 3]), dimension)
        {
            let code = plan.build(&control).unwrap();
            assert_eq!(Size::of(&code.generator().unwrap().matrix), plan.size());
            let bound = code.lower_bound(&control).unwrap().distance();
            let distance = code.weigh(&control).unwrap().distance();
            assert!(plan.distance() <= bound && bound <= distance, "{bound}, {distance}: {plan:?}");
        }
    }
}

#[test]
#[ignore = "slow: run with --ignored"]
fn no_lighter_word_is_found_in_a_large_plan() {
    let mut rng = Rng::with_seed(2);
    let control = Control::new();
    for round in 0..60 {
        let field = Field::new([2, 3, 4, 5, 8, 9][round % 6]).unwrap();
        let length = rng.usize(30..300);
        for plan in plans(&field, length, rng.usize(10..length)) {
            let code = plan.build(&control).unwrap();
            let bound = code.lower_bound(&control).unwrap().distance();
            assert!(plan.distance() <= bound, "{bound}: {plan:?}");

            let generator = code.generator().unwrap();
            let mut light =
                LowWeightSearch::new(&generator, bound as usize, 1, &control).until_full();
            light.run(Effort { expected_hits: 3.0, budget: 2e7 }, &mut rng).unwrap();
            assert!(light.words.is_empty(), "{plan:?}");
        }
    }
}

//! Tests each method of choosing blocks by itself, against brute force or a best-known code. In a
//! whole search, the other methods could hide one that has become weaker.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use super::sieve::{MOST_FAILURES, Sieve, WeightConstraint};
use super::{
    Auxiliary, Numbering, Replacement, Resizing, RunBudget, RunOutcome, ShortCode, SieveTable,
    Tabu, WeightMatrix,
};
use crate::codes::construct::Size;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, weight};
use crate::codes::search::families::{
    AuxiliarySize, Divisible, Family, LargerGroup, MessageSpace, OrbitBlock, WHOLE,
};
use crate::{Control, Field};

/// The message space whose check polynomial is xⁿ − λ itself, so that its dimension is n.
fn space(q: u64, n: usize, lambda: u16) -> Arc<MessageSpace> {
    let field = Field::new(q).unwrap();
    let check = crate::algebra::polynomial::Polynomials::over(&field).binomial(n, lambda);
    Arc::new(MessageSpace::new(
        &field,
        Family { n, lambda, checks: vec![check], factors: Vec::new() },
    ))
}

/// Every nonzero codeword of the code that `matrix` generates.
fn words(field: &Field, matrix: &Matrix) -> Vec<Vec<u16>> {
    let word = |message| {
        let mut word = vec![0; matrix.width()];
        matrix.add_numbered(field, &mut word, 0, message);
        word
    };
    (1..field.q().pow(matrix.height() as u32)).map(word).collect()
}

fn distance(field: &Field, matrix: &Matrix) -> u64 {
    words(field, matrix).iter().map(|word| weight(word) as u64).min().unwrap()
}

/// Whether a run met its target. If so, also checks the distance that it claims, by brute force.
fn reached(space: &MessageSpace, outcome: RunOutcome) -> bool {
    let Some((blocks, claimed)) = outcome.reached else { return false };
    assert_eq!(distance(&space.field, &space.generator(&blocks).matrix), claimed);
    true
}

#[test]
fn each_entry_of_a_weight_matrix_is_the_weight_of_its_class_in_its_block() {
    for space in [space(2, 9, 1), space(3, 6, 2), space(4, 5, 1)] {
        let numbering = Arc::new(Numbering::new(&space.field, space.dimension()));
        let control = Control::new();
        let matrix = WeightMatrix::new(&space, &numbering, 1, &control).unwrap();
        let columns = matrix.columns(space.family.n, &control).unwrap();
        for column in columns.all() {
            let block = space.generator(&matrix.blocks(columns, column)).matrix;
            let mut stored = vec![0; matrix.rows()];
            matrix.add(&mut stored, columns, column, 1);
            assert_eq!(stored, Vec::from_iter(matrix.weights(&block).into_iter().map(i32::from)));
        }
    }
}

#[test]
fn the_sieve_finds_the_block_that_brute_force_does() {
    let mut rng = Rng::with_seed(1);
    for space in [space(2, 11, 1), space(3, 7, 2), space(5, 5, 2), space(8, 4, 1)] {
        let field = &space.field;
        let n = space.family.n;
        let block = |point: &[u16]| {
            space.generator(&[OrbitBlock { size: n, point: point.to_vec() }]).matrix
        };
        let needed = n - n / field.q() as usize;
        let messages: Vec<_> = (0..40).map(|_| space.random_block(WHOLE, &mut rng).point).collect();
        let failures = |point: &Vec<u16>| {
            let block = block(point);
            messages
                .iter()
                .filter(|message| weight(&block.combine(field, message)) < needed)
                .count()
        };

        let units = Matrix::identity(n);
        let constraints = messages
            .iter()
            .map(|message| WeightConstraint { message: message.clone(), weight: needed });
        let table = SieveTable::new(field).unwrap();
        let basis = Vec::from_iter(units.rows().map(block));
        let mut sieve = Sieve::new(field, &table, &basis, constraints.collect(), &mut rng);
        let found = sieve.run(MOST_FAILURES, f64::INFINITY, &Control::new()).unwrap().unwrap();
        assert_eq!(found.failures, failures(&found.coefficients));
        assert_eq!(Some(found.failures), words(field, &units).iter().map(failures).min());
    }
}

/// The number of blocks of size 7 in the ternary [49, 7] code that the tests search for.
const BLOCKS: usize = 7;
/// The best-known distance of a ternary [49, 7] code, which is far more than random blocks give.
const BEST_KNOWN: u64 = 27;
/// The number of seeds with which each method is tried.
const SEEDS: usize = 20;

/// Counts the seeds for which `attempt` returns true.
fn successes(mut attempt: impl FnMut(&mut Rng) -> bool) -> usize {
    (0..SEEDS).filter(|&seed| attempt(&mut Rng::with_seed(seed as u64))).count()
}

#[test]
fn tabu_search_reaches_what_random_blocks_do_not() {
    const SWAPS: u64 = 10;
    let space = space(3, 7, 1);
    let control = Control::new();
    let matrix =
        WeightMatrix::new(&space, &Arc::new(Numbering::new(&space.field, 7)), 1, &control).unwrap();
    let search = |rng: &mut Rng, swaps| {
        let mut tabu =
            Tabu::new(&matrix, &[7; BLOCKS], None, Divisible::ANY, rng, &control).unwrap();
        reached(
            &space,
            tabu.run(BEST_KNOWN, BEST_KNOWN, &mut RunBudget::new(1e9, swaps, 0.0), &control),
        )
    };
    let random = successes(|rng| (0..SWAPS).any(|_| search(rng, 0)));
    let searched = successes(|rng| search(rng, SWAPS));
    assert!(random <= 2 && searched == SEEDS, "{random} {searched}");
}

#[test]
fn block_replacement_reaches_the_best_known_distance() {
    let space = space(3, 7, 1);
    let control = Control::new();
    let table = SieveTable::new(&space.field);
    let searched = successes(|rng| {
        let mut replacement = Replacement {
            space: &space,
            sieve_table: table.as_ref(),
            kinds: &[WHOLE; BLOCKS],
            auxiliary: None,
            rng,
            budget: &mut RunBudget::new(1e9, 20, 1e8),
            control: &control,
        };
        reached(&space, replacement.run(&[], BEST_KNOWN, BEST_KNOWN))
    });
    assert!(searched == SEEDS, "{searched}");
}

#[test]
fn resizing_gains_whenever_brute_force_can_with_one_coordinate() {
    let field = Field::new(3).unwrap();
    let control = Control::new();
    let mut rng = Rng::with_seed(1);
    let table = SieveTable::new(&field);
    let mut gains = 0;
    for _ in 0..60 {
        let tail =
            Matrix::from_rows(14, (0..4).map(|_| Vec::from_iter((0..14).map(|_| rng.u16(..3)))));
        let code = Generator::plain(&field, Matrix::identity(4).beside(&tail));
        let own = distance(&field, &code.matrix);
        let light: Vec<_> = words(&field, &code.matrix)
            .into_iter()
            .filter(|word| weight(word) as u64 == own)
            .collect();

        let without =
            |gone| code.matrix.select(&Vec::from_iter((0..18).filter(|&kept| kept != gone)), 17);
        let with = |column: Vec<u16>| code.matrix.beside(&Matrix::from_rows(1, column.chunks(1)));
        let can_puncture = (0..18).any(|gone| distance(&field, &without(gone)) == own);
        let can_extend = words(&field, &Matrix::identity(4))
            .into_iter()
            .any(|column| distance(&field, &with(column)) > own);
        for (length, target, is_possible) in [(17, own, can_puncture), (19, own + 1, can_extend)] {
            let mut resizing = Resizing::new(&code, own, &control).lifting(light.clone(), target);
            let is_lifted =
                resizing.run(Size { length, dimension: 4 }, table.as_ref(), &mut rng).unwrap();
            assert_eq!([is_lifted, distance(&field, &resizing.matrix) == target], [is_possible; 2]);
            gains += usize::from(is_lifted);
        }
    }
    assert!(gains > 60);
}

/// The row sums of two random columns must be exactly the weights of the code of their orbits.
#[test]
fn the_columns_of_a_larger_group_have_the_least_weight_that_brute_force_finds() {
    let control = Control::new();
    let mut rng = Rng::with_seed(1);
    let mut groups = 0;
    for space in [
        space(2, 9, 1),
        space(3, 6, 2),
        space(4, 5, 1),
        space(4, 3, 2),
        space(8, 3, 1),
        space(9, 4, 2),
        space(7, 4, 1),
    ] {
        let numbering = Arc::new(Numbering::new(&space.field, space.dimension()));
        for (index, variant) in [(2, 0), (2, 1), (3, 0), (3, 1), (4, 0), (6, 0)] {
            let group = LargerGroup { index, variant };
            let Some(matrix) =
                WeightMatrix::of_group(&space, &numbering, group, rng.u64(..), &control).unwrap()
            else {
                continue;
            };
            let Some(columns) = matrix.columns(index * space.family.n, &control) else { continue };
            let chosen = [columns.random(&mut rng), columns.random(&mut rng)];
            let mut sums = vec![0; matrix.rows()];
            chosen.iter().for_each(|&column| matrix.add(&mut sums, columns, column, 1));

            let code =
                space.generator(&chosen.map(|column| matrix.blocks(columns, column)).concat());
            let weights = BTreeSet::from_iter(
                words(&space.field, &code.matrix).iter().map(|word| weight(word) as i32),
            );
            assert_eq!(BTreeSet::from_iter(sums), weights);
            groups += 1;
        }
    }
    assert!(groups >= 12, "{groups}");
}

#[test]
fn construction_xx_has_the_distance_that_each_method_claims() {
    let field = Field::new(3).unwrap();
    let control = Control::new();
    let ring = crate::algebra::polynomial::Polynomials::over(&field);
    // Three of the factors of x⁸ − 1.
    let factors = vec![vec![1, 0, 1], vec![2, 1, 1], vec![2, 2, 1]];
    let check = factors.iter().fold(vec![1], |product, factor| ring.mul(&product, factor));
    let space = Arc::new(MessageSpace::new(
        &field,
        Family { n: 8, lambda: 1, checks: vec![check], factors },
    ));

    let tetracode =
        || ShortCode { matrix: Matrix::from_rows(4, [[1, 0, 1, 1], [0, 1, 1, 2]]), distance: 3 };
    let planes =
        (0..space.quotients().len()).filter(|&index| space.quotients()[index].dimension == 2);
    let codes: Vec<_> = planes
        .take(2)
        .map(|quotient| (AuxiliarySize { quotient, length: 4 }, tetracode()))
        .collect();
    let auxiliary = Auxiliary::new(&space, &codes, &control).unwrap();

    let matrix =
        WeightMatrix::new(&space, &Arc::new(Numbering::new(&field, 6)), 1, &control).unwrap();
    let mut rng = Rng::with_seed(1);
    let budget = RunBudget::new(1e8, 40, 1e8);
    let mut tabu =
        Tabu::new(&matrix, &[8; 3], Some(&auxiliary), Divisible::ANY, &mut rng, &control).unwrap();
    let by_tabu = tabu.run(1, 32, &mut { budget }, &control);
    let mut replacement = Replacement {
        space: &space,
        sieve_table: Some(&SieveTable::new(&field).unwrap()),
        kinds: &[WHOLE; 3],
        auxiliary: Some(&auxiliary),
        rng: &mut rng,
        budget: &mut { budget },
        control: &control,
    };
    for outcome in [by_tabu, replacement.run(&[], 1, 32)] {
        let (blocks, claimed) = outcome.reached.unwrap();
        let code = auxiliary.added_to(&space.generator(&blocks));
        // No [24, 6] code over GF(3) has a distance above 13.
        assert!(claimed > 13 && distance(&field, &code.matrix) >= claimed, "{claimed}");
    }
}

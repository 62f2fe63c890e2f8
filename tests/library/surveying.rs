//! Checks surveys, which search for codes over a range of lengths and dimensions, against brute
//! force and the tables of best-known codes. A cell is one length and dimension in the range.

use std::time::Duration;

use necklaces::codes::{Cell, LinearCode, Proof, Survey};
use necklaces::{Control, ErrorKind, Field};

use crate::distance::{enumerated, least_weight};
use crate::support::rows;

fn survey(
    q: u64,
    lengths: impl IntoIterator<Item = u64>,
    dimensions: impl IntoIterator<Item = u64>,
    seed: u64,
) -> Survey {
    Survey::new(&Field::new(q).unwrap(), lengths, dimensions, seed).unwrap()
}

/// Advances a survey by `steps` steps, and then settles it, so that every cell has a code and none
/// is waiting for a code to be derived from another.
fn settled(mut survey: Survey, steps: usize) -> Survey {
    let control = Control::new();
    for _ in 0..steps {
        survey.advance(&control).unwrap();
    }
    while !survey.is_settled() {
        survey.settle(&control).unwrap();
    }
    survey
}

/// Returns the survey's distance for a length and dimension, or `None` if that cell is outside the
/// survey or has no code yet.
fn distance(survey: &Survey, length: u64, dimension: u64) -> Option<u64> {
    survey
        .cells()
        .iter()
        .find(|cell| (cell.length(), cell.dimension()) == (length, dimension))?
        .distance()
}

/// Asserts that a cell's best code has the cell's length, dimension and distance, by brute force.
/// Also asserts that the code's recipe builds exactly that code.
fn check(cell: &Cell) {
    let code = cell.best().unwrap().code();
    let control = Control::new();
    assert_eq!((code.length(), code.dimension()), (cell.length(), cell.dimension()));
    assert_eq!(cell.distance(), Some(least_weight(&enumerated(code))), "{code:?}");
    assert!(cell.distance() <= Some(cell.bound().distance()));

    let recipe = code.recipe();
    let base = LinearCode::from_base(code.field(), recipe.base().clone(), &control).unwrap();
    let built =
        recipe.steps().iter().fold(base, |code, step| code.then(step.clone(), &control).unwrap());
    code.clone().with_recipe_of(&built, &control).unwrap();
}

#[test]
#[ignore = "slow: run with --ignored"]
fn every_cell_has_its_distance_and_all_that_its_neighbours_imply() {
    let mut rng = fastrand::Rng::with_seed(19);
    for (round, q) in [2, 3, 4, 5, 7, 8, 9, 13, 17, 37, 2, 3].into_iter().enumerate() {
        let first = rng.u64(1..40);
        let k = 5_000u64.ilog(q).into();
        let survey =
            settled(survey(q, first..=first + 14, k - 1..=k, rng.u64(..)), [0, 3, 6][round % 3]);
        for cell in survey.cells() {
            check(cell);
            let length = cell.length();
            let k = cell.dimension();
            let own = cell.distance().unwrap();
            let implied = [
                (length + 1, k, own),
                (length - 1, k, own - 1),
                (length - 1, k - 1, own),
                (length, k - 1, own),
            ];
            for (length, k, least) in implied {
                assert!(
                    distance(&survey, length, k).is_none_or(|found| found >= least),
                    "{cell:?}"
                );
            }
        }
    }
}

#[test]
#[ignore = "slow: run with --ignored"]
fn a_survey_reaches_most_of_the_table() {
    let survey = settled(survey(7, 31..=50, [5], 1), 16);
    let known = rows(include_str!("../data/survey-cells.csv"))
        .map(|row| Vec::from_iter(row.iter().map(|value| value.parse::<u64>().unwrap())));
    let reached =
        known.filter(|row| row[0] == 7 && distance(&survey, row[1], row[2]) >= Some(row[3]));
    assert!(reached.count() >= 17);
}

/// The survey must find the [49, 6, 34] code over GF(5) of Grassl's tables. It does so by
/// prescribing a larger group of symmetries than the shift. With the shift alone, the search takes
/// many times as long.
#[test]
#[ignore = "slow: run with --ignored"]
fn a_larger_group_reaches_a_hard_cell() {
    let mut survey = survey(5, [49], [6], 1);
    for _ in 0..400 {
        if distance(&survey, 49, 6) < Some(34) {
            survey.advance(&Control::new()).unwrap();
        }
    }
    assert_eq!(distance(&survey, 49, 6), Some(34));
    check(&survey.cells()[0]);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "slow: run with --ignored"]
fn a_seed_repeats_a_survey_on_any_number_of_cores() {
    let codes = |seed| {
        let survey = settled(survey(3, 30..=36, 6..=7, seed), 8);
        Vec::from_iter(survey.cells().iter().map(|cell| cell.best().unwrap().code().clone()))
    };
    let on_every_core = codes(1);
    // The FNV-1a hash of the codes is pinned, so that no change alters them by accident. If you
    // meant to alter the survey, check that the benchmark's scores have not fallen, and then update
    // the hash.
    let symbols = on_every_core.iter().flat_map(|code| code.rows().flatten());
    let fnv = |hash: u32, symbol: u16| (hash ^ u32::from(symbol)).wrapping_mul(0x0100_0193);
    assert_eq!(symbols.fold(0x811c_9dc5, fnv), 0x1dbfb958);

    let mut one = rustix::thread::CpuSet::new();
    one.set(rustix::thread::sched_getcpu());
    rustix::thread::sched_setaffinity(None, &one).unwrap();
    assert_eq!(on_every_core, codes(1));
    assert_ne!(on_every_core, codes(2));
}

/// Builds the binary [24, 12, 8] extended Golay code.
fn extended_golay() -> LinearCode {
    let generator = [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1];
    let row =
        |shifts: usize| [&vec![0; shifts], &generator[..], &vec![0; 11 - shifts], &[1]].concat();
    LinearCode::from_rows(
        &Field::new(2).unwrap(),
        &Vec::from_iter((0..12).map(row)),
        &Control::new(),
    )
    .unwrap()
}

/// Returns a proof that assumes, without checking, that the code's distance is at least `distance`.
fn claiming(code: &LinearCode, distance: u64) -> Proof {
    let mut proof = Proof::new(code).unwrap();
    proof.assume(distance);
    proof
}

/// A code that is offered to a survey must improve the cells that follow from it, even if its own
/// length and dimension are outside the survey.
#[test]
fn a_code_from_outside_the_range_is_passed_on() {
    let mut survey = survey(2, [20, 21, 22, 26], 9..=11, 1);
    let golay = extended_golay();
    survey.offer(&golay, &claiming(&golay, 8), &Control::new()).unwrap();
    let survey = settled(survey, 0);
    survey.cells().iter().for_each(check);
    let distances = [(21, 9), (22, 10), (22, 11), (20, 11), (26, 11)]
        .map(|(length, k)| distance(&survey, length, k).unwrap());
    assert_eq!(distances, [8, 8, 7, 5, 8]);
}

#[test]
fn a_false_claim_is_refused() {
    // Each row has weight 5, but their sum has weight 2.
    let field = Field::new(2).unwrap();
    let control = Control::new();
    let code =
        LinearCode::from_rows(&field, &[vec![1, 1, 1, 1, 1, 0], vec![1, 1, 1, 1, 0, 1]], &control)
            .unwrap();
    let mut binary = survey(2, [6], [2], 1);
    for (claim, cause) in [(4, "a word has weight 2"), (5, "the Griesmer bound is 4")] {
        assert!(
            binary
                .offer(&code, &claiming(&code, claim), &control)
                .unwrap_err()
                .cause()
                .contains(cause)
        );
    }
    assert!(binary.cells()[0].best().is_none());
    assert!(binary.offer(&code, &claiming(&extended_golay(), 1), &control).is_err());
    assert!(survey(3, [6], [2], 1).offer(&code, &claiming(&code, 2), &control).is_err());
}

/// If time limits interrupt a survey's steps, no cell may claim more than its code's true distance.
#[test]
fn steps_that_are_cut_short_leave_a_survey_sound() {
    let mut survey = survey(4, 20..=30, 5..=6, 1);
    for microseconds in (0..40).map(|step| step * step * 10) {
        survey.advance(&Control::new().within(Duration::from_micros(microseconds))).unwrap();
    }
    let survey = settled(survey, 0);
    for cell in survey.cells() {
        let distance = least_weight(&enumerated(cell.best().unwrap().code()));
        assert!((1..=distance).contains(&cell.distance().unwrap()));
    }
}

#[test]
fn a_range_past_the_limits_is_refused() {
    let field = Field::new(2).unwrap();
    let kind =
        |lengths, dimensions| Survey::new(&field, lengths, dimensions, 1).unwrap_err().kind();
    assert_eq!(kind(1..=u64::MAX, 1..=2), ErrorKind::Limit);
    assert_eq!(kind(100..=1000, 1..=5), ErrorKind::Limit);
    assert_eq!(kind(1000..=1024, 500..=520), ErrorKind::Limit);
    assert_eq!(kind(3..=4, 5..=6), ErrorKind::Invalid);
}

#[test]
#[ignore = "slow: run with --ignored"]
fn no_cell_is_ever_below_what_its_neighbours_give() {
    let mut survey = Survey::new(&Field::new(4).unwrap(), 20..=60, 3..=5, 1).unwrap();
    for _ in 0..8 {
        survey.advance(&Control::new()).unwrap();
        let distance = |length, k| {
            let cell =
                survey.cells().iter().find(|cell| (cell.length(), cell.dimension()) == (length, k));
            cell.and_then(|cell| cell.distance()).unwrap_or(0)
        };
        for cell in survey.cells() {
            let (length, k) = (cell.length(), cell.dimension());
            let punctured = distance(length + 1, k).saturating_sub(1);
            let given = punctured.max(distance(length - 1, k)).max(distance(length + 1, k + 1));
            assert!(distance(length, k) >= given, "[{length}, {k}]");
            assert_eq!(cell.distance(), cell.best().map(|best| best.bracket().at_least()));
        }
    }
}

//! Checks the types that follow the paper's counting algorithms one step at a time: `Stepper`,
//! `Trace` (a record of the matches) and `Race` (the three algorithms side by side). They are
//! checked against the paper's examples, the real counting methods and brute force.

use std::collections::HashMap;

use necklaces::count::{
    Algorithm, Count, Jump, Method, Operation, Race, Stage, Step, Stepper, Trace, closed_form,
};
use necklaces::{BigUint, Control, Problem};
use serde_json::json;

use crate::support::{example, problem, random_problem};

fn value(count: Count) -> BigUint {
    count.to_biguint().unwrap()
}

/// Returns a copy of the stepper that has made the jump.
fn jumped(stepper: &Stepper, jump: Jump) -> Stepper {
    let mut moved = stepper.clone();
    moved.jump(jump, &Control::new()).unwrap();
    moved
}

/// Steps through a whole run, and returns the state at each position: the step just taken, and the
/// running count. The count is added up here from the matches, and not read from the stepper.
/// Position 0 has no step.
fn walk(start: &Stepper) -> Vec<(Option<Step>, BigUint)> {
    let mut states = vec![(None, BigUint::ZERO)];
    for step in start.clone() {
        let mut count = states[states.len() - 1].1.clone();
        if let Step::Test { g, product: 1, .. } = step {
            count += BigUint::from(start.problem().q()).pow(g as u32) - 1u8;
        }
        states.push((Some(step), count));
    }
    states
}

#[test]
fn the_trace_of_example_7_is_the_papers() {
    let as_json = |row: necklaces::count::TraceRow| {
        let count = row.count.to_string();
        json!({"t": row.t, "j": row.j, "g": row.g, "texp": row.texp, "matches": row.matches, "count": count})
    };
    let expected = include_str!("../data/example7.jsonl")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap());
    let expected: Vec<serde_json::Value> = expected.collect();
    assert_eq!(Trace::new(&example(7)).unwrap().map(as_json).collect::<Vec<_>>(), expected);
}

#[test]
fn the_set_up_of_example_7_is_the_papers() {
    let stepper = Stepper::new(&example(7), Algorithm::Grouped).unwrap();
    let mut stages: Vec<Stage> = stepper.clone().map(|step| step.stage()).collect();
    stages.dedup();
    assert_eq!(stages, Algorithm::Grouped.stages());

    let lambda_exp =
        |step| if let Step::LambdaExp { value, .. } = step { Some(value) } else { None };
    assert_eq!(
        stepper.clone().filter_map(lambda_exp).collect::<Vec<_>>(),
        [3, 3, 5, 9, 1, 5, 9, 4, 4, 1]
    );
    let members = |j| {
        (0..).map_while(|index| stepper.member(j, index)).map(|cell| cell.k).collect::<Vec<_>>()
    };
    assert_eq!([members(1), members(2)], [[1, 3, 5, 7, 9], [2, 4, 6, 8, 10]]);
}

#[test]
fn example_6_has_the_papers_subtotals() {
    for &algorithm in Algorithm::ALL {
        let mut stepper = Stepper::new(&example(6), algorithm).unwrap();
        for subtotal in [130u32, 10, 130, 130, 130, 10, 10, 10, 130, 10] {
            let next = jumped(&stepper, Jump::NextT);
            assert_eq!(
                value(next.running_count()) - value(stepper.running_count()),
                subtotal.into()
            );
            stepper = next;
        }
        assert_eq!(jumped(&stepper, Jump::NextT).result().map(value), Some(8u8.into()));
    }
}

#[test]
fn a_jump_equals_stepping_there() {
    let mut rng = fastrand::Rng::with_seed(11);
    for round in 0..150 {
        let problem = match round % 3 {
            0 => problem(rng.choice([61, 257, 601]).unwrap(), rng.u64(1..13), 1, 3),
            _ => random_problem(&mut rng, 32, 12),
        };
        let mut stepper = Stepper::new(&problem, Algorithm::ALL[rng.usize(..3)]).unwrap();
        let states = walk(&stepper);
        let last = states.len() - 1;
        let is_match = |&at: &usize| states[at].0.is_some_and(|step| step.is_match());
        let t_of = |at: usize| match states[at].0 {
            Some(Step::Test { t, .. } | Step::Texp { t, .. }) => t,
            _ => {
                if at == last {
                    u64::MAX
                } else {
                    0
                }
            }
        };
        let ends_a_t = |&at: &usize| at < last && t_of(at) != t_of(at + 1);
        for _ in 0..40 {
            let here = stepper.position() as usize;
            let far = rng.usize(..=last);
            let t = rng.u64(1..=problem.scalars());
            let (jump, expected) = match rng.u8(..7) {
                0 => (Jump::Forward(far as u128), Some((here + far).min(last))),
                1 => (Jump::Back(far as u128), Some(here.saturating_sub(far))),
                2 => (Jump::NextMatch, (here + 1..last).find(is_match).or(Some(last))),
                3 => (Jump::PreviousMatch, (0..here).rfind(is_match)),
                4 => (
                    Jump::NextT,
                    (here + 1..last).find(|at| ends_a_t(at) && t_of(*at) > 0).or(Some(last)),
                ),
                5 => (Jump::PreviousT, (0..here).rfind(ends_a_t)),
                _ => (Jump::ToT(t), (0..last).rfind(|&at| t_of(at) == t)),
            };
            stepper = jumped(&stepper, jump);
            assert_eq!(
                stepper.position() as usize,
                expected.unwrap_or(0),
                "{jump:?} to {stepper:?}"
            );
            let state = (stepper.current(), value(stepper.running_count()));
            assert_eq!(state, states[stepper.position() as usize], "{stepper:?}");
            for (t, count) in stepper.history().take(3) {
                assert_eq!(value(count), states[(0..last).rfind(|&at| t_of(at) == t).unwrap()].1);
            }
        }
    }
}

#[test]
fn forward_then_back_is_the_identity() {
    let mut rng = fastrand::Rng::with_seed(12);
    for _ in 0..200 {
        let start =
            Stepper::new(&random_problem(&mut rng, 2000, 60), Algorithm::ALL[rng.usize(..3)])
                .unwrap();
        let here = jumped(&start, Jump::Forward(rng.u128(..start.total_steps())));
        let distance = rng.u128(..=here.total_steps() - here.position());
        let back = jumped(&jumped(&here, Jump::Forward(distance)), Jump::Back(distance));
        assert_eq!((back.current(), back.groups()), (here.current(), here.groups()));
    }
}

/// Stepping to the end must give the same count and number of operations as running the method.
/// `Stepper` does not run the code in `count/methods`, so this test is what keeps the two in
/// agreement.
#[test]
fn steps_add_up_to_what_the_methods_find_and_spend() {
    let mut rng = fastrand::Rng::with_seed(13);
    for round in 0..90 {
        let problem = random_problem(&mut rng, 27, 12);
        let algorithm = Algorithm::ALL[round % 3];
        let start = Stepper::new(&problem, algorithm).unwrap();
        let outcome = Method::from(algorithm).run(&problem, &Control::new()).unwrap();
        let end = jumped(&start, Jump::End);
        let sum = walk(&start).pop().unwrap().1;
        assert_eq!(&sum / end.total_tests() + 1u8, outcome.count);
        assert_eq!(end.result().map(value), Some(outcome.count));
        assert_eq!(end.operations(), outcome.costs.field_operations().into());
        assert_eq!(Trace::new(&problem).unwrap().last().unwrap().count, sum);
    }
}

/// To name the shift that matches, the stepper takes a discrete logarithm to the base λ. Its table
/// holds 4,096 powers of λ, so only a λ of greater order makes it search beyond that table.
#[test]
fn the_trace_names_the_matching_shifts_when_lambda_has_a_large_order() {
    // The orders are 10,006, 5,003 and 12,288. The last is a multiple of the table's size, and
    // shares the primes 2 and 3 with n.
    for (q, n, lambda) in [(10_007, 2, 5), (10_007, 3, 25), (12_289, 6, 11)] {
        let problem = problem(q, n, lambda, 3);
        assert!(problem.order() > 4_096);
        let power = |base: u64, exponent: u64| {
            u64::try_from(BigUint::from(base).modpow(&exponent.into(), &q.into())).unwrap()
        };
        let lambda_powers =
            std::iter::successors(Some(1), |power| Some(power * lambda % q)).take(q as usize);
        let lambda_powers: Vec<u64> = lambda_powers.collect();

        // The shifts, listed under their gcd with n and their λ-exp.
        let mut shifts = HashMap::<(u64, u64), Vec<u64>>::new();
        for k in 1..=problem.shifts() as u64 {
            let g = num_integer::gcd(n, k);
            let lambda_exp = lambda_powers[(k / g % (q - 1)) as usize];
            shifts.entry((g, lambda_exp)).or_default().push(k);
        }

        let mut matches = 0;
        for row in Trace::new(&problem).unwrap() {
            // A shift matches if its λ-exp is the inverse of texp.
            let inverse = power(power(row.t, n / row.g), q - 2);
            let expected = shifts.get(&(row.g, inverse)).cloned().unwrap_or_default();
            assert_eq!(row.matches, expected, "q = {q}, t = {}, g = {}", row.t, row.g);
            matches += expected.len();
        }
        assert!(matches > 4_096);
    }
}

#[test]
fn the_tables_and_the_grid_show_exactly_the_tests_made() {
    for &algorithm in Algorithm::ALL {
        let mut stepper = Stepper::new(&problem(7, 6, 2, 3), algorithm).unwrap();
        let mut grid = vec![vec![None; 18]; 6];
        while let Some(step) = stepper.next() {
            if let Step::Test { t, k, product, .. } = step {
                grid[t as usize - 1][k as usize - 1] = Some(product);
                let (j, index) = stepper.focus().unwrap();
                assert_eq!(
                    stepper.member(j, index).map(|cell| (cell.k, cell.product)),
                    Some((k, Some(product)))
                );
            }
            assert_eq!(stepper.grid(0..=99, 0..=99), grid);
            let shown: Vec<_> = (1..=18).map(|k| stepper.shift(k).unwrap().product).collect();
            assert_eq!(shown, grid[stepper.t().unwrap_or(1) as usize - 1]);
        }
    }
}

#[test]
fn every_match_of_a_run_over_a_huge_field_can_be_reached() {
    let problem = Problem::parse("2^61-1", "12", "-1", Default::default()).unwrap();
    let mut stepper = Stepper::new(&problem, Algorithm::Grouped).unwrap();
    let mut sum = BigUint::ZERO;
    loop {
        stepper = jumped(&stepper, Jump::NextMatch);
        let Some(Step::Test { g, product, .. }) = stepper.current() else { break };
        assert_eq!(product, 1);
        sum += BigUint::from(problem.q()).pow(g as u32) - 1u8;
        assert_eq!(value(stepper.running_count()), sum);
    }
    assert_eq!(sum / stepper.total_tests() + 1u8, value(closed_form(&problem)));
}

#[test]
fn a_cancelled_jump_leaves_the_run_where_it_was() {
    let mut stepper = Stepper::new(&problem(9_999_991, 1, 22, 3), Algorithm::Grouped).unwrap();
    let control = Control::new();
    control.cancel();
    assert!(stepper.jump(Jump::ToT(5_000_000), &control).is_err());
    assert_eq!(stepper.position(), 0);
}

/// On Example 7, the direct, cached and grouped algorithms must finish after 300, 210 and 130
/// operations. Repeating a jump by t or by match must reach the start or the end of the race.
#[test]
fn the_race_is_won_in_the_papers_order_and_its_keys_reach_both_ends() {
    let mut race = Race::new(&example(7)).unwrap();
    let mut finishes = [None; 3];
    for _ in 0..300 {
        race.jump(Jump::Forward(1), &Control::new()).unwrap();
        for (finish, runner) in finishes.iter_mut().zip(race.runners()) {
            assert!(runner.operations() <= race.budget());
            *finish = finish.or(runner.is_finished().then_some(race.budget()));
        }
    }
    assert_eq!(finishes, [Some(300), Some(210), Some(130)]);
    for (jump, end) in
        [(Jump::PreviousT, 0), (Jump::NextMatch, 300), (Jump::PreviousMatch, 0), (Jump::NextT, 300)]
    {
        (0..50).for_each(|_| race.jump(jump, &Control::new()).unwrap());
        assert_eq!(race.budget(), end, "{jump:?}");
    }
}

#[test]
fn a_move_fixes_exactly_the_words_that_brute_force_finds() {
    let mut rng = fastrand::Rng::with_seed(15);
    for _ in 0..150 {
        let problem = random_problem(&mut rng, 9, 1);
        let problem = problem.with_n(rng.u64(1..=800u64.ilog(problem.q()).into())).unwrap();
        let arithmetic = crate::reference::Arithmetic::new(&problem);
        let i = rng.u64(1..=problem.shifts() as u64);
        let t = rng.u64(1..=problem.scalars());
        let tested = necklaces::Move::new(&problem, i, t).unwrap();
        let mut expected = Vec::new();
        for digits in arithmetic.words(problem.n() as u32).skip(1) {
            let shifted = (0..i).fold(digits.clone(), |word, _| arithmetic.shifted(&word));
            let word = necklaces::Word::new(&problem, &digits).unwrap();
            let moved = arithmetic.scaled(&shifted, t as u16);
            assert_eq!(tested.apply(&word).unwrap().coefficients(), moved);
            assert_eq!(tested.factor_on(&word).unwrap() == Some(1), moved == digits);
            expected.extend((moved == digits).then_some(word));
        }
        assert_eq!(tested.is_match(), !expected.is_empty());
        assert_eq!(tested.fixed_words().unwrap().collect::<Vec<_>>(), expected, "{tested:?}");
    }
}

#[test]
fn jumps_reach_any_test_and_operations_add_up_to_those_of_a_real_run() {
    let mut rng = fastrand::Rng::with_seed(16);
    let control = Control::new();
    for round in 0..60 {
        let problem = random_problem(&mut rng, 9, 8);
        let algorithm = Algorithm::ALL[round % 3];
        let mut stepper = Stepper::new(&problem, algorithm).unwrap();
        let tests = stepper.clone().filter(|step| matches!(step, Step::Test { .. }));
        for (number, test) in (1..).zip(tests).filter(|_| rng.u8(..8) == 0) {
            let Step::Test { t, k, .. } = test else { continue };
            for jump in [Jump::ToTest(t, k), Jump::ToTestNumber(number)] {
                stepper
                    .jump(Jump::Start, &control)
                    .and_then(|()| stepper.jump(jump, &control))
                    .unwrap();
                assert_eq!(stepper.current(), Some(test));
            }
        }
        stepper.jump(Jump::End, &control).unwrap();
        let costs =
            necklaces::count::Method::from(algorithm).run(&problem, &control).unwrap().costs;
        for operation in [Operation::Exponentiation, Operation::Multiplication, Operation::Gcd] {
            assert_eq!(stepper.operations_of(operation), Some(costs.of(operation).into()));
        }
        let t = rng.u64(..=problem.scalars());
        assert!(
            Trace::after(&problem, t)
                .unwrap()
                .eq(Trace::new(&problem).unwrap().filter(|row| row.t > t))
        );
    }
}

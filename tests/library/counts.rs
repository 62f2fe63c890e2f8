//! Checks the five methods of counting classes against reference counts, the OEIS, the paper and
//! each other. Also checks the number of operations that each method performs, and the digits of
//! huge counts.

use necklaces::count::{Method, Operation, closed_form, twist_classes};
use necklaces::{BigUint, Control, ErrorKind, Problem};

use crate::support::{example, problem, random_problem, rows};

/// Returns the number of classes, by the closed form.
fn count(problem: &Problem) -> BigUint {
    closed_form(problem).to_biguint().unwrap()
}

#[test]
fn every_method_gives_every_reference_count() {
    let mut checked = 0;
    for row in rows(include_str!("../data/counts.csv")) {
        let problem = Problem::parse(row[0], row[1], row[2], row[3].parse().unwrap()).unwrap();
        assert_eq!(count(&problem).to_string(), row[4], "{problem:?}");
        for method in Method::ALL {
            let outcome = method.run(&problem, &Control::new()).unwrap();
            assert_eq!(outcome.count.to_string(), row[4], "{method} on {problem:?}");
        }
        checked += 1;
    }
    assert_eq!(checked, 780);
}

#[test]
fn oeis_sequences() {
    for row in rows(include_str!("../data/oeis.csv")) {
        for (n, term) in (1u64..).zip(row[4].split(' ')) {
            let problem =
                Problem::parse(row[1], &n.to_string(), row[2], row[3].parse().unwrap()).unwrap();
            assert_eq!(count(&problem).to_string(), term, "{} at {n}", row[0]);
        }
    }
}

#[test]
fn the_papers_examples_have_its_numbers_of_classes() {
    let counts: Vec<String> = (1..=7).map(|number| count(&example(number)).to_string()).collect();
    assert_eq!(counts, ["5", "8", "4", "14", "8", "8", "8"]);
}

#[test]
fn methods_agree_and_cost_what_is_predicted() {
    use Operation::*;
    let mut rng = fastrand::Rng::with_seed(10);
    for round in 0..300 {
        let problem = random_problem(&mut rng, 50, if round % 2 == 0 { 3 } else { 40 });
        let few_words = (problem.q() as f64).powi(problem.n() as i32) < 2e5;
        for method in Method::ALL.iter().filter(|&&method| method != Method::Orbits || few_words) {
            let outcome = method.run(&problem, &Control::new()).unwrap();
            assert_eq!(outcome.count, count(&problem), "{method} on {problem:?}");
            for operation in [Exponentiation, Multiplication, Gcd, BigPower, BigAddition] {
                let Some(predicted) = method.predict(&problem, operation) else { continue };
                let made = outcome.costs.of(operation) as f64;
                let fits = made == predicted.value || predicted.at_most && made < predicted.value;
                assert!(fits, "{operation:?} of {method} on {problem:?}");
            }
        }
    }
}

#[test]
fn methods_agree_in_the_largest_fields() {
    for q in [65_536, 59_049, 65_537, (1 << 31) + 11, (1 << 61) - 1, u64::MAX - 58] {
        let problem =
            Problem::parse(&q.to_string(), "30", "-1", "twisted".parse().unwrap()).unwrap();
        for method in &Method::ALL[..4] {
            assert_eq!(
                method.run(&problem, &Control::new()).unwrap().count,
                count(&problem),
                "{q}"
            );
        }
    }
}

#[test]
fn example_7_costs_what_the_paper_says() {
    let costs = |method: Method| {
        let costs = method.time(&example(7), &Control::new()).unwrap().costs;
        (costs.of(Operation::Exponentiation), costs.of(Operation::Multiplication))
    };
    assert_eq!(
        [Method::Direct, Method::Cached, Method::Grouped].map(costs),
        [(200, 100), (110, 100), (30, 100)]
    );
}

#[test]
fn twisted_classes_over_all_lambda_add_up_to_plain_necklaces() {
    for q in [2, 3, 4, 7, 9, 13, 16, 25, 31] {
        for n in 1..=36 {
            let twisted: BigUint =
                (1..q).map(|lambda| count(&problem(q, n, lambda, 3)) - 1u8).sum();
            assert_eq!(twisted, count(&problem(q, n, 1, 0)) - 1u8, "q = {q}, n = {n}");
        }
    }
}

#[test]
fn values_of_lambda_are_grouped_exactly_when_their_counts_agree() {
    for (q, category) in [(13, 3), (13, 2), (9, 3), (16, 3), (7, 1)] {
        let counts = |&lambda: &u64| {
            (1..=q).map(|n| count(&problem(q, n, lambda, category))).collect::<Vec<_>>()
        };
        let classes = twist_classes(&problem(q, 1, 1, category));
        let mut distinct = std::collections::BTreeSet::new();
        for class in &classes {
            assert_eq!(class.lambdas.len() as u64, class.size);
            assert!(class.lambdas.iter().all(|lambda| counts(lambda) == counts(&class.lambdas[0])));
            assert!(distinct.insert(counts(&class.lambdas[0])));
        }
        assert_eq!(
            classes.iter().map(|class| class.size).sum::<u64>(),
            if category == 1 { 1 } else { q - 1 }
        );
    }
}

/// The fast path computes a count of more than 10,000 digits directly in decimal.
#[test]
fn decimals_and_summaries_match_num_bigint_on_both_sides_of_the_fast_path() {
    let cases = [
        (11, 3, 3),
        (10, 1, 0),
        (2, 1, 3),
        (65_536, 2, 2),
        (u64::MAX - 58, 5, 3),
        (u64::MAX, 1, 0),
    ];
    for (q, lambda, category) in cases {
        for digits in [30.0, 450.0, 3_000.0, 9_900.0, 10_100.0, 100_000.0] {
            let formula =
                closed_form(&problem(q, (digits / (q as f64).log10()) as u64, lambda, category));
            let expected = formula.to_biguint().unwrap().to_string();
            assert!(
                formula.to_decimal(&Control::new()).unwrap() == expected,
                "q = {q}, {digits} digits"
            );
            let summary = formula.summary();
            assert_eq!(summary.digits(), expected.len() as u128);
            assert!(
                expected.starts_with(summary.leading()) && expected.ends_with(summary.trailing())
            );
        }
    }
}

/// Checks a count of about 100 million digits, which is near the limit, modulo two primes. The
/// expected residues come from the formula for prime n: there are (qⁿ + q(n − 1)) / n plain
/// necklaces.
#[test]
#[ignore = "slow: run with --ignored"]
fn a_count_of_almost_the_most_digits_has_the_right_residues() {
    const PRIME_N: u64 = 96_025_243;
    let decimal = closed_form(&problem(11, PRIME_N, 1, 0)).to_decimal(&Control::new()).unwrap();
    assert!(decimal.len() > 99_999_900);
    for modulus in [(1u64 << 61) - 1, 1_000_000_007] {
        let append = |rest: u128, digits: &[u8]| {
            let value: u128 = str::from_utf8(digits).unwrap().parse().unwrap();
            (rest * 10u128.pow(digits.len() as u32) + value) % u128::from(modulus)
        };
        let residue = BigUint::from(decimal.as_bytes().chunks(18).fold(0, append));
        let numerator =
            BigUint::from(11u8).modpow(&PRIME_N.into(), &modulus.into()) + 11 * (PRIME_N - 1);
        assert_eq!(residue * PRIME_N % modulus, numerator % modulus);
    }
}

#[test]
fn limits_are_refused_and_long_work_can_be_stopped() {
    let refused =
        |method: Method, problem| method.run(&problem, &Control::new()).unwrap_err().kind();
    assert_eq!(refused(Method::Orbits, problem(2, 33, 1, 0)), ErrorKind::Limit);
    assert_eq!(refused(Method::Grouped, problem(2, 10_000_001, 1, 0)), ErrorKind::Limit);
    assert_eq!(refused(Method::Direct, problem((1 << 61) - 1, 1, 1, 3)), ErrorKind::Limit);
    assert_eq!(refused(Method::Closed, problem(11, 100_000_000, 3, 3)), ErrorKind::Limit);

    let soon = || Control::new().within(std::time::Duration::from_millis(5));
    let long =
        [(Method::Orbits, problem(2, 32, 1, 0)), (Method::Closed, problem(11, 90_000_001, 3, 3))];
    let papers = Method::ALL[..3].iter().map(|&method| (method, problem(1_000_003, 9, 2, 3)));
    for (method, problem) in long.into_iter().chain(papers) {
        assert_eq!(
            method.run(&problem, &soon()).unwrap_err().kind(),
            ErrorKind::Cancelled,
            "{method}"
        );
    }
}

//! The current step in words, with its real numbers.

use necklaces::Problem;
use necklaces::count::{Algorithm, Step, Stepper};

use crate::present::text::{commas, counted, fitted, power, subscript};
use crate::tui::canvas::{Text, dim, key, plain, strong};
use crate::tui::theme::Role;
use crate::tui::widgets::digits;

/// The rows that a test's sentences take, so that the pane keeps one height as the run goes.
pub fn usual_rows(problem: &Problem, width: usize) -> usize {
    let (element, shift) = (digits(problem.q()), digits(problem.shifts()));
    (60 + 5 * element + 2 * shift).div_ceil(width) + (62 + 2 * element + shift).div_ceil(width)
}

/// What the step does, and what that means.
pub fn sentences(stepper: &Stepper) -> [Text; 2] {
    let problem = stepper.problem();
    let (n, lambda) = (problem.n(), problem.lambda());
    let Some(step) = stepper.current() else {
        let plan = format!(
            "{} and {} make {}.",
            counted(problem.scalars(), "scalar t", "scalars t"),
            counted(problem.shifts(), "shift i", "shifts i"),
            counted(stepper.total_tests(), "test", "tests"),
        );

        let advice = plain("Press ")
            .join(key("→"))
            .plain(" for the first step, ")
            .join(key("t"))
            .plain(" for a whole t, or ");
        return [
            plain(plan).dim(" They will count the classes."),
            advice.join(key("End")).plain(" for the result."),
        ];
    };
    match step {
        Step::Gcd { i, g, .. } => [
            plain(format!("gcdiv[{i}] = gcd({n}, {i}) = ")).strong(g).plain("."),
            dim(format!(
                "Shifting {} sorts the {} into {}.",
                times(i),
                counted(n, "place", "places"),
                counted(g, "cycle", "cycles")
            )),
        ],
        Step::Distinct { j, g, .. } => [
            plain(format!("g{} = ", subscript(j)))
                .strong(g)
                .plain(" is the next distinct value in gcdiv."),
            dim(format!(
                "The distinct gcds are the divisors of {n}, so there will be {}.",
                counted(stepper.groups().len(), "group", "groups")
            )),
        ],
        Step::Group { j, g, size, .. } => [
            plain(format!("G{} collects each i with gcd({n}, i) = {g}: ", subscript(j)))
                .strong(counted(size, "shift", "shifts"))
                .plain("."),
            dim("They all need the same power of t, so it will be raised once for them all."),
        ],
        Step::LambdaExp { i, g, value, .. } => [
            plain(format!("λ-exp[{i}] = λ^({i}/{g}) = {} = ", power(lambda, i / g)))
                .strong(value)
                .plain(format!("{}.", field(problem))),
            dim("It does not depend on t, so it is raised once and stored."),
        ],
        Step::NByGcd { j, g, value, .. } => [
            plain(format!("nbygcd[{j}] = {n} / {g} = ")).strong(value).plain("."),
            dim(format!("Each t will be raised to this power for the group G{}.", subscript(j))),
        ],
        Step::Texp { t, j, exponent, value, .. } => [
            strong(format!("t = {t}, j = {j}:  "))
                .plain(format!("texp = t^nbygcd[{j}] = {} = ", power(t, exponent)))
                .strong(value)
                .plain(format!("{}.", field(problem))),
            dim(format!("This one power serves every test in G{}.", subscript(j))),
        ],
        Step::Test { .. } => test(stepper, step),
        Step::Divide => {
            let classes =
                stepper.result().map(|count| fitted(&count.summary(), 30)).unwrap_or_default();
            [
                plain(format!(
                    "By Burnside's lemma, divide count by the {}.",
                    counted(stepper.total_tests(), "test", "tests")
                )),
                plain("Add 1 for the zero word: ")
                    .and(Role::Good, format!("{classes} classes"))
                    .plain("."),
            ]
        }
        _ => [
            plain("count = ").strong(0).plain("."),
            dim("Each match will add the number of nonzero words that it fixes."),
        ],
    }
}

fn test(stepper: &Stepper, step: Step) -> [Text; 2] {
    let Step::Test { t, j, k, g, texp, lambda_exp, product, .. } = step else {
        return Default::default();
    };
    let problem = stepper.problem();
    let raised = power(t, problem.n() / g);
    let (place, factors) = match stepper.algorithm() {
        Algorithm::Direct => {
            (format!("i = {k}, g = {g}"), format!("{raised} · {}", power(problem.lambda(), k / g)))
        }
        Algorithm::Cached => (format!("i = {k}, g = {g}"), format!("{raised} · λ-exp[{k}]")),
        _ => (format!("j = {j}, k = {k}"), format!("texp · λ-exp[{k}]")),
    };
    let sum = strong(format!("t = {t}, {place}:  "))
        .plain(format!("{factors} = {texp} · {lambda_exp} = "));
    let action = format!("Shifting {} and scaling by {t} fixes ", times(k));
    let Some((added, _)) = stepper.last_addition() else {
        return [
            sum.strong(product).plain(format!("{}, no match.", field(problem))),
            dim(format!("{action}no word but zero.")),
        ];
    };
    let formula = format!("{} − 1", power(problem.q(), g));
    let short = added.log10() < 12.0;
    let words = if short { format!("{formula} = {}", added.summary().leading()) } else { formula };
    [
        sum.and(Role::Good, 1)
            .plain(format!("{}, ", field(problem)))
            .and(Role::Good, "a match")
            .plain("."),
        plain(action).strong(words).plain(" nonzero words."),
    ]
}

fn times(count: u64) -> String {
    if count == 1 { "once".into() } else { format!("{} times", commas(count)) }
}

fn field(problem: &Problem) -> String {
    problem.field().map_or(String::new(), |field| format!(" in {field}"))
}

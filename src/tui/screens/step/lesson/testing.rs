//! The pages of the lesson that lead to the paper: why its test finds the matches, and how its algorithms make it.

use necklaces::count::{Algorithm, Method, Operation};

use super::facts::{MOST_COLUMNS, Test};
use super::pictures::{Picture, row};
use super::telling::{Page, Telling};
use crate::present::text::{commas, counted, power};
use crate::tui::canvas::{Text, plain, strong};
use crate::tui::screens::step::explain::{self, arithmetic, fixed_words, multiplies};
use crate::tui::theme::Role;

/// The most cells for the number of words that a match fixes.
const LONGEST_FIXED: usize = 24;

pub fn test(telling: &Telling) -> Page {
    let problem = telling.problem();
    let sample = telling.facts.matching.as_ref().and_then(|found| Test::of(found, problem));
    let Some(Test { t, i, g, texp, lambda_exp, .. }) = sample else {
        return Page::new("The test", Vec::new(), Picture::None);
    };
    let (q, n) = (problem.q(), problem.n());
    let cycles = plain(format!(
        "No word need be tried. {} carries the beads round {} of {}. In general there are g = gcd(n, i) cycles, the greatest number that divides both, with n/g beads each.",
        explain::doing(problem, i, t),
        counted(g, "cycle", "cycles"),
        n / g
    ));
    let lap = match multiplies(problem) {
        true => plain("Once round its cycle, a bead has been scaled n/g times and has passed the mark i/g times. So it is multiplied by ")
        .strong("t^(n/g) · λ^(i/g)")
        .plain(format!(
            ", here {} · {} = {texp} · {lambda_exp} = 1 {}. Working that out is one ",
            power(t, n / g),
            power(problem.lambda(), i / g),
            arithmetic(problem)
        ))
        .strong("test")
        .plain(". If it is not 1, only a bead 0 comes back unchanged."),
        false => plain("The paper also multiplies beads, by numbers t and λ, and makes a ")
            .strong("test")
            .plain(" of whether a bead comes back from its cycle unchanged. Here both are 1, so every shift passes."),
    };
    let choice = plain(format!(
        "{}one bead of each cycle can have any of the {} colours, and it forces the rest. Less the zero word, a match fixes ",
        if multiplies(problem) { "If it is 1, " } else { "In a fixed word, " },
        commas(q)
    ))
    .strong("q^g − 1")
    .plain(" words, here ")
    .and(Role::Good, fixed_words(q, g, LONGEST_FIXED))
    .plain(".");
    Page::new("The test", vec![cycles, lap, choice], Picture::None)
}

pub fn algorithm(telling: &Telling) -> Page {
    let (facts, problem) = (telling.facts, telling.problem());
    let t = facts.matching.as_ref().map_or(1, |found| found.scalar());
    let opening = plain("The paper calls the first power ")
        .strong("texp")
        .plain(", and the second ")
        .strong("λ-exp")
        .plain(format!(". Here are its tests for t = {t}. A product of 1 is a match."));

    let of = |label, cell: fn(&Test) -> Text| row(label, facts.tests.iter().map(cell));
    let rows = vec![
        of("shift i", |test| strong(test.i)),
        of("g = gcd(n, i)", |test| plain(test.g)),
        of("texp = t^(n/g)", |test| plain(test.texp)),
        of("λ-exp = λ^(i/g)", |test| plain(test.lambda_exp)),
        of("texp · λ-exp", |test| match test.product {
            1 => Text::new(Role::Good, "[1]"),
            product => plain(product),
        }),
    ];

    let powers = |algorithm: Algorithm| {
        let predicted = Method::from(algorithm).predict(problem, Operation::Exponentiation);
        commas(predicted.map_or(0.0, |powers| powers.value))
    };
    let (direct, own) = (powers(Algorithm::Direct), powers(telling.algorithm));
    let stored = "The row of λ-exp is the same for every t";
    let plan = match telling.algorithm {
        Algorithm::Direct => format!(
            "The direct algorithm raises both powers afresh in every test: {direct} in all."
        ),
        Algorithm::Cached => format!(
            "{stored}, so the cached algorithm stores it. It raises {own} powers, not {direct}."
        ),
        _ => format!(
            "{stored}, and texp depends only on g. So the grouped algorithm stores that row, sorts the shifts by g into {}, and raises t once for each. That takes {own} powers, not {direct}.",
            counted(facts.groups, "group", "groups")
        ),
    };
    let picture = Picture::Table { rows, is_whole: problem.shifts() <= MOST_COLUMNS.into() };
    Page::new("The paper's algorithm", vec![opening], picture).closed_by(plain(plan))
}

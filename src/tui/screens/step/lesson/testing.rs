//! The pages of the lesson that lead to the paper: why its test finds the matches, and how its algorithms make it.

use necklaces::Move;
use necklaces::count::{Algorithm, Method, Operation};

use super::facts::{MOST_COLUMNS, Test};
use super::pictures::{Picture, row};
use super::telling::{LONGEST_FIXED, Page, Telling};
use crate::common::text::{commas, counted, fixed_words, power};
use crate::tui::draw::canvas::{Text, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::screens::step::explain;
use crate::tui::screens::step::explain::{arithmetic, multiplies};

pub fn test(telling: &Telling) -> Page {
    let problem = telling.problem();
    let Some(found) = &telling.facts.matching else {
        return Page::new("The test", Vec::new(), Picture::None);
    };
    let Test { t, i, g, texp, lambda_exp, .. } = Test::of(found, problem);
    let (q, n, is_twisted) = (problem.q(), problem.n(), problem.order() > 1);
    let opening = plain(format!(
        "{} carries the top bead, at place 0, round a cycle. Its places are the multiples of g = gcd(n, i) = {g}, the greatest number that divides both. So it is back after n/g = {}, or i/g = {}.",
        explain::doing(problem, i, t),
        counted(n / g, "move", "moves"),
        counted(i / g, "full turn", "full turns")
    ));

    let (raised, twisted) = (power(t, n / g), power(problem.lambda(), i / g));
    let factor = match (multiplies(problem), is_twisted) {
        (false, _) => plain("Nothing changes its colour on the way, so every shift passes this "),
        (true, false) => plain("By then it is multiplied by ").strong("t^(n/g)").plain(format!(
            " = {raised} = 1 {}. Only 0 survives another factor, so that is the ",
            arithmetic(problem)
        )),
        (true, true) => plain("By then it is multiplied by ").strong("t^(n/g) · λ^(i/g)").plain(format!(
            " = {raised} · {twisted} = {texp} · {lambda_exp} = 1 {}. Only 0 survives another factor, so that is the ",
            arithmetic(problem)
        )),
    };
    let closing = factor
        .strong("test")
        .plain(format!(
            " for a match. A fixed word has any of {} colours for one bead in each of the g cycles, which forces the rest. Less zero, that is ",
            commas(q)
        ))
        .strong("q^g − 1")
        .plain(" words: ")
        .and(Role::Good, fixed_words(q, g, LONGEST_FIXED))
        .plain(".");
    Page::new("The test", vec![opening], cycle(telling, found)).closed_by(closing)
}

/// The top bead, move by move, until it is back.
fn cycle(telling: &Telling, found: &Move) -> Picture {
    let (facts, problem) = (telling.facts, telling.problem());
    let (n, i) = (problem.n(), found.shifts());
    let last = n / found.free_places();
    let moves = 0..=last.min(MOST_COLUMNS);
    let mut rows = vec![
        row("moves made", moves.clone().map(strong)),
        row("its place", moves.clone().map(|made| plain(made * i % n))),
        row("full turns", moves.clone().map(|made| plain(made * i / n))),
    ];
    let factor = |made: u64| {
        facts
            .product(facts.power(found.scalar(), made), facts.power(problem.lambda(), made * i / n))
    };
    if multiplies(problem) {
        rows.push(row("multiplied by", moves.map(|made| plain(factor(made)))));
    }
    Picture::Table { rows, is_whole: last <= MOST_COLUMNS }
}

pub fn algorithm(telling: &Telling) -> Page {
    let (facts, problem) = (telling.facts, telling.problem());
    let t = facts.matching.as_ref().map_or(1, |found| found.scalar());
    let test = match (multiplies(problem), problem.order() > 1) {
        (true, true) => "The paper",
        (true, false) => {
            "In general a shift multiplies one bead by a number λ, here 1, and the test is t^(n/g) · λ^(i/g) = 1. The paper"
        }
        (false, _) => {
            "In general, moves multiply beads by numbers t and λ, here both 1, and the test is t^(n/g) · λ^(i/g) = 1. The paper"
        }
    };
    let opening = plain(format!("{test} calls the first power "))
        .strong("texp")
        .plain(", and the second ")
        .strong("λ-exp")
        .plain(format!(". Here are its tests for t = {t}."));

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
    let saving = if own == direct {
        String::new()
    } else {
        format!(" That takes {own} powers, not {direct}.")
    };
    let stored = "The row of λ-exp is the same for every t";
    let plan = match telling.algorithm {
        Algorithm::Direct => format!(
            "The direct algorithm raises both powers afresh in every test: {direct} in all."
        ),
        Algorithm::Cached => format!("{stored}, so the cached algorithm stores it.{saving}"),
        _ => format!(
            "{stored}, and texp depends only on g. So the grouped algorithm stores that row, sorts the shifts by g into {}, and raises t once for each.{saving}",
            counted(facts.groups, "group", "groups")
        ),
    };
    let picture = Picture::Table { rows, is_whole: problem.shifts() <= MOST_COLUMNS.into() };
    Page::new("The paper's algorithm", vec![opening], picture).closed_by(plain(plan))
}

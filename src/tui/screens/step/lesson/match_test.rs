//! The last two pages of the Step screen's introductory lesson on counting necklaces. They explain
//! the *test* of whether a *move*, which shifts i times and scales by t, fixes some nonzero word.
//!
//! A word is drawn as a ring of n *beads*, one for each symbol, and a shift rotates the ring.
//!
//! The test is t^(n/g) · λ^(i/g) = 1, where g = gcd(n, i). The first page derives it, and the
//! second shows how the paper's algorithms carry it out.

use necklaces::Move;
use necklaces::count::{Algorithm, Method, Operation};

use super::facts::{MOST_COLUMNS, MatchTest};
use super::page::{LONGEST_FIXED, LessonPage, PageContext};
use super::pictures::{Picture, row};
use crate::common::text::{commas, counted, fixed_words};
use crate::tui::draw::canvas::{Text, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::screens::step::explain;
use crate::tui::screens::step::explain::{arithmetic, multiplies};

/// Builds the page "The test". It derives the test by following one bead as a move is repeated,
/// until the bead returns to its starting position.
pub fn test(context: &PageContext) -> LessonPage {
    let problem = context.problem();
    let Some(found) = &context.facts.matching else {
        return LessonPage::new("The test", Vec::new(), Picture::None);
    };
    let MatchTest { t, i, g, texp, lambda_exp, .. } = MatchTest::of(found, problem);
    let q = problem.q();
    let n = problem.n();
    let is_twisted = problem.order() > 1;
    let opening = plain(format!(
        "{} carries the top bead, at place 0, round a cycle. Its places are the multiples of g = gcd(n, i) = {g}, the greatest number that divides both. So it is back after n/g = {}, or i/g = {}.",
        explain::describe_move(problem, context.names(), i, t),
        counted(n / g, "move", "moves"),
        counted(i / g, "full turn", "full turns")
    ));

    let names = context.names();
    let raised = names.raised(t, n / g);
    let twisted = names.raised(problem.lambda(), i / g);
    let factor = match (multiplies(problem), is_twisted) {
        (false, _) => plain("Nothing changes its colour on the way, so every shift passes this "),
        (true, false) => plain("By then it is multiplied by ").strong("t^(n/g)").plain(format!(
            " = {}1 {}. Only 0 survives another factor, so that is the ",
            names.power_working(t, n / g),
            arithmetic(problem)
        )),
        (true, true) => {
            plain("By then it is multiplied by ").strong("t^(n/g) · λ^(i/g)").plain(format!(
                " = {raised} · {twisted} = {}1 {}. Only 0 survives another factor, so that is the ",
                names.product_working(texp, lambda_exp),
                arithmetic(problem)
            ))
        }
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
    LessonPage::new("The test", vec![opening], cycle(context, found)).closed_by(closing)
}

/// Returns a table that follows the bead at the top of the ring as the move `found` is repeated,
/// until that bead is back at the top.
fn cycle(context: &PageContext, found: &Move) -> Picture {
    let facts = context.facts;
    let problem = context.problem();
    let n = problem.n();
    let i = found.shifts();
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
        rows.push(row("multiplied by", moves.map(|made| plain(facts.names.name(factor(made))))));
    }
    Picture::Table { rows, is_whole: last <= MOST_COLUMNS }
}

/// Builds the page "The paper's algorithm". It tabulates the test of each shift for one scalar t,
/// and says how many exponentiations the user's chosen counting algorithm saves by storing powers.
pub fn algorithm(context: &PageContext) -> LessonPage {
    let facts = context.facts;
    let problem = context.problem();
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
        .plain(", the second ")
        .strong("λ-exp")
        .plain(", and their product ")
        .strong("tλ-exp")
        .plain(format!(". Here are its tests for t = {}.", facts.names.both_ways(t)));

    let element = |element| plain(facts.names.name(element));
    let of = |label, cell: &dyn Fn(&MatchTest) -> Text| row(label, facts.tests.iter().map(cell));
    let rows = vec![
        of("shift i", &|test| strong(test.i)),
        of("g = gcd(n, i)", &|test| plain(test.g)),
        of("texp = t^(n/g)", &|test| element(test.texp)),
        of("λ-exp = λ^(i/g)", &|test| element(test.lambda_exp)),
        of("tλ-exp", &|test| match test.product {
            1 => Text::new(Role::Good, "[1]"),
            product => element(product),
        }),
    ];

    let powers = |algorithm: Algorithm| {
        let predicted = Method::from(algorithm).predict(problem, Operation::Exponentiation);
        commas(predicted.map_or(0.0, |powers| powers.value))
    };
    let direct = powers(Algorithm::Direct);
    let own = powers(context.algorithm);
    let saving = if own == direct {
        String::new()
    } else {
        format!(" That takes {own} powers, not {direct}.")
    };
    let stored = "The row of λ-exp is the same for every t";
    let plan = match context.algorithm {
        Algorithm::Direct => format!(
            "The direct algorithm raises both powers afresh in every test: {direct} in all."
        ),
        Algorithm::Cached => format!("{stored}, so the cached algorithm stores it.{saving}"),
        _ => format!(
            "{stored}, and texp depends only on g. So the grouped algorithm stores that row, sorts the shifts by g into {}, and raises t once for each. Within a group, it calls a shift k.{saving}",
            counted(facts.groups, "group", "groups")
        ),
    };
    let picture = Picture::Table { rows, is_whole: problem.shifts() <= MOST_COLUMNS.into() };
    LessonPage::new("The paper's algorithm", vec![opening], picture).closed_by(plain(plan))
}

//! The current step in words, with its real numbers.

use necklaces::Problem;
use necklaces::classes::Class;
use necklaces::count::{Algorithm, Step, Stepper};

use super::census::word_count;
use crate::present::text::{commas, counted, fitted, power, subscript, times};
use crate::tui::canvas::{Text, key, plain, strong};
use crate::tui::theme::Role;
use crate::tui::widgets::digits;

/// The rows that a test's sentences take, so that the pane keeps one height as the run goes.
pub fn usual_rows(problem: &Problem, width: usize) -> usize {
    let (element, shift) = (digits(problem.q()), digits(problem.shifts()));
    (60 + 5 * element + 2 * shift).div_ceil(width) + (62 + 2 * element + shift).div_ceil(width)
}

/// The question that a run answers, for someone who has not read the paper.
pub fn question(problem: &Problem) -> Vec<Text> {
    let (q, n, is_scaled) = (problem.q(), problem.n(), problem.category().is_scaled());
    let words = word_count(problem).filter(|&words| words < 1 << 40).map_or(power(q, n), commas);
    let moves = if is_scaled { "Two moves turn" } else { "One move turns" };
    let twist = match problem.lambda() {
        1 => "rotate the beads one place".into(),
        lambda => format!("rotate; the bead that wraps is × {lambda}"),
    };
    let mut lines = vec![
        plain("There are ").strong(format!("{words} words")).plain(format!(
            " of {} in {} colours.",
            counted(n, "bead", "beads"),
            commas(q)
        )),
        plain(format!("{moves} a word into another:")),
        key("  shift  ").plain(twist),
    ];
    lines.extend(is_scaled.then(|| key("  scale  ").plain("multiply every bead by the same t")));
    lines.push(plain("Words that moves connect are one ").strong("class").plain("."));
    lines.push(strong("How many words are really different?"));
    lines
}

/// Why every class has collected the same number, told of one of them if there is one to hand.
pub fn reason(stepper: &Stepper, example: Option<(&Class, String)>) -> Vec<Text> {
    let tests = stepper.total_tests();
    let moves = commas(tests);
    let (class, size, each) = match example {
        Some((class, name)) => (
            format!("the class of {name}, which has {}", counted(class.size(), "word", "words")),
            class.size().to_string(),
            commas(tests / u128::from(class.size())),
        ),
        None => ("a class of s words".into(), "s".into(), format!("{moves}/s")),
    };
    vec![
        plain(format!("Take {class}. The {moves} moves spread each word evenly over the class, so {each} of them put it back where it began.")),
        plain(format!("So the class collects {size} × {each} = ")).strong(&moves).plain(". Where there are fewer words, each is fixed more often: every class collects the same."),
    ]
}

/// What the step does, and what that means.
pub fn sentences(stepper: &Stepper) -> [Text; 2] {
    let problem = stepper.problem();
    let (n, lambda) = (problem.n(), problem.lambda());
    let Some(step) = stepper.current() else {
        let moves = match problem.scalars() {
            1 => counted(problem.shifts(), "shift i", "shifts i"),
            scalars => format!(
                "{} scalars t with {}",
                commas(scalars),
                counted(problem.shifts(), "shift i", "shifts i")
            ),
        };
        let advice = plain("Press ")
            .join(key("→"))
            .plain(" for the first step, ")
            .join(key("m"))
            .plain(" for a match, or ");
        return [
            plain(format!("The plan: try {moves}; count the words they fix.")),
            advice.join(key("End")).plain(" for the result."),
        ];
    };
    match step {
        Step::Gcd { i, g, .. } => [
            plain(format!("gcdiv[{i}] = gcd({n}, {i}) = ")).strong(g).plain("."),
            plain(format!(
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
            plain(format!(
                "The distinct gcds are the divisors of {n}, so there will be {}.",
                counted(stepper.groups().len(), "group", "groups")
            )),
        ],
        Step::Group { j, g, size, .. } => [
            plain(format!("G{} collects each i with gcd({n}, i) = {g}: ", subscript(j)))
                .strong(counted(size, "shift", "shifts"))
                .plain("."),
            plain("They all need the same power of t, so it will be raised once for them all."),
        ],
        Step::LambdaExp { i, g, value, .. } => [
            plain(format!("λ-exp[{i}] = λ^({i}/{g}) = {} = ", power(lambda, i / g)))
                .strong(value)
                .plain(format!("{}.", field(problem))),
            plain("It does not depend on t, so it is raised once and stored."),
        ],
        Step::NByGcd { j, g, value, .. } => [
            plain(format!("nbygcd[{j}] = {n} / {g} = ")).strong(value).plain("."),
            plain(format!("Each t will be raised to this power for the group G{}.", subscript(j))),
        ],
        Step::Texp { t, j, exponent, value, .. } => [
            strong(format!("t = {t}, j = {j}:  "))
                .plain(format!("texp = t^nbygcd[{j}] = {} = ", power(t, exponent)))
                .strong(value)
                .plain(format!("{}.", field(problem))),
            plain(format!("This one power serves every test in G{}.", subscript(j))),
        ],
        Step::Test { .. } => test(stepper, step),
        Step::Divide => {
            let classes =
                stepper.result().map(|count| fitted(&count.summary(), 30)).unwrap_or_default();
            [
                plain(format!(
                    "Each nonzero class has added exactly {} to count, so divide by that.",
                    commas(stepper.total_tests())
                )),
                plain("Add 1 for the zero word: ")
                    .and(Role::Good, format!("{classes} classes"))
                    .plain("."),
            ]
        }
        _ => [
            plain("count = ").strong(0).plain("."),
            plain("Each match will add the number of nonzero words that it fixes."),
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
        _ => (format!("j = {j}, i = {k}"), format!("texp · λ-exp[{k}]")),
    };
    let sum = strong(format!("t = {t}, {place}:  "))
        .plain(format!("{factors} = {texp} · {lambda_exp} = "));
    let action = format!("Shifting {} and scaling by {t} fixes ", times(k));
    let Some((added, _)) = stepper.last_addition() else {
        return [
            sum.strong(product).plain(format!("{}, no match.", field(problem))),
            plain(format!("{action}no word but zero.")),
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

fn field(problem: &Problem) -> String {
    problem.field().map_or(String::new(), |field| format!(" in {field}"))
}

//! The two sentences with which the Step screen explains the current step of a necklace-counting
//! algorithm, in the paper's symbols.
//!
//! A *move* shifts and scales a word. The algorithm *tests* each move, to see whether it fixes any
//! nonzero word.

use necklaces::Problem;
use necklaces::count::{Algorithm, Step, Stepper};

use super::explain::{LONGEST_RESULT, describe_move, moves, multiplies};
use super::shifts::widest_element;
use crate::common::text::{
    ElementNames, abbreviated, commas, counted, fixed_words, subscript, times,
};
use crate::tui::draw::canvas::{Canvas, Text, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::digits;

/// The maximum width, in terminal cells, for writing how many words a move fixes.
const LONGEST_FIXED: usize = 26;

/// Estimates how many rows each of the two sentences about a test takes when wrapped to `width`.
/// The pane that shows them reserves these rows, so that its height stays the same from step to
/// step.
pub fn usual_rows(problem: &Problem, names: &ElementNames, width: usize) -> [usize; 2] {
    let element = widest_element(problem, names).max(digits(problem.q()));
    let shift = digits(problem.shifts());

    // Each sentence has about 60 characters of fixed text, besides its numbers.
    [60 + 5 * element + 2 * shift, 62 + 2 * element + shift].map(|length| length.div_ceil(width))
}

/// Returns two sentences about the algorithm's current step. The first says what the step computes,
/// and the second says what the value means or how much work it saves later. Before the first step,
/// the sentences give the plan and the keys to press. They will be wrapped to `width`.
pub fn about_step(
    canvas: &Canvas,
    stepper: &Stepper,
    names: &ElementNames,
    width: usize,
) -> [Text; 2] {
    let problem = stepper.problem();
    let n = problem.n();
    let lambda = problem.lambda();
    let Some(step) = stepper.current() else {
        let plan = format!("Plan: try {}; count the words left unchanged.", moves(problem));
        let advice = plain("Press ").join(key("n")).plain(" for a lesson, ").join(key("→"));
        return [
            plain(plan),
            advice.plain(" for the first step, or ").join(key("End")).plain(" for the result."),
        ];
    };
    let scalars = u128::from(problem.scalars());
    let groups = || stepper.groups().len() as u128;
    let saving = |saved: u128, what: &str, how: &str| match saved {
        0 => plain(format!("{how} would save {what}s in a larger run, though none here.")),
        _ => plain(format!("{how} will save "))
            .strong(counted(saved, what, &format!("{what}s")))
            .plain("."),
    };
    match step {
        Step::Gcd { i, g, .. } => [
            plain(format!("gcdiv[{i}] = gcd({n}, {i}) = "))
                .strong(g)
                .plain(format!(". This is the g of shifting {}.", times(i))),
            saving(scalars - 1, "gcd", "Every t needs this gcd, so storing it"),
        ],
        Step::Distinct { j, g, .. } => [
            plain(format!("g{} = ", subscript(j))).strong(g).plain(format!(
                " is the next distinct value in gcdiv, of d = {} in all.",
                groups()
            )),
            saving(
                scalars * (problem.shifts() - groups()),
                "power",
                "Raising t once for each, and not for each shift,",
            ),
        ],
        Step::Group { j, g, size, .. } => [
            plain(format!("G{} collects each i with gcd({n}, i) = {g}: ", subscript(j)))
                .strong(counted(size, "shift", "shifts"))
                .plain("."),
            saving(
                scalars * u128::from(size - 1),
                "power",
                "They all need texp = t^(n/g), so sharing it",
            ),
        ],
        Step::LambdaExp { i, g, value, .. } => [
            plain(format!("λ-exp[{i}] = λ^({i}/{g}) = {}", names.power_working(lambda, i / g)))
                .strong(names.name(value))
                .plain(format!("{}.", field_suffix(problem))),
            saving(scalars - 1, "power", "Every t needs this power of λ, so storing it"),
        ],
        Step::NByGcd { j, g, value, .. } => [
            plain(format!("nbygcd[{j}] = {n} / {g} = "))
                .strong(value)
                .plain(format!(". Each t will be raised to this power for G{}.", subscript(j))),
            saving(scalars - 1, "division", "Every t needs it, so storing it"),
        ],
        Step::Texp { t, j, exponent, value, .. } => [
            strong(format!("t = {}, j = {j}:  ", names.both_ways(t)))
                .plain(format!("texp[{j}] = t^nbygcd[{j}] = {}", names.power_working(t, exponent)))
                .strong(names.name(value))
                .plain(format!("{}.", field_suffix(problem))),
            plain(format!("This one power serves the test of every k in G{}.", subscript(j))),
        ],
        Step::Test { t, k, g, .. } => {
            // Take the fullest wording that fits in the rows reserved for it.
            let [rows, _] = usual_rows(problem, names, width);
            let wordings = test_wordings(stepper, names, step);
            let fits = |text: &&Text| canvas.wrap(std::slice::from_ref(text), width).len() <= rows;
            let sum = wordings.iter().find(fits).or(wordings.last());
            [sum.cloned().unwrap_or_default(), words_fixed(stepper, names, (t, k), g)]
        }
        Step::Divide => {
            let classes = stepper
                .result()
                .map(|count| abbreviated(&count.summary(), LONGEST_RESULT))
                .unwrap_or_default();
            [
                plain(format!(
                    "Each nonzero class has added {}: one for each of {}.",
                    commas(stepper.total_tests()),
                    moves(problem)
                )),
                plain("Divide by that, and add 1 for the zero word: ")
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

/// Returns alternative sentences that show the arithmetic of a test, longest first. There are none
/// if `step` is not a test.
fn test_wordings(stepper: &Stepper, names: &ElementNames, step: Step) -> Vec<Text> {
    let Step::Test { t, j, k, g, texp, lambda_exp, product, .. } = step else { return Vec::new() };
    let problem = stepper.problem();
    let place = match stepper.algorithm() {
        Algorithm::Grouped => format!("j = {j}, k = {k}"),
        _ => format!("i = {k}, g = {g}"),
    };
    let raised = names.raised(t, problem.n() / g);
    let (symbol, factors) = match stepper.algorithm() {
        Algorithm::Direct => {
            (String::new(), format!("{raised} · {} = ", names.raised(problem.lambda(), k / g)))
        }
        Algorithm::Cached => (format!("tλ-exp[{k}] = "), format!("{raised} · λ-exp[{k}] = ")),
        _ => ("tλ-exp = ".into(), format!("texp[{j}] · λ-exp[{k}] = ")),
    };
    let wording = |(factors, field): (&str, &str)| {
        let sum = strong(format!("t = {}, {place}:  ", names.both_ways(t)))
            .plain(format!("{symbol}{factors}{}", names.product_working(texp, lambda_exp)));
        match product {
            1 => sum.and(Role::Good, 1).plain(format!("{field}, ")).and(Role::Good, "a match"),
            _ => sum.strong(names.name(product)).plain(format!("{field}, no match")),
        }
        .plain(".")
    };
    [(&*factors, &*field_suffix(problem)), (&factors, ""), ("", "")].map(wording).into()
}

/// Returns a sentence that says how many words are fixed by the move that has just been tested.
/// That move scales by t and shifts i times, and g is gcd(n, i).
fn words_fixed(stepper: &Stepper, names: &ElementNames, (t, i): (u64, u64), g: u64) -> Text {
    let problem = stepper.problem();
    let action = plain(format!("{} fixes ", describe_move(problem, names, i, t)));
    let Some((added, _)) = stepper.last_addition() else {
        return action.plain("no word but zero.");
    };
    let noun = if added.log10() == 0.0 { " nonzero word." } else { " nonzero words." };
    action.strong(fixed_words(problem.q(), g, LONGEST_FIXED)).plain(noun)
}

/// Returns a suffix that names the field, such as ` in GF(11)`. It is empty if the moves are plain
/// rotations, which need no field arithmetic.
fn field_suffix(problem: &Problem) -> String {
    let field = problem.field().filter(|_| multiplies(problem));
    field.map_or(String::new(), |field| format!(" in {field}"))
}

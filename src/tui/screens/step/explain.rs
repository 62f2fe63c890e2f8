//! The Step screen's sentences, which explain a necklace-counting algorithm as it runs.
//!
//! A *move* shifts and scales a word, and a *class* is an orbit of words under the moves. The
//! algorithm *tests* each move, to see whether it fixes any nonzero word, and then applies
//! Burnside's lemma.
//!
//! The panes and the lesson share these sentences.

use necklaces::Problem;
use necklaces::classes::Class;
use necklaces::count::{Algorithm, Step, Stepper};

use super::all_words::word_count;
use crate::common::text::{abbreviated, commas, counted, fixed_words, power, subscript, times};
use crate::tui::draw::canvas::{Text, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::digits;

/// The maximum width, in terminal cells, for writing how many words a move fixes.
const LONGEST_FIXED: usize = 26;
/// If the number of classes is wider than this many terminal cells, it is abbreviated.
const LONGEST_RESULT: usize = 30;

/// Estimates how many rows the explanation of one test takes when wrapped to `width`. The pane that
/// shows the explanation reserves this many rows, so that its height stays the same from step to
/// step.
pub fn usual_rows(problem: &Problem, width: usize) -> usize {
    let element = digits(problem.q());
    let shift = digits(problem.shifts());

    // Each sentence has about 60 characters of fixed text, besides its numbers.
    (60 + 5 * element + 2 * shift).div_ceil(width) + (62 + 2 * element + shift).div_ceil(width)
}

/// Returns the number of words, qⁿ, as text: in digits if it is below 2⁴⁰, and otherwise as a
/// power.
pub fn words_in_all(problem: &Problem) -> String {
    let count = word_count(problem).filter(|&words| words < 1 << 40);
    count.map_or(power(problem.q(), problem.n()), commas)
}

/// Returns the paragraphs of the pane "The question", which state the counting problem in plain
/// words for a beginner.
pub fn question(problem: &Problem) -> Vec<Text> {
    let q = problem.q();
    let n = problem.n();
    let is_scaled = problem.scalars() > 1;
    let moves = if is_scaled { "Two moves turn" } else { "One move turns" };
    let twist = match problem.lambda() {
        1 => "rotate the beads one place".into(),
        lambda => format!("rotate; the bead that wraps × λ = {lambda}"),
    };
    let mut lines = vec![
        plain("There are ").strong(format!("{} words", words_in_all(problem))).plain(format!(
            " of {} in {} colours.",
            counted(n, "bead", "beads"),
            commas(q)
        )),
        plain(format!("{moves} a word into another:")),
        strong("  shift  ").plain(twist),
    ];
    lines.extend(is_scaled.then(|| strong("  scale  ").plain("multiply every bead by the same t")));
    lines.extend(multiplies(problem).then(|| match is_prime(problem) {
        true => plain(format!("Products are mod {q}: only remainders count.")),
        false => plain(format!("Products are those of the field GF({q}).")),
    }));
    lines.push(plain("Words that moves connect are one ").strong("class").plain("."));
    lines.push(strong("How many words are really different?"));
    lines
}

/// Whether any move multiplies a word's symbols by something other than 1, either by scaling or by
/// a constacyclic shift with λ ≠ 1. If not, the moves are plain rotations.
pub fn multiplies(problem: &Problem) -> bool {
    problem.scalars() > 1 || problem.order() > 1
}

/// Whether the problem is over a prime field, so that its symbols multiply as integers mod q.
pub fn is_prime(problem: &Problem) -> bool {
    problem.field().is_some_and(|field| field.modulus().is_none())
}

/// Returns a phrase that says how symbols are multiplied, such as `mod 11` or `in GF(9)`.
pub fn arithmetic(problem: &Problem) -> String {
    let q = problem.q();
    if is_prime(problem) { format!("mod {q}") } else { format!("in GF({q})") }
}

/// Returns the number of moves written as a product, such as `10 scalars × (5 · 2) shifts`.
pub fn moves(problem: &Problem) -> String {
    let shifts = match problem.order() {
        1 => counted(problem.n(), "shift", "shifts"),
        order => format!("({order} · {}) shifts", problem.n()),
    };
    match problem.scalars() {
        1 => shifts,
        scalars => format!("{scalars} scalars × {shifts}"),
    }
}

/// Returns three short paragraphs that explain why Burnside's lemma divides by the number of moves.
/// They use the size of the class `example` as an illustration, or the letter s if `example` is
/// `None`.
pub fn reason(stepper: &Stepper, example: Option<&Class>) -> Vec<Text> {
    let tests = stepper.total_tests();
    let (size, each) = match example.map(Class::size) {
        Some(size) => (size.to_string(), commas(tests / u128::from(size))),
        None => ("s".into(), format!("{tests}/s")),
    };
    let classes = stepper
        .result()
        .map(|count| abbreviated(&count.summary(), LONGEST_RESULT))
        .unwrap_or_default();
    vec![
        plain(format!("{} make {}. ", moves(stepper.problem()), counted(tests, "move", "moves")))
            .plain("count sums the words that each one fixes, or leaves unchanged."),
        plain(format!("In a class of {size}, each word is fixed by {each} of the moves. So "))
            .strong(format!("every class adds {}", commas(tests)))
            .plain("."),
        plain("Add 1 for the zero word: ").and(Role::Good, format!("{classes} classes")).plain("."),
    ]
}

/// Returns two sentences about the algorithm's current step. The first says what the step computes,
/// and the second says what the value means or how much work it saves later. Before the first step,
/// the sentences give the plan and the keys to press.
pub fn sentences(stepper: &Stepper) -> [Text; 2] {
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
            plain(format!("g{} = ", subscript(j)))
                .strong(g)
                .plain(format!(" is the next distinct value in gcdiv, of {} in all.", groups())),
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
            plain(format!("λ-exp[{i}] = λ^({i}/{g}) = {} = ", power(lambda, i / g)))
                .strong(value)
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
            strong(format!("t = {t}, j = {j}:  "))
                .plain(format!("texp = t^nbygcd[{j}] = {} = ", power(t, exponent)))
                .strong(value)
                .plain(format!("{}.", field_suffix(problem))),
            plain(format!("This one power serves every test in G{}.", subscript(j))),
        ],
        Step::Test { .. } => test_sentences(stepper, step),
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

/// Returns two sentences about a step that tests a move. The first shows the test's arithmetic, and
/// the second says how many words the move fixes. Both are empty if `step` is not a test.
fn test_sentences(stepper: &Stepper, step: Step) -> [Text; 2] {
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
    let action = format!("{} fixes ", describe_move(problem, k, t));
    let Some((added, _)) = stepper.last_addition() else {
        return [
            sum.strong(product).plain(format!("{}, no match.", field_suffix(problem))),
            plain(format!("{action}no word but zero.")),
        ];
    };
    let words = fixed_words(problem.q(), g, LONGEST_FIXED);
    [
        sum.and(Role::Good, 1)
            .plain(format!("{}, ", field_suffix(problem)))
            .and(Role::Good, "a match")
            .plain("."),
        plain(action).strong(words).plain(if added.log10() == 0.0 {
            " nonzero word."
        } else {
            " nonzero words."
        }),
    ]
}

/// Describes a move as the subject of a sentence, such as `Shifting 5 times and scaling by 2`.
pub fn describe_move(problem: &Problem, shifts: u64, scalar: u64) -> String {
    let scaling =
        if problem.scalars() > 1 { format!(" and scaling by {scalar}") } else { String::new() };
    format!("Shifting {}{scaling}", times(shifts))
}

/// Returns a suffix that names the field, such as ` in GF(11)`. It is empty if the moves are plain
/// rotations, which need no field arithmetic.
pub fn field_suffix(problem: &Problem) -> String {
    let field = problem.field().filter(|_| multiplies(problem));
    field.map_or(String::new(), |field| format!(" in {field}"))
}

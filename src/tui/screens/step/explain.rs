//! The Step screen's sentences, which explain a necklace-counting algorithm as it runs.
//!
//! A *move* shifts and scales a word, and a *class* is an orbit of words under the moves. The
//! algorithm *tests* each move, to see whether it fixes any nonzero word, and then applies
//! Burnside's lemma.
//!
//! The panes and the lesson share these sentences. Those about a single step are in `sentences.rs`.

use necklaces::Problem;
use necklaces::classes::Class;
use necklaces::count::Stepper;

use super::all_words::word_count;
use crate::common::text::{ElementNames, abbreviated, commas, counted, power, times};
use crate::tui::draw::canvas::{Text, plain, strong};
use crate::tui::draw::theme::Role;

/// If the number of classes is wider than this many terminal cells, it is abbreviated.
pub const LONGEST_RESULT: usize = 30;

/// Returns the number of words, qⁿ, as text: in digits if it is below 2⁴⁰, and otherwise as a
/// power.
pub fn words_in_all(problem: &Problem) -> String {
    let count = word_count(problem).filter(|&words| words < 1 << 40);
    count.map_or(power(problem.q(), problem.n()), commas)
}

/// Returns the paragraphs of the pane "The question", which state the counting problem in plain
/// words for a beginner.
pub fn question(problem: &Problem, names: &ElementNames) -> Vec<Text> {
    let q = problem.q();
    let n = problem.n();
    let is_scaled = problem.scalars() > 1;
    let moves = if is_scaled { "Two moves turn" } else { "One move turns" };
    let twist = match problem.lambda() {
        1 => "rotate the beads one place".into(),
        lambda => format!("rotate; the bead that wraps × λ = {}", names.both_ways(lambda)),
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
        false => plain(format!("Products are in GF({q}): add exponents of a.")),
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

/// Describes a move as the subject of a sentence, such as `Shifting 5 times and scaling by 2`.
pub fn describe_move(problem: &Problem, names: &ElementNames, shifts: u64, scalar: u64) -> String {
    let scalar = names.name(scalar);
    let scaling =
        if problem.scalars() > 1 { format!(" and scaling by {scalar}") } else { String::new() };
    format!("Shifting {}{scaling}", times(shifts))
}

//! The title and the paragraphs of a worked example or an exercise on counting necklaces.

use necklaces::count::Algorithm;

use super::source;
use super::test_table::{MOST_WORDS, Omissions};
use super::working::{EQUATION_GAP, Working, count_text};
use crate::common::text::{Fallible, commas, counted, divisor, power};
use crate::common::write::page::{PageWriter, gap};

/// The room that an exercise leaves for the student's name, in printed digits.
const NAME_GAP: usize = 40;

pub fn title(working: &Working) -> String {
    let problem = working.problem;
    let lambda = working.names.name(problem.lambda());
    format!("Counting necklaces: $q = {}$, $n = {}$, $λ = {lambda}$", problem.q(), problem.n())
}

/// Writes the opening of the page: the answer, or an exercise's question, and then what a class is
/// and how the classes are counted.
pub fn introduce(page: &mut PageWriter, working: &Working) -> Fallible {
    let problem = working.problem;
    let category = problem.category();
    let q = problem.q();
    let n = problem.n();
    let symbols =
        working.field().map_or(format!("in {q} colours"), |field| format!("over ${field}$"));
    let words = format!("${}$ words of length {n} {symbols}", power(q, n));

    let twist = match problem.lambda() {
        1 => String::new(),
        lambda => format!(
            ", and multiplies the symbol that wraps round by $λ = {}$",
            working.names.name(lambda)
        ),
    };
    let scaling = match category.is_scaled() {
        true => "Scaling multiplies every symbol by a nonzero $t$.",
        false => "Words are not scaled, so the scalar $t$ is always 1.",
    };
    let moves = format!(
        "A shift rotates a word{twist}. {scaling} A class is all the words that such moves connect (category {}, {category}).",
        category.number()
    );
    let algorithm = working.run.algorithm();
    let method = format!(
        "with Burnside's lemma, by the {algorithm} method, {} of V. Ch. Venkaiah, Efficient Methods in Counting \
         Generalized Necklaces (arXiv:1808.03155)",
        source(algorithm)
    );

    if working.is_exercise() {
        page.paragraph(&format!("Name: {}", gap(NAME_GAP)))?;
        page.lead(
            &format!("Into how many classes do the {words} fall?"),
            &format!("{moves} Count the classes {method}. Fill in the tables, and then divide."),
        )
    } else {
        page.lead(
            &format!("The {words} fall into {} classes.", answer(working)),
            &format!("{moves} We count the classes {method}."),
        )
    }
}

/// Returns the number of classes as text, or the gap that an exercise leaves for it.
fn answer(working: &Working) -> String {
    let classes = working.run.result().as_ref().map(count_text).unwrap_or_default();
    working.or_gap(classes, EQUATION_GAP)
}

/// Returns the paragraph that explains the first table, which lists the shifts or their groups.
/// `is_abridged` says whether that table leaves out any shifts.
pub fn of_set_up(working: &Working, is_abridged: bool) -> String {
    let order = working.problem.order();
    let shifts = working.problem.shifts();
    let unit = if shifts == 1 { "shift" } else { "shifts" };
    let plan = match working.run.algorithm() {
        Algorithm::Direct => {
            "A test of the shift $i$ uses $g = gcd(n, i)$, and the exponents below. This method stores none of them."
        }
        Algorithm::Cached => {
            "With $g = gcd(n, i)$, this method first stores $λ-exp[i]$, which is $λ$ to the power $i/g$."
        }
        _ => {
            "The shifts $k$ with the same $g = gcd(n, k)$ form a group, and each has $λ-exp[k]$, which is $λ$ to the power $k/g$."
        }
    };
    let omission =
        if is_abridged { " This table is abridged: … marks the shifts left out." } else { "" };
    format!(
        "Since $ord(λ) = {order}$, every word is back after $ord(λ) · n = {shifts}$ {unit}. {plan}{omission}"
    )
}

/// Returns the paragraph that explains the table of tests.
pub fn of_tests(working: &Working) -> String {
    let test = match working.run.algorithm() {
        Algorithm::Direct => {
            "Each test raises $t$ to the power $n/g$, and $λ$ to the power $i/g$. It matches when their product is 1"
        }
        Algorithm::Cached => {
            "Each test raises $t$ to the power $n/g$, and multiplies that by $λ-exp[i]$ to give $tλ-exp[i]$. It matches when $tλ-exp[i]$ is 1"
        }
        _ => {
            "For each $t$ and each group $j$, $texp$ is $t$ to the power $n/g$. A shift $k$ of the group matches when $tλ-exp = texp · λ-exp[k]$ is 1"
        }
    };
    let field = working.field().map_or(String::new(), |field| format!(" in ${field}$"));
    let shift = if working.is_grouped() { 'k' } else { 'i' };
    format!(
        "{test}{field}. Shifting ${shift}$ times and scaling by $t$ then leaves $qᵍ − 1$ nonzero words unchanged, and \
         $count$, which starts at 0, gains that many."
    )
}

/// Returns a paragraph with a sentence for each kind of thing that the table of tests leaves out,
/// or `None` if it leaves out nothing.
pub fn of_omissions(working: &Working, omitted: &Omissions) -> Option<String> {
    let rows = format!(
        "This run makes {} tests, so this table is abridged: … marks the rows left out. Every count shown includes them.",
        commas(working.run.total_tests())
    );
    let words = format!("A list of words that ends in … shows only the first {MOST_WORDS}.");
    let sentences = [
        (omitted.rows, rows.as_str()),
        (omitted.misses, "After the first $t$, the table has the matches alone."),
        (omitted.matches, "A list of $k$ with … in it is abridged, but every match is counted."),
        (omitted.words, &words),
        (omitted.words_of_later_matches, "If several $k$ match, the words are those of the first."),
    ];
    let true_ones = sentences.into_iter().filter_map(|(holds, sentence)| holds.then_some(sentence));
    Some(Vec::from_iter(true_ones).join(" ")).filter(|paragraph| !paragraph.is_empty())
}

/// Writes the last section, which applies Burnside's lemma: it divides the total number of fixed
/// words by the number of (shift, scalar) pairs.
pub fn conclude(page: &mut PageWriter, working: &Working) -> Fallible {
    let tests = working.run.total_tests();
    page.heading("The division")?;
    page.paragraph(&format!(
        "The tests try {}. A word in a class of $s$ words is left unchanged by ${tests}/s$ of them, so every \
         nonzero class adds exactly {} to $count$. This is Burnside's lemma. The zero word is one more class. So the \
         number of classes is",
        counted(tests, "move", "moves"),
        commas(tests)
    ))?;
    let count = working.or_gap(count_text(&working.run.final_count()), EQUATION_GAP);
    page.display(&format!("{count} / {} + 1 = {}", divisor(working.problem), answer(working)))
}

//! The sentences about a whole question: what is counted, under which moves, and why Burnside's
//! lemma gives the answer. The panes and the lesson share them.

use necklaces::count::Summary;
use necklaces::{Category, Problem, Restriction};

use super::working::{Working, is_reflection};
use crate::common::text::{burnside, commas, counted, fitted, restriction};
use crate::common::write::code::capitalised;
use crate::tui::draw::canvas::{Text, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::parameters::statement;
use crate::tui::session::Session;
use crate::tui::wording::fixed_noun;

/// A number in a sentence is shortened if it is wider than this many columns.
const LONGEST_NUMBER: usize = 20;
/// The conditions of a question are cut short in a sentence after this many characters.
const LONGEST_CONDITIONS: usize = 120;

/// Writes a number for use in a sentence, shortened if it is long.
pub fn number(summary: &Summary) -> String {
    fitted(summary, LONGEST_NUMBER)
}

/// Names the question's classes, as in `bracelets`, or in the singular if `is_one`.
pub fn noun(restriction: &Restriction, problem: &Problem, is_one: bool) -> String {
    let plural = restriction::classes_noun(restriction, problem);
    let ending = if plural.ends_with("sses") { "es" } else { "s" };
    if is_one { plural[..plural.len() - ending.len()].into() } else { plural }
}

/// Names the classes to agree with their number, as the `bracelets` of `6 bracelets`.
pub fn answer_noun(working: &Working) -> String {
    noun(&working.restriction, &working.problem, working.classes.whole() == Some("1"))
}

/// States the question in one sentence.
pub fn question(problem: &Problem, restriction: &Restriction, session: &Session) -> Text {
    let phrases = statement::phrases(restriction, problem, session);
    let mut conditions = phrases.join("; ");
    if let Some((cut, _)) = conditions.char_indices().nth(LONGEST_CONDITIONS) {
        conditions.replace_range(cut.., "…");
    }
    strong(format!(
        "How many {} have {}{}?",
        noun(restriction, problem, false),
        restriction::beads_and_colours(restriction, problem),
        if phrases.is_empty() { String::new() } else { format!(" ({conditions})") }
    ))
}

/// Says how many moves there are and what they do, and that they sort the words into classes.
pub fn moves(working: &Working) -> Text {
    let Working { problem, restriction, .. } = working;
    let beads = working.rows()[0].kind().beads();
    let each = |one, many| counted(beads, one, many);
    let turns = match problem.order() {
        1 => each("rotation", "rotations"),
        _ => each("shift", "shifts"),
    };
    let reflects = working.rows().last().is_some_and(is_reflection);
    let flips = format!(" and {}", each("reflection", "reflections"));
    let constants = burnside::constants(problem);
    let recolouring = match (restriction.is_reverse_complemented(), restriction.is_mirrored()) {
        _ if constants > 1 => format!(", each times any of {} constants c", commas(constants)),
        _ if restriction.is_unlabelled() => String::new(),
        (true, true) => ", each with or without the complement".into(),
        (true, false) => " with the complement".into(),
        _ => String::new(),
    };
    let list = match (reflects, recolouring.is_empty()) {
        _ if working.moves == 1 => plain("The only move is to do nothing."),
        (false, true) => plain("The moves are the ").strong(turns).plain("."),
        _ => plain("There are ")
            .strong(counted(working.moves, "move", "moves"))
            .plain(format!(": {turns}{}{recolouring}.", if reflects { &flips[..] } else { "" })),
    };
    plain(format!("{}s are one ", capitalised(fixed_noun(restriction))))
        .plain(noun(restriction, problem, true))
        .plain(" if a move turns one into the other. ")
        .join(list)
}

/// Counts words, or partitions if the colours are unlabelled, as in `60 words`.
pub fn items(number: usize, restriction: &Restriction) -> String {
    let item = fixed_noun(restriction);
    counted(number, item, &format!("{item}s"))
}

/// States Burnside's lemma.
pub fn lemma(working: &Working) -> Text {
    let item = fixed_noun(&working.restriction);
    strong("Burnside's lemma:")
        .plain(format!(" the answer is the average number of {item}s that a move "))
        .strong("fixes")
        .plain(", or leaves as they are.")
}

/// Says why the sum counts every class once for each move.
pub fn why_divide(working: &Working) -> Vec<Text> {
    let class = noun(&working.restriction, &working.problem, true);
    let item = fixed_noun(&working.restriction);
    let moves = commas(working.moves);
    let mut paragraphs = vec![
        plain(format!(
            "The sum counts each {item} once for every move that fixes it. If one {class} has k {item}s, each is fixed by {moves}/k of the moves. So "
        ))
        .strong(format!("every {class} adds exactly {moves}"))
        .plain(" to the sum, however symmetric it is.")
    ];
    let is_papers = working.problem.category() != Category::Plain && working.restriction.is_none();
    paragraphs.extend(
        is_papers
            .then(|| plain("The zero word counts here like any other, so there is no 1 to add.")),
    );
    paragraphs
}

/// Writes the last line of the working, as in `72 / 12 = 6 bracelets`, giving the sum and the
/// answer about this many columns each.
pub fn division(working: &Working, sum_room: usize, answer_room: usize) -> Text {
    let classes = fitted(&working.classes, answer_room);
    plain(format!("{} / {} = ", fitted(&working.sum, sum_room), commas(working.moves)))
        .and(Role::Good, format!("{classes} {}", answer_noun(working)))
}

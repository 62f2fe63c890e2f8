//! The paragraphs above Burnside's table: the question, which words are moved and by which moves,
//! and how the table gives the answer.

use necklaces::count::Motion;
use necklaces::{Category, Problem};

use super::rows::Shown;
use super::{Explanation, avoided};
use crate::common::text::burnside::{distances, move_name};
use crate::common::text::marks::{breakable, literal};
use crate::common::text::restriction::{
    beads_and_colours, classes_noun, partner_names, phrases, recolours,
};
use crate::common::text::{ElementNames, commas, counted};

/// If there are at most this many colours, the page lists the partner of each.
const MOST_PAIRED_COLOURS: u64 = 20;
/// If a condition goes on for more than this many characters without a space, LaTeX may break the
/// title there.
const LONGEST_IN_TITLE: usize = 24;
/// The most rotations that are listed to show what their order means.
const MOST_SAMPLE_TURNS: usize = 8;

/// Returns the question in words, as in `How many necklaces are there of 6 beads in 2 colours?`
pub fn title(explanation: &Explanation) -> String {
    let given = explanation.problem;
    let ordinary = Problem::new(given.q(), given.n(), 1, Category::Plain).ok();
    let problem = ordinary.as_ref().filter(|_| explanation.is_ordinary()).unwrap_or(given);
    let restriction = explanation.restriction;

    let noun = classes_noun(restriction, problem);
    let subject = match explanation.is_ordinary() {
        true => beads_and_colours(restriction, problem),
        false => format!(
            "words of length {} over $GF({})$, with $λ = {}$, in category {}",
            commas(problem.n()),
            problem.q(),
            ElementNames::of(problem).name(problem.lambda()),
            problem.category().number()
        ),
    };
    let written = explanation.written_restriction();
    let conditions = match phrases(&written, problem, explanation.alphabet, literal).join("; ") {
        none if none.is_empty() => none,
        listed => format!(" ({})", breakable(&listed, LONGEST_IN_TITLE)),
    };
    format!("How many {noun} are there of {subject}{conditions}?")
}

/// Returns the paragraph that says which words are moved, and what the moves are.
pub fn set_up(explanation: &Explanation) -> String {
    let moves = match explanation.is_ordinary() {
        true => ordinary_moves(explanation),
        false => scaled_moves(explanation),
    };
    let sentences = [Some(words(explanation)), classes_and_conditions(explanation), Some(moves)];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

/// Returns the paragraph that states Burnside's lemma, and says how to read the table.
pub fn method(explanation: &Explanation) -> String {
    let table = match explanation.is_blank {
        true => {
            "For each kind of move, fill in how many there are, the cycles in which one moves the beads, how many words it fixes, and the product $moves × fixed$."
        }
        false => {
            "A row gives the number of moves of one kind, the cycles in which each moves the beads, and how many words each fixes."
        }
    };
    format!(
        "By Burnside's lemma, the answer is the average number of words that a move fixes, or leaves unchanged. {table}"
    )
}

/// Returns the paragraph that defines the order of a rotation, with the first row that is named by
/// its order as an example. Returns `None` if there is no such row.
pub fn orders(explanation: &Explanation, shown: &[Shown]) -> Option<String> {
    let problem = explanation.problem;
    let order = shown.iter().find_map(|line| {
        let Shown::Row(row) = line else { return None };
        let Motion::Rotation { order } = row.kind().motion() else { return None };
        move_name(row.kind(), problem).contains("of order").then_some(order)
    })?;
    let meaning = "A move of order $m$ turns the ring $k/m$ of the way round, for any $k$ below $m$ that has no \
                   factor in common with $m$.";
    if explanation.is_blank {
        return Some(meaning.into());
    }
    let mut all = distances(problem.n(), order).map(|distance| distance.to_string());
    let mut listed = Vec::from_iter(all.by_ref().take(MOST_SAMPLE_TURNS));
    let end = match all.next() {
        Some(_) => ", and so on".into(),
        None if listed.len() > 1 => format!(" or {}", listed.pop()?),
        None => String::new(),
    };
    Some(format!("{meaning} So order {order} means a turn by {}{end}.", listed.join(", ")))
}

/// Says what a word is, and how many words are moved. A worksheet leaves the number out.
fn words(explanation: &Explanation) -> String {
    let problem = explanation.problem;
    let meaning = match (explanation.is_ordinary(), explanation.restriction.is_unlabelled()) {
        (true, true) => format!(
            "The colours have no names, so a word is a partition of the ring's {} into at most {} parts.",
            counted(problem.n(), "place", "places"),
            commas(problem.q())
        ),
        (true, false) => "A word is a way to colour the beads while the ring is held still.".into(),
        (false, _) => {
            "A word has an element of the field on each bead of a ring, and the zero word counts like any other.".into()
        }
    };
    // The identity fixes every word that is moved.
    let words = explanation.number(&explanation.table.rows()[0].fixed().summary());
    let moved = match (explanation.has_conditions(), explanation.is_blank) {
        (true, true) => " Only the words that the question allows are moved.".into(),
        (true, false) => {
            format!(" Only the words that the question allows are moved: there {}.", are(&words))
        }
        (false, true) => String::new(),
        (false, false) => format!(" There {} in all.", are(&words)),
    };
    meaning + &moved
}

/// Writes `is 1` or `are 60`, to follow the word "there".
fn are(number: &str) -> String {
    format!("{} ${number}$", if number == "1" { "is" } else { "are" })
}

/// Says what a condition means when the moves do not preserve it. Returns `None` if they all do.
fn classes_and_conditions(explanation: &Explanation) -> Option<String> {
    let restriction = explanation.restriction;
    let recolours = recolours(restriction);
    let avoids = !restriction.avoided().is_empty() && (recolours || restriction.is_mirrored());
    let amount = match (explanation.alphabet, restriction.content()) {
        (Some(_), _) => "beads that the question asks for",
        (None, Some(_)) => "content",
        (None, None) => "weight",
    };
    let rules = [
        avoids.then(|| "every member of its class avoids what is forbidden".to_owned()),
        (recolours && explanation.is_weighted())
            .then(|| format!("some member of its class has the {amount}")),
    ];
    let rules = Vec::from_iter(rules.into_iter().flatten()).join(", and ");
    let images = avoided::images(explanation).filter(|_| !explanation.is_blank);
    let images = images.map_or(String::new(), |images| format!(" {images}"));
    (!rules.is_empty()).then(|| format!("A word is allowed only if {rules}.{images}"))
}

/// Describes the moves of ordinary necklaces. A worksheet leaves their numbers out.
fn ordinary_moves(explanation: &Explanation) -> String {
    let restriction = explanation.restriction;
    let all = |one: &str, many: &str| match explanation.is_blank {
        true => many.to_owned(),
        false => counted(explanation.problem.n(), one, many),
    };
    let rotations = all("rotation", "rotations");
    let reflections = all("reflection", "reflections");

    let moves = format!("The moves are the ring's {rotations}, counting the identity");
    let complement = "changes each colour for its partner";
    match (restriction.is_mirrored(), restriction.is_reverse_complemented()) {
        (false, false) => format!("{moves}."),
        (true, false) => format!("{moves}, and its {reflections}."),
        (_, true) if restriction.is_unlabelled() => format!(
            "{moves}, and its {reflections}. The complement only renames the colours, so it changes no partition."
        ),
        (false, true) => format!(
            "{moves}, and its {reflections}, complemented. The complement {complement}: {}.",
            partners(explanation)
        ),
        (true, true) => format!(
            "{moves}, and its {reflections}, each with and without the complement. That {complement}: {}.",
            partners(explanation)
        ),
    }
}

/// Says which colours pair under the reverse complement, as in `A pairs with T, and C with G`.
fn partners(explanation: &Explanation) -> String {
    let q = explanation.problem.q();
    let marked = |name: String| if explanation.alphabet.is_some() { literal(&name) } else { name };
    let pair = |(index, (name, partner)): (usize, (String, String))| {
        let verb = if index == 0 { " pairs" } else { "" };
        let other = if partner == name { "itself".into() } else { marked(partner) };
        format!("{}{verb} with {other}", marked(name))
    };
    let all = partner_names(explanation.restriction, q, explanation.alphabet).enumerate().map(pair);
    let mut pairs: Vec<String> = match q {
        ..=MOST_PAIRED_COLOURS => all.collect(),
        _ => all.take(2).chain(["so on".into()]).collect(),
    };
    if let [_, .., last] = &mut pairs[..] {
        last.insert_str(0, "and ");
    }
    pairs.join(", ")
}

/// Describes the moves when they may multiply a word by a constant other than 1.
fn scaled_moves(explanation: &Explanation) -> String {
    let problem = explanation.problem;
    let shift = match problem.order() {
        1 => "rotates the ring",
        _ => "shifts the word",
    };
    let reflection = match explanation.restriction.is_mirrored() {
        true => ", with or without reversing it first",
        false => "",
    };
    let constants = match problem.category().is_scaled() {
        true => "nonzero elements",
        false => "powers of $λ$",
    };
    let twist = match problem.order() {
        1 => "",
        _ => " A shift is a rotation that multiplies each bead that wraps round by $λ$.",
    };
    format!(
        "A move {shift} by $i$ places, where $0 ≤ i ≤ {}${reflection}. It then multiplies every bead by a \
         constant $c$, one of the {} {constants}.{twist}",
        commas(problem.n() - 1),
        commas(explanation.constants())
    )
}

//! The pages of the lesson that say what a necklace is.

use necklaces::Problem;

use super::pictures::Picture;
use super::telling::{LONGEST_WORD, Page, Telling};
use crate::common::text::{Spelling, commas, counted, power};
use crate::tui::draw::canvas::{Text, plain, strong};
use crate::tui::draw::widgets::beads;
use crate::tui::screens::step::explain::{is_prime, multiplies, words_in_all};
use crate::tui::screens::step::trip::Trip;

pub fn question(telling: &Telling) -> Page {
    let problem = telling.problem();
    let (q, n, lambda) = (problem.q(), problem.n(), problem.lambda());
    let colours = match telling.spelling.alphabet() {
        Some(alphabet) => alphabet.listed(),
        None => format!("0 to {}", q - 1),
    };
    let choices = Some(power(q, n)).filter(|choices| *choices != words_in_all(problem));
    let words = plain("A ").strong("word").plain(format!(
        " is a ring of n = {}, each in one of q = {} colours: {colours}. So there are {}",
        counted(n, "bead", "beads"),
        commas(q),
        choices.map_or(String::new(), |choices| format!("{choices} = ")),
    ));
    let words = words.strong(format!("{} words", words_in_all(problem))).plain(".");

    let twist = match lambda {
        1 => String::new(),
        _ => format!(", and multiplies the bead that passes the mark by λ = {lambda}"),
    };
    let is_scaled = problem.scalars() > 1;
    let scaling = if is_scaled { " Scaling multiplies every bead." } else { "" };
    let moves = format!(
        "A shift turns the ring one place{twist}.{scaling} Words that {} count as one, like those below.",
        if is_scaled { "these moves connect" } else { "shifts connect" }
    );
    let source = |number| format!(" This is Example {number} of Venkaiah's paper.");
    let question = strong("How many words are really different?")
        .plain(telling.example.map(source).unwrap_or_default());
    let trip = telling.trip(0, 1, problem.scalars().min(2)).map(Trip::without_captions);
    Page::new(
        "The question",
        vec![words, plain(moves), question],
        Picture::Trip(trip.map(Box::new)),
    )
}

pub fn numbers(telling: &Telling) -> Page {
    let problem = telling.problem();
    let q = problem.q();
    let written = match telling.facts.samples.as_ref().map(|samples| &samples.word) {
        Some(sample) => plain("The beads ")
            .join(beads(telling.canvas, sample, telling.spelling, LONGEST_WORD))
            .plain(", with the last on top of the ring, are written ")
            .strong(telling.named(sample))
            .plain(". "),
        None => Text::default(),
    };
    let rule = match telling.spelling {
        _ if telling.spelling.is_polynomial() => {
            "A power of x only marks a bead's place, as tens and hundreds do for digits. A bead 0 is left out, and x means 1x."
        }
        Spelling::Alphabet(_) => {
            "Each colour also goes by a number: the first is 0, the next 1, and so on."
        }
        Spelling::Notation(_) => "Each digit is the colour of one bead.",
    };
    let field = format!("These {} numbers are called the field GF({q}).", commas(q));
    let arithmetic = match is_prime(problem) {
        true => plain("Colours multiply ").strong(format!("mod {q}")).plain(format!(
            ": divide the product by {q}, and keep the remainder.{} {field}",
            wrapping_product(problem)
        )),
        false => plain(format!(
            "As {q} is not prime, colours multiply by a special table, in which every product by a nonzero colour can be undone. {field}"
        )),
    };
    Page::new(
        "Beads are numbers",
        [written.plain(rule)]
            .into_iter()
            .chain(multiplies(problem).then_some(arithmetic))
            .collect(),
        Picture::Products(factor(problem)),
    )
}

pub fn shift(telling: &Telling) -> Page {
    let (problem, trip) = (telling.problem(), telling.trip(0, 1, 1));
    let turn = plain("A ").strong("shift").plain(" moves every bead one place clockwise.");
    let twist = match problem.lambda() {
        1 if problem.category().is_twisted() => plain(
            " The one that reaches the top is multiplied by λ; here λ = 1, which changes nothing.",
        ),
        1 => plain(" In the written word, the first bead wraps round to the end."),
        lambda => plain(format!(
            " The one that passes the mark ×{lambda}, to reach the top, is multiplied by "
        ))
        .strong(format!("λ = {lambda}"))
        .plain(", which is read lambda."),
    };
    Page::new(
        "A shift",
        vec![turn.join(twist).plain(telling.outcome(trip.as_ref()))],
        Picture::Trip(trip.map(Box::new)),
    )
}

pub fn scale(telling: &Telling) -> Page {
    let trip = telling.trip(1, 0, 2);
    let scalars = telling.problem().scalars();
    let scaling = strong("Scaling")
        .plain(" multiplies every bead by the same number t, called a ")
        .strong("scalar");
    let choice = format!(
        ". Any colour but 0 will do, so there are {} scalars. Here t = 2.",
        commas(scalars)
    );
    Page::new(
        "Scaling",
        vec![scaling.plain(choice).plain(telling.outcome(trip.as_ref()))],
        Picture::Trip(trip.map(Box::new)),
    )
}

pub fn class(telling: &Telling) -> Page {
    let blank = telling.spelling.alphabet().map_or("0", |alphabet| &alphabet.names()[0]);
    let reach = plain("All the words that moves can reach from one word make a ").strong("class");
    let sample = telling.facts.samples.as_ref().map(|samples| {
            format!(
                " It is named by its least word, reading beads like digits. This is the class of {}, which has {}.",
                telling.named(samples.class.representative()),
                counted(samples.class.size(), "word", "words")
            )
        });
    Page::new("A class", vec![
                reach.plain(".").plain(sample.unwrap_or_default()),
                plain("So the question is ").strong("how many classes there are").plain(format!(
                    ". They need not be of one size: the zero word, whose beads are all {blank}, is a class by itself.",
                )),
            ], Picture::Members)
}

/// ` So 3 · 4 = 12 becomes 1.`
fn wrapping_product(problem: &Problem) -> String {
    let (q, factor) = (u128::from(problem.q()), u128::from(factor(problem)));
    let product = factor * q.div_ceil(factor);
    format!(" So {factor} · {} = {product} becomes {}.", product / factor, product % q)
}

/// The number that the lesson multiplies by first.
fn factor(problem: &Problem) -> u64 {
    if problem.lambda() > 1 { problem.lambda() } else { problem.scalars().min(2) }
}

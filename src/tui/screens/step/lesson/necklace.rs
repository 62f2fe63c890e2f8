//! The opening pages of the *lesson*, the Step screen's tutorial on counting necklaces. They
//! introduce words, shifts, scaling and *classes*, which are sets of words that are equivalent
//! under shifting and scaling.
//!
//! The lesson calls a word's symbols *beads*, and their values *colours*.

use necklaces::Problem;

use super::page::{LONGEST_WORD, LessonPage, PageContext};
use super::pictures::Picture;
use crate::common::text::{Spelling, commas, counted, power};
use crate::tui::draw::canvas::{Text, plain, strong};
use crate::tui::draw::widgets::beads;
use crate::tui::screens::step::explain::{is_prime, multiplies, words_in_all};
use crate::tui::screens::step::moved_word::MovedWord;

/// Builds the page "The question", which asks how many words there are if equivalent words count as
/// one.
pub fn question(context: &PageContext) -> LessonPage {
    let problem = context.problem();
    let q = problem.q();
    let n = problem.n();
    let lambda = problem.lambda();
    let colours = match context.spelling.alphabet() {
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
        _ => format!(
            ", and multiplies the bead that passes the mark by λ = {}",
            context.names().both_ways(lambda)
        ),
    };
    let is_scaled = problem.scalars() > 1;
    let scaling = if is_scaled { " Scaling multiplies every bead." } else { "" };
    let moves = format!(
        "A shift turns the ring one place{twist}.{scaling} Words that {} count as one, like those below.",
        if is_scaled { "these moves connect" } else { "shifts connect" }
    );
    let source = |number| format!(" This is Example {number} of Venkaiah's paper.");
    let question = strong("How many words are really different?")
        .plain(context.example.map(source).unwrap_or_default());
    let moved_word =
        context.moved_word(0, 1, problem.scalars().min(2)).map(MovedWord::without_captions);
    LessonPage::new(
        "The question",
        vec![words, plain(moves), question],
        Picture::MovedWord(moved_word.map(Box::new)),
    )
}

/// Builds the page "Beads are numbers", which explains the notation for words and how colours
/// multiply as field elements.
pub fn numbers(context: &PageContext) -> LessonPage {
    let problem = context.problem();
    let q = problem.q();
    let written = match context.facts.samples.as_ref().map(|samples| &samples.word) {
        Some(sample) => plain("The beads ")
            .join(beads(context.canvas, sample, context.spelling, LONGEST_WORD))
            .plain(", with the last on top of the ring, are written ")
            .strong(context.named(sample))
            .plain(". "),
        None => Text::default(),
    };
    let rule = match context.spelling {
        _ if context.spelling.is_polynomial() => {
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
            "As {q} is not prime, colours do not multiply as integers. Each but 0 is a power of one colour, called a, and {}. To multiply, add exponents.{} {field}",
            context.names().exponent_rule().unwrap_or_default(),
            product_of_powers(context)
        )),
    };
    LessonPage::new(
        "Beads are numbers",
        [written.plain(rule)]
            .into_iter()
            .chain(multiplies(problem).then_some(arithmetic))
            .collect(),
        Picture::Products(factor(problem)),
    )
}

/// Builds the page "A shift", which shows an example word being shifted once.
pub fn shift(context: &PageContext) -> LessonPage {
    let problem = context.problem();
    let moved_word = context.moved_word(0, 1, 1);
    let turn = plain("A ").strong("shift").plain(" moves every bead one place clockwise.");
    let twist = match problem.lambda() {
        1 if problem.category().is_twisted() => plain(
            " The one that reaches the top is multiplied by λ; here λ = 1, which changes nothing.",
        ),
        1 => plain(" In the written word, the first bead wraps round to the end."),
        lambda => plain(format!(
            " The one that passes the mark ×{lambda}, to reach the top, is multiplied by "
        ))
        .strong(format!("λ = {}", context.names().both_ways(lambda)))
        .plain(", which is read lambda."),
    };
    LessonPage::new(
        "A shift",
        vec![turn.join(twist).plain(context.outcome(moved_word.as_ref()))],
        Picture::MovedWord(moved_word.map(Box::new)),
    )
}

/// Builds the page "Scaling". It takes the shifted word from the previous page, and multiplies that
/// word by 2.
pub fn scale(context: &PageContext) -> LessonPage {
    let moved_word = context.moved_word(1, 0, 2);
    let scalars = context.problem().scalars();
    let scaling = strong("Scaling")
        .plain(" multiplies every bead by the same number t, called a ")
        .strong("scalar");
    let choice = format!(
        ". Any colour but 0 will do, so there are {} scalars. Here t = {}.",
        commas(scalars),
        context.names().both_ways(2)
    );
    LessonPage::new(
        "Scaling",
        vec![scaling.plain(choice).plain(context.outcome(moved_word.as_ref()))],
        Picture::MovedWord(moved_word.map(Box::new)),
    )
}

/// Builds the page "A class", which lists all the words that are equivalent to the lesson's example
/// word.
pub fn class(context: &PageContext) -> LessonPage {
    let blank = context.spelling.alphabet().map_or("0", |alphabet| &alphabet.names()[0]);
    let reach = plain("All the words that moves can reach from one word make a ").strong("class");
    let sample = context.facts.samples.as_ref().map(|samples| {
            format!(
                " It is named by its least word, reading beads like digits. This is the class of {}, which has {}.",
                context.named(samples.class.representative()),
                counted(samples.class.size(), "word", "words")
            )
        });
    LessonPage::new("A class", vec![
                reach.plain(".").plain(sample.unwrap_or_default()),
                plain("So the question is ").strong("how many classes there are").plain(format!(
                    ". They need not be of one size: the zero word, whose beads are all {blank}, is a class by itself.",
                )),
            ], Picture::Members)
}

/// Returns a sentence with an example of a product mod q, such as ` So 3 · 4 = 12 becomes 1.`
fn wrapping_product(problem: &Problem) -> String {
    let q = u128::from(problem.q());
    let factor = u128::from(factor(problem));
    let product = factor * q.div_ceil(factor);
    format!(" So {factor} · {} = {product} becomes {}.", product / factor, product % q)
}

/// Returns a sentence with an example of a product in an extension field, such as
/// ` So 5 · 2 = a⁷ · a⁴ = a¹¹ = a³ = 7.`
fn product_of_powers(context: &PageContext) -> String {
    let names = context.names();
    let factor = factor(context.problem());
    let other = context.problem().q() - 1;
    let product = context.facts.product(factor, other);
    let integer = if product == 1 { String::new() } else { format!(" = {product}") };
    let working = names.product_working(factor, other);
    format!(" So {factor} · {other} = {working}{}{integer}.", names.name(product))
}

/// Returns the field element by which the lesson multiplies in its examples of arithmetic. This is
/// the constacyclic constant λ, unless λ = 1. In that case it is 2 if words may be scaled, and 1 if
/// they may not.
fn factor(problem: &Problem) -> u64 {
    if problem.lambda() > 1 { problem.lambda() } else { problem.scalars().min(2) }
}

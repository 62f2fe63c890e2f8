//! The order of the lesson's pages, and those that say what a necklace is.

use necklaces::count::Stepper;
use necklaces::{Category, Move, Problem, Word};

use super::pictures::Picture;
use super::{Lesson, product};
use crate::present::Spelling;
use crate::present::text::{commas, counted, power};
use crate::tui::canvas::{Canvas, Text, plain, strong};
use crate::tui::screens::step::explain::{is_prime, multiplies, words_in_all};
use crate::tui::screens::step::trip::Trip;
use crate::tui::widgets::{beads, word};

/// The most cells that a word takes in a sentence, and that a number does.
const LONGEST_WORD: usize = 20;
pub(super) const LONGEST_NUMBER: usize = 30;
/// The most powers of λ that are listed.
const MOST_POWERS: u64 = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Question,
    Numbers,
    Shift,
    Scale,
    Class,
    Moves,
    Match,
    Bars,
    Reason,
    Division,
    Paper,
}

pub struct Page {
    pub title: String,
    /// Paragraphs.
    pub text: Vec<Text>,
    pub picture: Picture,
}

/// What is needed to word a page.
pub struct Telling<'a, 'b> {
    pub lesson: &'a Lesson,
    pub canvas: &'a Canvas<'b>,
    pub stepper: &'a Stepper,
    pub spelling: &'a Spelling,
    pub example: Option<u64>,
}

impl Topic {
    /// The topics that a problem has anything to say on, in order.
    pub fn of(problem: &Problem) -> Vec<Self> {
        use Topic::*;
        let has_a_say = |topic: &Self| match topic {
            Numbers => problem.category() != Category::Plain,
            Scale => problem.scalars() > 1,
            _ => true,
        };
        let all =
            [Question, Numbers, Shift, Scale, Class, Moves, Match, Bars, Reason, Division, Paper];
        all.into_iter().filter(has_a_say).collect()
    }

    /// What the page before it promises.
    pub fn preview(self) -> &'static str {
        match self {
            Self::Question => "the question",
            Self::Numbers => "how words are written",
            Self::Shift => "a shift",
            Self::Scale => "the other move",
            Self::Class => "all that the moves can reach",
            Self::Moves => "how many moves there are",
            Self::Match => "a move that changes nothing",
            Self::Bars => "every move at once",
            Self::Reason => "why they are equal",
            Self::Division => "the answer",
            Self::Paper => "how the paper does it",
        }
    }
}

impl Telling<'_, '_> {
    pub fn page(&self, topic: Topic) -> Page {
        match topic {
            Topic::Question => self.question(),
            Topic::Numbers => self.numbers(),
            Topic::Shift => self.shift(),
            Topic::Scale => self.scale(),
            Topic::Class => self.class(),
            Topic::Moves => self.moves(),
            Topic::Match => self.matching(),
            Topic::Bars => self.bars(),
            Topic::Reason => self.reason(),
            Topic::Division => self.division(),
            Topic::Paper => self.paper(),
        }
    }

    pub(super) fn problem(&self) -> &Problem {
        &self.lesson.problem
    }

    pub(super) fn named(&self, of: &Word) -> String {
        word(self.canvas, of, self.spelling, LONGEST_WORD)
    }

    /// The sample word's trip, after it has been shifted so often already.
    pub(super) fn trip(&self, earlier_shifts: u64, shifts: u64, scalar: u64) -> Option<Trip> {
        let problem = self.problem();
        let start = Move::new(problem, earlier_shifts, 1)
            .ok()?
            .apply(&self.lesson.samples.as_ref()?.word)
            .ok()?;
        Trip::new(problem, Move::new(problem, shifts, scalar).ok()?, start, false)
    }

    /// ` So x+2 becomes 2x+3.`
    pub(super) fn outcome(&self, trip: Option<&Trip>) -> String {
        let told = |trip: &Trip| {
            format!(" So {} becomes {}.", self.named(&trip.start), self.named(&trip.end))
        };
        trip.map(told).unwrap_or_default()
    }

    /// `120 words`, for a match with this g.
    pub(super) fn fixed_words(&self, g: u64) -> String {
        let q = self.problem().q();
        let all = u32::try_from(g).ok().and_then(|g| q.checked_pow(g));
        all.map_or(format!("{} − 1 words", power(q, g)), |all| counted(all - 1, "word", "words"))
    }

    fn question(&self) -> Page {
        let problem = self.problem();
        let colours = match self.spelling.alphabet() {
            Some(alphabet) => format!(": {}", alphabet.listed()),
            None => format!(", numbered 0 to {}", problem.q() - 1),
        };
        let words = plain("A ").strong("word").plain(format!(
            " is a ring of n = {}, each in one of q = {} colours{colours}. There are ",
            counted(problem.n(), "bead", "beads"),
            commas(problem.q())
        ));
        let turning = match problem.lambda() {
            1 => "turning the ring",
            _ => "turning the ring with a twist, which λ sets",
        };
        let multiplying = if problem.scalars() > 1 { ", or multiplying it" } else { "" };
        let moves = format!(
            "Words count as the same if a move leads from one to the other. In this category that means {turning}{multiplying}."
        );
        let source = |number| {
            format!(
                " V. Ch. Venkaiah's paper on counting such necklaces works this out as its Example {number}."
            )
        };
        Page {
            title: "The question".into(),
            text: vec![
                words.strong(format!("{} words", words_in_all(problem))).plain("."),
                plain(moves),
                strong("How many words are really different?")
                    .plain(self.example.map(source).unwrap_or_default()),
            ],
            picture: Picture::SameWords,
        }
    }

    fn numbers(&self) -> Page {
        let problem = self.problem();
        let q = problem.q();
        let written = match self.lesson.samples.as_ref().map(|samples| &samples.word) {
            Some(sample) => plain("The beads ")
                .join(beads(self.canvas, sample, self.spelling, LONGEST_WORD))
                .plain(", with the last on top of the ring, are written ")
                .strong(self.named(sample))
                .plain(". "),
            None => Text::default(),
        };
        let rule = match self.spelling {
            _ if self.spelling.is_polynomial() => {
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
        Page {
            title: "Beads are numbers".into(),
            text: [written.plain(rule)]
                .into_iter()
                .chain(multiplies(problem).then_some(arithmetic))
                .collect(),
            picture: Picture::Products(factor(problem)),
        }
    }

    fn shift(&self) -> Page {
        let (problem, trip) = (self.problem(), self.trip(0, 1, 1));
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
        Page {
            title: "A shift".into(),
            text: vec![turn.join(twist).plain(self.outcome(trip.as_ref()))],
            picture: Picture::Trip(trip.map(Box::new)),
        }
    }

    fn scale(&self) -> Page {
        let trip = self.trip(1, 0, 2);
        let scalars = self.problem().scalars();
        let scaling = strong("Scaling")
            .plain(" multiplies every bead by the same number t, called a ")
            .strong("scalar");
        let choice = format!(
            ". Any colour but 0 will do, so there are {} scalars. Here t = 2.",
            commas(scalars)
        );
        Page {
            title: "Scaling".into(),
            text: vec![scaling.plain(choice).plain(self.outcome(trip.as_ref()))],
            picture: Picture::Trip(trip.map(Box::new)),
        }
    }

    fn class(&self) -> Page {
        let blank = self.spelling.alphabet().map_or("0", |alphabet| &alphabet.names()[0]);
        let reach =
            plain("All the words that moves can reach from one word make a ").strong("class");
        let sample = self.lesson.samples.as_ref().map(|samples| {
            format!(
                " It is named by its least word, reading beads like digits. This is the class of {}, which has {}.",
                self.named(samples.class.representative()),
                counted(samples.class.size(), "word", "words")
            )
        });
        Page {
            title: "A class".into(),
            text: vec![
                reach.plain(".").plain(sample.unwrap_or_default()),
                plain("So the question is ").strong("how many classes there are").plain(format!(
                    ". They need not be of one size: the zero word, whose beads are all {blank}, is a class by itself.",
                )),
            ],
            picture: Picture::Members,
        }
    }
}

/// ` So 3 · 4 = 12 becomes 1.`
fn wrapping_product(problem: &Problem) -> String {
    let (q, factor) = (u128::from(problem.q()), u128::from(factor(problem)));
    let product = factor * q.div_ceil(factor);
    format!(" So {factor} · {} = {product} becomes {}.", product / factor, product % q)
}

/// ` Turn after turn, 1 becomes 3, 9, 5, 4, 1.`, if they are few.
pub(super) fn powers_of_lambda(problem: &Problem) -> String {
    let next = |&power: &u16| product(problem, problem.lambda(), power);
    let powers = std::iter::successors(Some(1), next)
        .skip(1)
        .take(problem.order().min(MOST_POWERS) as usize);
    let powers: Vec<String> = powers.map(|power| power.to_string()).collect();
    match powers.len() as u64 == problem.order() {
        true => format!(" Turn after turn, 1 becomes {}.", powers.join(", ")),
        false => String::new(),
    }
}

/// The number that the lesson multiplies by first.
fn factor(problem: &Problem) -> u64 {
    if problem.lambda() > 1 { problem.lambda() } else { problem.scalars().min(2) }
}

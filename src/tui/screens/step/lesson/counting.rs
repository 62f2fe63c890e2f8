//! The pages of the lesson that count the classes, by the words that each move fixes.

use super::pages::{LONGEST_NUMBER, Page, Telling, powers_of_lambda};
use super::pictures::{Picture, Term};
use crate::present::text::{commas, counted, fitted, power};
use crate::tui::canvas::plain;
use crate::tui::screens::step::explain::{self};
use crate::tui::screens::step::trip::{Trip, sample_fixed_word};
use crate::tui::theme::Role;
use necklaces::Problem;
use necklaces::count::{Algorithm, Step};

impl Telling<'_, '_> {
    pub(super) fn moves(&self) -> Page {
        let problem = self.problem();
        let (n, order, shifts) = (problem.n(), problem.order(), commas(problem.shifts()));
        let lap = match order {
            1 => plain(format!("A full turn takes {}, and then every word is back where it began.", counted(n, "shift", "shifts"))),
            _ => plain(format!(
                "A full turn of {} multiplies every bead by λ.{} It takes {} turns to reach 1, and that number is ",
                counted(n, "shift", "shifts"),
                powers_of_lambda(problem),
                commas(order)
            ))
            .strong("ord(λ)")
            .plain(format!(", the order of λ. So after {order} · {n} = {shifts} shifts every word is back.")),
        };
        let scaling = if problem.scalars() > 1 { ", then scale by t" } else { "" };
        let twins = if problem.scalars() > 1 && order > 1 {
            " Some of these do the same thing, which does no harm."
        } else {
            ""
        };
        let all = plain(format!(
            "So any run of moves comes to this: shift i times, with i from 1 to {shifts}{scaling}.{twins}"
        ));
        let total = Term::new(Role::Good, commas(self.lesson.moves()), "moves");
        Page {
            title: format!("{} in all", counted(self.lesson.moves(), "move", "moves")),
            text: vec![lap, all],
            picture: Picture::Equation([factors(problem), vec![Term::sign("="), total]].concat()),
        }
    }

    pub(super) fn matching(&self) -> Page {
        let problem = self.problem();
        let trip = self.lesson.matching.as_ref().and_then(|found| {
            Trip::new(problem, found.clone(), sample_fixed_word(problem, found)?, true)
        });
        let meaning = plain("A move ").strong("fixes").plain(" a word if it leaves that word unchanged. Every move fixes the zero word. One that fixes others too is a ").strong("match").plain(".");
        let sample = self.lesson.matching.as_ref().map(|found| {
            let fixed = self.fixed_words(found.free_places());
            let told = plain(format!(
                "{} is a match. It fixes ",
                explain::doing(problem, found.shifts(), found.scalar())
            ));
            match found.free_places() == problem.n() {
                true => told.plain("every word: ").and(Role::Good, fixed).plain(" besides zero."),
                false => told.and(Role::Good, fixed).plain(" besides zero."),
            }
        });
        Page {
            title: "A match".into(),
            text: [meaning].into_iter().chain(sample).collect(),
            picture: Picture::Trip(trip.map(Box::new)),
        }
    }

    pub(super) fn bars(&self) -> Page {
        let moves = commas(self.lesson.moves());
        let collecting = plain(
            "Try every move. Each time that one fixes any word but zero, give that word's class a point. ",
        );
        Page {
            title: "Every class gets the same".into(),
            text: vec![
                collecting
                    .plain("Large or small, ")
                    .strong(format!("every class ends with {moves}"))
                    .plain(". The letters only mark the classes."),
            ],
            picture: Picture::Bars,
        }
    }

    pub(super) fn reason(&self) -> Page {
        let class = self.lesson.samples.as_ref().map(|samples| &samples.class);
        let example = class.map(|class| (class, self.named(class.representative())));
        Page {
            title: format!("Why always {}?", commas(self.lesson.moves())),
            text: explain::reason(self.lesson.moves(), example),
            picture: Picture::Landings,
        }
    }

    /// `Here 10 matches fix 10 words each, and 5 fix 120 words each: 700 in all.`
    fn tallied(&self, count: &str) -> String {
        const MOST_KINDS: usize = 3;
        let told = |&(matches, g): &(u64, u64)| match matches {
            1 => format!("1 match fixes {}", self.fixed_words(g)),
            _ => format!("{matches} matches fix {} each", self.fixed_words(g)),
        };
        match self.lesson.tally.len() {
            1..=MOST_KINDS => format!(
                "Here {}: {count} in all.",
                self.lesson.tally.iter().map(told).collect::<Vec<_>>().join(", and ")
            ),
            _ => format!("Here it is {count}."),
        }
    }

    pub(super) fn division(&self) -> Page {
        let (lesson, moves) = (self.lesson, commas(self.lesson.moves()));
        let (count, classes) =
            (fitted(&lesson.count, LONGEST_NUMBER), fitted(&lesson.classes, LONGEST_NUMBER));
        let total = plain("So there is no need to sort words into classes. Just add up the words that each match fixes, and call that ")
            .strong("count")
            .plain(format!(". {}", self.tallied(&count)));
        let division = plain(format!(
            "Each class puts {moves} into count, so divide by {moves}. Then add 1 for the zero word, which was left out. This argument is known as Burnside's lemma."
        ));
        let factors = factors(self.problem());
        let is_product = factors.len() > 1;
        let terms = [
            vec![
                Term::new(Role::Strong, count, "count"),
                Term::sign(if is_product { "/ (" } else { "/" }),
            ],
            factors,
            vec![
                Term::sign(if is_product { ") +" } else { "+" }),
                Term::new(Role::Strong, "1".into(), "zero word"),
                Term::sign("="),
                Term::new(Role::Good, classes, "classes"),
            ],
        ];
        Page {
            title: "The answer".into(),
            text: vec![total, division],
            picture: Picture::Equation(terms.concat()),
        }
    }

    pub(super) fn paper(&self) -> Page {
        let algorithm = self.stepper.algorithm();
        let unused = match (self.problem().scalars(), self.problem().order()) {
            (1, 1) => " Its moves may also multiply beads, by numbers t and λ; here both are 1.",
            (1, _) => " Its moves may also multiply every bead by a number t; here that is 1.",
            _ => "",
        };
        let test = plain(format!("The paper finds the matches without trying a word.{unused} Let g be gcd(n, i), the greatest number that divides both n and the shifts i. A move is a match just when "))
            .strong("t^(n/g) · λ^(i/g) = 1")
            .plain(", and it then fixes q^g − 1 words. Working that product out is one ")
            .strong("test")
            .plain(".");
        let plan = match algorithm {
            Algorithm::Direct => plain("Its direct algorithm raises both powers afresh in every test."),
            Algorithm::Cached => plain("Raising powers is the slow part, so its cached algorithm first stores each power of λ, which it calls ").strong("λ-exp").plain("."),
            _ => plain("It calls the first power ").strong("texp").plain(", and the second ").strong("λ-exp").plain(
                ". Raising them is the slow part, so its grouped algorithm first makes tables: it stores each λ-exp, and sorts the shifts into groups that share a g, and so a texp.",
            ),
        };
        let names = match algorithm {
            Algorithm::Direct => ["t^(n/g)", "λ^(i/g)"],
            Algorithm::Cached => ["t^(n/g)", "λ-exp"],
            _ => ["texp", "λ-exp"],
        };
        let terms = match self.lesson.test {
            Some(Step::Test { t, k, g, texp, lambda_exp, .. }) => vec![
                Term::new(Role::Strong, power(t, self.problem().n() / g), names[0]),
                Term::sign("·"),
                Term::new(Role::Strong, power(self.problem().lambda(), k / g), names[1]),
                Term::sign(&format!("= {texp} · {lambda_exp} =")),
                Term::new(
                    Role::Good,
                    format!("1{}", explain::field(self.problem())),
                    "the match you saw",
                ),
            ],
            _ => Vec::new(),
        };
        Page {
            title: "The paper's algorithm".into(),
            text: vec![test, plan],
            picture: Picture::Equation(terms),
        }
    }
}

/// The three numbers whose product is the number of moves.
fn factors(problem: &Problem) -> Vec<Term> {
    let term = |value: u64, meaning| Term::new(Role::Strong, value.to_string(), meaning);
    let shifts = term(problem.n(), "shifts a turn");
    let turns = [term(problem.order(), "turns"), Term::sign("·")];
    let scalars = [term(problem.scalars(), "scalars"), Term::sign("·")];
    let scalars = scalars.into_iter().filter(|_| problem.scalars() > 1);
    scalars.chain(turns.into_iter().filter(|_| problem.order() > 1)).chain([shifts]).collect()
}

//! What outlives a change of parameters: the user's settings, and their work.

use necklaces::codes::LinearCode;
use necklaces::count::Algorithm;
use necklaces::{Notation, Problem, Restriction};
use ratatui::layout::Rect;

use super::player::Speed;
use super::reply::Reply;
use super::restricting;
use super::shelf::Shelf;

pub struct Session {
    /// The room that the screens have.
    pub area: Rect,
    pub algorithm: Algorithm,
    pub speed: Speed,
    /// Whether Step draws the words, once the user has chosen. Until then that goes by its size.
    pub shows_words: Option<bool>,
    /// Whether the chart of costs runs over q, rather than n.
    pub chart_over_q: bool,
    /// Whether the table's columns are values of λ, rather than q.
    pub table_by_lambda: bool,
    /// What the user has asked for, of which a problem may take only part.
    pub restriction: Restriction,
    notation: Notation,
    pub rng: fastrand::Rng,
    /// The length and dimension to search for.
    pub length: u64,
    pub dimension: u64,
    pub shelf: Shelf,
}

impl Session {
    pub fn new(algorithm: Algorithm, notation: Notation) -> Self {
        Self {
            area: Rect::ZERO,
            algorithm,
            speed: Speed::default(),
            shows_words: None,
            chart_over_q: false,
            table_by_lambda: false,
            restriction: Restriction::default(),
            notation,
            rng: fastrand::Rng::new(),
            length: 24,
            dimension: 4,
            shelf: Shelf::default(),
        }
    }

    pub fn restriction(&self, problem: &Problem) -> Restriction {
        restricting::fitted(&self.restriction, problem)
    }

    /// The chosen notation, if it has enough digits for the problem.
    pub fn notation(&self, problem: &Problem) -> Notation {
        self.notation.check(problem.q()).map_or(Notation::Poly, |()| self.notation)
    }

    /// The same for the polynomials of a code.
    pub fn notation_of(&self, code: &LinearCode) -> Notation {
        code.one_generator().map_or(Notation::Poly, |code| self.notation(code.problem()))
    }

    pub fn next_notation(&mut self, problem: &Problem) -> Reply {
        let next =
            after(&[Notation::Poly, Notation::Digits, Notation::DigitsLow], self.notation(problem));
        if let Err(why) = next.check(problem.q()) {
            return Reply::Say(format!("Words stay polynomials: {}.", why.cause()));
        }
        self.notation = next;
        Reply::Say(format!("Notation: {next}."))
    }
}

/// The item after `current`, going round.
pub fn after<T: Copy + PartialEq>(all: &[T], current: T) -> T {
    all.iter().copied().skip_while(|&item| item != current).nth(1).unwrap_or(all[0])
}
